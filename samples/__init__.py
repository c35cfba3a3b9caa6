"""Sample inputs for the bundled grammars."""
