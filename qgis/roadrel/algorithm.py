"""One command of roadrel as a Processing algorithm."""
import shlex
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface, QgsProcessingOutputHtml, QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean, QgsProcessingParameterDefinition, QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QVariant

from . import program
from .commands import Command
from .options import Choices
from .words import language, say


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Processing loads a layer without the style that lies beside it."""

    # QGIS calls a styler long after the algorithm has gone, and Python must not have collected it by then.
    alive: list["Styler"] = []

    def __init__(self, style: Path) -> None:
        super().__init__()
        self.style = style
        Styler.alive.append(self)

    def postProcessLayer(self, layer: QgsMapLayer, _context: object, _feedback: object) -> None:
        layer.loadNamedStyle(str(self.style))
        layer.triggerRepaint()


def is_null(value: object) -> bool:
    return isinstance(value, QVariant) and bool(value.isNull())


def output_name(layer: str) -> str:
    return f"{layer.upper().replace('-', '_')}_LAYER"


def split(words: str) -> list[str]:
    """Quotes group words as in a shell, but a backslash is part of a Windows path."""
    splitter = shlex.shlex(words, posix=True)
    splitter.whitespace_split, splitter.escape, splitter.commenters = True, "", ""
    try:
        return list(splitter)
    except ValueError as error:
        raise QgsProcessingException(say(
            "A quotation mark in the further options is not closed.", "その他のオプションの引用符が閉じていません。")) from error


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, command: Command) -> None:
        super().__init__()
        self.command = command

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.command)

    def name(self) -> str:
        return self.command.name.replace("-", "")

    def displayName(self) -> str:
        return self.command.title

    def shortHelpString(self) -> str:
        return self.command.purpose

    def initAlgorithm(self, _configuration: object = None) -> None:
        for option in self.command.options:
            self.add(option.define(option.name), option.advanced)
        further = say(f"Further options of roadrel {self.command.name}", f"roadrel {self.command.name} のその他のオプション")
        self.add(QgsProcessingParameterString("EXTRA", further, optional=True), advanced=True)
        self.add(QgsProcessingParameterBoolean("LOAD", say("Add the results to the map", "結果を地図に追加する"), True))
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", say("Folder for the results", "結果のフォルダー")))
        self.addOutput(QgsProcessingOutputHtml("REPORT", say("Report", "レポート")))
        for layer, title in self.command.layers.items():
            self.addOutput(QgsProcessingOutputVectorLayer(output_name(layer), title))

    def add(self, parameter: QgsProcessingParameterDefinition, advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def processAlgorithm(
            self, parameters: dict[str, Any], context: QgsProcessingContext,
            feedback: QgsProcessingFeedback) -> dict[str, str]:
        executable, folder = program.find(), Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).resolve()
        with tempfile.TemporaryDirectory(prefix="roadrel-") as scratch:
            # The dialog gives NULL for an empty box, which QGIS would go on to read as the text "0".
            filled = {name: value for name, value in parameters.items() if not is_null(value)}
            choices = Choices(self, filled, context, feedback, Path(scratch))
            values = {option.flag: option.value(choices, option.name) for option in self.command.options}
            arguments = [
                self.command.name, f"--lang={language()}", f"--out={folder}",
                *(f"--{flag}={value}" for flag, value in values.items() if value is not None),
                *split(choices.read("String", "EXTRA")),
            ]
            if feedback.isCanceled() or not program.run(executable, arguments, Path(scratch), feedback):
                return {}
        results = {"OUTPUT": str(folder), "REPORT": str(folder / "report.html")}
        for order, (layer, title) in enumerate(self.command.layers.items()):
            if (path := folder / f"{layer}.geojson").exists():
                results[output_name(layer)] = str(path)
                if self.parameterAsBoolean(parameters, "LOAD", context):
                    details = QgsProcessingContext.LayerDetails(title, context.project(), output_name(layer))
                    details.forceName, details.layerSortKey = True, order
                    details.setPostProcessor(Styler(path.with_suffix(".qml")))
                    context.addLayerToLoadOnCompletion(str(path), details)
        return results
