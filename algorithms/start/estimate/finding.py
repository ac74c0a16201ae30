"""Finding a sample's frame from the record in its metadata. It runs on QGIS's main thread."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any

from ....engine.messages import Text
from ...support.parameters.ask import ask, declared
from ...support.parameters.inputs import VectorInput
from ...support.parameters.values import Values
from ...support.tables import compat, provenance


@dataclass(frozen=True)
class FrameChoice:
    layer: VectorInput | None
    found: bool
    """Whether it comes from the sample's record, and so may turn out to be the wrong one."""


def frame_choice(name: str = "FRAME", of: str = "INPUT") -> FrameChoice:
    hint = Text(
        "The frame that the sample was drawn from. If empty, it is looked for in the project and "
        "where it was saved."
    )
    own = declared(ask.optional_source(name, Text("Frame"), hint, compat.TABLE))

    def read(values: Values) -> FrameChoice:
        given, sample = own.read(values), values.optional_layer(of)
        if given or not isinstance(sample, VectorInput):
            return FrameChoice(given, False)
        opened = (values.adopt(name, place) for place in _places(values, sample))
        return FrameChoice(next((x for x in opened if isinstance(x, VectorInput)), None), True)

    return ask.custom(own.define, read)


def _places(values: Values, sample: VectorInput) -> Iterator[Any]:
    """Layers of the project, then local files, and nothing else."""
    runs = provenance.records(sample.history)
    draws = [at for at, run in enumerate(runs) if run["algorithm"] in ("plansurvey", "drawsample")]
    if not draws:
        return
    draw = runs[draws[-1]]
    planned = draw["algorithm"] == "plansurvey"
    made_by = runs[: draws[-1] + planned]
    for layer in values.open_layers():
        names = [name.lower() for name in layer.fields().names()]
        alike = made_by and provenance.records(layer.metadata().history()) == made_by
        itself = not planned and layer.id() == draw["layer_ids"].get("INPUT")
        if (itself or (alike and _is_frame(names))) and not layer.subsetString():
            yield layer
    source = str(draw.get("frame", "") if planned else draw["parameters"].get("INPUT", ""))
    path, bar, table = source.partition("|")
    # A survey's folder may have been moved, or sent to another machine.
    moved = [sample.path.parent / PureWindowsPath(path).name] if sample.path and path else []
    yield from filter(provenance.is_local_file, (f"{at}{bar}{table}" for at in (*moved, path)))


def _is_frame(columns: Sequence[str]) -> bool:
    """The run that makes a frame also makes layers of drawn PSUs and of SSUs."""
    return "psu_id" in columns and not {"unit_id", "psu_prob"}.intersection(columns)
