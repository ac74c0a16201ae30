"""Every algorithm in turn on a small county, with every output saved in one folder."""

from qgis.core import QgsApplication
from qgis_helpers import X0, Y0, box, make_layer, make_raster, patches, run, save

from areaframe.algorithms.support.tables.compat import TABLE


def small_county(folder, pixels=200, parcels_across=12):
    """The inputs: two maps, two counties and some parcels."""
    folder.mkdir()
    shape = (pixels, pixels)
    truth = patches(0, shape)
    planning = truth.copy()
    planning[::3] = patches(1, shape)[::3]
    places = [(x, y) for x in range(parcels_across) for y in range(parcels_across)]
    parcels = make_layer(
        [f"POINT({X0 + 500 * x} {Y0 - 500 * y})" for x, y in places],
        quality=[x + (y - 6) ** 2 / 5 + x * y * 7 % 5 / 3 for x, y in places],
    )
    side = 30 * pixels
    halves = make_layer(
        [box(0, 0, side, side / 2), box(0, side / 2, side, side)], name=["North", "South"]
    )
    return {
        "map": make_raster(folder / "map.tif", planning),
        "truth": make_raster(folder / "truth.tif", truth),
        "counties": save(halves, folder / "counties.gpkg"),
        "parcels": save(parcels, folder / "parcels.gpkg"),
    }


def whole_survey(county, folder, suffix=".gpkg", seed=1, start=run):
    """Gives the algorithms that ran. Layers whose shapes a later step needs keep them."""
    done = set()

    def step(algorithm, title="", mapped=(), **parameters):
        found = QgsApplication.processingRegistry().algorithmById(f"areaframe:{algorithm}")
        for definition in found.destinationParameterDefinitions():
            name = definition.name()
            ending = {"sink": suffix, "folderDestination": ""}.get(definition.type())
            if ending is None:
                ending = f".{definition.defaultFileExtension()}"
            elif name in mapped and suffix != ".shp":
                ending = ".gpkg"
            elif ending == ".shp" and definition.dataType() == TABLE:
                ending = ".csv"
            parameters.setdefault(name, str(folder / f"{algorithm}{title}_{name.lower()}{ending}"))
        if found.parameterDefinition("SEED"):
            parameters.setdefault("SEED", seed)
        done.add(algorithm)
        return start(algorithm, **parameters)

    def label(title, units, image="truth", **more):
        more.update(INPUT=units, MAP=county[image], CLASSES="1")
        return step("labelfrommap", title, ["OUTPUT"], **more)["OUTPUT"]

    crop, units = {"MAP": county["map"], "CLASSES": "1"}, {"UNITS": county["counties"]}
    site = {**crop, "PSU_SIZE": 600, "SSU_SIZE": 300}
    step("exampledata")
    plan = step("plansurvey", "", ["OUTPUT", "OUTPUT_FRAME"], **site, SIZE=24)
    frame = step("buildframe", "", ["OUTPUT"], **site)["OUTPUT"]
    strata = step("stratify", "", ["OUTPUT"], INPUT=frame)["OUTPUT"]
    step("drawsample", INPUT=strata, SIZE=10 + seed)
    step("unitsize", **crop, SIZES="300,600")
    step("samplesize", **site, TRUTH=county["truth"], TARGET_ERROR=10 + seed)
    step("comparedesigns", **site, TRUTH=county["truth"], PSU_COUNTS="20", REPLICATES=100)
    few = step("drawsample", "_few", ["OUTPUT"], INPUT=strata, SIZE=8)["OUTPUT"]
    step("exportsample", INPUT=few, FRAME=strata, FORMATS=list(range(6)))
    sample = label("", plan["OUTPUT"])
    dots = step("dotgrid", "", ["OUTPUT"], INPUT=plan["OUTPUT"], DOTS=4)["OUTPUT"]
    step(
        "labelfromdots", f"{seed}", INPUT=plan["OUTPUT"], DOTS=label("_dots", dots), FIELD="obs_ha"
    )
    step("importlabels", f"{seed}", INPUT=plan["OUTPUT"], LABELS=sample)
    survey = {"INPUT": sample, "FRAME": plan["OUTPUT_FRAME"]}
    step("estimatesurvey", **survey, COUNTIES=county["counties"], PARENT_FIELD="name")
    step("extendsample", **survey, ROTATE=20)
    step("estimatearea", **survey)
    step("estimatebyunit", **survey, **units)
    step("estimatechange", **survey, **units)
    step("netarea", INPUT=sample, **units)
    step("clusterstrata", INPUT=county["map"], STRATA=2)
    mafs = step("drawmafs", "", ["OUTPUT"], STRATA=county["map"], PSU_SIZE=900, SIZE=20, SSUS=2)
    step("estimatemafs", INPUT=label(f"_pieces{seed}", mafs["OUTPUT"]))
    points = step("drawpoints", "", ["OUTPUT"], MAP=county["map"], SIZE=90)["OUTPUT"]
    step("assessaccuracy", INPUT=points, FIELD="stratum")
    old = {"INPUT": county["parcels"], "FIELD": "quality"}
    step("fitvariogram", **old)
    stations = step("designnetwork", "", ["OUTPUT"], **old, SIZE=14 - seed)["OUTPUT"]
    model = {"NUGGET": 0.5, "PARTIAL_SILL": 10, "RANGE": 4000}
    step("krige", INPUT=stations, FIELD="quality", PARCELS=county["parcels"], **model)
    return done
