"""A workbook's longest sheet of numbers as CSV.

The reader holds a sheet in memory from its first cell to its last, and two far-apart cells can
ask for gigabytes. So it runs in a process of its own, which has a ceiling and may die.
"""

import csv
import subprocess
import sys
import tempfile
import zipfile
from contextlib import ExitStack, suppress
from datetime import timedelta
from itertools import islice
from pathlib import Path
from threading import Lock
from typing import IO

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from webapp.messages import InputError, TooLargeError, quoted

from .limits import MAX_FILE_BYTES, file_too_large

_MEMORY_BYTES = 256 * 1024 * 1024
_SECONDS = 25
_UNREADABLE = 3  # the reader's exit status
_one_at_a_time = Lock()


def workbook_as_csv(workbook: IO[bytes]) -> tuple[IO[bytes], str]:
    """A temporary file, and a few words on where it came from."""
    unreadable = InputError(
        "file", "This is not a readable xlsx workbook. Unpack a zip file first."
    )
    try:
        with zipfile.ZipFile(workbook) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, OSError, ValueError):
        raise unreadable from None
    if unpacked > MAX_FILE_BYTES:
        raise file_too_large("Once unpacked, this workbook is")

    with ExitStack() as unless_done:
        text = unless_done.enter_context(tempfile.TemporaryFile())
        status, sheet = _run_reader(workbook, text)
        if status == _UNREADABLE:
            raise unreadable
        if status != 0:
            raise TooLargeError("file", "This workbook spans too many cells. Save it as CSV.")
        unless_done.pop_all()
    return text, f"sheet {quoted(sheet)} of a workbook"


def _run_reader(workbook: IO[bytes], text: IO[bytes]) -> tuple[int | None, str]:
    workbook.seek(0)
    with _one_at_a_time, suppress(subprocess.TimeoutExpired):
        done = subprocess.run(
            [sys.executable, "-X", "utf8", "-m", __name__],
            cwd=Path(__file__).parents[2],
            stdin=workbook,
            stdout=text,
            stderr=subprocess.PIPE,
            timeout=_SECONDS,
            check=False,
        )
        return done.returncode, done.stderr.decode(errors="replace")
    return None, ""


def _claim(sheet: CalamineSheet) -> tuple[bool, int]:
    """Whether a sheet has rows of numbers, and its length."""
    rows = islice(sheet.iter_rows() if sheet.height else (), 100)
    return any(sum(isinstance(c, int | float) for c in row) > 2 for row in rows), sheet.height


def _cell_text(cell: object) -> object:
    if isinstance(cell, timedelta):
        cell = cell.total_seconds()
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else cell


def _main() -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
        resource.setrlimit(resource.RLIMIT_FSIZE, (2 * MAX_FILE_BYTES, 2 * MAX_FILE_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        sys.stdin.buffer.seek(0)
        book = CalamineWorkbook.from_filelike(sys.stdin.buffer)
        name, *others = book.sheet_names
        if others:
            name = max(book.sheet_names, key=lambda each: _claim(book.get_sheet_by_name(each)))
        sheet = book.get_sheet_by_name(name)
    except (CalamineError, OSError, ValueError) as error:
        sys.exit(1 if "limit exceeded" in str(error) else _UNREADABLE)
    rows = sheet.iter_rows() if sheet.height else ()
    csv.writer(sys.stdout, lineterminator="\n").writerows(map(_cell_text, row) for row in rows)
    sys.stderr.write(name)


if __name__ == "__main__":
    _main()
