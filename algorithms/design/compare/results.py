"""A comparison's results, and the curves that they form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ....engine.planning.comparison import Score, knee
from ...frame.stratify import boundary_methods
from .candidates import (
    Candidate,
    Family,
    Layout,
    compared_allocations,
    compared_estimators,
    compared_ssu_selections,
    layouts,
)


@dataclass(frozen=True, eq=False)
class Result:
    candidate: Candidate
    score: Score
    cost: float

    @property
    def family(self) -> Family:
        return self.candidate.family


@dataclass(frozen=True)
class Comparison:
    results: list[Result]
    best: Result
    met: bool
    names: dict[Family, str]
    truth: float
    seed: int


def _labels() -> dict[str, Mapping[Any, str]]:
    return {
        "method": boundary_methods(),
        "allocation": compared_allocations(),
        "ssu_selection": compared_ssu_selections(),
        "estimator": compared_estimators(),
    }


def _name(family: Family, keys: Sequence[str]) -> str:
    details = [_labels()[key][getattr(family, key)] for key in keys if getattr(family, key)]
    return " / ".join([layouts()[family.layout], *details])


def full_name(family: Family, two_stage: bool) -> str:
    return _name(family, [key for key in _labels() if two_stage or key != "ssu_selection"])


def family_names(families: Sequence[Family]) -> dict[Family, str]:
    """Each family's layout, with those of its other options in which the families differ."""
    others = [family for family in families if family.layout is not Layout.RECOMMENDED]
    varied = [key for key in _labels() if len({getattr(one, key) for one in others} - {None}) > 1]
    return {
        family: _name(family, [] if family.layout is Layout.RECOMMENDED else varied)
        for family in dict.fromkeys(families)
    }


@dataclass(frozen=True)
class Curve:
    """One family's results along the fraction in per cent, or along the SSUs in each PSU."""

    x: list[float]
    results: list[Result]

    @property
    def knee(self) -> Result | None:
        """On the mean of RE and CV, which is steadier than either."""
        scores = [result.score.performance for result in self.results]
        point = knee(self.x, [(one.relative_error.value + one.cv.value) / 2 for one in scores])
        return None if point is None else self.results[point]


def curves(results: Sequence[Result], by_ssus: bool) -> list[Curve]:
    """A curve for each family and each value of the size that is not varied."""
    lines: dict[tuple[Family, int], dict[float, Result]] = {}
    for result in results:
        candidate, ssus = result.candidate, result.candidate.scheme.ssus
        if not by_ssus:
            lines.setdefault((result.family, ssus), {})[100 * candidate.fraction] = result
        elif ssus:
            lines.setdefault((result.family, candidate.psus), {})[ssus] = result
    return [Curve(sorted(line), [line[x] for x in sorted(line)]) for line in lines.values()]
