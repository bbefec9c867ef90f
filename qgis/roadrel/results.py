"""Reads the layers of a result from its map.qgs, and keeps those on the map up to date."""
import json
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Optional
from xml.etree import ElementTree

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot
from qgis.PyQt.QtXml import QDomDocument

FOLDER, TITLE, ORDER = "roadrel/folder", "roadrel/title", "roadrel/order"


@dataclass(frozen=True)
class Entry:
    """One layer of a map.qgs."""
    title: str
    source: str
    visible: bool
    element: ElementTree.Element

    def dress(self, layer: QgsVectorLayer) -> None:
        style, document = ElementTree.Element("qgis", self.element.attrib), QDomDocument()
        style.extend(self.element)
        style.attrib.update(version="3.22.0", styleCategories="Symbology|Labeling|Fields")
        document.setContent(ElementTree.tostring(style, encoding="unicode"))
        layer.importNamedStyle(document)
        layer.setReadOnly(True)
        metadata = layer.metadata()
        metadata.setRights([credit.text for credit in self.element.iter("rights")])
        layer.setMetadata(metadata)


def entries(folder: Path) -> list[Entry]:
    """From the top down, without the backgrounds from the web."""
    if not (folder / "map.qgs").is_file():
        return []
    root = ElementTree.parse(folder / "map.qgs")
    elements = {element.findtext("id"): element for element in root.iter("maplayer")}
    return [
        Entry(node.attrib["name"], folder.as_posix() + node.attrib["source"][1:], node.get("checked") == "Qt::Checked",
              elements[node.get("id")])
        for node in root.iter("layer-tree-layer") if node.get("providerKey") == "ogr"
    ]


def file_of(source: str) -> Path:
    return Path(source.split("|")[0]).resolve()


class Errand(QObject):
    """Does some work in the project's thread, since an algorithm runs in another."""
    sent = pyqtSignal()

    def __init__(self, project: QgsProject, work: Callable[[], None]) -> None:
        super().__init__()
        self.work, self.done = work, threading.Event()
        self.moveToThread(project.thread())
        self.sent.connect(self.run)
        self.sent.emit()
        self.done.wait(timeout=60)

    @pyqtSlot()  # type: ignore[misc]
    def run(self) -> None:
        try:
            self.work()
        finally:
            self.done.set()


@contextmanager
def released(project: Optional[QgsProject], folder: Path) -> Iterator[None]:
    """Closes the files that a run replaces, then opens them anew. Windows replaces no open file, and QGIS would go on
    showing the old one."""
    files = written(folder)
    sources: dict[str, str] = {}

    def close() -> None:
        for layer in project.mapLayers().values() if project else []:
            if layer.providerType() == "ogr" and file_of(layer.source()) in files and not layer.isEditable():
                sources[layer.id()] = layer.source()
                layer.dataProvider().reloadData()
                empty = QgsWkbTypes.displayString(layer.wkbType()) + "?crs=EPSG:4326"
                layer.setDataSource(empty, layer.name(), "memory")

    def reopen() -> None:
        for key, source in sources.items():
            if project and (layer := project.mapLayer(key)):
                refresh(project, layer, source)

    if project and files:
        Errand(project, close)
    try:
        yield
    finally:
        if project and sources:
            Errand(project, reopen)


def written(folder: Path) -> set[Path]:
    """The files of the last run. The user's own may lie in the same folder."""
    try:
        manifest = json.loads((folder / ".roadrel" / "manifest.json").read_text(encoding="utf-8"))
        return {folder / name for command in manifest["commands"].values() for name in command["files"]}
    except (OSError, ValueError, KeyError):
        return set()


def refresh(project: QgsProject, layer: QgsVectorLayer, source: str) -> None:
    """The classes, and the rows of a view such as the weakest pairs, belong to one run and are renewed too."""
    title = layer.customProperty(TITLE, layer.name())
    entry = next((each for each in entries(file_of(source).parent) if each.title == title), None)
    is_view = file_of(source).suffix == ".gpkg"
    if entry is None and layer.customProperty(TITLE):
        project.removeMapLayer(layer.id())
        return
    layer.setDataSource(entry.source if entry and is_view else source, layer.name(), "ogr")
    if entry:
        entry.dress(layer)
    layer.triggerRepaint()
