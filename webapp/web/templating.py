"""The names that templates can use."""

from flask import Flask
from jinja2 import StrictUndefined

from webapp.figures import chart, formulas
from webapp.logs.limits import MAX_FILE_BYTES
from webapp.messages import counted
from webapp.notation import PRESETS, Notation, dashed
from webapp.notation.snippets import Snippets
from webapp.rotations import SEQUENCES
from webapp.tools.common.inputs import FORMS
from webapp.tools.common.settings import SETTINGS
from webapp.tools.compose import MAX_STEPS

from . import controls, links
from .operand_fields import operand_rows
from .registry import NAVIGATION


def register(app: Flask) -> None:
    environment = app.jinja_env
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.undefined = StrictUndefined
    environment.filters.update(number=formulas.number_text, dashed=dashed)
    environment.globals.update(
        FORMS=FORMS,
        NAVIGATION=NAVIGATION,
        PRESETS=PRESETS,
        SEQUENCES=SEQUENCES,
        SETTINGS=SETTINGS,
        controls=controls,
        formulas=formulas,
        links=links,
        charts=chart,
        notation_of=Notation.of_sequence,
        TEXTBOOK=links.TEXTBOOK,
        tex=formulas.tex,
        MAX_STEPS=MAX_STEPS,
        Snippets=Snippets,
        operand_rows=operand_rows,
        MAX_FILE_BYTES=MAX_FILE_BYTES,
        counted=counted,
        zip=zip,
    )
