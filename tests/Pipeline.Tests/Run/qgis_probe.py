"""Opens a result folder in headless QGIS in each of the three ways that a user can, and prints what it sees as JSON."""
import json
import sys
from collections import Counter
from pathlib import Path

from qgis.core import (
    QgsApplication, QgsFeatureRequest, QgsMapRendererSequentialJob, QgsMapSettings, QgsProject, QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor


def render(layer, view, labels=False):
    settings = QgsMapSettings(view)
    settings.setLayers([layer])
    settings.setOutputSize(QSize(400, 400))
    settings.setOutputDpi(192)
    settings.setBackgroundColor(QColor("white"))
    settings.setFlag(QgsMapSettings.Antialiasing, False)
    settings.setFlag(QgsMapSettings.DrawLabeling, labels)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job


def colours(layer, view):
    image = render(layer, view).renderedImage()
    pixels = memoryview(image.constBits().asstring(image.sizeInBytes())).cast("I")
    drawn = Counter(pixels)
    del drawn[0xFFFFFFFF]
    # QGIS smooths the rim of a marker whatever the settings say, which leaves a few pixels of many shades.
    least = sum(drawn.values()) / 10 if layer.geometryType() == 0 else 0
    return sorted(f"#{pixel & 0xFFFFFF:06x}" for pixel, count in drawn.items() if count > least)


def colours_by_stored_colour(layer, view):
    """Draws the features that share a value of the colour column on their own."""
    column = next(name for name in layer.fields().names() if name in ("stroke", "marker-color", "fill"))
    drawn = {}
    for colour in {feature[column] for feature in layer.getFeatures()}:
        part = layer.materialize(QgsFeatureRequest().setFilterExpression(f"\"{column}\" = '{colour}'"))
        part.setRenderer(layer.renderer().clone())
        drawn[colour] = colours(part, view)
    return drawn


def describe(layer, view):
    if not layer.isValid():
        return {"name": layer.name(), "valid": False}
    labels = render(layer, view, labels=True).takeLabelingResults()
    return {
        "name": layer.name(),
        "valid": True,
        "source": layer.source(),
        "crs": layer.crs().authid(),
        "count": sum(1 for _ in layer.getFeatures()),
        "aliases": layer.attributeAliases(),
        "legend": {item.label(): item.symbol().color().name() for item in layer.renderer().legendSymbolItems()},
        "inView": view.extent().contains(view.layerExtentToOutputExtent(layer, layer.extent())),
        "labels": sorted(label.labelText for label in labels.labelsWithinRect(view.extent())) if labels else [],
        "drawn": colours_by_stored_colour(layer, view),
    }


def main(folder):
    canvas = QgsMapCanvas()
    canvas.setObjectName("theMapCanvas")
    canvas.freeze()
    project = QgsProject.instance()
    project.read(str(folder / "map.qgs"))
    canvas.setDestinationCrs(project.crs())  # The application does this for its main canvas.
    view = canvas.mapSettings()
    # Drawing a background would ask a public server for its tiles.
    tree = [node for node in project.layerTreeRoot().findLayers() if node.layer().providerType() == "ogr"]
    files = sorted(folder.glob("*.geojson"))
    print(json.dumps({
        "crs": project.crs().authid(),
        "visible": [node.name() for node in tree if node.isVisible()],
        "project": [describe(node.layer(), view) for node in tree],
        "geojson": [describe(QgsVectorLayer(str(path), path.stem), view) for path in files],
        "geopackage": [
            describe(QgsVectorLayer(f"{folder}/results.gpkg|layername={path.stem}", path.stem), view) for path in files
        ],
    }))
    project.clear()


application = QgsApplication([], True)
application.initQgis()
main(Path(sys.argv[1]))
