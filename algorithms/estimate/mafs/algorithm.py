"""Estimate areas from a MAFS sample, corrected for the bias of its labels."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.mafs.estimation import (
    MIN_PAIRS,
    ClassLabels,
    MafsEstimate,
    Secondary,
    estimate_mafs,
)
from ....engine.messages import Text, listing, tr
from ....engine.randomness import RandomStream
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables import compat
from ..totals import FEW_PSUS
from .labels import check_labelled_strata, read_classes
from .report import mafs_report
from .sample import MafsSample, read_pieces, read_secondary, unsampled_options
from .tables import ClassResult, strata_table, totals_table

FEW_REPLICATES = 200


class EstimateMafs(SurveyAlgorithm):
    ID = "estimatemafs"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate from MAFS sample")
    HELP = Text(
        "Estimates the hectares of one or more crops from the labelled pieces of 'Draw MAFS "
        "sample', with bootstrap intervals. Give the secondary sample too, and the bias of "
        "the pieces' labels is corrected by the better labels there."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT", tr("Labelled pieces"), tr("Every piece, labelled or not."), [compat.TABLE]
            ),
            common.field(
                "FIELD",
                tr("Label fields"),
                tr("One for each crop, with its area in each unit."),
                default="obs_ha",
                multiple=True,
            ),
            common.source(
                "SECONDARY",
                tr("Secondary sample"),
                tr("Labelled twice: as the pieces were, and from a better source."),
                [compat.TABLE],
                optional=True,
            ),
            common.field(
                "REFERENCE_FIELD",
                tr("Fields with the better labels"),
                tr("In the secondary sample: one for each label field, in the same order."),
                "SECONDARY",
                "ref_ha",
                multiple=True,
            ),
            common.text(
                "EMPTY_STRATA",
                tr("Strata known to be empty"),
                tr("Such as 1,4. They count as holding none of any crop, and need no labels."),
            ),
            common.seed(),
            *common.advanced(*_advanced()),
            common.sink(
                "OUTPUT",
                tr("Estimates by stratum"),
                tr("A row for each label field and stratum, in hectares, with its line."),
                compat.TABLE,
            ),
            common.sink(
                "OUTPUT_TOTALS",
                tr("Estimates"),
                tr("A row for each label field, in hectares."),
                compat.TABLE,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            **common.estimate_figures(),
            "RAW": tr("Estimate before the correction (ha)"),
            "SEED": tr("Seed"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample = read_pieces(job, job.table("INPUT", check_validity=False))
        table = job.table("SECONDARY", check_validity=False) if job.given("SECONDARY") else None
        secondary = None if table is None else read_secondary(job, table, sample)
        classes = read_classes(job, sample, table, secondary)
        for field, labels in classes.items():
            check_labelled_strata(job, sample, field, labels)
        seed, replicates = job.seed(), job.integer("REPLICATES")
        if replicates < FEW_REPLICATES:
            job.warn(
                tr("With {count} replicates the errors are rough. Use 2,000.", count=replicates)
            )
        estimates = estimate_mafs(
            sample.pieces,
            list(classes.values()),
            RandomStream(seed),
            secondary,
            empty=sample.empty,
            replicates=replicates,
            min_pairs=job.integer("MIN_PAIRS"),
            progress=job.progress(0.1, 0.8),
        )
        results = []
        for (field, labels), estimate in zip(classes.items(), estimates):
            _warn_if_weak(job, sample, secondary, field, labels, estimate)
            results.append(ClassResult.of(job, sample, field, labels, estimate))
        outputs.layer("OUTPUT", strata_table(sample, results))
        outputs.layer("OUTPUT_TOTALS", totals_table(job, sample, results))
        outputs.text("REPORT", lambda: mafs_report(job, sample, secondary, results))
        first = results[0]
        return {
            "ESTIMATE": float(first.estimate.final.value[-1]),
            "SE": float(first.estimate.final.standard_error[-1]),
            "LOWER": float(first.lower[-1]),
            "UPPER": float(first.upper[-1]),
            "RAW": float(first.estimate.raw.value[-1]),
            "SEED": seed,
        }


def _advanced() -> list[common.Parameter]:
    return [
        common.field(
            "PRIMARY_FIELD",
            tr("Fields with the primary labels"),
            tr("In the secondary sample. If empty, those named as the label fields are."),
            "SECONDARY",
            multiple=True,
        ),
        common.integer(
            "MIN_PAIRS",
            tr("Fewest pairs for a line"),
            tr("Strata with fewer secondary units share one correction."),
            MIN_PAIRS,
            3,
        ),
        common.choice(
            "UNSAMPLED",
            tr("Stratum that no PSU touches"),
            tr("The sample says nothing of it, so either fallback is an assumption."),
            unsampled_options(),
        ),
        common.reweight(),
        common.integer(
            "REPLICATES",
            tr("Bootstrap replicates"),
            tr("More make the standard error depend less on the seed."),
            2000,
            2,
            1_000_000,
        ),
        common.label_unit(),
        common.confidence(),
        common.report_unit(),
    ]


def _warn_if_weak(
    job: Job,
    sample: MafsSample,
    secondary: Secondary | None,
    field: str,
    labels: ClassLabels,
    estimate: MafsEstimate,
) -> None:
    names, pieces, lines = np.array(sample.strata), sample.pieces, estimate.lines
    sampled_ha = np.bincount(pieces.stratum, pieces.area_ha, len(names))
    partial = sampled_ha < 0.999 * pieces.stratum_ha
    if (alone := (estimate.psus == 1) & partial).any():
        job.warn(
            tr(
                "Stratum {names} has one labelled PSU. Its error is borrowed from the variation "
                "within the other strata.",
                names=listing(names[alone]),
            )
        )
    if lines is not None:
        members = np.bincount(lines.of_stratum + 1)[lines.of_stratum + 1]
        if (pooled := (members > 1) & (lines.of_stratum >= 0)).any():
            job.warn(
                tr(
                    "Strata {names} share one correction, because there are too few secondary "
                    "pairs for one each. Their sum is corrected better than each of them is.",
                    names=listing(names[pooled]),
                )
            )
    holding = set(pieces.psu[labels.pieces > 0])
    if secondary is not None and labels.reference is not None:
        holding = set(secondary.ssu_psu[secondary.ssu[labels.reference > 0]])
    if len(holding) < FEW_PSUS and partial.any():
        job.warn(
            tr(
                "Only {count} sampled PSUs hold any '{field}'. With so few, the interval can miss "
                "more often than it says, mostly by being too low.",
                count=len(holding),
                field=field,
            )
        )
    if not 0 <= estimate.final.value[-1] <= pieces.stratum_ha.sum() * (1 + 1e-9):
        job.warn(
            tr(
                "The estimate for '{field}' is below zero or above the frame's area, which can "
                "happen by chance in a small sample.",
                field=field,
            )
        )
