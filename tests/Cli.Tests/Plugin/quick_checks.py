"""The least that must work. It is quick enough for every run of the tests."""
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings

from harness import WEST_TO_EAST, Checks, opened, rows, selected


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
