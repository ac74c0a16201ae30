"""The toolbox group Sample."""
