"""Links that open a result in the converter."""

from webapp.notation import Notation
from webapp.rotations import IDENTITY, Rotation
from webapp.tools.common.forms import Forms
from webapp.tools.common.inputs import FORMS
from webapp.tools.common.settings import settings_of
from webapp.tools.convert import Conversion

from .queries import changed, link
from .view import View

_VIEW_SETTINGS = ("lock_zero", "point", "digits", "layers")


def converter_link(view: View, form: str, numbers: str, notation: Notation) -> str:
    """Makes these numbers the input. They are a result, so any remap is already in them."""
    query = view.query
    prefix = "to_" if "to_world" in query else ""
    kept = {name: query.get(name) for name in _VIEW_SETTINGS}
    axes = {name: query.get(prefix + name) for name in ("world", "body")}
    return link("/", changed({form: [numbers]}, {**settings_of(notation), **axes, **kept}))


def edit_link(view: View, forms: Forms, form: str) -> str:
    return converter_link(view, form, forms.text(form), forms.notation)


def tab_link(view: View, form: str) -> str:
    """The same input in another form; after an error, no rotation in that form."""
    answer = view.answer
    if isinstance(answer, Conversion):
        numbers = answer.as_input.text(form)
    else:
        numbers = Forms(Rotation.from_matrix(IDENTITY), view.parameters.source).text(form)
    return view.link({**dict.fromkeys((*FORMS, "text", "repair")), form: numbers})
