"""Signs that this season's map was made from the sample, which would flatter the estimate."""

from __future__ import annotations

from ....engine.estimation.auxiliaries import total_mismatch
from ....engine.estimation.season import repeats_labels
from ....engine.messages import SurveyError, Warn, tr
from ....engine.sampling.design import Design
from ...support.survey.samples import Labels
from .measuring import CropSeason


def check_season(season: CropSeason, drawn: Design, labels: Labels, warn: Warn) -> None:
    """Refuse a map that treats the sample unlike the frame, and warn of one that fits too well.

    The first goes by all the `drawn` units: labels are often missing just where the clouds were.
    """
    design, units, psus = drawn.with_small_strata_merged(), season.units, season.psus
    for in_sample, in_frame, what in (
        (units.ground - units.gap, psus.ground - psus.gap, tr("ground with data")),
        (units.seen, psus.seen, f"'{labels.field}'"),
    ):
        found, total = design.weight @ in_sample, in_frame.sum()
        # A sample may well miss most of a crop, but does not meet far more than there is.
        if found > total > 0 and total_mismatch(design, in_sample, in_frame) > 1:
            raise SurveyError(
                tr(
                    "The map '{name}' is not the same over the sample as over the frame: for "
                    "{what}, the sample's weights give {found:,.0f} ha, and the frame has "
                    "{total:,.0f} ha. A map that merely repeats the labels, or was corrected where "
                    "they are, would bias the estimate. Give one that was made without them.",
                    name=season.map_name,
                    what=what,
                    found=found,
                    total=total,
                )
            )
    if not design.is_census and repeats_labels(labels.design, labels.hectares, units):
        warn(
            tr(
                "The map '{name}' repeats the labels of '{crop}' almost exactly. If they were read "
                "from it, or it was trained on them, the estimate only repeats that map and its "
                "error is far too small. Estimate without it, or with a map made without them.",
                name=season.map_name,
                crop=labels.field,
            )
        )
