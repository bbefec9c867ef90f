"""Runs a study as it is and with the roads closed that the user pointed at, and compares the two."""
import csv
import json
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProcessingException, QgsProcessingUtils, QgsVectorLayer

from .algorithm import Algorithm, Call
from .choices import Choices
from .copies import degrees, features_of
from .sources import is_part, layer_of, source_of
from .words import say


class WhatIf(Algorithm):
    def compute(self, choices: Choices, call: Call, folder: Path) -> Path:
        shapes, arguments = pointed_at(choices), self.arguments(choices)
        named = [each for each in arguments if each.startswith("--close=")]
        if not shapes and not named:
            raise QgsProcessingException(say(
                f"Nothing is closed. Select roads on the map, or fill {choices.label('CLOSING')} or "
                f"{choices.label('AREA')}.",
                f"通行止めの指定がありません。地図で道路を選択するか、{choices.label('CLOSING')}か{choices.label('AREA')}を"
                "指定してください。"))
        arguments = [each for each in arguments if each not in named]
        before, after, changes = folder / "before", folder / "after", folder / "changes"
        call("run", arguments, before)
        if shapes and not (before / "link-reliability.geojson").is_file():
            raise QgsProcessingException(say(
                f"These roads have no map to point at. Fill {choices.label('CLOSE')} instead.",
                f"この道路データには位置がないため、地図からは指定できません。{choices.label('CLOSE')}を使ってください。"))
        chosen = [f"--closures={write_closures(choices, shapes)}"] if shapes else []
        call("run", [*arguments, *named, *chosen], after)
        require_a_road(after)
        call("compare", [str(before), str(after)], changes)
        return changes


def pointed_at(choices: Choices) -> list[QgsGeometry]:
    shapes = [choices.read("ExtentGeometry", "AREA", degrees())] if choices.has("AREA") else []
    request = QgsFeatureRequest().setDestinationCrs(degrees(), choices.context.transformContext())
    roads = source_of(choices, choices.parameters.get("ROADS"))
    if isinstance(roads, str):
        roads = QgsProcessingUtils.mapLayerFromString(roads, choices.context, False)
    if choices.has("CLOSING"):
        layer = layer_of(choices, "CLOSING", choices.parameters["CLOSING"])
        takes_all = layer.selectedFeatureCount() == 0 and layer != roads
        features = (
            features_of(choices.read("Source", "CLOSING"), request)
            if takes_all or is_part(choices.parameters["CLOSING"]) else layer.getSelectedFeatures(request))
    elif choices.has("AREA", "CLOSE") or not isinstance(roads, QgsVectorLayer) or is_part(choices.parameters["ROADS"]):
        return shapes
    else:
        features = roads.getSelectedFeatures(request)
    return shapes + [feature.geometry() for feature in features if feature.hasGeometry()]


def write_closures(choices: Choices, shapes: list[QgsGeometry]) -> Path:
    path = choices.scratch / "chosen.geojson"
    features = [
        {"type": "Feature", "properties": {}, "geometry": json.loads(straight.asJson(12))}
        for straight in (QgsGeometry(shape.constGet().segmentize()) for shape in shapes)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")
    return path


def require_a_road(results: Path) -> None:
    with (results / "closures.csv").open(encoding="utf-8-sig", newline="") as file:
        if any(row["status"] != "unmatched" for row in csv.DictReader(file)):
            return
    raise QgsProcessingException(say(
        "No road of the network lies along the chosen lines or in the chosen area. Choose again.",
        "指定した線や範囲に、ネットワークの道路がありません。指定し直してください。"))
