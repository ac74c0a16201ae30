"""A sample's design, from its columns: population counts, or else strata, clusters and weights."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....engine.messages import SurveyError, Warn, tr
from ....engine.sampling.design import Design, declare_design, declare_weighted
from ..tables.table import Table
from . import frames
from .crops import ONE_CROP, Crop
from .design_checks import (
    as_drawn,
    check_declared,
    check_psus,
    check_strata,
    lost_units,
    naming,
    selection_of,
    stated_figure,
)
from .repeats import check_repeats, clusters_of

_LIKE_WEIGHTS = ("weights", "wt", "wgt", "samp_wt", "prob", "probability", "incl_prob", "psu_prob")


@dataclass(frozen=True)
class DesignFields:
    """The fields that the user has named. Where one is empty, the usual column serves."""

    stratum: str = ""
    psu_id: str = ""
    pop_psus: str = ""
    pop_ssus: str = ""
    weight: str = ""

    def found_in(self, table: Table) -> dict[str, str]:
        """The table's column for each part of the design that it has."""
        return {
            own: table.column(named or own).name
            for own, named in vars(self).items()
            if named or table.has(own)
        }

    def has_counts(self, table: Table) -> bool:
        """Whether the design comes from population counts. A named weight field overrules ours."""
        return bool(self.pop_psus or (table.has("pop_psus") and not self.weight))


@dataclass(frozen=True)
class Sample:
    table: Table
    design: Design
    """The design of the rows that are there, whether labelled or not."""
    area_ha: np.ndarray | None
    map_ha: np.ndarray | None
    absent: np.ndarray
    """For each stratum, whether drawn units are missing from the layer."""
    crop: Crop = ONE_CROP[0]
    """Whose columns `map_ha` was read from."""

    @classmethod
    def of(cls, table: Table, design: Design, absent: np.ndarray | None = None) -> Sample:
        area_ha, map_ha = (frames.non_negative(table, name) for name in ("area_ha", "map_ha"))
        absent = np.zeros(len(design.strata), dtype=bool) if absent is None else absent
        return cls(table, design, area_ha, map_ha, absent)

    def stated(self, name: str) -> float | None:
        """A figure that every row repeats, if the sample has it."""
        return stated_figure(self.table, name)

    @property
    def selection(self) -> str:
        return selection_of(self.table)


def refuse_other_kinds(table: Table) -> None:
    """For a table without `pop_psus`: it may have a design that only its own estimator knows."""
    if table.has("strat_ha"):
        raise SurveyError(
            tr(
                "The layer '{name}' is a MAFS or a point sample. Use the algorithm for that kind.",
                name=table.name,
            )
        )


def declared_sample(table: Table, fields: DesignFields, reweight: bool, warn: Warn) -> Sample:
    """A sample with population counts, or else with weights."""
    if fields.pop_psus and fields.weight:
        raise SurveyError(
            tr("Name the field with the PSUs in the stratum or the weight field, not both.")
        )
    dots = table.has("parent_id", "n_dots")  # They are labels in the making, and no sample.
    if dots or fields.has_counts(table) or "weight" not in fields.found_in(table):
        return counted_sample(table, fields, reweight, warn)
    refuse_other_kinds(table)
    return weighted_sample(table, fields, warn)


def counted_sample(table: Table, fields: DesignFields, reweight: bool, warn: Warn) -> Sample:
    """The design that a sample's counts state. Contradictions and lost rows are refused."""
    names = fields.found_in(table)
    if "pop_psus" not in names:
        refuse_other_kinds(table)
        raise SurveyError(
            tr(
                "The layer '{name}' has no column pop_psus, so its design is unknown. Use the "
                "sample from 'Draw sample' or 'Plan a survey', or name the design's fields under "
                "'Advanced'.",
                name=table.name,
            )
        )
    ours = all(table.has(own) and table.column(own).name == name for own, name in names.items())
    if ours and table.has("ssu_side"):
        names.pop("pop_ssus", None)  # The rows are whole PSUs of a frame.
    strata, stratum = _strata(table, fields)
    psu = table.ids(names["psu_id"]) if "psu_id" in names else None
    pop_psus = table.numbers(names["pop_psus"])
    pop_ssus = table.numbers(names["pop_ssus"]) if "pop_ssus" in names else None
    if psu is None and pop_ssus is not None and pop_ssus.max() > 1:
        raise SurveyError(
            tr(
                "The layer '{name}' has SSUs, but no PSU field. Name it under 'Advanced'.",
                name=table.name,
            )
        )
    if ours and table.has("unit_id"):
        table.unique_ids("unit_id")
    check_repeats(table, stratum, psu, warn)

    with naming(table):
        design = declare_design(stratum, pop_psus, psu, pop_ssus, order=strata)
    if psu is not None:
        check_psus(table, design, psu, ours, pop_ssus is None, warn)
    absent = None
    if ours:
        design, absent = as_drawn(table, design, psu, reweight, warn)
    else:
        check_declared(table, design, warn)
    if not (ours and table.has("n_psus", "frame_psus")):
        warn_if_partial(table, warn)
    return Sample.of(table, design, absent)


