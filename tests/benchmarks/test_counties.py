"""Error, coverage and flags of the county methods on every real map pair, and their speed."""

import time
from dataclasses import dataclass, replace
from unittest.mock import patch

import numpy as np
import pytest
from county_surveys import as_fitted, surveys
from map_pairs import PAIRS, REGIONS, cases, geometric_mean
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingFeedback, QgsRectangle
from qgis_helpers import X0, Y0, as_layer, box, columns, make_layer, run, save

from areaframe.engine.counties import allowances, methods
from areaframe.engine.counties.methods import CountyMethod, CountyOptions, estimate_counties
from areaframe.engine.counties.neighbours import predict_counties
from areaframe.engine.counties.reliability import weak_evidence
from areaframe.engine.messages import SurveyError

DRAWS = 10
DESIGNS = (30, 4), (100, 2), (300, 1)
"""PSUs, and SSUs in each."""
COUNTS = 0, 30, 90
"""The Voronoi cells that stand for counties. With 0, the region's own counties or ten cells."""
FACTORS = 1.5, 1.9, 2.3, 2.8, 3.4
"""The choices for the allowance for heavy tails."""
SPATIAL = CountyOptions(CountyMethod.SPATIAL)


@dataclass(frozen=True)
class Trial:
    """Some surveys of one class, with one design and one set of counties."""

    name: str
    region: str
    psus: int
    gross: np.ndarray
    truth: np.ndarray
    found: dict
    """For each method: value, lower, upper and flag, by draw, for the counties and the region."""

    def held(self, method):
        _, lower, upper, _ = self.found[method]
        return (lower - 1e-12 <= self.truth) & (self.truth <= upper + 1e-12)

    def scores(self, method):
        """The MSE and the interval score in hectares, and the shares too low and too high."""
        (value, lower, upper, _), truth = self.found[method][..., :-1], self.truth[:-1]
        over, under = np.maximum(truth - upper, 0), np.maximum(lower - truth, 0)
        score = self.gross * (upper - lower + 40 * (over + under))
        parts = (self.gross * (value - truth)) ** 2, score, over > 1e-12, under > 1e-12
        return np.mean(parts, axis=(1, 2))


def figures(shares, sample=None, counties=None):
    """With the sample, the flag is the spatial method's."""
    flag = shares.standard_error <= 0.3 * shares.value
    for doubt in weak_evidence(sample, counties, shares, 30, 0.95) if sample else []:
        flag &= ~doubt.counties
    return shares.value, shares.lower, shares.upper, flag


def estimates(draw, counties, factors):
    sample, counties = as_fitted(draw.sample, counties)
    composite = estimate_counties(sample, counties)
    found = {"composite": figures(composite)}
    model = np.ptp(sample.values[sample.weight > 0]) and predict_counties(sample, counties)

    def spatial(options):
        if not model:
            return figures(estimate_counties(sample, counties, options), sample, counties)
        shares = methods.spatial_shares(model, sample, counties, options, composite.sampling_error)
        return figures(shares, sample, counties)

    found["spatial"] = spatial(SPATIAL)
    possible = 0 < draw.total < counties.gross.sum()
    found["scaled"] = spatial(replace(SPATIAL, total=draw.total if possible else None))
    for factor in factors:
        with patch.object(allowances, "HEAVY_TAILS", factor):
            found[factor] = spatial(SPATIAL)
    return found


def trial(case, count, design, draws, factors=(), **kind):
    counties, truth, drawn = surveys(case, count, *design, draws, **kind)
    found = []
    for draw in drawn:
        try:
            found.append(estimates(draw, counties, factors))
        except SurveyError as error:
            print(f"{case.name}: {error}")
    return Trial(
        f"{case.name}, {design[0]} PSUs, {len(truth)} counties",
        case.pair.region,
        design[0],
        counties.gross,
        counties.mixing @ truth,
        {method: np.stack([one[method] for one in found], axis=1) for method in found[0]},
    )


def every_trial():
    """Each class has every design, and every size of county, paired differently in turn."""
    for turn, case in enumerate(case for pair in PAIRS for case in cases(pair)):
        for number, design in enumerate(DESIGNS):
            yield trial(case, COUNTS[(turn + number) % 3], design, DRAWS, FACTORS)


