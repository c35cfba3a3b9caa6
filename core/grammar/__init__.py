"""Grammars: reading, solving and compiling."""
