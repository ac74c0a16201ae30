"""From a frame to a sample: strata, allocation, selection, and the `Design` that results."""
