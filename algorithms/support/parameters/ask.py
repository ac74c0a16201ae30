"""Declaring parameters as the fields of a frozen settings class.

    @dataclass(frozen=True)
    class Settings:
        crop_map: RasterInput = ask.raster("MAP", Text("Map"), Text("A raster of classes."))
        size: int = ask.advanced.integer("SIZE", Text("PSUs"), Text("How many to draw."), 100)

Each takes a name, a label and a line of help. The fields' order is the dialog's.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from qgis import core

from ....engine.messages import Text
from ....engine.randomness import MAX_SEED
from ..tables import compat
from .destinations import Destination
from .first_choices import FirstChoice
from .inputs import RasterInput, VectorInput
from .values import Values

Value = TypeVar("Value")
Whole = TypeVar("Whole", int, None)
Real = TypeVar("Real", float, None)
Options = Callable[[], Mapping[Value, str]]
"""Gives an enum's options with their words. Scripts count on the order, so only append."""


@dataclasses.dataclass(frozen=True)
class Declared:
    """How one field of the settings shows in Processing, and how its value is read."""

    define: Callable[[], list[Any]]
    read: Callable[[Values], Any]


def declared(field: Any) -> Declared:
    """What a method of `Ask` has declared."""
    return field.metadata[Declared]


class Ask:
    """Each method gives a dataclass field, and is typed as the value that the field will hold."""

    def __init__(self, advanced: bool = False) -> None:
        self._advanced = advanced

    @property
    def advanced(self) -> Ask:
        """The same, for parameters under 'Advanced'."""
        return Ask(True)

    def custom(self, define: Callable[[], list[Any]], read: Callable[[Values], Value]) -> Value:
        def definitions() -> list[Any]:
            found = define()
            for definition in found if self._advanced else ():
                definition.setFlags(definition.flags() | compat.ADVANCED)
            return found

        field: Any = dataclasses.field(metadata={Declared: Declared(definitions, read)})
        return field

    def _one(
        self, kind: Any, name: str, label: Text, hint: Text, read: Callable[..., Any], *more: Any
    ) -> Any:
        def define() -> list[Any]:
            definition = kind(
                name, str(label), *(item() if callable(item) else item for item in more)
            )
            definition.setHelp(str(hint))
            return [definition]

        return self.custom(define, lambda values: read(values, name))

    def group(self, kind: type[Value], **changed: Any) -> Value:
        """The parameters of a settings class. `changed` declares some of its fields otherwise."""
        fields: Any = dataclasses.fields(kind)  # type: ignore[arg-type]
        fields = {**{field.name: field for field in fields}, **changed}
        parts = {name: declared(field) for name, field in fields.items() if field.metadata}
        return self.custom(
            lambda: [definition for part in parts.values() for definition in part.define()],
            lambda values: kind(**{name: part.read(values) for name, part in parts.items()}),
        )

    def adjusted(self, field: Value, adjust: Callable[[Any], None]) -> Value:
        """A declaration whose definitions get a last touch, such as another label."""

        def define() -> list[Any]:
            found = declared(field).define()
            for definition in found:
                adjust(definition)
            return found

        return self.custom(define, declared(field).read)

    def optional(self, field: Value) -> Value:
        """For a parameter that joins a released algorithm: older models are invalid without it."""
        return self.adjusted(field, lambda new: new.setFlags(new.flags() | compat.OPTIONAL))

    def shown(self, field: Value, **touches: Any) -> Value:
        """With touches to its widget, which `gui/dialogs/widgets.py` gives.

        They are `required`, a `FirstChoice`, and `classes_of` for the class picker.
        """
        touches["class"] = f"{__name__.partition('.algorithms.')[0]}.gui.dialogs.widgets.Touched"

        def touch(definition: Any) -> None:
            earlier = definition.metadata().get("widget_wrapper", {})
            definition.setMetadata({"widget_wrapper": {**earlier, **touches}})

        return self.adjusted(field, touch)

    def required(self, field: Value, needed: object = True) -> Value:
        """Not shown as "[optional]", though a script may leave it out or give something else."""
        return self.shown(field, required=True) if needed else field

    def fixed(self, value: Value) -> Value:
        """A group's field that this algorithm does not offer."""
        return self.custom(list, lambda _: value)

    def given(self, name: str) -> bool:
        """Whether the caller set a parameter, which is declared elsewhere and has a default."""
        return self.custom(list, lambda values: values.given(name))

    def raster(self, name: str, label: Text, hint: Text) -> RasterInput:
        return self._one(core.QgsProcessingParameterRasterLayer, name, label, hint, Values.layer)

    def optional_raster(self, name: str, label: Text, hint: Text) -> RasterInput | None:
        kind = partial(core.QgsProcessingParameterRasterLayer, optional=True)
        return self._one(kind, name, label, hint, Values.optional_layer)

    def optional_map(self, name: str, label: Text, hint: Text) -> RasterInput | VectorInput | None:
        """A raster or a layer of polygons."""
        kinds = [compat.RASTER, compat.POLYGONS]
        kind = partial(core.QgsProcessingParameterMapLayer, optional=True, types=kinds)
        return self._one(kind, name, label, hint, Values.optional_layer)

    def source(
        self, name: str, label: Text, hint: Text, *kinds: Any, first: FirstChoice
    ) -> VectorInput:
        """`first` tells a dialog which of the project's layers to start at."""
        kind = core.QgsProcessingParameterFeatureSource
        return self.shown(self._one(kind, name, label, hint, Values.layer, list(kinds)), **first)

    def optional_source(
        self, name: str, label: Text, hint: Text, *kinds: Any
    ) -> VectorInput | None:
        kind = partial(core.QgsProcessingParameterFeatureSource, optional=True)
        return self._one(kind, name, label, hint, Values.optional_layer, list(kinds))

    def field(
        self,
        name: str,
        label: Text,
        hint: Text,
        layer: str = "INPUT",
        default: str | None = None,
        optional: bool = True,
    ) -> str:
        """A field of any type, since in a CSV file numbers are text. Empty if none is chosen."""
        kind = partial(core.QgsProcessingParameterField, type=compat.ANY_FIELD, optional=optional)
        return self.required(
            self._one(kind, name, label, hint, Values.text, default, layer), default
        )

    def fields(
        self, name: str, label: Text, hint: Text, layer: str = "INPUT", default: str | None = None
    ) -> tuple[str, ...]:
        kind = partial(core.QgsProcessingParameterField, allowMultiple=True, optional=True)
        found = self._one(kind, name, label, hint, Values.fields, default, layer, compat.ANY_FIELD)
        return self.required(found, default)

    def text(self, name: str, label: Text, hint: Text, default: str | None = None) -> str:
        kind = partial(core.QgsProcessingParameterString, optional=True)
        return self._one(kind, name, label, hint, Values.text, default)

    def numbers(
        self, name: str, label: Text, hint: Text, default: str | None = None
    ) -> tuple[float, ...]:
        """A list typed as `1,2.5,3`."""
        kind = partial(core.QgsProcessingParameterString, optional=True)
        return self.required(self._one(kind, name, label, hint, Values.numbers, default), default)

    def integer(
        self,
        name: str,
        label: Text,
        hint: Text,
        default: Whole,
        minimum: int = 0,
        maximum: int = MAX_SEED,
    ) -> int | Whole:
        """A whole number, which is optional if it has no default."""
        more = compat.INTEGER, default, default is None, minimum, maximum
        return self._one(
            core.QgsProcessingParameterNumber, name, label, hint, Values.integer, *more
        )

    def number(
        self,
        name: str,
        label: Text,
        hint: Text,
        default: Real,
        minimum: float = 0,
        maximum: float = 1e15,
        decimals: int = 3,
    ) -> float | Real:
        """A number, which is optional if it has no default."""
        more = compat.DOUBLE, default, default is None, minimum, maximum
        return self.adjusted(
            self._one(core.QgsProcessingParameterNumber, name, label, hint, Values.number, *more),
            lambda definition: definition.setMetadata({"widget_wrapper": {"decimals": decimals}}),
        )

    def flag(self, name: str, label: Text, hint: Text, default: bool = False) -> bool:
        return self._one(
            core.QgsProcessingParameterBoolean, name, label, hint, Values.flag, default
        )

    def choice(self, name: str, label: Text, hint: Text, options: Options[Value]) -> Value:
        """An enum whose first option is its default."""
        kind = partial(core.QgsProcessingParameterEnum, defaultValue=0)
        read = partial(Values.choice, options=options)
        return self._one(kind, name, label, hint, read, lambda: list(options().values()))

    def improved_choice(
        self, name: str, label: Text, hint: Text, options: Options[Value], better: Value
    ) -> Value:
        """An optional enum: dialogs start at the `better` option, and scripts get the first."""
        kind = partial(core.QgsProcessingParameterEnum, defaultValue=0, optional=True)
        read = partial(Values.choice, options=options)
        return self.adjusted(
            self.required(
                self._one(kind, name, label, hint, read, lambda: list(options().values()))
            ),
            lambda definition: definition.setGuiDefaultValueOverride(list(options()).index(better)),
        )

    def choices(
        self, name: str, label: Text, hint: Text, options: Options[Value], ticked: int = 1
    ) -> tuple[Value, ...]:
        """An enum of which several can be ticked, by default the first few."""
        kind = partial(core.QgsProcessingParameterEnum, defaultValue=list(range(ticked)))
        read = partial(Values.choices, options=options)
        return self._one(kind, name, label, hint, read, lambda: list(options().values()), True)

    def seed(self) -> int:
        """The user's seed or a new one. It is logged, and recorded with the outputs."""
        hint = Text(
            "The same seed and inputs give the same result. If empty, one is picked and reported."
        )
        return self.custom(
            declared(self.integer("SEED", Text("Seed"), hint, None)).define, Values.seed
        )

    def sink(
        self,
        name: str,
        label: Text,
        hint: Text,
        kind: Any = compat.POLYGONS,
        optional: bool = True,
        by_default: bool = True,
    ) -> Destination:
        sink, more = core.QgsProcessingParameterFeatureSink, (kind, None, optional, by_default)
        return self._one(sink, name, label, hint, Values.destination, *more)

    def file_output(
        self, name: str, label: Text, hint: Text, files: Text, pattern: str, by_default: bool = True
    ) -> Destination:
        more = lambda: f"{files} ({pattern})", None, True, by_default
        kind = core.QgsProcessingParameterFileDestination
        return self._one(kind, name, label, hint, Values.destination, *more)

    def raster_output(self, name: str, label: Text, hint: Text) -> Destination:
        kind = core.QgsProcessingParameterRasterDestination
        return self._one(kind, name, label, hint, Values.destination)

    def folder(self, name: str, label: Text, hint: Text) -> Path:
        kind = core.QgsProcessingParameterFolderDestination
        return self._one(kind, name, label, hint, Values.folder)


ask = Ask()
