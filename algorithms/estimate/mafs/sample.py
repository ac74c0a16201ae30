"""Reading and checking a MAFS sample's design, from its columns."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ....engine.mafs.estimation import Pieces, Secondary
from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ...support.survey.design_checks import (
    allow_gaps,
    naming,
    same_in_groups,
    stated_figure,
    stated_in_groups,
)
from ...support.survey.frames import Groups, non_negative
from ...support.tables import cells
from ...support.tables.names import Legend, among
from ...support.tables.table import Table


class Unsampled(Enum):
    REFUSE = 0
    EMPTY = 1
    AVERAGE = 2


EMPTY_STRATA = Text("Strata known to be empty")
UNSAMPLED = Text("Stratum that no PSU touches")
WHOLE_STRATA = Text("Expand to whole strata")


@dataclass(frozen=True)
class Gaps:
    """What to do where the sample says nothing."""

    empty_strata: str
    unsampled: Unsampled
    reweight: bool
    whole_strata: bool = False
    """Whether the ground under no PSU is taken to be like the rest of its stratum."""


@dataclass(frozen=True)
class MafsSample:
    table: Table
    pieces: Pieces
    strata: list[str]
    """Those that the sample touches, and then any that it missed."""
    psus: list[str]
    empty: np.ndarray
    """The strata that are taken to hold none of any class."""
    seed: float | None
    assumed_ha: float
    """The ground that no PSU covers, to which the estimate is expanded."""


def read_pieces(table: Table, gaps: Gaps, warn: Warn) -> MafsSample:
    if not table.has("psu_id", "stratum", "area_ha", "psu_prob", "strat_ha") or table.has("ssu_id"):
        raise SurveyError(
            tr(
                "The layer '{name}' is not the pieces from 'Draw MAFS sample', with the columns "
                "psu_id, stratum, area_ha, psu_prob and strat_ha. A secondary sample has an input "
                "of its own, and other samples go to 'Estimate area'.",
                name=table.name,
            )
        )
    seed = stated_figure(table, "seed")
    strata, psus = Groups.of(table.ids("stratum")), Groups.of(table.ids("psu_id"))
    _check_rows(table, psus, strata.index, gaps.reweight, warn)
    probability = _shared(table, "psu_prob", psus)
    _check_probabilities(table, probability[psus.index])
    stratum_ha, area_ha = _shared(table, "strat_ha", strata), _areas(table)
    if (over := strata.sums(area_ha) > stratum_ha * 1.001 + 0.5).any():
        raise SurveyError(
            tr(
                "In '{name}', the pieces of stratum {names} are larger than its strat_ha.",
                name=table.name,
                names=listing(np.array(strata.names)[over]),
            )
        )
    missed = _missed(table, stratum_ha, "frame_ha", "missed")
    covered_ha, assumed_ha = stratum_ha.sum() + sum(missed.values()), 0.0
    if gaps.whole_strata:
        stratum_ha = _whole_strata(table, strata, stratum_ha)
        missed = _missed(table, stratum_ha, "region_ha", "whole_miss") or missed
        assumed_ha = stratum_ha.sum() + sum(missed.values()) - covered_ha
    _tell_of_uncovered(table, covered_ha, assumed_ha, warn)
    names = [*map(str, strata.names), *missed]
    pieces = Pieces(
        np.append(stratum_ha, list(missed.values())), probability, psus.index, strata.index, area_ha
    )
    empty = _declared_empty(gaps.empty_strata, names, warn)
    unsampled = (np.arange(len(names)) >= len(stratum_ha)) & ~empty
    if unsampled.any():
        empty |= unsampled & _fallback(
            np.array(names)[unsampled], pieces.stratum_ha[unsampled], gaps.unsampled, warn
        )
    return MafsSample(table, pieces, names, list(map(str, psus.names)), empty, seed, assumed_ha)


def _areas(table: Table) -> np.ndarray:
    non_negative(table, "area_ha")
    return table.numbers("area_ha")


def _shared(table: Table, column: str, groups: Groups) -> np.ndarray:
    with naming(table):
        return stated_in_groups(table, column, groups)


def _check_probabilities(table: Table, probability: np.ndarray) -> None:
    wrong = ~((probability > 0) & (probability <= 1))
    if table.has("weight"):
        wrong |= np.abs(table.numbers("weight") * probability - 1) > 0.02
    if wrong.any():
        raise SurveyError(
            tr(
                "In '{name}', the probabilities are outside 0 to 1 or contradict 'weight' "
                "({rows}). "
                "Restore the columns as they were drawn, without rounding.",
                name=table.name,
                rows=table.describe(np.flatnonzero(wrong).tolist()),
            )
        )


def _check_rows(
    table: Table, wholes: Groups, stratum: np.ndarray, reweight: bool, warn: Warn
) -> None:
    """Refuse repeated rows, and lost ones unless they are to be reweighted."""
    if table.has("unit_id"):
        table.unique_ids("unit_id")
    drawn = stated_figure(table, "n_units") or len(table)
    if len(table) > drawn or len(set(zip(wholes.index, stratum))) < len(table):
        raise SurveyError(
            tr(
                "'{name}' has rows that were not drawn, or two pieces of one unit in the same "
                "stratum. Pieces cannot be added, split or moved between strata.",
                name=table.name,
            )
        )
    if len(table) < drawn:
        found = tr(
            "The sample '{name}' is partial: it has {count:,} of the {drawn:,.0f} rows that were "
            "drawn. Check the layer's filter and selection.",
            name=table.name,
            count=len(table),
            drawn=drawn,
        )
        allow_gaps(found, reweight, warn)


def _whole_strata(table: Table, strata: Groups, covered_ha: np.ndarray) -> np.ndarray:
    whole_ha = _shared(table, "whole_ha", strata) if table.has("whole_ha") else None
    if whole_ha is None or (whole_ha < 0.999 * covered_ha - 0.5).any():
        raise SurveyError(
            tr(
                "To be expanded to whole strata, '{name}' needs a column whole_ha with the "
                "hectares of each piece's whole stratum, which are no fewer than strat_ha. Join "
                "them from the table of strata.",
                name=table.name,
            )
        )
    return np.maximum(whole_ha, covered_ha)


def _tell_of_uncovered(table: Table, covered_ha: float, assumed_ha: float, warn: Warn) -> None:
    left = (stated_figure(table, "region_ha") or 0) - covered_ha
    if assumed_ha > 0.001 * covered_ha:
        warn(
            tr(
                "The estimate is expanded to whole strata. {area:,.0f} ha ({share:.1%}) lie under "
                "no PSU, and are assumed to be like the covered ground of their strata. The "
                "interval does not allow for a difference.",
                area=assumed_ha,
                share=assumed_ha / (covered_ha + assumed_ha),
            )
        )
    elif left > 0.001 * covered_ha:
        warn(
            tr(
                "The estimate leaves out {area:,.0f} ha of the strata, which lie under no PSU. To "
                "include them, tick '{label}'.",
                area=left,
                label=WHOLE_STRATA,
            )
        )


def _missed(table: Table, stratum_ha: np.ndarray, total: str, column: str) -> dict[str, float]:
    """The names and areas of the frame's strata that have no row."""
    frame_ha = stated_figure(table, total) or stratum_ha.sum()
    left, slack = frame_ha - stratum_ha.sum(), 1e-6 * frame_ha + 0.5 * len(stratum_ha)
    if left < -slack:
        raise SurveyError(
            tr("In '{name}', the strata add up to more than {total}.", name=table.name, total=total)
        )
    text = str(table.column(column).cells()[0] or "") if table.has(column) else ""
    items = [item.rpartition("=")[::2] for item in text.split("|") if "=" in item]
    try:
        missed = {name: cells.to_number(area, {"."}) for name, area in items}
    except cells.NotANumber:
        missed = {}
    if abs(sum(missed.values()) - left) <= slack:
        return missed
    return {"?": left} if left > slack else {}


