"""A log's rows, a batch at a time.

Most batches are plain: no quotes, no ragged rows, nothing that looks like a formula. Their lines
are parsed together and come back out as they came in. The others are taken apart cell by cell.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat

import numpy as np
import orjson

from webapp.messages import counted
from webapp.rotations import Floats

from .cells import COMMENT_MARKS, NUMBER, SPACES, cell_value, split_cells
from .layout import Layout
from .upload import LONGEST_QUOTED_CELL_LINES, Upload
from .writing import csv_line

_CELLS_PER_BATCH = 200_000
_SIGNED_TEXT = {
    (mark, sign): re.compile(
        rf"{mark}\{sign}(?!{NUMBER.replace('[.,]', '[.]') if mark == ',' else NUMBER}{mark})"
    )
    for mark in ",;"
    for sign in "-+"
}


@dataclass
class Batch:
    """`lines` are the rows' own cells in the answer's style, all of the header's width."""

    layout: Layout
    lines: list[str]
    problems: dict[int, str] = field(default_factory=dict)
    split_rows: list[list[str]] | None = None  # where a plain split of the lines would not do
    table: Floats | None = None  # where every cell is a number

    @cached_property
    def rows(self) -> list[list[str]]:
        return self.split_rows or [line.split(self.layout.output_delimiter) for line in self.lines]

    def cell(self, row: int, column: int) -> str:
        cells = (
            self.split_rows[row]
            if self.split_rows
            else self.lines[row].split(self.layout.output_delimiter)
        )
        return cells[column]

    def numbers(self, columns: Sequence[int], units: Sequence[str | None]) -> Floats:
        """(rows, columns), with NaN for each cell that is not a number."""
        if self.table is not None:
            return self.table.take(columns, axis=1)
        delimiter = self.layout.output_delimiter
        if self.split_rows is None:
            lines = self.lines
            if delimiter == ";":
                lines = "\n".join(lines).replace(",", ".").split("\n")
            with suppress(ValueError):
                return np.loadtxt(
                    lines, delimiter=delimiter, usecols=columns, comments=None, ndmin=2
                )
        comma = self.layout.reads_decimal_comma
        pairs = zip(columns, units, strict=True)
        return np.array(
            [[cell_value(row[at], comma, unit) for row in self.rows] for at, unit in pairs]
        ).T


def read_batches(upload: Upload, layout: Layout) -> Iterator[Batch]:
    to_skip, size = layout.lines_before_data, max(_CELLS_PER_BATCH // len(layout.columns), 1)
    for block in upload.blocks():
        lines = block.removesuffix("\n").split("\n")
        lines, to_skip = lines[to_skip:], max(to_skip - len(lines), 0)
        if '"' in block:
            lines = list(_joined_at_open_quotes(lines, layout.delimiter))
        lines = list(filter(None, lines))
        for start in range(0, len(lines), size):
            some = lines[start : start + size]
            batch = _plain_batch(some, layout) or _careful_batch(some, layout)
            # A file that stops in the middle of a row may have stopped in the middle of a number.
            unfinished = not block.endswith("\n") and len(batch.lines) == len(lines) == 1
            if unfinished and len(split_cells(some[0], layout.delimiter)) < len(layout.columns):
                batch.problems.setdefault(0, "The file ends in the middle of this row.")
            if batch.lines:
                yield batch


def _joined_at_open_quotes(lines: list[str], delimiter: str) -> Iterator[str]:
    """A quoted cell may hold line breaks. A quote that is never closed spoils only its own row."""
    mark = re.escape(delimiter)
    opens = re.compile(rf'(?:^|{mark}) ?"(?:[^"]|"")*+$')
    closes = re.compile(rf'(?:[^"]|"")*+"(?:{mark}|$)')
    position = 0
    while position < len(lines):
        end = position + 1
        if lines[position].count('"') % 2 and opens.search(lines[position]):
            ahead = range(end, min(end + LONGEST_QUOTED_CELL_LINES, len(lines)))
            last = next((at for at in ahead if lines[at].count('"') % 2), None)
            end = last + 1 if last and closes.match(lines[last]) else end
        yield "\n".join(lines[position:end])
        position = end


def _plain_batch(lines: list[str], layout: Layout) -> Batch | None:
    delimiter, output, gaps = layout.delimiter, layout.output_delimiter, len(layout.columns) - 1
    if delimiter == SPACES:
        lines = list(map(" ".join, map(str.split, lines)))
    elif lines[0].count(delimiter) == gaps + 1:
        lines = list(map(str.removesuffix, lines, repeat(delimiter)))
    if set(map(str.count, lines, repeat(delimiter))) != {gaps}:
        return None
    text = "\n".join(lines)
    if '"' in text or (delimiter != output and output in text):
        return None
    if delimiter != output:
        text = text.replace(delimiter, output)
        lines = text.split("\n")
    cells = text.replace("\n", output)
    if (numbers := _all_numbers(cells, output)) is not None:
        return Batch(layout, lines, table=numbers.reshape(len(lines), -1))
    # Only a row that starts with something other than a digit can be blank or a comment.
    if min(lines) < "0" or max(lines) >= ":":
        blank = f" \t{output}"
        if any(line.lstrip().startswith(COMMENT_MARKS) or not line.strip(blank) for line in lines):
            return None
    return None if _may_hold_a_formula(cells, output) else Batch(layout, lines)


def _all_numbers(cells: str, delimiter: str) -> Floats | None:
    """orjson reads numbers three times as fast as NumPy does, but nothing else may be there."""
    if any(start in cells for start in "tfn[]{"):  # true, false, null and containers
        return None
    if delimiter == ";":
        cells = cells.replace(",", ".").replace(";", ",")
    with suppress(orjson.JSONDecodeError):
        numbers = orjson.loads(f"[{cells}]")
        return np.fromiter(numbers, float, len(numbers))
    return None


def _may_hold_a_formula(text: str, delimiter: str) -> bool:
    cells = delimiter + text + delimiter
    return any(sign in text and delimiter + sign in cells for sign in "=@") or any(
        sign in text and _SIGNED_TEXT[delimiter, sign].search(cells) for sign in "-+"
    )


def _careful_batch(lines: list[str], layout: Layout) -> Batch:
    width, problems = len(layout.columns), {}
    rows: list[list[str]] = []
    for line in lines:
        cells = split_cells(line, layout.delimiter)
        while cells and not cells[-1].strip() and len(cells) != width:
            cells.pop()
        if not "".join(cells).strip(" \t\x00\x1a") or _is_comment(line, len(cells) == width):
            continue
        # Between spaces there are no empty cells, so a short row has moved its columns.
        if len(cells) > width or (len(cells) < width and layout.delimiter == SPACES):
            problems[len(rows)] = f"The row has {counted(len(cells), 'cell')} in place of {width}."
        if len(cells) > width:
            cells[width - 1 :] = [layout.delimiter.join(cells[width - 1 :])]
        rows.append(cells + [""] * (width - len(cells)))
    return Batch(layout, [csv_line(row, layout.output_delimiter) for row in rows], problems, rows)


def _is_comment(line: str, has_all_cells: bool) -> bool:
    """A whole row may start with a cell such as #12 or #N/A."""
    text = line.lstrip()
    return text.startswith(COMMENT_MARKS) and (not has_all_cells or text.lstrip("#/%")[:1] == " ")
