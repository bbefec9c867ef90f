"""Each algorithm as a user meets it: its layers, its errors, in a model, and in the background."""
import json
import re
import subprocess
from pathlib import Path

from qgis.core import (
    NULL, QgsApplication, QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsProcessingAlgRunnerTask,
    QgsProcessingContext, QgsProcessingException, QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource, QgsSettings,
)
from qgis.PyQt.QtCore import QEventLoop

from harness import (
    SAMPLE, WEST_TO_EAST, Checks, Feedback, feature, opened, opened_points, processing, project, rows, selected, square,
)


class AlgorithmChecks(Checks):
    def sample(self):
        return {
            "ROADS": opened(SAMPLE / "roads.shp"), "CENSUS": str(SAMPLE / "census.csv"),
            "PLACES": opened_points(SAMPLE / "places.csv"),
            "MUNICIPALITIES": str(SAMPLE / "municipalities.geojson"),
            # What the dialog passes for inputs that were left empty.
            "PAIRS": NULL, "ONEWAY_FIELD": NULL, "SNAP": None, "CLOSE": "", "MORE_ROADS": [], "SHAPES": None,
        }

    def test_run_gives_what_the_command_gives_from_a_memory_layer_in_another_system(self):
        inputs, feedback = self.sample(), Feedback()
        system = QgsCoordinateReferenceSystem("EPSG:6674")
        plane = QgsFeatureRequest().setDestinationCrs(system, project.transformContext())
        results = self.use("run", feedback, **{**inputs, "ROADS": inputs["ROADS"].materialize(plane)})
        expected = rows(self.command(
            "run", "--roads", SAMPLE / "roads.shp", "--census", SAMPLE / "census.csv",
            "--municipalities", SAMPLE / "municipalities.geojson", "--places", SAMPLE / "places.csv"), "od.csv")
        self.assertEqual(66, len(expected))
        for theirs, ours in zip(expected, rows(results["OUTPUT"], "od.csv"), strict=True):
            self.assertEqual((theirs["origin"], theirs["demand"]), (ours["origin"], ours["demand"]))
            self.assertAlmostEqual(float(theirs["reliability"]), float(ours["reliability"]), delta=1e-4)
        shown = self.results(visible=True)
        self.assertEqual(["Roads: importance"], [name for name in shown if name.startswith("Roads")])
        self.assertEqual(("Places: mean reliability", True), (list(shown)[0], list(shown.values())[0].labelsEnabled()))
        self.assertIn("Computing reliability", feedback.stages)

    def test_every_other_algorithm(self):
        picked = {"FROM": "14471534,3895304 [EPSG:3857]", "TO": "130.02,33 [EPSG:4326]"}
        for name, more, outputs in [
            ("inspect", {}, ["NETWORK"]),
            ("explain", picked, ["PATHS", "CUTS", "PLACES"]),
            ("robustness", {}, []),
            ("assign", {"DEMAND_SCALE": 0.25, "SPEED": 40}, ["FLOWS"]),
            ("traveltime", {"THETA": "1.5,2", "EXTRA": "--samples 200 --speed '40'"}, ["LINK_RELIABILITY", "PLACES"]),
            ("invest", {"BUDGET": 1}, ["PLAN", "PLACES"]),
        ]:
            with self.subTest(name):
                project.clear()
                results = self.use(name, ROADS=self.roads, PLACES=self.places, **more)
                for key in "REPORT", *(f"{output}_LAYER" for output in outputs):
                    self.assertTrue(Path(results[key]).is_file())
                self.assertEqual(bool(outputs), bool(self.results(visible=True)))

    def test_every_field_is_an_option_of_its_command(self):
        commands = [each.command for each in QgsApplication.processingRegistry().providerById("roadrel").algorithms()]
        for verb in {command.verb for command in commands} - {"compare"}:
            known = re.findall(r"(?m)^ +--(\S+)", subprocess.check_output(["roadrel", verb, "--help-all"], text=True))
            flags = {option.flag for command in commands if command.verb == verb for option in command.options}
            self.assertEqual(set(), flags - {None, *known}, verb)

    def test_the_census_alone_is_drawn_along_shapes(self):
        inputs = self.sample()
        results = self.use("run", **{**inputs, "ROADS": None, "SHAPES": [inputs["ROADS"]], "TOLERANCE": 0.01})
        self.assertIn("traced", {row["shape"] for row in rows(results["OUTPUT"], "links.csv")})
        self.assertIn("Roads: importance", self.results())

    def test_a_disaster_counts_the_people_who_reach_no_facility(self):
        # The zone lies on the northern road. The east, with 30 people, then hangs on two roads in series.
        zones = opened(self.write("zones.geojson", [feature("Polygon", square([130.01, 33.01]))]))
        hospital = opened(self.write("hospital.geojson", [feature("Point", [130.0, 33.0], name="病院")]))
        results = self.use(
            "disaster", ROADS=self.roads, PLACES=selected(opened(self.places), "people > 5"), WEIGHT_FIELD="people",
            FACILITIES=hospital, HAZARD=[zones], HAZARD_PROBABILITY=0.5)
        summary = json.loads((Path(results["OUTPUT"]) / "summary.json").read_text(encoding="utf-8"))
        self.assertAlmostEqual(30 * (1 - 0.45) * (1 - 0.8 * 0.5), summary["expected_isolated"]["value"], delta=0.1)
        self.assertIn(2, [int(layer.geometryType()) for layer in self.results(visible=True).values()])

    def test_a_time_limit_leaves_the_detour_out(self):
        results = self.use("run", ROADS=self.roads, PLACES=self.places, PAIRS=self.pairs, WITHIN="1.2", LOAD=False)
        self.assertAlmostEqual(0.45, float(rows(results["OUTPUT"], "od.csv")[0]["reliability"]), delta=0.01)

    def test_a_model_passes_a_layer_on(self):
        source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm("both")
        first, second = QgsProcessingModelChildAlgorithm("roadrel:run"), QgsProcessingModelChildAlgorithm("roadrel:run")
        first.setChildId("first")
        second.setChildId("second")
        first.addParameterSources("ROADS", [source.fromStaticValue(self.roads)])
        second.addParameterSources("ROADS", [source.fromChildOutput("first", "LINK_RELIABILITY_LAYER")])
        for child in first, second:
            child.addParameterSources("PLACES", [source.fromStaticValue(self.places)])
            model.addChildAlgorithm(child)
        children = processing.run(model, {}, feedback=Feedback())["CHILD_RESULTS"]
        self.assertEqual(*(len(rows(children[name]["OUTPUT"], "links.csv")) for name in ("first", "second")))

    def test_a_run_in_the_background_renews_the_map_and_one_that_fails_leaves_it(self):
        inputs = {"ROADS": self.roads, "PLACES": self.places, "PAIRS": self.pairs, "OUTPUT": str(self.folder / "out")}
        self.use("run", **inputs)
        by_hand = opened(self.folder / "out" / "od.geojson")
        for more, expected in [({"CLOSE": "nothing"}, WEST_TO_EAST), ({"FILTER": "name=北線"}, 0.8)]:
            context, feedback, loop = QgsProcessingContext(), Feedback(), QEventLoop()
            context.setProject(project)
            algorithm = QgsApplication.processingRegistry().algorithmById("roadrel:run")
            task = QgsProcessingAlgRunnerTask(algorithm, {**inputs, **more}, context, feedback)
            task.executed.connect(loop.quit)
            QgsApplication.taskManager().addTask(task)
            loop.exec()
            for layer in by_hand, self.results()["All pairs"]:
                self.assertAlmostEqual(expected, next(layer.getFeatures())["reliability"])

    def test_cancelling_stops_the_program_and_writes_nothing(self):
        results = self.use(
            "run", Feedback(cancel_at="Computing reliability"), **self.sample(), METHOD=2, SAMPLES=1e11,
            OUTPUT=str(self.folder / "out"))
        self.assertEqual(({}, {}, []), (results, self.results(), list(self.folder.glob("out/*.csv"))))

    def test_errors_name_the_layer_and_the_field_in_the_language_of_qgis(self):
        with self.assertRaisesRegex(QgsProcessingException, r"^“roads”.* feature 1: cost is .* from 0 to 1"):
            self.use("run", ROADS=selected(opened(SAMPLE / "roads.shp")), RELIABILITY_FIELD="cost")
        with self.assertRaisesRegex(QgsProcessingException, "^“Ids of closed links” names the link x--y,"):
            self.use("run", ROADS=self.roads, PLACES=self.places, CLOSE="x--y")
        with self.assertRaisesRegex(QgsProcessingException, "^Fill “Hazards” or"):
            self.use("disaster", ROADS=self.roads)
        # This is all that "qgis --lang ja" does.
        self.addCleanup(QgsApplication.setTranslation, "")
        QgsApplication.setTranslation("ja")
        with self.assertRaisesRegex(QgsProcessingException, "^「.*」 ?のリンク x はありません"):
            self.use("run", ROADS=self.roads, PLACES=self.places, CLOSE="x")
        QgsApplication.setTranslation("")
        QgsSettings().setValue("locale/overrideFlag", True)
        QgsSettings().setValue("locale/userLocale", "ja_JP")
        with self.assertRaisesRegex(QgsProcessingException, "を指定してください"):
            self.use("run")
