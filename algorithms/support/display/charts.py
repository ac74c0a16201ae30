"""Charts for reports. They use no pyplot, whose global state is unsafe on a worker thread."""

from __future__ import annotations

import io
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from .styles import BLUE, ORANGE

COLOURS = (BLUE, ORANGE, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888")
_CHINESE_FONTS = (
    "Microsoft YaHei",
    "SimHei",
    "PingFang SC",
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "WenQuanYi Zen Hei",
)
_DRAWING = threading.Lock()
_CHECK: ContextVar[Callable[[], None]] = ContextVar("check", default=lambda: None)


@contextmanager
def interrupted_by(check: Callable[[], None]) -> Iterator[None]:
    """Have this thread's charts call `check`, so that a report of many can be cancelled."""
    before = _CHECK.set(check)
    try:
        yield
    finally:
        _CHECK.reset(before)


def render(draw: Callable[[Any], None], size: tuple[float, float]) -> bytes | None:
    """A PNG of what `draw` puts on the axes, `size` inches large; None without matplotlib."""
    check = _CHECK.get()
    check()
    try:
        from matplotlib import font_manager, text
        from matplotlib.figure import Figure
    except ImportError:
        return None
    with _DRAWING, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure = Figure(figsize=size, dpi=150, constrained_layout=True)
        axes = figure.subplots()
        axes.set_prop_cycle(color=COLOURS)
        axes.grid(color="#e6e6e6")
        axes.set_axisbelow(True)
        for side in ("top", "right"):
            axes.spines[side].set_visible(False)
        draw(axes)
        check()
        installed = {font.name for font in font_manager.fontManager.ttflist}
        wide = [name for name in _CHINESE_FONTS if name in installed]
        for label in figure.findobj(text.Text):
            if wide and any(ord(letter) >= 0x2E80 for letter in label.get_text()):
                label.set_fontfamily(wide[0])
        image = io.BytesIO()
        figure.savefig(image, format="png")
    return image.getvalue()


def literal(name: object) -> str:
    """Users' text for a chart, where dollar signs would start a formula."""
    return str(name).replace("$", r"\$")
