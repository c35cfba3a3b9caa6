"""Questions about an analysis that has been made: its phrases, its paths, and a user's decisions on it."""
