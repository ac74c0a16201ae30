"""One run of an algorithm: its parameters in plain values, its log and its progress."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProperty,
)

from ....engine.messages import Cancelled, Progress, SurveyError, stage, tr
from ....engine.randomness import new_seed
from ..maps.geometry import reproject
from ..maps.rasters.band import Raster, RasterSource
from ..maps.workers import Workers
from ..parameters.inputs import LayerNote, note_layer, note_text_file, read_table
from ..parameters.snapshot import Snapshot
from ..tables import cells, compat, provenance
from ..tables.table import Table

Option = TypeVar("Option")
OpenRaster = TypeVar("OpenRaster", bound=Raster)


def is_given(value: Any) -> bool:
    (value,) = compat.without_nulls([value])
    return value is not None and not (isinstance(value, (str, list)) and not value)


def note_layers(
    algorithm: QgsProcessingAlgorithm, parameters: Mapping[str, Any], context: QgsProcessingContext
) -> dict[str, LayerNote]:
    """Notes on the layers among the parameters. Call it on the thread that owns them."""
    notes = {}
    for definition in algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        value = parameters.get(name)
        if kind not in ("raster", "source") or not is_given(value):
            continue
        options = QgsProcessingFeatureSourceDefinition()
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            options, value = value, value.source
        if isinstance(value, QgsProperty):
            value = value.valueAsString(context.expressionContext())[0]
        read = (
            algorithm.parameterAsRasterLayer
            if kind == "raster"
            else algorithm.parameterAsVectorLayer
        )
        layer = read({name: value}, name, context)
        if layer is None and kind == "source" and (text_file := note_text_file(value)):
            notes[name] = text_file
            continue
        if layer is None or not layer.isValid():
            raise SurveyError(
                tr(
                    "The layer '{value}' for '{label}' cannot be opened.",
                    value=value if layer is None else layer.name(),
                    label=definition.description(),
                )
            )
        snapshot = Snapshot(layer, options, context) if kind == "source" else None
        notes[name] = note_layer(layer, snapshot)
    return notes


@dataclass(frozen=True)
class Recalled:
    """Parameters of an earlier run, with notes on the layers among them."""

    parameters: dict[str, Any]
    layers: dict[str, LayerNote]


def recall(
    algorithm: QgsProcessingAlgorithm,
    record: Mapping[str, Any],
    names: Sequence[str],
    context: QgsProcessingContext,
) -> Recalled | None:
    """Some parameters of a record, if its layers are at hand. Call it on the project's thread.

    A layer is looked for in the project and then as a local file, and nowhere else.
    """
    found = {name: value for name, value in record["parameters"].items() if name in names}
    for name in set(found) & set(record["layer_ids"]):
        layer_id, source = str(record["layer_ids"][name]), str(found[name])
        if QgsProcessingUtils.mapLayerFromString(layer_id, context, False):
            found[name] = layer_id
        elif not provenance.is_local_file(source):
            return None
    try:
        layers = note_layers(algorithm, found, context)
    except SurveyError:
        return None
    return Recalled({name: found.get(name) for name in names}, layers)


class Run:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Mapping[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        layers: dict[str, LayerNote],
        recalled: Recalled | None = None,
    ) -> None:
        self._recalled = recalled
        self.algorithm, self.context, self.feedback = algorithm, context, feedback
        self.parameters, self.layers = dict(parameters), dict(layers)
        self.warnings: list[str] = []
        """Everything that the user was warned of, for the report."""
        self._history: tuple[str, ...] = ()
        self._rasters: list[Raster] = []

    def given(self, name: str) -> bool:
        return is_given(self.parameters.get(name))

    def _read(self, method: str, name: str) -> Any:
        values = self.parameters if self.given(name) else {}
        return getattr(self.algorithm, f"parameterAs{method}")(values, name, self.context)

    def text(self, name: str) -> str:
        value = self.parameters.get(name)
        if isinstance(value, (list, tuple)):  # QGIS reads a script's list as empty text.
            return ",".join(map(str, value))
        return str(self._read("String", name)).strip()

    def integer(self, name: str) -> int:
        return int(self._read("Int", name))

    def number(self, name: str) -> float:
        return float(self._read("Double", name))

    def flag(self, name: str) -> bool:
        return bool(self._read("Boolean", name))

    def fields(self, name: str) -> list[str]:
        values = self.parameters if self.given(name) else {}
        fields = compat.parameter_fields(self.algorithm, values, name, self.context)
        default = self.algorithm.parameterDefinition(name).defaultValue()
        return list(dict.fromkeys(fields or [default] * is_given(default)))

    def choice(self, name: str, options: Mapping[Option, str]) -> Option:
        return list(options)[self._read("Enum", name)]

    def numbers(self, name: str) -> list[float]:
        """A list typed as `1,2.5,3`."""
        items = self.text(name).replace(";", ",").replace("\uff0c", ",").replace(",", " ").split()
        try:
            numbers = [cells.to_number(item, {"."}) for item in items]
        except cells.NotANumber:
            numbers = []
        if not numbers or any(number != number for number in numbers):
            raise SurveyError(
                tr(
                    "'{label}' needs numbers with commas between them, not '{text}'.",
                    label=self.label(name),
                    text=self.text(name),
                )
            )
        return numbers

    def label(self, name: str) -> str:
        return str(self.algorithm.parameterDefinition(name).description())

    def label_of(self, name: str) -> str:
        """The words of an enum's chosen option."""
        return str(self.algorithm.parameterDefinition(name).options()[self._read("Enum", name)])

    def seed(self) -> int:
        """The user's seed or a new one. It is logged, and recorded with the outputs."""
        seed = self.integer("SEED") if self.given("SEED") else new_seed()
        self.parameters["SEED"] = seed
        self.log(tr("Seed: {seed}", seed=seed))
        return seed

    def own(self, raster: OpenRaster) -> OpenRaster:
        """Have a raster closed when the run ends.

        Left to the garbage collector, it would keep its file locked on Windows, and could be
        closed after GDAL has shut down, which crashes.
        """
        self._rasters.append(raster)
        return raster

    def close(self) -> None:
        for raster in self._rasters:
            raster.close()
        for note in [
            *self.layers.values(),
            *(self._recalled.layers.values() if self._recalled else ()),
        ]:
            if note.snapshot:
                note.snapshot.close()

    def workers(self) -> Workers:
        """Where long work runs. An algorithm without the parameters uses every core."""
        if self.algorithm.parameterDefinition("THREADS") is None:
            return Workers(0)
        return Workers(self.integer("THREADS"), self.text("SCHEDULER"))

    def raster(self, name: str) -> tuple[RasterSource, QgsCoordinateReferenceSystem]:
        note = self.layers[name]
        if note.raster is None:
            raise SurveyError(tr("The layer '{name}' is not a raster.", name=note.name))
        return note.raster, note.crs

    def table(self, name: str, check_validity: bool = True) -> Table:
        """A vector parameter's features. The outputs carry on the history of `INPUT`."""
        if name not in self.layers:
            raise SurveyError(tr("Give a layer for '{label}'.", label=self.label(name)))
        table = read_table(self.layers[name], check_validity, self.check, self.warn)
        if name == "INPUT":
            self._history = table.history
        return table

    @property
    def transforms(self) -> QgsCoordinateTransformContext:
        return self.context.transformContext()

    def geometries_in(
        self, table: Table, crs: QgsCoordinateReferenceSystem
    ) -> Sequence[QgsGeometry]:
        if table.geometries is None:
            raise SurveyError(tr("The layer '{name}' has no geometries.", name=table.name))
        return reproject(table.geometries, table.name, table.crs, crs, self.transforms)

    def adopt(self) -> bool:
        """Take on the parameters that were recalled from an earlier run, if there are any."""
        if self._recalled:
            self.layers.update(self._recalled.layers)
            self.parameters.update(self._recalled.parameters)
        return self._recalled is not None

    def settings(self) -> dict[str, Any]:
        """The values of the input parameters, defaults included, as JSON can hold them."""
        readers = {
            "number": self.number,
            "boolean": self.flag,
            "enum": lambda name: self._read("Enum", name),
        }
        settings: dict[str, Any] = {}
        for definition in self.algorithm.parameterDefinitions():
            name = definition.name()
            if name in self.layers:
                settings[name] = self.layers[name].source
            elif not definition.isDestination() and (
                self.given(name) or is_given(definition.defaultValue())
            ):
                if definition.type() == "field":
                    value: Any = ";".join(self.fields(name))
                elif definition.type() == "enum" and definition.allowMultiple():
                    value = self._read("Enums", name)
                else:
                    value = readers.get(definition.type(), self.text)(name)
                settings[name] = (
                    int(value) if isinstance(value, float) and value.is_integer() else value
                )
        return settings

    def history(self) -> list[str]:
        layer_ids = {name: note.layer_id for name, note in self.layers.items()}
        return [*self._history, provenance.entry(self.algorithm.name(), self.settings(), layer_ids)]

    def log(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self.feedback.pushWarning(message)

    def check(self, done: float = 0) -> None:
        """A progress callback that only looks for a cancel."""
        if self.feedback.isCanceled():
            raise Cancelled

    def progress(self, start: float, end: float) -> Progress:
        """The callback for a step that takes the run from `start` to `end`, on 0 to 1."""

        def report(done: float) -> None:
            self.feedback.setProgress(100 * done)
            self.check()

        return stage(report, start, end)
