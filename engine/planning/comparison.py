"""Comparing designs by repeated sampling, as independent tasks that can run anywhere."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from ..estimation.guarded import Interval
from ..messages import Progress, SurveyError, TaskRunner, no_progress, one_by_one, tr
from ..randomness import RandomStream
from .simulation import Landscape, Measure, Performance, Scheme, as_estimates, repeat_survey

COVERAGE_SLACK = 0.02
"""How far a design's coverage may fall short of the confidence level and still be trusted."""
_TASK_VALUES = 4_000_000
"""About a second's work. It splits replicates into tasks, so changing it changes seeded results."""


@dataclass(frozen=True)
class Task:
    """Some replicates of one scheme."""

    scheme: Scheme
    replicates: int
    seed: int


def run_task(landscape: Landscape, task: Task, confidence: float = 0.95) -> np.ndarray:
    """A row each of estimates, standard errors, degrees of freedom and any guarded limits.

    All are NaN where a survey of this design can fail, as a ratio to no mapped crop does.
    """
    scheme, stream = task.scheme, RandomStream(task.seed)
    try:
        found = repeat_survey(landscape, scheme, task.replicates, stream, confidence=confidence)
    except SurveyError:
        return np.full((5 if scheme.interval is Interval.GUARDED else 3, task.replicates), np.nan)
    return np.array(list(vars(found).values()))


def _shares(scheme: Scheme, replicates: int) -> list[int]:
    step = max(1, _TASK_VALUES // scheme.values)
    return [min(step, replicates - done) for done in range(0, replicates, step)]


def comparison_tasks(schemes: Sequence[Scheme], replicates: int, seed: int) -> list[Task]:
    """The work, scheme by scheme. A task's seed comes from `seed` and the task's number alone."""
    parts = [(scheme, share) for scheme in schemes for share in _shares(scheme, replicates)]
    return [
        Task(scheme, share, (seed << 32) + number) for number, (scheme, share) in enumerate(parts)
    ]


@dataclass(frozen=True)
class Score:
    performance: Performance
    design_effect: Measure
    """The mean squared error, over that of a simple random sample of as many final units."""

    @property
    def error(self) -> float:
        """The larger of mean RE and mean CV, both of which a limit applies to."""
        return max(self.performance.relative_error.value, self.performance.cv.value)

    def covers(self, confidence: float) -> bool:
        return self.performance.coverage.value >= confidence - COVERAGE_SLACK - 1e-12


def compare_schemes(
    landscape: Landscape,
    schemes: Sequence[Scheme],
    replicates: int,
    seed: int,
    confidence: float = 0.95,
    run_tasks: TaskRunner = one_by_one,
    progress: Progress = no_progress,
) -> list[Score | None]:
    """Each scheme's score, or None for one whose survey failed in some replicate."""
    if not landscape.truth > 0:
        raise SurveyError(
            tr("The truth holds none of the crop in the frame, so there is no error to compare.")
        )
    tasks = comparison_tasks(schemes, replicates, seed)
    results = iter(run_tasks(partial(run_task, landscape, confidence=confidence), tasks, progress))
    baseline = _SimpleRandom(landscape)
    scores: list[Score | None] = []
    for scheme in schemes:
        found = np.hstack(list(islice(results, len(_shares(scheme, replicates)))))
        if np.isnan(found[0]).any() or not found[0].any():
            scores.append(None)
            continue
        squares = (found[0] - landscape.truth) ** 2
        scores.append(
            Score(
                Performance.of(as_estimates(found), landscape.truth, confidence),
                Measure.mean_of(squares / (baseline.variance(scheme) or np.nan)),
            )
        )
    return scores


class _SimpleRandom:
    """The exact variance of one unstratified simple random draw of PSUs, or of SSUs."""

    def __init__(self, landscape: Landscape) -> None:
        self._pop_ssus = landscape.pop_ssus
        listed = np.arange(landscape.ssus.shape[-1]) < landscape.pop_ssus[:, None]
        self._psus, self._ssus = (
            (len(values), float(values.var(ddof=1)) if len(values) > 1 else 0.0)
            for values in (landscape.psus[2], landscape.ssus[2][listed])
        )

    def variance(self, scheme: Scheme) -> float:
        count, spread = self._ssus if scheme.ssus else self._psus
        in_psu = np.minimum(self._pop_ssus, scheme.ssus or 1)
        mean = np.bincount(scheme.stratum, in_psu) / np.bincount(scheme.stratum)
        drawn = float(np.sum(scheme.sample_sizes * mean))
        return max(0.0, count * (count - drawn) * spread / drawn)


def knee(x: Sequence[float], y: Sequence[float]) -> int | None:
    """The point of a falling curve that lies farthest below the line between its ends.

    `x` rises. There is none with fewer than three points, or where the curve does not sag.
    """
    if len(x) < 3 or not y[0] > y[-1]:
        return None
    sag = np.interp(x, [x[0], x[-1]], [y[0], y[-1]]) - np.asarray(y)
    return int(sag.argmax()) if sag.max() > 1e-9 * y[0] else None


def recommend(
    scores: Sequence[Score],
    costs: Sequence[float],
    limit: float,
    confidence: float = 0.95,
    budget: float = np.inf,
) -> tuple[int, bool]:
    """The design to field, and whether it meets the limit with intervals that can be trusted.

    That is the cheapest that does. Failing any, it is the one with the least error among those
    whose intervals cover, or else the one whose intervals cover best.
    """
    within = [number for number, cost in enumerate(costs) if cost <= budget]
    if not within:
        raise SurveyError(
            tr(
                "The budget pays for none of these designs: the cheapest costs {cost:,.0f}. "
                "Compare smaller samples.",
                cost=min(costs),
            )
        )
    trusted = [number for number in within if scores[number].covers(confidence)]
    meeting = [number for number in trusted if scores[number].error <= limit]
    if meeting:
        return min(meeting, key=lambda number: (costs[number], scores[number].error)), True
    if trusted:
        return min(trusted, key=lambda number: scores[number].error), False
    return max(within, key=lambda number: scores[number].performance.coverage.value), False
