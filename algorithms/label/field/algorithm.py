"""Write a sample in the forms that field teams and interpreters work with."""

from __future__ import annotations

from enum import Enum
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingOutputFile,
    QgsProcessingParameterFolderDestination,
)

from ....engine.messages import SurveyError, Text, tr
from ...support.maps.globe import no_crs
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames, label_columns
from ...support.tables import compat
from ...support.tables.table import Column, Table
from . import ceo_files, gps_files, project
from . import sheets as fieldsheets
from .form import Form, psu_outlines, read_form

MAX_SPREADSHEET_ROWS = 1_048_575


class Format(Enum):
    PACKAGE = 0
    CEO = 1
    KML = 2
    GPX = 3
    SPREADSHEET = 4
    SHEETS = 5


def _formats() -> dict[Format, str]:
    return {
        Format.PACKAGE: tr("GeoPackage and project (QGIS, QField, Mergin Maps)"),
        Format.CEO: tr("Collect Earth Online"),
        Format.KML: tr("KML (Google Earth)"),
        Format.GPX: tr("GPX (GPS receivers)"),
        Format.SPREADSHEET: tr("Spreadsheet"),
        Format.SHEETS: tr("Field sheets (PDF)"),
    }


def _files() -> dict[str, tuple[Format, str, str]]:
    """Each file output's format, file name and label."""
    return {
        "GEOPACKAGE": (Format.PACKAGE, project.SAMPLE_FILE, tr("GeoPackage")),
        "PROJECT": (Format.PACKAGE, project.PROJECT_FILE, tr("Project")),
        "CEO_PLOTS": (Format.CEO, ceo_files.PLOT_FILE, tr("Collect Earth Online plots")),
        "CEO_SAMPLES": (Format.CEO, ceo_files.SAMPLE_FILE, tr("Collect Earth Online samples")),
        "KML": (Format.KML, "field_sample.kml", tr("KML")),
        "GPX": (Format.GPX, "field_sample.gpx", tr("GPX")),
        "SPREADSHEET": (Format.SPREADSHEET, "field_sample.xlsx", tr("Spreadsheet")),
        "SHEETS": (Format.SHEETS, fieldsheets.SHEET_FILE, tr("Field sheets")),
    }


