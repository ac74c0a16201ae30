"""What an estimate loses by going without its frame."""

from __future__ import annotations

from ...engine.estimation.totals import estimate_regression, estimate_total
from ...engine.messages import Warn, tr
from ..support.survey.sample_design import Sample
from ..support.survey.samples import Labels


def frames_gain(sample: Sample, labels: Labels) -> float:
    """The share by which the frame would cut the error, or 0 if that is slight.

    The sample alone shows it, by how well its mapped areas fit its labels.
    """
    if sample.area_ha is None or sample.map_ha is None:
        return 0
    design, columns = labels.design, [sample.area_ha, sample.map_ha]
    totals = [design.weight @ column for column in columns]
    without = estimate_total(design, labels.hectares).standard_error
    error = estimate_regression(design, labels.hectares, columns, totals).standard_error
    return float(1 - error / without) if error < 0.95 * without else 0


def tell_of_frame(sample: Sample, labels: Labels | None, say: Warn) -> None:
    """For a run without a frame, on a sample that was drawn from one of ours."""
    if not sample.stated("frame_map") or sample.table.has("strat_ha"):
        return
    if labels is None:
        say(
            tr(
                "No frame was given. Choose the sample's own as 'Frame': its map tells how the "
                "counties differ, and makes their estimates much sharper."
            )
        )
    elif gain := frames_gain(sample, labels):
        say(
            tr(
                "No frame was given. Choose the sample's own as 'Frame': it would cut the error by "
                "about {share:.0%}.",
                share=gain,
            )
        )
