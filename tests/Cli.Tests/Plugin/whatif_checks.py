"""Closing roads by pointing at them."""
from pathlib import Path

from qgis.core import QgsProcessingException

from harness import WEST_TO_EAST, Checks, Feedback, feature, opened, rows, square


class WhatIfChecks(Checks):
    def what_if(self, feedback=None, **more):
        """The names of the closed roads, and the pair's reliability after."""
        results = self.use("whatif", feedback, PLACES=self.places, PAIRS=self.pairs, **{"ROADS": self.roads, **more})
        [pair] = rows(Path(results["REPORT"]).parent, "od-changes.csv")
        self.assertAlmostEqual(WEST_TO_EAST, float(pair["reliability_old"]))
        roads = self.results(visible=True)["Roads that changed"].getFeatures()
        closed = sorted(road["name"] for road in roads if road["change"] == "closed")
        return closed, round(float(pair["reliability_new"]), 6)

    def test_the_selected_roads_are_closed(self):
        roads = opened(self.roads)
        with self.assertRaisesRegex(QgsProcessingException, "Nothing is closed"):
            self.what_if(ROADS=roads, CLOSING=roads)
        roads.selectByExpression("name = '北線'")
        self.assertEqual((["北線"], 0.45), self.what_if(ROADS=roads))

    def test_a_drawn_area_closes_what_it_touches_and_compare_repeats_it(self):
        area = "14473100,14473300,3895200,3895400 [EPSG:3857]"
        self.assertEqual((["東線"], 0.8), self.what_if(AREA=area, OUTPUT=str(self.folder)))
        results = self.use("compare", OLD=str(self.folder / "before"), NEW=str(self.folder / "after"))
        self.assertEqual(*(rows(folder, "od-changes.csv") for folder in (self.folder / "changes", results["OUTPUT"])))

    def test_a_polygon_that_meets_no_road_is_named(self):
        areas = [feature("Polygon", square(centre)) for centre in ([130.01, 33.01], [130.01, 33.004])]
        feedback = Feedback()
        self.assertEqual((["北線"], 0.45), self.what_if(feedback, CLOSING=opened(self.write("areas.geojson", areas))))
        self.assertIn("closures that match no road, and so close nothing: 1.", " ".join(feedback.warnings))
