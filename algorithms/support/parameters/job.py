"""What any step may ask of the run that it is part of."""

from __future__ import annotations

from contextlib import ExitStack, closing
from typing import Any, TypeVar

from qgis.core import QgsCoordinateTransformContext, QgsProcessingFeedback

from ....engine.messages import Cancelled, Progress, closed_up, stage
from ..tables import packed

Closable = TypeVar("Closable", bound=Any)


class Job:
    """A run's log, warnings, progress and cancel. It knows no parameter."""

    def __init__(
        self, feedback: QgsProcessingFeedback, transforms: QgsCoordinateTransformContext
    ) -> None:
        self._feedback = feedback
        self._opened = ExitStack()
        self._done, self._taken = 0.0, 0.0
        """The share of the steps that is done, and that of the bar which `passing` has taken."""
        self.transforms = transforms
        """The project's choice of datum transformations."""
        self.warnings: list[str] = []

    def log(self, message: str) -> None:
        self._feedback.pushInfo(closed_up(message))

    def warn(self, message: str) -> None:
        """Say it once in the log, and again in the report."""
        if message not in self.warnings:
            self.warnings.append(message)
            self._feedback.pushWarning(closed_up(message))

    def check(self, done: float = 0) -> None:
        """A progress callback that only looks for a cancel."""
        if self._feedback.isCanceled():
            raise Cancelled

    def progress(self, start: float, end: float) -> Progress:
        """The callback for a step that takes the run from `start` to `end`, on 0 to 1."""

        def report(done: float) -> None:
            self._done = max(self._done, done)
            self._show()

        return stage(report, start, end)

    def passing(self, rows: int, share: float) -> Progress:
        """The callback for a pass over a table, which no step plans for: reading it, or saving it.

        A large table takes up to `share` of what is left of the bar, and a small one none.
        """
        if rows <= packed.LARGE:
            return self.check
        before = self._taken

        def report(done: float) -> None:
            self._taken = max(self._taken, before + (1 - before) * share * min(done, 1))
            self._show()

        return report

    def _show(self) -> None:
        self._feedback.setProgress(100 * (self._taken + (1 - self._taken) * self._done))
        self.check()

    def own(self, opened: Closable) -> Closable:
        """Have a raster closed when the work is done.

        Left to the garbage collector, it would keep its file locked on Windows, and could be
        closed after GDAL has shut down, which crashes.
        """
        return self._opened.enter_context(closing(opened))

    def close(self) -> None:
        self._opened.close()
