"""Errors, progress and the one gate through which all text for users passes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

Progress = Callable[[float], None]
"""Called with the share of the work done, 0 to 1. It cancels by raising `Cancelled`."""

TaskRunner = Callable[[Callable[[Any], Any], Sequence[Any], Progress], Iterable[Any]]
"""Gives a function's result for each task, in order, wherever it runs them."""

Warn = Callable[[str], None]
"""Called with something that the user should know, and that does not stop the work."""

_translate: Callable[[str], str] = str


class SurveyError(ValueError):
    """Input that cannot give a right answer. The message names the cause and the way out."""


class Cancelled(Exception):
    """Raised by a progress callback to stop a long call."""


def no_progress(done: float) -> None:
    """The progress callback of a caller who is not watching."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a step that takes the work from `start` to `end`."""
    return lambda done: progress(start + (end - start) * done)


def one_by_one(
    function: Callable[[Any], Any], tasks: Sequence[Any], progress: Progress
) -> Iterator[Any]:
    """`function` of each task, here and now: the simplest way to run independent tasks."""
    for done, task in enumerate(tasks):
        progress(done / len(tasks))
        yield function(task)


def set_translator(translate: Callable[[str], str]) -> None:
    """Send message templates through `translate`. Without one they stay in English."""
    global _translate
    _translate = translate


def tr(template: str, **values: object) -> str:
    """Translate `template`, then fill it in, so that users' own text is never translated."""
    return _filled(template, values)


class Text:
    """A `tr` that waits until the text is shown, for words that are declared with a class."""

    def __init__(self, template: str, /, **values: object) -> None:
        self._template, self._values = template, values

    def __str__(self) -> str:
        return _filled(self._template, self._values)


def _filled(template: str, values: dict[str, object]) -> str:
    text = _translate(template)
    return text.format(**values) if values else text


def closed_up(text: str) -> str:
    """Without the spaces that joining sentences leaves after a Chinese full stop."""
    return re.sub("(?<=[\u3002\uff01\uff1f]) +", "", text)


def listing(items: Iterable[object], limit: int = 10) -> str:
    """The first few items, and how many more there are."""
    names = [str(item) for item in items]
    shown = ", ".join(names[:limit])
    if len(names) <= limit:
        return shown
    return tr("{shown} and {count:,} more", shown=shown, count=len(names) - limit)
