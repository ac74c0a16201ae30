"""The record of runs that outputs carry in their layer metadata, one line of JSON for each."""

from __future__ import annotations

import configparser
import json
import os
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
_PREFIX = "areaframe "


@cache
def plugin_version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def entry(
    algorithm: str, parameters: Mapping[str, Any], layer_ids: Mapping[str, str], frame: str = ""
) -> str:
    """`frame` is the file in which the run saved a frame beside its sample."""
    record = {
        "algorithm": algorithm,
        "version": plugin_version(),
        "parameters": parameters,
        "layer_ids": layer_ids,
        **({"frame": frame} if frame else {}),
    }
    return _PREFIX + json.dumps(record, ensure_ascii=False)


def records(history: Sequence[str]) -> list[dict[str, Any]]:
    """The plugin's own entries in a layer's history, oldest first."""
    return [record for record in map(_record, history) if record]


def _record(line: str) -> dict[str, Any] | None:
    try:
        record = json.loads(line[len(_PREFIX) :]) if line.startswith(_PREFIX) else None
    except ValueError:
        return None
    complete = isinstance(record, dict) and all(
        isinstance(record.get(key), kind)
        for key, kind in (("algorithm", str), ("parameters", dict), ("layer_ids", dict))
    )
    return record if complete else None


def is_local_file(source: str) -> bool:
    """Whether a recorded source is a file here. A layer's metadata must not reach a network."""
    path = source.split("|")[0]
    return not path.startswith(("\\\\", "//", "/vsi")) and os.path.isfile(path)
