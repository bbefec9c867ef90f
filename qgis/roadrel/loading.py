"""Adds a result's layers to the project, as a group."""
from pathlib import Path

from qgis.core import (
    QgsLayerTreeGroup, QgsMapLayer, QgsProcessingContext, QgsProcessingLayerPostProcessorInterface, QgsProject,
    QgsVectorLayer,
)

from .results import FOLDER, ORDER, TITLE, Entry, entries


class Arranger(QgsProcessingLayerPostProcessorInterface):
    """Processing adds layers in no order, and all switched on."""

    # QGIS calls an arranger long after the algorithm has gone, and Python must not have collected it by then.
    alive: list["Arranger"] = []

    def __init__(self, entry: Entry, folder: Path, title: str) -> None:
        super().__init__()
        self.entry, self.folder, self.title = entry, folder, title
        Arranger.alive.append(self)

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _feedback: object) -> None:
        self.entry.dress(layer)
        added, group = context.project().layerTreeRoot().findLayer(layer.id()), self.group(context.project())
        above = [
            index + 1 for index, node in enumerate(group.children())
            if hasattr(node, "layer") and int(node.layer().customProperty(ORDER, 0)) < int(layer.customProperty(ORDER))
        ]
        node = group.insertLayer(max(above, default=0), layer)
        node.setItemVisibilityChecked(self.entry.visible)
        node.setExpanded(self.entry.visible)
        if added:
            added.parent().removeChildNode(added)

    def group(self, project: QgsProject) -> QgsLayerTreeGroup:
        root = project.layerTreeRoot()
        for group in root.findGroups(True):
            if group.customProperty(FOLDER) == str(self.folder):
                return group
        # Two results on top of each other cannot be read.
        for group in root.findGroups(True):
            if group.customProperty(FOLDER):
                group.setItemVisibilityChecked(False)
                group.setExpanded(False)
        group = root.insertGroup(0, self.title)
        group.setCustomProperty(FOLDER, str(self.folder))
        return group


def load_on_completion(context: QgsProcessingContext, folder: Path, title: str) -> None:
    """Layers that an earlier run into this folder added were refreshed where they are."""
    present = {
        layer.customProperty(TITLE) for layer in context.project().mapLayers().values()
        if layer.customProperty(FOLDER) == str(folder)
    }
    for order, entry in enumerate(entries(folder)):
        if entry.title in present:
            continue
        layer = QgsVectorLayer(entry.source, entry.title, "ogr", QgsVectorLayer.LayerOptions(False))
        for key, value in {FOLDER: str(folder), TITLE: entry.title, ORDER: order}.items():
            layer.setCustomProperty(key, value)
        context.temporaryLayerStore().addMapLayer(layer)
        details = QgsProcessingContext.LayerDetails(entry.title, context.project())
        details.forceName = True
        details.setPostProcessor(Arranger(entry, folder, title))
        context.addLayerToLoadOnCompletion(layer.id(), details)
