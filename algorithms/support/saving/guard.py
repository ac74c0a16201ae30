"""The one rule for outputs: a run replaces nothing that may hold someone's work.

It may replace what is empty, and what this plugin wrote and nobody has changed, provided that no
label is lost by it.
"""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ....engine.messages import Progress, SurveyError, Warn, listing, tr
from ..survey.label_columns import label_fields
from ..tables import text_file
from ..tables.table import Table
from . import held_labels, open_layers, seals, stored, unsealed
from .held_labels import Labelling, Revision

_SMALL = 64
_MORE_THAN_STATISTICS = re.compile(
    b"<(GDALRasterAttributeTable|CategoryNames|ColorTable|NoDataValue|SRS|GeoTransform|GCPList)"
)
"""What a person puts in a raster's sidecar. QGIS fills it with statistics unasked."""


class Refused(SurveyError):
    def __init__(self, reason: str) -> None:
        advice = tr(
            "A file that may hold labels or other work is never replaced. Choose another place, "
            "or delete the file if nobody needs it."
        )
        super().__init__(f"{reason} {advice}")


@dataclass(frozen=True)
class NewLayer:
    path: Path
    table: str | None
    """The table to replace, where the rest of the file is kept."""
    content: Table
    algorithm: str
    labelling: Labelling = field(default_factory=Labelling)

    @property
    def place(self) -> str:
        return f"{self.path}|layername={self.table}" if self.table else str(self.path)


def refuse_open_edits(path: Path, table: str | None = None) -> None:
    for layer in open_layers.showing(path, table):
        if layer.editing:
            raise SurveyError(
                tr(
                    "'{path}' is being edited in the layer '{layer}', and those edits would be "
                    "lost. Choose another file, or stop editing that layer.",
                    path=path,
                    layer=layer.name,
                )
            )


def check_layer(new: NewLayer, warn: Warn, progress: Progress) -> None:
    """Refuse unless a layer may take the place of whatever is at its destination."""
    with _readable(new.path):
        if not _holds_rows(new):
            return
        seal = seals.layer_seal(new.path, new.table, progress)
        writer, changed = (
            (seal.algorithm, not seal.intact) if seal else unsealed.writer_of(new.path, new.table)
        )
        rerun = writer == new.algorithm and not changed
        if seal and rerun and not new.labelling.columns:
            return
        old = stored.read_file(new.path, new.table, progress)
        if rerun and len(stored.parts(new.path)) > 1:
            old = _with_full_names(old, new.content)
        _check_labels(old, new, rerun, warn)
        if changed and (seal or writer):
            raise _changed(new.place)
        if not (writer or _is_spare(old, new, changed)):
            raise _foreign(new.place)


def check_ahead(path: Path, table: str | None, algorithm: str) -> None:
    """What `check_layer` is sure to say of a new sample, before the time is spent to draw it."""
    new = NewLayer(path, table, Table("", ()), algorithm)
    with _readable(path):
        if _holds_rows(new) and seals.layer_seal(path, table) != seals.Seal(algorithm, True):
            old = stored.read_file(path, table)
            known = {*label_fields(old), held_labels.MEASURED, "unit_id", "area_ha"}
            others = (column.name for column in old.columns if column.name not in known)
            _check_labels(old.without(*others), new, False, lambda _: None)


def check_document(old: Path, new: Path) -> None:
    """The same for any other file. `new` is the one that waits to take its place."""
    with _readable(old):
        if _is_blank(old):
            return
        sidecar = seals.sidecar(old)
        if sidecar.is_file() and _MORE_THAN_STATISTICS.search(sidecar.read_bytes()):
            raise _foreign(sidecar)
        intact = seals.document_intact(old)
        if intact is False:
            raise _changed(old)
        if not (
            intact or old.read_bytes() == new.read_bytes() or unsealed.is_own_document(old, new)
        ):
            raise _foreign(old)


def may_replace_style(old: Path, new: Path) -> bool:
    with _readable(old):
        intact = _is_blank(old) or seals.document_intact(old)
        return unsealed.is_own_style(old, new) if intact is None else intact


@contextmanager
def _readable(path: Path) -> Iterator[None]:
    try:
        yield
    except Refused:
        raise
    except (OSError, RuntimeError, SurveyError, zipfile.BadZipFile) as error:
        raise Refused(
            tr(
                "'{path}' exists but cannot be read. It may be open in another program.",
                path=path,
            )
        ) from error


def _is_blank(path: Path) -> bool:
    if not path.is_file():
        return True
    return path.stat().st_size <= _SMALL and not path.read_bytes().strip(b"\xef\xbb\xbf \t\r\n")


