"""The kinds of input in a dialog. Each is one flag of roadrel, and turns what the user chose into its value."""
import json
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProcessingAlgorithm, QgsProcessingContext,
    QgsProcessingFeatureSource, QgsProcessingFeedback, QgsProcessingParameterBoolean, QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum, QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
    QgsProcessingParameterFile, QgsProcessingParameterNumber, QgsProcessingParameterPoint, QgsProcessingParameterString,
)


@dataclass(frozen=True)
class Choices:
    """What the user chose for one run."""
    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    scratch: Path

    def read(self, kind: str, name: str, *more: object) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context, *more)


@dataclass(frozen=True)
class Option:
    flag: str
    define: Callable[[str], QgsProcessingParameterDefinition]
    value: Callable[[Choices, str], Optional[str]]
    advanced: bool = False

    @property
    def name(self) -> str:
        return self.flag.upper().replace("-", "_")


def degrees() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def plain(value: object) -> object:
    """An attribute as JSON can hold it. Nulls, dates and blobs mean nothing to roadrel."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if isinstance(value, (str, int)) else None


def export(choices: Choices, name: str) -> Optional[str]:
    """Copies the features to a file, so that memory layers, selections, filters and unsaved edits all count."""
    source = choices.read("Source", name)
    if source is None:
        return None
    request = QgsFeatureRequest()
    if source.sourceCrs().isValid():
        request.setDestinationCrs(degrees(), choices.context.transformContext())
    title = re.sub(r"[^\w -]", "_", source.sourceName())[:60]
    path = choices.scratch / f"{title} ({name.lower()}).geojsonl"
    fields = source.fields().names()
    with path.open("w", encoding="utf-8") as file:
        for feature in source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks):
            if choices.feedback.isCanceled():
                break
            properties = json.dumps(dict(zip(fields, map(plain, feature.attributes()))), ensure_ascii=False)
            shape = feature.geometry().asJson(12) if feature.hasGeometry() else "null"
            file.write(f'{{"type":"Feature","properties":{properties},"geometry":{shape}}}\n')
    return str(path)


def as_text(choices: Choices, name: str) -> Optional[str]:
    return str(choices.read("String", name)) or None


def layer(flag: str, label: str, kind: object, optional: bool = True) -> Option:
    return Option(flag, lambda name: QgsProcessingParameterFeatureSource(name, label, [kind], None, optional), export)


def field(flag: str, label: str, advanced: bool = False) -> Option:
    return Option(
        flag, lambda name: QgsProcessingParameterField(name, label, parentLayerParameterName="ROADS", optional=True),
        as_text, advanced)


def table(flag: str, label: str, advanced: bool = False) -> Option:
    kinds = "CSV, Excel (*.csv *.tsv *.txt *.xlsx *.xls *.tntp);;All files (*)"
    return Option(
        flag, lambda name: QgsProcessingParameterFile(name, label, optional=True, fileFilter=kinds),
        lambda choices, name: str(choices.read("File", name)) or None, advanced)


def text(flag: str, label: str, default: str = "", advanced: bool = False) -> Option:
    return Option(
        flag, lambda name: QgsProcessingParameterString(name, label, default, optional=True), as_text, advanced)


def number(flag: str, label: str, required: bool = False, advanced: bool = False, decimals: int = 2) -> Option:
    """Left empty, it is not passed, and roadrel's own default holds."""
    def define(name: str) -> QgsProcessingParameterDefinition:
        parameter = QgsProcessingParameterNumber(
            name, label, QgsProcessingParameterNumber.Type.Double, optional=not required, minValue=0)
        parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
        return parameter

    return Option(
        flag, define, lambda choices, name: repr(choices.read("Double", name)) if as_text(choices, name) else None,
        advanced)


def choice(flag: str, label: str, values: dict[str, str], advanced: bool = False) -> Option:
    """One of some values, each with its label. The first is the default."""
    return Option(
        flag, lambda name: QgsProcessingParameterEnum(name, label, list(values.values()), defaultValue=0),
        lambda choices, name: list(values)[int(choices.read("Enum", name))], advanced)


def switch(flag: str, label: str) -> Option:
    return Option(
        flag, lambda name: QgsProcessingParameterBoolean(name, label, False),
        lambda choices, name: "true" if choices.read("Boolean", name) else None, advanced=True)


def point(flag: str, label: str) -> Option:
    def value(choices: Choices, name: str) -> str:
        picked = choices.read("Point", name, degrees())
        return f"{picked.x():.6f},{picked.y():.6f}"

    return Option(flag, lambda name: QgsProcessingParameterPoint(name, label), value)
