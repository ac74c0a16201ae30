"""Drawing samples: of PSUs and SSUs, of MAFS pieces, and of points."""
