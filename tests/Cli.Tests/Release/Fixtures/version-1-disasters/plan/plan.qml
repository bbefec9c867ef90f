<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="rule0" symbol="0" label="0.1 km or more" filter="&quot;investment&quot; &gt;= 0.1" />
      <rule key="rule1" symbol="1" label="0.03 km – 0.1 km" filter="&quot;investment&quot; &gt;= 0.03 AND &quot;investment&quot; &lt; 0.1" />
      <rule key="rule2" symbol="2" label="0.01 km – 0.03 km" filter="&quot;investment&quot; &gt;= 0.01 AND &quot;investment&quot; &lt; 0.03" />
      <rule key="rule3" symbol="3" label="0.003 km – 0.01 km" filter="&quot;investment&quot; &gt;= 0.003 AND &quot;investment&quot; &lt; 0.01" />
      <rule key="rule4" symbol="4" label="0.001 km – 0.003 km" filter="&quot;investment&quot; &gt;= 0.001 AND &quot;investment&quot; &lt; 0.003" />
      <rule key="rule5" symbol="5" label="under 0.001 km" filter="&quot;investment&quot; &lt; 0.001" />
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="6">
          <Option type="Map">
            <Option name="line_color" type="QString" value="45,17,96,255" />
            <Option name="line_width" type="QString" value="2.25" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="5">
          <Option type="Map">
            <Option name="line_color" type="QString" value="127,36,131,255" />
            <Option name="line_width" type="QString" value="2.025" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="4">
          <Option type="Map">
            <Option name="line_color" type="QString" value="197,63,108,255" />
            <Option name="line_width" type="QString" value="1.8499999999999999" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="3">
          <Option type="Map">
            <Option name="line_color" type="QString" value="221,74,44,255" />
            <Option name="line_width" type="QString" value="1.7" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="2">
          <Option type="Map">
            <Option name="line_color" type="QString" value="234,122,85,255" />
            <Option name="line_width" type="QString" value="1.5999999999999999" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="245,167,66,255" />
            <Option name="line_width" type="QString" value="1.525" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <aliases>
    <alias field="id" name="Link" />
    <alias field="investment" name="Investment (km)" />
    <alias field="reliability_before" name="Reliability before" />
    <alias field="reliability_after" name="Reliability after" />
    <alias field="name" name="Road" />
    <alias field="cost" name="Cost to make certain (km)" />
    <alias field="stroke" name="Colour" />
  </aliases>
</qgis>
