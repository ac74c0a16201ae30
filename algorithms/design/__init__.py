"""The toolbox group Design."""
