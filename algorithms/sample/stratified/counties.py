"""Planning for counties: the parameters, the counties laid over a frame, and what they get."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, Text, listing, stage, tr
from ....engine.planning.county_errors import CountyCrop, CountyFrame
from ....engine.planning.county_plan import CountyPlan, CountyPlanner, Promise, Wanted
from ....engine.planning.sizing import Population
from ...support.display.choropleth import Classes
from ...support.display.styles import PURPLES
from ...support.maps.geometry import centres
from ...support.maps.ground import Ground
from ...support.maps.overlay import pieces_of
from ...support.maps.reprojection import clean_polygons, geometries_in
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.survey.crop_map import no_overlap
from ...support.survey.wording import county_names
from ...support.tables import compat
from ...support.tables.table import Column, Table

MAX_COUNTIES = 3000
_CV_CLASSES = np.array([0, 5, 10, 15, 20, 30, 50])
_PSUS, _ERROR = Text("Fewest PSUs in a county"), Text("Target CV of a county (%)")


@dataclass(frozen=True)
class CountyOptions:
    layer: VectorInput | None = ask.optional_source(
        "COUNTIES",
        Text("Counties"),
        Text("Polygons that need estimates of their own. Each gets at least two PSUs."),
        compat.POLYGONS,
    )
    psus: int | None = ask.integer(
        "COUNTY_PSUS",
        _PSUS,
        Text("It holds in every draw. The sample grows if the counties need more PSUs."),
        None,
    )
    error: float | None = ask.number(
        "COUNTY_ERROR",
        _ERROR,
        Text(
            "The standard error of each crop's direct estimate in a county, as a share of its "
            "area there. The sample grows to meet it, and the run names the counties that cannot."
        ),
        None,
        maximum=100,
    )

    def read(self, job: Job) -> Table | None:
        """The counties from north to south, so that the order of their features changes no draw."""
        if not self.layer:
            for value, label in ((self.psus, _PSUS), (self.error, _ERROR)):
                if value:
                    raise SurveyError(tr("'{label}' needs 'Counties'. Give them.", label=label))
            return None
        table = self.layer.read(job)
        if not frames.is_polygons(table):
            raise SurveyError(tr("The counties '{name}' have no polygons.", name=table.name))
        if len(table) > MAX_COUNTIES:
            raise SurveyError(
                tr(
                    "'{name}' has {count:,} counties, and the limit is {limit:,}.",
                    name=table.name,
                    count=len(table),
                    limit=MAX_COUNTIES,
                )
            )
        if not table.has("name"):
            table = table.with_columns(name=county_names(table, ""))
        x, y = centres(table.geometries or [])
        return table.take(np.lexsort((x, -y)))

    def wanted(self, size: int, region_cvs: Sequence[float] = ()) -> Wanted:
        return Wanted(size, self.psus or 2, self.error / 100 if self.error else None, region_cvs)


def county_output() -> Destination:
    hint = Text("Each county's PSUs and the CV to expect, if counties are given.")
    return ask.sink("OUTPUT_COUNTIES", Text("Expected county errors"), hint)


def lay_counties(
    counties: Table,
    frame: Table,
    area_ha: np.ndarray | None,
    known: Sequence[Population],
    crop_map: Ground | None,
    job: Job,
    progress: Progress,
) -> tuple[CountyFrame, list[CountyCrop]]:
    """`crop_map` shows the `known` crops. Without it, a PSU's pieces share them evenly."""
    if frame.geometries is None:
        raise frames.no_geometry(frame)
    area_ha = np.ones(len(frame)) if area_ha is None else area_ha
    crs, areal = (crop_map or frame).crs, frames.is_polygons(frame)
    polygons = clean_polygons(counties, crs, job.transforms, job.warn)
    plane = crop_map or Ground.under(counties.name, crs, polygons)
    shapes = (
        clean_polygons(frame, crs, job.transforms, job.warn)
        if areal
        else geometries_in(frame, crs, job.transforms)
    )
    county, psu, cut = pieces_of(
        plane.fit(shapes), plane.fit(polygons), areal, stage(progress, 0, 0.5)
    )
    whole = Areas.of(area_ha, (crop.totals for crop in known)).take(psu)
    ground, crops = whole.area_ha.astype(float), np.array(whole.crops_ha, dtype=float)
    last = slice(len(psu) - len(cut), None)
    if cut and crop_map:
        seen = crop_map.measure(cut, stage(progress, 0.5, 1))
        ground[last], crops[:, last] = seen.area_ha, seen.crops_ha
    elif cut:
        own = [shapes[row] for row in psu[last].tolist()]
        part = plane.hectares(cut) / np.maximum(plane.hectares(plane.fit(own)), 1e-12)
        ground[last] *= part
        crops[:, last] *= part
    if not ground.any():
        raise no_overlap(counties.name, frame.name)
    together = np.bincount(psu, ground, len(frame))
    held = np.bincount(psu[: len(psu) - len(cut)], minlength=len(frame))
    if (held > 1).sum() > 0.01 * len(frame):
        raise SurveyError(
            tr(
                "Polygons of '{name}' overlap, and a PSU can be planned for only one. Give one "
                "level of units.",
                name=counties.name,
            )
        )
    # A frame's boundary may leave out ground that the map shows in a cell.
    fit = np.minimum(1, area_ha / np.maximum(together, 1e-12))[psu]
    laid = CountyFrame(area_ha, known[0].stratum, len(counties), county, psu, ground * fit)
    return laid, [CountyCrop(crop, pieces * fit) for crop, pieces in zip(known, crops)]


