"""Write a sample in the forms that field teams and interpreters work with."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputFile, QgsRasterLayer, QgsWkbTypes

from ....engine.frame.crop_list import NamedCrop
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, Warn, tr
from ...support.maps.globe import no_crs
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask, declared
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.parameters.values import Values
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.saving.held_labels import Labelling
from ...support.survey import label_columns
from ...support.survey.crops import crops_of, crops_parameter
from ...support.survey.label_columns import ENDINGS
from ...support.tables import cells, compat
from ...support.tables.table import Column, Table
from . import ceo_files, gps_files, project, sheets
from .form import Form, Wording, psu_outlines, read_form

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
        "SHEETS": (Format.SHEETS, sheets.SHEET_FILE, tr("Field sheets")),
    }


def _basemap() -> QgsRasterLayer | None:
    """The layer itself, to be drawn with its style."""
    noted = declared(
        ask.optional_raster(
            "BASEMAP",
            Text("Background of the field sheets"),
            Text("Imagery or a topographic map. The planning map would sway the observers."),
        )
    )
    return ask.custom(
        noted.define, lambda values: noted.read(values) and values.read("RasterLayer", "BASEMAP")
    )


def _seed(values: Values) -> int | None:
    """Only the points that Collect Earth Online gets in polygons are random."""
    if Format.CEO not in values.choices("FORMATS", _formats):
        return None
    sample = values.layer("INPUT")
    snapshot = sample.snapshot if isinstance(sample, VectorInput) else None
    polygons = snapshot and QgsWkbTypes.geometryType(snapshot.wkb_type) == compat.POLYGON_GEOMETRY
    return values.seed() if polygons else None


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Sample"),
        Text("Polygons or points with a column unit_id."),
        compat.POLYGONS,
        compat.POINTS,
        first=first_choices.SAMPLE,
    )
    formats: tuple[Format, ...] = ask.choices(
        "FORMATS", Text("Formats"), Text("What to write. Tick as many as you need."), _formats
    )
    crops: tuple[NamedCrop, ...] = crops_parameter(
        Text("The crops to ask for, such as Wheat; Maize. If empty, all the sample's.")
    )
    unit: Unit = common.label_unit(advanced=False)
    frame: VectorInput | None = ask.optional_source(
        "FRAME",
        Text("Frame or drawn PSUs"),
        Text("Adds the PSUs' outlines to the project and the field sheets."),
        compat.POLYGONS,
    )
    basemap: QgsRasterLayer | None = _basemap()
    wording: Wording = ask.advanced.group(Wording)
    points: int = ask.advanced.integer(
        "POINTS",
        Text("Points in each plot"),
        Text(
            "For Collect Earth Online. They are spread evenly over each polygon, from a random "
            "start."
        ),
        25,
        1,
        ceo_files.MAX_PLOT_POINTS,
    )
    seed: int | None = ask.advanced.custom(declared(ask.seed()).define, _seed)
    folder: Path = ask.folder(
        "OUTPUT", Text("Folder"), Text("Where the files go. Copy the whole folder to the phone.")
    )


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
    WHEN = Text(
        "Use it when the sample is to be labelled in the field, on paper or in another program."
    )
    NEEDS = Text("A sample with its column unit_id.")
    NEXT = Text("When the labels come back, 'Import labels'.")
    SETTINGS = Settings
    FIGURES = {"UNITS": Text("Units to label"), "SEED": Text("Seed")}

    def flags(self) -> Any:
        # Projects and layouts belong to the main thread.
        return super().flags() | compat.NO_THREADING

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        for name, (_, _, label) in _files().items():
            self.addOutput(QgsProcessingOutputFile(name, label))

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        folder, formats, basemap = settings.folder, settings.formats, settings.basemap
        paths = {
            name: folder / file for name, (kind, file, _) in _files().items() if kind in formats
        }
        sample = settings.sample.read(job)
        form = read_form(sample, settings.crops, settings.unit, settings.wording, job)
        psus = psu_outlines(settings.frame.read(job), form, job) if settings.frame else None
        pages = sheets.plan_sheets(form) if Format.SHEETS in formats else []

        if Format.CEO in formats:
            ceo_files.write_ceo(outputs, folder, form, settings.points, settings.seed or 0, job)
        if Format.SPREADSHEET in formats:
            headers = _headers(form)
            table, labelling = _spreadsheet(form, headers, job.warn), Labelling([*headers.values()])
            outputs.layer_file(paths["SPREADSHEET"], table, None, labelling)
        if Format.PACKAGE in formats:
            project.write_package(outputs, folder, form, psus)
        if Format.KML in formats:
            outputs.text_file(paths["KML"], gps_files.kml(form, job.progress(0.2, 0.25)))
        if Format.GPX in formats:
            outputs.text_file(paths["GPX"], gps_files.gpx(form, job.progress(0.25, 0.3)))
        if pages:
            if basemap is not None and not basemap.crs().isValid():
                raise no_crs(basemap.name())
            sheets.write_sheets(outputs.path_for(paths["SHEETS"]), form, pages, psus, basemap, job)
        count = len(form.with_ground)
        job.log(tr("{count:,} units to label are in '{folder}'.", count=count, folder=folder))
        files = {name: str(path) for name, path in paths.items()}
        return {"OUTPUT": str(folder), "UNITS": count, "SEED": settings.seed, **files}


def _headers(form: Form) -> dict[str, str]:
    """A spreadsheet has no aliases, so with several crops their names head the columns."""
    several = len(crops_of(form.table)) > 1 and not form.classes
    return {
        label: str(cells.as_spreadsheet_text(f"{name} ({ENDINGS[form.unit][0]})"))
        if several and (name := form.crop_name(label))
        else label
        for label in form.labels
    }


def _spreadsheet(form: Form, headers: dict[str, str], warn: Warn) -> Table:
    """The form's columns, then the positions, then the design."""
    table = form.table.making_room(["lat", "lon"], warn)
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
    own = (
        column.renamed(headers.get(column.name, column.name)) for column in table.columns[:split]
    )
    return Table(table.name, (*own, *place, *table.columns[split:]))
