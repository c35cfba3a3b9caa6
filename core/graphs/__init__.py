"""Word graphs."""
