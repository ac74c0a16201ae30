"""Turns docs/ into the manual that the zip ships: HTML pages that need no network."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from checkout import ROOT

DOCS = ROOT / "docs"
CONTENTS = "index.md"
_NAME = "Area Frame Sampling"
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} - {name}</title>
<link rel="stylesheet" href="{top}manual.css">
</head>
<body>
<nav>
<a class="home" href="{top}index.html">{name}</a>
{links}
</nav>
<main>
{body}</main>
</body>
</html>
"""


@cache
def _markdown() -> Any:
    from markdown_it import MarkdownIt  # Only building needs it, not checking the pages.

    return MarkdownIt("commonmark").enable("table")


def files() -> dict[str, bytes]:
    """The manual's files, by their paths in its folder."""
    made = {"manual.css": Path(__file__).with_name("manual.css").read_bytes()}
    for path in sorted(DOCS.rglob("*.png")):
        made[path.relative_to(DOCS).as_posix()] = path.read_bytes()
    for path in sorted(DOCS.rglob("*.md")):
        name = path.relative_to(DOCS).as_posix()
        made[_as_html(name)] = _page(name).encode()
    return made


def anchor(heading: str) -> str:
    """As Git hosts make it, so that one link serves the source and the manual."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _as_html(link: str) -> str:
    return re.sub(r"^([^:#]*)\.md(?=#|$)", r"\1.html", link)


def _tokens(name: str) -> list[Any]:
    return _markdown().parse((DOCS / name).read_text(encoding="utf-8"))


def _page(name: str) -> str:
    tokens, headings = _tokens(name), []
    for before, token in zip(tokens, tokens[1:]):
        if before.type == "heading_open":
            title = "".join(part.content for part in token.children or ())
            before.attrSet("id", anchor(title))
            headings.append((before.tag, title))
        for part in token.children or ():
            if part.type == "link_open":
                part.attrSet("href", _as_html(str(part.attrs["href"])))
    top = "../" * name.count("/")
    sections = [title for level, title in headings if level == "h2"]
    return _PAGE.format(
        name=_NAME,
        title=escape(headings[0][1]),
        top=top,
        links="\n".join(_navigation(name, top, sections)),
        body=_markdown().renderer.render(tokens, _markdown().options, {}),
    )


def _navigation(current: str, top: str, sections: list[str]) -> Iterator[str]:
    """The contents page's headings and the links that open its rows, with this page's sections."""
    tokens = _tokens(CONTENTS)
    for before, token in zip(tokens, tokens[1:]):
        parts = token.children or []
        if before.type == "heading_open" and before.tag == "h2":
            yield f"<p>{escape(token.content)}</p>"
        elif parts and parts[0].type == "link_open":
            target, title = str(parts[0].attrs["href"]), escape(parts[1].content)
            mark = ' aria-current="page"' if target == current else ""
            yield f'<a href="{top}{_as_html(target)}"{mark}>{title}</a>'
            for section in sections if mark else ():
                yield f'<a class="section" href="#{anchor(section)}">{escape(section)}</a>'


def build(folder: Path) -> Path:
    """Write the manual into `folder`, and return its contents page."""
    for name, content in files().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder / _as_html(CONTENTS)


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "manual"))
