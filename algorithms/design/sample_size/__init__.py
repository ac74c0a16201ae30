"""The algorithm that sizes a sample."""
