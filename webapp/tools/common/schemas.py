"""The JSON shapes that several twins answer with."""

from typing import Annotated, Literal, NotRequired, TypeAlias

from pydantic import Field
from typing_extensions import TypedDict

from webapp.messages import Note

Vector: TypeAlias = Annotated[list[float], Field(min_length=3, max_length=3)]
Quat: TypeAlias = Annotated[list[float], Field(min_length=4, max_length=4)]
Matrix: TypeAlias = Annotated[list[Vector], Field(min_length=3, max_length=3)]


class NoteJson(TypedDict):
    code: str
    message: str


class EulerJson(TypedDict):
    """Angle k of the sequence is signs[k] * angles[listing[k]]."""

    seq: str
    axes: Literal["intrinsic", "extrinsic"]
    unit: Literal["deg", "rad"]
    angles: Vector
    second: Vector | None
    gimbal_lock: bool
    preset: str | None
    listing: list[int]
    signs: list[int]


class LockJson(TypedDict):
    """At and within 1° of gimbal lock: first + sign * third = value, for the steps' angles."""

    sign: int
    value: float


class SmallAngleJson(TypedDict):
    matrix_active: Matrix
    matrix_passive: Matrix
    max_error: float


class FormsJson(TypedDict):
    euler: EulerJson
    lock_combination: LockJson | None
    matrix_active: Matrix
    matrix_passive: Matrix
    quat_wxyz: Quat
    quat_xyzw: Quat
    axis: Vector | None
    angle: float
    rotvec: Vector
    line_of_nodes: Vector | None
    small_angle: SmallAngleJson
    point_rotated: NotRequired[Vector]
    point_in_rotated_frame: NotRequired[Vector]
    notes: list[NoteJson]


class ProblemJson(TypedDict):
    field: str | None
    message: str


class ErrorJson(TypedDict):
    error: ProblemJson


def notes_json(notes: list[Note]) -> list[NoteJson]:
    return [{"code": note.code, "message": note.message} for note in notes]
