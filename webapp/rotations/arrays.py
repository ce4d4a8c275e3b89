"""Runs a formula written for components over arrays of any leading shape."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
# One component of one rotation (a scalar) or of many (a 1-D array).
Component: TypeAlias = Any

EPSILON = float(np.finfo(np.float64).eps)

# Small enough for a formula's temporaries to stay in the processor's cache.
_CHUNK_ROWS = 32768


def as_floats(values: ArrayLike, *trailing: int) -> Floats:
    """`values` as a float array whose shape ends in `trailing`."""
    array = np.asarray(values, dtype=np.float64)
    if trailing and array.shape[-len(trailing) :] != trailing:
        raise ValueError(f"Expected a shape that ends in {trailing}, got {array.shape}.")
    return array


def map_components(formula: Callable[..., Sequence[Component]], values: Floats) -> Floats:
    """Apply `formula`, from n components to m, to `values` (..., n), giving (..., m).

    A single rotation is computed on scalars, which is several times faster than on arrays
    of length one. The result holds no negative zeros.
    """
    if values.ndim == 1:
        return np.array([part + 0.0 for part in formula(*values.tolist())])
    rows = values.reshape(-1, values.shape[-1])
    result = np.empty((0, 0))
    for start in range(0, max(len(rows), 1), _CHUNK_ROWS):
        chunk = slice(start, start + _CHUNK_ROWS)
        parts = formula(*np.ascontiguousarray(rows[chunk].T))
        if start == 0:
            result = np.empty((len(rows), len(parts)))
        for column, part in enumerate(parts):
            np.add(part, 0.0, out=result[chunk, column])
    return result.reshape(*values.shape[:-1], result.shape[-1])


def select(condition: Component, if_true: Component, if_false: Component) -> Component:
    """`np.where` for components, without its cost on scalars."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def anywhere(condition: Component) -> bool:
    """Lets a formula skip the work for a rare case in the chunks that have none."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def length(vectors: ArrayLike) -> Floats:
    """Euclidean length along the last axis, without overflow or underflow."""
    lengths: Floats = np.hypot.reduce(as_floats(vectors), axis=-1)
    return lengths


def rescaled(vectors: ArrayLike) -> Floats:
    """Vectors scaled exactly, by a power of two, so that the largest part is near 1."""
    array = as_floats(vectors)
    _, exponent = np.frexp(np.abs(array).max(axis=-1, keepdims=True))
    scaled: Floats = np.ldexp(array, -exponent)
    return scaled


def unit(vectors: ArrayLike) -> Floats:
    """Unit vectors along the last axis, for any length. A zero vector stays zero."""
    scaled = rescaled(vectors)
    size = np.sqrt((scaled * scaled).sum(axis=-1, keepdims=True))
    directions: Floats = scaled / np.maximum(size, 0.25) + 0.0
    return directions


def dot(a: Floats, b: Floats) -> Floats:
    products: Floats = (a * b).sum(axis=-1)
    return products


def cross(a: Floats, b: Floats) -> Floats:
    """As `np.cross`, without its overhead on a single pair."""
    after, before = (1, 2, 0), (2, 0, 1)
    return a.take(after, -1) * b.take(before, -1) - a.take(before, -1) * b.take(after, -1) + 0.0


def perpendicular(vectors: ArrayLike) -> Floats:
    """A unit vector at right angles to each: its cross product with the axis least along it."""
    directions = unit(as_floats(vectors, 3))
    return unit(cross(directions, np.eye(3)[np.abs(directions).argmin(axis=-1)]))
