"""The form fields behind a `form:numbers` parameter, folded back into that parameter.

A form cannot join a menu and a box without a script, so each operand `r` is sent as `r_form`
and `r_numbers`, with `r_inverse` naming the rows that are ticked. A button sends `edit`.
"""

from contextlib import suppress
from dataclasses import dataclass

from webapp.messages import InputError
from webapp.notation import Notation
from webapp.reading.numbers import read_list
from webapp.reading.paste import read_pasted
from webapp.reading.tokens import ReadError
from webapp.tools.common.forms import Forms
from webapp.tools.common.inputs import FORMS, SHAPES, read_rotation
from webapp.tools.common.operands import join_operand, split_operand
from webapp.tools.common.pasting import interpret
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
                join_operand(str(row) in ticked, *_understood(form, numbers, was, notation))
                for row, (form, numbers, was) in rows
            ]
            for command in query.pop("edit", ()):
                query[name] = _edited(query[name], command)
    return query


def _understood(form: str, text: str, was: str, notation: Notation) -> tuple[str, str]:
    """The form and the numbers that a row stands for. What fails here is reported later."""
    if form in FORMS and was in FORMS:
        with suppress(ValueError, InputError):
            try:
                return form, _refitted(form, text, was, notation)
            except ReadError:
                return _from_printout(form, text, notation)
    return form, text


def _refitted(form: str, text: str, was: str, notation: Notation) -> str:
    """Choosing another form keeps the rotation, unless the numbers already fit that form."""
    found = read_list(text)
    if was == form or len(found) in SHAPES[form].counts:
        return text
    rotation = read_rotation(was, SHAPES[was].check(found), notation).rotation
    return Forms(rotation, notation).text(form)


def _from_printout(form: str, text: str, notation: Notation) -> tuple[str, str]:
    pasted = read_pasted(text)
    if not (pasted.order or pasted.preset) and len(pasted.numbers) in SHAPES[form].counts:
        return form, str(pasted.numbers)
    form, numbers, its_notation, _ = interpret(text, notation)
    if its_notation == notation:
        return form, str(numbers)
    return form, Forms(read_rotation(form, numbers, its_notation).rotation, notation).text(form)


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
