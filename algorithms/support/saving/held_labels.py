"""Which labels an old table would lose, if a new one took its place."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from ..survey.label_columns import DESIGN_COLUMNS, NOTE_COLUMNS, form_labels, label_fields
from ..tables import cells
from ..tables.table import Table

MEASURED = "measured"
_IDS = ("unit_id", "station_id")
_RESULTS = """
    allocation area_pct band band_name best bias_err bias_pct boundaries cell change check_mse
    chg_lower chg_se chg_upper chk_ratio chosen class conf_pct corr cost cover_err cover_pct crop
    crop_ha cv_err cv_error cv_pct cv_pred cv_z deff deff_err detail df dist_m efficiency empty_ha
    error error_pct estimate estimator exp_ha exp_psus f_value fid field fitted frac_pct full_label
    gap_ha gap_pct grid gross_ha intercept is_station knee_frac knee_ssus krig_var lat layout line
    lon lower map_pct mapped_ha max_error mean mean_error merge_to method missed model moran_i mse
    mse_max mse_min n n_mapped n_missing n_pairs n_simple net_ha net_lower net_se net_upper network
    noise_var note nugget obs_state old_value outside_ha p_value pairs parcels parent part_sill
    pixels plotid predicted prior problem prod_se producers range_m rare ratio raw raw_se re_err
    re_pct reliable replicates rmse_err rmse_pct sample_ha sampleid sd se se_err se_samp semivar
    share share_low share_samp share_se share_up size_m slope ssu_sd ssu_side station_id stations
    step strata target_pct thin thin_se unit_cost upper users users_se var_psu var_ssu weighting
    z_score zone map_strat plan_order plan_prob
"""
_FROM_DRIVERS = ("gml_id", "ogc_fid", "tessellate", "extrude", "visibility")
_COMPUTED = {*DESIGN_COLUMNS, *_RESULTS.split(), *_FROM_DRIVERS}
"""Columns that a run works out. Any other may hold labels, whatever its name."""


class Revision(Enum):
    """Whether a run may change labels that its output file holds."""

    NEVER = "never"
    OWN = "own"
    """Those that the same algorithm worked out before, unless gaps would take their place."""
    ASKED = "asked"
    """Any, since the user said so, as long as each unit keeps one."""


@dataclass(frozen=True)
class Labelling:
    """The columns that a run fills with labels."""

    columns: Sequence[str] = ()
    revision: Revision = Revision.NEVER


def is_computed(name: str) -> bool:
    key = cells.header_key(name)
    return key in _COMPUTED or bool(re.fullmatch(r"crop\d+_ha|cv\d+_pct|limit\d*", key))


def label_columns(old: Table, new: Table, labelling: Labelling, rerun: bool) -> list[str]:
    """The columns of `old` that may hold labels, notes or measurements."""
    is_sample = any(map(old.has, _IDS))
    known = [*labelling.columns, *label_fields(old), MEASURED]
    if form_labels(old) or old.has("unit_id"):
        known += ["visit", *NOTE_COLUMNS]
    if not labelling.columns and (rerun or not is_sample):
        # Such as the classes in an error matrix.
        known = [name for name in known if not _entries(new, name)]
    # In some versions of GDAL, KML's driver numbers the placemarks in a column of its own.
    numbering = "id" if old.has("tessellate") else None
    others = [
        name
        for name in (column.name for column in old.columns)
        if name != numbering and not is_computed(name) and not _entries(new, name)
    ]
    design = set(DESIGN_COLUMNS)
    return [
        name
        for name in dict.fromkeys([*known, *others])
        if cells.header_key(name) not in design and _entries(old, name)
    ]


def loses(old: Table, new: Table, name: str, any_value: bool = False) -> bool:
    """Whether a column of `old` has an entry that the same unit lacks in `new`."""
    key = next((key for key in _IDS if old.has(key) and new.has(key)), None)
    after = _entries(new, name, key)
    return any(
        unit not in after or not (any_value or _same(text, after[unit]))
        for unit, text in _entries(old, name, key).items()
    )


def has_fewer(old: Table, new: Table, name: str) -> bool:
    """Whether labels would give way to gaps. A smaller sample that is all labelled has none."""
    labelled = len(_entries(new, name))
    return labelled < len(_entries(old, name)) and (not labelled or not all(new.texts(name)))


def _entries(table: Table, name: str, key: str | None = None) -> dict[object, str]:
    """A column's filled cells, by id or by row. Units with no ground are born labelled."""
    if not table.has(name):
        # A shapefile keeps ten characters of a name.
        name = next((column.name for column in table.columns if column.name[:10] == name), name)
    texts = table.texts(name)
    if not any(texts):
        return {}
    units = list(map(cells.word, table.texts(key))) if key else range(len(table))
    born = (_same(area, "0") for area in table.texts("area_ha"))
    return {
        unit: text
        for unit, text, free in zip(units, texts, born)
        if text and not (free and (text == "done" or _same(text, "0")))
    }


def _same(first: str, second: str) -> bool:
    try:
        return math.isclose(float(first), float(second), rel_tol=1e-6, abs_tol=1e-6)
    except ValueError:
        return first.lstrip("'").split() == second.lstrip("'").split()
