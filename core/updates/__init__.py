"""Updates for a dialogue manager."""
