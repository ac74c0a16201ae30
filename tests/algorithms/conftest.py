from qgis_fixtures import county, labelled, plan, processing  # noqa: F401
