"""The words of the bundled grammars."""
