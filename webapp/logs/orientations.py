"""Finds the sets of columns whose names make an orientation."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from .names import Column

_Split: TypeAlias = Callable[[Column], tuple[tuple[str, ...], str] | None]

_MOST_FOUND = 200
_QUAT = re.compile(r"\b(?:q|\w*quat\w*|ori|orientation|att|attitude)\b")
_MATRIX = re.compile(r"\b(?:[rmc]|mat|matrix|rot\w*|dcm)\b")
_ANGLES = re.compile(r"\b(?:euler|angles?|ori|orientation|att|attitude|rot|rotation)\b")
_ROTVEC = re.compile(r"\b(?:rotvec|rvec|rot\w* vec\w*)\b")
_ENTRIES = [
    [f"{row + start}{column + start}" for row in range(3) for column in range(3)]
    for start in (1, 0)
]


@dataclass(frozen=True)
class Orientation:
    """`order` is what the names say of the columns as they stand here.

    - wxyz, xyz: they are those parts, or the angles about those axes.
    - from zero: they are numbered 0 to 3, which usually means w first.
    - None: the settings say.
    """

    form: str | None  # None where it is angles or a rotation vector
    columns: tuple[Column, ...]
    order: Literal["wxyz", "xyz", "from zero"] | None = None
    named: bool = True  # otherwise only its values can show that it is an orientation


def _groups(
    columns: Iterable[Column], split: _Split
) -> Iterator[tuple[str, list[tuple[str, Column]]]]:
    """Columns whose names differ in one part only, under the words that they share."""
    groups = defaultdict(list)
    for column in columns:
        if column.may_be_orientation and (found := split(column)):
            groups[" ".join(found[0])].append((found[1], column))
    return iter(groups.items())


def _sets(members: list[tuple[str, Column]], parts: Sequence[str]) -> Iterator[tuple[Column, ...]]:
    """Each way to pick these parts. Where names repeat, a set's columns are neighbours."""
    members = [member for member in members if member[0] in parts]
    for start in range(len(members) - len(parts) + 1):
        run = dict(members[start : start + len(parts)])
        if len(run) == len(parts):
            yield tuple(run[part] for part in parts)


def _plainest(members: list[tuple[str, Column]]) -> list[tuple[str, Column]]:
    """Beside a column called pitch, one called elevation is something else."""
    plain = [member for member in members if {"roll", "pitch", "yaw"} & set(member[1].words)]
    taken, kept = {axis for axis, _ in plain}, set(plain)
    return [member for member in members if member in kept or member[0] not in taken]


def _lettered(columns: Sequence[Column]) -> Iterator[Orientation]:
    groups = dict(_groups(columns, Column.by_letter))
    by_words = {" ".join(column.words): column for column in columns}
    # In x, y, z, qx, qy, qz, w the w belongs with the others that are not a position.
    if "w" in by_words and len(groups.get("q", ())) == 3:
        groups["q"].append(("w", by_words["w"]))
        groups[""] = [member for member in groups.get("", ()) if member[0] != "w"]
    for stem, members in groups.items():
        if quats := list(_sets(members, "wxyz")):
            yield from (Orientation("quat", each, "wxyz", len(quats) == 1) for each in quats)
            continue
        for each in _sets(members, "xyz"):
            if "axis" in stem.split():
                if turn := by_words.get(stem.replace("axis", "angle")):
                    yield Orientation("axis_angle", (*each, turn))
            elif _ROTVEC.search(stem):
                yield Orientation("rotvec", each)
            elif _ANGLES.search(stem):
                yield Orientation("euler", each, "xyz")
            elif stem.split()[-1:] == ["r"]:
                yield Orientation(None, each, "xyz")


def _numbered(columns: Sequence[Column]) -> Iterator[Orientation]:
    for stem, members in _groups(columns, Column.by_number):
        numbers = sorted(number for number, _ in members)
        in_order = tuple(column for _, column in sorted(members, key=lambda member: member[0]))
        from_one = "".join(numbers) == "123456789"[: len(numbers)]
        from_zero = "".join(numbers) == "012345678"[: len(numbers)]
        if not (from_one or from_zero):
            for each in _sets(members, _ENTRIES["00" in numbers]):
                yield Orientation("matrix", each, named=bool(_MATRIX.search(stem)))
        elif len(numbers) == 9:
            yield Orientation("matrix", in_order, named=bool(_MATRIX.search(stem)))
        elif len(numbers) == 4:
            named = bool(_QUAT.search(stem))
            yield Orientation("quat", in_order, "from zero" if from_zero and named else None, named)
        elif len(numbers) == 3 and (_ROTVEC.search(stem) or _ANGLES.search(stem)):
            yield Orientation("rotvec" if _ROTVEC.search(stem) else "euler", in_order)


def find_orientations(
    columns: Sequence[Column], angle_names: Sequence[str] = ()
) -> list[Orientation]:
    """`angle_names` are a preset's own, as it lists them."""
    wanted = [Column(0, name).words for name in angle_names]

    def by_own_name(column: Column) -> tuple[tuple[str, ...], str] | None:
        ends = (words for words in wanted if column.words[-len(words) :] == words)
        return next(((column.words[: -len(end)], "".join(end)) for end in ends), None)

    found = [
        Orientation("euler", each, "xyz")
        for _, members in _groups(columns, Column.by_angle)
        for each in _sets(_plainest(members), "xyz")
    ]
    # A preset's x, y, z would be mistaken for a position.
    if wanted and ("x",) not in wanted:
        parts = ["".join(words) for words in wanted]
        groups = _groups(columns, by_own_name)
        found[:0] = [
            Orientation("euler", each) for _, group in groups for each in _sets(group, parts)
        ]
    distinct: dict[frozenset[Column], Orientation] = {}
    for each in (*found, *_lettered(columns), *_numbered(columns)):
        distinct.setdefault(frozenset(each.columns), each)
    return list(distinct.values())[:_MOST_FOUND]
