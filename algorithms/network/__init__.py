"""The toolbox group Network."""
