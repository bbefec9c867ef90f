"""Registers the algorithms, and the setting for the program's path, with Processing."""
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithm import Algorithm
from .commands import commands
from .program import SETTING
from .whatif import WhatIf
from .words import say


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "roadrel"

    def name(self) -> str:
        return "RoadRel"

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def load(self) -> bool:
        self.refreshAlgorithms()
        try:
            from processing.core.ProcessingConfig import ProcessingConfig, Setting
        except ImportError:
            return True  # Without Processing's own plugin there is no dialog to show the setting in.
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = say("The program roadrel", "プログラム roadrel の場所")
        ProcessingConfig.addSetting(Setting(self.name(), SETTING, label, "", valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        return True

    def loadAlgorithms(self) -> None:
        for command in commands():
            self.addAlgorithm((WhatIf if command.id == "whatif" else Algorithm)(command))


class Plugin:
    def __init__(self) -> None:
        self.provider = Provider()

    def initProcessing(self) -> None:
        QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self.provider)
