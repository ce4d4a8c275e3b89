"""Hamilton quaternions of the active rotation, as arrays (..., 4) in the order w, x, y, z."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import (
    EPSILON,
    Component,
    Floats,
    anywhere,
    as_floats,
    dot,
    map_components,
    rescaled,
    select,
)


def canonical_quat(quat_wxyz: ArrayLike) -> Floats:
    """The unit quaternion with w ≥ 0; at w = 0, the first non-zero part is positive.

    The length may be anything from 1e-150 to 1e150; `normalise_quat` takes any length.
    """

    def formula(*parts: Component) -> list[Component]:
        size = np.sqrt(sum(part * part for part in parts))
        w, x, y, z = parts
        leading, rounding = w, EPSILON * size
        if anywhere(half_turn := abs(w) < rounding):
            # Here rounding errors must not choose the sign.
            w, x, y, z = (select(half_turn & (abs(part) < rounding), 0.0, part) for part in parts)
            leading = select(w != 0, w, select(x != 0, x, select(y != 0, y, z)))
        size = np.copysign(size, leading)
        return [w / size, x / size, y / size, z / size]

    return map_components(formula, as_floats(quat_wxyz, 4))


def normalise_quat(quat_wxyz: ArrayLike) -> Floats:
    """The canonical unit quaternion, for any length but zero."""
    quats = as_floats(quat_wxyz, 4)
    with np.errstate(over="ignore"):
        squares = np.einsum("...i,...i->...", quats, quats)
    if not ((squares > 1e-200) & (squares < 1e200)).all():
        quats = rescaled(quats)
        if not quats.any(axis=-1).all():
            raise ValueError("A zero quaternion is not a rotation.")
    return canonical_quat(quats)


def xyzw_from_wxyz(quat_wxyz: ArrayLike) -> Floats:
    return as_floats(quat_wxyz, 4).take((1, 2, 3, 0), axis=-1)


def wxyz_from_xyzw(quat_xyzw: ArrayLike) -> Floats:
    return as_floats(quat_xyzw, 4).take((3, 0, 1, 2), axis=-1)


def conjugate(quat_wxyz: ArrayLike) -> Floats:
    return map_components(lambda w, x, y, z: (w, -x, -y, -z), as_floats(quat_wxyz, 4))


def multiply_quats(left_wxyz: ArrayLike, right_wxyz: ArrayLike) -> Floats:
    """The Hamilton product, which matches the matrix product in the same order."""

    def formula(*parts: Component) -> list[Component]:
        w1, x1, y1, z1, w2, x2, y2, z2 = parts
        return [
            (w1 * w2 - x1 * x2) - (y1 * y2 + z1 * z2),
            (w1 * x2 + x1 * w2) + (y1 * z2 - z1 * y2),
            (w1 * y2 + y1 * w2) + (z1 * x2 - x1 * z2),
            (w1 * z2 + z1 * w2) + (x1 * y2 - y1 * x2),
        ]

    pair = np.broadcast_arrays(as_floats(left_wxyz, 4), as_floats(right_wxyz, 4))
    return map_components(formula, np.concatenate(pair, axis=-1))


def continuous_quats(quats_wxyz: ArrayLike, previous_wxyz: ArrayLike | None = None) -> Floats:
    """Rows (n, 4), each signed to lie nearest the row before. `previous` precedes the first."""
    rows = as_floats(quats_wxyz, 4)
    first = rows[:1] if previous_wxyz is None else as_floats(previous_wxyz, 4)[None]
    flips = dot(rows, np.concatenate([first, rows])[: len(rows)]) < 0
    signed: Floats = rows * np.cumprod(np.where(flips, -1.0, 1.0))[:, None] + 0.0
    return signed
