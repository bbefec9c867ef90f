<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="rule0" symbol="0" label="under 50%" filter="&quot;reliability&quot; &lt; 0.5" />
      <rule key="rule1" symbol="1" label="50% – 75%" filter="&quot;reliability&quot; &gt;= 0.5 AND &quot;reliability&quot; &lt; 0.75" />
      <rule key="rule2" symbol="2" label="75% – 90%" filter="&quot;reliability&quot; &gt;= 0.75 AND &quot;reliability&quot; &lt; 0.9" />
      <rule key="rule3" symbol="3" label="90% – 99%" filter="&quot;reliability&quot; &gt;= 0.9 AND &quot;reliability&quot; &lt; 0.99" />
      <rule key="rule4" symbol="4" label="99% – 99.9%" filter="&quot;reliability&quot; &gt;= 0.99 AND &quot;reliability&quot; &lt; 0.999" />
      <rule key="rule5" symbol="5" label="99.9% or more" filter="&quot;reliability&quot; &gt;= 0.999" />
      <rule key="rule6" symbol="6" label="in no pair" filter="&quot;reliability&quot; IS NULL" />
    </rules>
    <symbols>
      <symbol name="0" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="7">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="142,11,43,255" />
            <Option name="size" type="QString" value="3.6" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="6">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="221,74,44,255" />
            <Option name="size" type="QString" value="3.3" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="5">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="245,167,66,255" />
            <Option name="size" type="QString" value="3" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="4">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="134,193,222,255" />
            <Option name="size" type="QString" value="2.7" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="3">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="63,135,194,255" />
            <Option name="size" type="QString" value="2.7" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="2">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="36,71,143,255" />
            <Option name="size" type="QString" value="2.7" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
      <symbol name="6" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="180,185,192,255" />
            <Option name="size" type="QString" value="2.7" />
            <Option name="outline_color" type="QString" value="34,39,46,255" />
            <Option name="outline_width" type="QString" value="0.2" />
            <Option name="outline_style" type="QString" value="solid" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style fontSize="9" fontSizeUnit="Point" fontWeight="50" textColor="34,39,46,255" textOpacity="1" fieldName="coalesce(nullif(&quot;name&quot;, ''), nullif(&quot;id&quot;, ''))" isExpression="1">
        <text-buffer bufferDraw="1" bufferSize="0.8" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" />
      </text-style>
      <placement placement="6" placementFlags="10" dist="0.4" distUnits="MM" offsetType="1" priority="5" />
      <rendering drawLabels="1" obstacle="1" />
      <dd_properties>
        <Option type="Map">
          <Option name="type" type="QString" value="collection" />
          <Option type="Map" name="properties">
            <Option type="Map" name="Show">
              <Option name="active" type="QString" value="true" />
              <Option name="type" type="QString" value="3" />
              <Option name="expression" type="QString" value="TRUE" />
            </Option>
            <Option type="Map" name="Priority">
              <Option name="active" type="QString" value="true" />
              <Option name="type" type="QString" value="3" />
              <Option name="expression" type="QString" value="if(&quot;reliability&quot; &lt; 0.5, 10, if(&quot;reliability&quot; &gt;= 0.5 AND &quot;reliability&quot; &lt; 0.75, 9, if(&quot;reliability&quot; &gt;= 0.75 AND &quot;reliability&quot; &lt; 0.9, 8, if(&quot;reliability&quot; &gt;= 0.9 AND &quot;reliability&quot; &lt; 0.99, 7, if(&quot;reliability&quot; &gt;= 0.99 AND &quot;reliability&quot; &lt; 0.999, 6, if(&quot;reliability&quot; &gt;= 0.999, 5, if(&quot;reliability&quot; IS NULL, 4, 1)))))))" />
            </Option>
          </Option>
        </Option>
      </dd_properties>
    </settings>
  </labeling>
  <aliases>
    <alias field="id" name="Id" />
    <alias field="name" name="Place" />
    <alias field="node" name="Node" />
    <alias field="snap_m" name="Distance to a road (m)" />
    <alias field="reliability" name="Reliability" />
    <alias field="weight" name="Weight" />
    <alias field="marker-color" name="Colour" />
  </aliases>
</qgis>
