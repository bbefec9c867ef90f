"""Writes projects.geojson, the candidate works of the invented prefecture, from the files that generate.py has written.

Usage: python3 projects.py [FOLDER]
"""

import csv
import json
import math
import sys
from pathlib import Path
from typing import Any

Line = list[list[float]]
Feature = dict[str, Any]

KM_PER_DEGREE = 111.0
COSINE_OF_LATITUDE = 0.846
AONAGI = [135.28795, 32.15875]
TSUKINO = [135.13138, 32.16923]


def km(one: list[float], other: list[float]) -> float:
    return KM_PER_DEGREE * math.hypot(COSINE_OF_LATITUDE * (one[0] - other[0]), one[1] - other[1])


def line_of(feature: Feature) -> Line:
    line: Line = feature["geometry"]["coordinates"]
    return line


def distance_km(road: Feature, point: list[float]) -> float:
    return min(km(vertex, point) for vertex in line_of(road))


def project(name: str, action: str, line: Line, million_yen_per_km: float, **more: object) -> Feature:
    length = sum(km(one, other) for one, other in zip(line, line[1:]))
    properties = {"name": name, "action": action, "cost": round(length * million_yen_per_km / 10) * 10_000_000, **more}
    return {"type": "Feature", "properties": properties, "geometry": {"type": "LineString", "coordinates": line}}


def bypass(trunks: list[Feature]) -> Feature:
    """On the way from a town without a hospital to the largest town, in a gentle bow."""
    vertices = [vertex for road in trunks for vertex in line_of(road)]
    start = min(vertices, key=lambda vertex: km(vertex, [TSUKINO[0] + 0.02, TSUKINO[1]]))
    end = min(vertices, key=lambda vertex: km(vertex, [TSUKINO[0] + 0.08, TSUKINO[1]]))
    line = [[round(start[0] + (end[0] - start[0]) * step / 8, 5),
             round(start[1] + (end[1] - start[1]) * step / 8 + 0.004 * math.sin(math.pi * step / 8), 5)]
            for step in range(9)]
    return project("月野バイパス", "build", line, 150, speed=70, structure="bridge")


def impassable_ids(census: Path) -> set[str]:
    header, *rows = csv.reader(census.read_text(encoding="cp932").splitlines())
    kind = header.index("区間種別")
    return {row[0] for row in rows if row[kind] == "6"}


def main(folder: Path) -> None:
    def features(file: str) -> list[Feature]:
        found: list[Feature] = json.loads((folder / file).read_text(encoding="utf-8"))["features"]
        return found

    roads = [road for road in features("roads.geojson") if road["properties"]["highway"] != "motorway"]
    trunks = [road for road in roads if road["properties"]["highway"] == "trunk"]
    zones = [zone["geometry"]["coordinates"][0][0] for zone in features("landslides.geojson")]
    under_zones = [min(roads, key=lambda road: distance_km(road, zone)) for zone in zones]
    exposed = sorted(roads, key=lambda road: -under_zones.count(road))[:5]
    busy = min(trunks, key=lambda road: distance_km(road, [AONAGI[0] - 0.05, AONAGI[1]]))
    impassable = impassable_ids(folder / "census.csv")
    closed = next(road for road in roads if road["properties"]["census"] in impassable)

    works = [
        bypass(trunks),
        project(f"{busy['properties']['name']} 4車線化", "widen", line_of(busy), 350, speed=55, capacity_factor=2),
        project(f"{closed['properties']['name']} 不通区間の解消", "open", line_of(closed), 250),
        *(project(f"{road['properties']['name']} 斜面対策{number}", "protect", line_of(road), 40)
          for number, road in enumerate(exposed, 1)),
    ]
    for number, work in enumerate(works, 1):
        work["properties"] = {"id": f"P{number}", **work["properties"]}
    lines = ",\n".join(json.dumps(work, ensure_ascii=False, separators=(",", ":")) for work in works)
    (folder / "projects.geojson").write_bytes(f'{{"type":"FeatureCollection","features":[\n{lines}\n]}}\n'.encode())


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "invented")
