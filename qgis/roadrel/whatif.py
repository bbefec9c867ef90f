"""Runs a study as it is and with the roads closed that the user pointed at, and compares the two."""
import json
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProcessingException, QgsProcessingUtils, QgsVectorLayer

from .algorithm import Algorithm, Call
from .choices import Choices
from .closures import Links
from .copies import degrees, features_of
from .sources import is_part, layer_of, source_of
from .words import say

NOTABLE_GAP = 2  # Metres.


class WhatIf(Algorithm):
    def compute(self, choices: Choices, call: Call, folder: Path) -> Path:
        shapes, arguments = pointed_at(choices), self.arguments(choices)
        named = [each for each in arguments if each.startswith("--close=")]
        closed = {link.strip() for each in named for link in each.split("=", 1)[1].split(",")}
        if not shapes and not closed:
            raise QgsProcessingException(say(
                f"Nothing is closed. Select roads on the map, or fill {choices.label('CLOSING')} or "
                f"{choices.label('AREA')}.",
                f"通行止めの指定がありません。地図で道路を選択するか、{choices.label('CLOSING')}か{choices.label('AREA')}を"
                "指定してください。"))
        arguments = [each for each in arguments if each not in named]
        before, after, changes = folder / "before", folder / "after", folder / "changes"
        call("run", arguments, before)
        closed |= links_at(choices, shapes, before / "link-reliability.geojson")
        choices.feedback.pushInfo(say(f"Links closed: {len(closed)}", f"通行止めのリンク数: {len(closed)}"))
        # A large area has more ids than fit on a command line.
        project = choices.scratch / "closed.toml"
        project.write_text(f"close = {json.dumps(sorted(closed), ensure_ascii=False)}\n", encoding="utf-8")
        call("run", [str(project), *arguments], after)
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


def links_at(choices: Choices, shapes: list[QgsGeometry], path: Path) -> set[str]:
    if not shapes:
        return set()
    if not path.is_file():
        raise QgsProcessingException(say(
            f"These roads have no map to point at. Fill {choices.label('CLOSE')} instead.",
            f"この道路データには位置がないため、地図からは指定できません。{choices.label('CLOSE')}を使ってください。"))
    links = Links(path)
    found = [(links.touching(shape), 0.0) if shape.area() > 0 else links.along(shape) for shape in shapes]
    missed, gap = sum(1 for ids, _gap in found if not ids), max(gap for _ids, gap in found)
    if missed == len(found):
        raise QgsProcessingException(say(
            "No road of the network lies along the chosen lines or in the chosen area. Choose again.",
            "指定した線や範囲に、ネットワークの道路がありません。指定し直してください。"))
    if missed:
        choices.feedback.pushWarning(say(
            f"{missed} of the {len(found)} chosen features lie on no road of the network, and close nothing.",
            f"指定した {len(found)} 地物のうち {missed} 地物はネットワークの道路上になく、何も通行止めにしません。"))
    if gap > NOTABLE_GAP:
        choices.feedback.pushWarning(say(
            f"Roads up to {gap:.0f} m beside the chosen lines were taken for them. Check the closed roads on the map.",
            f"指定した線から最大 {gap:.0f} m 離れた道路を同じ道路とみなしました。通行止めの道路を地図で確かめてください。"))
    return {link for ids, _gap in found for link in ids}
