"""Which page of the manual a Help button opens, and where that page is."""

from __future__ import annotations

from ..tables.provenance import ROOT

# Whole pages, because Windows drops the anchor of a file's address on its way to the browser.
_PAGES = {
    "tutorial": ("exampledata",),
    "planning": ("plansurvey", "buildframe", "stratify", "drawsample"),
    "design": ("unitsize", "samplesize", "comparedesigns"),
    "fieldwork": ("exportsample", "importlabels"),
    "labelling": ("labelfrommap", "dotgrid", "labelfromdots"),
    "estimating": ("estimatesurvey", "estimatearea"),
    "counties": ("estimatebyunit", "netarea", "estimatechange"),
    "next-season": ("extendsample",),
    "mafs": ("clusterstrata", "drawmafs", "estimatemafs"),
    "accuracy": ("drawpoints", "assessaccuracy"),
    "network": ("fitvariogram", "designnetwork", "krige"),
}
PAGE_OF = {algorithm: page for page, algorithms in _PAGES.items() for algorithm in algorithms}
CONTENTS = "index"


def page_url(page: str) -> str:
    """The zip has the manual as HTML. A checkout or a pip install has its Markdown source."""
    built = ROOT / "manual" / f"{page}.html"
    return (built if built.is_file() else ROOT / "docs" / f"{page}.md").as_uri()
