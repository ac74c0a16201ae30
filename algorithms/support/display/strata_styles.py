"""Colours for strata that lie side by side in small patches, and need a wide ramp."""

from __future__ import annotations

from collections.abc import Sequence

from ....engine.messages import tr
from . import styles

_VIRIDIS = ("#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154")


def stratum_colours(count: int) -> list[str]:
    return styles.ramp(count, _VIRIDIS)


def stratum_legend(names: Sequence[object]) -> dict[str, str]:
    labels = (tr("Stratum {name}", name=name) for name in names)
    return dict(zip(labels, stratum_colours(len(names))))
