import re
import subprocess
import sys

from checkout import ROOT
from qgis.core import QgsApplication, QgsProject

from areaframe.algorithms.support.tables.provenance import plugin_version


def python(script, *arguments):
    done = subprocess.run(
        [sys.executable, *script, *map(str, arguments)],
        cwd=ROOT / "scripts",
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_every_algorithm_and_parameter_has_help():
    for algorithm in QgsApplication.processingRegistry().providerById("areaframe").algorithms():
        assert algorithm.shortHelpString()
        assert all(parameter.help() for parameter in algorithm.parameterDefinitions())


def test_the_two_version_numbers_agree():
    assert f'version = "{plugin_version()}"' in (ROOT / "pyproject.toml").read_text()


def test_without_scipy_the_plugin_loads_and_says_how_to_get_it():
    script = (
        "import sys, checkout\n"
        "sys.modules['scipy'] = None\n"
        "processing = checkout.start_qgis()\n"
        "try: processing.run('areaframe:exampledata', {'OUTPUT': 'TEMPORARY_OUTPUT'})\n"
        "except Exception as error: print(error)"
    )
    assert "python3-scipy" in python(["-c", script])


def test_the_demo(tmp_path):
    printed = python(["demo.py"], tmp_path)
    _, _, lower, upper, truth = (
        float(number.replace(",", "")) for number in re.findall(r"\d[\d,]+", printed)[:5]
    )
    assert lower < truth < upper
    project = QgsProject()
    assert project.read(str(tmp_path / "survey.qgz"))
    assert {layer.isValid() for layer in project.mapLayers().values()} == {True}
    assert (tmp_path / "report.html").exists()
