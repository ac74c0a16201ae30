"""Plans for counties on real maps: the table and the pictures of docs/county-plans.md."""

from dataclasses import replace

import numpy as np
import pytest
from checkout import ROOT
from county_surveys import as_fitted, county_of_ssus, surveys
from map_pairs import PAIRS, cases
from matplotlib.figure import Figure

from areaframe import engine
from areaframe.engine.counties.domains import Observations, domain_ratios
from areaframe.engine.counties.methods import CountyMethod, CountyOptions, estimate_counties
from areaframe.engine.estimation.guarded import Interval
from areaframe.engine.planning.county_errors import CountyCrop, CountyFrame, errors_by_method
from areaframe.engine.planning.county_plan import CountyPlanner, Promise, Wanted
from areaframe.engine.planning.planner import population_of
from areaframe.engine.planning.simulation import Performance, Scheme, repeat_survey

SSUS, DRAWS = 4, 200
NAMED = {pair.name: pair for pair in PAIRS}
FIGURES = {"Bahia 2010-2020": 1, "New Guinea 2001-2015": 1}
"""Each picture's maps and class."""
METHODS = (CountyMethod.DIRECT, CountyMethod.INDIRECT, CountyMethod.COMPOSITE)


def planners(case):
    """One that sees the earlier map, one that sees the later, and each SSU's county."""
    land, county = case.land, case.ordered(county_of_ssus(case.pair, 0))
    inside, (area, mapped, _), zone = county >= 0, land.psus, case.strata(100)[0]
    keys, piece = np.unique(county[inside] * len(area) + np.nonzero(inside)[0], return_inverse=True)
    pieces = [np.bincount(piece, layer[inside]) for layer in land.ssus]
    frame = CountyFrame(area, zone, county.max() + 1, *np.divmod(keys, len(area)), pieces[0])
    share = np.bincount(zone, mapped) / np.bincount(zone, area)
    weights = engine.mapped_share_weights(np.bincount(zone), share)
    crops = (CountyCrop(population_of(land, zone, land.ssus[k]), pieces[k]) for k in (1, 2))
    return *(CountyPlanner(frame, [crop], weights, (land.x, land.y)) for crop in crops), county


def direct_estimates(case, plan, county):
    sampler, stream, land = plan.sampler(), engine.RandomStream(case.code), case.land
    psus = sampler.draw(stream, DRAWS)
    for index, chances in zip(psus.index, psus.design.psu_probability):
        first = replace(psus, index=index, design=psus.design.with_probabilities(chances))
        second = engine.draw_ssus(first, land.pop_ssus[index], SSUS, stream)
        at = index[second.design.unit_psu], second.position
        area, _, true = (layer[at] for layer in land.ssus)
        share, none = true / np.maximum(area, 1e-9), np.zeros((len(area), 0))
        sample = Observations(second.design, share, area, county[at], 0 * county[at], none)
        found = domain_ratios(sample, sample.county, county.max() + 1)
        yield found.value, found.standard_error


@pytest.mark.parametrize("target", [0.1, 0.2])
@pytest.mark.parametrize("region", ["Bahia", "New Guinea", "Manitoba"])
def test_nine_counties_in_ten_meet_their_target(region, target):
    met = []
    for pair in (pair for pair in PAIRS if pair.region == region and not pair.season):
        for case in cases(pair):
            planner, judge, county = planners(case)
            plan = planner.plan(Wanted(100, 2, target), SSUS)
            kept = plan.promise[0] == Promise.KEPT
            truth = judge.totals[0, :-1][kept] / judge.frame.gross[kept]
            value, error = np.swapaxes([*direct_estimates(case, plan, county)], 0, 1)[..., kept]
            actual = np.sqrt(np.nanmean((value - truth) ** 2, axis=0)) / truth
            stated = np.nanmedian(error / np.maximum(value, 1e-9), axis=0)
            met += zip(actual <= target, stated <= target)
            print(
                f"\n{case.name}, CV {target:.0%}: {plan.psus} of {len(plan.stratum)} PSUs; kept, "
                f"little crop, few PSUs {np.bincount(plan.promise[0], minlength=3)}; real error "
                f"met in {(actual <= target).sum()}, reported CV in {(stated <= target).sum()}",
                end="",
            )
    print(f"\n{region}: {len(met)} counties; real, reported {np.mean(met, axis=0)}")
    assert np.mean(met, axis=0)[0] >= 0.9


