"""The order of the folders, which `make lint` enforces."""

import ast
from collections import Counter

import pytest
import translations
from checkout import ROOT

# Each may import only from those after it. Names in one string may not import each other.
ORDER = {
    "": ["__init__", "plugin", "gui", "algorithms", "engine"],
    "algorithms": ["provider", "start", "design", "frame sample label estimate network", "support"],
    "algorithms/support": [
        "running",
        "saving",
        "survey",
        "display",
        "parameters",
        "maps",
        "tables",
    ],
    "engine": [
        "__init__",
        "released",
        "synthetic",
        "counties mafs network planning",
        "kriging",
        "estimation",
        "labels",
        "sampling",
        "frame",
        "randomness curve",
        "messages",
    ],
}
MODULES = [path.relative_to(ROOT).with_suffix("") for path in translations.shipped_code()]


def nodes(module):
    return ast.walk(ast.parse((ROOT / module).with_suffix(".py").read_text(encoding="utf-8")))


def imports(module):
    for node in nodes(module):
        if isinstance(node, ast.ImportFrom) and node.level:
            package = (*module.parts[: -node.level], *filter(None, (node.module or "").split(".")))
            yield from ((*package, alias.name) for alias in node.names)


@pytest.mark.parametrize("folder", ORDER)
def test_imports_run_downwards(folder):
    top = tuple(filter(None, folder.split("/")))
    depth = len(top)
    rank = {name: place for place, names in enumerate(ORDER[folder]) for name in names.split()}
    upward = [
        f"{module} imports {'.'.join(target)}"
        for module in MODULES
        for target in imports(module)
        if module.parts[:depth] == top == target[:depth]
        and module.parts[depth] != target[depth]
        and rank[module.parts[depth]] >= rank[target[depth]]
    ]
    assert upward == []


def test_only_the_edge_asks_processing_for_a_parameter():
    edge = ("algorithms/support/parameters", "algorithms/support/running", "gui/dialogs")
    asking = {
        str(module)
        for module in MODULES
        for node in nodes(module)
        if isinstance(node, ast.Attribute)
        and node.attr.startswith(("parameterAs", "parameterDefinition"))
        and not module.as_posix().startswith(edge)
    }
    assert asking == set()


def test_every_folder_is_small_described_and_installed():
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    sizes = Counter(module.parent for module in MODULES if module.name != "__init__")
    for folder, size in sizes.items():
        assert size <= 16, folder
        assert ast.get_docstring(next(nodes(folder / "__init__"))), folder
        assert f'"{".".join(["areaframe", *folder.parts])}"' in project, folder
