"""Choosing a design: sample sizes, unit sizes, and comparisons by simulation."""
