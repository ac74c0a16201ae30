"""Estimates by county: of a crop, of net area and of change."""
