"""The invented prefecture's population, in the 1 km cells of Japan's regional mesh."""

import math
from collections import defaultdict
from random import Random

import hazards
import land
from roads import Section

# Cells in a degree.
ROWS, COLUMNS = 120, 80
PEOPLE_PER_HOME = 10

Cell = tuple[int, int]


def cell_of(point: land.Point) -> Cell:
    lon, lat = land.lon_lat(point)
    return math.floor(lat * ROWS), math.floor(lon * COLUMNS)


def mesh_code(cell: Cell) -> str:
    row, column = cell[0], cell[1] - 100 * COLUMNS
    return f"{row // 80}{column // 80}{row // 10 % 8}{column // 10 % 8}{row % 10}{column % 10}"


def centre(cell: Cell) -> tuple[float, float]:
    return round((cell[1] + 0.5) / COLUMNS, 5), round((cell[0] + 0.5) / ROWS, 5)


def cells(sections: list[Section], random: Random) -> dict[Cell, int]:
    """Each town's people live along its ordinary roads, most of them near its middle, and none at the very edge."""
    people: dict[Cell, int] = defaultdict(int)
    for town in land.TOWNS:
        spots = [point for section in hazards.ordinary(sections) if section.town is town
                 for point in section.shape[::3] if land.distance_to(land.OUTLINE, point) > 0.7]
        appeal = [0.02 * (1 - land.ruggedness(point)) ** 2 + land.urbanity(point) ** 2 for point in spots]
        for spot in random.choices(spots, appeal, k=1000 * town.weight // PEOPLE_PER_HOME):
            people[cell_of(spot)] += PEOPLE_PER_HOME
    return dict(sorted(people.items(), key=lambda item: mesh_code(item[0])))
