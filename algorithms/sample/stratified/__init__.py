"""The stratified draw from a frame, in one or two stages."""
