"""Repeating a survey on a map taken as the truth, with the real selectors and estimators."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..estimation.guarded import Interval, PsuTerms
from ..estimation.region import IntervalEstimate, region_limits
from ..estimation.totals import Auxiliary, Estimate, Estimator, linearised_area, with_error
from ..frame.tabulation import Areas
from ..messages import Progress, no_progress
from ..randomness import RandomStream
from ..sampling.design import Design
from ..sampling.several_crops import ssu_key
from ..sampling.stages import PsuSampler, Selection, SsuSelection, draw_ssus, order_ssus

_BATCH_VALUES = 200_000
"""About how many sample units a batch of replicates holds, which bounds the memory."""


@dataclass(frozen=True)
class Landscape:
    """A frame whose true areas are known. Arrays of SSUs are in the order that draws count them."""

    x: np.ndarray
    y: np.ndarray
    pop_ssus: np.ndarray
    psus: np.ndarray
    """Ground, mapped and true hectares, with shape (3, PSUs)."""
    ssus: np.ndarray
    """The same, with shape (3, PSUs, SSUs)."""

    @classmethod
    def of(
        cls,
        x: np.ndarray,
        y: np.ndarray,
        ssus: Areas,
        true_ha: np.ndarray,
        all_ssus: bool = False,
        crop: int = 0,
    ) -> Landscape:
        """From the SSUs of square PSUs in reading order, for one of the crops that they map.

        Those without ground can be drawn only with `all_ssus`, and then count as zero.
        """
        drawable = (ssus.area_ha > 0) | all_ssus
        order = order_ssus(ssu_key(ssus), drawable)
        layers = (ssus.area_ha, ssus.crops_ha[crop], true_ha * (ssus.area_ha > 0))
        ordered = np.array([np.take_along_axis(layer, order, axis=1) for layer in layers])
        return cls(x, y, drawable.sum(axis=1), ordered.sum(axis=2), ordered)

    @classmethod
    def of_psus(cls, x: np.ndarray, y: np.ndarray, psus: Areas, true_ha: np.ndarray) -> Landscape:
        """From units of any shape that are labelled whole."""
        layers = np.array([psus.area_ha, psus.map_ha, true_ha], dtype=float)
        return cls(x, y, np.ones(len(x), dtype=int), layers, layers[..., None])

    def whole(self) -> Landscape:
        """The same PSUs, without their SSUs."""
        return self.of_psus(self.x, self.y, Areas(*self.psus[:2]), self.psus[2])

    @property
    def truth(self) -> float:
        return float(self.psus[2].sum())

    @property
    def repeats_map(self) -> bool:
        """Whether the truth is the map itself, which the map then predicts without error."""
        return bool(np.abs(self.ssus[2] - self.ssus[1]).sum() <= 1e-6 * self.truth)


@dataclass(frozen=True)
class Scheme:
    """A way to draw and estimate. The defaults are those of a script that plans a survey."""

    stratum: np.ndarray
    sample_sizes: np.ndarray
    ssus: int = 0
    """The SSUs in each PSU, or 0 to label PSUs whole."""
    selection: Selection = Selection.BALANCED
    ssu_selection: SsuSelection = SsuSelection.ORDERED
    estimator: Estimator = Estimator.REGRESSION
    interval: Interval = Interval.STUDENT
    measure: np.ndarray | None = None
    order: np.ndarray | None = None
    """Those of a plan for counties."""

    @property
    def values(self) -> int:
        """About how many values one replicate holds, which sets its time and memory."""
        units = int(self.sample_sizes.sum()) * max(1, self.ssus)
        return max(units, len(self.stratum)) if self.selection is Selection.PROPORTIONAL else units


def draw_surveys(
    landscape: Landscape,
    scheme: Scheme,
    replicates: int,
    stream: RandomStream,
    progress: Progress = no_progress,
) -> Iterator[tuple[Design, np.ndarray]]:
    """Batches of samples, with their units' positions among the landscape's PSUs or flat SSUs."""
    batch = max(1, _BATCH_VALUES // scheme.values)
    size = landscape.psus[0 if scheme.selection is Selection.GROUND else 1]
    sampler = PsuSampler(
        scheme.stratum,
        scheme.sample_sizes,
        scheme.selection,
        x=landscape.x,
        y=landscape.y,
        measure=size if scheme.measure is None else scheme.measure,
        order=scheme.order,
    )
    shared = None
    for done in range(0, replicates, batch):
        progress(done / replicates)
        psus = sampler.draw(stream, min(batch, replicates - done))
        design, units = psus.design, psus.index
        if scheme.ssus:
            second = draw_ssus(
                psus, landscape.pop_ssus[psus.index], scheme.ssus, stream, scheme.ssu_selection
            )
            design = second.design
            # A spare place's -1 points at some other SSU, which the design does not observe.
            units = units[:, design.unit_psu] * landscape.ssus.shape[-1] + second.position
        elif not scheme.selection.unequal:
            # Every replicate has the same weights, so they are worked out once.
            design = shared = shared or _first_replicate(design)
        yield design, units


def repeat_survey(
    landscape: Landscape,
    scheme: Scheme,
    replicates: int,
    stream: RandomStream,
    progress: Progress = no_progress,
    confidence: float = 0.95,
) -> Estimate:
    """The estimates of many independent surveys, as arrays. A guarded scheme's have limits."""
    totals, guarded = landscape.psus[:2].sum(axis=1), scheme.interval is Interval.GUARDED
    wanted = 1 if scheme.estimator is Estimator.EXPANSION and not guarded else 3
    layers = (landscape.ssus if scheme.ssus else landscape.psus).reshape(3, -1)[-wanted:]
    rows = []
    for design, units in draw_surveys(landscape, scheme, replicates, stream, progress):
        *known, labels = layers.take(units, axis=1)
        auxiliaries = map(Auxiliary, known, totals)
        value, scores = linearised_area(design, labels, scheme.estimator, *auxiliaries)
        found = with_error(design, value, scores)
        rows.append(list(vars(found).values()))
        if guarded:
            terms = PsuTerms.of(design, scores, labels, known[0])
            rows[-1] += region_limits(design, found, terms, totals[0], confidence, scheme.interval)
    return as_estimates(np.hstack(rows))


