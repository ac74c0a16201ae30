"""The draw of a MAFS sample."""
