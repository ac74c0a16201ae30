"""Draw PSUs that overlap scattered strata, and a secondary sample within them."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.mafs.design import (
    RARE_PSUS,
    SampleCover,
    draw_mafs,
    mafs_probabilities,
)
from ....engine.mafs.precision import expected_estimate, relative_error, size_for_target
from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.stages import Selection
from ...support.display import styles
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.tables.table import Table
from ..stratified.precision import warn_if_most
from .frame import MafsFrame, lay_psus, mafs_frame, open_strata, stratum_priors
from .report import describe_precision, mafs_plan_report
from .settings import Settings
from .units import pieces_table, psu_table, secondary_table


class DrawMafs(SurveyAlgorithm):
    ID = "drawmafs"
    GROUP = Group.SAMPLE
    TITLE = Text("Draw MAFS sample")
    HELP = Text(
        "Multistage area frame sampling: draws grid cells or image footprints that overlap "
        "scattered strata, favouring ground where the crop's share is least certain. Each PSU "
        "is cut into a piece for each stratum: enter its hectares of the crop in obs_ha. If "
        "those labels may be biased, add a secondary sample, and label that twice: in obs_ha "
        "in the same way as the pieces, and in ref_ha from a better source."
    )
    WHEN = Text("Use it when your strata are scattered pixels, or you can label only whole images.")
    NEEDS = Text("A raster of strata, and if you can the crop's expected share of each.")
    NEXT = Text("Label the pieces, and run 'Estimate from MAFS sample'.")
    SETTINGS = Settings
    FIGURES = {
        "SEED": Text("Seed"),
        "PSUS": Text("PSUs drawn"),
        "UNITS": Text("Units to label"),
        "SECONDARY_UNITS": Text("Units of the secondary sample"),
        "EXPECTED_ERROR": Text("Error to expect (%)"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        outputs.check_ahead(settings.pieces, settings.secondary)
        _check_secondary(settings.ssus, settings.secondary.wanted)
        frame, seed = _read_frame(settings, job), settings.seed
        size, floor = _size(frame, settings, job.warn), settings.least_prior
        probability = mafs_probabilities(frame.areas, frame.priors, size, floor)
        expected = expected_estimate(frame.areas, frame.priors, probability, floor)
        job.log(describe_precision(expected, settings.confidence))
        stream, method = RandomStream(seed), settings.selection
        places = frames.places(frame.psus) if method is Selection.BALANCED else None
        drawn = draw_mafs(frame.areas, probability, stream, places)[0]
        cover = SampleCover.of(frame.areas, probability, drawn)
        _warn_of_thin_strata(frame, cover, job.warn)

        psus = psu_table(frame, drawn, probability, method.value, seed, job.warn)
        pieces = pieces_table(frame, psus, frame.areas[drawn], job.progress(0.6, 0.75))
        chances = frame.psus.without(*(column.name for column in frame.psus.columns)).with_columns(
            frame.psus.column("psu_id"), area_ha=frame.areas.sum(axis=1), psu_prob=probability
        )
        outputs.layer(settings.chances, chances, _by_probability(probability))
        outputs.layer(settings.psus, psus, styles.outlined)
        outputs.layer(settings.pieces, pieces, styles.by_label_status())
        parts = 0
        if settings.ssus:
            progress = job.progress(0.75, 0.9)
            secondary = secondary_table(
                frame,
                psus,
                settings.ssus,
                settings.ssu_size,
                len(pieces) + 1,
                stream,
                job,
                progress,
            )
            outputs.layer(settings.secondary, secondary, styles.by_label_status("ref_ha"))
            parts = len(secondary)
        outputs.layer(settings.summary, _strata_table(frame, cover))
        outputs.report(
            settings.report,
            lambda: mafs_plan_report(
                frame, cover, expected, psus, pieces, parts, settings, job.check
            ),
        )
        job.log(
            tr(
                "Drew {psus:,} PSUs, with {units:,} units to label.",
                psus=len(psus),
                units=len(pieces),
            )
        )
        return {
            "SEED": seed,
            "PSUS": len(psus),
            "UNITS": len(pieces),
            "SECONDARY_UNITS": parts,
            "EXPECTED_ERROR": 100 * relative_error(expected, settings.confidence / 100),
        }


def _read_frame(settings: Settings, job: Job) -> MafsFrame:
    strata = open_strata(
        settings.strata, settings.strata_band, settings.strata_polygons, settings.stratum_field, job
    )
    priors = stratum_priors(strata, settings.priors, settings.prior_map, job)
    psus = lay_psus(
        strata, settings.boundary, settings.footprints, settings.id_field, settings.psu_size, job
    )
    return mafs_frame(strata, priors, psus, job)


def _size(frame: MafsFrame, settings: Settings, warn: Warn) -> int:
    size = settings.size
    if settings.target_error:
        if not (settings.priors or settings.prior_map.given):
            raise SurveyError(
                tr(
                    "A target error needs the crop's expected share of each stratum. Give a table "
                    "of priors, or a crop map under 'Advanced'."
                )
            )
        target, confidence = settings.target_error / 100, settings.confidence / 100
        size = size_for_target(frame.areas, frame.priors, target, confidence, settings.least_prior)
    warn_if_most(size, len(frame.psus), warn)
    return size


def _check_secondary(ssus: int, wanted: bool) -> None:
    if ssus == 1:
        raise SurveyError(
            tr("One secondary unit cannot show the variation in a PSU. Ask for 2 or more, or 0.")
        )
    if ssus and not wanted:
        raise SurveyError(
            tr("Choose where to write the secondary sample, or set the SSUs in each PSU to 0.")
        )


def _warn_of_thin_strata(frame: MafsFrame, cover: SampleCover, warn: Warn) -> None:
    names, missed = np.array(frame.names), cover.drawn_psus == 0
    if missed.any():
        warn(
            tr(
                "No drawn PSU touches stratum {names} ({area:,.0f} ha). To estimate, you will have "
                "to declare it empty or let the others stand in. Better, merge it into a similar "
                "stratum or draw more PSUs. Do not try seeds until one suits.",
                names=listing(names[missed]),
                area=frame.areas[:, missed].sum(),
            )
        )
    rare = cover.rare & ~missed & (cover.drawn_psus < (frame.areas > 0).sum(axis=0))
    if rare.any():
        warn(
            tr(
                "Stratum {names} is rare in this design: on average fewer than {count} drawn PSUs "
                "touch it. Consider merging it into a similar stratum.",
                names=listing(names[rare]),
                count=RARE_PSUS,
            )
        )


def _by_probability(probability: np.ndarray) -> Any:
    breaks = np.linspace(0, probability.max() * (1 + 1e-9), 6)
    labels = [f"{low:.2g}\u2013{high:.2g}" for low, high in zip(breaks, breaks[1:])]
    return styles.graduated("psu_prob", breaks, labels)


def _strata_table(frame: MafsFrame, cover: SampleCover) -> Table:
    return Table.of(
        tr("Sample by stratum"),
        stratum=frame.names,
        area_ha=frame.areas.sum(axis=0),
        prior=frame.priors,
        exp_ha=cover.expected_ha,
        sample_ha=cover.drawn_ha,
        exp_psus=cover.expected_psus,
        n_psus=cover.drawn_psus,
        rare=cover.rare,
    )
