"""Active rotation matrices (..., 3, 3), whose columns are the rotated frame's axes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .angles import cos_sin
from .arrays import EPSILON, Component, Flags, Floats, as_floats, map_components, select
from .quaternion import canonical_quat

# Limits on max |MᵀM - I|: exact but for floating point, and rounded to two decimals or more.
EXACT_MATRIX_ERROR = 1e-12
ROUNDED_MATRIX_ERROR = 0.05
_SINGULAR_RATIO = 1e-8

IDENTITY = np.eye(3)
IDENTITY.flags.writeable = False


def as_matrices(entries: Floats) -> Floats:
    """(..., 9), row by row, as (..., 3, 3)."""
    return entries.reshape(*entries.shape[:-1], 3, 3)


def as_entries(matrix: ArrayLike) -> Floats:
    """(..., 3, 3) as (..., 9), row by row."""
    array = as_floats(matrix, 3, 3)
    return array.reshape(*array.shape[:-2], 9)


def transpose(matrix: ArrayLike) -> Floats:
    """Turns an active matrix into the passive one, and back."""
    return as_floats(matrix, 3, 3).swapaxes(-1, -2)


def elementary_entries(axis: int, angle_rad: Component) -> list[Component]:
    """The nine entries of Rx, Ry or Rz, row by row."""
    cos, sin = cos_sin(angle_rad)
    i, j = (axis + 1) % 3, (axis + 2) % 3
    entries: list[Component] = [0.0] * 9
    entries[4 * axis] = 1.0
    entries[4 * i] = entries[4 * j] = cos
    entries[3 * i + j], entries[3 * j + i] = -sin, sin
    return entries


def elementary_matrix(axis: int, angle_rad: ArrayLike) -> Floats:
    """Rx, Ry or Rz for `axis` 0, 1 or 2."""
    angles = as_floats(angle_rad)[..., None]
    return as_matrices(map_components(lambda angle: elementary_entries(axis, angle), angles))


def skew(vector: ArrayLike) -> Floats:
    """[v]×, the matrix for which [v]× p = v × p."""
    entries = map_components(lambda x, y, z: (0, -z, y, z, 0, -x, -y, x, 0), as_floats(vector, 3))
    return as_matrices(entries)


def matrix_from_quat(quat_wxyz: ArrayLike) -> Floats:
    def formula(w: Component, x: Component, y: Component, z: Component) -> list[Component]:
        ww, xx, yy, zz = w * w, x * x, y * y, z * z
        # Dividing by the length as computed makes right angles exact.
        size = (ww + xx) + (yy + zz)
        half = size / 2
        return [
            *(((ww + xx) - (yy + zz)) / size, (x * y - w * z) / half, (x * z + w * y) / half),
            *((x * y + w * z) / half, ((ww + yy) - (xx + zz)) / size, (y * z - w * x) / half),
            *((x * z - w * y) / half, (y * z + w * x) / half, ((ww + zz) - (xx + yy)) / size),
        ]

    return as_matrices(map_components(formula, as_floats(quat_wxyz, 4)))


def quat_multiple(*entries: Component) -> list[Component]:
    """The quaternion of a matrix's nine entries, times a number between 2 and 4 in size."""
    r11, r12, r13, r21, r22, r23, r31, r32, r33 = entries
    # Each row of 4qqᵀ is a multiple of q, and one with a large diagonal entry is safe.
    wx, wy, wz, xy, xz, yz = r32 - r23, r13 - r31, r21 - r12, r12 + r21, r13 + r31, r23 + r32
    plus, minus = r11 + r22, r11 - r22
    # Weights of 0 and 1 pick that row, several times faster than np.where does.
    upper = (r33 >= 0) * 1.0
    lower = 1 - upper
    w, x = upper * (plus >= 0), lower * (minus >= 0)
    z, y = upper - w, lower - x
    above, below = 1 + r33, 1 - r33
    return [
        w * (above + plus) + x * wx + y * wy + z * wz,
        w * wx + x * (below + minus) + y * xy + z * xz,
        w * wy + x * xy + y * (below - minus) + z * yz,
        w * wz + x * xz + y * yz + z * (above - plus),
    ]


def quat_from_matrix(matrix: ArrayLike) -> Floats:
    """The canonical quaternion of a rotation matrix. See `check_matrix` for other matrices."""
    return canonical_quat(map_components(quat_multiple, as_entries(matrix)))


@dataclass(frozen=True)
class MatrixCheck:
    """How far matrices are from being rotations. Each field has their leading shape."""

    error: Floats  # max |MᵀM - I|
    determinant: Floats
    singular: Flags
    reflection: Flags


def check_matrix(matrix: ArrayLike) -> MatrixCheck:
    array = as_floats(matrix, 3, 3)
    error = np.abs(transpose(array) @ array - IDENTITY).max(axis=(-1, -2))
    sign, log_size = np.linalg.slogdet(array)
    singular = np.zeros(error.shape, dtype=bool)
    # A nearly orthogonal matrix cannot be singular, which spares most of them the SVD.
    far = error > ROUNDED_MATRIX_ERROR
    if far.any():
        values = np.linalg.svd(array[far], compute_uv=False)
        singular[far] = values[..., 2] <= _SINGULAR_RATIO * values[..., 0]
    return MatrixCheck(error, sign * np.exp(log_size) + 0.0, singular, (sign < 0) & ~singular)


def nearest_rotation(matrix: ArrayLike) -> Floats:
    """The orthogonal factor of the polar decomposition, for a positive determinant."""
    left, _, right = np.linalg.svd(as_floats(matrix, 3, 3))
    nearest = left @ right
    # One Newton step removes the SVD's own rounding, which would hide gimbal lock.
    nearest = nearest @ (3 * IDENTITY - transpose(nearest) @ nearest) / 2
    return np.where(np.abs(nearest) < EPSILON, 0.0, nearest)


def line_of_nodes(matrix: ArrayLike) -> Floats:
    """z × Z, normalised. It is zero where the xy and XY planes coincide."""

    def formula(x: Component, y: Component, _z: Component) -> tuple[Component, ...]:
        tilt = np.hypot(x, y)
        size = select(tilt > 8 * EPSILON, tilt, np.inf)
        return -y / size, x / size, 0.0

    return map_components(formula, as_floats(matrix, 3, 3)[..., 2])
