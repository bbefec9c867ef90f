"""Finds the links of a result that some lines run along, or that some areas touch."""
import json
import math
from pathlib import Path
from typing import Iterator, Optional

from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle, QgsSpatialIndex
from qgis.PyQt.QtGui import QTransform

METRES_PER_DEGREE = 111_200
STEP = 5  # Metres between the points at which a line is compared with the links.
SAME = 0.01  # Metres within which a line is the link itself.
NEAR = 40  # Metres within which it may be the link's other carriageway, or the same road in another file.
PARALLEL = math.cos(math.radians(30))

Direction = tuple[float, float]


def direction(start: QgsPointXY, end: QgsPointXY) -> Direction:
    length = start.distance(end) or 1
    return (end.x() - start.x()) / length, (end.y() - start.y()) / length


def samples(line: QgsGeometry) -> Iterator[tuple[QgsPointXY, Direction, float]]:
    """Points inside its segments, never on a vertex, each with its heading and the metres that it stands for."""
    for part in line.asGeometryCollection():
        vertices = [QgsPointXY(vertex) for vertex in part.vertices()]
        for start, end in zip(vertices, vertices[1:]):
            count = math.ceil(start.distance(end) / STEP)
            for step in range(count):
                yield start + (end - start) * ((step + 0.5) / count), direction(start, end), start.distance(end) / count


class Links:
    """The links of a result in metres. Shapes are given to it in degrees."""

    def __init__(self, path: Path) -> None:
        features = [each for each in json.loads(path.read_text(encoding="utf-8"))["features"] if each["geometry"]]
        lines = [each["geometry"]["coordinates"] for each in features]
        parts = [line if isinstance(line[0][0], list) else [line] for line in lines]
        self.ids = [str(each["properties"]["id"]) for each in features]
        self.plane = QTransform.fromScale(
            METRES_PER_DEGREE * math.cos(math.radians(parts[0][0][0][1])), METRES_PER_DEGREE)
        self.shapes = [
            self.in_metres(QgsGeometry.fromMultiPolylineXY([[QgsPointXY(*at) for at in part] for part in line]))
            for line in parts
        ]
        self.index = QgsSpatialIndex()
        for number, shape in enumerate(self.shapes):
            self.index.addFeature(number, shape.boundingBox())

    def in_metres(self, shape: QgsGeometry) -> QgsGeometry:
        moved = QgsGeometry(shape.constGet().segmentize())
        moved.transform(self.plane)
        return moved

    def touching(self, area: QgsGeometry) -> set[str]:
        area = self.in_metres(area).makeValid()
        near = self.index.intersects(area.boundingBox())
        return {self.ids[link] for link in near if area.intersects(self.shapes[link])}

    def along(self, line: QgsGeometry) -> tuple[set[str], float]:
        """The links, and how many metres the farthest of them lies beside the line. Roads that cross it stay open."""
        line = self.in_metres(line)
        matches = [(match, metres) for at, heading, metres in samples(line) if (match := self.nearest(at, heading))]
        shared: dict[int, float] = {}
        gaps: dict[int, float] = {}
        for (gap, link), metres in matches:
            shared[link] = shared.get(link, 0) + metres
            gaps[link] = min(gap, gaps.get(link, gap))
        # A line that is a little off runs on into the next link, or beside a fork, for a few metres.
        found = [
            link for link, metres in shared.items()
            if metres >= min(self.shapes[link].length() / 2, line.length() / 2, 2 * NEAR) or gaps[link] < SAME
        ]
        return {self.ids[link] for link in found}, max((gaps[link] for link in found), default=0)

    def nearest(self, at: QgsPointXY, heading: Direction) -> Optional[tuple[float, int]]:
        found = []
        for link in self.index.intersects(QgsRectangle(at, at).buffered(NEAR)):
            square, foot, after, _side = self.shapes[link].closestSegmentWithContext(at, 1e-12)
            x, y = direction(*(QgsPointXY(self.shapes[link].vertexAt(vertex)) for vertex in (after - 1, after)))
            is_beside = abs((foot.x() - at.x()) * x + (foot.y() - at.y()) * y) <= STEP / 10
            if square <= NEAR ** 2 and is_beside and abs(x * heading[0] + y * heading[1]) >= PARALLEL:
                found.append((math.sqrt(square), link))
        return min(found, default=None)
