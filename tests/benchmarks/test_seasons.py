"""Coverage of the change between seasons, and the gain of a rotated sample over fresh ones."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pytest
from osgeo import gdal
from shared_data import data

from areaframe import engine
from areaframe.engine.estimation.region import Auxiliaries, estimate_region
from areaframe.engine.estimation.season import SeasonAreas, SeasonAuxiliaries, Sighting
from areaframe.engine.estimation.seasons import SeasonScores, error_correlation, estimate_change
from areaframe.engine.estimation.totals import Auxiliary
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.sampling.extension import Panel, rotate
from areaframe.engine.sampling.selection import systematic_within
from areaframe.engine.sampling.stages import PsuSampler, Selection

PSUS, SSUS = 100, 4


@dataclass(frozen=True)
class Years:
    maps: list
    """The planning map, and then each season's truth."""
    crops: dict
    """The first one plans the sample."""
    side: int
    across: int
    draws: int


REGIONS = {
    "Itanhanga": Years(
        [f"itanhanga-crops/itanhanga_{year}.tif" for year in range(2005, 2017)],
        {"soy": range(8, 15), "cotton": (2, 3, 8), "pasture": (5, 6, 7)},
        *(2, 4, 150),
    ),
    "Bahia": Years(
        [f"bahia-soy/soy_col8_{year}.tif" for year in (2000, 2005, 2010, 2020)],
        {"soy": (1,)},
        *(17, 10, 400),
    ),
}


