"""The dock 'Label sample': the widgets that show what `rules` does."""
