"""The form fields behind a `form:numbers` parameter, folded back into that parameter.

A form cannot join a menu and a box without a script, so each operand `r` is sent as `r_form`
and `r_numbers`, with `r_inverse` naming the rows that are ticked. A button sends `edit`.
"""

from contextlib import suppress
from dataclasses import dataclass

from webapp.messages import InputError
from webapp.notation import Notation
from webapp.reading.numbers import read_list
from webapp.tools.common.forms import Forms
from webapp.tools.common.inputs import FORMS, SHAPES, read_rotation
from webapp.tools.common.operands import join_operand, split_operand
from webapp.tools.common.tool import Query

_NEW_STEP = "euler:0,0,0"


@dataclass(frozen=True)
class OperandRow:
    inverted: bool
    form: str
    numbers: str


def operand_rows(query: Query, name: str) -> list[OperandRow]:
    texts = [text for text in query.get(name, ()) if text.strip()] or ["euler:"]
    return [OperandRow(*split_operand(text)) for text in texts]


def fold_operands(query: Query, names: tuple[str, ...], notation: Notation) -> Query:
    query = dict(query)
    for name in names:
        forms, boxes, ticked, shown = (
            query.pop(f"{name}_{field}", []) for field in ("form", "numbers", "inverse", "shown")
        )
        if forms:
            rows = enumerate(zip(forms, boxes, shown, strict=False))
            query[name] = [
                join_operand(str(row) in ticked, form, _refitted(numbers, was, form, notation))
                for row, (form, numbers, was) in rows
            ]
            for command in query.pop("edit", ()):
                query[name] = _edited(query[name], command)
    return query


def _refitted(numbers: str, was: str, form: str, notation: Notation) -> str:
    """Choosing another form keeps the rotation, unless the numbers already fit that form."""
    if was != form and was in FORMS and form in FORMS:
        with suppress(ValueError, InputError):
            found = SHAPES[was].check(read_list(numbers))
            if len(found) not in SHAPES[form].counts:
                return Forms(read_rotation(was, found, notation).rotation, notation).text(form)
    return numbers


def _edited(steps: list[str], command: str) -> list[str]:
    if command == "add":
        return [*steps, _NEW_STEP]
    for row, step in enumerate(steps):
        others = steps[:row] + steps[row + 1 :]
        if command == f"remove:{row}":
            return others
        for action, place in (("up", max(row - 1, 0)), ("down", row + 1)):
            if command == f"{action}:{row}":
                return [*others[:place], step, *others[place:]]
    return steps
