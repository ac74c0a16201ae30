"""The statistics and the grid arithmetic, on NumPy and SciPy alone.

The names listed here are the public interface, and keep working from release to release.
"""

from .allocation import allocate, mapped_share_weights, neyman_weights
from .design import Design, declare_design
from .estimation import (
    Estimate,
    estimate_ratio,
    estimate_regression,
    estimate_total,
    stratum_totals,
)
from .messages import Cancelled, SurveyError
from .randomness import RandomStream
from .sampling import (
    PsuSample,
    PsuSampler,
    Selection,
    SsuSample,
    SsuSelection,
    draw_ssus,
    order_ssus,
)
from .sizing import Population, Sizes, optimal_ssus, size_for_error, sizes_for_budget
from .strata import (
    Strata,
    cumulative_sqrt_frequency,
    equal_count,
    equal_interval,
    minimum_variance,
)

__all__ = [
    "Cancelled",
    "Design",
    "Estimate",
    "Population",
    "PsuSample",
    "PsuSampler",
    "RandomStream",
    "Selection",
    "Sizes",
    "SsuSample",
    "SsuSelection",
    "Strata",
    "SurveyError",
    "allocate",
    "cumulative_sqrt_frequency",
    "declare_design",
    "draw_ssus",
    "equal_count",
    "equal_interval",
    "estimate_ratio",
    "estimate_regression",
    "estimate_total",
    "mapped_share_weights",
    "minimum_variance",
    "neyman_weights",
    "optimal_ssus",
    "order_ssus",
    "size_for_error",
    "sizes_for_budget",
    "stratum_totals",
]
