"""Bringing labels back, and joining them to their sample."""
