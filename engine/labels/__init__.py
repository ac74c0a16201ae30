"""Labels: their units and checks, dots, and settling several readings of one unit."""
