"""Files that appear all together or not at all."""

from __future__ import annotations

import os
import shutil
import tempfile
from pathlib import Path

from ...engine.messages import SurveyError, tr

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")


class Staging:
    """Outputs are written beside their destinations, then moved into place.

    Until `commit` nothing that was there is touched, and a commit that fails is undone.
    """

    def __init__(self) -> None:
        self._folders: dict[Path, Path] = {}

    def path_for(self, target: Path) -> Path:
        """Where to write the file, with any sidecars, that will become `target`."""
        if target.is_dir():
            raise cannot_write(target, tr("it is a folder"))
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            folder = Path(tempfile.mkdtemp(prefix=".areaframe-", dir=target.parent))
            self._folders[target] = folder
            (folder / "new").mkdir()
            (folder / "old").mkdir()
        except OSError as error:
            raise cannot_write(target, error.strerror) from error
        return folder / "new" / target.name

    def commit(self) -> None:
        moves: list[tuple[Path, Path]] = []

        def move(source: Path, destination: Path) -> None:
            os.replace(source, destination)
            moves.append((source, destination))

        for target, folder in self._folders.items():
            new = sorted((folder / "new").iterdir())
            try:
                for old in {*_companions(target), *(target.with_name(file.name) for file in new)}:
                    if old.exists():
                        move(old, folder / "old" / old.name)
                for file in new:
                    move(file, target.with_name(file.name))
            except OSError as error:
                # Should undoing fail too, the folders hold the only copy of the old files.
                folders, self._folders = self._folders, {}
                for source, destination in reversed(moves):
                    os.replace(destination, source)
                self._folders = folders
                raise cannot_write(target, error.strerror) from error

    def discard(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)
        self._folders = {}


def _companions(target: Path) -> list[Path]:
    """Files that belong to an old `target`, and would corrupt or misdescribe a new one."""
    files = [
        target.with_name(target.name + ending) for ending in ("-wal", "-shm", ".aux.xml", ".ovr")
    ]
    if target.suffix.lower() == ".shp":
        files += [target.with_suffix(suffix) for suffix in _SHAPEFILE_PARTS]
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
