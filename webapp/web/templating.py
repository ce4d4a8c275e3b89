"""The names that templates can use."""

from flask import Flask
from jinja2 import StrictUndefined

from webapp.figures import formulas
from webapp.notation import PRESETS, dashed
from webapp.rotations import SEQUENCES
from webapp.tools.common.inputs import FORMS
from webapp.tools.common.settings import SETTINGS

from . import controls, converter_links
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
        links=converter_links,
        tex=formulas.tex,
        zip=zip,
    )
