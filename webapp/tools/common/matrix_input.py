"""Typed matrices: poses, rounding, and the ones that are no rotation."""

import numpy as np

from webapp.messages import InputError, Note, Offer
from webapp.reading.numbers import NumberList
from webapp.rotations import (
    EXACT_MATRIX_ERROR,
    ROUNDED_MATRIX_ERROR,
    Floats,
    check_matrix,
    nearest_rotation,
)

_POSE_LAST_ROW = (0, 0, 0, 1)
_ROUTINE_CHANGE = 1e-4


def read_matrix(numbers: NumberList, *, repair: bool) -> tuple[Floats, list[Note]]:
    """The rotation matrix that the numbers stand for, in the sense in which they were typed."""
    matrix, notes = _rotation_block(numbers)
    check = check_matrix(matrix)
    determinant, error = float(check.determinant), float(check.error)
    if check.singular:
        raise InputError(
            "matrix",
            f"This matrix is singular, not a rotation: its determinant is {determinant:.3g}. "
            "A row is probably zero, repeated or out of place.",
        )
    if check.reflection:
        raise InputError(
            "matrix",
            f"This matrix is a reflection, not a rotation: its determinant is {determinant:#.4g}. "
            "One axis is probably flipped, or two rows are swapped.",
        )
    if error <= EXACT_MATRIX_ERROR:
        return matrix, notes
    if error > ROUNDED_MATRIX_ERROR and not repair:
        raise InputError(
            "matrix",
            f"This matrix is too far from a rotation: MᵀM differs from I by {error:.3g}, and "
            f"rounding explains at most {ROUNDED_MATRIX_ERROR}. It probably holds a scale or a "
            "mistyped number. With repair=1 the nearest rotation is used.",
            [Offer("Use the nearest rotation", {"repair": "1"})],
        )
    nearest = nearest_rotation(matrix)
    change = float(np.abs(nearest - matrix).max())
    message = (
        "The matrix was not exactly a rotation. The nearest one was used, which changes no "
        f"entry by more than {change:.2g}."
    )
    return nearest, [*notes, Note("matrix_repaired", message, "matrix", change < _ROUTINE_CHANGE)]


def _rotation_block(numbers: NumberList) -> tuple[Floats, list[Note]]:
    if len(numbers) == 9:
        return np.reshape(numbers.values, (3, 3)), []
    pose = np.reshape(numbers.values, (-1, 4))
    if len(pose) == 4 and not _is_last_row(pose[3]):
        problem = f"The last row of a 4×4 pose is 0, 0, 0, 1, not {', '.join(numbers.texts[12:])}."
        if not _is_last_row(pose[:, 3]):
            raise InputError("matrix", f"{problem} This may be a projection matrix.")
        transposed = numbers.picked(np.arange(16).reshape(4, 4).T.ravel())
        raise InputError(
            "matrix",
            f"{problem} It looks column-major, as three.js and OpenGL store it: use its transpose.",
            [Offer("Use the transpose", {"matrix": str(transposed), "text": None})],
        )
    translation = ", ".join(f"{value:g}" for value in pose[:3, 3])
    message = f"This is a {len(pose)}×4 pose. Its translation ({translation}) was left out."
    return pose[:3, :3], [Note("translation_dropped", message, "matrix", quiet=True)]


def _is_last_row(row: Floats) -> bool:
    return bool(np.abs(row - _POSE_LAST_ROW).max() <= 1e-9)
