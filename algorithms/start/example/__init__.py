"""The synthetic county to try the algorithms on."""
