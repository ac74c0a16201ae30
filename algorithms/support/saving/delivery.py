"""A run's files on their way: written aside, read back, sealed, guarded and moved into place."""

from __future__ import annotations

import shutil
import traceback
import zipfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingUtils,
)

from ....engine.messages import SurveyError, no_progress, tr
from ..parameters.job import Job
from ..tables.table import Table
from . import guard, into_tables, open_layers, seals, spatial_index, stored
from . import read_back as readback
from .guard import NewLayer
from .held_labels import Labelling
from .into_tables import Insertion
from .layer_files import Finish, fields_of, fill, fit_to_file, only_layer, store
from .staging import Staging, cannot_write, writing

_SIDECARS = (".qml", ".qmd")


class Delivery:
    def __init__(self, algorithm: str, job: Job) -> None:
        self._algorithm, self._job = algorithm, job
        self._transforms, self._warn = job.transforms, job.warn
        # A sink keeps a bare pointer to its context, and follows it when a write fails.
        self._context = QgsProcessingContext()
        self._context.setTransformContext(job.transforms)
        self._staging = Staging()
        self._layers: list[NewLayer] = []
        self._documents: list[Path] = []
        self._extended: list[Path] = []
        self._insertions: dict[Path, list[tuple[Insertion, Finish | None]]] = {}

    def document(self, path: Path) -> Path:
        """Where to write a file that is no vector layer."""
        self._documents.append(path)
        return self._staging.path_for(path)

    def layer(
        self,
        path: Path,
        table: Table,
        finish: Finish,
        labelling: Labelling,
        options: Mapping[str, Any],
    ) -> Path:
        """Write a table to a file of its own, and give the place where that waits."""
        staged, table = self._staging.path_for(path), fit_to_file(table, path, self._warn)
        self._write(staged, path, table, options, finish)
        self._layers.append(NewLayer(path, None, table, self._algorithm, labelling))
        return staged

    def table(
        self,
        path: Path,
        name: str,
        geometry_column: str,
        table: Table,
        finish: Finish,
        labelling: Labelling,
    ) -> None:
        """Write one table of a database, whose others are kept."""
        if path.suffix.lower() not in into_tables.DATABASES:
            raise cannot_write(path, tr("only a .gpkg or .sqlite file can take a named table"))
        insertion = self._insertion(path, name, table, geometry_column, False)
        self._insertions.setdefault(path, []).append((insertion, finish))
        self._layers.append(NewLayer(path, name, insertion.content, self._algorithm, labelling))

    def append(self, path: Path, name: str | None, table: Table) -> None:
        """Add rows to a layer: in a database by a transaction, and otherwise in a copy."""
        insertion = self._insertion(path, name, fit_to_file(table, path, self._warn), "", True)
        if path.suffix.lower() in into_tables.DATABASES:
            self._insertions.setdefault(path, []).append((insertion, None))
            return
        staged = self._staging.path_for(path)
        self._extended.append(path)
        with writing(path):
            for part in filter(Path.exists, (*stored.parts(path), path.with_suffix(".csvt"))):
                shutil.copyfile(part, staged.with_name(part.name))
            into_tables.append_to_file(staged, insertion)

    def _insertion(
        self, path: Path, name: str | None, table: Table, geometry_column: str, append: bool
    ) -> Insertion:
        scratch = self._staging.scratch_for(path)
        table = fit_to_file(table, scratch, self._warn)
        self._write(scratch, path, table, {}, None)
        return Insertion(scratch, table, name, geometry_column, append)

    def _write(
        self,
        staged: Path,
        target: Path,
        table: Table,
        options: Mapping[str, Any],
        finish: Finish | None,
    ) -> None:
        options = {"fileEncoding": "UTF-8", **options}
        utf8 = options["fileEncoding"].upper() == "UTF-8"
        index_later = utf8 and spatial_index.is_worth_deferring(staged, table)
        if index_later:
            sink = spatial_index.sink_without_index(staged, target, table, self._transforms)
        else:
            sink = self._sink(staged, target, table, options)
        try:
            fill(sink, table, target, self._job.passing(len(table), 0.5))
        except BaseException as error:
            # The traceback would keep the file open.
            traceback.clear_frames(error.__traceback__)
            raise
        finally:
            del sink
        if not staged.exists():
            raise SurveyError(
                tr(
                    "QGIS cannot write this output as '{name}'. End the name in .gpkg or .csv.",
                    name=target.name,
                )
            )
        # Rows on their way into a database, which have no `finish`, need no index.
        if index_later and finish:
            with writing(target):
                spatial_index.create(staged, len(table), self._job.passing(len(table), 0.6))
        package = stored.is_package(staged)
        if finish:
            with writing(target):
                store(only_layer(staged) if package else str(staged), finish)

        def read_back(dataset: Any) -> None:
            meant = into_tables.in_key_order(table) if package else table
            layer = stored.layer_of(dataset, None)
            readback.check_layer(
                dataset, layer, meant, self._job.passing(len(table), 0.2), utf8=utf8
            )

        with writing(target):
            stored.with_dataset(staged, read_back)

    def _sink(self, staged: Path, target: Path, table: Table, options: dict[str, Any]) -> Any:
        try:
            return QgsProcessingUtils.createFeatureSink(
                str(staged), self._context, fields_of(table), table.wkb_type, table.crs, options
            )[0]
        except QgsProcessingException as error:
            raise cannot_write(target, error) from error

    def commit(self, last_steps: Sequence[Callable[[], None]]) -> None:
        """Put everything in place, or nothing. `last_steps` write what cannot be taken back."""
        for path, insertions in self._insertions.items():
            if not path.is_file() or not path.stat().st_size:
                with writing(path):
                    staged = self._staging.path_for(path)
                    into_tables.create_database(staged)
                    self._insert(staged, insertions, True)
        waiting = self._staging.waiting()
        self._seal(waiting)
        self._guard(waiting)
        self._job.progress(0, 1)(0.99)
        places = [(layer.path, layer.table) for layer in self._layers]
        places += [(path, None) for path in (*self._documents, *self._extended)]
        for place in places:
            guard.refuse_open_edits(*place)

        def write_in_place() -> None:
            for number, path in enumerate(path for path in self._insertions if path not in waiting):
                with writing(path):
                    # Once one database has its rows, it is too late to cancel.
                    self._insert(path, self._insertions[path], not number)
            for step in last_steps:
                step()

        self._staging.commit(write_in_place)
        for path, insertions in self._insertions.items():
            for insertion, finish in insertions:
                places.append((path, insertion.table))
                if finish and stored.is_package(path):
                    # The rows are safe by now. Without a seal, the next run is only more wary.
                    store(f"{path}|layername={insertion.table}", finish)
                    with suppress(OSError):
                        seals.seal_layer(path, self._algorithm, insertion.table)
        for place in dict.fromkeys(places):
            open_layers.reopen(*place)

    def _insert(
        self, path: Path, insertions: list[tuple[Insertion, Finish | None]], may_cancel: bool
    ) -> None:
        tables = [insertion for insertion, _ in insertions]
        progress = self._job.passing(sum(len(table.content) for table in tables), 0.7)
        into_tables.insert(path, tables, progress if may_cancel else no_progress)

    def _seal(self, waiting: Mapping[Path, Path]) -> None:
        for layer in self._layers:
            if layer.table is None:
                with writing(layer.path):
                    progress = self._job.passing(len(layer.content), 0.3)
                    seals.seal_layer(waiting[layer.path], self._algorithm, None, progress)
        for path, staged in waiting.items():
            if path in self._documents or path.suffix in _SIDECARS:
                with writing(path):
                    if not _is_whole(staged):
                        raise cannot_write(path, tr("the file came out incomplete"))
                    seals.seal_document(staged)

    def _guard(self, waiting: Mapping[Path, Path]) -> None:
        for layer in self._layers:
            guard.check_layer(layer, self._warn, self._job.passing(len(layer.content), 0.3))
        for path, staged in waiting.items():
            if path in self._documents or path.suffix == ".qmd":
                guard.check_document(path, staged)
            elif path.suffix == ".qml" and not guard.may_replace_style(path, staged):
                staged.unlink()
                self._warn(
                    tr(
                        "The style '{path}' may be someone's own, and is kept. Delete it before "
                        "the next run to get the plugin's.",
                        path=path,
                    )
                )

    def discard(self) -> None:
        self._staging.discard()


def _is_whole(path: Path) -> bool:
    """Check the files that Qt writes, since it reports no failure. Python and GDAL do."""
    if path.suffix in _SIDECARS:
        return path.read_bytes().rstrip().endswith(b"</qgis>")
    if path.suffix != ".qgz":
        return True
    try:
        with zipfile.ZipFile(path) as archive:
            projects = [archive.read(name) for name in archive.namelist() if name.endswith(".qgs")]
            return archive.testzip() is None and b"</qgis>" in b"".join(projects)[-20:]
    except zipfile.BadZipFile:
        return False
