"""Choosing the stations of a monitoring network."""
