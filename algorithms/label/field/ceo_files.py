"""The plot and sample files that Collect Earth Online takes."""

from __future__ import annotations

import json
import tempfile
import zipfile
from pathlib import Path

from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsVectorFileWriter

from ....engine.frame.ground import Affine
from ....engine.labels.dots import spread_points
from ....engine.messages import SurveyError, tr
from ....engine.randomness import RandomStream
from ...support.maps.geometry import outline_of
from ...support.parameters.job import Job
from ...support.running.outputs import Outputs
from ...support.saving.staging import cannot_write
from ...support.survey import frames
from ...support.tables import compat
from .form import Form, wgs84

PLOT_FILE, SAMPLE_FILE = "ceo_plots.csv", "ceo_samples.csv"
MAX_PLOTS, MAX_PLOT_POINTS, MAX_POINTS = 5000, 200, 50_000
_AS_IS = Affine(0, 1, 0, 0, 0, 1)


def _check_limits(form: Form, count: int) -> None:
    plots = len(form.with_ground)
    if plots > MAX_PLOTS:
        raise SurveyError(
            tr(
                "The sample has {count:,} units; Collect Earth Online's limit is {limit:,} plots. "
                "Export it in parts, with 'Selected features only'.",
                count=plots,
                limit=MAX_PLOTS,
            )
        )
    if frames.is_polygons(form.table) and plots * count > MAX_POINTS:
        raise SurveyError(
            tr(
                "That makes {count:,} points; Collect Earth Online's limit is {limit:,}. Ask for "
                "at most {most} in each plot, or export the sample in parts.",
                count=plots * count,
                limit=MAX_POINTS,
                most=MAX_POINTS // plots,
            )
        )
    if form.table.ids("unit_id").dtype.kind != "i":
        raise SurveyError(
            tr(
                "Collect Earth Online needs whole numbers in the column unit_id of '{name}'.",
                name=form.table.name,
            )
        )


def plot_numbers(ids: list[int]) -> list[int]:
    """The plots' ids: the units' own if the server's 32 bits hold them all, or else 1, 2, 3."""
    return ids if all(0 <= unit < 2**31 for unit in ids) else list(range(1, len(ids) + 1))


def _one_polygon(shape: QgsGeometry) -> QgsGeometry:
    """The server takes no MultiPolygon, so a unit in pieces is shown by a line around them all."""
    parts = shape.asGeometryCollection()
    return parts[0] if len(parts) == 1 else shape.convexHull()


def write_ceo(outputs: Outputs, folder: Path, form: Form, count: int, seed: int, job: Job) -> None:
    """A polygon gets `count` points to answer at."""
    _check_limits(form, count)
    rows, progress = form.with_ground, job.progress(0.05, 0.15)
    ids = form.table.ids("unit_id")[rows].tolist()
    plot_ids = plot_numbers(ids)
    if plot_ids != ids:
        job.warn(
            tr(
                "Collect Earth Online cannot hold these ids, so its plots are numbered from 1. "
                "Keep the column pl_unit_id in what you download."
            )
        )
    polygons, stream = frames.is_polygons(form.table), RandomStream(seed)
    plots, samples = ["LON,LAT,PLOTID,UNIT_ID"], ["LON,LAT,PLOTID,SAMPLEID"]
    for number, (row, plot, unit) in enumerate(zip(rows, plot_ids, ids)):
        progress(number / len(rows))
        plots.append(f"{form.lon[row]:.8f},{form.lat[row]:.8f},{plot},{unit}")
        points = [(form.lon[row], form.lat[row])]
        if polygons:
            points = spread_points(outline_of([form.shapes[row]], _AS_IS), count, stream).tolist()
        for lon, lat in points:
            samples.append(f"{lon - 360 * round(lon / 360):.8f},{lat:.8f},{plot},{len(samples)}")
    outputs.text_file(folder / PLOT_FILE, "\n".join(plots) + "\n")
    outputs.text_file(folder / SAMPLE_FILE, "\n".join(samples) + "\n")
    if polygons:
        _write_outlines(outputs, folder, form, plot_ids, job)


def _write_outlines(
    outputs: Outputs, folder: Path, form: Form, plot_ids: list[int], job: Job
) -> None:
    rows = form.with_ground
    features = [
        {
            "type": "Feature",
            # A second property would shift the columns of the download.
            "properties": {"PLOTID": plot},
            "geometry": json.loads(_one_polygon(form.shapes[row]).asJson(8)),
        }
        for row, plot in zip(rows, plot_ids)
    ]
    if in_pieces := [row for row in rows if form.shapes[row].constGet().partCount() > 1]:
        job.warn(
            tr(
                "{count:,} units are in several pieces ({rows}). ceo_plots.geojson has one "
                "line around each such unit; ceo_plots.zip has the pieces.",
                count=len(in_pieces),
                rows=form.table.describe(in_pieces),
            )
        )
    outputs.text_file(
        folder / "ceo_plots.geojson",
        json.dumps({"type": "FeatureCollection", "features": features}),
    )
    _zipped_shapefile(outputs, folder / "ceo_plots.zip", form, plot_ids, job)


def _zipped_shapefile(
    outputs: Outputs, path: Path, form: Form, plot_ids: list[int], job: Job
) -> None:
    fields = QgsFields()
    for name, kind, length in (("PLOTID", int, 10), ("UNIT_ID", str, 20)):
        field = compat.make_field(name, kind)
        field.setLength(length)
        fields.append(field)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "ESRI Shapefile"
    try:
        with tempfile.TemporaryDirectory() as scratch:
            writer = QgsVectorFileWriter.create(
                str(Path(scratch) / f"{path.stem}.shp"),
                fields,
                compat.MULTIPOLYGON,
                wgs84(),
                job.transforms,
                options,
            )
            try:
                for row, plot_id in zip(form.with_ground, plot_ids):
                    feature = QgsFeature(fields)
                    feature.setAttributes([plot_id, form.ids[row]])
                    feature.setGeometry(form.shapes[row])
                    if (
                        writer.hasError() != QgsVectorFileWriter.WriterError.NoError
                        or not writer.addFeature(feature)
                    ):
                        raise cannot_write(path, writer.errorMessage())
            finally:
                del writer
            with zipfile.ZipFile(outputs.path_for(path), "w", zipfile.ZIP_DEFLATED) as archive:
                for part in sorted(Path(scratch).iterdir()):
                    archive.write(part, part.name)
    except OSError as error:
        raise cannot_write(path, error.strerror) from error
