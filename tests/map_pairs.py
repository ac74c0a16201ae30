"""Every pair of real maps, as landscapes on which the benchmarks repeat a survey.

The earlier map plans the survey, and the later one is the truth. SSUs are whole pixels, so the
areas do not depend on the plugin's own tabulation.
"""

import hashlib
import tempfile
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np
from osgeo import gdal
from shared_data import data

from areaframe import engine
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.simulation import Landscape

LEAST_SHARE = 0.005
"""A class is a case if it covers this share of the land on the later map."""
CACHE = Path(tempfile.gettempdir()) / "areaframe-map-pairs"


@dataclass(frozen=True)
class Pair:
    region: str
    dates: str
    old: str
    new: str
    side: int
    """The pixels along an SSU."""
    across: int = 10
    """The SSUs along a PSU."""
    counties: str = ""
    season: str = ""
    """A third map, of the truth's own season."""
    recoded: tuple = ()
    """Codes of the earlier map, each with the code that it stands for."""
    merged: tuple = ()
    """The same, for every map."""

    @property
    def name(self):
        return f"{self.region} {self.dates}"


def _bahia(dates, old, new, season=""):
    old, new, season = (name and f"bahia-soy/soy_{name}.tif" for name in (old, new, season))
    counties = "bahia-soy/boundaries.gpkg|layername=municipalities"
    return Pair("Bahia", dates, old, new, 17, counties=counties, season=season)


def _itanhanga(old, new):
    """Pasture, soy and cotton alone are each one class."""
    paths = (f"itanhanga-crops/itanhanga_{year}.tif" for year in (old, new))
    merged = (3, 2), (6, 5), (7, 5), *((code, 8) for code in range(9, 15))
    return Pair("Itanhanga", f"{old}-{new}", *paths, 2, 4, merged=merged)


PAIRS = (
    _bahia("2000-2005", "col8_2000", "col8_2005"),
    _bahia("2005-2010", "col8_2005", "col8_2010"),
    _bahia("2010-2020", "col8_2010", "col8_2020"),
    _bahia("2020, two collections", "col6_2020", "col8_2020"),
    _bahia("2010-2020 with a season's map", "col8_2010", "col8_2020", "col6_2020"),
    Pair(
        "Manitoba",
        "2019-2020",
        "manitoba-crops/aci_2019.tif",
        "manitoba-crops/aci_2020.tif",
        5,
        counties="manitoba-crops/boundaries.gpkg|layername=municipalities",
    ),
    Pair(
        "New Guinea",
        "2001-2015",
        "newguinea-zones/lc_2001.tif",
        "newguinea-zones/lc_2015.tif",
        5,
        counties="newguinea-zones/boundaries.gpkg|layername=provinces",
    ),
    Pair(
        "Kalimantan",
        "2011-2015",
        "kalimantan-estates/lc_2011.tif",
        "kalimantan-estates/lc_2015.tif",
        5,
    ),
    _itanhanga(2005, 2006),
    _itanhanga(2008, 2013),
    _itanhanga(2015, 2016),
    # One map of change holds both dates: what was cleared in 2020 was forest in 2019.
    Pair(
        "Tinigua",
        "2019-2020",
        *["tinigua-reference/change_2019_2020.tif"] * 2,
        5,
        recoded=((2, 1),),
    ),
)
REGIONS = tuple(dict.fromkeys(pair.region for pair in PAIRS))


@dataclass(frozen=True)
class Tabulated:
    """A pair's PSUs that hold ground, with their SSUs in reading order."""

    x: np.ndarray
    y: np.ndarray
    """The PSUs' centres, in the maps' coordinates."""
    step: np.ndarray
    """An SSU's width, and its height as a negative number."""
    codes: np.ndarray
    area_ha: np.ndarray
    """With shape (PSUs, SSUs)."""
    class_ha: np.ndarray
    """With shape (maps, codes, PSUs, SSUs). The maps are the old, the new and any season's."""

    def ssu_centres(self):
        across = round(self.area_ha.shape[1] ** 0.5)
        row, column = np.array(np.divmod(np.arange(across**2), across)) - (across - 1) / 2
        return self.x[:, None] + column * self.step[0], self.y[:, None] + row * self.step[1]


@lru_cache(maxsize=2)
def tabulated(pair):
    paths = [data(name) for name in (pair.old, pair.new, pair.season) if name]
    key = repr(replace(pair, counties="")), LEAST_SHARE, [Path(p).stat().st_size for p in paths]
    cached = CACHE / f"{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}.npz"
    if not cached.exists():
        CACHE.mkdir(exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=CACHE, delete=False) as file:
            np.savez_compressed(file, **vars(_tabulate(pair, paths)))
        Path(file.name).replace(cached)
    with np.load(cached) as arrays:
        return Tabulated(**arrays)


