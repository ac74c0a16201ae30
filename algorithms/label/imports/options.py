"""What the user says about a table of labels: how to read it, and how to join it."""

from __future__ import annotations

from dataclasses import dataclass

from ....engine.frame.crop_list import NamedCrop
from ....engine.labels.consensus import Repeats
from ....engine.labels.joining import Existing
from ....engine.labels.values import Unit
from ....engine.messages import Text, tr
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.survey.crops import crops_or_classes
from ...support.tables import cells

_UNIT_HINT = Text(
    "Shares and per cent are of each unit's own area. With hectares chosen, a name "
    "such as obs_mu or wheat_pct gives the unit instead."
)


def repeat_rules() -> dict[Repeats, str]:
    return {
        Repeats.INTERPRETERS: tr("Mean or majority of different observers, else stop"),
        Repeats.LATEST: tr("Take the latest"),
        Repeats.UNLABELLED: tr("Leave the unit unlabelled"),
        Repeats.POOL: tr("Mean or majority of all rows"),
    }


def _existing_rules() -> dict[Existing, str]:
    return {
        Existing.STOP: tr("Stop"),
        Existing.KEEP: tr("Keep the old label"),
        Existing.REPLACE: tr("Take the new label"),
        Existing.SECOND: tr("Keep both, and compare the two interpreters"),
    }


@dataclass(frozen=True)
class Options:
    fields: tuple[str, ...] = ask.fields(
        "FIELD",
        Text("Label fields"),
        Text(
            "One for each crop. If empty, the columns that the export made or that have the "
            "crops' names, or the table's only other column or question."
        ),
        "LABELS",
    )
    unit: Unit = ask.adjusted(
        common.label_unit(advanced=False), lambda definition: definition.setHelp(str(_UNIT_HINT))
    )
    crops: tuple[NamedCrop, ...] = crops_or_classes(
        Text(
            "Only if the labels are classes or answers: those that count as each crop, such as "
            "Wheat=1; Maize=2,3. For one crop, its classes alone will do."
        ),
        Text("The classes or answers of one crop. Leave this empty if 'Crops' is filled in."),
    )
    repeats: Repeats = ask.advanced.choice(
        "REPEATS",
        Text("Labels that differ"),
        Text("For a unit with several rows in the table. All such units are listed."),
        repeat_rules,
    )
    existing: Existing = ask.advanced.choice(
        "EXISTING_LABELS",
        Text("Units that already have another label"),
        Text("An empty cell in the table never removes a label."),
        _existing_rules,
    )
    class_names: str = ask.advanced.text(
        "CLASS_NAMES",
        Text("Class names"),
        Text(
            "To import a class instead of an area: all the classes, such as 1=Wheat, "
            "2=Maize, 3=Other. Names become codes, and any other value is refused."
        ),
    )
    unseen_classes: str = ask.advanced.text(
        "UNSEEN_CLASSES",
        Text("Classes that mean 'not seen'"),
        Text(
            "Answers such as Cloud. The rest of a plot stands for all of it, if it is at least "
            "half."
        ),
    )
    targets: str = ask.advanced.text(
        "LABEL_FIELD",
        Text("Columns for the labels"),
        Text(
            "The sample's column for each label field, with commas between. If empty, "
            "obs_ha, or ref_class for a class; several fields keep their names."
        ),
    )
    id_field: str = ask.advanced.field(
        "ID_FIELD",
        Text("Id field"),
        Text("The table's unit ids. If empty, unit_id or plotid."),
        "LABELS",
    )
    observer_field: str = ask.advanced.field(
        "OBSERVER_FIELD",
        Text("Observer field"),
        Text("If empty, observer, interpreter, email or user."),
        "LABELS",
    )

    @property
    def classes(self) -> str:
        """The first crop's."""
        return self.crops[0].classes

    def reads_answers(self, field: str) -> bool:
        """Whether a column holds classes, and not areas. They stay so unless a crop's are named."""
        endings = (cells.header_key(name).rpartition("_")[2] for name in (field, self.targets))
        return bool(self.classes or self.class_names or "class" in endings)
