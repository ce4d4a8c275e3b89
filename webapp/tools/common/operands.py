"""A rotation in one value, such as `euler:90,0,0` or `inv:quat:1,0,0,1`."""

from dataclasses import dataclass, replace

from webapp.messages import InputError, Note, listed, quoted
from webapp.notation import Notation
from webapp.reading.numbers import NumberList, read_list
from webapp.rotations import Rotation

from .fields import pick
from .inputs import FORMS, SHAPES, InputOptions, read_rotation

OPERAND_PATTERN = f"^(inv:)?({'|'.join(FORMS)}):"


def split_operand(text: str) -> tuple[bool, str, str]:
    """Whether it is inverted, its form and its numbers, all as typed."""
    form, colon, numbers = text.partition(":")
    inverted = form.strip().lower() == "inv"
    if inverted:
        form, colon, numbers = numbers.partition(":")
    return (inverted, form.strip(), numbers) if colon else (inverted, "", form)


def join_operand(inverted: bool, form: str, numbers: str) -> str:
    return f"{'inv:' if inverted else ''}{form}:{numbers}"


@dataclass(frozen=True)
class Operand:
    inverted: bool
    form: str
    numbers: NumberList

    @classmethod
    def read(cls, text: str) -> "Operand":
        inverted, form, numbers = split_operand(text)
        if not form:
            raise ValueError(
                f"{quoted(text)} does not say its form. Start with {listed(FORMS, 'or')} and a "
                "colon, as in euler:90,0,0."
            )
        form = pick(form, FORMS)
        return cls(inverted, form, SHAPES[form].check(read_list(numbers)))

    def __str__(self) -> str:
        return join_operand(self.inverted, self.form, str(self.numbers))

    def rotation(
        self, notation: Notation, options: InputOptions, field: str, name: str
    ) -> tuple[Rotation, list[Note]]:
        """Errors name the parameter `field`, and messages start with `name`."""
        try:
            typed = read_rotation(self.form, self.numbers, notation, repair=options.repair)
        except InputError as error:
            offers = [offer for offer in error.offers if self.form not in offer.changes]
            raise InputError(field, f"{name}: {error.message}", offers) from None
        notes = [replace(n, message=f"{name}: {n.message}", about="input") for n in typed.notes]
        inverse = self.inverted != options.invert
        return typed.rotation.inverse() if inverse else typed.rotation, notes
