from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse, stats
from shared_data import data, reference, rows

from areaframe.engine import declare_design
from areaframe.engine.counties.composite import fit_counties
from areaframe.engine.counties.domains import Counties, Observations
from areaframe.engine.counties.methods import CountyMethod, CountyOptions, estimate_counties
from areaframe.engine.counties.mixed_model import NestedErrorModel
from areaframe.engine.counties.spatial_variance import spatial_variances
from areaframe.engine.estimation.intervals import binomial_interval

R = reference("counties")
GROSS = np.array([100.0, 300, 200, 150, 250])
WEIGHTS = np.array([[1, 0, 0], [0.5, 0.5, 0], [0.2, 0.3, 0.5], [0, 0, 1], [0, 0.9, 0.1]])
COUNTIES = Counties(GROSS, WEIGHTS, np.zeros((5, 0)), np.array([0, 0, 1, 1, 1]))
MIXING = np.vstack(
    [
        np.eye(5),
        [
            GROSS * member / (GROSS * member).sum()
            for member in ([1, 1, 0, 0, 0], [0, 0, 1, 1, 1], [1] * 5)
        ],
    ]
)


@pytest.fixture
def sample():
    table = R["sample"]
    design = declare_design(table["stratum"], table["pop_psus"], table["psu_id"], table["pop_ssus"])
    return Observations(
        design,
        table["obs_ha"] / table["area_ha"],
        table["area_ha"],
        table["county"] - 1,
        table["zone"] - 1,
        np.zeros((90, 0)),
    )


def plain(values, county, zone=None, covariates=None, **options):
    count = len(values)
    design = declare_design(np.ones(count), np.full(count, 1e12))
    zone = np.zeros(count, int) if zone is None else zone
    return Observations(
        design,
        values,
        np.ones(count),
        county,
        zone,
        np.zeros((count, 0)) if covariates is None else covariates,
        **options,
    )


@pytest.mark.parametrize(
    ("method", "domain", "mixing"),
    [(CountyMethod.DIRECT, "county", MIXING), (CountyMethod.INDIRECT, "zone", MIXING @ WEIGHTS)],
)
def test_estimates_and_roll_ups_equal_r_survey(sample, method, domain, mixing):
    found = estimate_counties(sample, COUNTIES, CountyOptions(method))
    assert found.value == pytest.approx(mixing @ R[domain]["value"], rel=1e-9)
    assert found.sampling_error**2 == pytest.approx(
        np.diag(mixing @ R[domain]["covariance"] @ mixing.T), rel=1e-9
    )


def test_the_published_model_equals_lme4_on_iowa():
    segments, counties = (rows(data(f"iowa-bhf/{name}.csv")) for name in ("segments", "counties"))
    county, corn, *pixels = np.array(
        [
            [float(row[name]) for row in segments]
            for name in ("County", "CornHec", "CornPix", "SoyBeansPix")
        ]
    )
    means = np.array(
        [[float(row[f"Mean{name}PixPerSeg"]) for name in ("Corn", "SoyBeans")] for row in counties]
    )
    sample = plain(corn, county.astype(int) - 1, covariates=np.transpose(pixels), bounded=False)
    model = fit_counties(
        sample, Counties(np.full(12, 500.0), np.ones((12, 1)), means), published=True
    )
    expected, fit = R["iowa"], model.fit
    assert fit.coefficients == pytest.approx(expected["coefficients"], rel=1e-6)
    assert fit.residual_variance == pytest.approx(expected["residual_variance"], rel=1e-6)
    assert fit.ratio * fit.residual_variance == pytest.approx(expected["county_variance"], rel=1e-5)
    assert model.value[:12] == pytest.approx(expected["eblup"], rel=1e-7)


def test_predictions_and_covariances_equal_the_dense_formulas():
    rng = np.random.default_rng(3)
    county, scale, precision = (
        rng.integers(0, 5, 40),
        rng.uniform(0.5, 2, 6),
        rng.uniform(0.5, 2, 40),
    )
    x, targets, y = rng.normal(size=(40, 4)), rng.normal(size=(6, 4)), rng.normal(size=40)
    penalty, mixing = np.array([0, 0, 2.0, 2.0]), np.vstack([np.eye(6), rng.random(6)])
    model = NestedErrorModel(y, sparse.csr_matrix(x), county, scale, precision, 40)
    fit = model.fit(0.3, penalty)
    # Henderson's equations, with the county effects as more penalised coefficients.
    both = np.hstack([x, np.eye(6)[county]])
    inverse = np.linalg.inv(
        both.T @ (precision[:, None] * both) + np.diag(np.r_[penalty, 1 / (0.3 * scale**2)])
    )
    wanted = np.hstack([targets, np.eye(6)])
    assert targets @ fit.coefficients + model.effects(fit) == pytest.approx(
        wanted @ inverse @ both.T @ (precision * y)
    )
    assert model.error_variance(
        fit, sparse.csr_matrix(targets), sparse.csr_matrix(mixing)
    ) == pytest.approx(
        fit.residual_variance * np.diag(mixing @ wanted @ inverse @ wanted.T @ mixing.T)
    )


