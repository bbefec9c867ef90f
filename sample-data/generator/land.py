"""The invented prefecture's land: towns, coast, river and ridge, in kilometres east and north of its corner.

Everything is laid out on a plain sheet and bent by one smooth map at the end, so that roads, river and borders
wind naturally and yet cross only where they crossed on the sheet.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

Point = complex
Line = list[Point]

# Japan has 47 prefectures, and this corner lies in the open Pacific.
PREFECTURE = 48
CORNER_LON, CORNER_LAT = 135.0, 32.0


@dataclass(frozen=True)
class Town:
    id: str
    name: str
    code: int
    position: Point
    weight: int

    @property
    def stem(self) -> str:
        return self.name[:-1]


TOWNS = [
    Town("aonagi", "青凪市", 48201, 27.5 + 17j, 40),
    Town("shiohama", "汐浜市", 48202, 38 + 16j, 20),
    Town("kiritani", "霧ヶ谷市", 48203, 47 + 39j, 12),
    Town("tsukino", "月野市", 48204, 12 + 19j, 14),
    Town("hoshizaki", "星崎市", 48205, 54.5 + 16j, 10),
    Town("kawanami", "川並町", 48301, 30 + 27j, 8),
    Town("hibarino", "雲雀野町", 48302, 19 + 29j, 6),
    Town("kaede", "楓町", 48303, 44.5 + 24j, 6),
    Town("kamome", "鴎浦町", 48304, 46.5 + 5j, 4),
    Town("yunagi", "夕凪町", 48305, 14 + 8.5j, 4),
    Town("sugisawa", "杉沢村", 48401, 11 + 35j, 2),
    Town("okukiri", "奥霧村", 48402, 33 + 42j, 2),
]
TOWN = {town.id: town for town in TOWNS}

COAST = [
    2 + 14j, 6 + 12.5j, 8 + 8j, 11 + 4j, 15 + 4.5j, 18 + 8j, 20 + 12j, 24 + 13.5j, 29 + 13j, 32.5 + 14.2j, 36 + 12.5j,
    40 + 11j, 42 + 7j, 43 + 2j, 47 + 0.5j, 50 + 3j, 50.5 + 8j, 53 + 11.5j, 58 + 11.5j, 62 + 14j,
]
BORDER = [
    62 + 14j, 61 + 21j, 57 + 27j, 58 + 34j, 57 + 42j, 51 + 47j, 43 + 46j, 36 + 48j, 28 + 46j, 23 + 40j, 16 + 41j,
    8 + 40j, 4 + 33j, 5 + 26j, 1 + 20j, 2 + 14j,
]
OUTLINE = COAST + BORDER[1:]
RIVER = [50 + 46j, 45 + 42.5j, 40 + 40j, 37 + 35j, 35.5 + 30j, 33 + 26j, 33.5 + 21j, 32.3 + 17j, 32.5 + 14.2j]
RIDGE = [22 + 41j, 27 + 36j, 36 + 33j, 44 + 31.5j, 52 + 30j, 59 + 29j]

# Where a road may cross the river or the ridge: the two ends of each crossing.
BRIDGES = [(31.5 + 16.6j, 33.3 + 16.5j), (32.3 + 25j, 34 + 24.6j), (39.4 + 40.8j, 40.8 + 39.2j)]
PASSES = [(46 + 28.3j, 47 + 34j), (28 + 32.8j, 30 + 38j), (54 + 27j, 54.5 + 32.5j)]


def distance_to(line: Line, point: Point) -> float:
    def to_segment(start: Point, end: Point) -> float:
        along = min(1.0, max(0.0, ((point - start) / (end - start)).real))
        return abs(start + along * (end - start) - point)

    return min(to_segment(start, end) for start, end in pairwise(line))


def crossings(line: Line, first: Point, second: Point) -> int:
    def side(start: Point, end: Point, point: Point) -> bool:
        return ((point - start) * (end - start).conjugate()).imag > 0

    return sum(side(a, b, first) != side(a, b, second) and side(first, second, a) != side(first, second, b)
               for a, b in pairwise(line))


def is_land(point: Point) -> bool:
    return crossings(OUTLINE, point, -7.31 - 100j) % 2 == 1


def town_of(point: Point) -> Town:
    return min(TOWNS, key=lambda town: abs(town.position - point))


def urbanity(point: Point) -> float:
    """From 0 in open country to about 1 in the middle of the capital."""
    return sum(math.sqrt(town.weight / 40) * math.exp(-abs(town.position - point) ** 2 / (4 + town.weight * 0.6))
               for town in TOWNS)


def ruggedness(point: Point) -> float:
    """From 0 on the plain to 1 on the ridge and the inland border."""
    return max(math.exp(-(distance_to(RIDGE, point) / 4) ** 2), 0.8 * math.exp(-(distance_to(BORDER, point) / 5) ** 2))


def densify(line: Line, step: float = 0.25) -> Line:
    """More vertices on the same line; two lines that share a segment get the same ones."""
    points = [line[0]]
    for start, end in pairwise(line):
        count = max(1, math.ceil(abs(end - start) / step))
        points += [start + (end - start) * index / count for index in range(1, count)] + [end]
    return points


def bend(point: Point) -> Point:
    """Shears by waves, each of which is one-to-one. The short ones grow in the mountains."""
    rugged = ruggedness(point)
    waves = [(1.2, 0.07 * rugged), (2.1, 0.03 + 0.13 * rugged), (4.7, 0.12 + 0.12 * rugged), (11.0, 0.35)]
    for index, (wavelength, height) in enumerate(waves):
        for turn in (0.0, 1.1, 2.2):
            heading = complex(math.cos(index + turn), math.sin(index + turn))
            point += 1j * heading * height * math.sin(math.tau * (point / heading).real / wavelength + 3 * turn)
    return point


def lon_lat(point: Point) -> tuple[float, float]:
    bent = bend(point)
    return round(CORNER_LON + bent.real / 94.3, 5), round(CORNER_LAT + bent.imag / 110.9, 5)


def length_km(line: Line) -> float:
    return sum(abs(end - start) for start, end in pairwise(map(bend, line)))


def territory(town: Town) -> Line:
    """The part of the prefecture that is nearer to this town than to any other, as a closed ring."""
    ring = OUTLINE
    for other in TOWNS:
        if other is town:
            continue
        middle, outward = (town.position + other.position) / 2, other.position - town.position
        kept: Line = []
        for start, end in pairwise(ring):
            here, there = ((start - middle) / outward).real, ((end - middle) / outward).real
            if here <= 0:
                kept.append(start)
            if (here <= 0) != (there <= 0):
                kept.append(start + (end - start) * here / (here - there))
        ring = kept + kept[:1]
    return ring