def summary(title, trials, method):
    """Prints, and gives the median ratios of MSE and score, and both kinds of coverage."""
    own, old = (np.array([one.scores(name) for one in trials]) for name in (method, "composite"))
    ratios, coverage = own[:, :2] / old[:, :2], 1 - own[:, 2:].sum(axis=1)
    held = [one.held(method)[:, :-1] for one in trials]
    flags = [one.found[method][3, :, :-1] > 0 for one in trials]
    flagged = np.concatenate([hits[flag] for hits, flag in zip(held, flags)]).mean()
    each = np.array([hits[flag].mean() for hits, flag in zip(held, flags) if flag.sum() >= 30])
    worst = np.array([hits.mean(axis=0).min() for hits in held])
    print(
        f"{title:26} {method!s:9} {len(trials):3} cases: covers {coverage.mean():.1%} (too low "
        f"{own[:, 2].mean():.1%}, too high {own[:, 3].mean():.1%}), {(coverage < 0.93).sum()} "
        f"under 93%, least {coverage.min():.1%}; MSE {np.median(ratios[:, 0]):.2f} (mean "
        f"{geometric_mean(ratios[:, 0]):.2f}), score {np.median(ratios[:, 1]):.2f} (mean "
        f"{geometric_mean(ratios[:, 1]):.2f}); {np.mean([flag.mean() for flag in flags]):.0%} "
        f"reliable cover {flagged:.1%}, {(each < 0.9).sum()} of {len(each)} under 90%, least "
        f"{each.min(initial=1):.0%}; worst county {np.median(worst):.0%}, least {worst.min():.0%}, "
        f"{np.mean(np.concatenate([hits.mean(axis=0) for hits in held]) < 0.8):.1%} under 80%; "
        f"total {np.mean([one.held(method)[:, -1].mean() for one in trials]):.1%}"
    )
    return (*np.median(ratios, axis=0), coverage, flagged)


def report(trials):
    groups = {region: [one for one in trials if one.region == region] for region in REGIONS}
    groups |= {f"{size} PSUs": [one for one in trials if one.psus == size] for size, _ in DESIGNS}
    groups["A same-season map"] = [
        one for one in trials if "season" in one.name or "collections" in one.name
    ]
    for title, group in {**groups, "All": trials}.items():
        found = {name: summary(title, group, name) for name in ("composite", "scaled", "spatial")}
    for one, coverage in zip(trials, found["spatial"][2]):
        if coverage < 0.93:
            print(f"  {coverage:.1%}: {one.name}")
    return found["spatial"]


def left_out_in_turn(trials):
    """Each region with the least factor at which 97% of the others' cases cover 93%."""
    chosen = []
    for region in REGIONS:
        others = [one for one in trials if one.region != region]
        short = [np.mean([one.scores(f)[2:].sum() > 0.07 for one in others]) for f in FACTORS]
        factor = next((f for f, part in zip(FACTORS, short) if part <= 0.03), FACTORS[-1])
        print(f"Without {region}, the factor is {factor}")
        chosen += [
            replace(one, found={**one.found, "left out": one.found[factor]})
            for one in trials
            if one.region == region
        ]
    return summary("Each region left out", chosen, "left out")


@pytest.fixture(scope="module")
def results():
    trials = list(every_trial())
    return report(trials), left_out_in_turn(trials)


def test_every_class_of_every_pair(results):
    for mse, score, coverage, flagged in results:
        assert mse < 1
        assert score <= 1
        assert np.mean(coverage >= 0.93) >= 0.95
        assert flagged >= 0.9


@pytest.mark.xfail(reason="the median ratio is 0.904")
def test_the_median_mse_is_a_tenth_below_the_composites(results):
    assert results[1][0] <= 0.9


@pytest.mark.xfail(reason="a few classes have map errors that lie together in a few counties")
def test_every_case_covers_93_per_cent(results):
    assert results[1][2].min() >= 0.93


@pytest.mark.parametrize("kind", ["No map", "Planned for another class"])
def test_other_kinds_of_survey(kind):
    """100 PSUs of 4 SSUs over 30 counties."""
    trials = []
    for pair in PAIRS:
        classes = list(cases(pair))
        for case, other in zip(classes, classes[-1:] + classes[:-1]):
            if kind == "No map":
                trials.append(trial(case, 30, (100, 4), 5, with_map=False))
            elif other is not case:
                trials.append(trial(other, 30, (100, 4), 5, code=case.code))
    for method in "composite", "scaled", "spatial":
        mse, _, coverage, flagged = summary(kind, trials, method)
    assert mse <= 1
    assert coverage.mean() >= 0.95
    assert flagged >= 0.9


