"""Taking a sample out: to phones, paper, GPS and Collect Earth Online."""
