"""A feedback that times a run's silences."""

import sys
import time
from pathlib import Path

from qgis.core import QgsProcessingFeedback

_RELAYS = ("job.py", "messages.py", "packed.py", "stopwatch.py")


class Gaps:
    """The longest wait between ticks. Waiting for a busy machine's processor does not count."""

    def __init__(self):
        self.longest, self.place, self._last = 0.0, "", None
        self.tick()

    def tick(self):
        frame = sys._getframe()
        while frame.f_back and frame.f_code.co_filename.endswith(_RELAYS):
            frame = frame.f_back
        here = f"{Path(frame.f_code.co_filename).name}:{frame.f_lineno}"
        now = time.perf_counter(), time.process_time(), here
        if self._last:
            gap = min(now[0] - self._last[0], now[1] - self._last[1])
            if gap > self.longest:
                self.longest, self.place = gap, f"{self._last[2]} to {here}"
        self._last = now


class Stopwatch(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.deaf, self.still, self.values = Gaps(), Gaps(), [0]
        self.moments = []

    def isCanceled(self):
        self.deaf.tick()
        return super().isCanceled()

    def setProgress(self, value):
        if value != self.values[-1]:
            self.values.append(value)
            self.moments.append(time.process_time())
            self.still.tick()

    def stop(self):
        self.deaf.tick()
        self.still.tick()
