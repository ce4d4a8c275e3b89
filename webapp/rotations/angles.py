"""Plain angles: wrapping, and sines that are exact at right angles."""

import numpy as np

from .arrays import Component, select


def wrap(angle: Component, half_turn: float = np.pi) -> Component:
    """The same direction in (-half_turn, half_turn]. An angle in range is left untouched."""
    turn = 2 * half_turn
    rest = np.fmod(angle, turn)
    return select(rest > half_turn, rest - turn, select(rest <= -half_turn, rest + turn, rest))


def cos_sin(angle_rad: Component) -> tuple[Component, Component]:
    """Cosine and sine, exactly zero at the floats nearest to a multiple of a right angle."""
    cos, sin, size = np.cos(angle_rad), np.sin(angle_rad), abs(angle_rad)
    rounding = 1e-16 * select(size < 8.0, size, 8.0)
    return select(abs(cos) < rounding, 0.0, cos), select(abs(sin) < rounding, 0.0, sin)


def half_cos_sin(angle_rad: Component) -> tuple[Component, Component]:
    """Cosine and sine of half the angle, equal in size for a right angle so that they cancel."""
    cos, sin = cos_sin(angle_rad / 2)
    right_angle = abs(abs(cos) - abs(sin)) < 2.5e-16
    return cos, select(right_angle, select(cos * sin > 0, cos, -cos), sin)
