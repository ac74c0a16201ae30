"""Ground: geometries, overlays and maps. `globe`, `workers` and `rasters` need no QGIS."""
