"""Starts headless QGIS with the installed plugin. The checks run in a scratch folder, as python -m unittest NAME."""
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import qgis.utils
from qgis.core import (
    QgsApplication, QgsProcessingContext, QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsProject,
    QgsSettings, QgsVectorLayer,
)

SAMPLE = Path(__file__).parents[3] / "sample-data" / "invented"
application = QgsApplication([], True)
application.initQgis()
sys.path += [QgsApplication.pkgDataPath() + "/python/plugins", os.environ["QGIS_PLUGINPATH"]]
import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402
from processing.gui.Postprocessing import handleAlgorithmResults  # noqa: E402

Processing.initialize()
qgis.utils.plugin_paths = [os.environ["QGIS_PLUGINPATH"]]
qgis.utils.updateAvailablePlugins()
assert qgis.utils.loadPlugin("roadrel") and qgis.utils.startProcessingPlugin("roadrel")
project = QgsProject.instance()

# Two roads in series from west to east, and one beside them.
WEST, MIDDLE, EAST, NORTH = [130.0, 33.0], [130.01, 33.0], [130.02, 33.0], [130.01, 33.01]
ROADS = [("髙橋線", 0.9, [WEST, MIDDLE]), ("東線", 0.5, [MIDDLE, EAST]), ("北線", 0.8, [WEST, NORTH, EAST])]
WEST_TO_EAST = 1 - (1 - 0.9 * 0.5) * (1 - 0.8)


def rows(folder, name):
    with open(Path(folder) / name, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def feature(kind, coordinates, key=None, **properties):
    shape = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", **({} if key is None else {"id": key}), "properties": properties, "geometry": shape}


def square(centre, half=0.001):
    return [[[centre[0] + x * half, centre[1] + y * half] for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]]


def opened(source, provider="ogr"):
    layer = QgsVectorLayer(str(source), Path(str(source).split("?")[0]).stem, provider)
    assert layer.isValid(), source
    return project.addMapLayer(layer)


def opened_points(path):
    return opened(f"{Path(path).as_uri()}?xField=lon&yField=lat&crs=EPSG:4326", "delimitedtext")


def selected(layer, expression="TRUE"):
    layer.selectByExpression(expression)
    return QgsProcessingFeatureSourceDefinition(layer.id(), True)


class Feedback(QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.stages, self.warnings, self.cancel_at = [], [], cancel_at

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, _is_fatal=False):
        print(text)

    def setProgressText(self, text):
        self.stages.append(text)
        if text == self.cancel_at:
            self.cancel()


class Checks(unittest.TestCase):
    def setUp(self):
        QgsSettings().clear()
        self.addCleanup(project.clear)
        self.folder = Path(tempfile.mkdtemp(prefix="道路 "))
        self.roads = self.write("roads.geojson", [
            feature("LineString", line, name=name, reliability=chance, congestion=0.9) for name, chance, line in ROADS])
        self.places = self.write("places.geojson", [
            feature("Point", at, key, name=name, people=people)
            for key, name, people, at in [(2, "西町", 100, WEST), (3, "東町", 30, EAST), (4, "中町", 5, MIDDLE)]])
        self.pairs = self.write("pairs.csv", "origin,destination\n2,3\n")

    def write(self, name, content):
        text = content if isinstance(content, str) else json.dumps({"type": "FeatureCollection", "features": content})
        (self.folder / name).write_text(text, encoding="utf-8")
        return str(self.folder / name)

    def use(self, name, feedback=None, **parameters):
        """Runs an algorithm, then loads its layers as the toolbox does."""
        context, feedback = QgsProcessingContext(), feedback or Feedback()
        context.setProject(project)
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"roadrel:{name}")
        parameters = {"OUTPUT": "TEMPORARY_OUTPUT", **parameters}
        results = processing.run(algorithm, parameters, None, feedback, context, is_child_algorithm=True)
        handleAlgorithmResults(algorithm, context, feedback)
        return results

    def command(self, *arguments):
        out = tempfile.mkdtemp()
        subprocess.run([shutil.which("roadrel"), *map(str, arguments), "--out", out], check=True, capture_output=True)
        return out

    def results(self, visible=False):
        """The layers of the newest result by their names, from the top down."""
        nodes = [node for group in project.layerTreeRoot().findGroups()[:1] for node in group.findLayers()]
        for layer in (node.layer() for node in nodes):
            self.assertTrue(layer.isValid() and layer.providerType() == "ogr", layer.name())
            self.assertEqual("RuleRenderer", layer.renderer().type(), layer.name())
        return {node.name(): node.layer() for node in nodes if node.isVisible() or not visible}
