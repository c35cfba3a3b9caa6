"""Gold files, and what is done with them: scores, saved runs, and models for cross-validation."""
