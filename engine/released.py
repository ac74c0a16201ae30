"""Import paths that were released, and where their names live. New code uses the new places."""

from __future__ import annotations

import importlib
import importlib.machinery
import importlib.util
import sys

MOVED = {
    "accuracy": "estimation.accuracy",
    "allocation": "sampling.allocation",
    "baselines": "network.baselines",
    "classes": "frame.classes",
    "clustering": "sampling.clustering",
    "comparison": "planning.comparison",
    "composite": "counties.composite",
    "consensus": "labels.consensus",
    "counties": "counties.methods",
    "coverage": "frame.coverage",
    "design": "sampling.design",
    "domains": "counties.domains",
    "dotlabels": "labels.from_dots",
    "dots": "labels.dots",
    "dynamic": "counties.dynamic",
    "estimation": "estimation.totals",
    "exchange": "network.exchange",
    "frame": "frame.tabulation",
    "grid": "frame.grid",
    "gridnetwork": "network.grid",
    "ground": "frame.ground",
    "intervals": "estimation.intervals",
    "kriging": "kriging.ordinary",
    "labels": "labels.values",
    "likelihood": "kriging.likelihood",
    "mafsdesign": "mafs.design",
    "mafsestimation": "mafs.estimation mafs.correction",
    "mixedmodel": "counties.mixed_model",
    "moran": "planning.moran",
    "multigrid": "frame.several_grids",
    "network": "network.problem",
    "planning": "planning.planner",
    "sampling": "sampling.stages",
    "selection": "sampling.selection",
    "simulation": "planning.simulation",
    "sizing": "planning.sizing planning.budget",
    "spatialvariance": "counties.spatial_variance",
    "strata": "sampling.strata",
    "swaps": "network.swaps",
    "synthetic": "synthetic.county",
    "syntheticimagery": "synthetic.imagery",
    "syntheticparcels": "synthetic.parcels",
    "unitsizes": "planning.unit_sizes",
    "variogram": "kriging.variogram",
}
"""Each released module, and the modules that hold its names, with spaces between them."""


def keep_old_paths(engine: str) -> None:
    """Make each released module importable. One whose name a folder took lives on in that."""
    for old, homes in MOVED.items():
        name = f"{engine}.{old}"
        places = [importlib.import_module(f"{engine}.{home}") for home in homes.split()]
        if homes.startswith(f"{old}."):
            module = sys.modules[name]
        else:
            module = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(name, None))
            module.__doc__ = places[0].__doc__
            sys.modules[name] = module
            setattr(sys.modules[engine], old, module)
        for place in places:
            for key, value in vars(place).items():
                if not key.startswith("__"):
                    vars(module).setdefault(key, value)
