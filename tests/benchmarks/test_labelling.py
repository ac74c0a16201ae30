"""What a step and a label cost in the panel, in a small and a large sample."""

import time

import numpy as np
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis_helpers import X0, Y0, as_layer, make_layer, save

from areaframe.gui.menu import Menu

KEYS = {"step": Qt.Key.Key_Right, "label": Qt.Key.Key_1}


def seconds(path, count):
    ids = np.arange(count)
    places = [f"POINT({X0 + 300 * (n % 300)} {Y0 - 300 * (n // 300)})" for n in range(count)]
    points = make_layer(places, unit_id=ids, stratum=ids % 4, obs_ha=np.full(count, np.nan))
    QgsProject.instance().addMapLayer(as_layer(save(points, path)))
    menu, start = Menu(object()), time.process_time()
    menu.dock.show()
    found = {"open": time.process_time() - start}
    for name, key in KEYS.items():
        times = []
        for _ in range(40):
            start = time.process_time()
            QTest.keyClick(menu.dock, key)
            times.append(time.process_time() - start)
        found[name] = np.median(times)
    assert menu.dock.body.page.progress.value() == 40
    menu.remove()
    QgsProject.instance().clear()
    return found


def test_a_step_costs_the_same_in_any_sample(tmp_path):
    small, large = (seconds(tmp_path / f"{count}.gpkg", count) for count in (100, 100_000))
    for name in small:
        print(f"{name}: {1000 * small[name]:.1f} ms of 100, {1000 * large[name]:.1f} ms of 100,000")
    assert all(large[name] < 2 * small[name] for name in KEYS)
