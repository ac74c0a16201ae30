import gc

import checkout
import pytest
from qgis.core import QgsMapLayer, QgsProcessingContext
from qgis.PyQt import sip
from qgis_helpers import run


@pytest.fixture(scope="session", autouse=True)
def processing(qgis_app):
    yield checkout.start_qgis()
    # A layer that outlives QGIS crashes Python at exit. Caught errors keep layers in reference
    # cycles, and Dask keeps some tracebacks for good.
    gc.collect()
    for item in gc.get_objects():
        kept = issubclass(type(item), (QgsMapLayer, QgsProcessingContext))
        if kept and not sip.isdeleted(item) and sip.ispyowned(item):
            sip.delete(item)


@pytest.fixture(scope="session")
def county(processing, tmp_path_factory):
    return run("exampledata", OUTPUT=tmp_path_factory.mktemp("county"))


@pytest.fixture(scope="session")
def plan(county, tmp_path_factory):
    """A two-stage survey of the synthetic county, in files. Tests must not change them."""
    folder = tmp_path_factory.mktemp("plan")
    return run(
        "plansurvey",
        MAP=county["MAP"],
        CLASSES="1",
        BOUNDARY=county["BOUNDARY"],
        PSU_SIZE=2500,
        SIZE=60,
        SEED=7,
        OUTPUT=folder / "sample.gpkg",
        OUTPUT_PSU=folder / "psus.gpkg",
        OUTPUT_FRAME=folder / "frame.gpkg",
        REPORT=folder / "plan.html",
    )


@pytest.fixture(scope="session")
def labelled(county, plan, tmp_path_factory):
    path = tmp_path_factory.mktemp("labelled") / "labelled.gpkg"
    return run("labelfrommap", INPUT=plan["OUTPUT"], MAP=county["TRUTH"], CLASSES="1", OUTPUT=path)[
        "OUTPUT"
    ]
