"""Takes out what a language or a printout wraps round its numbers."""

import re

from ..tokens import DECIMAL, plain_text

_SIGNED = rf"[-+]?{DECIMAL}"

_LATEX = (
    (r"^.*?\\begin\{(?:array\}\{[a-z|]*|\w*matrix)\}|\\end\{.*$", ""),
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
    (r"(?m)(?:#|//|%).*$|^ *(?:>{2,3}|\.\.\. |-{3,} *$)", ""),
    (r"(?m)^[ \t]*- (?=[-+.0-9]\S*[ \t\r]*$)", ""),
    # NumPy, torch and JAX.
    (r",?\s{0,80}\b(?:dtype|device|requires_grad|weak_type)=[\w.:'\"]++", ""),
    (r",?\s{0,80}\b(?:grad_fn=<\w+>|shape=\([0-9, ]*\))", ""),
    (rf"\b(?:np|numpy)\.float[0-9]+\(({_SIGNED})\)", r"\1"),
    # MATLAB's headings, Blender's, and C's float suffix.
    (r"(?m)^ *(?:[0-9]+[*x][0-9]+ [a-z ]+|Columns? [0-9]+(?: through [0-9]+)?) *\r?$", ""),
    (r"(?<=Matrix) [34]x[34]", ""),
    (r"(?<=[0-9.])f\b", ""),
    # tf2_echo's time stamp.
    (r"(?m)^At time \S+", ""),
    # w + xi + yj + zk.
    (
        rf"(?<![\w.])({_SIGNED})" + "".join(rf" *([-+]) *({DECIMAL})\*?{u}" for u in "ijk"),
        r"w=\1 x=\2\3 y=\4\5 z=\6\7",
    ),
)
_MATLAB_SCALE = re.compile(r"(?m)^ *(1\.0e[-+][0-9]+) \* *\r?$")


def cleaned(text: str) -> str:
    text = plain_text(text)
    for pattern, replacement in _LATEX if "\\begin{" in text else ():
        text = re.sub(pattern, replacement, text, flags=re.DOTALL)
    text = _header_as_labels(text)
    for pattern, replacement in _NOISE:
        text = re.sub(pattern, replacement, text)
    if scale := _MATLAB_SCALE.search(text):
        scaled = re.sub(DECIMAL, rf"\g<0>*{scale[1]}", text[scale.end() :])
        text = text[: scale.start()] + scaled
    return text.strip()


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