@pytest.mark.parametrize("method", list(CountyMethod))
def test_intervals_cover_on_a_synthetic_population(method):
    rng, hits, totals = np.random.default_rng(1), [], []
    for _ in range(40):
        weights = rng.dirichlet([0.5] * 4, 30)
        truth = 1 / (1 + np.exp(-(np.array([-3, -2, -1, 0.5]) + rng.normal(0, 0.5, (30, 1)))))
        county = rng.integers(0, 30, 300)
        zone = (rng.random((300, 1)) > weights[county].cumsum(axis=1)).sum(axis=1)
        values = rng.beta(2 * truth[county, zone], 2 * (1 - truth[county, zone]))
        found = estimate_counties(
            plain(values, county, zone),
            Counties(np.full(30, 1e4), weights, np.zeros((30, 0))),
            CountyOptions(method),
        )
        shares = np.append((weights * truth).sum(axis=1), (weights * truth).sum() / 30)
        inside = (found.lower <= shares) & (shares <= found.upper)
        hits += inside[:30][np.isfinite(found.value[:30])].tolist()
        totals += inside[30:][np.isfinite(found.value[30:])].tolist()
    assert 0.92 < np.mean(hits) < 0.995
    assert np.mean(totals) > 0.85


@pytest.mark.parametrize("method", list(CountyMethod))
def test_zeros_do_not_have_zero_error(sample, method):
    for zeros in (sample.zone == 0, np.ones(90, bool)):
        emptied = replace(sample, share=np.where(zeros | (sample.county == 0), 0, sample.share))
        found = estimate_counties(
            emptied, replace(COUNTIES, gross=100 * GROSS), CountyOptions(method)
        )
        assert found.lower[0] == 0
        assert found.upper[0] > 0.01
    own_psus = len(set(sample.design.unit_psu[sample.county == 0]))
    assert found.upper[0] == pytest.approx(1 - 0.025 ** (1 / own_psus))


def test_a_zone_with_no_sample_is_no_zero(sample):
    counties = Counties(
        GROSS,
        np.column_stack([WEIGHTS * [[0], [0.5], [1], [1], [1]], [1, 0.5, 0, 0, 0]]),
        np.zeros((5, 0)),
    )
    indirect = estimate_counties(sample, counties, CountyOptions(CountyMethod.INDIRECT))
    assert np.isnan(indirect.value[[0, 5]]).all()
    assert indirect.value[1] > 0.25
    assert (estimate_counties(sample, counties).value > 0.1).all()


@pytest.mark.parametrize("method", list(CountyMethod))
def test_scaling_to_a_total(sample, method):
    free = estimate_counties(sample, COUNTIES, CountyOptions(method))
    scaled = estimate_counties(sample, COUNTIES, CountyOptions(method, total=900))
    assert GROSS @ scaled.value[:5] == pytest.approx(900)
    assert (scaled.value < 1).all()
    assert (scaled.standard_error > free.standard_error).all()


def test_binomial_limits_are_clopper_and_pearsons():
    exact = stats.binomtest(3, 20).proportion_ci(0.9)
    assert np.ravel(binomial_interval(np.array([0.15]), np.array([20]), 0.9)) == pytest.approx(
        tuple(exact)
    )


def test_the_spatial_variance_is_that_of_a_random_sample_of_a_correlated_field():
    rng = np.random.default_rng(5)
    places = np.indices((40, 40)).reshape(2, -1).T * 1.0
    field = np.linalg.cholesky(
        np.exp(-np.linalg.norm(places[:, None] - places, axis=2) / 4)
    ) @ rng.normal(size=1600)
    quarter, drawn = (
        (places[:, 0] // 20 * 2 + places[:, 1] // 20).astype(int),
        rng.choice(1600, 600, replace=False),
    )
    found, _ = spatial_variances(
        plain(field[drawn], quarter[drawn], bounded=False), places[drawn], quarter[drawn], 5, False
    )
    within = np.mean([field[quarter == number].var() for number in range(4)])
    assert np.mean(found[:4] * np.bincount(quarter[drawn])) == pytest.approx(within, rel=0.15)
    assert np.isnan(found[4])
