"""The toolbox group Frame."""
