"""Estimates for counties: direct, through zones, and from a model."""
