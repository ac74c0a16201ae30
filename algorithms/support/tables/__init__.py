"""Layers as columns, cells and text as people save them, and QGIS's versions."""
