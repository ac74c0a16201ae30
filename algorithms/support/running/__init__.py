"""The base class of the algorithms, and one run from its settings to its outputs."""
