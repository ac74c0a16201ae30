"""The panel's keys, wherever the focus is among its widgets and its canvases."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.gui import QgsMapCanvas, QgsMapTool
from qgis.PyQt.QtCore import QEvent, QObject, Qt

Key = Qt.Key
_PLAIN = {
    Key.Key_Right: "next",
    Key.Key_PageDown: "next",
    Key.Key_Left: "back",
    Key.Key_PageUp: "back",
    Key.Key_N: "nextUnlabelled",
    Key.Key_G: "goTo",
    Key.Key_W: "whole",
    Key.Key_D: "dots",
    Key.Key_F: "fields",
    Key.Key_T: "typed",
    Key.Key_X: "cannotSee",
    Key.Key_U: "unsure",
    Key.Key_M: "note",
    Key.Key_A: "acceptFirst",
    Key.Key_B: "acceptSecond",
    Key.Key_Delete: "clear",
    Key.Key_Backspace: "undo",
    Key.Key_Return: "done",
    Key.Key_Enter: "done",
    Key.Key_Escape: "cancel",
}
_WITH_CONTROL = {Key.Key_Z: "undo", Key.Key_Y: "redo"}
_EDITING = (
    Key.Key_Right,
    Key.Key_Left,
    Key.Key_Delete,
    Key.Key_Backspace,
    Key.Key_Return,
    Key.Key_Enter,
)
TAKES_NUMBERS = "takesNumbers"
"""The property of a box whose digits are its own."""


def command_of(event: Any, typing: bool) -> str:
    """A command's name; a digit; or a digit and `!` for a whole unit. Empty for any other key."""
    key, held = event.key(), event.modifiers()
    digit = chr(key) if Key.Key_0 <= key <= Key.Key_9 else ""
    if held & (Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier):
        return ""
    if held & Qt.KeyboardModifier.ControlModifier:
        if key == Key.Key_Z and held & Qt.KeyboardModifier.ShiftModifier:
            return "redo"
        return f"{digit}!" if digit else _WITH_CONTROL.get(key, "")
    if typing and (digit or key in _EDITING):
        return ""
    return digit or _PLAIN.get(key, "")


class Keys(QObject):
    def __init__(
        self, parent: QObject, listening: Callable[[], bool], run: Callable[[str], None]
    ) -> None:
        super().__init__(parent)
        self._listening, self._run = listening, run

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() not in (QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride):
            return False
        tool = watched.mapTool() if isinstance(watched, QgsMapCanvas) else None
        if not self._listening() or (tool and tool.flags() & QgsMapTool.Flag.EditTool):
            return False
        command = command_of(event, bool(watched.property(TAKES_NUMBERS)))
        if not command:
            return False
        # Accepting an override keeps the key from QGIS's own shortcuts.
        event.accept()
        # A key that is held down must not label unit after unit.
        held = event.isAutoRepeat() and command not in ("next", "back")
        if event.type() == QEvent.Type.KeyPress and not held:
            self._run(command)
        return True
