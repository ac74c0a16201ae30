"""From a labelled sample to areas with errors."""
