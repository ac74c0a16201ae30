"""Exact areas on a map of polygons, from their edges alone."""
