"""Pasted text → the numbers of one rotation, recognised by their labels or else their shape."""

from .recognise import Pasted, read_pasted

__all__ = ["Pasted", "read_pasted"]
