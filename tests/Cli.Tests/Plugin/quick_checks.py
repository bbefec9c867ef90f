"""The least that must work. It is quick enough for every run of the tests."""
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings

from harness import WEST_TO_EAST, Checks, Feedback, feature, opened, rows, selected, square


class QuickChecks(Checks):
    def test_a_second_run_into_a_folder_renews_the_map(self):
        roads = opened(self.roads)
        inputs = {"PLACES": selected(opened(self.places)), "PAIRS": self.pairs, "OUTPUT": str(self.folder / "out")}
        self.use("run", ROADS=roads, **inputs)
        first = self.results()
        self.assertAlmostEqual(WEST_TO_EAST, next(first["All pairs"].getFeatures())["reliability"])

        roads.setSubsetString("name <> '北線'")
        results = self.use("run", ROADS=roads, **inputs)
        self.assertAlmostEqual(0.45, float(rows(results["OUTPUT"], "od.csv")[0]["reliability"]))
        self.assertEqual(list(first.items()), list(self.results().items()))
        self.assertAlmostEqual(0.45, next(first["All pairs"].getFeatures())["reliability"])
        self.assertEqual(2, first["Roads: importance"].featureCount())

    def test_filters_and_minor_roads_reach_the_program(self):
        zones = self.write("zones.geojson", [
            feature("Polygon", square(at), wet=wet) for at, wet in [([130.005, 33.0], 1), ([130.015, 33.0], 0)]])
        feedback = Feedback()
        results = self.use(
            "disaster", feedback, ROADS=self.roads, HAZARD=[zones], HAZARD_FILTER="wet=1", PLACES=self.places,
            PLACE_FILTER="name=中町", FACILITIES=self.places, FACILITY_FILTER="name=西町", MINOR_ROADS=1, LOAD=False)
        self.assertEqual([0.4], [round(float(row["reliability"]), 6) for row in rows(results["OUTPUT"], "od.csv")])
        self.assertIn("minor road", " ".join(feedback.warnings))

    def test_every_field_has_help(self):
        algorithms = QgsApplication.processingRegistry().providerById("roadrel").algorithms()
        self.assertEqual(10, len(algorithms))
        for algorithm in algorithms:
            labels = [parameter.description() for parameter in algorithm.parameterDefinitions()]
            self.assertEqual(len(algorithm.fields), len(set(labels)), algorithm.id())
            for parameter in algorithm.parameterDefinitions():
                self.assertIn(parameter.help()[:10], parameter.toolTip())
                self.assertGreater(len(parameter.help()), 10, parameter.name())

    def test_a_missing_program_is_answered_with_how_to_install_it(self):
        QgsSettings().setValue("Processing/Configuration/ROADREL_PROGRAM", str(self.folder / "nowhere"))
        with self.assertRaisesRegex(QgsProcessingException, "not found at .*nowhere.*dotnet tool install"):
            self.use("inspect", ROADS=self.roads)
