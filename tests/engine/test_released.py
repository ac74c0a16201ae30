import importlib
import json
from pathlib import Path
from types import ModuleType

import pytest

from areaframe import engine

RELEASED = json.loads(Path(__file__).with_name("released_names.json").read_text())


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_module_imports_with_all_its_names(path):
    module = importlib.import_module(f"areaframe.engine.{path}")
    assert getattr(engine, path) is module
    for name in RELEASED[path]:
        assert not isinstance(getattr(module, name), ModuleType), name
        assert getattr(engine, name, getattr(module, name)) is getattr(module, name), name
