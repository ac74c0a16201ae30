from dataclasses import replace

import numpy as np
import pytest
from shared_data import reference

from areaframe.engine.estimation.totals import Estimate
from areaframe.engine.mafs.estimation import (
    ClassLabels,
    Pieces,
    Secondary,
    estimate_mafs,
    share_interval,
)
from areaframe.engine.messages import SurveyError
from areaframe.engine.randomness import RandomStream

R = reference("mafs")
PIECES = Pieces(
    R["stratum_ha"],
    R["probability"],
    R["pieces"]["psu"] - 1,
    R["pieces"]["stratum"] - 1,
    R["pieces"]["area"],
)
SECONDARY = Secondary(
    np.repeat(np.arange(30), 3),
    np.repeat(R["within"], 3),
    R["parts"]["ssu"] - 1,
    R["parts"]["stratum"] - 1,
    R["parts"]["area"],
)
LABELS = ClassLabels(R["pieces"]["label"], R["parts"]["label"], R["parts"]["reference"])


def estimate(pieces=PIECES, labels=LABELS, secondary=SECONDARY, **options):
    return estimate_mafs(pieces, [labels], RandomStream(1), secondary, **options)[0]


def test_totals_lines_and_bootstrap_errors_agree_with_r():
    found = estimate(replicates=20000)
    assert found.raw.value[:-1] == pytest.approx(R["by_stratum"])
    assert found.lines.intercept == pytest.approx(R["intercept"])
    assert found.lines.slope == pytest.approx(R["slope"])
    both = found.raw, found.corrected
    assert [total.value[-1] for total in both] == pytest.approx(R["totals"])
    # Each bootstrap has a simulation error of 0.5%.
    assert [total.standard_error[-1] for total in both] == pytest.approx(R["se"], rel=0.025)


@pytest.mark.parametrize("drawn", [0.01, 0.5, 1.0])
def test_the_bootstrap_gives_the_textbook_two_stage_variance(drawn):
    n, m, within = 12, 5, 0.25
    rng = np.random.default_rng(2)
    x = 0.2 * rng.random((n, 1)) + 0.7 * rng.random((n, m))
    zero = np.zeros(n * m)
    pieces = Pieces(np.array([1e3]), np.full(n, drawn), np.arange(n), np.zeros(n, int), np.ones(n))
    secondary = Secondary(
        np.repeat(np.arange(n), m), zero + within, np.arange(n * m), zero.astype(int), zero + 1
    )
    found = estimate(pieces, ClassLabels(np.zeros(n), zero, x.ravel()), secondary, replicates=20000)
    variance = (1 - drawn) * x.mean(1).var(ddof=1) / n
    variance += drawn * (1 - within) * x.var(axis=1, ddof=1).mean() / (n * m)
    assert found.corrected.value[-1] == pytest.approx(1e3 * x.mean())
    assert found.corrected.standard_error[-1] == pytest.approx(1e3 * variance**0.5, rel=0.02)
    assert (found.lines.slope.tolist(), found.lines.fitted.tolist()) == ([1], [False])


def test_classes_that_fill_the_ground_add_up_to_it():
    rest = ClassLabels(
        PIECES.area_ha - LABELS.pieces,
        SECONDARY.area_ha - LABELS.primary,
        SECONDARY.area_ha - LABELS.reference,
    )
    first, second = estimate_mafs(PIECES, [LABELS, rest], RandomStream(1), SECONDARY)
    assert (first.final.value + second.final.value)[:-1] == pytest.approx(PIECES.stratum_ha)
    assert first.final.standard_error == pytest.approx(second.final.standard_error)


def test_an_empty_stratum_is_dropped():
    found = estimate(empty=np.array([True, False, False]))
    assert found.raw.value == pytest.approx([0, *R["by_stratum"][1:], R["by_stratum"][1:].sum()])
    assert (found.final.value[0], found.final.standard_error[0]) == (0, 0)


def test_strata_with_too_few_pairs_are_pooled():
    keep = (SECONDARY.stratum < 2) | (SECONDARY.ssu < 4)
    labels = replace(LABELS, reference=np.where(keep, LABELS.reference, np.nan))
    assert estimate(labels=labels).lines.of_stratum.tolist() == [0, 1, 1]
    assert estimate(min_pairs=100).lines.of_stratum.tolist() == [0, 0, 0]
    with pytest.raises(SurveyError, match="too few for a bias correction"):
        estimate(min_pairs=1000)


def test_a_slope_is_not_extrapolated_from_labels_that_hardly_vary():
    primary = np.where(np.arange(len(LABELS.primary)) < 3, 0.001, 0)
    assert estimate(labels=replace(LABELS, primary=primary)).lines.slope.tolist() == [1, 1, 1]


def test_a_stratum_seen_once_or_never_still_has_an_error():
    stratum = np.where(np.arange(len(PIECES.psu)) == 0, 3, PIECES.stratum)
    pieces = replace(PIECES, stratum=stratum, stratum_ha=np.append(PIECES.stratum_ha, [1e6, 1e6]))
    raw = estimate(pieces, secondary=None).raw
    assert raw.value[4] / 1e6 == pytest.approx(raw.value[:4].sum() / 17e6)
    assert raw.standard_error[3] == pytest.approx(0.12e6, rel=0.3)
    assert raw.standard_error[4] > raw.standard_error[3]


def test_intervals_hold_the_t_interval_and_stay_on_the_ground():
    found = Estimate(np.array([0, 5, 50, 95, 100, -2.0]), np.array([0, 2, 2, 2, 0, 2.0]), 30)
    lower, upper = share_interval(found, np.full(6, 100.0))
    low, high = found.interval()
    assert (lower[:5], upper[2]) == (
        pytest.approx([0, low[1], low[2], 88.94, 100], abs=0.01),
        high[2],
    )
    assert upper[1] == pytest.approx(100 - lower[3])
    assert (lower[5], upper[5]) == (-2, high[5])
