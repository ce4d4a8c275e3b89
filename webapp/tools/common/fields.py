"""The kinds of parameter. Each pairs a reader with the JSON schema of what it reads.

A reader is given every value sent under the parameter's name, as text.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema

from webapp.messages import counted, listed, quoted
from webapp.reading.numbers import NumberList, read_boxes, read_number
from webapp.rotations import SEQUENCES, AxisSet


@dataclass(frozen=True, eq=False)
class Kind:
    """Goes in `Annotated[...]` on a parameter."""

    read: Callable[[list[str]], object]
    schema: Mapping[str, Any]

    def __get_pydantic_core_schema__(
        self, _source: object, _handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


def single(read: Callable[[str], object], **schema: object) -> Kind:
    def read_single(values: list[str]) -> object:
        given = list(dict.fromkeys(value.strip() for value in values if value.strip()))
        if len(given) > 1:
            raise ValueError(f"This is given twice, as {quoted(given[0])} and {quoted(given[1])}.")
        return read(given[0])

    return Kind(read_single, schema)


def pick(text: str, options: Sequence[str]) -> str:
    if (word := text.lower()) in options:
        return word
    nearest = [option for option in options if word.startswith(option)]
    nearest = nearest or get_close_matches(word[:40], options, n=1)
    hint = f" Did you mean {nearest[0]}?" if nearest else ""
    raise ValueError(f"{quoted(text)} is not one of {listed(options, 'or')}.{hint}")


def choice(options: Sequence[str]) -> Kind:
    return single(lambda text: pick(text, options), type="string", enum=list(options))


def whole_number(low: int, high: int) -> Kind:
    def read(text: str) -> int:
        if not (re.fullmatch(r"[0-9]{1,9}", text) and low <= int(text) <= high):
            raise ValueError(f"{quoted(text)} is not a whole number from {low} to {high}.")
        return int(text)

    return single(read, type="integer", minimum=low, maximum=high)


def real_number(low: float, high: float, *, above_low: bool = False, unit: str = "") -> Kind:
    """`unit` is the only one that may be written on it."""

    def read(text: str) -> float:
        number = read_number(text)
        if number.unit not in (None, unit):
            raise ValueError(f"{quoted(text)} has a unit that this number does not take.")
        if not low <= number.value <= high or (above_low and number.value == low):
            start = "above" if above_low else "at least"
            raise ValueError(f"{quoted(text)} must be {start} {low:g} and at most {high:g}.")
        return number.value

    bound = {"exclusiveMinimum" if above_low else "minimum": low}
    return single(read, type="number", maximum=high, **bound)


@dataclass(frozen=True)
class ListShape:
    """How many numbers a list holds, and which of them are angles."""

    meaning: str
    counts: tuple[int, ...]
    angles: tuple[int, ...] = ()

    def check(self, found: NumberList) -> NumberList:
        if len(found) not in self.counts:
            raise ValueError(
                f"Expected {self.meaning}, but found {counted(len(found), 'number')}"
                f"{': ' if 0 < len(found) < 5 else ''}"
                f"{', '.join(found.texts) if len(found) < 5 else ''}."
            )
        if found.row_lengths == (3, 3, 3, 3):
            raise ValueError("This has 4 rows of 3. A pose has 3 or 4 rows of 4.")
        for place, number in enumerate(found.numbers):
            if number.unit and place not in self.angles:
                raise ValueError(f"{quoted(number.text)} has a unit, but is not an angle.")
        return found

    @property
    def kind(self) -> Kind:
        sizes = {"minItems": min(self.counts), "maxItems": max(self.counts)}
        schema = {"type": "array", "items": {"type": "number"}, **sizes}
        return Kind(lambda values: self.check(read_boxes(values)), schema)


def _read_sequence(text: str) -> str:
    seq = re.sub(r"[-–−,\s'′″]", "", text.lower()).translate(str.maketrans("123", "xyz"))
    if seq not in SEQUENCES:
        raise ValueError(
            f"{quoted(text)} is not a sequence. Give three axes with no two neighbours the same, "
            "such as zyx, z-x-z or 321."
        )
    return seq


def _read_flag(text: str) -> bool:
    return pick({"true": "1", "false": "0"}.get(text.lower(), text), ("0", "1")) == "1"


SEQUENCE = single(_read_sequence, type="string", enum=list(SEQUENCES))
FLAG = single(_read_flag, type="integer", enum=[0, 1])
TEXT = single(str, type="string")
AXIS_SET = single(lambda text: AxisSet(text.lower()), type="string", pattern="^[fblrudnsew]{3}$")
VECTOR = ListShape("3 numbers (x, y, z)", (3,)).kind