@cache
def tabulated(region):
    """The PSUs' places, their SSUs' pixels of ground, and those of each map and crop."""
    years, found = REGIONS[region], []
    side, across = years.side, years.across

    def counted(flags):
        flags = np.pad(flags, [(0, -size % (side * across)) for size in flags.shape])
        rows = flags.reshape(-1, side, flags.shape[1]).sum(axis=1, dtype=np.uint16)
        cells = rows.reshape(len(rows) // across, across, -1, across, side).sum(axis=-1)
        return cells.swapaxes(1, 2).reshape(len(cells), -1, across**2).astype(float)

    for path in years.maps:
        source = gdal.Open(data(path))
        pixels = source.ReadAsArray()
        if not found:
            ground = pixels != source.GetRasterBand(1).GetNoDataValue()
        flags = (np.isin(np.arange(256), codes)[pixels] for codes in years.crops.values())
        found.append([counted(ground & crop) for crop in flags])
    area = counted(ground)
    row, column = np.nonzero(area.any(axis=-1))
    return column, -row, area[row, column], np.array(found)[:, :, row, column]


class Series:
    def __init__(self, region, selection, mapped_seasons=()):
        x, y, self.area, maps = tabulated(region)
        self.planned, self.seasons = maps[0], maps[1:]
        self.totals = maps.sum(axis=(2, 3))
        self.order = engine.order_ssus(Areas(self.area, self.planned[0]).share, self.area > 0)
        self.pop_ssus = (self.area > 0).sum(axis=1)
        area, mapped = self.area.sum(axis=1), self.planned[0].sum(axis=1)
        self.strata = strata = engine.cumulative_sqrt_frequency(100 * Areas(area, mapped).share, 4)
        share = np.bincount(strata.index, mapped) / np.bincount(strata.index, area)
        sizes = engine.allocate(
            PSUS, strata.sizes, engine.mapped_share_weights(strata.sizes, share)
        )
        self.sampler = PsuSampler(strata.index, sizes, selection, x=x, y=y, measure=area)
        self.season_maps = {season: self.synthetic_map(season) for season in mapped_seasons}

    def synthetic_map(self, season):
        """Each crop's shares of the SSUs, and its PSUs' areas, on a map of the season.

        It is the truth, with a tenth of the PSUs and a fifth of the other SSUs as they were on
        the planning map, and with a fifth of the PSUs under cloud.
        """
        rng, psus = np.random.default_rng(season), (len(self.area), 1)
        stale = (rng.random(psus) < 0.1) | (rng.random(self.area.shape) < 0.2)
        gap = (rng.random(psus) < 0.2) * np.ones(self.area.shape)
        crops = np.where(stale, self.planned, self.seasons[season]) * (1 - gap)
        ground = self.area.sum(axis=1)
        return [
            (
                Sighting(crop / np.maximum(self.area, 1), gap),
                SeasonAreas.of_psus(
                    Areas(ground, planned.sum(axis=1)),
                    Sighting(crop.sum(axis=1) / ground, gap[:, 0]),
                ),
            )
            for crop, planned in zip(crops, self.planned)
        ]

    def draw(self, stream):
        """A first draw, and the SSUs that each PSU has whenever it is in the sample."""
        panel = Panel.of(self.sampler.draw(stream).index, len(self.area))
        return panel, systematic_within(self.pop_ssus, SSUS, stream)

    def estimates(self, season, panel, places):
        row, column = np.nonzero(places[panel.index] >= 0)
        psu = panel.index[row]
        ssu, stratum = self.order[psu, places[psu, column]], self.strata.index[psu]
        probability = self.sampler.inclusion_probability[psu]
        design = engine.declare_design(
            stratum, self.strata.sizes[stratum], psu, self.pop_ssus[psu], probability
        )
        area = Auxiliary(self.area[psu, ssu], self.area.sum())
        for crop, (planned, truth) in enumerate(zip(self.planned, self.seasons[season])):
            known = Auxiliaries(area, Auxiliary(planned[psu, ssu], self.totals[0, crop]))
            if season in self.season_maps:
                seen, psus = self.season_maps[season][crop]
                drawn = Areas(area.values, planned[psu, ssu])
                units = psus.parts(psu, drawn, Sighting(seen.crop[psu, ssu], seen.gap[psu, ssu]))
                known = replace(known, season=SeasonAuxiliaries.of(units, psus))
            found = estimate_region(design, truth[psu, ssu], known, ground_ha=area.total)
            yield found.estimate, SeasonScores(design, found.scores, psu, 1000 * psu + ssu)

    def changes(self, seed, rotated):
        """The changes' values, errors and limits, for each year and crop."""
        stream, first, seasons = engine.RandomStream(seed), self.sampler.first_draw(), []
        panel, places = self.draw(stream)
        for season in range(len(self.seasons)):
            seasons.append(list(self.estimates(season, panel, places)))
            if rotated:
                panel = rotate(first, panel, PSUS // 5, stream)
            else:
                panel, places = self.draw(stream)

        def figures(earlier, later):
            correlation = error_correlation(earlier[1], later[1]) if rotated else 0
            change = estimate_change(earlier[0], later[0], correlation)
            return change.value, change.standard_error, change.lower, change.upper

        return [list(map(figures, *pair)) for pair in zip(seasons, seasons[1:])]


def performance(series, draws, rotated):
    """Each year's and crop's coverage, and each crop's MSE, stated variance and width."""
    found = np.array([series.changes(seed, rotated) for seed in range(draws)])
    (value, error, lower, upper), truth = (
        np.moveaxis(found, -1, 0),
        np.diff(series.totals[1:], axis=0),
    )
    means = ((value - truth) ** 2, error**2, upper - lower)
    return ((lower <= truth) & (truth <= upper)).mean(axis=0), *(x.mean(axis=(0, 1)) for x in means)


@pytest.mark.parametrize("selection", [Selection.BALANCED, Selection.GROUND], ids=lambda s: s.value)
@pytest.mark.parametrize("region", REGIONS)
def test_change_with_a_fifth_rotated(region, selection):
    series, years = Series(region, selection), REGIONS[region]
    covered, mse, stated, width = performance(series, years.draws, True)
    fresh_covered, fresh_mse, _, fresh_width = performance(series, years.draws, False)
    print(f"\n{region}, {selection.value}")
    for k, name in enumerate(years.crops):
        print(
            f"  {name:8} covered {covered[:, k].mean():.1%}, worst year {covered[:, k].min():.1%}, "
            f"fresh {fresh_covered[:, k].mean():.1%}; "
            f"stated/true variance {stated[k] / mse[k]:.2f}; "
            f"fresh/rotated MSE {fresh_mse[k] / mse[k]:.2f}, width {fresh_width[k] / width[k]:.2f}"
        )
    assert covered.mean(axis=0).min() >= 0.93
    assert fresh_covered.mean(axis=0).min() >= 0.93
    assert fresh_mse[0] > 1.3 * mse[0]


@pytest.mark.parametrize("step", [1, 2], ids=["every season", "every other season"])
@pytest.mark.parametrize("region", REGIONS)
def test_change_with_the_seasons_maps(region, step):
    years = REGIONS[region]
    series = Series(region, Selection.GROUND, range(0, len(years.maps) - 1, step))
    covered, mse, stated, _ = performance(series, years.draws, True)
    print(f"\n{region}, a map in one season of {step}")
    for k, name in enumerate(years.crops):
        print(
            f"  {name:8} covered {covered[:, k].mean():.1%}, worst year {covered[:, k].min():.1%}; "
            f"stated/true variance {stated[k] / mse[k]:.2f}"
        )
    assert covered.mean(axis=0).min() >= 0.93
