"""The interval of a MAFS total, on every class of every pair of maps."""

import numpy as np
import pytest
from map_pairs import PAIRS, cases, interval_scores, summary

from areaframe.engine import RandomStream
from areaframe.engine.mafs.design import draw_mafs, mafs_probabilities
from areaframe.engine.mafs.estimation import ClassLabels, Pieces, Secondary, estimate_mafs
from areaframe.engine.mafs.terms import psu_terms
from areaframe.engine.sampling.selection import simple_random_within

DRAWS, RARE = 200, 0.03


def limits(land, size, ssus, stream):
    """Logit and guarded limits. Strata are the SSUs with no, some and mostly mapped crop.

    With `ssus` the pieces are labelled from the old map, and the truth corrects them.
    """
    area, mapped, _ = land.ssus
    kind = np.digitize(mapped / np.maximum(area, 1e-9), [1e-9, 0.5])
    kind = np.searchsorted(np.unique(kind[area > 0]), kind)
    parts = np.stack([(land.ssus * (kind == s)).sum(axis=2) for s in np.unique(kind)], axis=-1)
    stratum_ha, mapped_ha, _ = parts.sum(axis=1)
    chance = mafs_probabilities(parts[0], np.clip(mapped_ha / stratum_ha, 0.05, 0.95), size)
    for drawn in draw_mafs(parts[0], chance, stream, (land.x, land.y), DRAWS):
        psu, stratum = np.nonzero(parts[0, drawn])
        ground, primary, true = parts[:, drawn[psu], stratum]
        pieces = Pieces(stratum_ha, chance[drawn], psu, stratum, ground)
        labels, secondary = ClassLabels(true), None
        if ssus:
            counts = land.pop_ssus[drawn]
            picks = simple_random_within(counts, ssus, stream)
            owner = np.nonzero(picks >= 0)[0]
            where = drawn[owner], picks[picks >= 0]
            ground, *pair = (layer[where] for layer in land.ssus)
            within = np.minimum(ssus / counts, 1)[owner]
            secondary = Secondary(owner, within, np.arange(len(owner)), kind[where], ground)
            labels = ClassLabels(primary, *pair)
        (found,) = estimate_mafs(pieces, [labels], stream, secondary, replicates=100)
        terms = psu_terms(pieces, stratum_ha, labels, secondary)
        both = (found.with_limits(stratum_ha, terms=given).at(-1) for given in (None, terms))
        yield [(each.lower, each.upper) for each in both]


@pytest.mark.parametrize(("size", "ssus"), [(60, 0), (60, 4)])
def test_rare_and_common_classes(size, ssus):
    found, rare, stream = [], [], RandomStream(1)
    for land in (case.land for pair in PAIRS if not pair.season for case in cases(pair)):
        kinds = np.transpose(list(limits(land, size, ssus, stream)), (1, 2, 0))
        found.append([interval_scores(*each, land.truth) for each in kinds])
        rare.append(land.truth < RARE * land.psus[0].sum())
    print(f"\n{size} PSUs with {ssus} secondary units")
    for title, rows in (("rare", np.array(rare)), ("common", ~np.array(rare))):
        logit, guarded = np.array(found)[rows].swapaxes(0, 1)
        summary(f"{title}, logit", logit, logit)
        coverage, short, _ = summary(f"{title}, guarded", guarded, logit)
        assert coverage >= 0.94
        assert short <= 0.1
