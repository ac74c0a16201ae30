"""The statistics and the grid arithmetic, on NumPy and SciPy alone.

The names listed here are the public interface, and keep working from release to release.
"""

from .counties.domains import Counties, Observations, Shares
from .counties.methods import CountyMethod, CountyOptions, estimate_counties
from .estimation.accuracy import Accuracy, assess_accuracy, assess_under_design
from .estimation.totals import (
    Estimate,
    Estimator,
    estimate_ratio,
    estimate_regression,
    estimate_total,
    stratum_totals,
)
from .kriging.ordinary import Kriging
from .kriging.variogram import Model, Variogram, empirical_variogram, fit_variogram
from .mafs.design import draw_mafs, mafs_probabilities
from .mafs.estimation import ClassLabels, MafsEstimate, Pieces, Secondary, estimate_mafs
from .messages import Cancelled, SurveyError
from .planning.budget import Sizes, sizes_for_budget
from .planning.moran import Moran, Neighbours, morans_i
from .planning.simulation import Landscape, Performance, Scheme, repeat_survey
from .planning.sizing import Population, optimal_ssus, size_for_error
from .randomness import RandomStream
from .released import keep_old_paths
from .sampling.allocation import allocate, change_weights, mapped_share_weights, neyman_weights
from .sampling.design import Design, declare_design, declare_weighted
from .sampling.stages import (
    PsuSample,
    PsuSampler,
    Selection,
    SsuSample,
    SsuSelection,
    draw_ssus,
    order_ssus,
)
from .sampling.strata import (
    Strata,
    cumulative_sqrt_frequency,
    equal_count,
    equal_interval,
    minimum_variance,
)

__all__ = [
    "Accuracy",
    "Cancelled",
    "ClassLabels",
    "Counties",
    "CountyMethod",
    "CountyOptions",
    "Design",
    "Estimate",
    "Estimator",
    "Kriging",
    "Landscape",
    "MafsEstimate",
    "Model",
    "Moran",
    "Neighbours",
    "Observations",
    "Performance",
    "Pieces",
    "Population",
    "PsuSample",
    "PsuSampler",
    "RandomStream",
    "Scheme",
    "Secondary",
    "Selection",
    "Shares",
    "Sizes",
    "SsuSample",
    "SsuSelection",
    "Strata",
    "SurveyError",
    "Variogram",
    "allocate",
    "assess_accuracy",
    "assess_under_design",
    "change_weights",
    "cumulative_sqrt_frequency",
    "declare_design",
    "declare_weighted",
    "draw_mafs",
    "draw_ssus",
    "empirical_variogram",
    "equal_count",
    "equal_interval",
    "estimate_counties",
    "estimate_mafs",
    "estimate_ratio",
    "estimate_regression",
    "estimate_total",
    "fit_variogram",
    "mafs_probabilities",
    "mapped_share_weights",
    "minimum_variance",
    "morans_i",
    "neyman_weights",
    "optimal_ssus",
    "order_ssus",
    "repeat_survey",
    "size_for_error",
    "sizes_for_budget",
    "stratum_totals",
]

keep_old_paths(__name__)
