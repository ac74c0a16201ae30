"""A real Dask cluster on the loopback address, whose workers cannot import QGIS."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from checkout import ROOT


class Cluster:
    def __init__(self, folder):
        self._folder, self.processes, self.workers = folder, [], []
        (folder / "path").mkdir()
        (folder / "path" / "qgis.py").write_text("raise ImportError('workers have no QGIS')")
        (folder / "plugin").mkdir()
        (folder / "plugin" / "areaframe").symlink_to(ROOT)

    def start_scheduler(self):
        found = self._folder / "scheduler.json"
        self._start("scheduler", "--port", "0", "--scheduler-file", found, with_plugin=True)
        self._until(lambda: found.exists() and found.read_text().endswith("}"))
        self.address = json.loads(found.read_text())["address"]

    def add_workers(self, count, with_plugin=True):
        from distributed import Client

        for _ in range(count):
            self.workers.append(
                self._start(
                    "worker",
                    self.address,
                    "--no-nanny",
                    "--nthreads",
                    "1",
                    "--local-directory",
                    self._folder,
                    with_plugin=with_plugin,
                )
            )
        with Client(self.address, set_as_default=False) as client:
            self._until(
                lambda: len(client.nthreads())
                == sum(worker.poll() is None for worker in self.workers)
            )

    def _start(self, *words, with_plugin):
        path = [self._folder / "path", *[self._folder / "plugin"] * with_plugin]
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, path))}
        with open(self._folder / f"{len(self.processes)}.log", "w") as log:
            command = [sys.executable, "-m", "dask", *map(str, words), *local]
            self.processes.append(
                subprocess.Popen(command, cwd=self._folder, env=environment, stdout=log, stderr=log)
            )
        return self.processes[-1]

    @staticmethod
    def _until(ready):
        deadline = time.monotonic() + 60
        while not ready():
            assert time.monotonic() < deadline, "the cluster did not start"
            time.sleep(0.1)


@contextmanager
def cluster_in(folder):
    pytest.importorskip("distributed", reason="needs Dask, an optional extra")
    cluster = Cluster(folder)
    try:
        cluster.start_scheduler()
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()
