"""The bulletin's tables as the sheets of a workbook."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ....engine.messages import closed_up, tr
from ...support.display.spreadsheet import Series, Sheet
from ...support.survey.labelling.pairs import pair_of
from ...support.survey.wording import describe_seed
from ...support.tables import provenance
from .figures import MARK, Figures, Line, direction
from .report import gain_titles, response_titles


def survey_sheets(figures: Figures, warnings: Sequence[str]) -> list[Sheet]:
    result, breakdown = figures.result, figures.result.breakdown
    sheets = [_estimates(figures, tr("Region"), [], figures.region)]
    if breakdown:
        rows, parents, outside = range(len(result.crops)), breakdown.parents, breakdown.outside
        lines = [line for row in rows for line in figures.lines(row, breakdown.counties, outside)]
        places = [Series(tr("County"), [line.place for line in lines])]
        if parents and breakdown.parent is not None:
            above = [parents.names[at] for at in breakdown.parent] + [""] * bool(outside)
            places.append(Series(tr("Larger unit"), above * len(rows)))
        sheets.append(_estimates(figures, tr("Counties"), places, lines))
        if parents:
            lines = [line for row in rows for line in figures.lines(row, parents, outside)]
            places = [Series(tr("Larger unit"), [line.place for line in lines])]
            sheets.append(_estimates(figures, tr("Larger units"), places, lines))
    return [*sheets, _quality(figures), _notes(figures, warnings)]


def _areas(figures: Figures, title: str, hectares: Iterable[float]) -> Series:
    values = [value / figures.unit.factor for value in hectares]
    return Series(figures.titled(title), values, figures.decimals)


def _per_cent(title: str, shares: Iterable[float]) -> Series:
    return Series(f"{title} (%)", [100 * share for share in shares], 1)


def _estimates(figures: Figures, name: str, places: list[Series], lines: Sequence[Line]) -> Sheet:
    estimates = [line.estimate for line in lines]
    columns = [
        *places,
        Series(tr("Crop"), [line.crop for line in lines]),
        _areas(figures, tr("Estimate"), (own.value for own in estimates)),
        _areas(figures, tr("Standard error"), (own.standard_error for own in estimates)),
        _per_cent(tr("CV"), (own.cv for own in estimates)),
        _areas(figures, tr("Lower"), (own.lower for own in estimates)),
        _areas(figures, tr("Upper"), (own.upper for own in estimates)),
    ]
    if changes := [line.change for line in lines if line.change]:
        columns += [
            _areas(figures, tr("Change"), (own.value for own in changes)),
            _areas(figures, tr("Change: standard error"), (x.standard_error for x in changes)),
            _areas(figures, tr("Change: lower"), (own.lower for own in changes)),
            _areas(figures, tr("Change: upper"), (own.upper for own in changes)),
            Series(tr("Direction"), list(map(direction, changes))),
        ]
    columns += [
        Series(tr("Units labelled"), [line.units for line in lines], 0),
        Series(tr("Reliable"), [tr("Yes") if x.reliable else tr("No") + MARK for x in lines]),
        Series(tr("Note"), [line.note for line in lines]),
    ]
    return Sheet(name, columns, [not line.reliable for line in lines])


def _quality(figures: Figures) -> Sheet:
    crops = figures.result.crops
    counts = zip(*(crop.response.counts for crop in crops))
    columns = [
        Series(tr("Crop"), figures.crops),
        *(Series(title, own, 0) for title, own in zip(response_titles(), counts)),
        _per_cent(tr("Response"), (crop.response.share for crop in crops)),
    ]
    pairs = [pair_of(crop.data.sample.table, crop.data.crop.label_field) for crop in crops]
    agreed = [pair.agreement if pair and pair.agreement.pairs else None for pair in pairs]
    if any(agreed):
        columns += [
            Series(tr("Labelled twice"), [own.pairs if own else 0 for own in agreed], 0),
            _per_cent(tr("Agreement"), (own.share if own else np.nan for own in agreed)),
            Series(tr("Kappa"), [own.kappa if own else np.nan for own in agreed], 2),
        ]
    if figures.result.frame:
        alone, aided = gain_titles()
        columns += [
            _areas(figures, alone, (crop.unaided_error for crop in crops)),
            _areas(figures, aided, (crop.estimate.standard_error for crop in crops)),
            _per_cent(tr("Error cut by"), (crop.error_cut for crop in crops)),
        ]
    if any(crop.help for crop in crops):
        errors = (crop.help.error_without if crop.help else np.nan for crop in crops)
        columns.append(_areas(figures, tr("Standard error without this season's map"), errors))
    return Sheet(tr("Quality"), columns)


def _notes(figures: Figures, warnings: Sequence[str]) -> Sheet:
    result = figures.result
    notes = [
        (tr("Title"), figures.title),
        *((line.crop, figures.sentence(line)) for line in figures.region),
        (tr("Unit of area"), figures.unit_name),
        (tr("Intervals"), figures.terms),
        (tr("Reliable"), figures.footnote),
        (tr("Method"), closed_up(" ".join(figures.method))),
        (tr("Sample"), result.sample.table.name),
        (tr("Last season"), result.comparison.name if result.comparison else ""),
        (tr("This season's map"), result.season_map),
        (tr("Seed"), describe_seed(result.sample.stated("seed"))),
        *((tr("Take note"), warning) for warning in warnings),
        (tr("Record"), f"Area Frame Sampling {provenance.plugin_version()}"),
    ]
    subjects, texts = zip(*(note for note in notes if note[1]))
    return Sheet(tr("Notes"), [Series(tr("Subject"), subjects), Series(tr("Note"), texts)])
