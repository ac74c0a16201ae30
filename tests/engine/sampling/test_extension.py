"""Top-ups and rotations, by enumeration and by simulation."""

import itertools
from collections import defaultdict

import numpy as np
import pytest

from areaframe.engine.estimation.totals import estimate_total
from areaframe.engine.messages import SurveyError
from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling import extension, selection
from areaframe.engine.sampling.design import declare_design
from areaframe.engine.sampling.extension import FirstDraw, Panel, follows_lists, rotate, top_up
from areaframe.engine.sampling.stretches import Stretches

UNEQUAL = np.array([0.2, 0.5, 0.45, 0.15, 0.6, 0.3, 0.55, 0.25])


def every_sample(probability):
    """The samples that have one unit from each stretch, with their chances."""
    stretches, found = Stretches(probability), {(): 1.0}
    for stretch in range(stretches.count):
        found = {
            (*sample, unit): before * chance
            for sample, before in found.items()
            for unit, chance in zip(*stretches.chances(stretch, sample[-1] if sample else -1))
            if chance > 1e-12
        }
    return found


@pytest.fixture
def enumerated(monkeypatch):
    """Takes each panel, with its chance, through every outcome of a step."""
    path, forks, chances = [], [], []

    def fork(options, odds):
        taken = path[len(forks)] if len(forks) < len(path) else 0
        forks.append((taken, len(options)))
        chances.append(odds[taken])
        return options[taken]

    def subset(units, size, *_):
        options = [np.array(chosen, int) for chosen in itertools.combinations(units, size)]
        return fork(options, [1 / len(options)] * len(options))

    monkeypatch.setattr(extension, "_equal_chances", subset)
    monkeypatch.setattr(extension, "_one_of", lambda u, odds, _: fork(u[odds > 0], odds[odds > 0]))

    def through(panels, step):
        after = defaultdict(float)
        for before, panel in panels:
            path.clear()
            while True:
                forks.clear()
                chances.clear()
                result = step(panel)
                after[tuple(result.draw), tuple(result.top_up)] += before * np.prod(chances)
                while forks and forks[-1][0] + 1 == forks[-1][1]:
                    forks.pop()
                if not forks:
                    break
                path[:] = [*(taken for taken, _ in forks[:-1]), forks[-1][0] + 1]
        return [(chance, Panel(*map(np.array, key))) for key, chance in after.items()]

    return through


def test_the_stretches_chances_are_the_selectors():
    drawn = selection.one_per_unequal_stretch(UNEQUAL, RandomStream(1), 100_000)
    samples, counts = np.unique(drawn, axis=0, return_counts=True)
    assert dict(zip(map(tuple, samples), counts / len(drawn))) == pytest.approx(
        every_sample(UNEQUAL), abs=0.004
    )


def test_a_rotation_keeps_the_chance_of_every_sample(enumerated):
    first, samples = FirstDraw([np.arange(8)], UNEQUAL, True, True), every_sample(UNEQUAL)
    panels = [(chance, Panel.of(np.array(sample), 8)) for sample, chance in samples.items()]
    after = defaultdict(float)
    for chance, panel in enumerated(panels, lambda panel: rotate(first, panel, 2, None)):
        after[tuple(panel.index)] += chance
    assert after == pytest.approx(samples, abs=1e-12)


