"""Topping up a sample, and carrying it on to the next season."""
