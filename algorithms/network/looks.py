"""Colours and legends that a network's layers and its reports share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from qgis.core import QgsCategorizedSymbolRenderer, QgsRendererCategory, QgsVectorLayer

from ...engine.messages import tr
from ...engine.network.problem import Step
from ..support.display import styles
from ..support.display.sketch import Marks
from .sites import Sites

ERROR_STOPS = ("#f5eff7", *styles.PURPLES[1:4])


def site_marks(sites: Sites, fills: list[str]) -> Marks:
    radius = 0.0 if sites.polygons else float(np.clip(450 / np.sqrt(len(sites)), 2.5, 12))
    return Marks(sites.site_shapes, fills, radius=radius)


def step_names() -> dict[Step, str]:
    return {
        Step.EXISTING: tr("Existing"),
        Step.GRID: tr("Step 1: grid"),
        Step.ADJUSTED: tr("Step 2: adjusted"),
        Step.DENSIFIED: tr("Step 3: densified"),
        Step.ADDED: tr("Added"),
        Step.SWAPPED: tr("Swapped in"),
    }


STEP_COLOURS = {
    Step.EXISTING: styles.INK,
    Step.GRID: styles.BLUE,
    Step.ADJUSTED: "#009e73",
    Step.DENSIFIED: styles.ORANGE,
    Step.ADDED: styles.BLUE,
    Step.SWAPPED: styles.ORANGE,
}


def by_step(steps: Sequence[Step]) -> Callable[[QgsVectorLayer], None]:
    def style(layer: QgsVectorLayer) -> None:
        entries = []
        for step, name in step_names().items():
            if step in steps:
                symbol = styles.symbol(layer, STEP_COLOURS[step], "white", 0.3)
                symbol.setSize(3)
                entries.append(QgsRendererCategory(step.value, symbol, name))
        layer.setRenderer(QgsCategorizedSymbolRenderer("step", entries))

    return style
