"""What a run on a worker thread must leave to the main one, and must not leave behind."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QObject, QThread

from ....engine.messages import Cancelled, Progress, SurveyError, tr

_PATIENCE_S, _STEP_S = 120, 0.1


def on_main_thread() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


class _Errand(QObject):
    """Does its work on the thread that it belongs to, when an event is posted to it."""

    def __init__(self, work: Callable[[], None]) -> None:
        super().__init__()
        self._work = work
        self.done: Future[None] = Future()

    def customEvent(self, event: QEvent) -> None:
        if self.done.set_running_or_notify_cancel():
            try:
                self._work()
            except BaseException as error:
                self.done.set_exception(error)
            else:
                self.done.set_result(None)
        self.deleteLater()
        _waiting.discard(self)


_waiting: set[_Errand] = set()


def call_on_main_thread(work: Callable[[], None], check: Progress) -> None:
    """For projects and layouts. The caller waits, and gets any error that the work raises."""
    if on_main_thread():
        work()
        return
    errand = _Errand(work)
    done = errand.done
    errand.moveToThread(QCoreApplication.instance().thread())
    # Qt deletes it on the main thread. Python would do so on whichever let go of it last.
    sip.transferto(errand, None)
    _waiting.add(errand)
    QCoreApplication.postEvent(errand, QEvent(QEvent.Type.User))
    for _ in range(round(_PATIENCE_S / _STEP_S)):
        if wait([done], _STEP_S).done:
            break
        try:
            check(0)
        except Cancelled:
            # Work that has begun must end before its files are cleared away.
            if done.cancel():
                raise
    if done.cancel():
        raise SurveyError(
            tr("QGIS's main thread is blocked, and a layout needs it. Run this from that thread.")
        )
    done.result()


def disown_crss() -> None:
    """Keep the CRSs that this thread was the first to meet from ending with it.

    QGIS shares each CRS through a cache. When a thread ends, half a minute after its last task,
    QGIS empties the cached CRSs that were made on it, also for the layers that have come to use
    them. A CRS that has left the cache is spared, and the next thread to ask makes its own.
    """
    if not on_main_thread():
        QgsCoordinateReferenceSystem.invalidateCache()
