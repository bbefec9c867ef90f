"""For each EPSG code given, prints a line of JSON: GDAL's spellings of it and its positions for a grid of points."""
import json
import sys

from osgeo import osr

osr.UseExceptions()


def system(code):
    found = osr.SpatialReference()
    found.ImportFromEPSG(code)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


def spellings(crs):
    texts = [crs.ExportToWkt(["FORMAT=" + name]) for name in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2015")]
    texts.append(crs.ExportToWkt(["FORMAT=WKT2_2019", "MULTILINE=YES"]))
    bound = crs.Clone()
    if crs.GetAttrValue("DATUM") == "Tokyo":
        bound.SetTOWGS84(-146.414, 507.337, 680.507)
        texts += [bound.ExportToWkt(["FORMAT=" + name]) for name in ("WKT1_GDAL", "WKT2_2019")]
    return texts


for argument in sys.argv[1:]:
    code, *box = argument.split(",")
    crs = system(int(code))
    area = crs.GetAreaOfUse()
    west, south, east, north = map(float, box) if box else (
        area.west_lon_degree, area.south_lat_degree, area.east_lon_degree, area.north_lat_degree)
    grid = [(west + (east - west) * x, south + (north - south) * y) for x in (0.1, 0.5, 0.9) for y in (0.1, 0.5, 0.9)]
    stored = osr.CoordinateTransformation(system(4326), crs).TransformPoints(grid)
    points = [[*a[:2], *b] for a, b in zip(stored, grid)]
    print(json.dumps({"Code": int(code), "Spellings": spellings(crs), "Points": points}))
