"""Both crop papers' comparisons on Bahia: the tables of docs/methods/papers-on-bahia.md."""

import numpy as np
import pytest
from qgis_helpers import columns, run
from shared_data import data

SOY = "bahia-soy/soy_col8_2020.tif"
PLANS = {"2020": SOY, "2010": "bahia-soy/soy_col8_2010.tif"}
WHEAT = {"PSU_SIZE": 5000, "SSU_SIZE": 500, "ALL_SSUS": True}


def compare(plan, **options):
    maps = {"MAP": data(PLANS[plan]), "TRUTH": data(SOY), "CLASSES": "1"}
    return columns(run("comparedesigns", SEED=1, **maps, **options)["OUTPUT"])


def show(title, table, *names):
    print(f"\n{title}\n" + " | ".join(names))
    for row in zip(*(table[name] for name in names)):
        print(
            " | ".join(
                f"{cell:.3g}" if isinstance(cell, float) and cell < 100 else str(cell)
                for cell in row
            )
        )


SCORES = ("re_pct", "re_err", "cv_pct", "cover_pct")


def test_unit_sizes():
    result = run("unitsize", MAP=data(SOY), CLASSES="1", STRATIFIER=data(PLANS["2010"]), STRATA=5)
    table = columns(result["OUTPUT"])
    show(
        "Unit sizes",
        table,
        "size_m",
        "moran_i",
        "z_score",
        "corr",
        "f_value",
        "n_simple",
        "n_psus",
        "efficiency",
    )
    assert result["RULE_SIZE"] is None
    assert (np.diff(table["moran_i"]) < 0).all()


@pytest.mark.parametrize("plan", PLANS)
def test_maize_layouts_and_fractions(plan):
    table = compare(plan, PSU_SIZE=500, SSU_SIZE=0, LAYOUTS=[1, 2, 3, 4], STRATA=5, ALLOCATIONS=[1])
    show(
        f"Maize, planned on {plan}",
        table,
        "layout",
        "frac_pct",
        "n_psus",
        *SCORES,
        "knee_frac",
        "best",
    )
    simple, _, stratified, _ = table["re_pct"].reshape(4, 7)
    assert simple[0] > simple[-1]
    assert plan == "2010" or (stratified < simple).all()


def test_maize_allocations_on_an_old_map():
    table = compare(
        "2010",
        PSU_SIZE=500,
        SSU_SIZE=0,
        LAYOUTS=[0, 3],
        STRATA=5,
        ALLOCATIONS=[0, 1, 2],
        FRACTIONS="1",
    )
    show("Allocations at 1%, planned on 2010", table, "layout", "allocation", *SCORES)
    assert table["allocation"][table["re_pct"].argmax()] == "neyman"


def test_systematic_samples_meet_the_rhythm_of_the_rows():
    sizes = np.arange(80, 121, 5)
    table = compare(
        "2020", LAYOUTS=[2], PSU_COUNTS=",".join(map(str, sizes)), SSU_COUNTS="0", **WHEAT
    )
    show("Systematic samples", table, "n_psus", *SCORES)
    soy = columns(run("buildframe", MAP=data(SOY), CLASSES="1")["OUTPUT"])["map_ha"]
    for size, simulated, error in zip(sizes, table["re_pct"], table["re_err"]):
        every = (np.arange(len(soy))[:, None] + np.arange(size) * len(soy)) // size
        exact = 100 * np.abs(soy[every].mean(axis=1) / soy.mean() - 1).mean()
        assert abs(simulated - exact) < 3.5 * error


@pytest.mark.parametrize("plan", PLANS)
def test_wheat_first_stage(plan):
    table = compare(
        plan,
        LAYOUTS=[1, 2, 3],
        METHODS=[0, 1, 2, 3],
        PSU_COUNTS="100",
        SSU_COUNTS="0",
        REPLICATES=5000,
        **WHEAT,
    )
    show(
        f"Wheat's first stage, planned on {plan}", table, "layout", "boundaries", "strata", *SCORES
    )
    assert table["re_pct"][2] < table["re_pct"][0]
    assert table["cv_pct"][2] < table["cv_pct"][:2].min()


@pytest.mark.parametrize("plan", PLANS)
def test_wheat_second_stage(plan, tmp_path):
    table = compare(plan, LAYOUTS=[0, 3], PSU_COUNTS="100", REPLICATES=5000, **WHEAT)
    table["rmse_cost"] = table["rmse_pct"] ** 2 * table["cost"] / 1e6
    show(
        f"Wheat's second stage, planned on {plan}",
        table,
        "layout",
        "n_ssus",
        *SCORES,
        "rmse_cost",
        "knee_ssus",
    )
    maps = {"MAP": data(PLANS[plan]), "TRUTH": data(SOY), "CLASSES": "1"}
    sizes = run(
        "samplesize", ESTIMATOR=1, ALLOCATION=1, REPORT=tmp_path / "r.html", **maps, **WHEAT
    )
    method = (tmp_path / "r.html").read_text(encoding="utf-8").split("For comparison, ")[1]
    print(f"samplesize: n {sizes['SIZE']}, m {sizes['SSUS']};", method.split("</p>")[0])
    assert (np.diff(table["cv_pct"].reshape(2, 9)) < 0).all()
