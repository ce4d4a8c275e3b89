"""Euler rates and angular velocity: ω_body = S · rates, with the rates in step order."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, as_floats, cross, dot, length
from .axis_angle import rotvec_from_quat
from .conventions import Convention
from .euler import LOCK_DISTANCE_RAD, step_matrices
from .matrix import IDENTITY, skew, transpose
from .quaternion import conjugate, multiply_quats
from .rotation import Rotation


def _gimbal_axes(angles_rad: ArrayLike, convention: Convention) -> tuple[list[Floats], Floats]:
    """Each step's axis in the frame before the innermost turn, and that turn's matrix.

    In that frame two of the axes are basis vectors, so no digits cancel near gimbal lock.
    """
    steps = step_matrices(angles_rad, convention)
    outer, middle, inner = convention.factor_order
    axes = [IDENTITY[axis] for axis in convention.step_axes]
    axes[outer] = steps[middle][..., convention.step_axes[outer], :]
    return list(np.broadcast_arrays(*axes)), steps[inner]


def rate_matrix(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """S (..., 3, 3). Column k is the axis, in the body, about which angle k turns it."""
    axes, inner_turn = _gimbal_axes(angles_rad, convention)
    return transpose(np.stack(axes, axis=-2) @ inner_turn + 0.0)


def _determinant(axes: list[Floats]) -> Floats:
    """NaN at gimbal lock."""
    determinant = dot(axes[0], cross(axes[1], axes[2]))
    return np.where(abs(determinant) > LOCK_DISTANCE_RAD, determinant, np.nan)


def inverse_rate_matrix(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """S⁻¹ (..., 3, 3). It is NaN at gimbal lock, where it does not exist."""
    axes, inner_turn = _gimbal_axes(angles_rad, convention)
    rows = np.stack([cross(axes[k - 2], axes[k - 1]) for k in range(3)], axis=-2)
    inverse: Floats = rows @ inner_turn / _determinant(axes)[..., None, None] + 0.0
    return inverse


def rate_amplification(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """1 / |det S|: how many times |ω| an outer angle's rate can be. NaN at gimbal lock."""
    return np.reciprocal(abs(_determinant(_gimbal_axes(angles_rad, convention)[0])))


def matrix_rate(matrix: ArrayLike, body_rate_rad: ArrayLike) -> Floats:
    """Poisson's equation: Ṙ = R [ω_body]×."""
    return as_floats(matrix, 3, 3) @ skew(body_rate_rad) + 0.0


def at_constant_rate(start: Rotation, body_rate_rad: ArrayLike, times: ArrayLike) -> Rotation:
    """R(t) = R(0) exp([ω]× t), exactly."""
    return start @ Rotation.from_axis_angle(body_rate_rad, length(body_rate_rad) * as_floats(times))


def body_rate_between(before: Rotation, after: Rotation, seconds: ArrayLike) -> Floats:
    """The constant body rate that leads from one to the other, the short way."""
    step = multiply_quats(conjugate(before.quat_wxyz), after.quat_wxyz)
    return rotvec_from_quat(step) / as_floats(seconds)[..., None] + 0.0
