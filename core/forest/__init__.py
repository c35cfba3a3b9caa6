"""Packed forests and their readings."""
