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
        self._targets: list[Path] = []

    def path_for(self, target: Path) -> Path:
        """Where to write the file, with any sidecars, that will become `target`.

        Files bound for one folder wait in one folder, so relative paths between them hold.
        """
        if target.is_dir():
            raise cannot_write(target, tr("it is a folder"))
        place = target.parent
        try:
            if place not in self._folders:
                place.mkdir(parents=True, exist_ok=True)
                self._folders[place] = Path(tempfile.mkdtemp(prefix=".areaframe-", dir=place))
                (self._folders[place] / "new").mkdir()
                (self._folders[place] / "old").mkdir()
        except OSError as error:
            raise cannot_write(target, error.strerror) from error
        self._targets.append(target)
        return self._folders[place] / "new" / target.name

    def commit(self) -> None:
        planned = []
        for place, folder in self._folders.items():
            new = {place / file.name: file for file in sorted((folder / "new").iterdir())}
            targets = [target for target in self._targets if target.parent == place]
            for old in sorted(
                {*new, *(file for target in targets for file in _companions(target))}
            ):
                if old.is_dir():
                    raise cannot_write(old, tr("it is a folder"))
                planned.append((old, folder / "old" / old.name, old))
            planned += [(file, target, target) for target, file in new.items()]

        moves: list[tuple[Path, Path]] = []
        for source, destination, target in planned:
            try:
                if source.exists():
                    os.replace(source, destination)
                    moves.append((source, destination))
            except OSError as error:
                # Should undoing fail too, the folders hold the only copy of the old files.
                folders, self._folders = self._folders, {}
                for origin, moved in reversed(moves):
                    os.replace(moved, origin)
                self._folders = folders
                raise cannot_write(target, error.strerror) from error

    def discard(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)
        self._folders, self._targets = {}, []


def _companions(target: Path) -> list[Path]:
    """Files that belong to an old `target`, and would corrupt or misdescribe a new one."""
    files = [
        target.with_name(target.name + ending) for ending in ("-wal", "-shm", ".aux.xml", ".ovr")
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
