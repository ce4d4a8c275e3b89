"""Typed and pasted text → numbers."""
