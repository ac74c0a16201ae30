"""Make strata from imagery, where there is no crop map."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ....engine.frame.classes import ClassRange, class_range, split_list
from ....engine.frame.coverage import Window
from ....engine.labels.values import Unit
from ....engine.messages import Progress, SurveyError, Text, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.clustering import (
    Clusters,
    Profiles,
    classify,
    fit_clusters,
    training_pixels,
)
from ...support.display import styles
from ...support.display.strata_styles import stratum_legend
from ...support.maps.globe import doubt_of_place
from ...support.maps.rasters.band import Raster, RasterSource
from ...support.maps.rasters.classes import MAX_CLASSES, ClassRaster
from ...support.maps.rasters.stack import Stack
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import RasterInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.saving.raster_files import write_raster
from ...support.survey.crop_map import MapChoice
from ...support.survey.priors import as_priors, mapped_shares, prior_map
from ...support.survey.strata_map import RasterStrata
from ...support.tables import compat
from ...support.tables.table import Column, Table
from .report import Thumbnail, cluster_report

_CLOUD = "#b0b0b0"


_GAP_LABEL = Text("Most missing bands in a pixel (%)")


@dataclass(frozen=True)
class Settings:
    imagery: RasterInput = ask.raster(
        "INPUT", Text("Imagery"), Text("One band for each date or wavelength. A VRT will do.")
    )
    count: int = ask.integer(
        "STRATA",
        Text("Number of strata"),
        Text("Keep them few: the sample must touch each one several times."),
        6,
        2,
        MAX_CLASSES - 1,
    )
    seed: int = ask.seed()
    bands: str = ask.advanced.text(
        "BANDS", Text("Bands to cluster"), Text("Such as 1-6,9. If empty, all of them.")
    )
    standardise: bool = ask.advanced.flag(
        "STANDARDISE",
        Text("Give the bands equal weight"),
        Text("Divides each band by its standard deviation."),
        True,
    )
    max_gap: float = ask.advanced.number(
        "MAX_GAP",
        _GAP_LABEL,
        Text(
            "Pixels that lack more form a last stratum of their own, so that their "
            "ground is still surveyed. Only pixels with no band at all are left out."
        ),
        75.0,
        maximum=100,
    )
    report_unit: Unit = common.report_unit()
    prior_map: MapChoice = prior_map()
    output: Destination = ask.raster_output(
        "OUTPUT", Text("Strata"), Text("A GeoTIFF of strata numbered from 1, with 0 as nodata.")
    )
    summary: Destination = ask.sink(
        "OUTPUT_STRATA",
        Text("Table of strata"),
        Text("Their areas, with the columns prior and merge_to for you to edit."),
        compat.TABLE,
    )
    profiles: Destination = ask.sink(
        "OUTPUT_PROFILES",
        Text("Band profiles"),
        Text("The mean and spread of each band in each stratum."),
        compat.TABLE,
    )
    report: Destination = common.report(Text("Strata report"))


class ClusterStrata(SurveyAlgorithm):
    ID = "clusterstrata"
    GROUP = Group.FRAME
    TITLE = Text("Cluster imagery into strata")
    HELP = Text(
        "Groups the pixels of a multi-band image or a time series into strata that look "
        "alike, for 'Draw MAFS sample'. Clouds must be nodata: a pixel is then matched on the "
        "bands that it has. In the table of strata, fill in 'prior' with the share that you "
        "expect to be the crop, and 'merge_to' to join one stratum to another."
    )
    WHEN = Text("Use it when there is no crop map to plan on.")
    NEEDS = Text(
        "Coarse imagery as one raster, such as a season of NDVI with a band for each date."
    )
    NEXT = Text("Give each stratum a prior, and run 'Draw MAFS sample'.")
    SETTINGS = Settings
    FIGURES = {
        "SEED": Text("Seed"),
        "STRATA_COUNT": Text("Strata made"),
        "AREA": Text("Their area (ha)"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        image = settings.imagery
        stack = job.own(Stack(image.raster, _bands(settings.bands)))
        if doubt := doubt_of_place(stack.name, image.raster.crs_wkt, stack.box):
            job.warn(doubt)
        legend: dict[int, tuple[str, str]] = {}
        path = _geotiff(settings.output, legend, outputs)
        least = max(1, np.ceil(len(stack.numbers) * (1 - settings.max_gap / 100) - 1e-9))
        clusters = _fit(stack, least, settings.count, settings.standardise, settings.seed, job)
        count = len(clusters.centres)
        legend.update(enumerate(stratum_legend(range(1, count + 1)).items(), 1))
        legend[count + 1] = (tr("Stratum {name}: too few bands", name=count + 1), _CLOUD)

        profiles, thumbnail = Profiles(count + 1, clusters.offset), Thumbnail(stack)
        windows = _classified(stack, clusters, least, profiles, thumbnail, job.progress(0.4, 0.8))
        write_raster(
            path,
            stack.extent,
            stack.affine,
            image.crs,
            windows,
            legend,
            json.dumps(outputs.history),
        )
        if not profiles.pixels[-1]:
            del legend[count + 1]
        _account_for_gaps(stack, profiles, job)

        shares = np.full(len(legend), np.nan)
        if settings.prior_map.given:
            written = _read_back(path, image, job)
            shares[np.array(written.names) - 1] = mapped_shares(
                settings.prior_map, written, job, job.progress(0.83, 0.95)
            )
        strata = _strata_table(profiles, shares)
        outputs.layer(settings.summary, strata)
        outputs.layer(settings.profiles, _profile_table(stack, profiles, len(legend)))
        fit = settings.standardise, settings.seed, settings.report_unit
        outputs.report(
            settings.report,
            lambda: cluster_report(stack, strata, profiles, legend, thumbnail, *fit),
        )
        return {
            "SEED": settings.seed,
            "STRATA_COUNT": len(legend),
            "AREA": float(profiles.area_ha.sum()),
        }


def _geotiff(output: Destination, legend: dict[int, tuple[str, str]], outputs: Outputs) -> Path:
    if not output.wanted:
        raise SurveyError(tr("Give a file for '{label}'.", label=output.label))
    path = outputs.file(output, styles.raster_classes(legend))
    if path.suffix.lower() not in (".tif", ".tiff"):
        raise SurveyError(tr("The strata are written as a GeoTIFF. End the file's name in .tif."))
    return path


def _bands(text: str) -> list[ClassRange]:
    spans = [class_range(item) for item in split_list(text)]
    if None in spans:
        raise SurveyError(
            tr("Give the bands by number, such as 1-6,9, not as '{text}'.", text=text)
        )
    return [span for span in spans if span]


def _fit(
    stack: Stack, least: float, wanted: int, standardise: bool, seed: int, job: Job
) -> Clusters:
    def clear_pixels(progress: Progress) -> Iterator[np.ndarray]:
        for done, window in enumerate(stack.tiles):
            progress(done / len(stack.tiles))
            pixels = stack.pixels(window)
            yield pixels[np.isfinite(pixels).sum(axis=1) >= least]

    stream = RandomStream(seed)
    sample = training_pixels(clear_pixels(job.progress(0, 0.25)), stream)
    if not len(sample):
        raise SurveyError(
            tr(
                "No pixel of '{name}' has data in {least:.0f} of its bands. Check its nodata "
                "value, or raise '{label}'.",
                name=stack.name,
                least=least,
                label=_GAP_LABEL,
            )
        )
    clusters = fit_clusters(sample, wanted, stream, standardise, job.progress(0.25, 0.4))
    if len(clusters.centres) < wanted:
        job.warn(
            tr(
                "The pixels of '{name}' are so alike that they make only {count} strata.",
                name=stack.name,
                count=len(clusters.centres),
            )
        )
    return clusters


def _classified(
    stack: Stack,
    clusters: Clusters,
    least: float,
    profiles: Profiles,
    thumbnail: Thumbnail,
    progress: Progress,
) -> Iterator[tuple[Window, np.ndarray]]:
    """Each window's strata. They are added to `profiles` and `thumbnail` on the way."""
    for done, window in enumerate(stack.tiles):
        progress(done / len(stack.tiles))
        pixel_ha = stack.scale.window_ha(window).ravel()
        codes = classify(stack.pixels(window), pixel_ha, clusters, least, profiles)
        codes = codes.reshape(window.height, window.width)
        thumbnail.add(window, codes)
        yield window, codes


