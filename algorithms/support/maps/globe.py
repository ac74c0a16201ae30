"""Where a CRS's coordinates lie on the globe, and whether they can. Needs GDAL but not QGIS."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from osgeo import gdal, osr

from ....engine.frame.coverage import Window
from ....engine.frame.ground import WGS84, Affine, Coordinates, GroundScale
from ....engine.messages import SurveyError, tr

Box = Sequence[float]
"""Least x and y, then greatest."""

_ROUND_TRIP_M = 5000
_COARSE_M = 100_000
_DOUBTFUL_EASTING_M, _IMPOSSIBLE_EASTING_M = 1_500_000, 4_000_000
"""From the central meridian of a transverse Mercator. A zone's number adds millions."""
_BEYOND_USE_DEGREES = 8
_FINEST_PIXEL_M = 0.02


class Projection:
    """A CRS, and degrees on its own datum. It must stay on the thread that made it."""

    def __init__(self, crs_wkt: str) -> None:
        self.crs = osr.SpatialReference(crs_wkt)
        self._geographic = self.crs.CloneGeogCS()
        for system in (self.crs, self._geographic):
            system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        self.degrees_per_unit = float(np.degrees(self._geographic.GetAngularUnits()))

    @classmethod
    def of(cls, crs_wkt: str) -> Projection | None:
        """None for a CRS that is not tied to the globe."""
        crs = osr.SpatialReference(crs_wkt) if crs_wkt else None
        return (
            cls(crs_wkt) if crs is not None and (crs.IsGeographic() or crs.IsProjected()) else None
        )

    @cached_property
    def _inverse(self) -> osr.CoordinateTransformation:
        return osr.CoordinateTransformation(self.crs, self._geographic)

    @cached_property
    def _forward(self) -> osr.CoordinateTransformation:
        return osr.CoordinateTransformation(self._geographic, self.crs)

    def to_degrees(self, x: np.ndarray, y: np.ndarray) -> Coordinates:
        """Longitude and latitude, not finite off the globe."""
        east, north = _transformed(self._inverse, x, y)
        return east * self.degrees_per_unit, north * self.degrees_per_unit

    def from_degrees(self, longitude: np.ndarray, latitude: np.ndarray) -> Coordinates:
        unit = self.degrees_per_unit
        return _transformed(self._forward, longitude / unit, latitude / unit)

    @property
    def central_meridian(self) -> float:
        return float(
            self.crs.GetNormProjParm("central_meridian", 0.0)
            or self.crs.GetNormProjParm("longitude_of_center", 0.0)
        )

    def easting_m(self, box: Box) -> np.ndarray:
        """How far a box's sides are east of a transverse Mercator's meridian; else zeros."""
        if "Transverse_Mercator" not in (self.crs.GetAttrValue("PROJECTION") or ""):
            return np.zeros(2)
        sides = np.array([box[0], box[2]]) * self.crs.GetLinearUnits()
        return np.asarray(sides - self.crs.GetNormProjParm("false_easting", 0.0))


def _transformed(
    transform: osr.CoordinateTransformation, x: np.ndarray, y: np.ndarray
) -> Coordinates:
    """Points in another CRS, not finite where it has none."""

    def one_point(x: float, y: float) -> tuple[float, ...]:
        try:
            return tuple(transform.TransformPoint(x, y))
        except RuntimeError:
            return (np.inf,) * 3

    points = np.column_stack([x.ravel(), y.ravel()]).tolist()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        found = np.array(transform.TransformPoints(points))
    except RuntimeError:  # The corners of a world map can lie off the globe.
        found = np.array([one_point(*point) for point in points])
    finally:
        gdal.PopErrorHandler()
    return found[:, 0].reshape(x.shape), found[:, 1].reshape(x.shape)


@lru_cache(maxsize=64)
def full_turn(crs_wkt: str) -> float | None:
    """The step in x that leads round the globe to the same place.

    Degrees have one, and so do cylindrical projections such as Web Mercator.
    """
    projection = Projection.of(crs_wkt)
    if projection is None:
        return None
    if projection.crs.IsGeographic():
        return round(360 / projection.degrees_per_unit, 9)
    longitudes = projection.central_meridian + np.array([-90.0, -30, 30, 90])
    x, y = projection.from_degrees(*np.meshgrid(longitudes, [-20.0, 50.0]))
    if not np.isfinite([x, y]).all():
        return None
    steps = np.diff(x)
    even = np.allclose(steps, steps[0, 0], rtol=1e-9) and np.allclose(y, y[:, :1], rtol=1e-9)
    return 6 * float(steps[0, 0]) if even and steps[0, 0] > 0 else None


def nearest_turn(x: np.ndarray, middle: float, turn: float | None) -> np.ndarray:
    """The same places, with each x within half a `turn` of `middle`."""
    if turn is None:
        return x
    with np.errstate(invalid="ignore"):
        return np.asarray(x - turn * np.floor((x - middle) / turn + 0.5))


def no_crs(name: str) -> SurveyError:
    return SurveyError(
        tr(
            "The layer '{name}' has no CRS, so its ground areas are unknown. Set its CRS in the "
            "layer's properties.",
            name=name,
        )
    )


def require_on_globe(name: str, crs_wkt: str, box: Box) -> None:
    """Refuse coordinates that cannot lie in their CRS."""
    projection = Projection.of(crs_wkt)
    if projection and (cause := _impossible(projection, crs_wkt, box)):
        raise SurveyError(_misplaced(name, projection, box, cause))


