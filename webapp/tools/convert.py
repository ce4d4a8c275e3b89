"""One rotation in every form."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import Field

from webapp.messages import InputError, Note
from webapp.reading.numbers import NumberList
from webapp.rotations import Floats, Remap

from .common.fields import TEXT
from .common.forms import Forms
from .common.inputs import FORMS, SHAPES, InputOptions, TypedRotation, read_rotation
from .common.pasting import interpret
from .common.remaps import RemapSettings
from .common.schemas import FormsJson
from .common.settings import FormsSettings, settings_of
from .common.steps import EulerSteps
from .common.tool import Signature, Tool, the_one_given

_INPUTS = (*FORMS, "text")


class ConvertParameters(InputOptions, RemapSettings, FormsSettings):
    euler: Annotated[NumberList | None, SHAPES["euler"].kind] = Field(
        None,
        description="3 angles, in the order of seq or as the preset lists them.",
        examples=["30,20,10"],
    )
    matrix: Annotated[NumberList | None, SHAPES["matrix"].kind] = Field(
        None,
        description="9 numbers, row by row; 12 or 16 for a pose.",
        examples=["0,-1,0,1,0,0,0,0,1"],
    )
    quat: Annotated[NumberList | None, SHAPES["quat"].kind] = Field(
        None, description="4 numbers, in quat_order.", examples=["1,0,0,1"]
    )
    axis_angle: Annotated[NumberList | None, SHAPES["axis_angle"].kind] = Field(
        None, description="x, y, z, angle.", examples=["0,0,1,90"]
    )
    rotvec: Annotated[NumberList | None, SHAPES["rotvec"].kind] = Field(
        None, description="3 numbers whose length is the angle, in unit.", examples=["0,0,90"]
    )
    text: Annotated[str | None, TEXT] = Field(
        None,
        description="Anything pasted, up to 4,000 characters. Its labels win over the settings.",
        examples=["roll: 10 pitch: 20 yaw: 30"],
    )


@dataclass(frozen=True)
class Conversion:
    parameters: ConvertParameters
    form: str
    typed: TypedRotation
    remap: Remap | None
    forms: Forms

    @property
    def notes(self) -> list[Note]:
        return self.forms.notes

    @cached_property
    def title(self) -> str:
        return self.forms.in_words

    @cached_property
    def as_input(self) -> Forms:
        """The rotation as typed, in the input's notation, for a change of form."""
        parameters = self.parameters
        if parameters.source == parameters.target and not (parameters.invert or self.remap):
            return self.forms
        return Forms(self.typed.rotation, parameters.source, parameters.lock_zero)

    @cached_property
    def typed_steps(self) -> EulerSteps | None:
        angles: Floats | None = self.typed.angles
        return None if angles is None else EulerSteps(self.parameters.source, angles)

    @cached_property
    def steps(self) -> EulerSteps:
        """The three turns that make the answer: the typed ones, where they do."""
        if self.typed_steps is None or self.parameters.invert or self.remap:
            return self.forms.steps
        return self.typed_steps

    def as_json(self) -> FormsJson:
        return self.forms.as_json()


def convert(parameters: ConvertParameters) -> Conversion:
    form = the_one_given(parameters, _INPUTS, "the rotation", "euler=30,20,10")
    if parameters.text is None:
        return _convert(parameters, form)
    form, numbers, notation, note = interpret(parameters.text, parameters.source)
    settings = {} if notation == parameters.source else settings_of(notation)
    as_read = parameters.model_copy(update={"text": None, form: numbers, **settings})
    try:
        return _convert(as_read, form, note)
    except InputError as error:
        field = "text" if error.field == form else error.field
        raise InputError(field, error.message, error.offers) from None


def _convert(parameters: ConvertParameters, form: str, *first_notes: Note) -> Conversion:
    source, target, remap = parameters.source, parameters.target, parameters.remap()
    notes = parameters.review()
    typed = read_rotation(form, getattr(parameters, form), source, repair=parameters.repair)
    rotation = typed.rotation.inverse() if parameters.invert else typed.rotation
    unchanged = source.same_angles_as(target) and not (parameters.invert or remap)
    forms = Forms(
        remap.apply(rotation) if remap else rotation,
        target,
        parameters.lock_zero,
        parameters.point,
        [*first_notes, *typed.notes, *notes],
        typed.angles if unchanged else None,
    )
    return Conversion(parameters, form, typed, remap, forms)


TOOL = Tool(
    name="convert",
    summary="One rotation in every form",
    signature=Signature(ConvertParameters),
    inputs=_INPUTS,
    example={"euler": "30,20,10"},
    compute=convert,
    json_type=FormsJson,
)
