"""Euler angles (..., 3) in radians, in the order of the sequence, for all 24 conventions.

An extrinsic sequence is its intrinsic twin read backwards, so each formula is written once,
for the product Ri(left) Rj(middle) Rk(right).
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .angles import cos_sin, half_cos_sin, wrap
from .arrays import Component, Flags, Floats, as_floats, map_components, select
from .conventions import CONVENTIONS, Convention, parity
from .matrix import as_matrices, elementary_entries, elementary_matrix, quat_from_matrix

LockZero: TypeAlias = Literal["third", "first"]

# Nearer than this is gimbal lock: a few rounding errors, well inside the 1e-14 rad promise.
LOCK_DISTANCE_RAD = 2e-15
NEAR_LOCK_RAD = float(np.radians(1))


def quat_from_euler(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """The quaternion (w, x, y, z), with w ≥ 0."""

    def formula(*angles: Component) -> list[Component]:
        first, *later = convention.factor_order
        vector: list[Component] = [0.0, 0.0, 0.0]
        w, vector[convention.step_axes[first]] = half_cos_sin(angles[first])
        for step in later:
            cos, sin = half_cos_sin(angles[step])
            i = convention.step_axes[step]
            j, k = (i + 1) % 3, (i + 2) % 3
            w, vector[i] = w * cos - vector[i] * sin, vector[i] * cos + w * sin
            vector[j], vector[k] = (
                vector[j] * cos + vector[k] * sin,
                vector[k] * cos - vector[j] * sin,
            )
        sign = select(w < 0, -1.0, 1.0)
        return [sign * part for part in (w, *vector)]

    return map_components(formula, as_floats(angles_rad, 3))


def matrix_from_euler(angles_rad: ArrayLike, convention: Convention) -> Floats:
    """The active matrix. Right angles give exact zeros and ones."""

    def formula(*angles: Component) -> list[Component]:
        first, *later = convention.factor_order
        entries = elementary_entries(convention.step_axes[first], angles[first])
        for step in later:
            cos, sin = cos_sin(angles[step])
            axis = convention.step_axes[step]
            for row in (0, 3, 6):
                j, k = row + (axis + 1) % 3, row + (axis + 2) % 3
                entries[j], entries[k] = (
                    entries[j] * cos + entries[k] * sin,
                    entries[k] * cos - entries[j] * sin,
                )
        return entries

    return as_matrices(map_components(formula, as_floats(angles_rad, 3)))


@dataclass(frozen=True)
class EulerAngles:
    """Outer angles in (-π, π]; the middle in [-π/2, π/2], or [0, π] for a proper sequence.

    At gimbal lock only `first + coupling * third` is fixed. Elsewhere `coupling` (±1) is that
    of the nearer lock.
    """

    angles_rad: Floats
    lock_distance_rad: Floats
    coupling: Floats

    @property
    def gimbal_lock(self) -> Flags:
        return np.equal(self.lock_distance_rad, 0.0)

    @property
    def fixed_combination_rad(self) -> Floats:
        fixed: Floats = wrap(self.angles_rad[..., 0] + self.coupling * self.angles_rad[..., 2])
        return fixed


def euler_from_quat(
    quat_wxyz: ArrayLike, convention: Convention, lock_zero: LockZero = "third"
) -> EulerAngles:
    """Angles that rebuild the rotation within 1e-14 rad, however near gimbal lock.

    At lock the angle named by `lock_zero` is zero. The method is that of Bernardes and Viollet
    (PLoS ONE, 2022): two pairs of quaternion parts, read as complex numbers, have half the sum
    and half the difference of the outer angles as their arguments.
    """
    i, j, _ = convention.factor_axes
    handedness = parity(i, j)
    right_sign = 1 if convention.proper else -handedness
    # Copying one pair onto the other zeroes the right angle; its conjugate zeroes the left.
    copy_sign = 1 if (lock_zero == "third") == convention.intrinsic else -1

    def formula(w: Component, *vector: Component) -> list[Component]:
        qi, qj, qk = vector[i], vector[j], handedness * vector[3 - i - j]
        a, b, c, d = (w, qi, qj, qk) if convention.proper else (w - qj, qi - qk, w + qj, qi + qk)
        sum_size, difference_size = np.sqrt(a * a + b * b), np.sqrt(c * c + d * d)
        sum_fixed = sum_size > difference_size
        smaller = select(sum_fixed, difference_size, sum_size)
        larger = select(sum_fixed, sum_size, difference_size)
        distance = 2 * np.arctan2(smaller, larger)
        locked = distance <= LOCK_DISTANCE_RAD
        distance = select(locked, 0.0, distance)

        if convention.proper:
            middle = select(sum_fixed, distance, np.pi - distance)
        else:
            # Not ±(π/2 - distance), which would lose the digits of a tiny angle.
            middle = np.arctan2(2 * (w * qj + qi * qk), select(locked, 0.0, smaller * larger))

        no_difference, no_sum = locked & sum_fixed, locked & ~sum_fixed
        c, d = select(no_difference, a, c), select(no_difference, copy_sign * b, d)
        a, b = select(no_sum, c, a), select(no_sum, copy_sign * d, b)
        left = _argument(a * c - b * d, a * d + b * c)
        right = _argument(a * c + b * d, right_sign * (b * c - a * d))
        first, third = (left, right) if convention.intrinsic else (right, left)
        return [first, middle, third, distance, select(sum_fixed, right_sign, -right_sign)]

    result = map_components(formula, as_floats(quat_wxyz, 4))
    return EulerAngles(result[..., :3], result[..., 3], result[..., 4])


def _argument(real: Component, imaginary: Component) -> Component:
    angle = np.arctan2(imaginary, real)
    return select(angle == -np.pi, np.pi, angle)


def euler_from_matrix(
    matrix: ArrayLike, convention: Convention, lock_zero: LockZero = "third"
) -> EulerAngles:
    return euler_from_quat(quat_from_matrix(matrix), convention, lock_zero)


def euler_in_all_conventions(quat_wxyz: ArrayLike, lock_zero: LockZero = "third") -> EulerAngles:
    """As `euler_from_quat`, with a first axis that runs over `CONVENTIONS`."""
    found = [euler_from_quat(quat_wxyz, convention, lock_zero) for convention in CONVENTIONS]
    return EulerAngles(
        np.array([each.angles_rad for each in found]),
        np.array([each.lock_distance_rad for each in found]),
        np.array([each.coupling for each in found]),
    )


def second_solution(angles: ArrayLike, convention: Convention, half_turn: float = np.pi) -> Floats:
    """The other angles that give the same rotation. Pass `half_turn=180` for degrees."""

    def formula(first: Component, middle: Component, third: Component) -> list[Component]:
        mirrored = -middle if convention.proper else half_turn - middle
        opposite = [select(a > 0, a - half_turn, a + half_turn) for a in (first, third)]
        return [wrap(angle, half_turn) for angle in (opposite[0], mirrored, opposite[1])]

    return map_components(formula, as_floats(angles, 3))


def step_matrices(angles_rad: ArrayLike, convention: Convention) -> list[Floats]:
    """The elementary matrix of each of the three steps."""
    angles = as_floats(angles_rad, 3)
    return [elementary_matrix(axis, angles[..., k]) for k, axis in enumerate(convention.step_axes)]


def intermediate_frames(angles_rad: ArrayLike, convention: Convention) -> list[Floats]:
    """The active matrix after one, two and all three steps."""
    first, *later = step_matrices(angles_rad, convention)
    frames = [first]
    for step in later:
        frames.append((frames[-1] @ step if convention.intrinsic else step @ frames[-1]) + 0.0)
    return frames
