"""What the user chose for one run."""
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtCore import QVariant

from .words import quoted


def filled(parameters: dict[str, Any]) -> dict[str, Any]:
    """The dialog gives NULL for an empty box, which QGIS would go on to read as the text "0"."""
    return {
        name: value for name, value in parameters.items()
        if not (value.isNull() if isinstance(value, QVariant) else value in (None, "", []))
    }


@dataclass(frozen=True)
class Choices:
    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    scratch: Path
    copies: dict[str, str] = field(default_factory=dict)  # The layer's name by the path of each copy that was made.

    def read(self, kind: str, name: str, *more: object) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context, *more)

    def has(self, *names: str) -> bool:
        return any(name in self.parameters for name in names)

    def label(self, name: str) -> str:
        return quoted(self.algorithm.parameterDefinition(name).description())

    def place_for_copy(self, layer_name: str, suffix: str) -> Path:
        """The report lists inputs by their files' names, so a copy is named after its layer."""
        folder = self.scratch / str(len(self.copies))
        folder.mkdir()
        stem = "".join(letter if letter.isalnum() or letter in " -" else "_" for letter in layer_name)[:60]
        path = folder / f"{stem or 'layer'}{suffix}"
        self.copies[str(path)] = layer_name
        return path
