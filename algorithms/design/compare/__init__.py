"""The algorithm 'Compare designs'."""
