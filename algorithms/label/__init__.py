"""Getting a sample its labels: from the field, from dots or from a map."""
