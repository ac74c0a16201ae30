import itertools

import numpy as np
import pytest
from scipy import stats
from shared_data import reference

from areaframe import engine
from areaframe.engine import SurveyError, declare_design, estimate_regression, estimate_total

CASES = reference("survey")


def design_of(sample):
    return declare_design(
        sample["stratum"],
        sample["pop_psus"],
        sample["psu_id"],
        sample["pop_ssus"],
        sample.get("psu_prob"),
    )


@pytest.mark.parametrize("name", CASES)
def test_equals_r_survey(name):
    case = CASES[name]
    sample, totals = case["sample"], case["totals"]
    design, labels = design_of(sample), sample["obs_ha"]
    found = {
        "expansion": estimate_total(design, labels),
        "ratio": engine.estimate_ratio(design, labels, sample["map_ha"]),
        "regression": estimate_regression(
            design, labels, [sample[key] for key in totals], list(totals.values())
        ),
        "strata": engine.stratum_totals(design, labels),
    }
    for method, estimate in found.items():
        assert estimate.value == pytest.approx(case[method]["value"], rel=1e-9)
        assert estimate.standard_error == pytest.approx(case[method]["se"], rel=1e-9)


def every_sample(psus, count, size):
    """Each two-stage sample of a stratum, as its probability and its rows."""
    choices = list(itertools.combinations(range(len(psus)), count))
    for chosen in choices:
        within = [list(itertools.combinations(psus[i], min(size, len(psus[i])))) for i in chosen]
        chance = 1 / len(choices) / np.prod([len(options) for options in within])
        for picks in itertools.product(*within):
            yield (
                chance,
                [(len(psus), i, len(psus[i]), y) for i, ys in zip(chosen, picks) for y in ys],
            )


def expectations(strata, size):
    chances, estimates = [], []
    for parts in itertools.product(*(every_sample(psus, 2, size) for psus in strata)):
        rows = [(h, *row) for h, (_, part) in enumerate(parts) for row in part]
        *columns, labels = map(np.array, zip(*rows))
        chances.append(np.prod([chance for chance, _ in parts]))
        estimates.append(estimate_total(declare_design(*columns), labels))
    values = np.array([estimate.value for estimate in estimates])
    mean = np.dot(chances, values)
    return (
        mean,
        np.dot(chances, (values - mean) ** 2),
        np.dot(chances, [e.standard_error**2 for e in estimates]),
    )


TINY = [[[1, 5, 2], [0, 9], [4], [7, 3, 3, 8]], [[10, 0, 6], [2, 2, 11], [5, 1]]]


def test_total_and_variance_are_exactly_unbiased():
    mean, variance, estimated = expectations(TINY, 2)
    assert mean == pytest.approx(79, rel=1e-12)
    assert estimated == pytest.approx(variance, rel=1e-12)


def test_one_ssu_in_each_psu_is_unbiased_with_a_variance_on_the_safe_side():
    mean, variance, estimated = expectations(TINY, 1)
    assert mean == pytest.approx(79, rel=1e-12)
    assert variance < estimated < 1.5 * variance


def test_degrees_of_freedom_are_welchs_for_two_strata():
    first, second = np.array([1.0, 4, 2, 8]), np.array([10.0, 30, 11, 5, 9, 50])
    estimate = estimate_total(
        declare_design([1] * 4 + [2] * 6, np.full(10, 1e12)), np.r_[first, -second]
    )
    t = estimate.value / estimate.standard_error
    assert 2 * stats.t.sf(abs(t), estimate.degrees_of_freedom) == pytest.approx(
        stats.ttest_ind(first, second, equal_var=False).pvalue
    )
    lower, upper = estimate.interval(0.9)
    assert upper - lower == pytest.approx(
        2 * stats.t.ppf(0.95, estimate.degrees_of_freedom) * estimate.standard_error
    )


def test_a_census_has_no_error():
    estimate = estimate_total(declare_design([1, 1, 2], np.array([2, 2, 1])), np.array([3.0, 4, 5]))
    assert (estimate.value, estimate.standard_error, estimate.interval()) == (12, 0, (12, 12))


