"""From a `Design` and labels to an `Estimate`: totals, ratios, intervals and accuracy."""
