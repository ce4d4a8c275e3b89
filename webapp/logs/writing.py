"""The answer's CSV."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import orjson

from webapp.rotations import Floats

from .cells import is_number

_FORMULA_STARTS = ("=", "+", "-", "@")


def _cell(text: str, delimiter: str) -> str:
    if text.startswith(_FORMULA_STARTS) and not is_number(text):
        text = "'" + text
    if delimiter in text or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def csv_line(cells: Iterable[str], delimiter: str) -> str:
    """A cell that a spreadsheet would run as a formula gets a leading apostrophe."""
    return delimiter.join([_cell(text, delimiter) for text in cells])


def csv_rows(
    lines: Sequence[str], values: Floats, problems: Mapping[int, str], delimiter: str
) -> str:
    """Each line, then its values in full precision or else empty cells, then its problem."""
    # orjson writes floats several times as fast as Python or NumPy do.
    text = orjson.dumps(np.ascontiguousarray(values), option=orjson.OPT_SERIALIZE_NUMPY).decode()
    if delimiter == ";":
        text = text.replace(",", ";").replace(".", ",")
    count = len(lines)
    pieces = [delimiter] * (4 * count)
    pieces[0::4] = lines
    pieces[2::4] = text[2:-2].split(f"]{delimiter}[")
    pieces[3::4] = [f"{delimiter}\n"] * count
    for row, problem in problems.items():
        pieces[4 * row + 2] = delimiter * values.shape[1]
        pieces[4 * row + 3] = _cell(problem, delimiter) + "\n"
    return "".join(pieces)
