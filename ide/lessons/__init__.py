"""Lessons: short texts beside the live views, each with something to try."""
