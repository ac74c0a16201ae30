"""A region's interval on every class of every pair of maps, and the choice of its constants."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from map_pairs import PAIRS, REGIONS, cases, geometric_mean, interval_scores, summary

from areaframe.engine import RandomStream, Selection, SsuSelection, SurveyError
from areaframe.engine.estimation import guarded
from areaframe.engine.estimation.guarded import Interval, PsuTerms
from areaframe.engine.estimation.region import region_limits
from areaframe.engine.estimation.totals import (
    Auxiliary,
    Estimator,
    linearised_area,
    linearised_regression,
    with_error,
)
from areaframe.engine.planning.simulation import Scheme, draw_surveys

DRAWS = 400
SIZES = (30, 1), (30, 4), (60, 2), (100, 1), (100, 4), (300, 2)
SHIPPED = guarded.UNMET_GAIN, guarded.UNMET_LOSS
CONSTANTS = list(product((0.25, 0.5, 0.75, 1), (0.375, 0.75, 1.125)))
DESIGNS = {
    "dialogs": {"selection": Selection.GROUND},
    "scripts": {},
    "several maps": {"selection": Selection.GROUND},
    "ratio": {"selection": Selection.GROUND, "estimator": Estimator.RATIO},
    "published": {
        "selection": Selection.SIMPLE,
        "ssu_selection": SsuSelection.SIMPLE,
        "estimator": Estimator.EXPANSION,
    },
}


def maps_of(case, others):
    """The ground, the class as mapped and on any season's map, and other classes as mapped."""
    season = [case.mapped(case.code, season=True)] if case.pair.season else []
    return [*case.land.ssus[:2], *season, *(case.mapped(code) for code in others)]


def survey(case, name, maps, psus, ssus, seed):
    """The scores of the t interval and of the guarded one, and the relative errors."""
    land, found = case.land, defaultdict(list)
    scheme = replace(Scheme(*case.strata(psus, name == "published"), ssus), **DESIGNS[name])
    totals = [layer.sum() for layer in maps]
    for design, units in draw_surveys(land, scheme, DRAWS, RandomStream(seed)):
        labels, *known = (layer.ravel()[units] for layer in (land.ssus[2], *maps))
        if scheme.estimator is Estimator.REGRESSION:
            value, scores = linearised_regression(design, labels, known, totals)
        else:
            auxiliaries = map(Auxiliary, known[:2], totals)
            value, scores = linearised_area(design, labels, scheme.estimator, *auxiliaries)
        terms = PsuTerms.of(design, scores, labels, known[0])
        given = design, with_error(design, value, scores), terms, totals[0], 0.95
        found["error"].append([value / land.truth - 1, terms.carriers])
        found["t"].append(region_limits(*given, Interval.STUDENT))
        for gain, loss in CONSTANTS if name == "dialogs" else [SHIPPED]:
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(guarded, "UNMET_GAIN", gain)
                patch.setattr(guarded, "UNMET_LOSS", loss)
                found[gain, loss].append(region_limits(*given, Interval.GUARDED))
    error, carriers = np.hstack(found.pop("error"))
    return {
        "region": case.pair.region,
        "name": f"{case.name}, {psus} x {ssus}",
        "rmse": np.sqrt(np.mean(error**2)),
        "warned": np.mean(carriers < guarded.FEW_CARRIERS[Interval.STUDENT]),
        **{key: interval_scores(*np.hstack(limits), land.truth) for key, limits in found.items()},
    }


@cache
def results(name):
    """Arrays with an entry for each class and size. A ratio to no mapped area is left out."""
    rows = []
    for pair in PAIRS:
        classes = sorted(cases(pair), key=lambda case: -case.land.truth)
        for case in classes:
            others = [c.code for c in classes if c is not case][: 2 * (name == "several maps")]
            maps = maps_of(case, others)
            for psus, ssus in SIZES:
                try:
                    rows.append(survey(case, name, maps, psus, ssus, len(rows)))
                except SurveyError:
                    assert name == "ratio"
    return {key: np.array([row[key] for row in rows]) for key in rows[0]}


def test_constants_chosen_without_each_region_in_turn():
    """The choice is the least score among the constants that meet the targets for coverage."""
    found = results("dialogs")
    plain, left_out = found["t"], np.empty_like(found["t"])

    def loss(constants, rows):
        misses = found[constants][rows, :2].sum(axis=1)
        short = misses.mean() > 0.05 or np.mean(misses > 0.1) > 0.05
        return short, geometric_mean(found[constants][rows, 3] / plain[rows, 3])

    print("\nEach region, with the constants that the others chose")
    for region in REGIONS:
        rows = found["region"] == region
        chosen = min(CONSTANTS, key=lambda constants: loss(constants, ~rows))
        left_out[rows] = found[chosen][rows]
        summary(f"{region}, t", plain[rows], plain[rows])
        summary(f"{chosen}", left_out[rows], plain[rows])
    coverage, short, score = summary("All", left_out, plain)
    assert 0.94 <= coverage <= 0.97
    assert short <= 0.1
    assert score <= 1


@pytest.mark.parametrize("name", DESIGNS)
def test_designs_and_estimators(name):
    found = results(name)
    print(f"\n{name}: median relative RMSE {np.median(found['rmse']):.1%}")
    summary("t", found["t"], found["t"])
    coverage, short, score = summary("guarded", found[SHIPPED], found["t"])
    misses = found[SHIPPED][:, :2].sum(axis=1)
    for row in np.argsort(-misses)[:3]:
        print(f"    {found['name'][row]}: {1 - misses[row]:.0%}")
    assert 0.94 <= coverage <= 0.97
    assert short <= 0.1
    assert score <= 1


def test_a_very_good_map_of_the_same_season():
    found = results("dialogs")
    rows = np.array(["2020," in name[:11] or "season" in name for name in found["name"]])
    print("\nBahia with collection 6 of the same year")
    summary("t", found["t"][rows], found["t"][rows])
    assert summary("guarded", found[SHIPPED][rows], found["t"][rows])[1] == 0


def test_the_warning_picks_out_the_cases_in_which_t_fails():
    found = results("scripts")
    misses, warned = found["t"][:, :2].sum(axis=1), found["warned"]
    bad, good = warned[misses > 0.1].mean(), warned[misses < 0.06].mean()
    print(f"\nFew PSUs carry the variance: {bad:.0%} where t is under 90%, {good:.0%} over 94%")
    assert bad > 0.9
    assert good < 0.5


def test_selection_in_proportion_to_ground():
    ground, equal = results("dialogs"), results("scripts")
    ratios = (ground["rmse"] / equal["rmse"]) ** 2
    print("\nMSE in proportion to ground, over that with equal chances")
    for region in REGIONS:
        print(f"  {region:12} {geometric_mean(ratios[ground['region'] == region]):.2f}")
    assert geometric_mean(ratios) < 1
