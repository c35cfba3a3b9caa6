"""What is wrong with a grammar, and which line did it."""
