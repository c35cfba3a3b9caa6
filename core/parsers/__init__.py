"""Parsing strategies."""