@dataclass(frozen=True)
class Counties:
    """A plan for counties, and what to expect of it."""

    table: Table
    crops: Sequence[str]
    """The crops' names."""
    planner: CountyPlanner
    wanted: Wanted
    ssus: int
    plan: CountyPlan

    @cached_property
    def names(self) -> np.ndarray:
        return np.array(county_names(self.table, ""))

    @cached_property
    def cvs(self) -> np.ndarray:
        """For each crop, in each county and last in the region."""
        return self.planner.cvs(self.plan.probability, self.ssus)

    @cached_property
    def drawn(self) -> np.ndarray:
        """The PSUs in each county."""
        sizes = np.bincount(self.plan.counties + 1, self.plan.sizes, len(self.table) + 1)
        return sizes[1:].astype(np.int64)

    def planned_for(self, wanted: Wanted, job: Job) -> Counties:
        return replace(self, wanted=wanted, plan=self.planner.plan(wanted, self.ssus, job.check))

    def classes(self, crop: int) -> Classes:
        """Fixed classes of the CV in per cent: those of equal count would split what is alike."""
        top = max(np.ceil(np.nanmax(100 * self.cvs[crop, :-1], initial=0)), 100)
        return Classes(np.append(_CV_CLASSES, top), PURPLES)

    def notes(self, crop: int) -> list[str]:
        words = {
            Promise.KEPT: "",
            Promise.LITTLE_CROP: tr("too little of the crop"),
            Promise.FEW_PSUS: tr("too few PSUs"),
        }
        return [words[Promise(promise)] for promise in self.plan.promise[crop]]

    def tell(self, job: Job) -> None:
        """Logs what to expect, and warns of the counties that cannot have what was asked."""
        frame, wanted = self.planner.frame, self.wanted
        on_frame = frame.gross > 0
        if not on_frame.all():
            names = listing(self.names[~on_frame])
            job.warn(tr("These counties lie outside the frame: {names}.", names=names))
        if (short := on_frame & (frame.pop_psus < max(wanted.county_psus, 2))).any():
            job.warn(
                tr(
                    "These counties hold fewer than {count} PSUs, so they get all that they have: "
                    "{names}. Smaller PSUs would give them more.",
                    count=max(wanted.county_psus, 2),
                    names=listing(self.names[short]),
                )
            )
        for number, crop in enumerate(self.crops):
            job.log(self.summary(number))
            reasons = _reasons(crop, self.planner.least_shares[number])
            for promise, reason in reasons.items() if wanted.county_cv else ():
                if (missed := on_frame & (self.plan.promise[number] == promise)).any():
                    job.warn(reason + " " + listing(self.names[missed], 20) + ".")

    def summary(self, crop: int) -> str:
        name, cvs = self.crops[crop], self.cvs[crop, :-1][self.plan.promise[crop] == Promise.KEPT]
        if not len(cvs):
            return tr("No county has a CV to expect for {crop}.", crop=name)
        return tr(
            "For {crop}, expect the direct estimate to have a CV of {low:.1%} to {high:.1%} in "
            "{count:,} of the {total:,} counties.",
            crop=name,
            low=cvs.min(),
            high=cvs.max(),
            count=len(cvs),
            total=len(self.table),
        )

    def write(self, destination: Destination, outputs: Outputs, job: Job) -> None:
        """A feature for each county. Later crops have their numbers in their columns' names."""
        frame = self.planner.frame
        columns = [
            Column.of("stratum", np.arange(1, len(self.table) + 1)),
            Column.of("gross_ha", frame.gross),
            Column.of("pop_psus", frame.pop_psus),
            Column.of("n_psus", self.drawn),
        ]
        for crop in range(len(self.crops)):
            k = crop + 1 if crop else ""
            columns += [
                Column.of(f"crop{k}_ha", self.planner.totals[crop, :-1]),
                Column.of(f"cv{k}_pct", 100 * self.cvs[crop, :-1]),
                Column.of(f"limit{k}", self.notes(crop), str),
            ]
        table = self.table.making_room([column.name for column in columns], job.log)
        style = self.classes(0).style("cv_pct", outlined=True, unit=f"% ({tr('CV')})")
        outputs.layer(destination, table.with_columns(*columns), style)


def _reasons(crop: str, least_share: float) -> dict[Promise, str]:
    return {
        Promise.LITTLE_CROP: tr(
            "The target CV is not planned for where {crop} covers under {share:.1%} of a county:",
            crop=crop,
            share=least_share,
        ),
        Promise.FEW_PSUS: tr(
            "Some counties have too few PSUs to meet the target CV for {crop}, even with all of "
            "them drawn. Draw more SSUs, use smaller PSUs or raise the target:",
            crop=crop,
        ),
    }
