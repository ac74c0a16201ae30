"""What a run on a worker thread must not leave behind."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QCoreApplication, QThread


def on_main_thread() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


def disown_crss() -> None:
    """Keep the CRSs that this thread was the first to meet from ending with it.

    QGIS shares each CRS through a cache. When a thread ends, half a minute after its last task,
    QGIS empties the cached CRSs that were made on it, also for the layers that have come to use
    them. A CRS that has left the cache is spared, and the next thread to ask makes its own.
    """
    if not on_main_thread():
        QgsCoordinateReferenceSystem.invalidateCache()
