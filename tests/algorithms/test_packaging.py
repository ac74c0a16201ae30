import configparser
import shutil
import subprocess
import sys
import zipfile
from pathlib import PurePosixPath

import pytest
from checkout import ROOT
from plugin_zip import plugin_zip

MAIN_JOB = """
import sys
from qgis.core import QgsApplication
application = QgsApplication([], False)
application.initQgis()
sys.path.append(application.pkgDataPath() + "/python/plugins")
import areaframe, processing
plugin = areaframe.classFactory(None)
plugin.initProcessing()
def run(name, **parameters):
    return processing.run("areaframe:" + name, {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})
county = run("exampledata")
plan = run("plansurvey", MAP=county["MAP"], CLASSES="1", BOUNDARY=county["BOUNDARY"], SEED=1)
sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
estimate = run("estimatearea", INPUT=sample, REPORT="report.html")["ESTIMATE"]
print(areaframe.__file__, estimate / county["TRUE_AREA"])
"""


def test_the_zip_meets_the_plugin_repositorys_rules(tmp_path):
    path = plugin_zip(tmp_path)
    assert path.stat().st_size < 25e6
    with zipfile.ZipFile(path) as archive:
        names = [PurePosixPath(name) for name in archive.namelist()]
        metadata = configparser.ConfigParser()
        metadata.read_string(archive.read("areaframe/metadata.txt").decode())
    assert {name.parts[0] for name in names} == {"areaframe"}
    assert {name.suffix for name in names} <= {
        "",
        ".py",
        ".txt",
        ".md",
        ".svg",
        ".html",
        ".css",
        ".png",
        ".model3",
        ".qm",
    }
    assert not [name for name in names if "tests" in name.parts or name.name.startswith(".")]
    general = metadata["general"]
    assert {"LICENSE", "__init__.py", general["icon"]} <= {
        str(name.relative_to("areaframe")) for name in names
    }
    assert (general["qgisMinimumVersion"], general["qgisMaximumVersion"]) == ("3.22", "4.99")
    assert "supportsQt6" not in general


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_installs_a_package_that_runs_the_main_job(tmp_path, source):
    pytest.importorskip("pip", reason="needs pip")
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        pytest.skip("needs a git checkout")

    def python(*words, **options):
        done = subprocess.run(
            [sys.executable, *map(str, words)],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            **options,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    wanted = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        python("-m", "pip", "wheel", "--no-deps", wanted)
        (wanted,) = tmp_path.glob("*.whl")
    python("-m", "pip", "install", "--no-deps", "--target", "site", wanted)
    environment = {
        "PYTHONPATH": str(tmp_path / "site"),
        "QT_QPA_PLATFORM": "offscreen",
        "HOME": str(tmp_path),
    }
    package, ratio = python("-c", MAIN_JOB, env=environment).rsplit(maxsplit=1)
    assert package.startswith(str(tmp_path))
    assert float(ratio) == pytest.approx(1, abs=0.1)
    assert len(list((tmp_path / "site" / "areaframe" / "resources" / "models").iterdir())) == 3
    assert (tmp_path / "site" / "areaframe" / "docs" / "tutorial.md").is_file()