@pytest.mark.parametrize("unequal", [False, True])
def test_every_step_is_exactly_unbiased_on_a_tiny_population(enumerated, unequal):
    crop = np.array([0, 9, 4, 1, 30, 2, 7, 5.0])[: 8 if unequal else 6]
    count = len(crop)
    first = FirstDraw([np.arange(count)], UNEQUAL if unequal else np.full(6, 0.5), unequal, unequal)
    simple = dict.fromkeys(itertools.combinations(range(6), 3), 1 / 20)
    samples = every_sample(UNEQUAL) if unequal else simple
    panels = [(chance, Panel.of(np.array(sample), count)) for sample, chance in samples.items()]
    for step, size in ((rotate, 1), (top_up, 4), (rotate, 2), (rotate, 2)):
        panels = enumerated(panels, lambda panel: step(first, panel, size, None))  # noqa: B023
        chances, stated = (
            np.array([chance for chance, _ in panels]),
            panels[0][1].probability(first),
        )
        assert chances @ [panel.draw > 0 for _, panel in panels] == pytest.approx(stated, abs=1e-12)
        found = [
            estimate_total(
                declare_design([1] * len(rows), [count] * len(rows), psu_probability=stated[rows]),
                crop[rows],
            )
            for rows in (panel.index for _, panel in panels)
        ]
        errors = np.array([estimate.value for estimate in found]) - crop.sum()
        assert chances @ errors == pytest.approx(0, abs=1e-10)
        if not unequal:
            variances = [estimate.standard_error**2 for estimate in found]
            assert chances @ variances == pytest.approx(chances @ errors**2)


def two_strata(unequal):
    members = [np.arange(0, 60, 2), np.arange(1, 60, 2)]
    measure = 1.0 + np.arange(30) % 7 * unequal
    measure[4] += 50 * unequal
    probability = np.empty(60)
    for rows, size in zip(members, (4, 6)):
        probability[rows] = selection.proportional_probabilities(measure, size)
    return FirstDraw(members, probability, True, unequal)


def drawn(first, seed):
    stream, parts = RandomStream(seed), []
    for rows in first.members:
        rest = rows[first.probability[rows] < 1]
        parts += [rows[first.probability[rows] == 1]]
        parts += [rest[selection.one_per_unequal_stretch(first.probability[rest], stream)[0]]]
    return Panel.of(np.concatenate(parts), len(first.probability))


@pytest.mark.parametrize("unequal", [False, True])
def test_frequencies_after_a_top_up_and_five_rotations_with_one_seed(unequal):
    first, repeats, counts = two_strata(unequal), 500, 0
    for seed in range(repeats):
        panel = drawn(first, seed)
        panel = top_up(first, panel, 15, panel.stream(seed))
        for _ in range(5):
            panel = rotate(first, panel, 3, panel.stream(seed))
        assert panel.sizes(first).tolist() == [6, 9]
        counts += panel.draw > 0
    stated = panel.probability(first)
    spread = np.sqrt(repeats * stated * (1 - stated))
    assert (np.abs(counts - repeats * stated) <= 4 * spread).all()
    assert not unequal or follows_lists(first, panel)


def test_the_oldest_go_first_and_none_is_put_straight_back():
    first = two_strata(False)
    panel = drawn(first, 3)
    for season in range(1, 6):
        before, panel = panel, rotate(first, panel, 2, panel.stream(3))
        gone = np.setdiff1d(before.index, panel.index)
        assert before.draw[gone].tolist() == [1, 1]
        assert np.count_nonzero(panel.draw == 1) == 10 - 2 * season


def test_a_full_stratum_passes_its_share_on():
    first = FirstDraw(
        [np.arange(3), np.arange(3, 23)], np.repeat([2 / 3, 0.1], [3, 20]), True, False
    )
    panel = top_up(first, Panel.of(np.array([0, 1, 5, 9]), 23), 10, RandomStream(1))
    assert panel.probability(first)[[0, 3]].tolist() == [1, pytest.approx(7 / 20)]
    assert rotate(first, panel, 10, RandomStream(2)).draw[:3].tolist() == [1, 1, 2]
    with pytest.raises(SurveyError, match="at most the frame's 23"):
        top_up(first, panel, 24, RandomStream(1))


def test_a_sample_from_another_list_is_noticed():
    first = FirstDraw([np.arange(8)], UNEQUAL, True, True)
    assert follows_lists(first, Panel.of(np.array([2, 4, 7]), 8))
    assert not follows_lists(first, Panel.of(np.array([0, 1, 7]), 8))
