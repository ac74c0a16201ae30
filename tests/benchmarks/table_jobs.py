"""One step on a large frame, in a process of its own.

Arguments: the job's name, and as JSON its parameters for a small run and for the large one. The
small run loads the libraries, so that the time and the memory are those of the frame's size.
"""

import json
import re
import sys
import time
from pathlib import Path

import checkout
from osgeo import gdal
from stopwatch import Stopwatch

processing = checkout.start_qgis()


def peak_bytes():
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def measure(job, parameters):
    watch, before, start = Stopwatch(), peak_bytes(), time.process_time()
    if job == "copy":
        source = gdal.OpenEx(parameters["INPUT"])
        layers = [source.GetLayer(0).GetName()]
        copy = gdal.VectorTranslate(parameters["OUTPUT"], source, layers=layers)
        results = {"PSUS": copy.GetLayer(0).GetFeatureCount()}
        del copy
    else:
        results = processing.run(f"areaframe:{job}", parameters, feedback=watch)
    watch.stop()
    return {
        **{name: value for name, value in results.items() if isinstance(value, (int, float))},
        "seconds": time.process_time() - start,
        "peak": peak_bytes(),
        "growth": peak_bytes() - before,
        "silence": watch.deaf.longest,
        "place": watch.deaf.place,
    }


if __name__ == "__main__":
    print(json.dumps([measure(sys.argv[1], json.loads(text)) for text in sys.argv[2:]][-1]))
