"""One line as cells, and one cell as a number."""

import csv
import math
import re
from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal
from unicodedata import normalize

from webapp.reading.tokens import plain_text

from .limits import MAX_LINE_BYTES

SPACES = " "  # as a delimiter: any run of white space
COMMENT_MARKS = ("#", "//", "%", "```")
NUMBER = r"[-+]?+(?:[0-9]++(?:[.,][0-9]*+)?+|[.,][0-9]++)(?:[eE][-+]?+[0-9]++)?+"

_NUMBER = re.compile(NUMBER)
_WITH_UNIT = re.compile(rf"({NUMBER}) ?(°|deg|rad)?")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)

csv.field_size_limit(64 * MAX_LINE_BYTES)


def split_cells(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return line.split(None if delimiter == SPACES else delimiter)
    if delimiter == SPACES:
        line = line.strip().replace("\t", " ")
    with suppress(csv.Error):
        padded = delimiter == SPACES or f'{delimiter} "' in line
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=padded, strict=True))
    # A stray quote is just a character.
    return line.split(None if delimiter == SPACES else delimiter)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell.strip()) is not None


def number_and_unit(cell: str) -> tuple[str, str | None] | None:
    """The number's plain text, and the angle unit written after it."""
    match = _WITH_UNIT.fullmatch(normalize("NFKC", plain_text(cell)).strip())
    return match and (match[1], {"°": "deg"}.get(match[2], match[2]))


def cell_value(cell: str, decimal_comma: bool, unit: str | None = None) -> float:
    """NaN where it is not a number. `unit` is the only one that may be written on it."""
    if "_" not in cell:
        with suppress(ValueError):
            return float(cell.replace(",", ".") if decimal_comma else cell)
    found = number_and_unit(cell)
    if found is None or found[1] not in (None, unit) or ("," in found[0] and not decimal_comma):
        return math.nan
    return float(found[0].replace(",", "."))


def time_value(cell: str) -> Decimal | None:
    """Exact, since a float would round a 19-digit timestamp. A date or a clock gives seconds."""
    text = cell.strip()
    if is_number(text):
        fits = len(text) < 60 and not re.search(r"[eE][-+]?[0-9]{3}", text)
        return Decimal(text.replace(",", ".")) if fits else None
    with suppress(ValueError):
        text = re.sub(r" (?=[-+][0-9:]+$)", "", text)
        moment = datetime.fromisoformat(f"1970-01-01 {text}" if text[2:3] == ":" else text)
        since = moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH
        return since.days * 86400 + since.seconds + Decimal(since.microseconds).scaleb(-6)
    return None
