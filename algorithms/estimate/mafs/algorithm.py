"""Estimate areas from a MAFS sample, corrected for the bias of its labels."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.estimation.guarded import Interval, PsuTerms
from ....engine.labels.values import Unit
from ....engine.mafs.estimation import (
    MIN_PAIRS,
    ClassLabels,
    Secondary,
    estimate_mafs,
    holding_psus,
)
from ....engine.mafs.terms import psu_terms
from ....engine.messages import Text, Warn, listing, tr
from ....engine.randomness import RandomStream
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables import compat
from ..results import figures, log_line, stacked
from ..totals import interval_choice, intervals, label_fields, warn_if_few_psus, warn_if_impossible
from .labels import LabelColumns, check_labelled_strata, read_classes
from .report import Method, mafs_report
from .sample import (
    EMPTY_STRATA,
    UNSAMPLED,
    WHOLE_STRATA,
    Gaps,
    MafsSample,
    Unsampled,
    read_pieces,
    read_secondary,
)
from .tables import ClassResult, stratum_rows, total_row

FEW_REPLICATES = 200


def _fallbacks() -> dict[Unsampled, str]:
    return {
        Unsampled.REFUSE: tr("Stop"),
        Unsampled.EMPTY: tr("Assume that it holds none of the crop"),
        Unsampled.AVERAGE: tr("Give it the other strata's share of the crop"),
    }


def _intervals() -> dict[Interval, str]:
    return {**intervals(), Interval.STUDENT: tr("Student's t, widened on the logit scale")}


@dataclass(frozen=True)
class Settings:
    pieces: VectorInput = ask.source(
        "INPUT",
        Text("Labelled pieces"),
        Text("Every piece, labelled or not."),
        compat.TABLE,
        first=first_choices.PIECES,
    )
    fields: tuple[str, ...] = label_fields()
    secondary: VectorInput | None = ask.optional_source(
        "SECONDARY",
        Text("Secondary sample"),
        Text("Labelled twice: as the pieces were, and from a better source."),
        compat.TABLE,
    )
    better: tuple[str, ...] = ask.fields(
        "REFERENCE_FIELD",
        Text("Fields with the better labels"),
        Text("In the secondary sample: one for each label field, in the same order."),
        "SECONDARY",
        "ref_ha",
    )
    empty_strata: str = ask.text(
        "EMPTY_STRATA",
        EMPTY_STRATA,
        Text("Such as 1,4. They count as holding none of any crop, and need no labels."),
    )
    seed: int = ask.seed()
    primary: tuple[str, ...] = ask.advanced.fields(
        "PRIMARY_FIELD",
        Text("Fields with the primary labels"),
        Text("In the secondary sample. If empty, those named as the label fields are."),
        "SECONDARY",
    )
    min_pairs: int = ask.advanced.integer(
        "MIN_PAIRS",
        Text("Fewest pairs for a line"),
        Text("Strata with fewer secondary units share one correction."),
        MIN_PAIRS,
        3,
    )
    unsampled: Unsampled = ask.advanced.choice(
        "UNSAMPLED",
        UNSAMPLED,
        Text("The sample says nothing of it, so either fallback is an assumption."),
        _fallbacks,
    )
    whole_strata: bool = ask.optional(
        ask.advanced.flag(
            "WHOLE_STRATA",
            WHOLE_STRATA,
            Text(
                "Where the image footprints cover only part of the region: assumes that the rest "
                "of each stratum is like its covered ground."
            ),
        )
    )
    reweight: bool = common.reweight()
    replicates: int = ask.advanced.integer(
        "REPLICATES",
        Text("Bootstrap replicates"),
        Text("More make the standard error depend less on the seed."),
        2000,
        2,
        1_000_000,
    )
    label_unit: Unit = common.label_unit()
    interval: Interval = interval_choice(_intervals)
    confidence: float = common.confidence()
    report_unit: Unit = common.report_unit()
    by_stratum: Destination = ask.sink(
        "OUTPUT",
        Text("Estimates by stratum"),
        Text("A row for each label field and stratum, in hectares, with its line."),
        compat.TABLE,
    )
    totals: Destination = ask.sink(
        "OUTPUT_TOTALS",
        Text("Estimates"),
        Text("A row for each label field, in hectares."),
        compat.TABLE,
    )
    report: Destination = common.report(Text("MAFS area report"))


class EstimateMafs(SurveyAlgorithm):
    ID = "estimatemafs"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate from MAFS sample")
    HELP = Text(
        "Estimates the hectares of one or more crops from the labelled pieces of 'Draw MAFS "
        "sample', with bootstrap intervals. Give the secondary sample too, and the bias of "
        "the pieces' labels is corrected by the better labels there."
    )
    WHEN = Text("Use it when the pieces from 'Draw MAFS sample' are labelled.")
    NEEDS = Text("All the pieces, and the secondary sample if one was drawn.")
    NEXT = Text("Open the report in the Results Viewer.")
    SETTINGS = Settings
    FIGURES = {
        **common.ESTIMATE_FIGURES,
        "RAW": Text("Estimate before the correction (ha)"),
        "ASSUMED": Text("Area assumed to be like the covered ground (ha)"),
        "SEED": Text("Seed"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, secondary, classes = _read(settings, job)
        replicates, confidence = settings.replicates, settings.confidence
        if replicates < FEW_REPLICATES:
            job.warn(
                tr("With {count} replicates the errors are rough. Use 2,000.", count=replicates)
            )
        estimates = estimate_mafs(
            sample.pieces,
            list(classes.values()),
            RandomStream(settings.seed),
            secondary,
            empty=sample.empty,
            replicates=replicates,
            min_pairs=settings.min_pairs,
            progress=job.progress(0.1, 0.8),
        )
        results, stratum_ha = [], sample.pieces.stratum_ha * ~sample.empty
        guarded = settings.interval is Interval.GUARDED
        for (field, labels), estimate in zip(classes.items(), estimates):
            terms = psu_terms(sample.pieces, stratum_ha, labels, secondary)
            final = estimate.with_limits(stratum_ha, confidence / 100, terms if guarded else None)
            results.append(ClassResult(field, labels, estimate, final))
            _warn_if_weak(sample, secondary, results[-1], terms, settings.interval, job.warn)
            job.log(log_line(field, final.at(-1), confidence))
        rows = [stratum_rows(sample, result) for result in results]
        outputs.layer(settings.by_stratum, stacked(tr("Estimates by stratum"), rows))
        rows = [total_row(sample, result, confidence) for result in results]
        outputs.layer(settings.totals, stacked(tr("Estimates"), rows))
        method = Method(settings.better, confidence, replicates, settings.seed, guarded)
        outputs.report(
            settings.report,
            lambda: mafs_report(
                sample, secondary, results, method, settings.report_unit, job.check
            ),
        )
        raw = float(estimates[0].raw.value[-1])
        return {
            **figures(results[0].final.at(-1)),
            "RAW": raw,
            "ASSUMED": float(sample.assumed_ha),
            "SEED": settings.seed,
        }


def _read(
    settings: Settings, job: Job
) -> tuple[MafsSample, Secondary | None, dict[str, ClassLabels]]:
    gaps = Gaps(settings.empty_strata, settings.unsampled, settings.reweight, settings.whole_strata)
    sample = read_pieces(settings.pieces.read(job, check_validity=False), gaps, job.warn)
    table = secondary = None
    if settings.secondary:
        table = settings.secondary.read(job, check_validity=False)
        secondary = read_secondary(table, sample, settings.reweight, job.warn)
    columns = LabelColumns(
        settings.fields, settings.primary, settings.better, settings.label_unit, settings.reweight
    )
    classes = read_classes(sample, table, secondary, columns, job)
    for field, labels in classes.items():
        check_labelled_strata(sample, field, labels, settings.unsampled, job.warn)
    return sample, secondary, classes


def _warn_if_weak(
    sample: MafsSample,
    secondary: Secondary | None,
    result: ClassResult,
    terms: PsuTerms,
    interval: Interval,
    warn: Warn,
) -> None:
    names, pieces, estimate = np.array(sample.strata), sample.pieces, result.estimate
    sampled_ha = np.bincount(pieces.stratum, pieces.area_ha, len(names))
    partial = sampled_ha < 0.999 * pieces.stratum_ha
    if (alone := (estimate.psus == 1) & partial).any():
        warn(
            tr(
                "Stratum {names} has one labelled PSU. Its error is borrowed from the variation "
                "within the other strata.",
                names=listing(names[alone]),
            )
        )
    if estimate.lines is not None and estimate.lines.pooled.any():
        warn(
            tr(
                "Strata {names} share one correction, because there are too few secondary "
                "pairs for one each. Their sum is corrected better than each of them is.",
                names=listing(names[estimate.lines.pooled]),
            )
        )
    if partial.any():
        holding = holding_psus(pieces, result.labels, secondary)
        warn_if_few_psus(result.field, holding, terms.carriers, interval, warn)
    warn_if_impossible(result.field, result.final.value[-1], pieces.stratum_ha.sum(), warn)
