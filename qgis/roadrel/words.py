"""English or Japanese, as QGIS is set. Both stand side by side, so that neither can be forgotten."""
from qgis.core import QgsApplication


def language() -> str:
    return "ja" if str(QgsApplication.locale()).lower().startswith("ja") else "en"


def say(english: str, japanese: str) -> str:
    return japanese if language() == "ja" else english
