"""Gold files, scores and saved runs."""
