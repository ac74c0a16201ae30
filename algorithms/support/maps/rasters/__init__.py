"""Reading and counting rasters in windows. GDAL alone, so that a cluster can do it."""
