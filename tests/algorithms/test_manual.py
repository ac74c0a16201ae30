import posixpath
import zipfile
from html.parser import HTMLParser
from pathlib import Path

import build_manual
import pytest
from checkout import ROOT
from plugin_zip import plugin_zip
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl

from areaframe.algorithms.support.running import manual


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.links, self.anchors, self.tags = [], [], set()
        self.feed(content.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]
        self.anchors += [value for name, value in attrs if name == "id"]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("插件 #1")
    with zipfile.ZipFile(plugin_zip(folder)) as archive:
        archive.extractall(folder)
    return folder / "areaframe"


@pytest.fixture(scope="module")
def pages(installed):
    top = installed / "manual"
    return {
        path.relative_to(top).as_posix(): Page(path.read_bytes()) for path in top.rglob("*.html")
    }


def help_files():
    provider = QgsApplication.processingRegistry().providerById("areaframe")
    return {one: Path(QUrl(one.helpUrl()).toLocalFile()) for one in provider.algorithms()}


def test_every_link_and_picture_is_in_the_zip(installed, pages):
    used = set()
    for name, page in pages.items():
        assert len(set(page.anchors)) == len(page.anchors), name
        for link in page.links:
            file, _, anchor = link.partition("#")
            target = posixpath.normpath(posixpath.join(name, "..", file)) if file else name
            assert (installed / "manual" / target).is_file(), (name, link)
            assert not anchor or anchor in pages[target].anchors, (name, link)
            used.add(target)
    assert used == set(build_manual.files())


def test_the_contents_list_every_page(pages):
    assert set(pages) <= set(pages["index.html"].links)
    assert {"table", "img"} <= pages["tutorial.html"].tags


def test_help_opens_the_page_that_names_the_algorithm(processing, installed, monkeypatch):
    monkeypatch.setattr(manual, "ROOT", installed)
    opened = help_files()
    assert {one.name() for one in opened} == set(manual.PAGE_OF)
    for algorithm, path in opened.items():
        assert path.parent == installed / "manual"
        text = " ".join(path.read_text(encoding="utf-8").split())
        assert algorithm.displayName() in text.partition("<main>")[2]


def test_help_opens_the_source_where_no_manual_was_built(processing, tmp_path, monkeypatch):
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    monkeypatch.setattr(manual, "ROOT", tmp_path)
    assert all(path.suffix == ".md" and path.is_file() for path in help_files().values())
