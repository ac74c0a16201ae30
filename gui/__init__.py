"""What desktop QGIS shows beside the dialogs. qgis_process never imports it."""
