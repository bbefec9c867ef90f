"""Writes a flood of 20,000 x 20,000 cells of 5 m in plane zone II: hazard_rasters.py PATH OPTION..."""
import sys

from osgeo import gdal, osr
import numpy

gdal.UseExceptions()
SIDE, ROWS = 20000, 256
raster = gdal.GetDriverByName("GTiff").Create(
    sys.argv[1], SIDE, SIDE, 1, gdal.GDT_Float32, sys.argv[2:] + ["NUM_THREADS=2"])
system = osr.SpatialReference()
system.ImportFromEPSG(6670)
raster.SetSpatialRef(system)
raster.SetGeoTransform((-100000, 5, 0, 100000, 0, -5))
raster.GetRasterBand(1).SetNoDataValue(-9999)
across = numpy.sin(numpy.arange(SIDE, dtype=numpy.float32) / 90)
noise = numpy.random.RandomState(1).uniform(0, 0.1, (ROWS, SIDE)).astype(numpy.float32)
for top in range(0, SIDE, ROWS):
    down = numpy.cos(numpy.arange(top, min(top + ROWS, SIDE), dtype=numpy.float32) / 70)
    depth = numpy.round(3 * numpy.outer(down, across) + noise[:len(down)], 2)
    raster.GetRasterBand(1).WriteArray(numpy.where(depth > 0, depth, -9999), 0, top)
raster = None