def _holds_rows(new: NewLayer) -> bool:
    """Whether there is anything to lose. Other layers that would go with the file are refused."""
    path = new.path
    if _is_blank(path):
        # A database's latest changes wait in its log, and a shapefile's values in its table.
        for part in (*stored.parts(path)[1:], Path(f"{path}-wal")):
            if part.suffix.endswith((".dbf", ".dat", ".mid", "-wal")) and not _is_blank(part):
                raise _foreign(part)
        return False
    if path.suffix.lower() in text_file.SUFFIXES:
        return True
    if path.suffix.lower() == ".dbf" and path.with_suffix(".shp").exists():
        raise _foreign(path.with_suffix(".shp"))

    def look(dataset: Any) -> bool:
        names = stored.tables_of(dataset)
        if new.table is not None:
            names = [name for name in names if name.lower() == new.table.lower()]
        # GDAL shows every GPX file as five layers.
        elif len(names) > 1 and path.suffix.lower() != ".gpx":
            raise Refused(
                tr(
                    "'{path}' holds several layers or sheets ({names}), and all would be lost. "
                    "'Save to GeoPackage' adds a layer to a GeoPackage.",
                    path=path,
                    names=listing(names),
                )
            )
        layers = list(map(dataset.GetLayerByName, names))
        if any(layer is None for layer in layers):
            raise _foreign(new.place)
        # A sheet's only row is taken for its header.
        sheet = path.suffix.lower() in stored.SPREADSHEETS
        return any(layer.GetFeatureCount() or (sheet and layer.schema) for layer in layers)

    return stored.with_dataset(path, look)


def _with_full_names(old: Table, new: Table) -> Table:
    """An earlier output, with the column names that its format has shortened or respelled."""
    if len(old.columns) != len(new.columns):
        return old
    columns = (
        before.renamed(after.name)
        if not (old.has(after.name) or new.has(before.name))
        and (not after.name.isascii() or before.name[:8] == after.name[:8])
        else before
        for before, after in zip(old.columns, new.columns)
    )
    return Table(old.name, tuple(columns))


def _check_labels(old: Table, new: NewLayer, rerun: bool, warn: Warn) -> None:
    revision = new.labelling.revision
    for name in held_labels.label_columns(old, new.content, new.labelling, rerun):
        if not held_labels.loses(old, new.content, name, any_value=revision is Revision.ASKED):
            continue
        if rerun and revision is Revision.OWN and not held_labels.has_fewer(old, new.content, name):
            warn(
                tr(
                    "The output file held other labels in '{field}' from an earlier run. They "
                    "are replaced.",
                    field=name,
                )
            )
        elif new.labelling.columns:
            raise Refused(
                tr(
                    "'{path}' holds labels in '{field}' that this run would change or lose. To "
                    "add to them, make that file the sample and write a new one.",
                    path=new.place,
                    field=name,
                )
            )
        else:
            raise Refused(
                tr(
                    "'{path}' holds labels or measurements in '{field}', which would be lost.",
                    path=new.place,
                    field=name,
                )
            )


def _is_spare(old: Table, new: NewLayer, resaved: bool) -> bool:
    """Whether a layer that names no writer is an earlier output, or all in the new one."""
    path, content = new.path, new.content
    plain = path.suffix.lower() in (*text_file.SUFFIXES, *stored.SPREADSHEETS) or (
        (content.geometries is None or new.table is not None) and not stored.is_package(path)
    )
    # Release 1 kept no history with these.
    if plain and not resaved and unsealed.resembles(old, content):
        return True
    values = old.without("fid").columns
    if resaved or not values or any(held_labels.loses(old, content, c.name) for c in values):
        return False
    return all(content.has(column.name) for column in values) and (
        plain or stored.with_dataset(path, lambda dataset: _same_places(dataset, new))
    )


def _same_places(dataset: Any, new: NewLayer) -> bool:
    shapes = new.content.geometries or ()
    places = {tuple(map(_rounded, _box(shapes[row]))) for row in range(len(shapes))}
    return all(
        shape is None or tuple(map(_rounded, shape.GetEnvelope())) in places
        for _, shape in stored.rows_of(stored.layer_of(dataset, new.table))
    )


def _box(shape: Any) -> tuple[float, ...]:
    box = shape.boundingBox()
    return box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()


def _rounded(coordinate: float) -> str:
    return f"{coordinate:.9g}"


def _changed(place: object) -> Refused:
    return Refused(tr("'{path}' has been changed since it was written.", path=place))


def _foreign(place: object) -> Refused:
    return Refused(tr("'{path}' exists, and is not an output as this plugin wrote it.", path=place))
