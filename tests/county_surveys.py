"""Surveys of the real map pairs, placed in counties and fed to the engine as the algorithms do."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from map_pairs import tabulated
from osgeo import gdal
from scipy import sparse
from scipy.spatial import cKDTree
from shared_data import data

from areaframe import engine
from areaframe.engine.counties.domains import Counties, Observations
from areaframe.engine.counties.geography import Geography
from areaframe.engine.counties.methods import region_total
from areaframe.engine.estimation.totals import Auxiliary


@lru_cache(maxsize=4)
def county_of_ssus(pair, count):
    """Each SSU's county or -1, in `count` Voronoi cells; with 0, in the pair's own counties."""
    found = tabulated(pair)
    (x, y), ground = found.ssu_centres(), found.area_ha > 0
    points, county = np.column_stack([x[ground], y[ground]]), np.full(ground.shape, -1)
    if count or not pair.counties:
        seeds = np.random.default_rng(count).choice(len(points), count or 10, replace=False)
        county[ground] = cKDTree(points[seeds]).query(points)[1]
        return county
    path, layer = data(pair.counties).split("|layername=")
    corner = np.array([x.min(), y.max()]) - found.step / 2
    column, row = ((points - corner) // found.step).astype(int).T
    grid = gdal.GetDriverByName("MEM").Create("", int(column.max()) + 1, int(row.max()) + 1)
    grid.SetGeoTransform([corner[0], found.step[0], 0, corner[1], 0, found.step[1]])
    grid.SetProjection(gdal.Open(data(pair.new)).GetProjection())
    gdal.Rasterize(grid, path, SQLStatement=f"SELECT *, fid + 0 AS k FROM {layer}", attribute="k")
    county[ground] = (
        np.unique(np.append(0, grid.ReadAsArray()[row, column]), return_inverse=True)[1][1:] - 1
    )
    return county


@dataclass(frozen=True)
class Draw:
    sample: Observations
    total: float
    """The regression estimate of all the counties together."""


def surveys(case, count, psus, ssus, draws, code=None, with_map=True, sampler=None):
    """The counties, their true shares, and some samples of the default design or a `sampler`.

    The class is the case's own, or that of another `code` than the survey was planned for.
    """
    found, land, code = tabulated(case.pair), case.land, code or case.code
    area, mapped = land.ssus[0], case.mapped(code, bool(case.pair.season)) * with_map
    true = case.ordered(found.class_ha[1, list(found.codes).index(code)])
    county = case.ordered(county_of_ssus(case.pair, count))
    x, y = map(case.ordered, found.ssu_centres())
    zone = engine.cumulative_sqrt_frequency(np.round(100 * mapped.sum(1) / area.sum(1), 6), 4).index

    inside = county >= 0
    keys, piece = np.unique(county[inside] * len(area) + np.nonzero(inside)[0], return_inverse=True)
    owner, psu = np.divmod(keys, len(area))
    piece_ha, piece_map_ha = (np.bincount(piece, values[inside]) for values in (area, mapped))
    gross, covariates = np.bincount(owner, piece_ha), int(with_map)
    counties = Counties(
        gross,
        sparse.coo_matrix(
            (piece_ha / gross[owner], (owner, zone[psu])), (len(gross), zone.max() + 1)
        ).toarray(),
        (np.bincount(owner, piece_map_ha) / gross)[:, None][:, :covariates],
        mapped_first=with_map,
        geography=Geography(
            owner, np.column_stack([land.x, land.y])[psu], piece_ha, piece_map_ha / piece_ha
        ),
    )

    sampler = sampler or engine.PsuSampler(*case.strata(psus), x=land.x, y=land.y)
    stream, drawn = engine.RandomStream(1000 * code + psus + count), []
    for _ in range(draws):
        first = sampler.draw(stream)
        second = engine.draw_ssus(first, land.pop_ssus[first.index], ssus, stream)
        at = first.index[second.design.unit_psu], second.position
        whole = np.maximum(area[at], 1e-9)
        sample = Observations(
            second.design,
            true[at] / whole,
            area[at],
            county[at],
            zone[at[0]],
            (mapped[at] / whole)[:, None][:, :covariates],
            places=np.column_stack([x[at], y[at]]),
        )
        known = [
            Auxiliary(values[at] * inside[at], values[inside].sum()) for values in (area, mapped)
        ]
        total = region_total(sample, counties, known[: 1 + covariates])
        drawn.append(Draw(sample, total))
    return counties, np.bincount(county[inside], true[inside]) / gross, drawn


def as_fitted(sample, counties):
    """Without the map, if the sample's units all have the same share of it."""
    if sample.covariates.size and np.ptp(sample.covariates[sample.weight > 0]) > 1e-3:
        return sample, counties
    return (
        replace(sample, covariates=sample.covariates[:, :0]),
        replace(counties, covariates=counties.covariates[:, :0], mapped_first=False),
    )
