"""The toolbox group Start."""
