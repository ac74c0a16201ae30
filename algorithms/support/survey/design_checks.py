"""Checks that a sample's design columns agree with each other, and with the rows that are there."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np

from ....engine.messages import SurveyError, Warn, listing, tr
from ....engine.sampling.design import Design, one_per_group
from ....engine.sampling.stages import Selection
from ..tables import cells
from ..tables.table import Table
from .frames import Groups

MAX_SAMPLE_STRATA = 10_000


def stated_figure(table: Table, name: str) -> float | None:
    values = table.optional_numbers(name)
    if values is not None and not np.allclose(values, values[0], rtol=1e-6):
        raise SurveyError(
            tr(
                "The rows of '{layer}' contradict each other on '{name}'. Samples from different "
                "draws cannot be estimated as one.",
                layer=table.name,
                name=name,
            )
        )
    return None if values is None else float(values[0])


def stated_in_groups(table: Table, column: str, groups: Groups) -> np.ndarray:
    """Each group's figure, which all its rows must repeat."""
    return same_in_groups(table.numbers(column), column, groups)


def same_in_groups(values: np.ndarray, column: str, groups: Groups) -> np.ndarray:
    subject = tr("'{column}' of {{names}}", column=column)
    return one_per_group(values, groups.index, np.array(groups.names), subject)


@contextmanager
def naming(table: Table) -> Iterator[None]:
    """Put the layer's name before an error of the engine, which knows no layers."""
    try:
        yield
    except SurveyError as error:
        raise SurveyError(f"'{table.name}': {error}") from error


def allow_gaps(
    found: str, reweight: bool, warn: Warn, advice: str = "", consequence: str = ""
) -> None:
    """Refuse the lost rows or labels that were `found`, or with `reweight` warn of them."""
    if not reweight:
        advice = advice or tr(
            "A missing label is not a zero. Label them, or tick 'Reweight for missing labels'."
        )
        raise SurveyError(f"{found} {advice}")
    consequence = consequence or tr(
        "The rest of each stratum stands in for them, which biases the estimate if they differ, "
        "and the interval does not allow for that."
    )
    warn(f"{found} {consequence}")


def lost_units(table: Table, strata: Iterable[object]) -> str:
    return tr(
        "The sample '{name}' is partial: drawn units are missing from stratum {names}.",
        name=table.name,
        names=listing(strata),
    )


def selection_of(table: Table) -> str:
    return (
        str(table.column("selection").cells()[0] or "").strip().lower()
        if table.has("selection")
        else ""
    )


def check_strata(table: Table, names: list) -> None:
    """Refuse a stratum that is spelled in two ways, whose PSUs would be counted twice."""
    if len(names) > MAX_SAMPLE_STRATA:
        raise SurveyError(
            tr(
                "'{name}' has {count:,} strata; the limit is {limit:,}. Check the stratum field.",
                name=table.name,
                count=len(names),
                limit=MAX_SAMPLE_STRATA,
            )
        )
    keys = [cells.word(name).lstrip("0") for name in names]
    counts = Counter(keys)
    twins = [f"'{name}'" for name, key in zip(names, keys) if counts[key] > 1]
    if twins:
        raise SurveyError(
            tr(
                "In '{name}', the strata {names} differ only in spelling. Give each stratum one "
                "name, and different strata different ones.",
                name=table.name,
                names=listing(twins),
            )
        )


def check_declared(table: Table, design: Design, warn: Warn) -> None:
    """What can be checked of a sample whose design is in fields that the user has named."""
    implied = {"weight": design.weight, "psu_prob": design.psu_probability[design.unit_psu]}
    for name, expected in implied.items():
        try:
            given = table.optional_numbers(name)
        except SurveyError:
            continue  # The user's own column of that name, which holds something else.
        if given is not None and not np.allclose(given, expected, rtol=0.02):
            warn(
                tr(
                    "The column '{column}' of '{name}' is not used, and differs from what the "
                    "named fields give. They describe a draw with equal chances in each stratum: "
                    "if yours was not, the estimate is wrong.",
                    column=name,
                    name=table.name,
                )
            )


def check_psus(
    table: Table, design: Design, psu: np.ndarray, ours: bool, whole: bool, warn: Warn
) -> None:
    names, counts = np.unique(
        psu[np.unique(design.unit_psu, return_index=True)[1]], return_counts=True
    )
    if (counts > 1).any():
        shared = listing(names[counts > 1])
        if ours and table.has("unit_id"):
            raise SurveyError(
                tr(
                    "In '{name}', PSU {ids} stands in more than one stratum. Correct it.",
                    name=table.name,
                    ids=shared,
                )
            )
        warn(
            tr(
                "PSU {ids} stands in more than one stratum, and is taken as a different PSU in "
                "each.",
                ids=shared,
            )
        )
    if whole and design.sampled_ssus.max() > 1:
        warn(tr("No field gives the SSUs in each PSU, so its rows are taken to be all of them."))


