"""English or Japanese, as QGIS is set. Both stand side by side, so that neither can be forgotten."""
from qgis.core import QgsApplication


def language() -> str:
    # Only the translation knows of "qgis --lang", and only the application with a window sets it.
    code = QgsApplication.instance().translation() or QgsApplication.locale()
    return "ja" if str(code).lower().startswith("ja") else "en"


def say(english: str, japanese: str) -> str:
    return japanese if language() == "ja" else english


def quoted(label: str) -> str:
    return say(f"“{label}”", f"「{label}」")
