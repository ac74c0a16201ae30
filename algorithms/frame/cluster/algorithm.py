"""Make strata from imagery, where there is no crop map."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingParameterRasterDestination

from ....engine.frame.classes import ClassRange, class_range, split_list
from ....engine.frame.coverage import Window
from ....engine.messages import Progress, SurveyError, Text, stage, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.clustering import Clusters, Profiles, fit_clusters, training_pixels
from ...support.display import styles
from ...support.display.strata_styles import stratum_legend
from ...support.maps.geometry import crs_wkt
from ...support.maps.globe import doubt_of_place
from ...support.maps.rasters.band import Raster, RasterSource
from ...support.maps.rasters.classes import MAX_CLASSES, ClassRaster
from ...support.maps.rasters.stack import Stack
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.saving.raster_files import write_raster
from ...support.survey.crop_map import has_map
from ...support.survey.priors import as_priors, mapped_shares, prior_map_parameters
from ...support.survey.strata_map import RasterStrata
from ...support.tables import compat
from ...support.tables.table import Column, Table
from .report import Thumbnail, cluster_report

_CLOUD = "#b0b0b0"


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

    def inputs(self) -> list[common.Parameter]:
        return [
            common.raster(
                "INPUT", tr("Imagery"), tr("One band for each date or wavelength. A VRT will do.")
            ),
            common.integer(
                "STRATA",
                tr("Number of strata"),
                tr("Keep them few: the sample must touch each one several times."),
                6,
                2,
                MAX_CLASSES - 1,
            ),
            common.seed(),
            *common.advanced(
                common.text(
                    "BANDS", tr("Bands to cluster"), tr("Such as 1-6,9. If empty, all of them.")
                ),
                common.flag(
                    "STANDARDISE",
                    tr("Give the bands equal weight"),
                    tr("Divides each band by its standard deviation."),
                    True,
                ),
                common.number(
                    "MAX_GAP",
                    tr("Most missing bands in a pixel (%)"),
                    tr(
                        "Pixels that lack more form a last stratum of their own, so that their "
                        "ground is still surveyed. Only pixels with no band at all are left out."
                    ),
                    75,
                    maximum=100,
                ),
                common.report_unit(),
            ),
            *prior_map_parameters(),
            common.helped(
                QgsProcessingParameterRasterDestination("OUTPUT", tr("Strata")),
                tr("A GeoTIFF of strata numbered from 1, with 0 as nodata."),
            ),
            common.sink(
                "OUTPUT_STRATA",
                tr("Table of strata"),
                tr("Their areas, with the columns prior and merge_to for you to edit."),
                compat.TABLE,
            ),
            common.sink(
                "OUTPUT_PROFILES",
                tr("Band profiles"),
                tr("The mean and spread of each band in each stratum."),
                compat.TABLE,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "SEED": tr("Seed"),
            "STRATA_COUNT": tr("Strata made"),
            "AREA": tr("Their area (ha)"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        source, crs = job.raster("INPUT")
        stack, seed = job.own(Stack(source, _bands(job))), job.seed()
        if doubt := doubt_of_place(stack.name, source.crs_wkt, stack.box):
            job.warn(doubt)
        legend: dict[int, tuple[str, str]] = {}
        path = _destination(job, outputs, legend)
        least = max(1, np.ceil(len(stack.numbers) * (1 - job.number("MAX_GAP") / 100) - 1e-9))
        clusters = _fit(job, stack, least, RandomStream(seed))
        count = len(clusters.centres)
        legend.update(enumerate(stratum_legend(range(1, count + 1)).items(), 1))
        legend[count + 1] = (tr("Stratum {name}: too few bands", name=count + 1), _CLOUD)

        profiles, thumbnail = Profiles(count + 1, clusters.offset), Thumbnail(stack)
        windows = _classified(stack, clusters, least, profiles, thumbnail, job.progress(0.4, 0.8))
        write_raster(
            path, stack.extent, stack.affine, crs, windows, legend, json.dumps(job.history())
        )
        if not profiles.pixels[-1]:
            del legend[count + 1]
        _account_for_gaps(job, stack, profiles)

        strata = _strata_table(job, profiles, len(legend), path, crs)
        outputs.layer("OUTPUT_STRATA", strata)
        outputs.layer("OUTPUT_PROFILES", _profile_table(stack, profiles, len(legend)))
        outputs.text(
            "REPORT", lambda: cluster_report(job, stack, strata, profiles, legend, thumbnail)
        )
        return {"SEED": seed, "STRATA_COUNT": len(legend), "AREA": float(profiles.area_ha.sum())}


def _destination(job: Job, outputs: Outputs, legend: dict[int, tuple[str, str]]) -> Path:
    if not outputs.wanted("OUTPUT"):
        raise SurveyError(tr("Give a file for '{label}'.", label=job.label("OUTPUT")))
    path = outputs.file("OUTPUT", styles.raster_classes(legend))
    if path.suffix.lower() not in (".tif", ".tiff"):
        raise SurveyError(tr("The strata are written as a GeoTIFF. End the file's name in .tif."))
    return path


def _bands(job: Job) -> list[ClassRange]:
    spans = [class_range(item) for item in split_list(job.text("BANDS"))]
    if None in spans:
        raise SurveyError(
            tr("Give the bands by number, such as 1-6,9, not as '{text}'.", text=job.text("BANDS"))
        )
    return [span for span in spans if span]


def _fit(job: Job, stack: Stack, least: float, stream: RandomStream) -> Clusters:
    def clear_pixels(progress: Progress) -> Iterator[np.ndarray]:
        for done, window in enumerate(stack.tiles):
            progress(done / len(stack.tiles))
            pixels = stack.pixels(window)
            yield pixels[np.isfinite(pixels).sum(axis=1) >= least]

    sample = training_pixels(clear_pixels(job.progress(0, 0.25)), stream)
    if not len(sample):
        raise SurveyError(
            tr(
                "No pixel of '{name}' has data in {least:.0f} of its bands. Check its nodata "
                "value, or raise '{label}'.",
                name=stack.name,
                least=least,
                label=job.label("MAX_GAP"),
            )
        )
    wanted = job.integer("STRATA")
    clusters = fit_clusters(
        sample, wanted, stream, job.flag("STANDARDISE"), job.progress(0.25, 0.4)
    )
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
        pixels = stack.pixels(window)
        bands = np.isfinite(pixels).sum(axis=1)
        land, codes = bands > 0, np.zeros(len(pixels), dtype=np.uint8)
        pixels = pixels if land.all() else pixels[land]
        stratum = np.where(bands[land] >= least, clusters.assign(pixels), len(clusters.centres))
        profiles.add(stratum, pixels, stack.scale.window_ha(window).ravel()[land])
        codes[land] = stratum + 1
        codes = codes.reshape(window.height, window.width)
        thumbnail.add(window, codes)
        yield window, codes


def _account_for_gaps(job: Job, stack: Stack, profiles: Profiles) -> None:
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


def _strata_table(
    job: Job, profiles: Profiles, count: int, path: Path, crs: QgsCoordinateReferenceSystem
) -> Table:
    shares, area_ha = np.full(count, np.nan), profiles.area_ha[:count]
    if has_map(job):
        progress = job.progress(0.8, 0.95)
        source = RasterSource(job.layers["INPUT"].name, str(path), crs_wkt(crs), (True,), ((),))
        written = ClassRaster(job.own(Raster(source)), stage(progress, 0, 0.2))
        found = mapped_shares(job, RasterStrata(written, crs), stage(progress, 0.2, 1))
        shares[written.codes - 1] = found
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
