"""A scene as inline SVG: the first paint, and the figure where there is no WebGL."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from html import escape

import numpy as np

from webapp.rotations import Convention, Floats, cross, matrix_from_euler, unit

from .pose import posed_parts
from .scene import RADIUS, Camera, Part, Scene

# Whole coordinates are precise enough at this size, and the shortest to send.
_HALF_SIZE = 1500
_UNITS_PER_PIXEL = 5.4
_LIGHT = unit([0.3, -0.6, 0.75])
# A long line is sorted in pieces, so that it can pass behind the body and come out in front.
_LINE_PIECES = np.array([[1, 0], [0.6, 0.4], [0, 1]])

_Element = tuple[float, str]  # depth towards the viewer, and markup


def scene_svg(scene: Scene, layers: Collection[str], camera: Camera, text_scale: float = 1) -> str:
    """`text_scale` is for a figure that is shown small."""
    projection = (_projection(camera) @ scene.world.matrix).T
    elements = [
        element
        for part, points in posed_parts(scene, layers)
        for element in _DRAW[part.shape](part, points @ projection)
    ]
    elements.sort(key=lambda element: element[0])
    return (
        f'<svg class="scene" xmlns="http://www.w3.org/2000/svg" role="img" '
        f'viewBox="{-_HALF_SIZE} {-_HALF_SIZE} {2 * _HALF_SIZE} {2 * _HALF_SIZE}" '
        f'font-size="{_UNITS_PER_PIXEL * text_scale * 20:.0f}" '
        f'aria-label="{escape(scene.description)}">'
        f"{''.join(markup for _, markup in elements)}</svg>"
    )


@lru_cache(maxsize=16)
def _projection(camera: Camera) -> Floats:
    """Takes forward, left, up to right, down, towards the viewer."""
    angles = np.radians([camera.azimuth_deg, -camera.elevation_deg, 0])
    towards, right, up = matrix_from_euler(angles, Convention("zyx")).T
    scale = camera.zoom * _HALF_SIZE / RADIUS
    return np.array([scale * right, -scale * up, scale * towards])


def _coordinates(points: Floats) -> str:
    return " ".join(map(str, points[:, :2].astype(int).ravel().tolist()))


@lru_cache(maxsize=512)
def _paint(part: Part) -> str:
    colour, size = f"var(--{part.colour})", f"{part.size * _UNITS_PER_PIXEL:.0f}"
    styles = [f"stroke:{colour};stroke-width:{size}" if part.shape == "line" else f"fill:{colour}"]
    if part.shape == "label":
        styles.append(f"font-size:{part.size / 20}em")
    if part.dashed:
        styles.append("stroke-dasharray:40 36")
    if part.opacity < 1:
        styles.append(f"opacity:{part.opacity}")
    return f'style="{";".join(styles)}"'


def _line(part: Part, points: Floats) -> Iterator[_Element]:
    pieces = [points]
    if len(points) == 2 and not part.dashed:
        ends = _LINE_PIECES @ points
        pieces = [ends[:2], ends[1:]]
    elif len(points) > 40 and part.size > 2:
        pieces = [points[start : start + 9] for start in range(0, len(points) - 1, 8)]
    for piece in pieces:
        depth = float(piece[0, 2] + piece[-1, 2]) / 2 if part.size > 1.5 else -1e6
        yield depth, f'<polyline points="{_coordinates(piece)}" {_paint(part)}/>'


def _fan(part: Part, points: Floats) -> Iterator[_Element]:
    if part.opacity < 1:
        yield -2e6, f'<polygon points="{_coordinates(points)}" {_paint(part)}/>'
        return
    # A cone: its base, and the triangle from its tip to the base's widest points.
    tip = points[0, :2]
    base = points[1:-1]
    along = tip - base[:, :2].mean(axis=0)
    across = base[:, 1] * along[0] - base[:, 0] * along[1]
    side = points[[0, across.argmin() + 1, across.argmax() + 1]]
    for outline in (base, side):
        yield float(points[0, 2]), f'<polygon points="{_coordinates(outline)}" {_paint(part)}/>'


def _mesh(part: Part, points: Floats) -> Iterator[_Element]:
    corners = points.reshape(-1, 3, 3)
    normals = unit(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    shades = (74 + 26 * np.abs(normals @ _LIGHT)).astype(int).tolist()
    depths = corners[:, :, 2].mean(axis=1).tolist()
    outlines = corners[:, :, :2].astype(int).reshape(-1, 6).tolist()
    for depth, outline, colour, shade in zip(
        depths, outlines, part.face_colours, shades, strict=True
    ):
        yield (
            depth,
            '<path d="M{} {} {} {} {} {}z" color="{}"/>'.format(*outline, _shaded(colour, shade)),
        )


@lru_cache(maxsize=512)
def _shaded(colour: str, percent: int) -> str:
    return "#" + bytes(value * percent // 100 for value in bytes.fromhex(colour[1:])).hex()


def _label(part: Part, points: Floats) -> Iterator[_Element]:
    x, y, _ = points[0].tolist()
    yield 1e6, f'<text x="{x:.0f}" y="{y:.0f}" {_paint(part)}>{escape(part.name)}</text>'


def _dot(part: Part, points: Floats) -> Iterator[_Element]:
    x, y, depth = points[0].tolist()
    radius = part.size * _UNITS_PER_PIXEL / 2
    yield depth, f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{radius:.0f}" {_paint(part)}/>'


_DRAW = {"line": _line, "fan": _fan, "mesh": _mesh, "label": _label, "dot": _dot}
