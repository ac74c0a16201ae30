"""Generated data whose truth is known, for the example and for tests."""
