"""The first-order form R ≈ I + [Ψ]×."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, as_floats
from .conventions import Convention
from .euler import matrix_from_euler
from .matrix import IDENTITY, skew


def small_angle_vector(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """Ψ: the sum of each angle times its axis."""
    return as_floats(angles_rad, 3) @ IDENTITY.take(convention.step_axes, axis=0) + 0.0


def small_angle_matrix(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """I + [Ψ]×. Its transpose, I - [Ψ]×, is the passive form."""
    return IDENTITY + skew(small_angle_vector(angles_rad, convention))


def small_angle_error(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """The largest difference between an entry of I + [Ψ]× and of the exact matrix."""
    exact = matrix_from_euler(angles_rad, convention)
    error: Floats = np.abs(small_angle_matrix(angles_rad, convention) - exact).max(axis=(-1, -2))
    return error
