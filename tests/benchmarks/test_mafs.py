"""Bias, coverage and cost of MAFS and of point samples, on real maps."""

import time

import numpy as np
import pytest
from osgeo import gdal
from qgis_helpers import columns, make_raster, run
from shared_data import data

from areaframe.engine.curve import hilbert_position
from areaframe.engine.estimation.accuracy import allocate_points, assess_accuracy
from areaframe.engine.mafs.design import draw_mafs, mafs_probabilities
from areaframe.engine.mafs.estimation import (
    ClassLabels,
    Pieces,
    Secondary,
    estimate_mafs,
    share_interval,
)
from areaframe.engine.mafs.precision import expected_estimate
from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling.selection import one_per_stretch

DRAWS, SIDE, ACROSS = 1000, 17, 10
"""An SSU is `SIDE` pixels of 30 m, and a PSU `ACROSS` SSUs."""
CROPS = [122, 133, 136, 145, 146, 147, 153, 157, 158]


def soy(year):
    return data(f"bahia-soy/soy_col8_{year}.tif")


def read(path):
    return gdal.Open(path).ReadAsArray()


def by_ssu(flags, side=SIDE):
    """The hectares flagged in each SSU, on a grid of whole PSUs."""
    flags = np.pad(flags, [(0, -size % (side * ACROSS)) for size in flags.shape])
    rows = flags.reshape(-1, side, flags.shape[1]).sum(axis=1, dtype=np.uint16)
    return 0.09 * rows.reshape(len(rows), -1, side).sum(axis=2)


