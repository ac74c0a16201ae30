"""From a map or imagery to a frame and its strata."""
