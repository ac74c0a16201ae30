"""The toolbox group Label."""
