"""Multistage area frame sampling (MAFS), whose PSUs overlap scattered strata."""
