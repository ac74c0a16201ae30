"""Top up a sample, or rotate it for a new season."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.messages import SurveyError, Text, listing, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.extension import Panel, rotate, top_up
from ...support.display import styles
from ...support.parameters import first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import MapChoice, map_choice
from ...support.survey.crops import crops_of
from ...support.survey.label_columns import label_fields
from ...support.tables import compat
from ...support.tables.table import Table
from . import layer
from .ground import Site
from .standing import Standing, read_standing


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Sample"),
        Text("Every drawn unit, labelled or not."),
        compat.TABLE,
        first=first_choices.SAMPLE,
    )
    frame: VectorInput = ask.source(
        "FRAME",
        Text("Frame"),
        Text("The frame that the sample was drawn from."),
        compat.TABLE,
        first=first_choices.FRAME,
    )
    size: int | None = ask.integer(
        "SIZE",
        Text("Top up to this many PSUs"),
        Text("The new number of PSUs, with those that the sample has. If empty, none is added."),
        None,
    )
    rotate: float | None = ask.number(
        "ROTATE",
        Text("New season: replace this share of the PSUs (%)"),
        Text(
            "The oldest go first, and every unit must be labelled again. 20 is usual. With 0 and "
            "no top-up, the new season keeps them all. If empty, the season goes on."
        ),
        None,
        maximum=100,
        decimals=1,
    )
    seed: int = ask.seed()
    crop_map: MapChoice = map_choice(
        Text("The frame's own map, for the new SSUs. If empty, the one in the frame's metadata."),
        advanced=True,
        frame="FRAME",
        several=True,
    )
    output: Destination = ask.sink(
        "OUTPUT",
        Text("Extended sample"),
        Text("The units that stay and the new ones, with their weights."),
        compat.ANY_GEOMETRY,
        optional=False,
    )

    @property
    def new_season(self) -> bool:
        return bool(self.rotate) or (self.rotate == 0 and not self.size)


class ExtendSample(SurveyAlgorithm):
    ID = "extendsample"
    GROUP = Group.SAMPLE
    TITLE = Text("Top up or rotate a sample")
    HELP = Text(
        "A top-up adds PSUs to this season's sample. It keeps every unit and label, and corrects "
        "the weights. A rotation starts a new season: it replaces the oldest PSUs, and gives a "
        "sample without labels. Keep last season's layer: with it, 'Estimate the survey' gives "
        "the change, more precisely than two separate samples would."
    )
    WHEN = Text("Use it when a survey needs more units, or a new season starts.")
    NEEDS = Text("The whole sample, and the frame that it was drawn from.")
    NEXT = Text(
        "Label the empty units, and run 'Estimate the survey'. After a rotation, give it last "
        "season's sample too."
    )
    SETTINGS = Settings
    FIGURES = {
        "SEED": Text("Seed"),
        "PSUS": Text("PSUs in the sample"),
        "NEW_PSUS": Text("New PSUs"),
        "UNITS": Text("Units in the sample"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        old = settings.sample.read(job, check_validity=False)
        standing = read_standing(old, settings.frame.read(job), job)
        stream, count = standing.panel.stream(settings.seed), len(standing.panel.index)
        if not settings.new_season and (settings.size or count) == count:
            raise SurveyError(
                tr(
                    "The sample '{name}' has {count:,} PSUs. Give a larger number to top it up, or "
                    "the share to replace for a new season.",
                    name=old.name,
                    count=count,
                )
            )
        panel = _topped_up(standing, settings.size or count, stream, job)
        if settings.rotate:
            panel = _rotated(standing, panel, settings.rotate, stream, job)
        site = Site.of(standing, settings.crop_map, job)
        sample = layer.unlabelled_sample(site, panel, stream, job)
        if settings.new_season:
            _log_new_season(old, sample, job)
        else:
            sample = layer.with_labels(sample, old)
            _warn_if_labelled(standing, job)
        outputs.layer(settings.output, sample, styles.by_label_status())
        return {
            "SEED": settings.seed,
            "PSUS": len(panel.index),
            "NEW_PSUS": len(np.setdiff1d(panel.index, standing.panel.index)),
            "UNITS": len(sample),
        }


def _topped_up(standing: Standing, size: int, stream: RandomStream, job: Job) -> Panel:
    first, strata = standing.first, standing.frame.strata
    panel = top_up(first, standing.panel, size, stream)
    before, after = standing.panel.sizes(first), panel.sizes(first)
    if size == before.sum():
        return panel
    job.log(
        tr(
            "Added {count:,} PSUs. The strata have {sizes}.",
            count=size - before.sum(),
            sizes=listing(after, 50),
        )
    )
    short = np.flatnonzero(before * size / before.sum() >= strata.sizes + 0.5)
    if len(short):
        job.warn(
            tr(
                "Stratum {names} has too few PSUs for its share of the top-up. All of them are in "
                "the sample, and the rest of its share went to the other strata.",
                names=listing(strata.names[number] for number in short),
            )
        )
    return panel


def _rotated(
    standing: Standing, before: Panel, per_cent: float, stream: RandomStream, job: Job
) -> Panel:
    count = len(standing.panel.index)
    wanted = max(int(count * per_cent / 100 + 0.5), 1)
    panel = rotate(standing.first, before, wanted, stream)
    gone = len(np.setdiff1d(before.index, panel.index))
    job.log(
        tr("Replaced {gone:,} of the {count:,} PSUs, the oldest first.", gone=gone, count=count)
    )
    if gone < wanted:
        job.warn(
            tr(
                "{wanted:,} PSUs were due to be replaced, and {gone:,} were. A PSU stays if its "
                "stratum has no other to offer, or if a draw with unequal chances picks it again. "
                "The weights are exact: keep this sample, and do not try other seeds.",
                wanted=wanted,
                gone=gone,
            )
        )
    return panel


def _log_new_season(old: Table, sample: Table, job: Job) -> None:
    job.log(
        tr(
            "A new season starts: label all {count:,} units. Keep '{name}', and give it to "
            "'Estimate the survey' as last season's sample.",
            count=len(sample),
            name=old.name,
        )
    )
    if left := [name for name in layer.own_columns(old) if not sample.has(name)]:
        job.log(tr("These columns stay with last season: {names}.", names=listing(left, 30)))


def _warn_if_labelled(standing: Standing, job: Job) -> None:
    table, area_ha = standing.sample.table, standing.sample.area_ha
    fields = [*label_fields(table), *(crop.label_field for crop in crops_of(table))]
    filled = np.any([list(map(bool, table.texts(name))) for name in fields], axis=0)
    # Units with no ground are born labelled.
    if (filled if area_ha is None else filled & (area_ha > 0)).any():
        job.warn(
            tr(
                "The labels are kept, so label the new units for the same season. If you decided "
                "on this top-up after seeing the labels or the estimate, the result is slightly "
                "biased and its interval a little too narrow, because a sample that looks precise "
                "by chance is never topped up. Top up once, and say so where you publish."
            )
        )
