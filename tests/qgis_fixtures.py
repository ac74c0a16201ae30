import gc

import checkout
import pytest
from qgis_helpers import run


@pytest.fixture(scope="session", autouse=True)
def processing(qgis_app):
    yield checkout.start_qgis()
    # Caught errors hold layers in reference cycles, which must go before QGIS does.
    gc.collect()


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
