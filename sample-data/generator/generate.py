"""Writes the data files of sample-data/invented. Needs Python 3.10 and GDAL's ogr2ogr.

Usage: python3 generate.py [FOLDER]
"""

import json
import subprocess
import sys
from pathlib import Path
from random import Random

import census
import closures
import hazards
import land
import people
import roads
from roads import Kind, Section

SEED = 2
HIGHWAY = {Kind.EXPRESSWAY: "motorway", Kind.NATIONAL: "trunk", Kind.MAIN_PREFECTURAL: "primary",
           Kind.PREFECTURAL: "secondary", Kind.TOWN: "tertiary"}
MILLION_YEN_PER_KM = {Kind.EXPRESSWAY: 300, Kind.NATIONAL: 120, Kind.MAIN_PREFECTURAL: 80, Kind.PREFECTURAL: 60,
                      Kind.TOWN: 40}

Feature = dict[str, object]


def feature(kind: str, line: land.Line, **properties: object) -> Feature:
    positions = [land.lon_lat(point) for point in line]
    geometry = {"type": kind, "coordinates": [positions] if kind == "Polygon" else positions}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def road(section: Section, located: set[str]) -> Feature:
    kind = section.route.kind
    is_bridge = kind is Kind.EXPRESSWAY or section.crosses(land.RIVER)
    hardship = (1 + land.ruggedness(section.middle)) * (2 if is_bridge else 1)
    return feature(
        "LineString", section.shape, name=section.route.name, highway=HIGHWAY[kind],
        census=section.id if section.route.name in located else None, bridge="yes" if is_bridge else None,
        cost=round(MILLION_YEN_PER_KM[kind] * hardship * land.length_km(section.shape)))


def write_layer(path: Path, features: list[Feature]) -> None:
    lines = ",\n".join(json.dumps(each, ensure_ascii=False, separators=(",", ":")) for each in features)
    path.write_bytes(f'{{"type":"FeatureCollection","features":[\n{lines}\n]}}\n'.encode())


def write_places(path: Path) -> None:
    """Each town hall stands a little off its town's main junction."""
    lines = ["id,name,lon,lat,weight"]
    for town in land.TOWNS:
        lon, lat = land.lon_lat(town.position + 0.09 + 0.06j)
        lines.append(f"{town.id},{town.name},{lon},{lat},{town.weight}")
    path.write_bytes("\n".join([*lines, ""]).encode("utf-8-sig"))


def write_population(path: Path, sections: list[Section], random: Random) -> None:
    lines = ["mesh,lon,lat,population"]
    for cell, count in people.cells(sections, random).items():
        lon, lat = people.centre(cell)
        lines.append(f"{people.mesh_code(cell)},{lon},{lat},{count}")
    path.write_bytes("\n".join([*lines, ""]).encode())


def write_disaster(folder: Path, sections: list[Section], random: Random) -> None:
    write_layer(folder / "landslides.geojson", [
        feature("Polygon", ring, name=f"{land.town_of(ring[0]).stem}-{number}")
        for number, ring in enumerate(hazards.landslides(sections, random), 1)])
    write_layer(folder / "flood.geojson", [feature("Polygon", ring, depth_m=depth) for depth, ring in hazards.flood()])
    settlements = hazards.settlements(sections, random)
    hamlets = [point for _name, point, _people in settlements[len(land.TOWNS):]]
    closed = closures.closures(sections, hamlets, Random(SEED + 5))
    write_layer(folder / "closures.geojson", [
        feature("LineString", line, id=f"C{number:02}", 路線名=section.route.name, 理由=damage, days=days)
        for number, (section, line, damage, days) in enumerate(closed, 1)])
    tables: list[tuple[str, str, list[tuple[object, ...]]]] = [
        ("settlements.csv", "name,lon,lat,人口",
         [(name, *land.lon_lat(point), count) for name, point, count in settlements]),
        ("hospitals.csv", "name,lon,lat",
         [(f"{land.TOWN[town].stem}病院", *land.lon_lat(land.TOWN[town].position - 0.1j)) for town in hazards.HOSPITALS]),
    ]
    for file, header, rows in tables:
        lines = [header, *(",".join(map(str, row)) for row in rows), ""]
        (folder / file).write_bytes("\n".join(lines).encode("utf-8-sig"))


def main(folder: Path) -> None:
    random = Random(SEED)
    sections = roads.lay_out(random)
    located = {each.route.name for each in sections if each.route.kind <= Kind.NATIONAL or census.is_closed(each)}
    folder.mkdir(parents=True, exist_ok=True)
    write_layer(folder / "roads.geojson", [road(section, located) for section in sections])
    write_layer(folder / "municipalities.geojson", [
        feature("Polygon", land.densify(land.territory(town), 0.3), N03_004=town.name, N03_007=str(town.code))
        for town in land.TOWNS])
    write_layer(folder / "river.geojson", [feature("LineString", land.densify(land.RIVER), name="霧川")])
    write_places(folder / "places.csv")
    write_disaster(folder, sections, Random(SEED + 1))
    write_population(folder / "population.csv", sections, Random(SEED + 2))
    census.write(folder / "census.csv", sections, random)
    subprocess.run(["ogr2ogr", "-overwrite", "-a_srs", "EPSG:6668", "-lco", "ENCODING=CP932", "-lco", "RESIZE=YES",
                    "-lco", "DBF_DATE_LAST_UPDATE=2021-10-01", folder / "roads.shp", folder / "roads.geojson"],
                   check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "invented")
