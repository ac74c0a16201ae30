import subprocess
import sys

from checkout import ROOT


def test_the_engine_needs_no_qgis_qt_or_gdal():
    script = (
        "import sys, pkgutil, importlib, checkout\n"
        "sys.modules.update(qgis=None, osgeo=None, PyQt5=None, PyQt6=None)\n"
        "checkout.import_package()\n"
        "from areaframe import engine\n"
        "for module in pkgutil.walk_packages(engine.__path__, 'areaframe.engine.'):\n"
        "    importlib.import_module(module.name)\n"
        "print(engine.estimate_total(engine.declare_design([1, 1], [10, 10]), [1, 2]).value)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "scripts", capture_output=True, text=True
    )
    assert (done.stdout.strip(), done.stderr) == ("15.0", "")
