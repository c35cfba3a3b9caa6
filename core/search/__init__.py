"""The search for the best path of phrases and skips."""
