"""The plugin gives what the command gives on the same files, whether it passes a layer's own file or a copy."""
import json
import zipfile
from pathlib import Path

from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeature, QgsFeatureRequest, QgsField, QgsGeometry, QgsProcessingException,
    QgsRasterLayer, QgsRasterRange,
)
from qgis.PyQt.QtCore import QVariant

from harness import (
    EAST, MIDDLE, NORTH, ROADS, WEST, WEST_TO_EAST, Checks, opened, opened_points, project, rows, selected,
)

gdal.UseExceptions()


def figures(folder):
    pairs = [(row["origin"], row["destination"], round(float(row["reliability"]), 6)) for row in rows(folder, "od.csv")]
    return pairs, sorted((row["name"], round(float(row["reliability"]), 6)) for row in rows(folder, "links.csv"))


def files_read(folder):
    options = json.loads((Path(folder) / "summary.json").read_text(encoding="utf-8"))["options"]
    return [*options["roads"], options["places"]]


class FormatChecks(Checks):
    def convert(self, source, name, options=""):
        gdal.VectorTranslate(str(self.folder / name), source, options=options)
        return self.folder / name

    def run_on(self, roads, places=None, **more):
        places = self.places if places is None else places
        return self.use("run", ROADS=roads, PLACES=places, PAIRS=self.pairs, LOAD=False, **more)["OUTPUT"]

    def agree(self, roads_file, places_file, roads=None, places=None, pair=("2", "3"), more=()):
        """Both ways give the command's figures, and those are the right ones."""
        self.write("pairs.csv", f"origin,destination\n{','.join(pair)}\n")
        files = ["--roads", roads_file, "--places", places_file, "--pairs", self.pairs]
        expected = figures(self.command("run", *files, *more))
        self.assertEqual(([(*pair, WEST_TO_EAST)], sorted(road[:2] for road in ROADS)), expected)
        roads, places = roads or opened(roads_file), places or opened(places_file)
        whole, copied = self.run_on(roads, places), self.run_on(selected(roads), selected(places))
        self.assertEqual((expected, expected), (figures(whole), figures(copied)))
        return files_read(whole)

    def test_a_shapefile_in_shift_jis_with_a_shortened_field_and_places_with_keys(self):
        roads = self.convert(self.roads, "roads.shp", "-t_srs EPSG:6670 -lco ENCODING=CP932")
        roads.with_suffix(".cpg").unlink()
        self.assertEqual(
            ["roads.shp", "places.gpkg"], self.agree(roads, self.convert(self.places, "places.gpkg", "-preserve_fid")))

    def test_a_zip_and_geojson_with_ids(self):
        self.convert(self.roads, "roads.shp", "-lco ENCODING=UTF-8")
        with zipfile.ZipFile(self.folder / "roads.zip", "w") as archive:
            for suffix in "shp", "shx", "dbf", "prj", "cpg":
                archive.write(self.folder / f"roads.{suffix}", f"roads.{suffix}")
        layer = opened(f"/vsizip/{self.folder}/roads.zip/roads.shp")
        self.assertEqual(["roads.zip", "places.geojson"], self.agree(self.folder / "roads.zip", self.places, layer))

    def test_flatgeobuf_and_a_table_whose_ids_have_leading_zeros(self):
        places = self.write("places.csv", "id,lon,lat\n01,130,33\n02,130.02,33\n1.10,130.01,33\n")
        layer = opened_points(places)
        read = self.agree(self.convert(self.roads, "roads.fgb"), places, places=layer, pair=("01", "02"))
        self.assertEqual(["roads.fgb", "places.csv"], read)

    def test_a_table_with_wkt_and_one_without_shapes(self):
        places = self.write("places.csv", "id,lon,lat\n2,130,33\n3,130.02,33\n4,130.01,33\n")
        roads = self.convert(self.roads, "roads.csv", "-lco GEOMETRY=AS_WKT")
        self.assertEqual(["roads.csv", "places.csv"], self.agree(roads, places))

    def test_the_chosen_layers_of_a_geopackage_that_holds_others(self):
        both = self.convert(self.roads, "all.gpkg", "-nln rivers -where \"reliability < 0.6\"")
        self.convert(self.roads, "all.gpkg", "-update -nln roads")
        self.convert(self.places, "all.gpkg", "-update -nln places -preserve_fid")
        layers = [opened(f"{both}|layername={name}") for name in ("roads", "places")]
        self.agree(both, both, *layers, more=["--layer", "roads"])

    def test_openstreetmap(self):
        points = [WEST, MIDDLE, EAST, NORTH]
        nodes = "".join(f'<node id="{key}" lon="{at[0]}" lat="{at[1]}"/>\n' for key, at in enumerate(points, 1))
        ways = "".join(
            f'<way id="{key}">' + "".join(f'<nd ref="{points.index(at) + 1}"/>' for at in line)
            + f'<tag k="highway" v="{kind}"/><tag k="name" v="{name}"/><tag k="reliability" v="{chance}"/></way>\n'
            for key, (kind, name, chance, line) in enumerate(
                [*(("primary", *road) for road in ROADS), ("footway", "path", 1, [MIDDLE, NORTH])], 1))
        roads = self.write("roads.osm", f'<?xml version="1.0"?>\n<osm version="0.6">\n{nodes}{ways}</osm>\n')
        self.assertEqual("roads.osm", self.agree(roads, self.places, opened(f"{roads}|layername=lines"))[0])

    def test_a_link_table_by_its_path_and_filtered(self):
        links = self.write("links.csv", "from,to,name,reliability\n2,4,髙橋線,0.9\n4,3,東線,0.5\n2,3,北線,0.8\n")
        self.assertAlmostEqual(WEST_TO_EAST, figures(self.use("run", ROADS=links, PAIRS=self.pairs)["OUTPUT"])[0][0][2])
        layer = opened(links)
        layer.setSubsetString("name <> '東線'")
        self.assertAlmostEqual(0.8, figures(self.use("run", ROADS=layer, PAIRS=self.pairs)["OUTPUT"])[0][0][2])

    def test_unsaved_edits_a_computed_field_and_a_system_set_by_hand(self):
        path = self.convert(self.roads, "roads.shp", "-t_srs EPSG:6670 -lco ENCODING=CP932")
        for suffix in ".prj", ".cpg":
            path.with_suffix(suffix).unlink()
        roads = opened(path)
        roads.setCrs(QgsCoordinateReferenceSystem("EPSG:6670"))
        roads.addExpressionField("reliabilit / 2", QgsField("half", QVariant.Double))
        roads.startEditing()
        self.addCleanup(roads.rollBack)
        roads.changeAttributeValue(1, roads.fields().indexOf("name"), "新線")
        roads.changeAttributeValue(1, roads.fields().indexOf("reliabilit"), 0.2)
        roads.deleteFeature(2)
        self.assertEqual(
            ([("2", "3", 0.045)], [("新線", 0.1), ("髙橋線", 0.45)]), figures(self.run_on(roads, RELIABILITY_FIELD="half")))

    def test_several_road_layers_of_which_one_is_in_memory(self):
        bypass = opened(self.roads).materialize(QgsFeatureRequest().setLimit(0))
        road = QgsFeature(bypass.fields())
        road.setAttributes(["南線", 0.5, None])
        road.setGeometry(QgsGeometry.fromWkt("LINESTRING (130 33, 130.01 32.99, 130.02 33)"))
        bypass.dataProvider().addFeature(road)
        for folder in self.run_on(self.roads, MORE_ROADS=[bypass]), self.run_on([self.roads, bypass]):
            self.assertAlmostEqual(1 - (1 - WEST_TO_EAST) / 2, figures(folder)[0][0][2])

    def test_an_empty_selection_is_not_taken_for_everything(self):
        with self.assertRaisesRegex(QgsProcessingException, "No feature of “roads” is left"):
            self.run_on(selected(opened(self.roads), "FALSE"))

    def test_a_raster_as_its_own_file_and_as_a_copy(self):
        # One metre of water on the eastern road, and 99, which stands for no data, on the western one.
        depth = gdal.GetDriverByName("GTiff").Create(str(self.folder / "depth.tif"), 8, 8, 1, gdal.GDT_Byte)
        depth.SetGeoTransform([129.99, 0.004, 0, 33.017, 0, -0.004])
        depth.SetProjection(osr.GetUserInputAsWKT("EPSG:4326"))
        depth.GetRasterBand(1).WriteRaster(3, 4, 4, 1, bytes([99, 0, 0, 1]))
        del depth
        layer = project.addMapLayer(QgsRasterLayer(str(self.folder / "depth.tif"), "depth"))
        inputs = {"ROADS": self.roads, "PLACES": self.places, "HAZARD": [layer], "FRAGILITY": "flood", "LOAD": False}
        expected = figures(self.command(
            "run", "--roads", self.roads, "--places", self.places, "--hazard", layer.source(), "--fragility", "flood"))
        self.assertEqual([("北線", 0.8), ("東線", 0), ("髙橋線", 0)], expected[1])
        self.assertEqual(expected, figures(self.use("disaster", **inputs)["OUTPUT"]))
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(99, 99)])
        self.assertEqual([("北線", 0.8), ("東線", 0), ("髙橋線", 0.9)], figures(self.use("disaster", **inputs)["OUTPUT"])[1])

    def test_a_copy_of_a_raster_keeps_its_unit_and_its_scale(self):
        # 20 cm on the eastern road and 40 cm on the western one, stored as halves.
        depth = gdal.GetDriverByName("GTiff").Create(str(self.folder / "cm.tif"), 8, 8, 1, gdal.GDT_Byte)
        depth.SetGeoTransform([129.99, 0.004, 0, 33.017, 0, -0.004])
        depth.SetProjection(osr.GetUserInputAsWKT("EPSG:4326"))
        depth.GetRasterBand(1).WriteRaster(3, 4, 4, 1, bytes([80, 0, 0, 40]))
        depth.GetRasterBand(1).SetUnitType("cm")
        depth.GetRasterBand(1).SetScale(0.5)
        del depth
        layer = project.addMapLayer(QgsRasterLayer(str(self.folder / "cm.tif"), "cm"))
        inputs = {"ROADS": self.roads, "PLACES": self.places, "HAZARD": [layer], "FRAGILITY": "flood", "LOAD": False}
        expected = figures(self.use("disaster", **inputs)["OUTPUT"])[1]
        self.assertEqual(["髙橋線"], [name for name, reliability in expected if reliability == 0])
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(255, 255)])
        self.assertEqual(expected, figures(self.use("disaster", **inputs)["OUTPUT"])[1])
