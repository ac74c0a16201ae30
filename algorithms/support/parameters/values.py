"""Reading one run's parameters by name. It happens while the run prepares, on QGIS's thread."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ....engine.messages import SurveyError, tr
from ....engine.randomness import new_seed
from ..tables import cells, compat, provenance
from .destinations import Destination, read_destination
from .inputs import Input, VectorInput, note_raster, note_text_file, note_vector
from .snapshot import Snapshot

Value = TypeVar("Value")


def _is_given(value: Any) -> bool:
    (value,) = compat.without_nulls([value])
    return value is not None and not (isinstance(value, (str, list)) and not value)


class _Earlier(QgsProcessingAlgorithm):
    """Holds some parameters of an earlier run, which this run's algorithm may lack."""


class Values:
    """Turns what Processing was given into plain values, and keeps what it has read."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Mapping[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self._algorithm, self._parameters, self._context = algorithm, dict(parameters), context
        self.inputs: dict[str, Input] = {}
        self.destinations: list[Destination] = []
        self.used_seed: int | None = None
        self._recalled: dict[str, Any] = {}

    def given(self, name: str) -> bool:
        return _is_given(self._parameters.get(name))

    def _has_value(self, name: str) -> bool:
        return self.given(name) or _is_given(self._definition(name).defaultValue())

    def _definition(self, name: str) -> Any:
        return self._algorithm.parameterDefinition(name)

    def read(self, method: str, name: str) -> Any:
        """What Processing's `parameterAs<method>` gives, or else the default."""
        values = self._parameters if self.given(name) else {}
        return getattr(self._algorithm, f"parameterAs{method}")(values, name, self._context)

    def text(self, name: str) -> str:
        value = self._parameters.get(name)
        if isinstance(value, (list, tuple)):  # QGIS reads a script's list as empty text.
            return ",".join(map(str, value))
        return str(self.read("String", name)).strip()

    def integer(self, name: str) -> int | None:
        return int(self.read("Int", name)) if self._has_value(name) else None

    def number(self, name: str) -> float | None:
        return float(self.read("Double", name)) if self._has_value(name) else None

    def flag(self, name: str) -> bool:
        return bool(self.read("Boolean", name))

    def fields(self, name: str) -> tuple[str, ...]:
        default = self._definition(name).defaultValue()
        fields = self.read(compat.AS_FIELDS, name) or [default] * _is_given(default)
        return tuple(dict.fromkeys(fields))

    def choice(self, name: str, options: Callable[[], Mapping[Value, str]]) -> Value:
        return list(options())[self.read("Enum", name)]

    def choices(self, name: str, options: Callable[[], Mapping[Value, str]]) -> tuple[Value, ...]:
        """The ticked options in the list's order, whatever order they were ticked in."""
        ticked = self.read("Enums", name)
        return tuple(option for number, option in enumerate(options()) if number in ticked)

    def numbers(self, name: str) -> tuple[float, ...]:
        items = self.text(name).replace(";", ",").replace("\uff0c", ",").replace(",", " ").split()
        try:
            numbers = tuple(cells.to_number(item, {"."}) for item in items)
        except cells.NotANumber:
            numbers = ()
        if self._has_value(name) and (not numbers or any(number != number for number in numbers)):
            raise SurveyError(
                tr(
                    "'{label}' needs numbers with commas between them, not '{text}'.",
                    label=self._definition(name).description(),
                    text=self.text(name),
                )
            )
        return numbers

    def seed(self) -> int:
        seed = self.integer("SEED")
        self.used_seed = self._parameters["SEED"] = new_seed() if seed is None else seed
        return self.used_seed

    def _as_text(self, value: Any) -> Any:
        if isinstance(value, QgsProperty):
            return value.valueAsString(self._context.expressionContext())[0]
        return value

    def layer(self, name: str) -> Input:
        found = self.optional_layer(name)
        if found is None:
            label = self._definition(name).description()
            raise SurveyError(tr("Give a layer for '{label}'.", label=label))
        return found

    def optional_layer(self, name: str) -> Input | None:
        if self.given(name) and name not in self.inputs:
            self.inputs[name] = self._note(self._definition(name), self._parameters[name])
        return self.inputs.get(name)

    def _note(self, definition: Any, value: Any) -> Input:
        options = QgsProcessingFeatureSourceDefinition()
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            options, value = value, value.source
        name, value = definition.name(), self._as_text(value)
        kind = {"raster": "RasterLayer", "layer": "Layer"}.get(definition.type(), "VectorLayer")
        layer = getattr(self._algorithm, f"parameterAs{kind}")({name: value}, name, self._context)
        if layer is None and kind == "VectorLayer" and (text_file := note_text_file(value)):
            return text_file
        if not (isinstance(layer, (QgsRasterLayer, QgsVectorLayer)) and layer.isValid()):
            raise SurveyError(
                tr(
                    "The layer '{value}' for '{label}' cannot be opened.",
                    value=value if layer is None else layer.name(),
                    label=definition.description(),
                )
            )
        if isinstance(layer, QgsRasterLayer):
            return note_raster(layer)
        return note_vector(layer, Snapshot(layer, options, self._context))

    def destination(self, name: str) -> Destination:
        value = text = self._parameters[name] if self.given(name) else ""
        # Batch mode gives a skipped output as a definition with no text.
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            text = value.sink
        found = read_destination(self._definition(name), value, str(self._as_text(text)))
        self.destinations.append(found)
        return found

    def folder(self, name: str) -> Path:
        return Path(self.read("FileOutput", name)).absolute()

    def open_layers(self) -> Iterator[QgsVectorLayer]:
        """The vector layers of the project, and of the model that is running."""
        for store in filter(None, (self._context.project(), self._context.temporaryLayerStore())):
            layers = store.mapLayers().values()
            yield from (layer for layer in layers if isinstance(layer, QgsVectorLayer))

    def adopt(self, name: str, value: Any) -> Input | None:
        """Take a layer or a file for a parameter that was left empty, if it opens."""
        try:
            self.inputs[name] = self._note(self._definition(name), value)
        except SurveyError:
            return None
        return self.inputs[name]

    def recall(
        self, record: Mapping[str, Any], definitions: list[Any], read: Callable[[Values], Value]
    ) -> Value | None:
        """What `read` makes of some parameters of an earlier run, if their layers are at hand.

        A layer is looked for in the project and then as a local file, and nowhere else.
        """
        names, holder = [definition.name() for definition in definitions], _Earlier()
        for definition in definitions:
            holder.addParameter(definition, False)
        found = {name: value for name, value in record["parameters"].items() if name in names}
        for name in set(found) & set(record["layer_ids"]):
            layer_id, source = str(record["layer_ids"][name]), str(found[name])
            if QgsProcessingUtils.mapLayerFromString(layer_id, self._context, False):
                found[name] = layer_id
            elif not provenance.is_local_file(source):
                return None
        earlier = Values(holder, found, self._context)
        try:
            value = read(earlier)
        except SurveyError:
            return None
        self.inputs.update(earlier.inputs)
        self._recalled.update(earlier._plain())
        return value

    def history(self) -> list[str]:
        """The runs that made `INPUT`, and this one. Outputs carry it on."""
        main = self.inputs.get("INPUT")
        layer_ids = {name: layer.layer_id for name, layer in self.inputs.items()}
        plain = {**self._plain(), **self._recalled}
        frames = (place for place in self.destinations if place.name == "OUTPUT_FRAME")
        frame = next((place.source for place in frames), "")
        return [
            *(main.history if isinstance(main, VectorInput) else ()),
            provenance.entry(self._algorithm.name(), plain, layer_ids, frame),
        ]

    def _plain(self) -> dict[str, Any]:
        """The values of the input parameters, defaults included, as JSON can hold them."""
        readers: dict[str, Callable[[str], Any]] = {
            "number": self.number,
            "boolean": self.flag,
            "field": lambda name: ";".join(self.fields(name)),
            "enum": lambda name: self.read(
                "Enum" + "s" * self._definition(name).allowMultiple(), name
            ),
        }
        plain: dict[str, Any] = {}
        for definition in self._algorithm.parameterDefinitions():
            name = definition.name()
            if name in self.inputs:
                plain[name] = self.inputs[name].source
            elif not definition.isDestination() and self._has_value(name):
                value = readers.get(definition.type(), self.text)(name)
                plain[name] = (
                    int(value) if isinstance(value, float) and value.is_integer() else value
                )
        return plain
