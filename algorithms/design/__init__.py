"""Choosing a design before money is spent: unit size, sample size and comparisons."""
