"""Files on their way to disk: staged, read back, and never put over someone's work."""
