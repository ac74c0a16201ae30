"""How a dialog knows the layer to start at: by the columns that it has, and with "!" lacks."""

from __future__ import annotations

from typing import Any

FirstChoice = dict[str, Any]

SAMPLE: FirstChoice = {"columns": ["unit_id", "weight", "!parent_id"]}
LABELLED: FirstChoice = {**SAMPLE, "labelled": True}
PIECES: FirstChoice = {"columns": ["psu_prob", "strat_ha", "!ssu_id"], "labelled": True}
POINTS: FirstChoice = {"columns": ["ref_class", "!parent_id"], "labelled": True}
DOTS: FirstChoice = {"columns": ["parent_id"], "labelled": True}
RETURNED: FirstChoice = {"columns": ["unit_id", "visit"], "labelled": True}
FRAME: FirstChoice = {"columns": ["psu_id", "!unit_id", "!weight"]}
STATIONS: FirstChoice = {"columns": ["station_id", "measured"], "labelled": True}
FOREIGN: FirstChoice = {"columns": ["!psu_id", "!unit_id", "!station_id", "!estimate"]}
"""The user's own counties or parcels."""
