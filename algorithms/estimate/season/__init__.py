"""This season's map: its parameters, and measuring it on a frame and its sample."""
