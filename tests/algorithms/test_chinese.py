"""In Chinese the words change, and the data do not."""

import json
import re
import shutil
import subprocess
import zipfile
from contextlib import contextmanager
from pathlib import Path

import checkout
import numpy as np
import pytest
import translations
from field_helpers import IDS, by_id, imported, issues, small_sample
from plugin_zip import plugin_zip
from qgis.core import QgsApplication, QgsSettings
from qgis_helpers import Log, as_layer, columns, edited, refused, run, save

from areaframe import plugin
from areaframe.algorithms.provider import ALGORITHMS
from areaframe.engine.messages import tr

CATALOGUE = checkout.ROOT / "i18n" / "areaframe_zh_CN.ts"
CHINESE = translations.read(CATALOGUE)
NAME = "面积框抽样"


@contextmanager
def speaking(locale):
    plugin.install_translator(locale)
    try:
        yield
    finally:
        plugin.install_translator("en")


def in_both(job, folder):
    results = []
    for locale in ("en", "zh_CN"):
        (folder / locale).mkdir()
        with speaking(locale):
            results.append(job(folder / locale))
    return results


def numbers(result):
    return {name: value for name, value in result.items() if isinstance(value, (int, float))}


def english_in(report):
    """The runs of three English words in a report, up to its record of the settings."""
    body = Path(report).read_text(encoding="utf-8").partition("<body>")[2].partition("<details>")[0]
    return set(re.findall(r"[A-Za-z]+(?: [A-Za-z]+){2,}", re.sub("<.*?>", "\n", body)))


@pytest.mark.parametrize("locale", ["zh", "zh_CN", "zh-CN", "zh-Hans", "zh_Hans_CN", "zh_SG"])
def test_every_name_of_simplified_chinese(locale):
    with speaking(locale):
        assert tr("Area Frame Sampling") == NAME


@pytest.mark.parametrize("locale", ["en_US", "de", "zh_TW", "zh-Hant", "zh_HK", "C", "", "??"])
def test_other_locales_get_english(locale):
    with speaking(locale):
        assert tr("Area Frame Sampling") == "Area Frame Sampling"


def test_every_template_comes_through_qt():
    assert not all(source.isascii() for source in CHINESE)
    with speaking("zh_CN"):
        assert {source: tr(source) for source in CHINESE} == CHINESE
        assert tr("Not in the catalogue ²") == "Not in the catalogue ²"
        assert tr("Stratum {name}", name="Wheat") == "第 Wheat 层"


def test_no_two_labels_of_a_dialog_become_one():
    def distinct(kind):
        algorithm = kind()
        algorithm.initAlgorithm()
        inputs = algorithm.parameterDefinitions()
        lists = [item.options() for item in inputs if item.type() == "enum"]
        return [len(set(texts)) for texts in [[item.description() for item in inputs], *lists]]

    for kind in ALGORITHMS:
        english = distinct(kind)
        with speaking("zh_CN"):
            assert distinct(kind) == english, kind.ID


def test_the_plugin_follows_the_override_until_it_is_unloaded():
    registry, settings = QgsApplication.processingRegistry(), QgsSettings()
    running = next(item for item in checkout._running if isinstance(item, plugin.AreaFramePlugin))
    running.unload()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/userLocale", "zh-Hans")
    try:
        running.initGui()
        assert registry.providerById("areaframe").name() == NAME
        algorithm = registry.algorithmById("areaframe:estimatearea")
        assert algorithm.parameterDefinition("FRAME").description() == "抽样框"
        running.unload()
        assert tr("Frame") == "Frame"
    finally:
        running.unload()
        settings.remove("locale")
        running.initProcessing()


@pytest.mark.parametrize(
    ("system", "override", "chinese"),
    [
        ("zh_CN.UTF-8", None, True),
        ("zh_TW.UTF-8", None, False),
        ("C.UTF-8", "zh-Hans", True),
        ("zh_CN.UTF-8", "en_US", False),
    ],
)
def test_the_zip_in_qgis_process(tmp_path, system, override, chinese):
    with zipfile.ZipFile(plugin_zip(tmp_path)) as archive:
        archive.extractall(tmp_path / "plugins")
    settings = tmp_path / ".local/share/QGIS/QGIS3/profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    choice = f"[locale]\noverrideFlag=true\nuserLocale={override}\n" if override else ""
    settings.write_text(f"[PythonPlugins]\nareaframe=true\n{choice}")
    environment = {
        "PATH": "/usr/bin:/bin",
        "HOME": str(tmp_path),
        "QT_QPA_PLATFORM": "offscreen",
        "LANG": system,
        "QGIS_PLUGINPATH": str(tmp_path / "plugins"),
    }
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    printed = subprocess.check_output(
        [program, "help", "areaframe:estimatearea", "--json"], env=environment, encoding="utf-8"
    )
    assert json.loads(printed)["algorithm_details"]["name"] == (
        "估计面积" if chinese else "Estimate area"
    )


