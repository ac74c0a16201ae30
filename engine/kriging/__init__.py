"""Variograms, and predictions from them."""
