"""The algorithm that chooses the size of the sampling unit."""
