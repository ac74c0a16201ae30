"""The algorithm that places stations."""
