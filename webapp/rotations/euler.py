"""Euler angles (..., 3) in radians, in the order of the sequence, for all 24 conventions.

An extrinsic sequence is its intrinsic twin read backwards, so each formula is written once,
for the product Ri(left) Rj(middle) Rk(right).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .angles import cos_sin, half_cos_sin, wrap
from .arctangent import arctan2
from .arrays import Component, Flags, Floats, anywhere, as_floats, map_components, select
from .conventions import CONVENTIONS, Convention, parity
from .matrix import as_entries, as_matrices, elementary_entries, elementary_matrix, quat_multiple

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
    """Outer angles in (-π, π]; the middle in [-π/2, π/2], or [0, π] for a proper sequence."""

    angles_rad: Floats
    convention: Convention

    @cached_property
    def _middle_from_centre(self) -> Floats:
        return self.angles_rad[..., 1] - (np.pi / 2 if self.convention.proper else 0.0)

    @cached_property
    def lock_distance_rad(self) -> Floats:
        return np.pi / 2 - abs(self._middle_from_centre)

    @property
    def gimbal_lock(self) -> Flags:
        return np.equal(self.lock_distance_rad, 0.0)

    @property
    def coupling(self) -> Floats:
        """±1: at the nearer gimbal lock, only `first + coupling * third` is fixed."""
        return np.where(self._middle_from_centre < 0, 1.0, -1.0) * _right_sign(self.convention)

    @property
    def fixed_combination_rad(self) -> Floats:
        fixed: Floats = wrap(self.angles_rad[..., 0] + self.coupling * self.angles_rad[..., 2])
        return fixed


def _right_sign(convention: Convention) -> int:
    return 1 if convention.proper else -parity(*convention.factor_axes[:2])


def _angles(
    quat: Sequence[Component], convention: Convention, lock_zero: LockZero
) -> list[Component]:
    """The method of Bernardes and Viollet (PLoS ONE, 2022), for a quaternion of any modest length.

    Two pairs of its parts, read as the complex numbers a + ib and c + id, have half the sum and
    half the difference of the outer angles as their arguments.
    """
    i, j, _ = convention.factor_axes
    w, qi, qj, qk = quat[0], quat[1 + i], quat[1 + j], quat[4 - i - j]
    qk = qk if parity(i, j) > 0 else -qk
    a, b, c, d = (w, qi, qj, qk) if convention.proper else (w - qj, qi - qk, w + qj, qi + qk)
    first_square, second_square = a * a + b * b, c * c + d * d
    # Half the sine of the distance from lock, times the sum of those squares.
    clearance = np.sqrt(first_square * second_square)
    locked = clearance <= LOCK_DISTANCE_RAD / 2 * (first_square + second_square)
    if anywhere(locked):
        # Copying one pair onto the other zeroes the right angle; its conjugate zeroes the left.
        sign = 1 if (lock_zero == "third") == convention.intrinsic else -1
        keep_first = locked & (first_square > second_square)
        c, d = select(keep_first, a, c), select(keep_first, sign * b, d)
        a, b = select(locked, c, a), select(locked, sign * d, b)
        clearance = select(locked, 0.0, clearance)

    if convention.proper:
        middle = arctan2(2 * clearance, first_square - second_square)
    else:
        # Not from the two squares, whose difference would lose the digits of a tiny angle.
        middle = arctan2(2 * (w * qj + qi * qk), clearance)
    ac, bd, ad, bc = a * c, b * d, a * d, b * c
    left = _argument(ac - bd, ad + bc)
    right = _argument(ac + bd, bc - ad if _right_sign(convention) > 0 else ad - bc)
    return [left, middle, right] if convention.intrinsic else [right, middle, left]


def _argument(real: Component, imaginary: Component) -> Component:
    angle = arctan2(imaginary, real)
    at_seam = angle == -np.pi
    return select(at_seam, np.pi, angle) if anywhere(at_seam) else angle


def euler_from_quat(
    quat_wxyz: ArrayLike, convention: Convention, lock_zero: LockZero = "third"
) -> EulerAngles:
    """Angles that rebuild the rotation within 1e-14 rad, however near gimbal lock.

    At lock the angle named by `lock_zero` is zero.
    """
    quats = as_floats(quat_wxyz, 4)
    angles = map_components(lambda *quat: _angles(quat, convention, lock_zero), quats)
    return EulerAngles(angles, convention)


def euler_from_matrix(
    matrix: ArrayLike, convention: Convention, lock_zero: LockZero = "third"
) -> EulerAngles:
    def formula(*entries: Component) -> list[Component]:
        return _angles(quat_multiple(*entries), convention, lock_zero)

    return EulerAngles(map_components(formula, as_entries(matrix)), convention)


def euler_in_all_conventions(
    quat_wxyz: ArrayLike, lock_zero: LockZero = "third"
) -> tuple[Floats, list[bool]]:
    """One rotation's angles (24, 3) in each of `CONVENTIONS`, and whether each is at lock."""
    quat = as_floats(quat_wxyz, 4).tolist()
    found: dict[Convention, tuple[list[float], bool]] = {}
    for convention in CONVENTIONS:
        # Away from lock, where neither angle is set to zero, a twin has them in reverse.
        angles, locked = found.get(convention.twin, ([], True))
        angles = _angles(quat, convention, lock_zero) if locked else angles[::-1]
        ends = (0, np.pi) if convention.proper else (-np.pi / 2, np.pi / 2)
        found[convention] = angles, float(angles[1]) in ends
    return np.array([each for each, _ in found.values()]) + 0.0, [at for _, at in found.values()]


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
