"""What the algorithms share. `raster` needs GDAL alone; the rest need QGIS."""
