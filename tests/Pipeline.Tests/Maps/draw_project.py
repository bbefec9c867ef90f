"""Draws a project as QGIS would, after checking the layers that the further arguments name, and prints what shows."""
import json
import sys

from qgis.core import (
    QgsApplication, QgsExpression, QgsExpressionContext, QgsExpressionContextUtils, QgsMapRendererSequentialJob,
    QgsMapSettings, QgsProject,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QFont


def main(path, *checked):
    canvas = QgsMapCanvas()
    canvas.setObjectName("theMapCanvas")
    canvas.freeze()
    project = QgsProject.instance()
    project.read(path)
    canvas.setDestinationCrs(project.crs())
    tree = project.layerTreeRoot()
    for name in checked:
        tree.findLayer(project.mapLayersByName(name)[0].id()).setItemVisibilityChecked(True)
    settings = QgsMapSettings(canvas.mapSettings())
    settings.setLayers(tree.checkedLayers())
    settings.setOutputSize(QSize(600, 600))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    labels = job.takeLabelingResults()
    scope = QgsExpressionContext()
    scope.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    print(json.dumps({
        "labels": sorted(label.labelText for label in labels.labelsWithinRect(settings.visibleExtent())),
        "copyright": QgsExpression.replaceExpressionText(project.readEntry("CopyrightLabel", "/Label")[0], scope),
        "attribution": tree.checkedLayers()[0].attribution(),
        "middle": job.renderedImage().pixelColor(300, 300).name(),
        "normal": all(layer.labeling().settings().format().font().weight() == QFont().weight()
                      for layer in tree.checkedLayers() if getattr(layer, "labeling", lambda: None)()),
        "corner": job.renderedImage().pixelColor(3, 3).name(),
    }))
    project.clear()


application = QgsApplication([], True)
application.initQgis()
main(*sys.argv[1:])
