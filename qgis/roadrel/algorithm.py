"""One command of roadrel as a Processing algorithm."""
import shlex
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingOutputHtml, QgsProcessingOutputVectorLayer, QgsProcessingParameterDefinition,
    QgsProcessingParameterFolderDestination,
)

from . import program
from .choices import Choices, filled
from .commands import Command
from .loading import load_on_completion
from .messages import Rewording
from .options import Option, switch, text
from .questions import FRAGILITIES
from .results import released
from .words import language, say

Call = Callable[[str, list[str], Path], None]  # Runs a command of roadrel with some arguments into a folder.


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


def closing_fields(verb: str) -> list[Option]:
    further = text("extra", ("Further options", "その他のオプション"), (
        f"Options without a field of their own, as on the command line. roadrel {verb} --help-all lists them.",
        f"専用の欄がないオプションを、コマンドと同じ形で書きます。一覧は roadrel {verb} --help-all で表示できます。"))
    load = switch("load", ("Add the results to the map", "結果を地図に追加する"), (
        "Turn it off in a model that only passes the layers on.", "モデルの途中でレイヤを渡すだけのときはオフにします。"), default=True)
    output = replace(text("output", ("Folder for the results", "結果のフォルダー"), (
        "It gets the report, the tables and the layers. Earlier results in it are replaced, on the map too.",
        "レポート、表、レイヤを保存します。以前の結果は、地図上のものも含めて置き換えます。")), define=QgsProcessingParameterFolderDestination)
    return [replace(further, advanced=True), load, output]


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, command: Command) -> None:
        super().__init__()
        self.command = command
        self.fields = [*command.options, *closing_fields(command.verb)]

    def createInstance(self) -> "Algorithm":
        return type(self)(self.command)

    def name(self) -> str:
        return self.command.id

    def displayName(self) -> str:
        return self.command.title

    def shortHelpString(self) -> str:
        fields = sorted(self.fields, key=lambda option: option.advanced)
        helps = [f"<b>{option.label}</b><br>{option.help}" for option in fields]
        return "\n".join([self.command.purpose, *helps])

    def initAlgorithm(self, _configuration: object = None) -> None:
        for option in self.fields:
            parameter = option.define(option.name, option.label)
            parameter.setHelp(option.help)
            if option.advanced:
                parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputHtml("REPORT", say("Report", "レポート")))
        for layer, title in self.command.layers.items():
            self.addOutput(QgsProcessingOutputVectorLayer(output_name(layer), title))

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> Any:
        ours = {option.name for option in self.fields if option.also_takes(parameters.get(option.name))}
        return super().checkParameterValues({name: parameters[name] for name in parameters.keys() - ours}, context)

    def processAlgorithm(
            self, parameters: dict[str, Any], context: QgsProcessingContext,
            feedback: QgsProcessingFeedback) -> dict[str, str]:
        executable, folder = program.find(), Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).resolve()
        with tempfile.TemporaryDirectory(prefix="roadrel-") as scratch:
            choices = Choices(self, filled(parameters), context, feedback, Path(scratch))

            def call(verb: str, arguments: list[str], out: Path) -> None:
                with released(context.project(), out):
                    program.run(
                        [executable, verb, *arguments, f"--lang={language()}", f"--out={out}"], feedback,
                        Rewording(self.command, choices))

            try:
                shown = self.compute(choices, call, folder)
            except program.Cancelled:
                return {}
        if context.project() and self.parameterAsBoolean(parameters, "LOAD", context):
            is_temporary = folder.name == "OUTPUT"
            load_on_completion(context, shown, self.command.title + ("" if is_temporary else f" ({folder.name})"))
        paths = {output_name(layer): shown / f"{layer}.geojson" for layer in self.command.layers}
        layers = {name: str(path) for name, path in paths.items() if path.exists()}
        return {"OUTPUT": str(folder), "REPORT": str(shown / "report.html"), **layers}

    def compute(self, choices: Choices, call: Call, folder: Path) -> Path:
        """Returns the folder whose report and layers are shown."""
        call(self.command.verb, self.arguments(choices), folder)
        return folder

    def arguments(self, choices: Choices) -> list[str]:
        given = [
            (option.flag, value) for option in self.command.options if option.flag
            for value in option.values(choices, option.name)
        ]
        further = split(choices.read("String", "EXTRA"))
        if self.command.verb == "compare":
            return [value for _flag, value in given] + further
        if not choices.has("ROADS", "MORE_ROADS", "CENSUS", "EXTRA"):
            raise needs(choices, "ROADS", "CENSUS")
        if self.command.id == "disaster" and not choices.has("HAZARD", "HAZARD_FIELD", "EVENTS", "EXTRA"):
            raise needs(choices, "HAZARD", "HAZARD_FIELD")
        if choices.has("FRAGILITY_TABLE"):
            given = [(flag, value) for flag, value in given if flag != "fragility" or value not in FRAGILITIES]
        if not choices.has("ROADS", "MORE_ROADS"):
            given = [("roads" if flag == "census" else flag, value) for flag, value in given]
        words = [[f"--{flag}={value}"] if value else [f"--{flag}", ""] for flag, value in given]
        return [word for each in words for word in each] + further


def needs(choices: Choices, first: str, second: str) -> QgsProcessingException:
    return QgsProcessingException(say(
        f"Fill {choices.label(first)} or {choices.label(second)}.",
        f"{choices.label(first)}か{choices.label(second)}を指定してください。"))
