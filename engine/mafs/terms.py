"""What each PSU of a MAFS sample adds to a total, for the guarded interval."""

from __future__ import annotations

import numpy as np

from ..estimation.guarded import PsuTerms
from ..sampling.design import group_sums
from .bootstrap import divide
from .estimation import ClassLabels, Pieces, Secondary


def psu_terms(
    pieces: Pieces, stratum_ha: np.ndarray, labels: ClassLabels, secondary: Secondary | None = None
) -> PsuTerms:
    """From the best labels. `stratum_ha` is zero for a stratum that is taken to be empty.

    A term is what a PSU's labels leave unexplained by its strata's shares; with a secondary
    sample, what its corrections leave.
    """
    count = len(pieces.psu_probability)
    psu, stratum, area, crop = pieces.psu, pieces.stratum, pieces.area_ha, labels.pieces
    chance, units, scores = pieces.psu_probability, np.ones(count), crop
    if secondary is not None and labels.reference is not None:
        psu, stratum, area = secondary.ssu_psu[secondary.ssu], secondary.stratum, secondary.area_ha
        crop, scores = labels.reference, labels.reference - labels.primary
        drawn = np.bincount(secondary.ssu_psu, minlength=count)
        within = divide(group_sums(secondary.ssu_probability, secondary.ssu_psu, count), drawn, 1)
        chance, units = chance * within, np.maximum(drawn, 1)
    used = ~np.isnan(scores) & (stratum_ha[stratum] > 0)
    area, crop, scores = np.where(used, [area, crop, scores], 0) / chance[psu]
    sampled, explained = group_sums(np.array([area, scores]), stratum, len(stratum_ha))
    residual = scores - divide(explained, sampled, 0)[stratum] * area
    parts = np.array([residual, crop, area]) * divide(stratum_ha, sampled, 0)[stratum]
    residual, crop, ground = group_sums(parts, psu, count)
    deviation = np.sqrt(1 - chance) * residual
    return PsuTerms(deviation, deviation**2, crop, ground, 1 - chance, units, count - 1)
