import json
import re
import shutil
from pathlib import Path

import build_manual
import build_reference
import pytest
from checkout import ROOT
from qgis.core import QgsApplication
from qgis_helpers import columns, edited, save

PAGES = sorted([ROOT / "README.md", *(ROOT / "docs").rglob("*.md")])
SCRIPTS = {
    f"{page.relative_to(ROOT).as_posix()}-{number}": script
    for page in PAGES
    for number, script in enumerate(
        re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    )
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_the_manuals_scripts_run(name, processing, county, plan, tmp_path, monkeypatch):
    """The files that the scripts name are the synthetic county's."""
    files = {
        "2023.tif": county["MAP"],
        "2024.tif": county["TRUTH"],
        "ndvi.tif": county["IMAGERY"],
        "landsat_classes.tif": county["MAP"],
        "fine_classes.tif": county["TRUTH"],
        "parcels.gpkg": county["PARCELS"],
        **(
            {"sample.gpkg": plan["OUTPUT"], "frame.gpkg": plan["OUTPUT_FRAME"]}
            if "exportsample" in SCRIPTS[name]
            else {}
        ),
    }
    for target, source in files.items():
        shutil.copy(source, tmp_path / target)
    monkeypatch.chdir(tmp_path)
    printed = []
    names = {"processing": processing, "print": lambda *values: printed.extend(values)}
    before, _, after = SCRIPTS[name].partition("# After the fieldwork:")
    exec(before, names)
    if "stations.gpkg" in after:
        measured = edited("stations.gpkg", measured=columns("stations.gpkg")["new_qual"])
        Path(save(measured, tmp_path / "measured.gpkg")).replace("stations.gpkg")
    exec(after, names)
    promised = re.findall(r'(?:OUTPUT\w*|REPORT)"?(?:=|: )"([\w.]+\.\w+)"', SCRIPTS[name])
    assert printed or promised
    assert all(Path(file).stat().st_size for file in promised)


def test_the_reference_is_up_to_date():
    assert build_reference.PAGE.read_text(encoding="utf-8") == build_reference.reference(), (
        "run make docs"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in map(build_manual.anchor, headings)


def test_nothing_that_was_released_is_gone():
    from areaframe import engine

    released = json.loads((ROOT / "tests" / "interface.json").read_text(encoding="utf-8"))
    assert set(released["engine"]) <= set(engine.__all__)
    for name, was in released["algorithms"].items():
        algorithm = QgsApplication.processingRegistry().algorithmById(f"areaframe:{name}")
        now = {parameter.name(): parameter for parameter in algorithm.parameterDefinitions()}
        assert set(was["parameters"]) <= set(now)
        assert set(was["outputs"]) <= {output.name() for output in algorithm.outputDefinitions()}
        for parameter, options in was["options"].items():
            assert now[parameter].options()[: len(options)] == options
        assert all(
            now[new].flags() & now[new].FlagOptional for new in set(now) - set(was["parameters"])
        )
