"""Files that appear all together or not at all."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.PyQt.QtCore import QCoreApplication, QEvent

from ....engine.messages import SurveyError, tr
from . import open_layers

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")


class Staging:
    """Outputs are written beside their destinations, then moved into place.

    Until `commit` nothing that was there is touched, and a commit that fails is undone.
    """

    def __init__(self) -> None:
        self._folders: dict[Path, Path] = {}
        self._targets: list[Path] = []

    def path_for(self, target: Path) -> Path:
        """Where to write the file, with any sidecars, that will become `target`.

        Files bound for one folder wait in one folder, so relative paths between them hold.
        """
        if target.is_dir():
            raise cannot_write(target, tr("it is a folder"))
        with writing(target):
            folder = self._folder(target.parent)
        self._targets.append(target)
        return folder / "new" / target.name

    def scratch_for(self, target: Path) -> Path:
        """A GeoPackage on the same disk as `target`, which is never moved into place."""
        with writing(target):
            return self._folder(target.parent) / f"rows{uuid.uuid4().hex[:8]}.gpkg"

    def _folder(self, place: Path) -> Path:
        if place not in self._folders:
            # Not mkdtemp: on Windows, files would keep that folder's owner-only permissions.
            folder = place / f".areaframe-{uuid.uuid4().hex[:8]}"
            folder.mkdir(parents=True)
            self._folders[place] = folder
            (folder / "new").mkdir()
            (folder / "old").mkdir()
        return self._folders[place]

    def waiting(self) -> dict[Path, Path]:
        """Each file that has been written, sidecars included, by the path that it is to have."""
        return {
            place / file.name: file
            for place, folder in self._folders.items()
            for file in sorted((folder / "new").iterdir())
        }

    def commit(self, last_step: Callable[[], None] = lambda: None) -> None:
        """Move the files into place, and do one last thing. If that fails too, all is undone."""
        new = self.waiting()
        planned = []
        for old in sorted({*new, *(file for path in self._targets for file in _companions(path))}):
            if old.is_dir():
                raise cannot_write(old, tr("it is a folder"))
            planned.append((old, self._folders[old.parent] / "old" / old.name, old))
        planned += [(file, target, target) for target, file in new.items()]

        moves: list[tuple[Path, Path]] = []
        try:
            for source, destination, target in planned:
                if source.exists():
                    _move(source, destination, target)
                    moves.append((source, destination))
            last_step()
        except BaseException:
            # Should undoing fail too, the folders hold the only copy of the old files.
            folders, self._folders = self._folders, {}
            for origin, moved in reversed(moves):
                os.replace(moved, origin)
            self._folders = folders
            raise

    def discard(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)
        self._folders, self._targets = {}, []


def _move(source: Path, destination: Path, target: Path) -> None:
    with writing(target):
        try:
            os.replace(source, destination)
        except PermissionError as error:
            for layer in open_layers.showing(target):
                raise SurveyError(
                    tr(
                        "'{path}' cannot be replaced while the layer '{layer}' has it open. Remove "
                        "that layer from the project, or choose another file.",
                        path=target,
                        layer=layer.name,
                    )
                ) from error
            # QGIS closes an earlier run's inputs in its event loop, which a script never enters.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if source.exists():
                os.replace(source, destination)


@contextmanager
def writing(target: object) -> Iterator[None]:
    """Turn a failure of the disk into a message that names the output."""
    try:
        yield
    except OSError as error:
        raise cannot_write(target, error.strerror) from error


def _companions(target: Path) -> list[Path]:
    """Files that belong to an old `target`, and would corrupt or misdescribe a new one."""
    files = [
        target.with_name(target.name + ending)
        for ending in ("-wal", "-shm", "-journal", ".aux.xml", ".ovr")
    ]
    if target.suffix.lower() == ".shp":
        files += [target.with_suffix(suffix) for suffix in _SHAPEFILE_PARTS]
    if target.suffix.lower() == ".csv":
        # Stale column types would have GDAL cut the decimals off another column.
        files.append(target.with_suffix(".csvt"))
    return files


def cannot_write(target: object, reason: object) -> SurveyError:
    return SurveyError(
        tr(
            "'{target}' cannot be written ({reason}). Close any program that has it open, check "
            "the disk's space, or choose another place.",
            target=target,
            reason=reason,
        )
    )
