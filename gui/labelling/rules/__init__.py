"""The rules of labelling, and the work on layers and files. Nothing here has a widget."""
