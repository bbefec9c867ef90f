"""Writes rasters of many kinds, and prints for each what GDAL reads at some positions: name|lon lat value|..."""
import os
import random
import sys

from osgeo import gdal, osr
import numpy

gdal.UseExceptions()
os.chdir(sys.argv[1])
random.seed(1)
WIDTH, HEIGHT = 53, 37
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"


def system(text):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(text)
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


def write(name, kind="Float32", options="", crs="EPSG:4326", nodata=None, bands=1, top=100, turn=0, change=None):
    raster = gdal.GetDriverByName("GTiff").Create(
        name + ".tif", WIDTH, HEIGHT, bands, gdal.GetDataTypeByName(kind), options.split())
    srs = system(crs)
    x, y, _ = osr.CoordinateTransformation(system("EPSG:4326"), srs).TransformPoint(130.4, 33.6)
    size = 0.001 if srs.IsGeographic() else 100
    raster.SetGeoTransform((x, size, turn * size, y, turn * size, -size))
    raster.SetSpatialRef(srs)
    for index in range(1, bands + 1):
        values = numpy.random.RandomState(index).uniform(0 if kind[0] in "BU" else -top, top, (HEIGHT, WIDTH))
        if nodata is not None:
            values[:20, :] = nodata
            raster.GetRasterBand(index).SetNoDataValue(nodata)
        raster.GetRasterBand(index).WriteArray(values)
    if change:
        change(raster)
    raster = None
    report(name, srs)


def report(name, srs):
    raster = gdal.Open(name + ".tif")
    band = raster.GetRasterBand(2 if name.startswith("second") else 1)
    values = band.ReadAsArray().astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    values[band.GetMaskBand().ReadAsArray() == 0] = numpy.nan
    move = osr.CoordinateTransformation(srs, system("EPSG:4326"))
    cells = [(0, 0), (WIDTH - 1, HEIGHT - 1)] + [(random.randrange(WIDTH), random.randrange(HEIGHT)) for _ in range(60)]
    spots = [gdal.ApplyGeoTransform(raster.GetGeoTransform(),
                                    c + random.uniform(0.1, 0.9), r + random.uniform(0.1, 0.9))
             for c, r in cells]
    print(name, *("%r %r %r" % (*move.TransformPoint(*spot)[:2], float(values[r, c]))
                  for spot, (c, r) in zip(spots, cells)), sep="|")


def masked(internal):
    def change(raster):
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", internal)
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
        raster.GetRasterBand(1).GetMaskBand().WriteArray(
            255 * numpy.random.RandomState(0).randint(0, 2, (HEIGHT, WIDTH)))
        raster.BuildOverviews("NEAREST", [2])
    return change


def scaled(raster):
    raster.GetRasterBand(1).SetScale(0.01)
    raster.GetRasterBand(1).SetOffset(2)


available = gdal.GetDriverByName("GTiff").GetMetadataItem("DMD_CREATIONOPTIONLIST")
for kind in "Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Float32 Float64".split():
    for packing in "NONE PACKBITS LZW DEFLATE ZSTD".split():
        predictors = [1] if packing in ("NONE", "PACKBITS") else [1, 2, 3] if kind[0] == "F" else [1, 2]
        for predictor in predictors if packing in available and gdal.GetDataTypeByName(kind) else []:
            for index, layout in enumerate(["BLOCKYSIZE=5", TILES + " BIGTIFF=YES", "ENDIANNESS=BIG"]):
                # Big-endian floats with predictor 3 are refused.
                if (predictor, index) != (3, 2):
                    write(f"{kind}-{packing}-{predictor}-{index}", kind,
                          f"COMPRESS={packing} PREDICTOR={predictor} {layout}",
                          top=250 if kind == "Byte" else 30000)
for packing in "LZW", "DEFLATE":
    for interleave in "PIXEL", "BAND":
        write(f"second-{packing}-{interleave}", "Int16",
              f"COMPRESS={packing} PREDICTOR=2 INTERLEAVE={interleave} BLOCKYSIZE=5", bands=3)
        write(f"second-real-{packing}-{interleave}",
              options=f"COMPRESS={packing} PREDICTOR=3 INTERLEAVE={interleave} {TILES}", bands=2)
    write(f"sparse-{packing}", options=f"COMPRESS={packing} SPARSE_OK=YES {TILES}", nodata=-1)
write("one-strip", "Float64", f"BLOCKYSIZE={HEIGHT}")
write("sparse-strips", options="SPARSE_OK=YES BLOCKYSIZE=5", nodata=0)
for bits, kind in (1, "Byte"), (4, "Byte"), (12, "UInt16"), (16, "Float32"):
    write(f"bits-{bits}", kind, f"NBITS={bits}", top=min(2 ** bits - 1, 1000))
for index, nodata in enumerate([-9999, float("nan"), -3.4028234663852886e38, 0.1]):
    write(f"nodata-{index}", nodata=nodata)
write("nodata-byte", "Byte", nodata=255)
write("alpha", "Byte", "ALPHA=YES", bands=2, top=1)
write("mask-inside", change=masked("YES"))
write("mask-beside", change=masked("NO"))
write("scaled", "Int16", nodata=-32768, change=scaled)
write("notes-beside", "Int16", "PROFILE=BASELINE", "EPSG:6670", nodata=7, change=scaled)
write("point", change=lambda raster: raster.SetMetadataItem("AREA_OR_POINT", "Point"))
write("turned", crs="EPSG:6670", turn=0.3)
write("esri", options="GEOTIFF_KEYS_FLAVOR=ESRI_PE", crs="EPSG:3857")
for code in 6668, 4612, 4301, 6670, 2444, 30162, 32652, 3857, 6677:
    write(f"epsg-{code}", crs=f"EPSG:{code}")
for index, text in enumerate([
        "tmerc +lat_0=33 +lon_0=131 +k=0.9999 +ellps=GRS80", "utm +zone=52 +datum=WGS84 +units=us-ft",
        "longlat +ellps=GRS80",
        "tmerc +lat_0=33 +lon_0=131 +x_0=1000 +ellps=bessel +towgs84=-146.414,507.337,680.507 +units=ft",
        "lcc +lat_1=30 +lat_2=40 +lat_0=35 +lon_0=135 +x_0=5000 +datum=WGS84",
        "aea +lat_1=30 +lat_2=40 +lat_0=35 +lon_0=135 +datum=WGS84",
        "merc +lat_ts=30 +lon_0=135 +datum=WGS84"]):
    write(f"own-{index}", crs="+proj=" + text)
write("world", options="PROFILE=BASELINE TFW=YES")
os.remove("world.tif.aux.xml")
gdal.Translate("cog.tif", "mask-inside.tif", format="COG")
report("cog", system("EPSG:4326"))
for name, options in ("JPEG", "COMPRESS=JPEG"), ("LERC", "COMPRESS=LERC"), ("LZMA", "COMPRESS=LZMA"), ("picture", ""):
    if name == "picture" or name in available:
        gdal.Translate(f"refused-{name}.tif", "nodata-byte.tif", creationOptions=options.split(),
                       bandList=[1] if options else [1, 1, 1])
gdal.Translate("refused-complex.tif", "nodata-byte.tif", outputType=gdal.GDT_CFloat32)
gdal.Translate("refused-EPSG.tif", "epsg-6670.tif", outputSRS="EPSG:27700")
