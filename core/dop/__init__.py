"""Data-oriented parsing: the DOP and Tree-gram models, after Sima'an."""