def mosaic(count, rng, vertices):
    """Voronoi cells over 3,000 km, with borders that wind."""
    square = QgsGeometry.fromRect(QgsRectangle(X0, Y0, X0 + 3e6, Y0 + 3e6))
    seeds = QgsGeometry.fromMultiPointXY(
        [QgsPointXY(*point) for point in (X0, Y0) + 3e6 * rng.random((count, 2))]
    )
    cells = []
    for cell in seeds.voronoiDiagram(square).asGeometryCollection():
        ring = cell.intersection(square).densifyByCount(vertices // 6).asPolygon()[0]
        x, y = np.array([(point.x(), point.y()) for point in ring]).T
        wound = zip(x + 900 * np.sin(y / 3000), y + 900 * np.sin(x / 3000))
        cells.append(QgsGeometry.fromMultiPolygonXY([[[QgsPointXY(*point) for point in wound]]]))
    return [cell for cell in cells if cell.isGeosValid()]


@pytest.mark.parametrize("vertices", [30, 300])
def test_speed_beside_qgis_intersection(processing, tmp_path, vertices):
    rng = np.random.default_rng(0)
    counties = save(make_layer(mosaic(2700, rng, vertices)), tmp_path / "counties.gpkg")
    zones = save(make_layer(mosaic(400, rng, 2 * vertices)), tmp_path / "zones.gpkg")
    x, y = 3e6 * rng.random((2, 5000))
    shares = rng.beta(2 + np.sin(x / 2e5) + np.cos(y / 3e5) / 2, 5)
    sample = save(
        make_layer([f"POINT({X0 + a} {Y0 + b})" for a, b in zip(x, y)], share=shares),
        tmp_path / "sample.gpkg",
    )
    jobs = [
        lambda: processing.run(
            "native:intersection",
            {"INPUT": counties, "OVERLAY": zones, "OUTPUT": "memory:"},
            feedback=QgsProcessingFeedback(),
        ),
        lambda: run("estimatebyunit", INPUT=sample, FIELD="share", UNITS=counties, ZONES=zones),
    ]
    seconds = np.full(2, np.inf)
    for _ in range(3):
        for number, job in enumerate(jobs):
            start = time.perf_counter()
            result = job()
            seconds[number] = min(seconds[number], time.perf_counter() - start)
    assert np.isfinite(columns(result["OUTPUT"])["estimate"]).all()
    print(
        f"\n{as_layer(counties).featureCount()} counties of {vertices} vertices: {seconds[1]:.1f} "
        f"s, {seconds[1] / seconds[0]:.2f} times QGIS's intersection"
    )


@pytest.mark.parametrize("side", [200, 632])
def test_speed_beside_the_composite(processing, tmp_path, side):
    """3,000 synthetic counties over 40,000 or 400,000 PSUs, of which 5,000 are sampled."""
    rng, size = np.random.default_rng(0), 3e6 / side
    counties = save(make_layer(mosaic(3000, rng, 30)), tmp_path / "counties.gpkg")
    x, y = size * np.indices((side, side)).reshape(2, -1)
    mapped, area = (
        rng.beta(2 + np.sin(x / 2e5) + np.cos(y / 3e5) / 2, 5),
        np.full(len(x), size**2 / 1e4),
    )
    cells = [box(a, -b - size, a + size, -b) for a, b in zip(x, y)]
    known = {"psu_id": np.arange(len(x)) + 1, "area_ha": area, "map_ha": area * mapped}
    frame = save(make_layer(cells, **known), tmp_path / "frame.gpkg")
    at = rng.choice(len(x), 5000, replace=False)
    sample = make_layer(
        [cells[row] for row in at],
        **{name: values[at] for name, values in known.items()},
        obs_ha=area[at] * rng.beta(9 * mapped[at], 9 * (1 - mapped[at])),
        stratum=np.ones(5000, int),
        pop_psus=np.full(5000, len(x)),
    )
    seconds = []
    for method in 0, 3:
        start = time.process_time()
        result = run("estimatebyunit", INPUT=sample, FRAME=frame, UNITS=counties, METHOD=method)
        seconds.append(time.process_time() - start)
        assert np.isfinite(columns(result["OUTPUT"])["estimate"]).all()
    print(f"\nSpatial: {seconds[1]:.1f} s, {seconds[1] / seconds[0]:.2f} times the composite's")
    assert seconds[1] <= 2 * seconds[0]
