"""An upload as text, whatever its encoding, read in blocks so that memory stays flat."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import partial
from typing import IO

from charset_normalizer import from_bytes

from webapp.messages import InputError, TooLargeError

from .limits import MAX_FILE_BYTES, MAX_LINE_BYTES, file_too_large
from .workbook import workbook_as_csv

CODE_PAGES = (*(f"cp{number}" for number in range(1250, 1259)), "cp874", "cp932", "cp936", "cp949")
ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", *CODE_PAGES, "cp950", "cp437", "cp850", "mac-roman")

_BLOCK = 256 * 1024
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or locked Excel workbook. Save it as xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
    b"ULog": "a binary ULog. Export it with ulog2csv first",
    b"#ROSBAG": "a ROS bag. Export a topic with rostopic echo -p first",
}
LONGEST_QUOTED_CELL_LINES = 50


class Upload:
    """Owns `file`, which must be seekable. One pass over the text may run at a time."""

    def __init__(self, file: IO[bytes], encoding: str | None = None) -> None:
        self._file = file
        try:
            self.encoding, self.sheet = self._examine(encoding)
            self.line_count = sum(block.count("\n") for block in self.blocks()) + 1
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._file.close()

    def _examine(self, asked: str | None) -> tuple[str, str | None]:
        """The encoding, and for a workbook a few words on the sheet that was read."""
        if self._file.seek(0, io.SEEK_END) > MAX_FILE_BYTES:
            raise file_too_large()
        start = next(self._raw_blocks(), b"")[:4096]
        if not start.strip():
            raise InputError("file", "There is no file, or it is empty.")
        if start.startswith(b"PK\x03\x04"):
            with self._file as workbook:
                self._file, sheet = workbook_as_csv(workbook)
            return "utf-8", sheet
        for mark, advice in _OTHER_FORMATS.items():
            if start.startswith(mark):
                raise InputError("file", f"This file is {advice}.")
        return asked or _wide_encoding(start) or self._narrow_encoding(), None

    def _raw_blocks(self) -> Iterator[bytes]:
        self._file.seek(0)
        return iter(partial(self._file.read, _BLOCK), b"")

    def _narrow_encoding(self) -> str:
        decoder, block = codecs.getincrementaldecoder("utf-8")(), b""
        try:
            for block in self._raw_blocks():
                decoder.decode(block)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            return "utf-8" if _is_mostly_utf8(block) else _code_page(block)
        return "utf-8"

    def blocks(self) -> Iterator[str]:
        """Whole lines, ended by \\n. A quoted cell is not cut in two."""
        self._file.seek(0)
        decoder = codecs.getincrementaldecoder(self.encoding)("replace")
        lines = io.IncrementalNewlineDecoder(decoder, translate=True)
        rest, first = "", True
        for raw in self._raw_blocks():
            text = rest + lines.decode(raw)
            text, first = text.removeprefix("\ufeff") if first else text, False
            # Only a line that was already long before this block can pass the limit.
            if (
                len(rest) > _BLOCK // 4
                and max(map(len, text.encode().split(b"\n"))) > MAX_LINE_BYTES
            ):
                raise TooLargeError("file", "A line is longer than 1 MB. A log has a row a line.")
            end = _last_row_end(text)
            if end:
                yield text[:end]
            rest = text[end:]
        yield rest + lines.decode(b"", final=True)


def _last_row_end(text: str) -> int:
    end = text.rfind("\n") + 1
    if '"' not in text or text.count('"', 0, end) % 2 == 0:
        return end
    # Leave the line that opens the last quote for the next block, unless it is a stray one.
    opening = text.rfind("\n", 0, text.rfind('"', 0, end)) + 1
    return opening if text.count("\n", opening) < LONGEST_QUOTED_CELL_LINES else end


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = (start[offset::2].count(0) / len(start) for offset in (0, 1))
    if max(even, odd) > 0.35 and min(even, odd) < 0.02:
        return "utf-16-le" if odd > even else "utf-16-be"
    if len(re.findall(rb"[\x00-\x08]", start.rstrip(b"\x00")[:512])) > 2:
        raise InputError("file", "This is a binary file. Export it as CSV, text or xlsx first.")
    return None


def _is_mostly_utf8(block: bytes) -> bool:
    text = block.decode(errors="replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged > damaged


def _code_page(block: bytes) -> str:
    """A few accents cannot tell the Latin code pages apart; another script comes in runs."""
    lines = [line for line in block.splitlines() if not line.isascii()][:200]
    if any(re.search(rb"[\x80-\xff]{4}", line) for line in lines):
        best = from_bytes(b"\n".join(lines)[:20_000], cp_isolation=list(CODE_PAGES)).best()
        if best:
            return best.encoding
    return "cp1252"
