"""What the algorithms share. docs/development.md gives the order of these folders."""