def _account_for_gaps(stack: Stack, profiles: Profiles, job: Job) -> None:
    pixels = stack.extent.width * stack.extent.height
    job.log(
        tr(
            "Left out as nodata in every band: {count:,} of {total:,} pixels.",
            count=pixels - profiles.pixels.sum(),
            total=pixels,
        )
    )
    if profiles.pixels[-1]:
        job.warn(
            tr(
                "{area:,.0f} ha have data in too few bands to be clustered. They form stratum "
                "{name}, which you can keep or merge into another.",
                area=profiles.area_ha[-1],
                name=len(profiles.pixels),
            )
        )


def _read_back(path: Path, image: RasterInput, job: Job) -> RasterStrata:
    source = RasterSource(image.name, str(path), image.raster.crs_wkt, (True,), ((),))
    return RasterStrata(ClassRaster(job.own(Raster(source)), job.progress(0.8, 0.83)), image.crs)


def _strata_table(profiles: Profiles, shares: np.ndarray) -> Table:
    count = len(shares)
    area_ha = profiles.area_ha[:count]
    return Table.of(
        tr("Table of strata"),
        stratum=np.arange(1, count + 1),
        area_ha=area_ha,
        area_pct=100 * area_ha / area_ha.sum(),
        pixels=profiles.pixels[:count],
        gap_pct=100 * profiles.gap_share[:count].mean(axis=1),
        map_pct=100 * shares,
        prior=as_priors(shares),
    ).with_columns(Column.of("merge_to", [None] * count, int))


def _profile_table(stack: Stack, profiles: Profiles, count: int) -> Table:
    return Table.of(
        tr("Band profiles"),
        stratum=np.repeat(np.arange(1, count + 1), len(stack.numbers)),
        band=stack.numbers * count,
        band_name=stack.band_names * count,
        mean=profiles.mean[:count].ravel(),
        sd=profiles.deviation[:count].ravel(),
        gap_pct=100 * profiles.gap_share[:count].ravel(),
    )