def weighted_sample(table: Table, fields: DesignFields, warn: Warn) -> Sample:
    """A sample with strata, clusters and weights alone."""
    strata, stratum = _strata(table, fields)
    psu = clusters_of(table, fields.psu_id, stratum, warn)
    design = declare_weighted(stratum, weights_of(table, fields, warn), psu, strata)
    if psu is not None:
        check_psus(table, design, psu, False, False, warn)
    stated_figure(table, "seed")
    _refuse_lost_rows(table, design)
    if table.partial:
        warn(
            tr(
                "The sample '{name}' is filtered or selected, so it may be partial. Its weights "
                "are used as they stand, so the hidden rows' ground is in no estimate and the "
                "error may be too small. Keep every row.",
                name=table.name,
            )
        )
    return Sample.of(table, design)


def weights_of(table: Table, fields: DesignFields, warn: Warn) -> np.ndarray:
    """Each row's weight, or 1 in a table that has none."""
    if not (fields.weight or table.has("weight")):
        for name in filter(table.has, _LIKE_WEIGHTS):
            if len(set(table.texts(name))) > 1:
                warn(
                    tr(
                        "The column '{column}' of '{name}' is not used. If the units had unequal "
                        "chances, put the inverse of each chance in a column 'weight'.",
                        column=name,
                        name=table.name,
                    )
                )
        return np.ones(len(table))
    weight = table.numbers(fields.weight or "weight")
    if (weight <= 0).any():
        raise SurveyError(
            tr(
                "In '{name}', every weight must be above zero ({rows}).",
                name=table.name,
                rows=table.describe(np.flatnonzero(weight <= 0).tolist()),
            )
        )
    return weight


def require_expanding_weights(sample: Sample) -> None:
    """Refuse weights that were scaled to a mean or a sum of 1, or that are probabilities."""
    if sample.design.with_replacement and sample.design.weight.mean() < 1.01:
        raise SurveyError(
            tr(
                "The layer '{name}' has no column pop_psus, and its weights average {mean:.3g}, so "
                "they give no total. A weight must be the number of units that its row stands "
                "for. Correct them, or name the design's fields under 'Advanced'.",
                name=sample.table.name,
                mean=sample.design.weight.mean(),
            )
        )


def warn_if_partial(table: Table, warn: Warn) -> None:
    if table.partial:
        warn(
            tr(
                "The sample '{name}' is filtered or selected, so it may be partial. Its rows are "
                "taken as the whole sample of their strata, and strata without rows are left out. "
                "For the area in a part of the region, keep every row and set the labels outside "
                "it to zero.",
                name=table.name,
            )
        )


def _strata(table: Table, fields: DesignFields) -> tuple[list, np.ndarray]:
    """The strata's names in order, and each row's."""
    strata = frames.strata_of(table, fields.stratum)
    check_strata(table, strata.names)
    return strata.names, np.array(strata.names)[strata.index]


def _refuse_lost_rows(table: Table, design: Design) -> None:
    """Stated weights cannot make up for rows that the counts of the draw show to be lost."""
    if not table.has("n_psus", "n_ssus"):
        return
    lost = (table.numbers("n_psus") > design.sampled_psus[design.unit_stratum]) | (
        table.numbers("n_ssus") > design.sampled_ssus[design.unit_psu]
    )
    if lost.any():
        found = lost_units(table, (design.strata[h] for h in np.unique(design.unit_stratum[lost])))
        advice = tr("Keep the rows of unlabelled units, with an empty label.")
        raise SurveyError(f"{found} {advice}")
