"""Which files a project has open, in a form that any thread may ask about."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QThread, pyqtSignal, pyqtSlot

from .stored import same_file


@dataclass(frozen=True)
class OpenLayer:
    name: str
    path: Path
    table: str | None
    editing: bool

    def shows(self, path: Path, table: str | None) -> bool:
        apart = table and self.table and table.lower() != self.table.lower()
        return not apart and same_file(self.path, path)


class _Watcher(QObject):
    """Follows a project on its own thread, so that a run sees edits that start while it works."""

    replaced = pyqtSignal(str, str)

    def __init__(self, project: QgsProject) -> None:
        super().__init__(project)
        self.layers: dict[str, OpenLayer] = {}
        project.layersAdded.connect(self._add)
        project.layersRemoved.connect(self._remove)
        self.replaced.connect(self._reopen)
        self._add(list(project.mapLayers().values()))

    def _add(self, layers: Sequence[QgsMapLayer]) -> None:
        for layer in layers:
            layer.nameChanged.connect(self._changed)
            layer.dataSourceChanged.connect(self._changed)
            if isinstance(layer, QgsVectorLayer):
                layer.editingStarted.connect(self._changed)
                layer.editingStopped.connect(self._changed)
            self._note(layer)

    def _remove(self, ids: Sequence[str]) -> None:
        for layer_id in ids:
            self.layers.pop(layer_id, None)

    @pyqtSlot()  # type: ignore[misc]
    def _changed(self) -> None:
        layer = self.sender()
        if layer is not None and self.parent().mapLayer(layer.id()) is not None:
            self._note(layer)

    def _note(self, layer: QgsMapLayer) -> None:
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        if not parts.get("path"):
            self._remove([layer.id()])
            return
        editing = isinstance(layer, QgsVectorLayer) and layer.isEditable()
        table = parts.get("layerName") or None
        self.layers[layer.id()] = OpenLayer(layer.name(), Path(parts["path"]), table, editing)

    @pyqtSlot(str, str)  # type: ignore[misc]
    def _reopen(self, path: str, table: str) -> None:
        for layer_id, note in self.layers.copy().items():
            if note.shows(Path(path), table or None) and not note.editing:
                layer = self.parent().mapLayer(layer_id)
                layer.reload()
                layer.triggerRepaint()


_watchers: list[_Watcher] = []


def watch(project: QgsProject | None) -> None:
    """Start to follow a project. On any thread but the project's own, this does nothing."""
    if project is None or project.thread() != QThread.currentThread():
        return
    _watchers[:] = _living()
    if not any(watcher.parent() is project for watcher in _watchers):
        _watchers.append(_Watcher(project))


def stop_watching() -> None:
    for watcher in _living():
        sip.delete(watcher)


def _living() -> list[_Watcher]:
    return [watcher for watcher in _watchers if not sip.isdeleted(watcher)]


def showing(path: Path, table: str | None = None) -> list[OpenLayer]:
    """The layers that show a file, or one of its tables."""
    notes = (note for watcher in _living() for note in watcher.layers.copy().values())
    return [note for note in notes if note.shows(path, table)]


def reopen(path: Path, table: str | None = None) -> None:
    """Have layers let go of a file that was replaced, or edits to them would go to the old one."""
    for watcher in _living():
        watcher.replaced.emit(str(path), table or "")
