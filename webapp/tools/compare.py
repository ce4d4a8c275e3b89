"""The rotation between two orientations, and the way from one to the other."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from webapp.messages import InputError, Note
from webapp.rotations import Rotation

from .common.fields import real_number, single
from .common.forms import Forms
from .common.inputs import InputOptions
from .common.operands import OPERAND_PATTERN, Operand
from .common.remaps import RemapSettings
from .common.schemas import FormsJson, NoteJson, notes_json
from .common.settings import FormsSettings
from .common.tool import Signature, Tool

_Orientation = Annotated[
    Operand | None, single(Operand.read, type="string", pattern=OPERAND_PATTERN)
]


class CompareParameters(InputOptions, RemapSettings, FormsSettings):
    a: _Orientation = Field(
        None, description="The first orientation, as form:numbers.", examples=["euler:0,0,0"]
    )
    b: _Orientation = Field(
        None, description="The second orientation, as form:numbers.", examples=["quat:1,0,0,1"]
    )
    t: Annotated[float, real_number(0, 1)] = Field(
        0.5, description="How far to go from a (0) to b (1), the short way."
    )


class CompareJson(TypedDict):
    angle: float
    relative_body: FormsJson
    relative_world: FormsJson
    interpolated: FormsJson
    notes: list[NoteJson]


@dataclass(frozen=True)
class Comparison:
    parameters: CompareParameters
    a: Rotation
    b: Rotation
    input_notes: list[Note]

    def _forms(self, rotation: Rotation) -> Forms:
        return Forms(
            rotation, self.parameters.target, self.parameters.lock_zero, self.parameters.point
        )

    @cached_property
    def relative_body(self) -> Forms:
        return self._forms(self.a.inverse() @ self.b)

    @cached_property
    def relative_world(self) -> Forms:
        return self._forms(self.b @ self.a.inverse())

    @cached_property
    def interpolated(self) -> Forms:
        return self._forms(self.a.slerp(self.b, self.parameters.t))

    @property
    def title(self) -> str:
        angle = self.parameters.target.angle_in_words(self.relative_body.angle)
        return f"Two orientations {angle} apart"

    @property
    def notes(self) -> list[Note]:
        if np.pi - self.relative_body.rotation.axis_angle[1] > 1e-12:
            return self.input_notes
        message = "A and B are a half turn apart, so both ways round are equally short."
        return [*self.input_notes, Note("half_turn_apart", message, "angle")]

    def as_json(self) -> CompareJson:
        return {
            "angle": self.relative_body.angle,
            "relative_body": self.relative_body.as_json(),
            "relative_world": self.relative_world.as_json(),
            "interpolated": self.interpolated.as_json(),
            "notes": notes_json(self.notes),
        }


def compare(parameters: CompareParameters) -> Comparison:
    notes, remap, pair = parameters.review(), parameters.remap(), []
    for name, operand in (("a", parameters.a), ("b", parameters.b)):
        if operand is None:
            raise InputError(name, f"Give both a and b; for example {name}=euler:30,20,10.")
        rotation, own_notes = operand.rotation(parameters.source, parameters, name, name.upper())
        pair.append(remap.apply(rotation) if remap else rotation)
        notes += own_notes
    return Comparison(parameters, pair[0], pair[1], notes)


TOOL = Tool(
    name="compare",
    summary="The rotation between two orientations, and interpolation",
    signature=Signature(CompareParameters),
    inputs=("a", "b"),
    example={"a": "euler:-10,15,-10", "b": "euler:40,35,45"},
    compute=compare,
    json_type=CompareJson,
)
