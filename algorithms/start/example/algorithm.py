"""Write a synthetic county to try the algorithms on."""

from __future__ import annotations

import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputVectorLayer,
)

from ....engine.frame.coverage import Window, polygon_sums
from ....engine.frame.ground import M2_PER_HA, Affine
from ....engine.messages import Text, tr
from ....engine.synthetic import county as synthetic
from ...support.display import styles
from ...support.maps.geometry import Cells, intersection, outline_of
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.saving.raster_files import write_raster
from ...support.saving.staging import writing
from ...support.tables.provenance import ROOT
from ...support.tables.table import Table
from .imagery import write_imagery
from .parcels import by_old_quality, parcels_table

# An equal-area CRS, so that every pixel is 0.09 ha. The place is in the open Atlantic.
_CRS = "EPSG:3035"
_AFFINE = Affine(2_200_000, synthetic.PIXEL_M, 0, 3_100_000, 0, -synthetic.PIXEL_M)


def _legend() -> dict[int, tuple[str, str]]:
    return {
        synthetic.WHEAT: (tr("Wheat"), "#e6b845"),
        synthetic.MAIZE: (tr("Maize"), "#e4ecd0"),
        synthetic.FOREST: (tr("Forest"), "#4d7f5b"),
        synthetic.TOWN: (tr("Town"), "#9a9a9a"),
        synthetic.WATER: (tr("Water"), "#6aa5d2"),
    }


@dataclass(frozen=True)
class Settings:
    seed: int = ask.advanced.integer(
        "SEED", Text("Seed"), Text("Each seed gives another county."), 1
    )
    folder: Path = ask.folder("OUTPUT", Text("Folder"), Text("Where the files go."))


class ExampleData(SurveyAlgorithm):
    ID = "exampledata"
    GROUP = Group.START
    TITLE = Text("Create example data")
    HELP = Text(
        "Writes a synthetic county to try every algorithm on: its boundary and townships, last "
        "season's crop map to plan on, a map of this season's truth to label from, an imperfect "
        "map of this season to estimate with, coarse imagery, and parcels with a quality index. "
        "Its crops are Wheat=1; Maize=2. The data are generated, and describe no real place. "
        "Three models for the model builder come with them."
    )
    WHEN = Text("Use it when you want to try the tools where the true answer is known.")
    NEEDS = Text("Only a folder to write to.")
    NEXT = Text("'Plan a survey', with the planning map and the crops Wheat=1; Maize=2.")
    SETTINGS = Settings
    FIGURES = {
        "TRUE_AREA": Text("True area of wheat (ha)"),
        "TRUE_MAIZE": Text("True area of maize (ha)"),
        "SEED": Text("Seed"),
    }

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputRasterLayer("MAP", tr("Planning map")))
        self.addOutput(QgsProcessingOutputRasterLayer("TRUTH", tr("True map")))
        self.addOutput(QgsProcessingOutputRasterLayer("SEASON_MAP", tr("This season's map")))
        self.addOutput(QgsProcessingOutputVectorLayer("BOUNDARY", tr("Boundary")))
        self.addOutput(QgsProcessingOutputVectorLayer("TOWNSHIPS", tr("Townships")))
        self.addOutput(QgsProcessingOutputVectorLayer("PARCELS", tr("Parcels")))
        self.addOutput(QgsProcessingOutputRasterLayer("IMAGERY", tr("Coarse imagery")))

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        folder, seed = settings.folder, settings.seed
        county = synthetic.synthetic_county(seed)
        crs = QgsCoordinateReferenceSystem(_CRS)
        results: dict[str, Any] = {"OUTPUT": str(folder), "SEED": seed}
        for name, stem, title, values in (
            ("TRUTH", "known_truth", tr("Synthetic truth"), county.truth),
            ("SEASON_MAP", "latest_map", tr("Synthetic map of this season"), county.season_map),
            ("MAP", "map", tr("Synthetic planning map"), county.planning_map),
        ):
            job.check()
            path = folder / f"synthetic_{stem}.tif"
            window = Window(0, 0, synthetic.COLUMNS, synthetic.ROWS)
            write_raster(
                outputs.path_for(path), window, _AFFINE, crs, [(window, values)], _legend(), title
            )
            outputs.open_in_project(path, title, styles.raster_classes(_legend()), name == "MAP")
            results[name] = str(path)

        ring = Cells(*(axis[None] for axis in _AFFINE.to_map(*county.boundary)))
        boundary = Table.of("boundary", name=["Synthetic county"]).with_geometries(ring, crs)
        results["IMAGERY"] = write_imagery(outputs, folder, county, seed, _AFFINE, crs)
        townships, parcels = (
            _townships(county, ring[0], crs),
            parcels_table(county, seed, _AFFINE, crs),
        )
        for name, stem, title, table, style in (
            ("BOUNDARY", "region_boundary", tr("Synthetic boundary"), boundary, styles.outlined),
            ("TOWNSHIPS", "townships", tr("Synthetic townships"), townships, styles.outlined),
            ("PARCELS", "parcels", tr("Synthetic parcels"), parcels, by_old_quality(parcels)),
        ):
            path = folder / f"synthetic_{stem}.gpkg"
            outputs.layer_file(path, table, style)
            outputs.open_in_project(path, title, style, shown=name != "PARCELS")
            results[name] = str(path)
        for model in sorted((ROOT / "resources" / "models").glob("*.model3")):
            with writing(folder / model.name):
                shutil.copyfile(model, outputs.path_for(folder / model.name))
        crops = {"TRUE_AREA": synthetic.WHEAT, "TRUE_MAIZE": synthetic.MAIZE}
        for name, code in crops.items():
            pixels = polygon_sums([county.truth == code], window, outline_of(ring, _AFFINE), 1)
            results[name] = pixels.item() * _AFFINE.pixel_area / M2_PER_HA
            job.log(
                tr(
                    "The synthetic county truly has {area:,.0f} ha of {crop} (class {code}).",
                    area=results[name],
                    crop=_legend()[code][0].lower(),
                    code=code,
                )
            )
        return results


def _townships(
    county: synthetic.County, boundary: QgsGeometry, crs: QgsCoordinateReferenceSystem
) -> Table:
    """The land nearest to each seat, in a northern and a southern district."""
    x, y = _AFFINE.to_map(*county.seats)
    seats = QgsGeometry.fromMultiPointXY([QgsPointXY(*seat) for seat in zip(x, y)])
    cells = [
        intersection(cell, boundary)
        for cell in seats.voronoiDiagram(boundary).asGeometryCollection()
    ]
    cells = sorted(
        (cell for cell in cells if not cell.isEmpty()),
        key=lambda cell: -cell.boundingBox().center().y(),
    )
    return Table.of(
        "townships",
        name=[f"Synthetic {number}" for number in range(1, len(cells) + 1)],
        district=["North" if 2 * row < len(cells) else "South" for row in range(len(cells))],
    ).with_geometries(cells, crs)
