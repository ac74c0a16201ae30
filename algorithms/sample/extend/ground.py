"""The ground of an extended sample: new units in the new PSUs, and shapes for those that stay."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....engine.frame.tabulation import ssu_id
from ....engine.messages import Progress, SurveyError, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.stages import PsuSample, SsuSample, draw_ssus
from ...support.maps.geometry import Cells
from ...support.maps.ground import Ground
from ...support.maps.reprojection import clean_polygons
from ...support.parameters.job import Job
from ...support.survey import frames, psu_ground
from ...support.survey.crop_map import MapChoice, frames_map
from ...support.survey.crops import crops_of
from ...support.tables.table import Table
from ..stratified import units
from .standing import Standing


@dataclass(frozen=True)
class Site:
    standing: Standing
    crop_map: Ground | None

    @classmethod
    def of(cls, standing: Standing, choice: MapChoice, job: Job) -> Site:
        """A frame that was saved as a table gets its squares back, if its map is given."""
        frame = standing.frame.table
        if frame.geometries is not None:
            return cls(standing, frames_map(choice, frame, job))
        if not (choice.raster and frame.has("cell")):
            return cls(standing, None)
        corners = np.array([0, 0, 1, 1, 0]), np.array([0, 1, 1, 0, 0])
        x, y = np.swapaxes([cell.to_map(*corners) for cell in frames.read_cells(frame)], 0, 1)
        frame = frame.with_geometries(Cells(x, y), choice.raster.crs)
        crop_map = frames_map(choice, frame, job)
        try:
            if crop_map:
                counted = crop_map.measure(frame.geometries or [], job.check)
                psu_ground.require_agreement(frame, crop_map, counted)
        except SurveyError as error:
            advice = tr("A frame that a boundary has cut is needed with its geometry.")
            raise SurveyError(f"{error} {advice}") from error
        return cls(replace(standing, frame=replace(standing.frame, table=frame)), crop_map)

    def _ground(self, job: Job) -> Ground:
        frame = self.standing.frame.table
        if frame.geometries is None:
            raise SurveyError(
                tr(
                    "The frame '{name}' is a table without geometry, and SSUs need their PSUs' "
                    "polygons. Give the frame as a GeoPackage or a shapefile, or give its map and "
                    "crops under 'Advanced'.",
                    name=frame.name,
                )
            )
        if not frames.has_ssus(frame):
            raise SurveyError(
                tr(
                    "The frame '{name}' lacks the columns ssu_side, ssu_sd and cell, which place "
                    "its SSUs. Give it as it was built.",
                    name=frame.name,
                )
            )
        return self.crop_map or psu_ground.bare_ground(frame, job)

    def new_units(
        self, psus: Table, drawn: PsuSample, stream: RandomStream, job: Job, progress: Progress
    ) -> Table:
        """As many in each PSU as the others have, drawn in the same way."""
        table, method = self.standing.sample.table, self.standing.ssu_selection
        if method is None:
            return units.whole_psus(psus, drawn, self.crop_map, job, progress)
        size = int(table.numbers("n_ssus").max())
        pick = partial(draw_ssus, drawn, size=size, stream=stream, method=method)
        mapped = self.standing.sample.map_ha is not None
        sample = units.second_stage(
            psus, drawn, pick, self._ground(job), self.crop_map is not None, job, progress
        )[0]
        fields = [crop.map_field for crop in crops_of(psus)]
        if not mapped:
            return sample.with_columns(**dict.fromkeys(fields, np.full(len(sample), np.nan)))
        if self.crop_map:
            return sample
        job.warn(
            tr(
                "The frame's map was not found, so each new SSU has its PSU's mapped share in "
                "map_ha. That does not bias the estimate, but makes it less precise. Before "
                "labelling, run this again with the map and its crops under 'Advanced'."
            )
        )
        row = frames.rows_in_frame(sample.without("in_psu_id"), psus)
        share = sample.numbers("area_ha") / psus.numbers("area_ha")[row]
        return sample.with_columns(**{name: share * psus.numbers(name)[row] for name in fields})

    def with_shapes(self, kept: Table, psus: Table, drawn: PsuSample, job: Job) -> Table:
        """The `kept` units of a sample that was saved as a table, on their ground again."""
        if self.standing.ssu_selection is None:
            found = units.whole_psus(psus, drawn, self.crop_map, job, job.check)
        else:
            found = self._same_ssus(kept.ids("unit_id"), psus, drawn, job)
        rows = {unit: row for row, unit in enumerate(found.ids("unit_id").tolist())}
        strangers = [row for row, unit in enumerate(kept.ids("unit_id")) if unit not in rows]
        if strangers:
            raise SurveyError(
                tr(
                    "In '{name}', some units are not in their PSUs ({rows}). Restore unit_id and "
                    "psu_id as they were drawn.",
                    name=self.standing.sample.table.name,
                    rows=kept.describe(strangers),
                )
            )
        found = found.take(np.array([rows[unit] for unit in kept.ids("unit_id")]))
        return replace(found, columns=kept.columns)

    def _same_ssus(self, ids: np.ndarray, psus: Table, drawn: PsuSample, job: Job) -> Table:
        ground, side = self._ground(job), int(psus.numbers("ssu_side").max())
        polygons = clean_polygons(psus, ground.crs, job.transforms, job.warn)
        lists = psu_ground.tabulate_psus(psus, polygons, ground, False, job.check)
        places = [
            np.flatnonzero(np.isin(ssu_id(psu, ssus.number, side), ids))
            for psu, ssus in zip(units.psu_numbers(psus, drawn), lists)
        ]
        psu = np.repeat(np.arange(len(psus)), list(map(len, places)))

        def pick(pop_ssus: np.ndarray) -> SsuSample:
            design = drawn.design.with_ssus(pop_ssus, psu, np.ones(len(psu), dtype=bool))
            return SsuSample(np.concatenate(places), design)

        return units.second_stage(psus, drawn, pick, ground, False, job, job.check)[0]
