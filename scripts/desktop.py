"""Installs the zip into a clean profile of desktop QGIS, runs the tutorial, and takes pictures.

Arguments: a folder for the pictures, and optionally a language such as zh-Hans. Needs xvfb-run.
The variable PAUSE sets the seconds between the steps of a survey, which are 60 without it.
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

import build_zip
from checkout import ROOT

# The welcome page would fetch news, which a check has no need of.
SETTINGS = """[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
[qgis]
checkVersion=false
[locale]
overrideFlag=true
userLocale={language}
"""


def main(folder: Path, language: str = "en_US") -> str:
    """The faults that were met, or nothing."""
    folder.mkdir(parents=True)
    build_zip.build(folder)
    settings = folder / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text(SETTINGS.format(language=language), encoding="utf-8")
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1100x24"]
    qgis = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", str(folder)]
    environment = {
        **os.environ,
        "QT_QPA_PLATFORM": "xcb",
        "PATH": "/usr/bin:/bin",
        "AREAFRAME_TOUR": str(folder),
        "AREAFRAME_SCRIPTS": str(ROOT / "scripts"),
        "AREAFRAME_DATA": os.environ.get("AREAFRAME_DATA", str(ROOT.parent / "shared" / "data")),
    }
    subprocess.run(
        [*screen, *qgis, "--code", str(ROOT / "scripts" / "desktop_tour.py")],
        env=environment,
        cwd=folder,
        check=True,
        timeout=1800,
    )
    return (folder / "faults.txt").read_text(encoding="utf-8")


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).absolute(), *sys.argv[2:]) or 0)