@pytest.mark.parametrize("wanted", [Wanted(100, 5), Wanted(100, 2, 0.2)], ids=["least", "cv"])
@pytest.mark.parametrize("name", FIGURES)
def test_the_other_estimators_hold_on_a_plan_for_counties(name, wanted):
    case = pictured(name)
    plan = planners(case)[0].plan(wanted, SSUS)
    scheme = Scheme(plan.stratum, plan.sizes, SSUS, engine.Selection.COUNTY)
    scheme = replace(scheme, interval=Interval.GUARDED, measure=plan.measure, order=plan.order)
    found = repeat_survey(case.land, scheme, 1000, engine.RandomStream(1))
    region = Performance.of(found, case.land.truth)
    print(f"\n{name}, {plan.psus} PSUs: region {region.bias}, covers {region.coverage.value:.1%}")
    counties, truth, draws = surveys(case, 0, 0, SSUS, 30, sampler=plan.sampler())
    kept = np.flatnonzero(plan.promise[0] == Promise.KEPT)
    for way in (CountyMethod.DIRECT, CountyMethod.COMPOSITE, CountyMethod.SPATIAL):
        shares = [estimate_counties(draw.sample, counties, CountyOptions(way)) for draw in draws]
        value, lower, upper = np.swapaxes([(s.value, s.lower, s.upper) for s in shares], 0, 1)[
            ..., kept
        ]
        error = np.median(np.sqrt(np.nanmean((value / truth[kept] - 1) ** 2, axis=0)))
        covers = np.mean((lower <= truth[kept]) & (truth[kept] <= upper))
        print(f"  {way.value}: the middle county errs by {error:.1%}; covers {covers:.1%}")
    assert region.coverage.value >= 0.93


def pictured(name):
    return next(case for case in cases(NAMED[name]) if case.code == FIGURES[name])


def _picture(name, lines):
    """`lines` gives, for a case, the sizes and each line's errors for the region and a county."""
    figure = Figure(figsize=(9, 6), dpi=100, constrained_layout=True)
    for row, pair in zip(figure.subplots(2, 2), FIGURES):
        case = pictured(pair)
        sizes, found = lines(case)
        for side, (axes, place) in enumerate(zip(row, ("the region", "the middle county"))):
            for label, (errors, style) in found.items():
                axes.plot(sizes, 100 * errors[:, side], style, label=label)
                print(pair, place, label, sizes, np.round(100 * errors[:, side], 1))
            axes.set(title=f"{case.pair.region}: {place}", xlabel="PSUs", ylim=(0, None))
            axes.set_ylabel("Relative error (%)")
            axes.grid(color="#e6e6e6")
    axes.legend(frameon=False, fontsize=8)
    figure.savefig(ROOT / "docs" / "images" / name)


def test_figure_2_error_against_sample_size():
    def lines(case):
        sizes, errors = [100, 200, 400, 800], []
        for size in sizes:
            counties, truth, draws = surveys(case, 0, size, SSUS, 40)
            kept, truth = np.flatnonzero(truth > 0.02), counties.mixing @ truth
            found = [
                [
                    estimate_counties(*as_fitted(draw.sample, counties), CountyOptions(way)).value
                    for draw in draws
                ]
                for way in METHODS
            ]
            # Without a unit in some county, the counties' direct estimates have no sum.
            for values, draw in zip(found[0], draws):
                values[-1] = draw.sample.means((draw.sample.county >= 0) - 1, 1)[0]
            squares = np.ma.masked_invalid((found - truth) ** 2).mean(axis=1).filled(np.inf)
            error = np.sqrt(squares) / np.maximum(truth, 1e-9)
            errors.append([error[:, -1], np.median(error[:, kept], axis=1)])
        errors = np.array(errors)
        # As the paper found, a small sample cannot give counties direct estimates.
        assert errors[0, 1, 2] < 0.5 * errors[0, 1, 0]
        return sizes, {way.value: (errors[..., k], f"C{k}.-") for k, way in enumerate(METHODS)}

    _picture("county-curves.png", lines)


def test_figure_3_the_dynamic_degree():
    def lines(case):
        sizes, later = [100, 200, 400, 800], planners(case)[1]
        change, frame = np.abs(case.land.psus[2] - case.land.psus[1]), later.frame
        chances = [later.plan(Wanted(size), SSUS).probability for size in sizes]
        kept, found = later.totals[0, :-1] > 0.02 * frame.gross, {}
        for label, crop, style in (
            ("", later.crops[0], ".-"),
            (" with the dynamic degree", later.crops[0].changed(frame, change), ".--"),
        ):
            own = replace(later, crops=[crop])
            scale = own.totals[0] / np.maximum(later.totals[0], 1e-9)
            errors = errors_by_method(frame, crop, SSUS, chances) * scale[:-1]
            region = [own.cvs(chance, SSUS)[0, -1] * scale[-1] for chance in chances]
            for k, way in enumerate(METHODS):
                county = np.median(errors[:, k, kept], axis=1)
                # The region has one design-based estimate, through the zones.
                both = np.column_stack([region if k == 1 else county * np.nan, county])
                found[way.value + label] = both, f"C{k}{style}"
        wanted = Wanted(0, 2, 0.2)
        needed = [own.plan(wanted, SSUS).psus for own in (later, replace(later, change_ha=change))]
        print(f"\n{case.name}: a CV of 20% takes {needed} PSUs, without and with the change")
        assert needed[1] > needed[0]
        return sizes, found

    _picture("county-dynamic.png", lines)
