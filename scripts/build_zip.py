"""Builds the zip that QGIS installs: one folder, `areaframe`, with no tests or tools."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

import build_manual
from checkout import ROOT

FILES = ("__init__.py", "plugin.py", "metadata.txt", "LICENSE", "README.md")
FOLDERS = ("gui", "algorithms", "engine", "resources")


def _readable(name: str) -> zipfile.ZipInfo:
    """Without a mode, `unzip` would keep the file from the computer's other users."""
    entry = zipfile.ZipInfo(name)
    entry.external_attr, entry.compress_type = 0o100644 << 16, zipfile.ZIP_DEFLATED
    return entry


def build(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"areaframe-{metadata['general']['version']}.zip"
    files = [ROOT / name for name in FILES]
    for name in FOLDERS:
        files += sorted(
            path for path in (ROOT / name).rglob("*") if path.is_file() and path.suffix != ".pyc"
        )
    files += sorted((ROOT / "i18n").glob("*.qm"))
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in files:
            archive.write(path, Path("areaframe") / path.relative_to(ROOT))
        for name, content in build_manual.files().items():
            archive.writestr(_readable(f"areaframe/manual/{name}"), content)
    return target


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist"))
