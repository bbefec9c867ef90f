<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="rule0" symbol="0" label="30 pt or more" filter="&quot;importance&quot; &gt;= 0.3" />
      <rule key="rule1" symbol="1" label="10 pt – 30 pt" filter="&quot;importance&quot; &gt;= 0.1 AND &quot;importance&quot; &lt; 0.3" />
      <rule key="rule2" symbol="2" label="3 pt – 10 pt" filter="&quot;importance&quot; &gt;= 0.03 AND &quot;importance&quot; &lt; 0.1" />
      <rule key="rule3" symbol="3" label="1 pt – 3 pt" filter="&quot;importance&quot; &gt;= 0.01 AND &quot;importance&quot; &lt; 0.03" />
      <rule key="rule4" symbol="4" label="0.3 pt – 1 pt" filter="&quot;importance&quot; &gt;= 0.003 AND &quot;importance&quot; &lt; 0.01" />
      <rule key="rule5" symbol="5" label="under 0.3 pt" filter="&quot;importance&quot; &lt; 0.003" />
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="6">
          <Option type="Map">
            <Option name="line_color" type="QString" value="45,17,96,255" />
            <Option name="line_width" type="QString" value="1.7" />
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
            <Option name="line_width" type="QString" value="1.25" />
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
            <Option name="line_width" type="QString" value="0.9" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="3">
          <Option type="Map">
            <Option name="line_color" type="QString" value="234,122,85,255" />
            <Option name="line_width" type="QString" value="0.6" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="2">
          <Option type="Map">
            <Option name="line_color" type="QString" value="243,185,104,255" />
            <Option name="line_width" type="QString" value="0.4" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="197,201,208,255" />
            <Option name="line_width" type="QString" value="0.25" />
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
    <alias field="name" name="Road" />
    <alias field="from" name="From node" />
    <alias field="to" name="To node" />
    <alias field="oneway" name="One-way" />
    <alias field="length_km" name="Length (km)" />
    <alias field="congestion" name="Congestion" />
    <alias field="reliability" name="Reliability" />
    <alias field="source" name="Source" />
    <alias field="importance" name="Importance" />
    <alias field="importance_error" name="Error of importance" />
    <alias field="closure_loss" name="Loss if closed" />
    <alias field="improvement" name="Gain if made certain" />
    <alias field="criticality" name="Criticality" />
    <alias field="rank" name="Rank" />
    <alias field="hazard" name="Worst hazard value" />
    <alias field="exposed_km" name="Exposed (km)" />
    <alias field="stroke" name="Colour" />
  </aliases>
</qgis>
