"""One run from start to end: its settings read, its work done, and all or nothing written."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback

from ....engine.messages import tr
from ..parameters.ask import Declared
from ..parameters.destinations import Destination
from ..parameters.inputs import Input
from ..parameters.job import Job
from ..parameters.values import Values
from ..saving import open_layers
from .outputs import Outputs, check_destinations


@dataclass(frozen=True)
class Run:
    """All that the worker thread needs. It holds no layer, and no context."""

    settings: Any
    inputs: tuple[Input, ...]
    destinations: tuple[Destination, ...]
    history: list[str]
    seed: int | None

    @classmethod
    def prepare(
        cls,
        algorithm: QgsProcessingAlgorithm,
        settings: Declared,
        parameters: Mapping[str, Any],
        context: QgsProcessingContext,
    ) -> Run:
        """Call it on the thread that owns the project."""
        open_layers.watch(context.project())
        values = Values(algorithm, parameters, context)
        return cls(
            settings.read(values),
            tuple(values.inputs.values()),
            tuple(place for place in values.destinations if place.wanted),
            values.history(),
            values.used_seed,
        )

    def carry_out(
        self,
        algorithm: QgsProcessingAlgorithm,
        execute: Callable[[Any, Job, Outputs], dict[str, Any]],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        job = Job(feedback, context.transformContext())
        with closing(Outputs(algorithm, context, job, self.inputs, self.history)) as outputs:
            # The inputs are closed first: Windows cannot replace a file that is open.
            with closing(job):
                for layer in self.inputs:
                    job.own(layer)
                check_destinations(self.destinations, self.inputs)
                if self.seed is not None:
                    job.log(tr("Seed: {seed}", seed=self.seed))
                figures = execute(self.settings, job, outputs)
            results = {**figures, **outputs.commit()}
        feedback.setProgress(100)
        return results
