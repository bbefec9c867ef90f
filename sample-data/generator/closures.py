"""The roads of the invented prefecture that are closed on the morning after an earthquake."""

from random import Random

import hazards
import land
from roads import Section

# What has happened, and the days that it takes to open one lane.
DAMAGE = [("落石", 0.5), ("倒木", 0.5), ("路面の段差", 1.0), ("土砂崩れ", 2.0), ("路肩の崩壊", 3.0)]
OFF_THE_ROAD_KM = 0.006 + 0.004j

Closure = tuple[Section, land.Line, str, float]


def stretch(section: Section, start: float, end: float) -> land.Line:
    """A part of a section, drawn some metres off as published lines are."""
    line = land.densify(section.shape, 0.02)
    return [point + OFF_THE_ROAD_KM for point in line[int(start * len(line)):int(end * len(line)) + 1]]


def closures(sections: list[Section], hamlets: list[land.Point], random: Random) -> list[Closure]:
    """Both sides of the hamlets in the roughest country, and a few roads that have a way round."""
    roads = hazards.ordinary(sections)
    rough = sorted(hamlets, key=lambda point: -land.ruggedness(point))[:7]
    beside = [min(roads, key=lambda section: abs(section.middle - point)) for point in rough]
    parts = [(section, start, start + 0.1) for section in beside for start in (0.15, 0.75)]
    parts += [(section, 0.2, 0.3) for section in random.sample([each for each in roads if each not in beside], 4)]
    return [(section, stretch(section, start, end), *random.choice(DAMAGE)) for section, start, end in parts]
