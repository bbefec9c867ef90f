<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="rule0" symbol="0" label="facility" filter="TRUE" />
    </rules>
    <symbols>
      <symbol name="0" type="marker" alpha="1">
        <layer class="SimpleMarker" enabled="1" pass="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle" />
            <Option name="color" type="QString" value="0,158,115,255" />
            <Option name="size" type="QString" value="3.4" />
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
      <text-style fontSize="9" fontSizeUnit="Point" fontWeight="50" textColor="34,39,46,255" textOpacity="1" fieldName="coalesce(nullif(&quot;name&quot;, ''))" isExpression="1">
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
              <Option name="expression" type="QString" value="if(TRUE, 10, 1)" />
            </Option>
          </Option>
        </Option>
      </dd_properties>
    </settings>
  </labeling>
  <aliases>
    <alias field="id" name="Id" />
    <alias field="name" name="Facility" />
    <alias field="marker-color" name="Colour" />
  </aliases>
</qgis>
