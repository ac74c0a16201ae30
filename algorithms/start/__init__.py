"""The steps that take one dialog, built from the other groups."""
