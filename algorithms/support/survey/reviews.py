"""The columns in which form servers say that a row was turned down, or never finished."""

from __future__ import annotations

import re

from ....engine.messages import SurveyError, tr
from ..tables import cells
from ..tables.table import Table

REJECTED, INCOMPLETE, FLAGGED = "rejected", "incomplete", "flagged"

# Spreadsheets rewrite true and false in their own language.
YES = {"true", "t", "1", "yes", "y", "x", "wahr", "vrai", "verdadero", "verdadeiro", "\u662f"}
NO = {"false", "f", "0", "no", "n", "falsch", "faux", "falso", "\u5426"}

_STATES = {
    **dict.fromkeys(("approved", "received", "edited", "nostatus", "pending", "accepted"), ""),
    **dict.fromkeys(("rejected", "notapproved", "deleted"), REJECTED),
    **dict.fromkeys(("hasissues", "onhold", "flaggedforremoval"), FLAGGED),
    **dict.fromkeys(("incomplete", "unfinished", "draft", "inprogress", "notstarted"), INCOMPLETE),
}
_SERVER_STATES = ("reviewstate", "systemreviewstate", "validationstatus")
"""ODK Central's and Kobo's, which hold nothing but states."""
_OWN_STATES = ("status", "reviewstatus", "qastatus", "qcstatus", "approvalstatus")
"""Columns that people add, as in Survey123, and that may mean something else."""
_FINISHED = ("activelysaved", "iscomplete", "metaiscomplete")
"""Collect Earth saves a plot as soon as it is touched, and says whether it was then submitted."""
_DELETED = ("deletedat", "systemdeletedat")


def bare(text: str) -> str:
    """A header or a state as its letters and digits: ReviewState and review_state are one."""
    return re.sub(r"[\W_]+", "", cells.header_key(text))


def _kind(name: str) -> str:
    return re.sub(r"(?<=validationstatus)(uid|label)$", "", bare(name))


def review_columns(table: Table) -> list[str]:
    known = (*_SERVER_STATES, *_OWN_STATES, *_FINISHED, *_DELETED)
    return [column.name for column in table.columns if _kind(column.name) in known]


def verdicts(table: Table, name: str) -> list[str]:
    """Why each row gives no label, by one of the `review_columns`; empty where it may."""
    kind, texts = _kind(name), table.texts(name)
    found = {text: _verdict(kind, text) for text in set(texts)}
    for row, text in enumerate(texts):
        if found[text] is None:
            raise SurveyError(
                tr(
                    "In '{name}', the column '{field}' holds '{value}' ({rows}), so the row may "
                    "or may not count. Write {words}, or remove the column.",
                    name=table.name,
                    field=name,
                    value=text,
                    rows=table.describe([row]),
                    words="true/false" if kind in _FINISHED else "approved/rejected",
                )
            )
    return [found[text] or "" for text in texts]


def _verdict(kind: str, text: str) -> str | None:
    if cells.means_missing(text):
        return ""
    if kind in _DELETED:
        return REJECTED
    if kind in _FINISHED:
        word = cells.word(text)
        return "" if word in YES else INCOMPLETE if word in NO else None
    # Kobo writes a state's label, its id, or through its API a record with both.
    coded = re.search(r"validation_status_(\w+)", text)
    if text.strip() == "{}":
        return ""
    return _STATES.get(bare(coded[1] if coded else text), "" if kind in _OWN_STATES else None)
