"""Maps, frames, samples and labels as a survey's layers, with their checks."""
