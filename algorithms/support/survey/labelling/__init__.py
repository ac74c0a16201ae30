"""What a sample keeps for its interpreters: its form, and a second set of labels."""
