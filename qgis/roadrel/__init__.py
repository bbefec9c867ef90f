"""RoadRel for QGIS: Processing algorithms that call the program roadrel."""
from .provider import Plugin


def classFactory(_interface: object) -> Plugin:
    return Plugin()