def doubt_of_place(name: str, crs_wkt: str, box: Box) -> str | None:
    """A warning, if coordinates are impossible or unlikely in their CRS."""
    projection = Projection.of(crs_wkt)
    if projection is None:
        return None
    cause = _impossible(projection, crs_wkt, box) or _unlikely(projection, box)
    return cause and _misplaced(name, projection, box, cause)


def _misplaced(name: str, projection: Projection, box: Box, cause: str) -> str:
    return tr(
        "The coordinates of '{name}' (around {x:,.1f}; {y:,.1f}) lie outside its CRS, {crs}. "
        "{cause} Check the CRS in the layer's properties.",
        name=name,
        x=(box[0] + box[2]) / 2,
        y=(box[1] + box[3]) / 2,
        crs=projection.crs.GetName(),
        cause=cause,
    )


def _lattice(box: Box) -> list[np.ndarray]:
    return list(np.meshgrid(np.linspace(box[0], box[2], 17), np.linspace(box[1], box[3], 17)))


def _zone_number() -> str:
    return tr("The eastings may have a zone number in front that this CRS lacks, or the reverse.")


def _like_degrees() -> str:
    return tr("They look like degrees, but this CRS is in metres or feet.")


def _in_range_of_degrees(box: Box) -> bool:
    return bool((np.abs(np.reshape(box, (2, 2))) <= (361, 91)).all())


def _impossible(projection: Projection, crs_wkt: str, box: Box) -> str | None:
    if projection.crs.IsGeographic():
        corners = np.reshape(box, (2, 2)) * projection.degrees_per_unit
        # Pixels and cells may reach a little past a pole, or past the last meridian.
        if (np.abs(corners) > (400, 100)).any() or abs(corners[:, 1].mean()) > 90:
            return tr("As degrees they are off the globe: they may be metres, or x and y swapped.")
        return None
    easting = projection.easting_m(box)
    if max(abs(easting.mean()), np.abs(easting).max() / 2) > _IMPOSSIBLE_EASTING_M:
        return _zone_number()
    # Rounded outwards, so that one slow answer serves the many small boxes of a run.
    step = _COARSE_M / projection.crs.GetLinearUnits()
    coarse = step * np.append(np.floor(np.divide(box[:2], step)), np.ceil(np.divide(box[2:], step)))
    return None if _touches_globe(crs_wkt, tuple(coarse)) else tr("No place on the globe has them.")


@lru_cache(maxsize=1024)
def _touches_globe(crs_wkt: str, box: Box) -> bool:
    """Whether any place in a box comes back as it was from degrees."""
    projection, (x, y) = Projection(crs_wkt), _lattice(box)
    east, north = projection.from_degrees(*projection.to_degrees(x, y))
    turn = full_turn(crs_wkt)
    with np.errstate(invalid="ignore"):
        gap = np.hypot(nearest_turn(east - x, 0, turn), north - y)
        back = (gap * projection.crs.GetLinearUnits() < _ROUND_TRIP_M) & (
            np.abs(east - x) < 1.5 * (turn or np.inf)
        )
    return bool(back.any())


def _unlikely(projection: Projection, box: Box) -> str | None:
    if projection.crs.IsGeographic():
        return None
    if _in_range_of_degrees(box):
        return _like_degrees()
    if abs(projection.easting_m(box).mean()) > _DOUBTFUL_EASTING_M:
        return _zone_number()
    use = projection.crs.GetAreaOfUse()
    if use is None or abs(use.west_lon_degree) > 180:
        return None
    longitude, latitude = projection.to_degrees(*_lattice(box))
    span = (use.east_lon_degree - use.west_lon_degree) % 360 or 360
    with np.errstate(invalid="ignore"):
        east = np.abs(nearest_turn(longitude - use.west_lon_degree - span / 2, 0, 360)) - span / 2
        north = np.maximum(use.south_lat_degree - latitude, latitude - use.north_lat_degree)
        near = np.maximum(east * np.cos(np.radians(latitude)), north) < _BEYOND_USE_DEGREES
    return None if near.any() else tr("They are far from the region that this CRS is made for.")


def box_of(affine: Affine, extent: Window) -> Box:
    """The box around some pixels, in map coordinates."""
    x, y = affine.to_map(*np.meshgrid([extent.left, extent.right], [extent.top, extent.bottom]))
    return float(x.min()), float(y.min()), float(x.max()), float(y.max())


def ground_scale(crs_wkt: str, affine: Affine, extent: Window, name: str) -> GroundScale:
    """The ground scale of a plane of pixels, on the CRS's own ellipsoid."""
    projection = Projection.of(crs_wkt)
    if projection is None:
        raise no_crs(name)
    crs, box = projection.crs, box_of(affine, extent)
    require_on_globe(name, crs_wkt, box)
    metres = crs.GetLinearUnits() if crs.IsProjected() else None
    if metres and _in_range_of_degrees(box) and max(affine.pixel_size) * metres < _FINEST_PIXEL_M:
        raise SurveyError(_misplaced(name, projection, box, _like_degrees()))
    ellipsoid = crs.GetSemiMajor(), crs.GetSemiMinor()
    try:
        return GroundScale(
            affine,
            extent,
            projection.to_degrees,
            metres,
            # Maps on a sphere, such as MODIS's, use the latitudes of the real ellipsoid.
            WGS84 if ellipsoid[0] == ellipsoid[1] else ellipsoid,
        )
    except SurveyError as error:
        raise SurveyError(f"{name}: {error}") from error