def test_a_survey_and_its_reports(county, tmp_path):
    def survey(folder):
        plan = run(
            "plansurvey",
            MAP=county["MAP"],
            CLASSES="1",
            BOUNDARY=county["BOUNDARY"],
            PSU_SIZE=2500,
            SIZE=60,
            SEED=7,
            REPORT=folder / "plan.html",
        )
        sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=county["TRUTH"], CLASSES="1")
        log = Log()
        result = run(
            "estimatearea",
            log,
            INPUT=sample["OUTPUT"],
            FRAME=plan["OUTPUT_FRAME"],
            OUTPUT_STRATA="TEMPORARY_OUTPUT",
            REPORT=folder / "area.html",
        )
        layers = [plan["OUTPUT_FRAME"], sample["OUTPUT"], result["OUTPUT"], result["OUTPUT_STRATA"]]
        return [numbers(plan), numbers(result), *map(columns, layers)], log

    (english, _), (chinese, log) = in_both(survey, tmp_path)
    np.testing.assert_equal(chinese, english)
    assert "95% 置信区间为" in log
    assert "。 " not in (tmp_path / "zh_CN" / "plan.html").read_text(encoding="utf-8")
    report = (tmp_path / "zh_CN" / "area.html").read_text(encoding="utf-8")
    assert f"<strong>{english[1]['ESTIMATE']:,.0f} 公顷</strong>" in report
    assert "<h1>面积估计</h1>" in report
    for name in ("plan.html", "area.html"):
        assert english_in(tmp_path / "zh_CN" / name) <= {"Area Frame Sampling"}
        assert len(english_in(tmp_path / "en" / name)) > 10


@pytest.fixture(scope="module")
def townships(county, plan, labelled, tmp_path_factory):
    def estimate(folder):
        return run(
            "estimatebyunit",
            INPUT=labelled,
            FRAME=plan["OUTPUT_FRAME"],
            UNITS=county["TOWNSHIPS"],
            OUTPUT_ZONES="TEMPORARY_OUTPUT",
            OUTPUT_PARENTS="TEMPORARY_OUTPUT",
            REPORT=folder / "counties.html",
        )

    return in_both(estimate, tmp_path_factory.mktemp("townships"))


def test_a_county_estimate(townships):
    """Only the remarks for people and the caption of the total's row are in Chinese."""
    english, chinese = townships
    np.testing.assert_equal(numbers(chinese), numbers(english))
    for output in ("OUTPUT", "OUTPUT_ZONES", "OUTPUT_PARENTS"):
        expected, found = columns(english[output]), columns(chinese[output])
        for name in {"note"} & set(expected):
            expected[name] = np.array([CHINESE.get(text, text) for text in expected[name]])
        np.testing.assert_equal(found, expected)
    assert english_in(chinese["REPORT"]) <= {"Area Frame Sampling"}


@pytest.mark.parametrize(("out", "back"), [("zh_CN", "en"), ("en", "zh_CN"), ("zh_CN", "zh_CN")])
def test_what_is_exported_in_one_language_imports_in_another(tmp_path, out, back):
    with speaking(out):
        files = run(
            "exportsample", INPUT=small_sample(), FORMATS=[0, 4], LABEL_UNIT=2, OUTPUT=tmp_path
        )
    form = as_layer(files["GEOPACKAGE"])
    choices = form.editorWidgetSetup(form.fields().indexOf("visit")).config()["map"]
    stored = {label: value for choice in choices for label, value in choice.items()}
    done, shut_out = (
        stored[CHINESE[label] if out == "zh_CN" else label] for label in ("Done", "Access refused")
    )
    assert (done, shut_out) == ("done", "refused")
    entries = {"obs_mu": [0, 15, 30, 45, 60, 75], "visit": [done] * 5 + [shut_out]}
    for name, suffix in (("GEOPACKAGE", "gpkg"), ("SPREADSHEET", "xlsx")):
        filled = save(edited(files[name], **entries), tmp_path / f"filled.{suffix}")
        english = imported(filled)
        with speaking(back):
            result = imported(filled)
        assert by_id(result["OUTPUT"]) == pytest.approx(dict(zip(sorted(IDS), range(5))))
        np.testing.assert_equal(columns(result["OUTPUT"]), columns(english["OUTPUT"]))
        assert issues(result) == issues(english) != set()


def test_exports_hold_the_same_data(tmp_path):
    def export(folder):
        files = run("exportsample", INPUT=small_sample(), FORMATS=[0, 4], OUTPUT=folder)
        layers = [files["GEOPACKAGE"], files["SPREADSHEET"]]
        return sorted(path.name for path in folder.iterdir()), *map(columns, layers)

    np.testing.assert_equal(*in_both(export, tmp_path))


def test_the_engines_errors():
    with speaking("zh_CN"):
        refused("以下单元的观测值为负", "estimatearea", INPUT=small_sample(obs_ha=[-1.0] * 6))
