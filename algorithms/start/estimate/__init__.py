"""From a labelled sample to every crop's figures, in one step."""
