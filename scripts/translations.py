"""Brings each `.ts` file in i18n/ into line with the `tr()` calls in the code."""

from __future__ import annotations

import ast
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path
from xml.etree import ElementTree

from checkout import ROOT

CONTEXT = "areaframe"
MARKS = ("tr", "Text")


def catalogues() -> list[Path]:
    return sorted((ROOT / "i18n").glob(f"{CONTEXT}_*.ts"))


def shipped_code() -> list[Path]:
    folders = [
        path for name in ("gui", "algorithms", "engine") for path in (ROOT / name).rglob("*.py")
    ]
    return sorted([*ROOT.glob("*.py"), *folders])


def templates(files: Iterable[Path]) -> list[str]:
    """The first argument of every `tr()` and `Text()`, sorted, each once."""
    found = set()
    for path in files:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not isinstance(node, ast.Call) or ast.unparse(node.func).split(".")[-1] not in MARKS:
                continue
            first = node.args[0] if node.args else None
            if not (isinstance(first, ast.Constant) and isinstance(first.value, str)):
                raise ValueError(f"{path}:{node.lineno}: tr() needs a literal first argument")
            found.add(first.value)
    return sorted(found)


def read(catalogue: Path) -> dict[str, str]:
    """Each template's translation, which is empty if there is none."""
    return {
        message.findtext("source", ""): message.findtext("translation", "")
        for message in _parse(catalogue).iter("message")
    }


def unfinished(catalogue: Path) -> list[str]:
    """The templates with no translation, or with one that Qt Linguist marks as a draft."""
    return [
        message.findtext("source", "")
        for message in _parse(catalogue).iter("message")
        if not message.findtext("translation") or message.find("translation[@type]") is not None
    ]


def write(catalogue: Path, translations: Mapping[str, str], drafts: Iterable[str] = ()) -> None:
    drafts = set(drafts)
    root = ElementTree.Element("TS", version="2.1", language=catalogue.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for template, text in sorted(translations.items()):
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = template
        state = {} if text and template not in drafts else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = text
    ElementTree.indent(context, "    ")
    root.text = context.tail = "\n"
    body = ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>'
    catalogue.write_bytes(f"{head}\n{body}\n".encode())


def update(catalogue: Path, wanted: Iterable[str]) -> None:
    """Add new templates and drop obsolete ones. An empty file starts a new language."""
    started = catalogue.stat().st_size > 0
    known, drafts = (read(catalogue), unfinished(catalogue)) if started else ({}, [])
    write(catalogue, {template: known.get(template, "") for template in wanted}, drafts)


def release(catalogue: Path) -> Path:
    """Compile a `.ts` file to the `.qm` beside it, which is what the plugin loads."""
    # Debian's /usr/bin/lrelease is a launcher that exists even when the tool does not.
    names = ("/usr/lib/qt5/bin/lrelease", "/usr/lib/qt6/bin/lrelease", "lrelease", "lrelease-qt5")
    lrelease = next(filter(None, map(shutil.which, names)), None)
    if lrelease is None:
        raise FileNotFoundError("Qt's lrelease is missing. `make setup` installs it.")
    compiled = catalogue.with_suffix(".qm")
    subprocess.run([lrelease, "-silent", "-nounfinished", catalogue, "-qm", compiled], check=True)
    return compiled


def _parse(catalogue: Path) -> ElementTree.Element:
    return ElementTree.parse(catalogue).getroot()  # noqa: S314 (the repository's own file)


if __name__ == "__main__":
    in_code = templates(shipped_code())
    for path in catalogues():
        update(path, in_code)
        release(path)
        print(f"{path.name}: {len(unfinished(path))} of {len(in_code)} strings to translate")
