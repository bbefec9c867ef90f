"""Uses the installed plugin in headless QGIS as a user would. Arguments: the sample's folder and a scratch folder."""
import csv
import sys
import unittest
from pathlib import Path

import qgis.utils
from qgis.core import (
    NULL, QgsApplication, QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProcessingContext, QgsProcessingException,
    QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm, QgsProcessingModelChildParameterSource, QgsProject, QgsSettings, QgsVectorLayer,
)

SAMPLE, SCRATCH = map(Path, sys.argv[1:3])
application = QgsApplication([], True)
application.initQgis()
sys.path += [QgsApplication.pkgDataPath() + "/python/plugins", str(SCRATCH / "plugins")]
import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402
from processing.gui.Postprocessing import handleAlgorithmResults  # noqa: E402

Processing.initialize()
qgis.utils.plugin_paths = [str(SCRATCH / "plugins")]
qgis.utils.updateAvailablePlugins()
assert qgis.utils.loadPlugin("roadrel") and qgis.utils.startProcessingPlugin("roadrel")


def rows(results, name):
    with open(Path(results["OUTPUT"]) / name, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


class Feedback(QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.stages, self.cancel_at = [], cancel_at

    def setProgressText(self, text):
        self.stages.append(text)
        if text == self.cancel_at:
            self.cancel()


class PluginChecks(unittest.TestCase):
    def setUp(self):
        QgsProject.instance().clear()
        QgsSettings().clear()
        self.roads = QgsVectorLayer(str(SAMPLE / "roads.shp"), "roads")
        self.places = QgsVectorLayer(
            f"{(SAMPLE / 'places.csv').as_uri()}?xField=lon&yField=lat&crs=EPSG:4326", "towns", "delimitedtext")
        self.inputs = {
            "ROADS": self.roads, "PLACES": self.places, "CENSUS": str(SAMPLE / "census.csv"),
            "MUNICIPALITIES": str(SAMPLE / "municipalities.geojson"), "OUTPUT": "TEMPORARY_OUTPUT",
            # What the dialog passes for inputs that were left empty.
            "PAIRS": NULL, "ONEWAY_FIELD": NULL, "SNAP": None, "CLOSE": "",
        }

    def use(self, name, feedback=None, **more):
        """Runs an algorithm, then loads its layers as the toolbox does."""
        context, feedback = QgsProcessingContext(), feedback or Feedback()
        context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"roadrel:{name}")
        results = processing.run(algorithm, {**self.inputs, **more}, None, feedback, context, is_child_algorithm=True)
        handleAlgorithmResults(algorithm, context, feedback, False)
        return results

    def loaded(self):
        layers = {layer.name(): layer for layer in QgsProject.instance().mapLayers().values()}
        for layer in layers.values():
            self.assertTrue(layer.isValid() and layer.featureCount() > 0, layer.name())
            self.assertEqual("RuleRenderer", layer.renderer().type(), layer.name())
        return sorted(layers)

    def test_run_gives_what_the_command_gives_from_a_memory_layer_in_another_system(self):
        plane = QgsCoordinateReferenceSystem("EPSG:6674")
        request = QgsFeatureRequest().setDestinationCrs(plane, QgsProject.instance().transformContext())
        feedback = Feedback()
        results = self.use("run", feedback, ROADS=self.roads.materialize(request))
        expected = rows({"OUTPUT": SCRATCH / "expected"}, "od.csv")
        self.assertEqual(66, len(expected))
        for theirs, ours in zip(expected, rows(results, "od.csv"), strict=True):
            self.assertEqual((theirs["origin"], theirs["demand"]), (ours["origin"], ours["demand"]))
            self.assertAlmostEqual(float(theirs["reliability"]), float(ours["reliability"]), delta=1e-4)
        self.assertEqual(["Places: mean reliability", "Roads: importance", "Roads: reliability"], self.loaded())
        self.assertIn("Computing reliability", feedback.stages)

    def test_only_selected_features_count(self):
        QgsProject.instance().addMapLayer(self.places)
        self.places.selectByExpression("weight >= 20")
        selected = QgsProcessingFeatureSourceDefinition(self.places.id(), True)
        results = self.use("run", PLACES=selected, LOAD=False)
        self.assertEqual(self.places.selectedFeatureCount(), len(rows(results, "places.csv")))
        self.assertLess(self.places.selectedFeatureCount(), 12)

    def test_every_other_algorithm(self):
        picked = {"FROM": "15060000,3784000 [EPSG:3857]", "TO": "135.41094,32.14793 [EPSG:4326]"}
        for name, more, layers in [
            ("inspect", {}, ["Network", "Problems"]),
            ("explain", picked, ["Cuts", "Places", "Routes"]),
            ("robustness", {}, []),
            ("assign", {"DEMAND_SCALE": 0.25}, ["Traffic"]),
            ("traveltime", {"THETA": "1.5,2", "EXTRA": "--samples 200 --demand-scale '0.25'"},
             ["Places: mean reliability", "Roads: reliability"]),
            ("invest", {"BUDGET": 3000, "COST_FIELD": "cost"}, ["Investment", "Places: reliability after"]),
        ]:
            with self.subTest(name):
                QgsProject.instance().clear()
                self.assertTrue(Path(self.use(name, **more)["REPORT"]).is_file())
                self.assertEqual(layers, self.loaded())

    def test_a_model_passes_a_layer_on(self):
        source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm("both")
        first, second = QgsProcessingModelChildAlgorithm("roadrel:run"), QgsProcessingModelChildAlgorithm("roadrel:run")
        first.setChildId("first")
        second.setChildId("second")
        for key, value in {"ROADS": str(SAMPLE / "roads.shp"), "SURVIVAL_PER_KM": 0.99}.items():
            first.addParameterSources(key, [source.fromStaticValue(value)])
        second.addParameterSources("ROADS", [source.fromChildOutput("first", "LINK_RELIABILITY_LAYER")])
        for child in first, second:
            model.addChildAlgorithm(child)
        children = processing.run(model, {})["CHILD_RESULTS"]
        self.assertEqual(*(len(rows(children[name], "links.csv")) for name in ("first", "second")))

    def test_cancelling_stops_the_program_and_writes_nothing(self):
        folder = SCRATCH / "cancelled"
        results = self.use(
            "run", Feedback(cancel_at="Computing reliability"), METHOD=2, EXTRA="--samples 1e11", OUTPUT=str(folder))
        self.assertEqual(({}, [], []), (results, self.loaded(), list(folder.glob("*.csv"))))

    def test_bad_input_is_told_in_plain_words_in_the_language_of_qgis(self):
        with self.assertRaisesRegex(QgsProcessingException, r"^roads \(roads\)\S+ feature 1: cost is .* from 0 to 1"):
            self.use("run", RELIABILITY_FIELD="cost")
        QgsSettings().setValue("locale/overrideFlag", True)
        QgsSettings().setValue("locale/userLocale", "ja_JP")
        with self.assertRaisesRegex(QgsProcessingException, "信頼度は 0 以上 1 以下"):
            self.use("run", RELIABILITY_FIELD="cost")

    def test_a_missing_program_is_answered_with_how_to_install_it(self):
        QgsSettings().setValue("Processing/Configuration/ROADREL_PROGRAM", str(SCRATCH / "nowhere"))
        with self.assertRaisesRegex(QgsProcessingException, "not found at .*nowhere.*dotnet tool install"):
            self.use("inspect")


outcome = unittest.main(argv=sys.argv[:1], exit=False).result
print(f"{outcome.testsRun} checks, {len(outcome.failures) + len(outcome.errors)} failed", flush=True)
QgsProject.instance().clear()
