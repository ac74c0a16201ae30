"""Reading a table of labels for a sample whose crops have names."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ....engine.frame.classes import split_list
from ....engine.frame.crop_list import NamedCrop, quoted
from ....engine.messages import SurveyError, Warn, listing, tr
from ...support.survey.crops import Crop, crops_of, find_crop
from ...support.survey.label_columns import RESERVED_COLUMNS, form_labels, split_unit
from ...support.tables import cells
from ...support.tables.table import Table
from ..targets import crops_by_column, require_own_column
from .ceo_columns import is_ceo, plot_questions
from .options import Options
from .readings import Readings

Reader = Callable[[Table, Options, Warn], Readings]


def crop_in(field: str, table: Table, sample: Table) -> Crop | None:
    """The sample's crop that a column such as `Maize`, `Maize (mu)` or `obs2_mu` is for."""
    if cells.header_key(field) in RESERVED_COLUMNS:
        return None
    crops, stem = crops_of(sample), split_unit(field)[0]
    # A table that names its own crops may have them in another order than the sample.
    for own in crops_of(table):
        if own.name and crops[0].name and own.label_field == f"{stem}_ha":
            return find_crop(crops, own.name)
    names = field, stem, f"{stem}_ha", stem.rpartition(":")[2]
    return next(filter(None, (find_crop(crops, name) for name in names)), None)


def read_by_crop(
    read: Reader, table: Table, sample: Table, options: Options, warn: Warn
) -> tuple[Table, Readings, Options]:
    """The sample with any new crop named, the readings, and options that say where they go."""
    several = len(crops_of(sample)) > 1
    if options.crops[0].name or (several and options.classes):
        return _from_classes(read, table, sample, options, warn)
    if crops_of(sample)[0].name and not (options.fields or options.reads_answers("")):
        options = replace(options, fields=_crops_fields(table, sample))
    readings = read(table, options, warn)
    if not crops_of(sample)[0].name or not all(labels.unit for labels in readings.labels):
        return sample, readings, options
    found = [crop_in(labels.field, table, sample) for labels in readings.labels]
    if options.targets:
        for field, crop in zip(split_list(options.targets), found):
            require_own_column(sample, field, crop.name if crop else "")
    elif all(found) and len(set(found)) == len(found):
        options = replace(options, targets=",".join(crop.label_field for crop in found if crop))
        if left := [crop.name for crop in crops_of(sample) if crop not in found]:
            warn(tr("'{name}' has no labels for {crops}.", name=table.name, crops=listing(left)))
    elif several:
        raise SurveyError(
            tr(
                "The columns {fields} of '{name}' are not one for each of the sample's crops: "
                "{crops}. Name them after their crops, choose among them under 'Label fields', or "
                "say where they go under 'Columns for the labels'.",
                fields=listing((f"'{labels.field}'" for labels in readings.labels), 50),
                name=table.name,
                crops=listing((f"{own.name} ({own.label_field})" for own in crops_of(sample)), 50),
            )
        )
    return sample, readings, options


def _crops_fields(table: Table, sample: Table) -> tuple[str, ...]:
    """The filled columns or questions that are for the sample's crops. A form tells its own."""
    names = list(plot_questions(table)) if is_ceo(table) else []
    if not (is_ceo(table) or form_labels(table)):
        names = [column.name for column in table.columns]
    own = (name for name in names if crop_in(name, table, sample))
    return tuple(name for name in own if is_ceo(table) or any(table.texts(name)))


def _from_classes(
    read: Reader, table: Table, sample: Table, options: Options, warn: Warn
) -> tuple[Table, Readings, Options]:
    """One column of classes gives the labels of every crop."""
    sample, columns = crops_by_column(sample, options.crops, options.targets, warn)
    crops = list(columns.values())
    # Read for all the crops at once, it warns only of classes that are none of them.
    together = NamedCrop("", ",".join(crop.classes for crop in crops))
    readings = read(table, replace(options, crops=(together,)), warn)
    if len(readings.labels) > 1:
        raise SurveyError(
            tr(
                "'Crops' is for one column of classes, and '{name}' has {fields}. Choose that "
                "column under 'Label fields'. If they hold areas, clear 'Crops'.",
                name=table.name,
                fields=listing(labels.field for labels in readings.labels),
            )
        )
    each = [read(table, replace(options, crops=(crop,)), lambda _: None) for crop in crops]
    readings = replace(readings, labels=[own.labels[0] for own in each])
    return sample, readings, replace(options, targets=",".join(map(quoted, columns)))
