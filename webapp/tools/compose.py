"""A chain of rotations."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Annotated, Literal

from pydantic import Field
from typing_extensions import TypedDict

from webapp.messages import InputError, Note, counted
from webapp.rotations import Rotation

from .common.fields import Kind, choice
from .common.forms import Forms
from .common.inputs import InputOptions
from .common.operands import OPERAND_PATTERN, Operand
from .common.remaps import NO_REMAPS
from .common.schemas import FormsJson, Quat
from .common.settings import FormsSettings
from .common.tool import Signature, Tool

MAX_STEPS = 32


def _read_chain(values: list[str]) -> list[Operand]:
    texts = [value for value in values if value.strip()]
    if len(texts) > MAX_STEPS:
        raise ValueError(f"A chain has at most {MAX_STEPS} rotations, and this has {len(texts)}.")
    chain = []
    for number, text in enumerate(texts, start=1):
        try:
            chain.append(Operand.read(text))
        except ValueError as problem:
            raise ValueError(f"Step {number}: {problem}") from None
    return chain


_STEP_SCHEMA = {"type": "string", "pattern": OPERAND_PATTERN}
_CHAIN = Kind(_read_chain, {"type": "array", "items": _STEP_SCHEMA, "maxItems": MAX_STEPS})


class ComposeParameters(InputOptions, FormsSettings):
    r: Annotated[list[Operand] | None, _CHAIN] = Field(
        None,
        description="Once for each step: form:numbers, or inv:form:numbers for its inverse.",
        examples=[["euler:90,0,0", "inv:quat:1,0,0,1"]],
    )
    about: Annotated[Literal["moving", "fixed"], choice(("moving", "fixed"))] = Field(
        "moving", description="About the moving axes, R1 R2 …, or the fixed ones, … R2 R1."
    )


class StepJson(TypedDict):
    quat_wxyz: Quat


class ComposeJson(FormsJson):
    steps: list[StepJson]


@dataclass(frozen=True)
class Chain:
    parameters: ComposeParameters
    steps: list[Forms]  # each rotation by itself
    products: list[Forms]  # after each step

    @property
    def forms(self) -> Forms:
        return self.products[-1]

    @property
    def notes(self) -> list[Note]:
        return self.forms.notes

    @property
    def title(self) -> str:
        return f"A chain of {counted(len(self.steps), 'rotation')}: {self.forms.in_words}"

    def as_json(self) -> ComposeJson:
        return {
            **self.forms.as_json(),
            "steps": [{"quat_wxyz": each.rotation.quat_wxyz.tolist()} for each in self.products],
        }


def compose(parameters: ComposeParameters) -> Chain:
    if not parameters.r:
        raise InputError("r", "Give at least one rotation; for example r=euler:90,0,0.")
    notes, steps = parameters.review(), []
    for number, operand in enumerate(parameters.r, start=1):
        rotation, step_notes = operand.rotation(
            parameters.source, parameters, "r", f"Step {number}"
        )
        steps.append(rotation)
        notes += step_notes

    def then(product: Rotation, step: Rotation) -> Rotation:
        return product @ step if parameters.about == "moving" else step @ product

    target, lock_zero = parameters.target, parameters.lock_zero
    return Chain(
        parameters,
        [Forms(step, target, lock_zero) for step in steps],
        [
            Forms(each, target, lock_zero, parameters.point, notes)
            for each in accumulate(steps, then)
        ],
    )


TOOL = Tool(
    name="compose",
    summary="A chain of rotations",
    signature=Signature(ComposeParameters, NO_REMAPS),
    inputs=("r",),
    example={"r": ["euler:35,0,0", "axis_angle:0,1,0,25", "rotvec:30,0,0"]},
    compute=compose,
    json_type=ComposeJson,
)
