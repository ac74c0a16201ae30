"""The edge: parameters are declared and read by name here, and nowhere below an algorithm."""
