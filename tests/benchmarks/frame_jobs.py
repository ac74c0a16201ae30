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

from stopwatch import Stopwatch  # noqa: E402

SILENCES = {}
"""The last frame's longest waits for a look at Cancel, and for the progress bar to move."""


def plain_read(MAP, **_):
    pixels = gdal.Open(MAP).ReadAsArray()
    return lambda: sum(int((row == 1).sum()) for row in pixels) * 0.09


def buildframe(**parameters):
    watch = Stopwatch()
    crop = {} if "CROPS" in parameters else {"CLASSES": "1"}
    result = processing.run(
        "areaframe:buildframe", {**crop, "OUTPUT": "memory:", **parameters}, feedback=watch
    )
    watch.stop()
    SILENCES.update(deaf=watch.deaf.longest, still=watch.still.longest, where=watch.deaf.place)
    return lambda: result["MAPPED"]


def label(**parameters):
    result = processing.run(
        "areaframe:labelfrommap", {"CLASSES": "1", "OUTPUT": "memory:", **parameters}
    )
    return lambda: sum(feature["obs_ha"] for feature in result["OUTPUT"].getFeatures())


def grid(MAP, size, output):
    from qgis.core import QgsRasterLayer

    cells = _grid(QgsRasterLayer(MAP), size, output)
    return lambda: cells


def _grid(layer, size, output):
    parameters = {
        "TYPE": 2,
        "EXTENT": layer.extent(),
        "HSPACING": size,
        "VSPACING": size,
        "CRS": layer.crs(),
        "OUTPUT": output,
    }
    return processing.run("native:creategrid", parameters)["OUTPUT"]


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


def intersection(POLYGONS, size):
    """QGIS's overlay of a polygon map with the PSUs alone. Classes 1 to 4 are the crop."""
    from qgis.core import QgsVectorLayer

    cells = _grid(QgsVectorLayer(POLYGONS), size, "memory:")
    parameters = {"INPUT": POLYGONS, "OVERLAY": cells, "OUTPUT": "memory:"}
    pieces = processing.run("native:intersection", parameters)["OUTPUT"]
    return lambda: sum(f.geometry().area() for f in pieces.getFeatures() if f["cls"] <= 4) / 1e4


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
    job, seconds, processor = globals()[sys.argv[1]], [], []
    for _ in range(int(sys.argv[2])):
        answer = None
        start, used = time.perf_counter(), time.process_time()
        answer = job(**json.loads(sys.argv[3]))
        seconds.append(time.perf_counter() - start)
        processor.append(time.process_time() - used)
    # Not getrusage, whose peak a child inherits from its parent.
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    times = {"seconds": min(seconds), "processor": min(processor)}
    print(json.dumps({**times, **SILENCES, "peak_mb": peak, "answer": answer()}))
