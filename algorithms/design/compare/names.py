"""The words for the options that a comparison tries, and for its families of designs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ....engine.estimation.totals import Estimator
from ....engine.messages import tr
from ....engine.planning.candidates import Family, Layout
from ....engine.planning.simulation import Scheme
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.stages import SsuSelection
from ...frame.stratify import boundary_methods
from ...sample.stratified.sizes import allocations


def layouts() -> dict[Layout, str]:
    return {
        Layout.RECOMMENDED: tr("Default design"),
        Layout.SIMPLE: tr("Simple random"),
        Layout.SYSTEMATIC: tr("Systematic"),
        Layout.STRATIFIED: tr("Stratified random"),
        Layout.STRATIFIED_SYSTEMATIC: tr("Stratified systematic"),
        Layout.STRATIFIED_BALANCED: tr("Stratified, spatially balanced"),
        Layout.STRATIFIED_PPS: tr("Stratified, proportional to size"),
        Layout.GROUND: tr("Default design, in proportion to ground"),
    }


def compared_allocations() -> dict[Allocation, str]:
    labels = {**allocations(), Allocation.MAPPED_SHARE: tr("By mapped share")}
    order = (Allocation.PROPORTIONAL, Allocation.NEYMAN, Allocation.MAPPED_SHARE, Allocation.EQUAL)
    return {key: labels[key] for key in (*order, Allocation.GROSS_AREA)}


def compared_estimators() -> dict[Estimator, str]:
    return {estimator: estimator.label for estimator in Estimator}


def compared_ssu_selections() -> dict[SsuSelection, str]:
    return {
        SsuSelection.SIMPLE: tr("Simple random SSUs"),
        SsuSelection.ORDERED: tr("SSUs in order of mapped share"),
    }


def _labels() -> dict[str, Mapping[Any, str]]:
    return {
        "method": boundary_methods(),
        "allocation": compared_allocations(),
        "ssu_selection": compared_ssu_selections(),
        "estimator": compared_estimators(),
    }


def _name(family: Family, keys: Sequence[str]) -> str:
    details = [_labels()[key][getattr(family, key)] for key in keys if getattr(family, key)]
    layout = (
        tr("Planned for counties") if family.layout is Layout.COUNTY else layouts()[family.layout]
    )
    return " / ".join([layout, *details])


def full_name(family: Family, two_stage: bool) -> str:
    return _name(family, [key for key in _labels() if two_stage or key != "ssu_selection"])


def family_names(families: Sequence[Family]) -> dict[Family, str]:
    """Each family's layout, with those of its other options in which the families differ."""
    others = [family for family in families if not family.layout.whole]
    varied = [key for key in _labels() if len({getattr(one, key) for one in others} - {None}) > 1]
    return {
        family: _name(family, [] if family.layout.whole else varied)
        for family in dict.fromkeys(families)
    }


def stored_selection(scheme: Scheme) -> str:
    """As in a sample's column `selection`."""
    return scheme.selection.value + f"/{scheme.ssu_selection.value}" * bool(scheme.ssus)