def as_drawn(
    table: Table, design: Design, psu: np.ndarray | None, reweight: bool, warn: Warn
) -> tuple[Design, np.ndarray]:
    """The design with its stated probabilities, and the strata that have lost rows."""
    for name in ("seed", "frame_psus"):
        stated_figure(table, name)
    strata = np.array(design.strata)
    psu_names = np.empty(len(design.psu_stratum), dtype=object)
    psu_names[design.unit_psu] = np.arange(1, len(table) + 1) if psu is None else psu

    def per_psu(name: str, otherwise: np.ndarray) -> np.ndarray:
        if not table.has(name):
            return otherwise
        subject = tr("'{column}' in PSU {{names}}", column=name)
        return one_per_group(table.numbers(name), design.unit_psu, psu_names, subject)

    present = design.sampled_psus[design.psu_stratum]
    n_psus, n_ssus = per_psu("n_psus", present), per_psu("n_ssus", design.sampled_ssus)
    probability = n_psus / design.pop_psus[design.psu_stratum]
    # Equal probabilities are worked out afresh, because a spreadsheet may have rounded them.
    if selection_of(table).partition("/")[0] in ("", *(way for way in Selection if way.unequal)):
        probability = per_psu("psu_prob", probability)
    extra = (
        (present > n_psus)
        | (design.sampled_ssus > n_ssus)
        | ~((probability > 0) & (probability <= 1))
    )
    if extra.any():
        raise SurveyError(
            tr(
                "In '{name}', the rows of PSU {ids} contradict n_psus, n_ssus or psu_prob. Units "
                "cannot be added to a sample, or moved between strata.",
                name=table.name,
                ids=listing(psu_names[extra]),
            )
        )
    lost = (present < n_psus) | (design.sampled_ssus < n_ssus)
    if table.has("weight"):
        expected = (design.pop_ssus / n_ssus / probability)[design.unit_psu]
        lost |= _check_weights(table, design, expected)
    absent = design.stratum_sums(lost) > 0

    unseen = (stated_figure(table, "frame_psus") or 0) - design.pop_psus.sum()
    if unseen < 0 and table.has("frame_psus") and stated_figure(table, "frame_psus"):
        raise SurveyError(
            tr(
                "In '{name}', the strata hold {count:,.0f} more PSUs than the frame. Restore the "
                "columns stratum and pop_psus as they were drawn.",
                name=table.name,
                count=-unseen,
            )
        )
    if unseen > 0:
        raise SurveyError(
            tr(
                "The sample '{name}' is partial: it has no unit from strata that hold {count:,.0f} "
                "of the frame's PSUs, and only stratum {names}. Remove the layer's filter or "
                "selection. Keep the rows of unlabelled units, with an empty label.",
                name=table.name,
                count=unseen,
                names=listing(strata),
            )
        )
    if absent.any():
        partial = lost_units(table, strata[absent])
        if table.has("n_psus"):
            partial += " " + _losses(design, n_psus, n_ssus)
        advice = tr(
            "Remove the layer's filter or selection. If the units are lost for good, tick "
            "'Reweight for missing labels'."
        )
        effect = tr("The others stand in for them, so the estimate is still for the whole frame.")
        allow_gaps(partial, reweight, warn, advice, effect)
    return design.with_probabilities(probability * present / n_psus), absent


def _losses(design: Design, n_psus: np.ndarray, n_ssus: np.ndarray) -> str:
    psus = design.stratum_sums(n_psus) / design.sampled_psus - design.sampled_psus
    units = design.stratum_sums(n_ssus - design.sampled_ssus)
    return tr(
        "Missing: {losses}.",
        losses=listing(
            tr(
                "{psus:,.0f} whole PSUs and {units:,.0f} other units in stratum {name}",
                psus=whole,
                units=single,
                name=name,
            )
            for name, whole, single in zip(design.strata, psus, units)
            if whole or single
        ),
    )


def _check_weights(table: Table, design: Design, expected: np.ndarray) -> np.ndarray:
    """Refuse weights that the other columns deny. Gives the PSUs where they tell of lost rows."""
    weight = table.numbers("weight")
    rounding = 0.5 if (weight == np.round(weight)).all() else 0.05
    wrong = np.abs(weight - expected) > np.minimum(rounding, 0.02 * expected) + 1e-3 * expected
    # Without the counts of the draw, lost rows show only as weights that are now too small.
    lost = wrong & (weight < expected) & (not table.has("n_psus")) & (selection_of(table) == "")
    if (wrong & ~lost).any():
        row = int(np.flatnonzero(wrong & ~lost)[0])
        raise SurveyError(
            tr(
                "In '{name}', the column 'weight' contradicts pop_psus and pop_ssus ({rows}). The "
                "first is {stated:g} where the design gives {expected:g}. Restore the columns as "
                "they were drawn.",
                name=table.name,
                rows=table.describe(np.flatnonzero(wrong & ~lost).tolist()),
                stated=weight[row],
                expected=expected[row],
            )
        )
    return design.psu_sums(lost) > 0
