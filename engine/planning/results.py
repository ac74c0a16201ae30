"""A comparison's results: the best of them, and the curves that they form."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .candidates import Candidate, Family
from .comparison import Score, knee, recommend


@dataclass(frozen=True, eq=False)
class Result:
    candidate: Candidate
    score: Score
    cost: float

    @property
    def family(self) -> Family:
        return self.candidate.family


@dataclass(frozen=True)
class Verdict:
    """The best of some results, and whether it will do."""

    best: Result
    met: bool


@dataclass(frozen=True)
class Criteria:
    """What a design must do. `limit` and `confidence` are shares."""

    limit: float
    confidence: float
    budget: float = math.inf

    def judge(self, results: Sequence[Result]) -> Verdict:
        scores, costs = [one.score for one in results], [one.cost for one in results]
        number, met = recommend(scores, costs, self.limit, self.confidence, self.budget)
        return Verdict(results[number], met)

    def leaders(self, results: Sequence[Result]) -> list[Verdict]:
        """Each family's own verdict, whatever the budget. The best come first."""
        verdicts = map(replace(self, budget=math.inf).judge, by_family(results).values())
        return sorted(
            verdicts, key=lambda one: (not one.met, one.best.cost * one.met, one.best.score.error)
        )


def by_family(results: Sequence[Result]) -> dict[Family, list[Result]]:
    members: dict[Family, list[Result]] = {}
    for result in results:
        members.setdefault(result.family, []).append(result)
    return members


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
