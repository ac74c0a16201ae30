"""The estimate from a MAFS sample."""
