import numpy as np
import pytest

from areaframe.engine.frame.coverage import CellSums, Outline, Window, cell_cover, polygon_sums

EXTENT = Window(0, 0, 11, 9)


def clipped_area(ring, left, top, right, bottom):
    """A ring's area inside a box, by Sutherland and Hodgman's clipping."""
    points = [tuple(point) for point in ring[:-1]]
    for axis, bound, sign in ((0, left, 1), (0, right, -1), (1, top, 1), (1, bottom, -1)):
        kept = []
        for a, b in zip(points, points[1:] + points[:1]):
            da, db = sign * (a[axis] - bound), sign * (b[axis] - bound)
            kept += [a] * int(da >= 0)
            if da * db < 0:
                kept.append(tuple(p + (q - p) * da / (da - db) for p, q in zip(a, b)))
        points = kept
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(points, points[1:] + points[:1]))) / 2


def brute_sum(values, shell, hole, left=0, top=0, right=11, bottom=9):
    total = 0
    for (row, column), value in np.ndenumerate(values):
        box = max(column, left), max(row, top), min(column + 1, right), min(row + 1, bottom)
        if box[0] < box[2] and box[1] < box[3]:
            total += value * (clipped_area(shell, *box) - clipped_area(hole, *box))
    return total


def star(seed):
    """A polygon with a hole that runs off the raster; for some seeds, on pixel corners."""
    rng = np.random.default_rng(seed)
    angle = np.linspace(0, 2 * np.pi, 12)[:: rng.choice([-1, 1])]
    unit = np.column_stack([np.cos(angle), np.sin(angle)])
    shell, hole = (5, 4) + unit * rng.uniform(3, 8, (12, 1)), (5, 4) + unit * 1.3
    shell[-1], hole[-1] = shell[0], hole[0]
    shell = np.round(shell) if seed % 2 else shell
    outline = Outline.of_rings(*np.vstack([shell, hole]).T, [12, 12], [0, 0], [False, True])
    return shell, hole, outline, rng.random((9, 11)) > 0.4 if seed % 3 else rng.random((9, 11))


def part(values, window):
    return values[window.top : window.bottom, window.left : window.right]


@pytest.mark.parametrize("seed", range(6))
def test_polygon_sums_are_exact_in_any_windows(seed):
    shell, hole, outline, values = star(seed)
    for side in (3, 20):
        found = sum(
            polygon_sums([part(values, tile)], tile, outline, 1) for tile in EXTENT.tiles(side)
        )
        assert found.item() == pytest.approx(brute_sum(values, shell, hole))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("step", [0.7, 2, 10 / 3])
def test_cell_sums_are_exact_in_any_windows(seed, step):
    shell, hole, outline, values = star(seed)
    x, y = np.arange(-0.5, 12, step), np.arange(0, 10, step)
    boxes = [(x[j], y[i], x[j + 1], y[i + 1]) for i in range(len(y) - 1) for j in range(len(x) - 1)]
    everything = np.array([(-9, -9), (20, -9), (20, 20), (-9, 20), (-9, -9)])
    for edges, rings in ((outline, (shell, hole)), (None, (everything, everything * 0))):
        expected = [brute_sum(values, *rings, *box) for box in boxes]
        for side in (2, 20):
            counters = [(CellSums(tile, x, y, edges), tile) for tile in EXTENT.tiles(side)]
            found = sum(
                cells.of([part(values, tile)]) for cells, tile in counters if not cells.empty
            )
            assert found.ravel() == pytest.approx(expected, abs=1e-9)
    areas = [clipped_area(shell, *box) - clipped_area(hole, *box) for box in boxes]
    assert cell_cover(outline, x, y).ravel() == pytest.approx(areas, abs=1e-9)