def _tabulate(pair, paths):
    maps, ground = [], True
    for path in paths:
        source = gdal.Open(path)
        pixels = source.ReadAsArray()
        ground = ground & (pixels != int(source.GetRasterBand(1).GetNoDataValue()))
        for code, meaning in pair.merged + (() if maps else pair.recoded):
            pixels[pixels == code] = meaning
        maps.append(pixels)
    left, width, _, top, _, height = source.GetGeoTransform()
    side, across, pixel_ha = pair.side, pair.across, abs(width * height) / 1e4

    def hectares(flags):
        flags = np.pad(flags, [(0, -size % (side * across)) for size in flags.shape])
        rows = flags.reshape(-1, side, flags.shape[1]).sum(axis=1, dtype=np.uint16)
        cells = rows.reshape(len(rows) // across, across, -1, across, side).sum(axis=-1)
        return pixel_ha * cells.swapaxes(1, 2).reshape(len(cells), -1, across**2)

    area = hectares(ground)
    row, column = np.nonzero(area.any(axis=-1))
    length = int(maps[1].max()) + 1
    counts = sum(np.bincount(line[kept], minlength=length) for line, kept in zip(maps[1], ground))
    # Zero is a background or an unclassified pixel on all these maps.
    codes = np.flatnonzero(counts[1:] > LEAST_SHARE * counts.sum()) + 1
    step = side * np.array([width, height])
    return Tabulated(
        left + (column + 0.5) * across * step[0],
        top + (row + 0.5) * across * step[1],
        step,
        codes,
        area[row, column],
        np.array([[hectares(ground & (m == c))[row, column] for c in codes] for m in maps]),
    )


@dataclass(frozen=True)
class Case:
    """One class of one pair."""

    pair: Pair
    code: int
    land: Landscape
    order: np.ndarray
    """The reading position of each SSU of `land`, with shape (PSUs, SSUs)."""

    @property
    def name(self):
        return f"{self.pair.name}, class {self.code}"

    def ordered(self, ssu_values):
        """Values of SSUs in reading order, put in the order of `land`."""
        return np.take_along_axis(ssu_values, self.order, axis=1)

    def mapped(self, code, season=False):
        """A class's hectares on the planning map or the season's, in the order of `land`."""
        found = tabulated(self.pair)
        return self.ordered(found.class_ha[2 * season, list(found.codes).index(code)])

    def strata(self, size, proportional=False):
        """Each PSU's stratum and the strata's sample sizes, by default as a survey is planned."""
        area, mapped, _ = self.land.psus
        strata = engine.cumulative_sqrt_frequency(100 * Areas(area, mapped).share, 4)
        share = np.bincount(strata.index, mapped) / np.bincount(strata.index, area)
        weights = None if proportional else engine.mapped_share_weights(strata.sizes, share)
        return strata.index, engine.allocate(size, strata.sizes, weights)


def cases(pair):
    """The pair's classes, but for any that is the same on both maps."""
    found = tabulated(pair)
    for code, old, new in zip(found.codes, *found.class_ha[:2]):
        ssus = Areas(found.area_ha, old)
        order = engine.order_ssus(ssus.share, ssus.area_ha > 0)
        land = Landscape.of(found.x, found.y, ssus, new)
        if not land.repeats_map:
            yield Case(pair, int(code), land, order)


def interval_scores(lower, upper, truth):
    """The shares of intervals too low and too high, and their width and score over the truth."""
    over, under = np.maximum(truth - upper, 0), np.maximum(lower - truth, 0)
    width = (upper - lower) / truth
    return np.mean([over > 0, under > 0, width, width + 40 * (over + under) / truth], axis=1)


def geometric_mean(values):
    return np.exp(np.log(values).mean())


def summary(title, found, plain):
    """Prints, and gives the mean coverage, the share of cases under 90% and the ratio of scores."""
    coverage, ratios = 1 - found[:, :2].sum(axis=1), found[:, 2:] / plain[:, 2:]
    short, score = np.mean(coverage < 0.9 - 1e-9), geometric_mean(ratios[:, 1])
    print(
        f"  {title:24} {len(found):3} cases: covers {coverage.mean():.1%}, too low "
        f"{found[:, 0].mean():.1%}, too high {found[:, 1].mean():.1%}; under 90% in {short:.0%}, "
        f"worst {coverage.min():.0%}; over plain: width {geometric_mean(ratios[:, 0]):.2f}, score "
        f"{score:.2f} (median {np.median(ratios[:, 1]):.2f}, worst {ratios[:, 1].max():.1f})"
    )
    return coverage.mean(), short, score