def test_certain_psus_add_no_first_stage_variance():
    probability = np.array([1, 0.2, 0.3, 0.4])
    labels = np.array([1000.0, 2, 5, 4])
    whole = estimate_total(
        declare_design([1] * 4, np.full(4, 9), psu_probability=probability), labels
    )
    rest = estimate_total(
        declare_design([1] * 3, np.full(3, 8), psu_probability=probability[1:]), labels[1:]
    )
    assert (whole.value, whole.standard_error) == pytest.approx(
        (rest.value + 1000, rest.standard_error)
    )


def test_regression_leaves_out_an_auxiliary_that_adds_nothing():
    sample = CASES["two_stage"]["sample"]
    design, labels, area = design_of(sample), sample["obs_ha"], sample["area_ha"]
    alone = estimate_regression(design, labels, [area], [2e5])
    for useless in (np.zeros(len(area)), 0.3 * area):
        both = estimate_regression(design, labels, [area, useless], [2e5, 5e4])
        assert (both.value, both.standard_error) == pytest.approx(
            (alone.value, alone.standard_error)
        )


def test_a_batch_equals_its_replicates_one_by_one():
    rng, stream = np.random.default_rng(0), engine.RandomStream(0)
    stratum, pop_ssus, values = np.arange(40) % 2, rng.integers(1, 9, 40), rng.random((2, 40, 8))
    psus = engine.PsuSampler(stratum, [4, 5], engine.Selection.SIMPLE).draw(stream, 20)
    units = engine.draw_ssus(psus, pop_ssus[psus.index], 3, stream)
    psu = psus.index[:, units.design.unit_psu]
    labels, mapped = values[:, psu, units.position]
    batch = estimate_regression(units.design, labels, [mapped], [90])
    for row, kept in enumerate(units.design.observed):
        ids = psu[row, kept]
        design = declare_design(stratum[ids], np.full(len(ids), 20), ids, pop_ssus[ids])
        single = estimate_regression(design, labels[row, kept], [mapped[row, kept]], [90])
        assert (
            batch.value[row],
            batch.standard_error[row],
            batch.degrees_of_freedom[row],
        ) == pytest.approx((single.value, single.standard_error, single.degrees_of_freedom))


def test_a_missing_value_is_never_a_zero():
    with pytest.raises(SurveyError, match="not a zero"):
        estimate_total(declare_design([1] * 3, np.full(3, 9)), np.array([1, np.nan, 2]))


def test_reweighting_equals_a_smaller_sample():
    sample = CASES["two_stage"]["sample"]
    labelled = (sample["unit_id"] % 7 > 0) & (sample["psu_id"] != 101)
    reweighted = estimate_total(
        design_of(sample).reweighted(labelled), np.where(labelled, sample["obs_ha"], np.nan)
    )
    smaller = estimate_total(
        design_of({key: column[labelled] for key, column in sample.items()}),
        sample["obs_ha"][labelled],
    )
    assert (reweighted.value, reweighted.standard_error) == pytest.approx(
        (smaller.value, smaller.standard_error)
    )


def test_small_strata_are_named_and_can_be_merged():
    design = declare_design(["a", "a", "b", "c", "c"], np.array([10, 10, 6, 30, 30]))
    labels = np.array([1.0, 2, 3, 4, 5])
    with pytest.raises(SurveyError, match="Stratum b has one labelled PSU"):
        estimate_total(design, labels)
    merged = design.with_small_strata_merged()
    assert merged.strata == ("a+b", "c")
    assert estimate_total(merged, labels).value == pytest.approx(15 + 18 + 135)

    empty = design.reweighted(labels != 3)
    with pytest.raises(SurveyError, match="Stratum b has no labelled PSU"):
        estimate_total(empty, labels)
    assert estimate_total(empty.with_small_strata_merged(), labels).value == pytest.approx(
        16 * 1.5 + 135
    )


@pytest.mark.parametrize(
    ("pop_psus", "pop_ssus", "message"),
    [
        ([9, 9, 8], [5, 5, 5], "contradict each other on the number of PSUs in stratum 1"),
        ([9, 9, 9], [5, 4, 5], "contradict each other on the number of SSUs in PSU 7"),
        ([1, 1, 1], [5, 5, 5], "PSUs in stratum 1 as 1, but holds 2"),
        ([9, 9, 9], [2.5, 2.5, 5], "whole number"),
    ],
)
def test_impossible_designs_are_refused(pop_psus, pop_ssus, message):
    with pytest.raises(SurveyError, match=message):
        declare_design([1, 1, 1], np.array(pop_psus), [7, 7, 8], np.array(pop_ssus))
