"""The kinds of input in a dialog. Each is one flag of roadrel, and turns what the user chose into its values."""
from dataclasses import dataclass, replace
from typing import Any, Callable, Optional

from qgis.core import (
    QgsProcessingParameterBoolean, QgsProcessingParameterDefinition, QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource, QgsProcessingParameterField, QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber, QgsProcessingParameterPoint,
    QgsProcessingParameterString,
)

from .choices import Choices
from .copies import degrees
from .sources import is_readable_path, paths_of
from .words import say

Words = tuple[str, str]  # English and Japanese.
Define = Callable[[str, str], QgsProcessingParameterDefinition]
Values = Callable[[Choices, str], list[str]]


@dataclass(frozen=True)
class Option:
    name: str
    flag: Optional[str]  # None for what the plugin uses itself.
    label: str
    help: str
    define: Define
    values: Values
    also_takes: Callable[[Any], bool] = lambda _value: False  # Values that QGIS would refuse.
    advanced: bool = False


def option(flag: str, label: Words, about: Words, define: Define, values: Values) -> Option:
    return Option(flag.upper().replace("-", "_"), flag, say(*label), say(*about), define, values)


def advanced(*options: Option) -> list[Option]:
    return [replace(each, advanced=True) for each in options]


def as_text(choices: Choices, name: str) -> list[str]:
    return [typed] if (typed := str(choices.read("String", name)).strip()) else []


def as_path(choices: Choices, name: str) -> list[str]:
    return [str(choices.read("File", name))] if choices.has(name) else []


def are_files(value: object) -> bool:
    return isinstance(value, list) or is_readable_path(value)


def layer(flag: str, label: Words, about: Words, *kinds: object) -> Option:
    def define(name: str, title: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFeatureSource(name, title, list(kinds), None, True)

    return replace(option(flag, label, about, define, paths_of), also_takes=are_files)


def layers(flag: str, label: Words, about: Words, kind: object) -> Option:
    def define(name: str, title: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterMultipleLayers(name, title, kind, None, True)

    return replace(option(flag, label, about, define, paths_of), also_takes=are_files)


def field(flag: str, label: Words, about: Words, of: str = "ROADS") -> Option:
    def define(name: str, title: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterField(name, title, parentLayerParameterName=of, optional=True)

    return option(flag, label, about, define, as_text)


def table(flag: str, label: Words, about: Words) -> Option:
    kinds = "CSV, Excel (*.csv *.tsv *.txt *.xlsx *.xls *.tntp);;All files (*)"
    return option(
        flag, label, about,
        lambda name, title: QgsProcessingParameterFile(name, title, optional=True, fileFilter=kinds), as_path)


def folder(flag: str, label: Words, about: Words) -> Option:
    kind = QgsProcessingParameterFile.Behavior.Folder
    return option(flag, label, about, lambda name, title: QgsProcessingParameterFile(name, title, kind), as_path)


def text(flag: str, label: Words, about: Words, default: str = "") -> Option:
    return option(
        flag, label, about, lambda name, title: QgsProcessingParameterString(name, title, default, optional=True),
        as_text)


def texts(flag: str, label: Words, about: Words) -> Option:
    """The flag is repeated for each of the texts between commas."""
    def values(choices: Choices, name: str) -> list[str]:
        return [item.strip() for whole in as_text(choices, name) for item in whole.replace("、", ",").split(",")]

    return replace(text(flag, label, about), values=values)


def number(flag: str, label: Words, about: Words, decimals: int = 2, required: bool = False) -> Option:
    """Left empty, it is not passed, and roadrel's own default holds."""
    def define(name: str, title: str) -> QgsProcessingParameterDefinition:
        parameter = QgsProcessingParameterNumber(
            name, title, QgsProcessingParameterNumber.Type.Double, optional=not required, minValue=0)
        parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
        return parameter

    return option(
        flag, label, about, define,
        lambda choices, name: [repr(choices.read("Double", name))] if choices.has(name) else [])


def choice(flag: str, label: Words, about: Words, labels: dict[str, Words]) -> Option:
    """One of some values, by its number or its name. The first is roadrel's default, and is not passed."""
    def define(name: str, title: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterEnum(name, title, [say(*words) for words in labels.values()], defaultValue=0)

    def is_name(value: object) -> bool:
        return isinstance(value, str) and value in labels

    def values(choices: Choices, name: str) -> list[str]:
        if is_name(given := choices.parameters.get(name)):
            return [str(given)]
        return [list(labels)[index]] if (index := int(choices.read("Enum", name))) else []

    return replace(option(flag, label, about, define, values), also_takes=is_name)


def switch(flag: str, label: Words, about: Words, default: bool = False) -> Option:
    return option(
        flag, label, about, lambda name, title: QgsProcessingParameterBoolean(name, title, default),
        lambda choices, name: ["true"] if choices.read("Boolean", name) else [])


def point(flag: str, label: Words, about: Words) -> Option:
    def values(choices: Choices, name: str) -> list[str]:
        picked = choices.read("Point", name, degrees())
        return [f"{picked.x():.6f},{picked.y():.6f}"]

    return option(flag, label, about, QgsProcessingParameterPoint, values)
