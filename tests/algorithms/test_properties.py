"""What must hold of any survey, checked on small ones that a seed makes up."""

from types import SimpleNamespace

import numpy as np
import pytest
from field_helpers import by_id, imported
from qgis_helpers import X0, Y0, columns, edited, make_layer, make_raster, run


@pytest.fixture(scope="module", params=range(12))
def case(request, processing, tmp_path_factory):
    """A map with nodata and oblong pixels that the cells cut, with its frame and strata."""
    rng = np.random.RandomState(request.param)
    rows, across = rng.randint(50, 90, 2)
    width, height = rng.choice([10, 23.5, 30], 2)
    values = (rng.rand(rows, across) < np.linspace(0.05, 0.9, across)).astype(np.uint8)
    values[: rng.randint(20), : rng.randint(20)] = 255
    values[rng.rand(rows, across) < 0.002] = 255
    path = make_raster(
        tmp_path_factory.mktemp("case") / "map.tif",
        values,
        (X0, width, 0, Y0, 0, -height),
        nodata=255,
    )
    side = int(rng.randint(2, 5))
    ssu = round((rows * across * width * height / rng.randint(25, 45)) ** 0.5 / side)
    frame = run(
        "buildframe",
        MAP=path,
        CLASSES="1",
        PSU_SIZE=ssu * side,
        SSU_SIZE=ssu,
        OUTPUT_SSU="TEMPORARY_OUTPUT",
    )
    strata = run(
        "stratify", INPUT=frame["OUTPUT"], STRATA=int(rng.randint(1, 4)), METHOD=request.param % 4
    )["OUTPUT"]
    draw = {
        "SIZE": int(rng.randint(8, 20)),
        "SSUS": int(rng.randint(2, 5)),
        "SEED": request.param,
        "SELECTION": request.param % 3,
        "MAP": path,
        "CLASSES": "1",
    }
    pixel_ha = width * height / 1e4
    return SimpleNamespace(
        map=path,
        frame=strata,
        ssus=frame["OUTPUT_SSU"],
        side=side,
        draw=draw,
        drawn=run("drawsample", INPUT=strata, **draw),
        area_ha=(values != 255).sum() * pixel_ha,
        map_ha=(values == 1).sum() * pixel_ha,
    )


def test_cell_areas_add_up(case):
    for cells in (columns(case.frame), columns(case.ssus)):
        assert (cells["area_ha"].sum(), cells["map_ha"].sum()) == pytest.approx(
            (case.area_ha, case.map_ha), rel=1e-6
        )


def test_allocations_add_up_to_n(case):
    frame, psus = columns(case.frame), columns(case.drawn["OUTPUT_PSU"])
    sizes, counts = (np.bincount(table["stratum"])[1:] for table in (psus, frame))
    assert sizes.sum() == len(set(psus["psu_id"])) == case.draw["SIZE"]
    assert ((np.minimum(2, counts) <= sizes) & (sizes <= counts)).all()


def test_weights_add_up_to_the_population(case):
    frame, psus, units = map(columns, (case.frame, case.drawn["OUTPUT_PSU"], case.drawn["OUTPUT"]))
    counts = np.bincount(frame["stratum"])
    assert np.bincount(psus["stratum"], psus["weight"]) == pytest.approx(counts)
    assert np.bincount(units["stratum"], units["weight"] / units["pop_ssus"]) == pytest.approx(
        counts
    )


def test_a_census_has_zero_error(case):
    everything = {**case.draw, "SIZE": case.frame.featureCount(), "SSUS": case.side**2}
    sample = run("drawsample", INPUT=case.frame, **everything)["OUTPUT"]
    labelled = edited(sample, obs_ha=columns(sample)["map_ha"])
    for frame in (None, case.frame):
        result = run("estimatearea", INPUT=labelled, FRAME=frame)
        assert [result[name] for name in ("ESTIMATE", "LOWER", "UPPER")] == pytest.approx(
            [case.map_ha] * 3, rel=1e-6
        )
        assert result["SE"] == 0


def test_feature_order_changes_nothing(case):
    rng = np.random.RandomState(case.draw["SEED"])

    def shuffled(layer):
        return edited(layer, rng.permutation(layer.featureCount()))

    sample, again = (
        case.drawn["OUTPUT"],
        run("drawsample", INPUT=shuffled(case.frame), **case.draw)["OUTPUT"],
    )
    assert by_id(again, "weight") == by_id(sample, "weight")
    units = columns(sample)
    table = make_layer(
        unit_id=np.tile(units["unit_id"], 2),
        observer=np.repeat(["a", "b"], len(units["unit_id"])),
        obs_share=rng.rand(2 * len(units["unit_id"])),
    )
    first, second = (
        imported(table, sample)["OUTPUT"],
        imported(shuffled(table), shuffled(sample))["OUTPUT"],
    )
    assert by_id(first) == by_id(second)
    results = [
        run("estimatearea", INPUT=labels, FRAME=frame)
        for labels, frame in ((first, case.frame), (second, shuffled(case.frame)))
    ]
    for name in ("ESTIMATE", "SE", "LOWER", "UPPER"):
        assert results[0][name] == pytest.approx(results[1][name], rel=1e-9)
