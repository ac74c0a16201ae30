"""Running independent tasks on this machine's threads or on a Dask cluster. Needs no QGIS.

Results come back in the order of the tasks, so where they ran changes nothing.
"""

from __future__ import annotations

import importlib
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ....engine.messages import Cancelled, Progress, SurveyError, no_progress, one_by_one, tr

MOST_THREADS = 8
"""More than this wait on each other for Python, and each holds its own windows in memory."""
CONNECT_SECONDS = 4
DESERTED_SECONDS = 30
_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Workers:
    threads: int = 1
    """0 stands for one for each core."""
    scheduler: str = ""
    """The address of a Dask scheduler, to use instead of threads."""

    def map(
        self,
        function: Callable[[Any], Any],
        tasks: Iterable[Any],
        progress: Progress = no_progress,
        probe: Callable[[], None] | None = None,
    ) -> Iterator[Any]:
        """`function` of each task. On a cluster, `probe` first runs once on every worker."""
        tasks = list(tasks)
        threads = min(self.threads or min(os.cpu_count() or 1, MOST_THREADS), len(tasks))
        if self.scheduler:
            with _cluster(self.scheduler) as cluster:
                yield from cluster.map(function, tasks, progress, probe)
        elif threads > 1:
            with ThreadPoolExecutor(threads, "areaframe") as pool:
                yield from _in_order(
                    lambda task: pool.submit(function, task), tasks, 2 * threads, progress
                )
        else:
            yield from one_by_one(function, tasks, progress)


EVERY_CORE = Workers(0)


class Relay:
    """A progress callback, with another that lets long tasks on any thread stop when it raises."""

    def __init__(self, progress: Progress = no_progress) -> None:
        self._progress, self._thread = progress, threading.get_ident()
        self._done, self._stopped = 0.0, False

    def __call__(self, done: float) -> None:
        self._done = done
        try:
            self._progress(done)
        except Cancelled:
            self._stopped = True
            raise

    def check(self, done: float = 0) -> None:
        if threading.get_ident() == self._thread:
            self(self._done)
        elif self._stopped:
            raise Cancelled

    def __reduce__(self) -> tuple[type, tuple]:
        """A task on another machine is left to run out."""
        return Relay, ()


def aside(work: Callable[[], Any], progress: Progress) -> Any:
    """Do work that cannot be interrupted on a thread, which a cancel leaves to run out."""
    pool = ThreadPoolExecutor(1, "areaframe")
    future, waited = pool.submit(work), 0
    pool.shutdown(wait=False)
    while not wait([future], 0.1).done:
        waited += 1
        progress(waited / (waited + 100))
    return future.result()


def _in_order(
    submit: Callable[[Any], Future], tasks: list[Any], ahead: int, progress: Progress
) -> Iterator[Any]:
    """Keep `ahead` tasks under way, which bounds both the memory and the wait after a cancel."""
    running: deque[Future] = deque()
    try:
        for done in range(len(tasks)):
            running.extend(map(submit, tasks[done + len(running) : done + ahead]))
            progress(done / len(tasks))
            while not wait([running[0]], _POLL_SECONDS).done and not running[0].cancelled():
                progress(done / len(tasks))
            yield running.popleft().result()
    finally:
        for future in running:
            future.cancel()


@contextmanager
def _cluster(address: str) -> Iterator[_Cluster]:
    try:
        from distributed import Client
    except ImportError as error:
        raise SurveyError(
            tr(
                "A scheduler needs Dask. Install 'distributed' into QGIS's Python, or clear the "
                "address."
            )
        ) from error
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SurveyError(
            tr(
                "No Dask scheduler answers at '{address}' ({reason}).",
                address=address,
                reason=error,
            )
        ) from error
    try:
        yield _Cluster(client, address)
    finally:
        client.close(timeout=CONNECT_SECONDS)


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._last_seen = self._last_asked = time.monotonic()

    def map(
        self,
        function: Callable[[Any], Any],
        tasks: list[Any],
        progress: Progress,
        probe: Callable[[], None] | None,
    ) -> Iterator[Any]:
        from distributed import KilledWorker

        def watching(done: float) -> None:
            progress(done)
            self._require_life()

        try:
            threads = self._check_workers(probe)
            # A task of its own, not scattered data, so that it outlives any one worker.
            shared = self._client.submit(_Held(function).get, pure=False)
            executor: Executor = self._client.get_executor(pure=False)
            yield from _in_order(
                lambda task: executor.submit(_call, shared, _Held(task)),
                tasks,
                4 * threads,
                watching,
            )
        except (OSError, CancelledError, KilledWorker) as error:
            raise self._lost(str(error) or type(error).__name__) from error

    def _check_workers(self, probe: Callable[[], None] | None) -> int:
        threads = self._client.nthreads()
        if not threads:
            raise SurveyError(
                tr(
                    "The Dask scheduler at '{address}' has no workers. Start some with 'dask "
                    "worker'.",
                    address=self._address,
                )
            )

        def load(module: str) -> None:
            """Nested, so that Dask sends it whole to workers that may lack this module."""
            importlib.import_module(module)

        try:
            self._client.run_on_scheduler(load, __name__)
        except ImportError as error:
            raise SurveyError(
                tr(
                    "The Dask scheduler cannot import the plugin, as Dask needs it to: {reason}",
                    reason=error,
                )
            ) from error
        checks: list[tuple[Any, ...]] = [
            (tr("cannot import the plugin or GDAL"), load, f"{__package__}.rasters.crops")
        ]
        if probe is not None:
            checks.append(
                (tr("cannot read the map, which must be at the same path on every worker"), probe)
            )
        for fault, *check in checks:
            for worker, outcome in self._client.run(*check, on_error="return").items():
                if isinstance(outcome, Exception):
                    raise SurveyError(
                        tr(
                            "The Dask worker {worker} {fault}: {reason}",
                            worker=worker,
                            fault=fault,
                            reason=outcome,
                        )
                    )
        return int(sum(threads.values()))

    def _require_life(self) -> None:
        """Dask would wait for ever for a scheduler or for workers to come back."""
        if self._client.status != "running":
            raise self._lost(tr("the scheduler has gone"))
        if time.monotonic() - self._last_asked > 1:
            self._last_asked = time.monotonic()
            if self._client.nthreads():
                self._last_seen = self._last_asked
            elif self._last_asked - self._last_seen > DESERTED_SECONDS:
                raise self._lost(tr("all its workers have gone"))

    def _lost(self, reason: str) -> SurveyError:
        return SurveyError(
            tr(
                "The work on the Dask cluster at '{address}' failed: {reason}.",
                address=self._address,
                reason=reason,
            )
        )


class _Held:
    """Keeps Dask from looking inside a value for tasks of its own."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def get(self) -> Any:
        return self._value


def _call(function: Callable[[Any], Any], task: _Held) -> Any:
    return function(task.get())
