<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="rule0" symbol="0" label="under 50%" filter="&quot;reliability&quot; &lt; 0.5" />
      <rule key="rule1" symbol="1" label="50% – 75%" filter="&quot;reliability&quot; &gt;= 0.5 AND &quot;reliability&quot; &lt; 0.75" />
      <rule key="rule2" symbol="2" label="75% – 90%" filter="&quot;reliability&quot; &gt;= 0.75 AND &quot;reliability&quot; &lt; 0.9" />
      <rule key="rule3" symbol="3" label="90% – 99%" filter="&quot;reliability&quot; &gt;= 0.9 AND &quot;reliability&quot; &lt; 0.99" />
      <rule key="rule4" symbol="4" label="99% – 99.9%" filter="&quot;reliability&quot; &gt;= 0.99 AND &quot;reliability&quot; &lt; 0.999" />
      <rule key="rule5" symbol="5" label="99.9% or more" filter="&quot;reliability&quot; &gt;= 0.999" />
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="6">
          <Option type="Map">
            <Option name="line_color" type="QString" value="142,11,43,255" />
            <Option name="line_width" type="QString" value="1" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="5">
          <Option type="Map">
            <Option name="line_color" type="QString" value="221,74,44,255" />
            <Option name="line_width" type="QString" value="0.85" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="4">
          <Option type="Map">
            <Option name="line_color" type="QString" value="245,167,66,255" />
            <Option name="line_width" type="QString" value="0.7" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="3">
          <Option type="Map">
            <Option name="line_color" type="QString" value="134,193,222,255" />
            <Option name="line_width" type="QString" value="0.5" />
            <Option name="line_style" type="QString" value="solid" />
            <Option name="capstyle" type="QString" value="round" />
            <Option name="joinstyle" type="QString" value="round" />
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1">
        <layer class="SimpleLine" enabled="1" pass="2">
          <Option type="Map">
            <Option name="line_color" type="QString" value="63,135,194,255" />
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
            <Option name="line_color" type="QString" value="36,71,143,255" />
            <Option name="line_width" type="QString" value="0.3" />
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
