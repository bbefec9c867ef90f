<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="rule0" symbol="0" label="10 pt or more" filter="&quot;improvement&quot; &gt;= 0.1" />
      <rule key="rule1" symbol="1" label="3 pt – 10 pt" filter="&quot;improvement&quot; &gt;= 0.03 AND &quot;improvement&quot; &lt; 0.1" />
      <rule key="rule2" symbol="2" label="1 pt – 3 pt" filter="&quot;improvement&quot; &gt;= 0.01 AND &quot;improvement&quot; &lt; 0.03" />
      <rule key="rule3" symbol="3" label="0.3 pt – 1 pt" filter="&quot;improvement&quot; &gt;= 0.003 AND &quot;improvement&quot; &lt; 0.01" />
      <rule key="rule4" symbol="4" label="0.1 pt – 0.3 pt" filter="&quot;improvement&quot; &gt;= 0.001 AND &quot;improvement&quot; &lt; 0.003" />
      <rule key="rule5" symbol="5" label="under 0.1 pt" filter="&quot;improvement&quot; &lt; 0.001" />
      <rule key="rule6" symbol="6" label="not ranked" filter="&quot;improvement&quot; IS NULL" />
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="7">
          <Option type="Map">
            <Option name="line_color" type="QString" value="45,17,96,255" />
            <Option name="line_width" type="QString" value="2.81" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="6">
          <Option type="Map">
            <Option name="line_color" type="QString" value="127,36,131,255" />
            <Option name="line_width" type="QString" value="2.225" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="5">
          <Option type="Map">
            <Option name="line_color" type="QString" value="197,63,108,255" />
            <Option name="line_width" type="QString" value="1.77" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="4">
          <Option type="Map">
            <Option name="line_color" type="QString" value="234,122,85,255" />
            <Option name="line_width" type="QString" value="1.38" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="3">
          <Option type="Map">
            <Option name="line_color" type="QString" value="243,185,104,255" />
            <Option name="line_width" type="QString" value="1.12" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="2">
          <Option type="Map">
            <Option name="line_color" type="QString" value="197,201,208,255" />
            <Option name="line_width" type="QString" value="0.925" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="6" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="180,185,192,255" />
            <Option name="line_width" type="QString" value="0.925" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <aliases>
    <alias field="id" name="Zone" />
    <alias field="name" name="Zone's name" />
    <alias field="road" name="Road" />
    <alias field="links" name="Link ids" />
    <alias field="length_km" name="Road in it (km)" />
    <alias field="hazard" name="Hazard" />
    <alias field="improvement" name="Gain if held open" />
    <alias field="lower" name="Lower bound" />
    <alias field="upper" name="Upper bound" />
    <alias field="basis" name="Basis" />
    <alias field="rank" name="Rank" />
    <alias field="stroke" name="Colour" />
  </aliases>
</qgis>
