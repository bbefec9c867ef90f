"""Lays out the roads: junctions, the routes through them, and the sections of each route."""

import heapq
from dataclasses import dataclass
from enum import IntEnum
from itertools import combinations, groupby, pairwise
from random import Random

import land
from land import Line, Point, Town

Neighbours = dict[Point, list[Point]]


class Kind(IntEnum):
    """The census's road types, and the town roads that it does not survey."""
    EXPRESSWAY = 1
    NATIONAL = 3
    MAIN_PREFECTURAL = 4
    PREFECTURAL = 6
    TOWN = 9


@dataclass
class Route:
    kind: Kind
    number: int
    name: str
    junctions: Line


@dataclass
class Section:
    """A route from junction to junction, or to a municipal border."""
    route: Route
    sequence: int
    shape: Line
    town: Town

    @property
    def id(self) -> str:
        return f"{land.PREFECTURE}{self.route.kind}{self.route.number:04}{10 * self.sequence:04}"

    @property
    def middle(self) -> Point:
        return (self.shape[(len(self.shape) - 1) // 2] + self.shape[len(self.shape) // 2]) / 2

    def crosses(self, line: Line) -> bool:
        return any(land.crossings(line, start, end) for start, end in pairwise(self.shape))


WEST_GATE, EAST_GATE, NORTH_GATE = 1.6 + 18j, 61.5 + 17.5j, 54 + 44.4j
EXPRESSWAY = [3.4 + 23.5j, 13 + 23j, 26 + 22.2j, 38.5 + 20.5j, 53.5 + 20j, 60.3 + 22j]
HAMLETS = [first + second for second in "野田原沢森里" for first in "稲柿栗桜椿萩梅藤蛍鶴鹿桃麦柚葵"]


def scatter_junctions(random: Random) -> Line:
    """Close together in the towns, far apart in the mountains."""
    crossing_ends = [end for crossing in land.BRIDGES + land.PASSES for end in crossing]
    junctions = [town.position for town in land.TOWNS] + crossing_ends + EXPRESSWAY[1:-1]
    junctions += [WEST_GATE, EAST_GATE, NORTH_GATE]
    for _ in range(5000):
        point = complex(62 * random.random(), 48 * random.random())
        room = max(1.0, 2.5 + 1.0 * land.ruggedness(point) - 3 * land.urbanity(point))
        margins = [(land.COAST, 0.6), (land.BORDER, 1.2), (land.RIVER, 0.7), (land.RIDGE, 1.5), (EXPRESSWAY, 0.7)]
        if (all(abs(point - other) > room for other in junctions) and land.is_land(point)
                and all(land.distance_to(line, point) > margin for line, margin in margins)):
            junctions.append(point)
    return junctions


def possible_roads(junctions: Line) -> Neighbours:
    """Joins two junctions unless a third is nearly on the way, which is planar, or water or the ridge lies between."""
    def is_possible(a: Point, b: Point) -> bool:
        straightest = 1.25 + 0.22 * land.ruggedness((a + b) / 2)
        return (abs(a - b) < 8 and all(turn(a, other, b) > straightest for other in junctions if other not in (a, b))
                and not any(land.crossings(line, a, b) for line in (land.COAST, land.RIVER, land.RIDGE)))

    neighbours: Neighbours = {junction: [] for junction in junctions}
    for a, b in [pair for pair in combinations(junctions, 2) if is_possible(*pair)] + land.BRIDGES + land.PASSES:
        neighbours[a].append(b)
        neighbours[b].append(a)
    return neighbours


def turn(before: Point, at: Point, after: Point) -> float:
    """0 for straight on, 1 for a right angle, 2 for turning back."""
    change = (after - at) / (at - before)
    return 1 - change.real / abs(change)


def smoothest_way(neighbours: Neighbours, start: Point, goal: Point) -> Line:
    queue: list[tuple[float, int, Line]] = [(0, 0, [start])]
    done: set[Point] = set()
    pushed = 0
    while (entry := heapq.heappop(queue))[2][-1] != goal:
        cost, _, way = entry
        if way[-1] not in done:
            done.add(way[-1])
            for after in neighbours[way[-1]]:
                pushed += 1
                bend = turn(way[-2], way[-1], after) if len(way) > 1 else 0
                heapq.heappush(queue, (cost + abs(after - way[-1]) + 2 * bend, pushed, way + [after]))
    return entry[2]


def take(free: Neighbours, way: Line) -> Line:
    for a, b in pairwise(way):
        free[a].remove(b)
        free[b].remove(a)
    return way


def national_routes(free: Neighbours) -> list[Route]:
    """Their numbers are higher than any in Japan."""
    def route(number: int, *stops: Point | str) -> Route:
        points = [land.TOWN[stop].position if isinstance(stop, str) else stop for stop in stops]
        way = points[:1]
        for start, goal in pairwise(points):
            way += take(free, smoothest_way(free, start, goal))[1:]
        return Route(Kind.NATIONAL, number, f"国道{number}号", way)

    return [
        route(601, WEST_GATE, "tsukino", "aonagi", "shiohama", EAST_GATE),
        route(602, "kamome", "kaede", "kiritani", NORTH_GATE),
        route(603, "aonagi", "kawanami", "okukiri", "kiritani"),
        route(604, "yunagi", "tsukino", "hibarino", "kawanami", "kaede"),
    ]


def stroke(free: Neighbours, way: Line) -> Line:
    """Extends a way at both ends for as long as a free road runs on nearly straight."""
    for _ in range(2):
        while ahead := [after for after in free[way[-1]] if turn(way[-2], way[-1], after) < 0.65 and after not in way]:
            way.append(take(free, [way[-1], min(ahead, key=lambda after: turn(way[-2], way[-1], after))])[1])
        way.reverse()
    return way


def other_routes(free: Neighbours, everything: Neighbours, random: Random) -> list[Route]:
    """Strokes become prefectural routes, named after their ends. Of the single roads left, some become town roads."""
    ways = [stroke(free, take(free, [start, free[start][0]])) for start in free for _ in range(6) if free[start]]
    hamlets = iter(sorted(HAMLETS, key=lambda _: random.random()))
    routes: list[Route] = []
    for way in sorted(ways, key=land.length_km, reverse=True):
        first, last = land.town_of(way[0]), land.town_of(way[-1])
        is_crossing = any(a in way and b in way for a, b in land.BRIDGES + land.PASSES)
        if len(way) > 2 or is_crossing:
            name = f"{first.stem}{last.stem}線"
            if first is last or any(route.name == name for route in routes):
                name = f"{next(hamlets)}{last.stem}線"
            kind = Kind.MAIN_PREFECTURAL if len(routes) < 12 else Kind.PREFECTURAL
            routes.append(Route(kind, len(routes) + (1 if kind is Kind.MAIN_PREFECTURAL else 200), name, way))
        elif random.random() < 0.3 or min(len(everything[end]) for end in way) < 3:
            routes.append(Route(Kind.TOWN, len(routes), f"{first.name[-1]}道{next(hamlets)}線", way))
        else:
            take(everything, way)
    return routes


def curves(junctions: Line) -> list[Line]:
    """A Hermite curve from each junction to the next, without a kink wherever the route runs on."""
    def heading(index: int, chord: Point) -> Point:
        if not 0 < index < len(junctions) - 1 or turn(*junctions[index - 1:index + 2]) > 0.9:
            return chord
        across = junctions[index + 1] - junctions[index - 1]
        return 0.8 * abs(chord) * across / abs(across)

    def curve(index: int, start: Point, end: Point) -> Line:
        leave, arrive = heading(index, end - start), heading(index + 1, end - start)
        steps = max(3, round(abs(end - start) / (0.3 - 0.17 * land.ruggedness((start + end) / 2))))
        inner = [start + (end - start) * t * t * (3 - 2 * t) + leave * t * (1 - t) ** 2 - arrive * t * t * (1 - t)
                 for t in (step / steps for step in range(1, steps))]
        return [start, *inner, end]

    return [curve(index, start, end) for index, (start, end) in enumerate(pairwise(junctions))]


def sections_of(route: Route) -> list[Section]:
    sections: list[Section] = []
    for curve in curves(route.junctions):
        for town, group in groupby(pairwise(curve), key=lambda step: land.town_of((step[0] + step[1]) / 2)):
            steps = list(group)
            sections.append(Section(route, len(sections) + 1, [steps[0][0]] + [end for _, end in steps], town))
    return sections


def lay_out(random: Random) -> list[Section]:
    everything = possible_roads(scatter_junctions(random))
    free = {junction: list(neighbours) for junction, neighbours in everything.items()}
    routes = [Route(Kind.EXPRESSWAY, 1990, "青凪自動車道", EXPRESSWAY), *national_routes(free)]
    routes += other_routes(free, everything, random)
    return [section for route in routes for section in sections_of(route)]
