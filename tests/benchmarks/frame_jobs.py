"""One timed job in a process of its own, so that its peak memory is its own too.

Arguments: the job's name, how often to repeat it, and its parameters as JSON.
"""

import json
import re
import sys
import threading
import time
from pathlib import Path

import checkout
from osgeo import gdal, ogr

processing = checkout.start_qgis()


def plain_read(MAP, **_):
    pixels = gdal.Open(MAP).ReadAsArray()
    return lambda: (pixels == 1).sum() * 0.09


def buildframe(**parameters):
    result = processing.run(
        "areaframe:buildframe", {"CLASSES": "1", "OUTPUT": "memory:", **parameters}
    )
    return lambda: result["MAPPED"]


def label(**parameters):
    result = processing.run(
        "areaframe:labelfrommap", {"CLASSES": "1", "OUTPUT": "memory:", **parameters}
    )
    return lambda: sum(feature["obs_ha"] for feature in result["OUTPUT"].getFeatures())


def grid(MAP, size, output):
    from qgis.core import QgsRasterLayer

    layer = QgsRasterLayer(MAP)
    parameters = {
        "TYPE": 2,
        "EXTENT": layer.extent(),
        "HSPACING": size,
        "VSPACING": size,
        "CRS": layer.crs(),
        "OUTPUT": output,
    }
    cells = processing.run("native:creategrid", parameters)["OUTPUT"]
    return lambda: cells


def qgis(MAP, size=None, INPUT=None):
    cells = INPUT or grid(MAP, size, "memory:")()
    parameters = {
        "INPUT_RASTER": MAP,
        "RASTER_BAND": 1,
        "INPUT_VECTOR": cells,
        "COLUMN_PREFIX": "c",
        "OUTPUT": "memory:",
    }
    counted = processing.run("native:zonalhistogram", parameters)["OUTPUT"]
    return lambda: sum(feature["c1"] for feature in counted.getFeatures()) * 0.09


def exactextract(MAP, INPUT):
    from exactextract import exact_extract

    source = ogr.Open(INPUT)
    found = exact_extract(MAP, source.GetLayer(0), ["sum", "count"])
    return lambda: sum(feature["properties"]["sum"] for feature in found) * 0.09


def cancel(**parameters):
    """Gives the seconds from a cancel to the end of the run."""
    from qgis.core import QgsProcessingException, QgsProcessingFeedback

    feedback, asked = QgsProcessingFeedback(), []
    threading.Timer(1, lambda: (asked.append(time.perf_counter()), feedback.cancel())).start()
    try:
        processing.run(
            "areaframe:buildframe",
            {"CLASSES": "1", "OUTPUT": "memory:", **parameters},
            feedback=feedback,
        )
    except QgsProcessingException:
        delay = time.perf_counter() - asked[0]
    return lambda: delay


if __name__ == "__main__":
    job, seconds = globals()[sys.argv[1]], []
    for _ in range(int(sys.argv[2])):
        answer = None
        start = time.perf_counter()
        answer = job(**json.loads(sys.argv[3]))
        seconds.append(time.perf_counter() - start)
    # Not getrusage, whose peak a child inherits from its parent.
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    print(json.dumps({"seconds": min(seconds), "peak_mb": peak, "answer": answer()}))