def _declared_empty(listed: str, names: list[str], warn: Warn) -> np.ndarray:
    empty, ids = np.zeros(len(names), dtype=bool), [cells.to_id(name) for name in names]
    for item, strata in Legend(ids).choose(listed, warn):
        if not (found := among(ids, [(item, strata)])).any():
            raise SurveyError(
                tr(
                    "The sample has no stratum '{name}'. Its strata are: {names}.",
                    name=item,
                    names=listing(names, 60),
                )
            )
        empty |= found
    if empty.all():
        raise SurveyError(tr("Every stratum is declared empty, which leaves nothing to estimate."))
    return empty


def _fallback(names: np.ndarray, area_ha: np.ndarray, choice: Unsampled, warn: Warn) -> bool:
    """Whether strata that no PSU touches are taken as empty, rather than as average."""
    found = tr(
        "No drawn PSU touches stratum {names} ({area:,.1f} ha).",
        names=listing(names),
        area=area_ha.sum(),
    )
    if choice is Unsampled.REFUSE:
        advice = tr(
            "If it holds none of the crop, list it under '{empty}'. Otherwise choose a fallback "
            "under '{unsampled}'.",
            empty=EMPTY_STRATA,
            unsampled=UNSAMPLED,
        )
        raise SurveyError(f"{found} {advice}")
    fallback = (
        tr("It is assumed to hold none of the crop.")
        if choice is Unsampled.EMPTY
        else tr("It is given the other strata's share of the crop.")
    )
    warn(f"{found} {fallback} " + tr("The estimate is biased if that is wrong."))
    return choice is Unsampled.EMPTY


def read_secondary(table: Table, sample: MafsSample, reweight: bool, warn: Warn) -> Secondary:
    """The design of the secondary sample, which must come from the same draw as the pieces."""
    ssus, strata = Groups.of(table.ids("ssu_id")), table.ids("stratum").astype(str)
    psus = table.ids("psu_id").astype(str)
    stated = [
        [stated_figure(layer, name) or 0 for name in ("seed", "frame_ha")]
        for layer in (table, sample.table)
    ]
    same = stated[0][0] == stated[1][0] and np.isclose(stated[0][1], stated[1][1], 1e-5, 1)
    if not (same and set(psus) <= set(sample.psus) and set(strata) <= set(sample.strata)):
        raise SurveyError(
            tr(
                "'{secondary}' is not the secondary sample that was drawn with '{sample}': their "
                "seeds, frames, PSUs or strata differ.",
                secondary=table.name,
                sample=sample.table.name,
            )
        )
    psu, stratum = _positions(psus, sample.psus), _positions(strata, sample.strata)
    _check_rows(table, ssus, stratum, reweight, warn)
    within = _shared(table, "n_ssus", ssus) / np.maximum(_shared(table, "pop_ssus", ssus), 1)
    _check_probabilities(table, within[ssus.index] * sample.pieces.psu_probability[psu])
    ssu_psu = same_in_groups(psu, "psu_id", ssus).astype(int)
    return Secondary(ssu_psu, np.minimum(within, 1), ssus.index, stratum, _areas(table))


def _positions(values: np.ndarray, names: list[str]) -> np.ndarray:
    position = {name: number for number, name in enumerate(names)}
    return np.array([position[value] for value in values])
