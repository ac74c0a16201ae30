"""Monitoring networks: the variogram, the stations, and kriging from them."""
