"""The body: a small aircraft with a dark nose, a blue canopy and an orange right wing tip."""

from functools import cache

import numpy as np

from webapp.rotations import AxisSet

from .scene import Point, as_point

_HULL, _WING, _BELLY = "#c5cfde", "#a3b1c7", "#8f9db3"
_NOSE, _CANOPY, _RIGHT_TIP, _FIN = "#46536a", "#6db3e8", "#f28c28", "#7686a0"

_Face = tuple[tuple[Point, ...], str]


def _left_half() -> list[_Face]:
    """In forward, left, up coordinates."""

    def section(x: float, radius: float, lift: float = 0.0) -> list[Point]:
        return [(x, 0, lift + radius), (x, radius, lift), (x, 0, lift - radius)]

    nose, tail = (0.56, 0.0, 0.0), (-0.47, 0.0, 0.01)
    front, middle = section(0.4, 0.045), section(0.05, 0.075)
    faces: list[_Face] = []
    for side, colour in enumerate((_HULL, _BELLY)):
        faces += [
            ((nose, front[side], front[side + 1]), _NOSE),
            ((front[side], middle[side], middle[side + 1], front[side + 1]), colour),
            ((middle[side], tail, middle[side + 1]), colour),
        ]
    canopy_top, canopy_side = (0.24, 0.0, 0.105), (0.23, 0.034, 0.03)
    return [
        *faces,
        (((0.38, 0, 0.047), canopy_top, canopy_side), _CANOPY),
        ((canopy_top, (0.06, 0, 0.075), canopy_side), _CANOPY),
        (((0.17, 0.06, 0), (-0.14, 0.05, 0), (-0.19, 0.36, 0), (-0.04, 0.36, 0)), _WING),
        (((-0.31, 0.022, 0.007), tail, (-0.5, 0.19, 0.01), (-0.44, 0.19, 0.01)), _WING),
    ]


def _faces() -> list[_Face]:
    def mirrored(corners: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((x, -y, z) for x, y, z in reversed(corners))

    left_tip = ((-0.04, 0.36, 0.0), (-0.19, 0.36, 0.0), (-0.21, 0.5, 0.0), (-0.14, 0.5, 0.0))
    fin = ((-0.24, 0.0, 0.038), (-0.42, 0.0, 0.25), (-0.5, 0.0, 0.25), (-0.47, 0.0, 0.01))
    half = _left_half()
    return [
        *half,
        *((mirrored(corners), colour) for corners, colour in half),
        (left_tip, _WING),
        (mirrored(left_tip), _RIGHT_TIP),
        (fin, _FIN),
    ]


@cache
def aircraft(body: AxisSet) -> tuple[tuple[Point, ...], tuple[str, ...]]:
    """Three points for each triangle, in the body's axes, and each triangle's colour."""
    points: list[Point] = []
    colours = []
    for corners, colour in _faces():
        for k in range(1, len(corners) - 1):
            triangle = np.array([corners[0], corners[k], corners[k + 1]]) @ body.matrix
            points += map(as_point, triangle)
            colours.append(colour)
    return tuple(points), tuple(colours)