class ExportSample(SurveyAlgorithm):
    ID = "exportsample"
    GROUP = Group.LABEL
    TITLE = Text("Export sample for fieldwork")
    HELP = Text(
        "Writes the sample to a folder, ready to label: a project with a form for QGIS, QField "
        "and Mergin Maps, files for Collect Earth Online, KML, GPX, a spreadsheet, or "
        "printable sheets with a page for each PSU. Bring the results back with 'Import "
        "labels'. Files that anyone has worked in are never overwritten."
    )

    def flags(self) -> Any:
        # Projects and layouts belong to the main thread.
        return super().flags() | compat.NO_THREADING

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Sample"),
                tr("Polygons or points with a column unit_id."),
                [compat.POLYGONS, compat.POINTS],
            ),
            common.choices(
                "FORMATS", tr("Formats"), tr("What to write. Tick as many as you need."), _formats()
            ),
            common.label_unit(),
            common.source(
                "FRAME",
                tr("Frame or drawn PSUs"),
                tr("Adds the PSUs' outlines to the project and the field sheets."),
                [compat.POLYGONS],
                optional=True,
            ),
            common.raster(
                "BASEMAP",
                tr("Background of the field sheets"),
                tr("Imagery or a topographic map. The planning map would sway the observers."),
                optional=True,
            ),
            *common.advanced(
                common.text(
                    "CLASS_NAMES",
                    tr("Class names"),
                    tr(
                        "To ask for a class instead of an area: a list such as 1=Wheat, 2=Maize, "
                        "3=Other."
                    ),
                ),
                common.text(
                    "LABEL_FIELD",
                    tr("Columns for the labels"),
                    tr(
                        "One for each crop, with commas between. If empty, obs_ha, ref_ha in a "
                        "secondary sample, or ref_class "
                        "for a class. A unit other than hectares is written into the name, as in "
                        "obs_mu."
                    ),
                ),
                common.text(
                    "TITLE",
                    tr("Title"),
                    tr("The survey's name, for the project and the field sheets."),
                ),
                common.integer(
                    "POINTS",
                    tr("Points in each plot"),
                    tr(
                        "For Collect Earth Online. They are spread evenly over each polygon, from "
                        "a random start."
                    ),
                    25,
                    1,
                    ceo_files.MAX_PLOT_POINTS,
                ),
                common.seed(),
            ),
            common.helped(
                QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder")),
                tr("Where the files go. Copy the whole folder to the phone."),
            ),
        ]

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        for name, (_, _, label) in _files().items():
            self.addOutput(QgsProcessingOutputFile(name, label))

    def figures(self) -> dict[str, str]:
        return {"UNITS": tr("Units to label"), "SEED": tr("Seed")}

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        folder = Path(self.parameterAsFileOutput(job.parameters, "OUTPUT", job.context)).absolute()
        formats = common.chosen(job, "FORMATS", _formats())
        paths = {
            name: folder / file for name, (kind, file, _) in _files().items() if kind in formats
        }
        form = read_form(job)
        psus = psu_outlines(job, form)
        sheets = fieldsheets.plan_sheets(form) if Format.SHEETS in formats else []
        results: dict[str, Any] = {
            "OUTPUT": str(folder),
            "UNITS": len(form.with_ground),
            "SEED": None,
        }

        if Format.CEO in formats:
            ceo_files.check_ceo(job, form)
            seed = results["SEED"] = job.seed() if frames.is_polygons(form.table) else None
            ceo_files.write_ceo(job, outputs, folder, form, seed or 0, job.progress(0.05, 0.15))
        if Format.SPREADSHEET in formats:
            outputs.layer_file(paths["SPREADSHEET"], _spreadsheet(job, form), None, form.labelling)
        if Format.PACKAGE in formats:
            project.write_package(outputs, folder, form, psus)
        if Format.KML in formats:
            outputs.text_file(paths["KML"], gps_files.kml(form, job.progress(0.2, 0.25)))
        if Format.GPX in formats:
            outputs.text_file(paths["GPX"], gps_files.gpx(form, job.progress(0.25, 0.3)))
        if sheets:
            basemap = self.parameterAsRasterLayer(job.parameters, "BASEMAP", job.context)
            if basemap is not None and not basemap.crs().isValid():
                raise no_crs(basemap.name())
            fieldsheets.write_sheets(
                job,
                outputs.path_for(paths["SHEETS"]),
                form,
                sheets,
                psus,
                basemap,
                job.progress(0.3, 0.98),
            )
        job.log(
            tr("{count:,} units to label are in '{folder}'.", count=results["UNITS"], folder=folder)
        )
        return {**results, **{name: str(path) for name, path in paths.items()}}


def _spreadsheet(job: Job, form: Form) -> Table:
    """The form's columns, then the positions, then the design."""
    table = form.table.making_room(["lat", "lon"], job.warn)
    if len(table) > MAX_SPREADSHEET_ROWS:
        raise SurveyError(
            tr(
                "The sample has {count:,} units; a spreadsheet's limit is {limit:,}.",
                count=len(table),
                limit=MAX_SPREADSHEET_ROWS,
            )
        )
    for name in ("unit_id", "psu_id"):
        # Spreadsheets show longer numbers rounded, and save them so as CSV.
        if max(map(len, table.texts(name))) > 11:
            table = table.with_columns(label_columns.text_column(name, table.texts(name)))
    split = [column.name for column in table.columns].index("note") + 1
    place = Column.of("lat", form.lat.round(6)), Column.of("lon", form.lon.round(6))
    return Table(table.name, (*table.columns[:split], *place, *table.columns[split:]))
