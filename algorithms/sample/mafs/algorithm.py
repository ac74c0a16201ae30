"""Draw PSUs that overlap scattered strata, and a secondary sample within them."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.mafs.design import (
    PRIOR_FLOOR,
    RARE_PSUS,
    SampleCover,
    draw_mafs,
    mafs_probabilities,
)
from ....engine.messages import SurveyError, Text, listing, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.stages import Selection
from ...support.display import styles
from ...support.display.strata_styles import by_stratum
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.survey.priors import prior_map_parameters
from ...support.tables import compat
from ...support.tables.table import Table
from .frame import MafsFrame, read_mafs_frame
from .report import mafs_plan_report
from .units import pieces_table, psu_table, secondary_table


def _selections() -> dict[Selection, str]:
    return {
        Selection.BALANCED: tr("Spread over the strata and the ground (recommended)"),
        Selection.PROPORTIONAL: tr("In random order"),
    }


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

    def inputs(self) -> list[common.Parameter]:
        return [
            common.raster(
                "STRATA",
                tr("Strata"),
                tr("A class raster, such as that from 'Cluster imagery into strata'."),
                optional=True,
            ),
            common.source(
                "INPUT",
                tr("Frame or image footprints"),
                tr("The PSUs. If empty, a square grid is laid over the strata."),
                [compat.POLYGONS],
                optional=True,
            ),
            common.source(
                "BOUNDARY",
                tr("Boundary"),
                tr("The region to survey, if it is less than the strata cover."),
                [compat.POLYGONS],
                optional=True,
            ),
            common.number(
                "PSU_SIZE",
                tr("PSU size (metres)"),
                tr("The side of the grid's cells, with no frame."),
                5000,
            ),
            common.source(
                "PRIORS",
                tr("Table of priors"),
                tr(
                    "Columns: stratum, prior (the crop's expected share, 0 to 1) and, to merge "
                    "strata, merge_to. Wrong priors widen the interval, but do not bias it."
                ),
                [compat.TABLE],
                optional=True,
            ),
            common.integer("SIZE", tr("PSUs to draw"), tr("30 or more is wise."), 40, 2),
            common.integer(
                "SSUS",
                tr("SSUs in each PSU"),
                tr("For the bias correction: 2 or more. With 0 there is no secondary sample."),
                0,
            ),
            common.seed(),
            *common.advanced(*_advanced()),
            *prior_map_parameters(),
            common.sink(
                "OUTPUT",
                tr("Pieces to label"),
                tr("Each PSU's part in each stratum, with the design in its columns."),
                optional=False,
            ),
            common.sink("OUTPUT_PSU", tr("Drawn PSUs"), tr("The PSUs that hold the sample.")),
            common.sink(
                "OUTPUT_SECONDARY",
                tr("Secondary sample"),
                tr("The secondary units, cut by stratum. It is written only if they are drawn."),
            ),
            common.sink(
                "OUTPUT_STRATA",
                tr("Sample by stratum"),
                tr("Each stratum's expected and realised sample."),
                compat.TABLE,
            ),
            common.sink(
                "OUTPUT_FRAME",
                tr("Frame with probabilities"),
                tr("Every PSU, with its chance of being drawn."),
                by_default=False,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "SEED": tr("Seed"),
            "PSUS": tr("PSUs drawn"),
            "UNITS": tr("Units to label"),
            "SECONDARY_UNITS": tr("Units of the secondary sample"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        outputs.check_ahead("OUTPUT", "OUTPUT_SECONDARY")
        _check_secondary(job, outputs)
        frame = read_mafs_frame(job, job.progress(0, 0.6))
        floor, seed = job.number("MIN_PRIOR"), job.seed()
        probability = mafs_probabilities(frame.areas, frame.priors, job.integer("SIZE"), floor)
        stream, method = RandomStream(seed), job.choice("SELECTION", _selections())
        places = frames.places(frame.psus) if method is Selection.BALANCED else None
        drawn = draw_mafs(frame.areas, probability, stream, places)[0]
        cover = SampleCover.of(frame.areas, probability, drawn)
        _warn_of_thin_strata(job, frame, cover)

        psus = psu_table(job, frame, drawn, probability, method.value)
        pieces = pieces_table(frame, psus, frame.areas[drawn], job.progress(0.6, 0.75))
        chances = frame.psus.without(*(column.name for column in frame.psus.columns)).with_columns(
            frame.psus.column("psu_id"), area_ha=frame.areas.sum(axis=1), psu_prob=probability
        )
        outputs.layer("OUTPUT_FRAME", chances, _by_probability(probability))
        outputs.layer("OUTPUT_PSU", psus, styles.outlined)
        outputs.layer("OUTPUT", pieces, by_stratum(frame.names))
        parts = 0
        if job.integer("SSUS"):
            progress = job.progress(0.75, 0.9)
            secondary = secondary_table(job, frame, psus, len(pieces) + 1, stream, progress)
            outputs.layer("OUTPUT_SECONDARY", secondary, styles.by_label_status("ref_ha"))
            parts = len(secondary)
        outputs.layer("OUTPUT_STRATA", _strata_table(frame, cover))
        outputs.text(
            "REPORT", lambda: mafs_plan_report(job, frame, cover, psus, pieces, parts, method)
        )
        job.log(
            tr(
                "Drew {psus:,} PSUs, with {units:,} units to label.",
                psus=len(psus),
                units=len(pieces),
            )
        )
        return {"SEED": seed, "PSUS": len(psus), "UNITS": len(pieces), "SECONDARY_UNITS": parts}


def _advanced() -> list[common.Parameter]:
    return [
        common.number(
            "SSU_SIZE", tr("SSU size (metres)"), tr("The side of a secondary unit."), 500, 1
        ),
        common.source(
            "STRATA_POLYGONS",
            tr("Strata as polygons"),
            tr("To use instead of a raster of strata."),
            [compat.POLYGONS],
            optional=True,
        ),
        common.field(
            "STRATUM_FIELD",
            tr("Stratum field"),
            tr("Of the strata's polygons. If empty, 'stratum'."),
            "STRATA_POLYGONS",
        ),
        common.integer(
            "STRATA_BAND", tr("Band of the strata"), tr("The raster's band to read."), 1, 1
        ),
        common.field(
            "ID_FIELD",
            tr("Id field"),
            tr("If empty, 'psu_id'. A frame without it is numbered from north to south."),
        ),
        common.choice(
            "SELECTION",
            tr("Selection of PSUs"),
            tr("Both give each PSU the same chance."),
            _selections(),
        ),
        common.number(
            "MIN_PRIOR",
            tr("Least prior"),
            tr("Priors are kept this far from 0 and 1, so that all ground can be drawn."),
            PRIOR_FLOOR,
            0.001,
            0.5,
        ),
        common.report_unit(),
    ]


def _check_secondary(job: Job, outputs: Outputs) -> None:
    if job.integer("SSUS") == 1:
        raise SurveyError(
            tr("One secondary unit cannot show the variation in a PSU. Ask for 2 or more, or 0.")
        )
    if job.integer("SSUS") and not outputs.wanted("OUTPUT_SECONDARY"):
        raise SurveyError(
            tr("Choose where to write the secondary sample, or set the SSUs in each PSU to 0.")
        )


def _warn_of_thin_strata(job: Job, frame: MafsFrame, cover: SampleCover) -> None:
    names, missed = np.array(frame.names), cover.drawn_psus == 0
    if missed.any():
        job.warn(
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
        job.warn(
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
