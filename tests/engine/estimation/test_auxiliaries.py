import numpy as np
from landscapes import synthetic

from areaframe import engine
from areaframe.engine.estimation.auxiliaries import DOUBTFUL, total_mismatch, within_psu_mismatch


def test_honest_samples_pass_and_another_map_does_not():
    land, stratum = synthetic()
    stream, mapped = engine.RandomStream(1), land.psus[1]
    psus = engine.PsuSampler(stratum, np.full(3, 25), engine.Selection.SIMPLE).draw(stream, 500)
    rows = psus.index
    second = engine.draw_ssus(psus, land.pop_ssus[rows], 4, stream, engine.SsuSelection.SIMPLE)
    design = second.design
    values = land.ssus[1, rows[:, design.unit_psu], second.position]
    spread = np.array(
        [ssus[:count].std(ddof=1) for ssus, count in zip(land.ssus[1], land.pop_ssus)]
    )
    for mismatch in (
        lambda seen: total_mismatch(design, seen, mapped, stratum),
        lambda seen: within_psu_mismatch(design, seen, mapped[rows], spread[rows], 25),
    ):
        assert (mismatch(values) > DOUBTFUL).mean() < 0.005
        assert (mismatch(0.6 * values) > 1).mean() > 0.99


def test_a_rare_crop_may_be_all_but_missed():
    design = engine.declare_weighted(np.ones(50), np.full(50, 20))
    frame = np.r_[np.full(990, 0.01), np.full(10, 100)]
    assert total_mismatch(design, frame[:50], frame) == 0
