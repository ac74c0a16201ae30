"""Colours and legends that a network's layers and its reports share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCategorizedSymbolRenderer, QgsRendererCategory, QgsVectorLayer

from ...engine.messages import tr
from ...engine.network import Step
from ..support import styles
from ..support.report import figure
from ..support.sketch import Marks
from .sites import Sites

ERROR_STOPS = ("#f5eff7", *styles.PURPLES[1:4])
_SIGNED_STOPS = (styles.BLUE, "#f4f4f4", styles.ORANGE)
_CLASSES = 5


@dataclass(frozen=True)
class Classes:
    """Values in a few coloured classes."""

    breaks: np.ndarray
    stops: Sequence[str]

    @classmethod
    def by_quantile(cls, values: np.ndarray, stops: Sequence[str] = styles.GREENS) -> Classes:
        breaks = np.unique(np.nanquantile(values, np.linspace(0, 1, _CLASSES + 1)))
        return cls(np.resize(breaks, max(len(breaks), 2)), stops)

    @classmethod
    def around_zero(cls, values: np.ndarray) -> Classes:
        sizes = np.nanquantile(np.abs(values), [0.5, 0.9, 1])
        return cls(np.concatenate([-sizes[::-1], sizes]), _SIGNED_STOPS)

    @property
    def labels(self) -> list[str]:
        for digits in range(3, 9):
            ends = [figure(value, digits) for value in self.breaks]
            if len(set(ends)) == len(set(self.breaks)):
                break
        return [tr("{low} to {high}", low=low, high=high) for low, high in zip(ends, ends[1:])]

    @property
    def colours(self) -> list[str]:
        return styles.ramp(len(self.breaks) - 1, self.stops)

    def legend(self) -> dict[str, str]:
        return dict(zip(self.labels, self.colours))

    def fills(self, values: np.ndarray) -> list[str]:
        colours = self.colours
        return [colours[number] for number in np.searchsorted(self.breaks[1:-1], values).tolist()]

    def style(self, field: str) -> Callable[[QgsVectorLayer], None]:
        # A file may round the extremes, which would then fall outside every class.
        breaks = self.breaks.copy()
        breaks[[0, -1]] += np.array([-1e-6, 1e-6]) * np.abs(breaks).max()
        return styles.graduated(field, breaks.tolist(), self.labels, self.stops)

    def marks(self, sites: Sites, values: np.ndarray) -> Marks:
        radius = 0.0 if sites.polygons else float(np.clip(450 / np.sqrt(len(sites)), 2.5, 12))
        return Marks(sites.site_shapes, self.fills(values), radius=radius)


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


def outlined_classes(classes: Classes, field: str) -> Callable[[QgsVectorLayer], None]:
    """Classes whose polygons have a visible edge."""

    def style(layer: QgsVectorLayer) -> None:
        classes.style(field)(layer)
        for number, colour in enumerate(classes.colours):
            layer.renderer().updateRangeSymbol(number, styles.symbol(layer, colour, "#555555", 0.1))

    return style