def as_estimates(fields: np.ndarray) -> Estimate:
    """From a row for each field, of an estimate with or without limits."""
    return Estimate(*fields) if len(fields) == 3 else IntervalEstimate(*fields)


def _first_replicate(design: Design) -> Design:
    return design.with_probabilities(design.psu_probability[0]).with_ssus(
        design.pop_ssus[0], design.unit_psu, design.observed[0]
    )


@dataclass(frozen=True)
class Measure:
    """A figure from a simulation, with its standard error over the replicates."""

    value: float
    error: float

    @classmethod
    def mean_of(cls, values: np.ndarray) -> Measure:
        values = np.asarray(values, dtype=float)
        values = values[np.isfinite(values)]
        if len(values) < 2:
            return cls(np.nan, np.nan)
        return cls(float(values.mean()), float(values.std(ddof=1) / np.sqrt(len(values))))

    def root(self) -> Measure:
        value = float(np.sqrt(self.value))
        return Measure(value, self.error / (2 * value) if value else 0.0)


@dataclass(frozen=True)
class Performance:
    """How a scheme does. All but `standard_error` are shares."""

    relative_error: Measure
    """The mean of |estimate - truth| / truth."""
    cv: Measure
    standard_error: Measure
    bias: Measure
    rmse: Measure
    coverage: Measure

    @classmethod
    def of(cls, estimates: Estimate, truth: float, confidence: float = 0.95) -> Performance:
        error = estimates.value / truth - 1
        if isinstance(estimates, IntervalEstimate):
            lower, upper = estimates.lower, estimates.upper
        else:
            lower, upper = estimates.interval(confidence)
        slack = 1e-9 * truth
        return cls(
            relative_error=Measure.mean_of(np.abs(error)),
            cv=Measure.mean_of(estimates.cv),
            standard_error=Measure.mean_of(estimates.standard_error),
            bias=Measure.mean_of(error),
            rmse=Measure.mean_of(error**2).root(),
            coverage=Measure.mean_of((lower <= truth + slack) & (truth - slack <= upper)),
        )
