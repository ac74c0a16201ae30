"""A survey's figures as one value. Every table and report is made from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.estimation.region import IntervalEstimate
from ....engine.estimation.season import MapHelp
from ....engine.estimation.totals import estimate_total
from ...estimate.crop_samples import CropSample
from ...estimate.results import doubts
from ...estimate.totals import Total
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.sample_design import Sample
from ...support.tables.table import Table


@dataclass(frozen=True)
class Response:
    """How much of the sample has a label for a crop."""

    units: int
    labelled_units: int
    psus: int
    labelled_psus: int

    @property
    def counts(self) -> tuple[int, ...]:
        return self.psus, self.labelled_psus, self.units, self.labelled_units

    @property
    def share(self) -> float:
        return self.labelled_units / self.units


@dataclass(frozen=True)
class CropResult:
    name: str
    data: CropSample
    """What the estimate was made from: the labels with their design, and both maps."""
    total: Total
    response: Response
    change: IntervalEstimate | None = None
    """Since last season, if that is given. NaN for a crop that it lacked."""

    @property
    def estimate(self) -> IntervalEstimate:
        """The region's, which the counties add up to."""
        return self.total.estimate

    @property
    def help(self) -> MapHelp | None:
        """None where no map of this season shows the crop."""
        return self.total.help

    @cached_property
    def note(self) -> str:
        """Why the region's estimate is unreliable. Empty if it is not."""
        return doubts(self.estimate, self.data.labels)

    @cached_property
    def unaided_error(self) -> float:
        """The standard error from the labels alone, without the frame and its maps."""
        labels = self.data.labels
        return float(estimate_total(labels.design, labels.hectares).standard_error)

    @property
    def error_cut(self) -> float:
        return 1 - self.estimate.standard_error / (self.unaided_error or np.nan)


@dataclass(frozen=True)
class Places:
    """Some parts of the region. All but `names` and `ground_ha` have shape (crops, places)."""

    names: list[str]
    ground_ha: np.ndarray
    """The surveyed ground of each."""
    estimate: IntervalEstimate
    """NaN for a place that has none of the surveyed ground."""
    units: np.ndarray
    reliable: np.ndarray
    note: np.ndarray
    change: IntervalEstimate | None = None


@dataclass(frozen=True)
class Breakdown:
    """The region's totals shared out. Counties, or parents, add up to them with `outside`."""

    table: Table
    """The counties' own layer."""
    polygons: Sequence[QgsGeometry]
    crs: QgsCoordinateReferenceSystem
    """That of `polygons`, which is the frame's if there is one."""
    counties: Places
    parents: Places | None
    parent: np.ndarray | None
    """Each county's place among the parents."""
    outside: Places | None
    """The surveyed ground in no county, as one place. None if the counties cover the survey."""


@dataclass(frozen=True)
class Comparison:
    """What the changes are measured from."""

    name: str
    """That of last season's sample."""
    before: tuple[IntervalEstimate, ...]
    """Last season's estimates of this season's crops."""
    shared_psus: int
    """The PSUs that one sample has kept from the other."""


@dataclass(frozen=True)
class SurveyResult:
    title: str
    confidence_pct: float
    sample: Sample
    frame: FrameTotals | None
    season_map: str
    """The name of this season's map; empty without one."""
    crops: tuple[CropResult, ...]
    breakdown: Breakdown | None
    comparison: Comparison | None = None
