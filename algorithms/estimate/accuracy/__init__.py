"""A map's accuracy and adjusted areas, from labelled points."""
