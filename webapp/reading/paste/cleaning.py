"""Takes out what a language or a printout wraps round its numbers."""

import re
from contextlib import suppress

from ..numbers import read_list
from ..tokens import DECIMAL, plain_text

_SIGNED = rf"[-+]?{DECIMAL}"

_LATEX = (
    (r"^.*?\\begin\{(?:array\}\{[a-z|]*|\w*matrix)\}", ""),
    (r"\\end\{\w+\}(?:[\s$.,]|\\\]|\\right.|\\end\{(?:equation|align)\*?\})*$", ""),
    (r"\\\\\[[0-9.]+\w\w\]", ";"),
    (r"\s*\\(?:times|cdot)\s*10\^\{?([-+]?[0-9]+)\}?", r"e\1"),
    (r"\\sqrt\{([^{}]*)\}", r"sqrt(\1)"),
    (r"\s*\\pi", "pi"),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\^\{?\\circ\}?", "°"),
    (r"\\\\", ";"),
    (r"&", " , "),
    (r"\\phantom\{[^{}]*\}|\\[,;! ]", ""),
)
_NOISE = (
    # Comments, prompts and YAML's dashes.
    (r"(?m)(?:#|//|%).*$|^ *(?:>{2,3}|\.\.\. |-{3,} *$|```.*)", ""),
    (r" \.\.\. *\r?\n|(?<=[°a-z\])])\.\s*$", " "),
    (r"(?m)^[ \t]*- (?=[-+.0-9]\S*[ \t\r]*$)", ""),
    # NumPy, torch and JAX.
    (r",?\s{0,80}\b(?:dtype|device|requires_grad|weak_type)=[\w.:'\"]++", ""),
    (r",?\s{0,80}\b(?:grad_fn=<\w+>|shape=\([0-9, ]*\))", ""),
    (rf"\b(?:np|numpy)\.float[0-9]+\(({_SIGNED})\)", r"\1"),
    # Numbers in quotes, Xacro's expressions and R's index.
    (rf"(?<![0-9°])([\"'])({_SIGNED})\1", r"\2"),
    (r"\$\{([^{}]*)\}", r"\1"),
    (r"(?m)^\[1\] (?=[-0-9 ])", ""),
    # MATLAB's headings, Blender's, and C's float suffix.
    (r"(?m)^ *(?:[0-9]+[*x][0-9]+ [a-z ]+|Columns? [0-9]+(?: through [0-9]+)?) *\r?$", ""),
    (r"(?<=Matrix) [34]x[34]|(?<==) [1-4]\*[1-4](?: [a-z ]+)?(?= *\r?\n\s*[-0-9])", ""),
    (r"(?<=[0-9.])f\b", ""),
    # tf2_echo's time stamp.
    (r"(?m)^At time \S+", ""),
    # w + xi + yj + zk.
    (
        rf"(?<![\w.])({_SIGNED})" + "".join(rf" *([-+]) *({DECIMAL})\*?{u}" for u in "ijk"),
        r"w=\1 x=\2\3 y=\4\5 z=\6\7",
    ),
    # Eigen prints w last.
    (rf"(?<![\w.])({_SIGNED})i \+ ({_SIGNED})j \+ ({_SIGNED})k \+ ", r"x=\1 y=\2 z=\3 w="),
)
_MATLAB_SCALE = re.compile(r"(?m)^ *(1\.0e[-+][0-9]{2,3}) \* *\r?$")
_PROMPT_LINE = re.compile(r"(?m)^(?:>>>? |In \[[0-9]+\]:).*")
_PART = r"(?:roll|pitch|yaw|q?[wxyz]|[rp])\b"
_NAMES_THEN_NUMBERS = re.compile(
    rf"\b({_PART}(?:[ ,/]{{1,3}}{_PART}){{2,3}})[)\]]? ?(\((?:deg|rad)\w*\))? ?[:=]([^:=\n]*)$",
    re.IGNORECASE | re.MULTILINE,
)


def cleaned(text: str) -> str:
    text = plain_text(text)
    for pattern, replacement in _LATEX if "\\begin{" in text else ():
        text = re.sub(pattern, replacement, text, flags=re.DOTALL)
    if re.search(r"[0-9]", output := _PROMPT_LINE.sub("", text)):
        text = output
    text = _NAMES_THEN_NUMBERS.sub(_as_pairs, _header_as_labels(text))
    for pattern, replacement in _NOISE:
        text = re.sub(pattern, replacement, text)
    if scale := _MATLAB_SCALE.search(text):
        scaled = re.sub(DECIMAL, rf"\g<0>*{scale[1]}", text[scale.end() :])
        text = text[: scale.start()] + scaled
    return text.strip()


def _as_pairs(match: re.Match[str]) -> str:
    """roll, pitch, yaw: 1, 2, 3 as roll: 1 pitch: 2 yaw: 3."""
    names = re.findall(r"\w+", match[1])
    with suppress(ValueError):
        pairs = zip(names, read_list(match[3].strip(" ;")).texts, strict=True)
        return " ".join(f"{name}{match[2] or ''}: {number}" for name, number in pairs)
    return match[0]


def _header_as_labels(text: str) -> str:
    """Spreadsheet cells under a row of names become name: value pairs."""
    lines = text.strip().splitlines()
    if len(lines) != 2:
        return text
    separator = next((mark for mark in "\t;," if mark in lines[0]), None)
    names, cells = (line.lstrip("#% ").split(separator) for line in lines)
    named = all(re.match(r"\s*(?!pi\b|sqrt)[A-Za-z][^=:]*$", name) for name in names)
    if not named or not 3 <= len(names) == len(cells):
        return text
    return "\n".join(f"{name}: {cell}" for name, cell in zip(names, cells, strict=True))
