"""The estimate for a whole region."""
