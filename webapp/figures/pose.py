"""Puts a scene's parts where its joint angles say. static/js/pose.js does the same."""

from collections.abc import Collection, Iterator
from functools import lru_cache, reduce

import numpy as np

from webapp.rotations import IDENTITY, Floats, line_of_nodes, matrix_from_axis_angle

from .scene import SHORTEST_MARKED_ARC_RAD, Frame, Part, Scene, Sweep


def posed_parts(scene: Scene, layers: Collection[str]) -> Iterator[tuple[Part, Floats]]:
    """The visible parts with their points (n, 3), in the reference frame."""
    visible = [part for part in scene.parts if _is_visible(part, scene, layers)]
    matrices = _frame_matrices({part.frame for part in visible}, scene)
    for part in visible:
        matrix = matrices[part.frame]
        if part.on_nodes:
            x, y, _ = line_of_nodes(matrix).tolist()
            if not (x or y):
                continue
            matrix = np.array([[x, -y, 0], [y, x, 0], [0, 0, 1]])
        sweep = part.sweep
        angle = 2 * np.pi if sweep is None or sweep.joint is None else scene.joints[sweep.joint]
        yield part, _own_points(part, angle) @ matrix.T


def _is_visible(part: Part, scene: Scene, layers: Collection[str]) -> bool:
    if part.layer and part.layer not in layers:
        return False
    if part.condition is None:
        return True
    angle, sign = scene.joints[part.condition.joint], part.condition.sign
    return (sign * angle if sign else abs(angle)) > SHORTEST_MARKED_ARC_RAD


def _frame_matrices(frames: set[Frame], scene: Scene) -> dict[Frame, Floats]:
    turns = list({turn for frame in frames for turn in frame})
    axes = np.reshape([turn.axis for turn in turns], (-1, 3))
    angles = [turn.share * scene.joints[turn.joint] for turn in turns]
    matrices = dict(zip(turns, matrix_from_axis_angle(axes, angles), strict=True))
    return {
        frame: reduce(np.matmul, map(matrices.__getitem__, frame), IDENTITY) for frame in frames
    }


@lru_cache(maxsize=512)
def _own_points(part: Part, sweep_rad: float) -> Floats:
    points = np.array(part.points)
    if part.sweep is None:
        return points
    centre = points[-2] if len(points) > 1 else 0.0
    path = centre + _sweep_matrices(part.sweep, sweep_rad) @ (points[-1] - centre)
    return np.concatenate([points[:-1], path])


@lru_cache(maxsize=8)
def _sweep_matrices(sweep: Sweep, angle_rad: float) -> Floats:
    return matrix_from_axis_angle(sweep.axis, np.linspace(0, angle_rad, sweep.segments + 1))
