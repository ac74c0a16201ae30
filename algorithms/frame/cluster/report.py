"""The report on strata made from imagery."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QBuffer, QIODevice
from qgis.PyQt.QtGui import QColor, QImage

from ....engine.frame.coverage import Window
from ....engine.labels.values import Unit
from ....engine.messages import tr
from ....engine.sampling.clustering import TRAINING_PIXELS, Profiles
from ...support.display import charts
from ...support.display.report import Report, per_cent
from ...support.display.sketch import Sketch
from ...support.maps.rasters.stack import Stack
from ...support.tables.table import Table

Legend = Mapping[int, tuple[str, str]]
_SIDE = 1300
_MOST_TICKS = 16


class Thumbnail:
    """A small picture of a class raster, gathered as its windows are written."""

    def __init__(self, stack: Stack) -> None:
        extent = stack.extent
        across, down = stack.scale.middle_pixel_metres(extent)
        self._metres = across * extent.width
        step = max(self._metres, down * extent.height) / _SIDE
        self._columns, self._rows = (
            np.arange(0, pixels - 1e-6, step / size).astype(int)
            for pixels, size in ((extent.width, across), (extent.height, down))
        )
        self._codes = np.zeros((len(self._rows), len(self._columns)), dtype=np.uint8)

    def add(self, window: Window, codes: np.ndarray) -> None:
        rows = slice(*np.searchsorted(self._rows, [window.top, window.bottom]))
        columns = slice(*np.searchsorted(self._columns, [window.left, window.right]))
        self._codes[rows, columns] = codes[
            np.ix_(self._rows[rows] - window.top, self._columns[columns] - window.left)
        ]

    def sketch(self, legend: Legend) -> Sketch:
        colours = np.full(256, QColor("white").rgb(), dtype=np.uint32)
        colours[list(legend)] = [QColor(colour).rgb() for _, colour in legend.values()]
        height, width = self._codes.shape
        pixels, buffer = colours[self._codes].tobytes(), QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        QImage(pixels, width, height, QImage.Format.Format_RGB32).save(buffer, "PNG")
        bar = 10.0 ** math.floor(math.log10(self._metres / 3))
        return Sketch(bytes(buffer.data()), width, bar, bar / self._metres)


def cluster_report(
    stack: Stack,
    strata: Table,
    profiles: Profiles,
    legend: Legend,
    thumbnail: Thumbnail,
    standardised: bool,
    seed: int,
    unit: Unit,
) -> Report:
    report = Report(tr("Strata from imagery"), unit)
    report.headline(
        tr("{count} strata", count=len(strata)),
        tr(
            "They cover {area} {unit}, and come from {bands} bands of '{name}'.",
            area=report.area(profiles.area_ha.sum()),
            unit=report.unit,
            bands=len(stack.numbers),
            name=stack.name,
        ),
    )
    report.heading(tr("Map"))
    report.map(thumbnail.sketch(legend), tr("The strata."), dict(legend.values()), {})
    report.heading(tr("Strata"))
    report.table(
        [
            tr("Stratum"),
            f"{tr('Area')} ({report.unit})",
            tr("Share"),
            tr("Missing values"),
            tr("Mapped as the crop"),
        ],
        zip(
            legend,
            map(report.area, strata.numbers("area_ha")),
            *(
                map(per_cent, strata.numbers(name, True) / 100)
                for name in ("area_pct", "gap_pct", "map_pct")
            ),
        ),
    )

    def draw(axes: Any) -> None:
        for (label, colour), means in zip(legend.values(), profiles.mean):
            axes.plot(means, color=colour, marker="o", markersize=3, label=label)
        ticks = range(0, len(stack.numbers), math.ceil(len(stack.numbers) / _MOST_TICKS))
        axes.set_xticks(ticks)
        names = [charts.literal(stack.band_names[tick][:24]) for tick in ticks]
        axes.set_xticklabels(names, rotation=40, ha="right", fontsize=8)
        axes.set_ylabel(tr("Mean value"))
        if len(legend) <= _MOST_TICKS:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8)

    report.chart(draw, tr("Band profiles. Strata with similar profiles can be merged."))
    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "Cluster centres were fitted by k-means to a random sample of up to {count:,} pixels. "
            "Each pixel then joined the nearest centre, measured over the bands that it has. "
            "Strata are numbered by rising mean value.",
            count=TRAINING_PIXELS,
        ),
        tr("Each band was first divided by its standard deviation.") * standardised,
        tr("Strata are not crop classes. Poor strata widen an interval, but do not bias it."),
    )
    report.heading(tr("Seed"))
    report.paragraph(tr("Seed: {seed}", seed=seed))
    return report
