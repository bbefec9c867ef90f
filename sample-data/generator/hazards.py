"""The invented prefecture's disaster: landslide zones, a flood along its river, and who lives there."""

import cmath
import math
from random import Random

import land
from roads import Kind, Section

HOSPITALS = ["aonagi", "shiohama", "kiritani"]
FIRST_HALVES, SECOND_HALVES = "上下東西南北奥小", ["杉野", "柿原", "藤尾", "笹川", "栗谷", "梅津"]

# Depth in metres, and how far from the river it reaches in km.
FLOOD_BANDS = [(2.0, 0.0, 0.9), (0.8, 0.9, 1.8), (0.2, 1.8, 2.6)]


def ordinary(sections: list[Section]) -> list[Section]:
    return [section for section in sections if section.route.kind is not Kind.EXPRESSWAY]


def landslides(sections: list[Section], random: Random) -> list[land.Line]:
    """Ragged rings of some hundred metres, on the roads in the roughest country."""
    rough = sorted(ordinary(sections), key=lambda section: -land.ruggedness(section.middle))[:70]
    rings = []
    for section in random.sample(rough, 45):
        centre, size = random.choice(section.shape), random.uniform(0.25, 0.6)
        ring = [centre + cmath.rect(size * random.uniform(0.7, 1.2), step * math.tau / 9) for step in range(9)]
        rings.append([*ring, ring[0]])
    return rings


def flood() -> list[tuple[float, land.Line]]:
    """Bands on both banks of the lower river, deepest beside it."""
    reach = land.densify(land.RIVER[4:], 0.8)
    bands = []
    for depth, near, far in FLOOD_BANDS:
        for bank in (-1, 1):
            def edge(km: float) -> land.Line:
                return [point + bank * km * min(1.0, (step + 1) / 6) for step, point in enumerate(reach)]

            ring = edge(near) + edge(far)[::-1]
            bands.append((depth, [*ring, ring[0]]))
    return bands


def settlements(sections: list[Section], random: Random) -> list[tuple[str, land.Point, int]]:
    """The towns, and hamlets beside the roads between them."""
    names = [first + second for second in SECOND_HALVES for first in FIRST_HALVES]
    hamlets = [(name, section.middle + 0.1j, random.randrange(40, 600, 10))
               for name, section in zip(names, random.sample(ordinary(sections), len(names)))]
    return [(town.name, town.position + 0.09 + 0.06j, 1000 * town.weight) for town in land.TOWNS] + hamlets