class Land:
    """Hectares by PSU, SSU (along a Hilbert curve) and stratum."""

    def __init__(self, *layers):
        grid = np.array(layers).transpose(0, 2, 3, 1)
        count, rows, across, strata = grid.shape
        cells = grid.reshape(count, rows // ACROSS, ACROSS, across // ACROSS, ACROSS, strata)
        cells = cells.swapaxes(2, 3).reshape(count, -1, ACROSS**2, strata)
        kept = np.flatnonzero(cells[0].any(axis=(1, 2)))
        order = np.argsort(hilbert_position(*np.divmod(np.arange(ACROSS**2), ACROSS)[::-1]))
        self.ssus = cells[:, kept][:, :, order]
        self.psus = self.ssus.sum(axis=2, dtype=float)
        self.totals = self.psus.sum(axis=1)
        row, column = np.divmod(kept, across // ACROSS)
        self.places = column, -row
        self.priors = np.clip(self.totals[1] / self.totals[0], 0.05, 0.95)

    def surveys(self, size, ssus, balanced=True):
        """Estimates of layer 1 corrected by layer 2, or without `ssus` of layers 2 onwards."""
        stream, probability = RandomStream(1), mafs_probabilities(self.psus[0], self.priors, size)
        for drawn in draw_mafs(
            self.psus[0], probability, stream, self.places if balanced else None, DRAWS
        ):
            psu, stratum = np.nonzero(self.psus[0, drawn])
            area, *labels = self.psus[:, drawn[psu], stratum]
            pieces = Pieces(self.totals[0], probability[drawn], psu, stratum, area)
            classes, secondary = [ClassLabels(values) for values in labels[1:]], None
            if ssus:
                lists = [np.flatnonzero(self.ssus[0, one].any(axis=1)) for one in drawn]
                picks = [
                    own[one_per_stretch(len(own), min(ssus, len(own)), stream)[0]] for own in lists
                ]
                owner = np.repeat(np.arange(size), [len(pick) for pick in picks])
                within = np.array([len(pick) / len(own) for pick, own in zip(picks, lists)])
                cells = self.ssus[:, drawn[owner], np.concatenate(picks)]
                ssu, stratum = np.nonzero(cells[0])
                area, *pair = cells[:, ssu, stratum]
                secondary = Secondary(owner, within[owner], ssu, stratum, area)
                classes = [ClassLabels(labels[0], *pair)]
            yield estimate_mafs(pieces, classes, stream, secondary, replicates=250)

    def score(self, name, estimates, truth):
        ground = np.append(self.totals[0], self.totals[0].sum())
        value, raw = (
            np.array([(e.final.value[-1], e.raw.value[-1]) for e in estimates]).T / truth - 1
        )
        limits = np.array([share_interval(e.final, ground) for e in estimates])[..., -1]
        plain = np.array([e.final.interval() for e in estimates])[..., -1]
        covered, by_t = (((a[:, 0] <= truth) & (truth <= a[:, 1])).mean() for a in (limits, plain))
        print(
            f"\n{name}: truth {truth:,.0f}  raw {raw.mean():+.1%}  bias {value.mean():+.2%}  RMSE "
            f"{np.sqrt((value**2).mean()):.1%}  coverage {covered:.1%} (plain t {by_t:.1%})",
            end="",
        )
        return value.mean(), covered


@pytest.fixture(scope="module")
def bahia(tmp_path_factory):
    """Bahia under two stratifications, neither of which has seen 2020."""
    old, new = read(soy(2010)), read(soy(2020)) == 1
    area, primary, truth = by_ssu(old != 255), by_ssu(old == 1), by_ssu(new)
    kept = by_ssu(new & (old == 1))
    by_class = Land([area - primary, primary], [0 * area, primary], [truth - kept, kept])
    series = np.array([*(by_ssu(read(soy(year)) == 1) for year in (2000, 2005)), primary])
    series = np.where(area > 0, series / np.maximum(area, 0.09), np.nan)
    path = make_raster(tmp_path_factory.mktemp("bahia") / "series.tif", series)
    strata = read(run("clusterstrata", INPUT=path, SEED=1)["OUTPUT"])
    flags = strata == np.arange(1, strata.max() + 1)[:, None, None]
    return {
        "2010 classes": by_class,
        "6 clusters": Land(flags * area, flags * primary, flags * truth),
    }


@pytest.mark.parametrize("strata", ["2010 classes", "6 clusters"])
@pytest.mark.parametrize(
    ("size", "ssus", "balanced"), [(40, 10, True), (40, 10, False), (100, 4, True), (20, 20, True)]
)
def test_bias_correction(bahia, strata, size, ssus, balanced):
    land = bahia[strata]
    estimates = [found[0] for found in land.surveys(size, ssus, balanced)]
    name = f"Bahia, {strata}, {size} x {ssus}, {'spread' if balanced else 'random order'}"
    bias, coverage = land.score(name, estimates, land.totals[2].sum())
    assert abs(bias) < 0.02
    assert coverage >= 0.92


@pytest.mark.parametrize("many", [False, True])
def test_nine_crops(many):
    old, new = (read(data(f"manitoba-crops/aci_{year}.tif")) for year in (2019, 2020))
    arable, ground = (old >= 130) & (old < 200), (old > 0) & (new > 0)
    strata = [arable & ground, (old == 122) & ground, ~arable & (old != 122) & ground]
    if many:
        strata = [(old == code) & ground for code in np.unique(old[ground])]
    layers = [ground, arable, *(new == code for code in CROPS)]
    land = Land(
        *([by_ssu(layer & stratum, 5).astype("f4") for stratum in strata] for layer in layers)
    )
    scores = [
        land.score(f"Manitoba, {len(strata)} strata, class {code}", estimates, total.sum())
        for code, estimates, total in zip(CROPS, zip(*land.surveys(100, 0)), land.totals[2:])
    ]
    common = land.totals[2:].sum(axis=1) > 0.01 * land.totals[0].sum()
    assert all(abs(bias) < 0.02 and covered >= 0.92 for bias, covered in np.array(scores)[common])


def test_the_cost_of_the_bootstrap():
    drawn = run("drawmafs", STRATA=soy(2010), MAP=soy(2010), CLASSES="1", SSUS=10, SEED=1)

    def label(units, year, field):
        return run("labelfrommap", INPUT=units, MAP=soy(year), CLASSES="1", LABEL_FIELD=field)[
            "OUTPUT"
        ]

    pieces = label(drawn["OUTPUT"], 2010, "obs_ha")
    secondary = label(label(drawn["OUTPUT_SECONDARY"], 2010, "obs_ha"), 2020, "ref_ha")
    seconds = {2: [], 2000: []}
    for replicates in [2, 2000] * 5:
        start = time.process_time()
        found = run(
            "estimatemafs", INPUT=pieces, SECONDARY=secondary, REPLICATES=replicates, SEED=1
        )
        seconds[replicates].append(time.process_time() - start)
    ratio = min(seconds[2000]) / min(seconds[2])
    print(f"\n2,000 replicates cost {ratio:.1f} times 2. Estimate: {found['ESTIMATE']:,.0f} ha")
    assert columns(pieces)["frame_ha"][0] == pytest.approx(91_600_934 * 0.09)
    assert found["LOWER"] < 1_514_924 < found["UPPER"]
    assert ratio <= 20


def test_intervals_from_points():
    old, new = (read(data(f"newguinea-zones/lc_{year}.tif")) for year in (2001, 2015))
    valid = (old != 255) & (new != 255)
    matrix = np.bincount(old[valid].astype(int) * 10 + new[valid], minlength=100).reshape(10, 10)
    codes = np.flatnonzero(matrix.sum(axis=1))
    matrix, rng = matrix[np.ix_(codes, codes)], np.random.default_rng(1)
    pixels, truth = matrix.sum(axis=1), matrix.sum(axis=0)
    sizes = allocate_points(500, pixels, pixels, 30)
    mapped, covered = np.repeat(np.arange(len(codes)), sizes), []
    for _ in range(DRAWS):
        true = [rng.choice(len(codes), size, p=row / row.sum()) for size, row in zip(sizes, matrix)]
        found = assess_accuracy(mapped, np.concatenate(true), mapped, pixels.astype(float))
        limits = found.score_interval(), found.normal_interval()
        covered.append([(low <= truth + 1e-6) & (truth - 1e-6 <= high) for low, high in limits])
    score, normal = np.mean(covered, axis=0)
    print(f"\nNew Guinea, classes {codes}\n  Wilson {score}\n  normal {normal}")
    assert score.min() >= 0.92


def test_nine_crops_through_the_algorithms():
    old, new = (data(f"manitoba-crops/aci_{year}.tif") for year in (2019, 2020))
    fields = [f"c{code}" for code in CROPS]
    pieces = run("drawmafs", STRATA=old, PSU_SIZE=1500, SIZE=100, SEED=1)["OUTPUT"]
    classes = {"CLASSES": ",".join(map(str, CROPS)), "LABEL_FIELD": ",".join(fields)}
    pieces = run("labelfrommap", INPUT=pieces, MAP=new, **classes)["OUTPUT"]
    totals = columns(
        run("estimatemafs", INPUT=pieces, FIELD=fields, UNSAMPLED=1, SEED=1)["OUTPUT_TOTALS"]
    )
    assert totals["field"].tolist() == fields
    found = columns(pieces)
    strata, stratum = np.unique(found["strat_ha"], return_inverse=True)
    ground = np.bincount(stratum, found["weight"] * found["area_ha"])
    shares = np.array([np.bincount(stratum, found["weight"] * found[f]) / ground for f in fields])
    assert totals["estimate"] == pytest.approx(shares @ strata)
    assert totals["estimate"].sum() == pytest.approx(58_354, rel=0.15)


def test_the_error_to_expect_is_on_the_safe_side(bahia):
    for name, land in bahia.items():
        probability = mafs_probabilities(land.psus[0], land.priors, 40)
        expected = expected_estimate(land.psus[0], land.priors, probability).standard_error
        drawn = draw_mafs(land.psus[0], probability, RandomStream(1), land.places, DRAWS)
        ground, _, crop = (land.psus[:, drawn] / probability[drawn, None]).sum(axis=2)
        met = ground.all(axis=1)
        errors = (crop[met] / ground[met]) @ land.totals[0] - land.totals[2].sum()
        ratio = np.sqrt((errors**2).mean()) / expected
        print(f"\n{name}: RMSE is {ratio:.2f} of the standard error to expect", end="")
        assert ratio < 1
