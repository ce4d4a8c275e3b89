"""Converts a whole log."""
