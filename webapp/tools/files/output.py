"""The new columns, carried on from one batch to the next, and the whole answer as CSV."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

import numpy as np
from numpy.typing import NDArray

from webapp import rotations
from webapp.logs.batches import Batch
from webapp.logs.writing import csv_line, csv_rows
from webapp.messages import InputError, quoted
from webapp.notation import Notation, from_radians
from webapp.rotations import Floats, Rotation

from .log import Log
from .parameters import TIME_UNITS

NO_EARLIER_ROW = "There is no earlier row to take a rate from."


def new_column_names(form: str, target: Notation) -> list[str]:
    unit = target.unit
    names = {
        "euler": [f"{angle.ascii}_{unit}" for angle in target.listed_names],
        "quat": [f"q{part}" for part in target.quat_order],
        "matrix": [f"r{row}{column}" for row in "123" for column in "123"],
        "rotvec": [f"r{axis}_{unit}" for axis in "xyz"],
        "axis_angle": ["axis_x", "axis_y", "axis_z", f"angle_{unit}"],
        "body_rate": [f"w{axis}_{unit}_s" for axis in "xyz"],
    }
    return [f"out_{name}" for name in names[form]]


@dataclass(frozen=True)
class Converted:
    batch: Batch
    rotation: Rotation
    values: Floats  # a row with a problem has zeros


def good_rows(batch: Batch) -> NDArray[np.intp]:
    return np.delete(np.arange(len(batch.lines)), list(batch.problems))


class Writer:
    """Writes the good rows in one form. It remembers the last, to keep the next continuous."""

    def __init__(self, log: Log, form: str) -> None:
        self._log, self._form, self._target = log, form, log.parameters.target
        self._previous: Floats | None = None
        self._previous_time: Decimal | None = None

    def values(self, batch: Batch, rotation: Rotation) -> Floats:
        writers = {
            "euler": self._euler,
            "quat": self._quat,
            "matrix": self._matrix,
            "rotvec": self._rotvec,
            "axis_angle": self._axis_angle,
        }
        if self._form == "body_rate":
            writers["body_rate"] = partial(self._body_rate, batch, self._times(batch))
        if not batch.problems:
            return writers[self._form](rotation)
        good = good_rows(batch)
        values = np.zeros((len(batch.lines), len(new_column_names(self._form, self._target))))
        if len(good):
            values[good] = writers[self._form](rotation[good])
        return values

    def _euler(self, rotation: Rotation) -> Floats:
        parameters, turn = self._log.parameters, 2 * self._target.half_turn
        angles = self._target.angles(rotation.euler(self._target.convention, parameters.lock_zero))
        if parameters.unwrap:
            before = angles[0] if self._previous is None else self._previous
            angles -= turn * np.rint(np.diff(angles, axis=0, prepend=[before]) / turn).cumsum(
                axis=0
            )
            self._previous = angles[-1]
        return angles

    def _quat(self, rotation: Rotation) -> Floats:
        quats = rotations.continuous_quats(rotation.quat_wxyz, self._previous)
        self._previous = quats[-1]
        return self._target.write_quat(quats)

    def _matrix(self, rotation: Rotation) -> Floats:
        return self._target.in_sense(rotation.matrix).reshape(-1, 9)

    def _axis_angle(self, rotation: Rotation) -> Floats:
        axis, angle = rotation.axis_angle
        return np.column_stack([axis, from_radians(angle[:, None], self._target.unit)])

    def _rotvec(self, rotation: Rotation) -> Floats:
        axis_angle = self._axis_angle(rotation)
        return axis_angle[:, :3] * axis_angle[:, 3:] + 0.0

    def _times(self, batch: Batch) -> list[Decimal]:
        """Of the good rows. A row whose time cannot be read is no longer one."""
        clock = self._log.clock
        assert clock is not None
        times = [clock.time(batch, row) for row in range(len(batch.lines))]
        for row, time in enumerate(times):
            if time is None:
                cell = batch.cell(row, clock.column.index)
                batch.problems.setdefault(row, f"The time {quoted(cell)} cannot be read.")
        return [t for row, t in enumerate(times) if t is not None and row not in batch.problems]

    def _body_rate(self, batch: Batch, times: list[Decimal], rotation: Rotation) -> Floats:
        """After a bad row, the rate is taken from the last good one."""
        assert self._log.clock is not None
        good, quats = good_rows(batch), rotation.quat_wxyz
        if self._previous is None or self._previous_time is None:
            self._previous, self._previous_time = quats[0], times[0]
            batch.problems[int(good[0])] = NO_EARLIER_ROW
        pairs = zip([self._previous_time, *times], times, strict=False)
        steps = np.array([float(after - before) for before, after in pairs])
        earlier = Rotation(np.vstack([self._previous, quats[:-1]]))
        self._previous, self._previous_time = quats[-1], times[-1]
        for row in good[steps <= 0].tolist():
            batch.problems.setdefault(row, "The time is not later than in the row before.")
        seconds = np.where(steps > 0, steps, 1) * TIME_UNITS[self._log.clock.unit or "s"]
        rates: Floats = rotations.body_rate_between(earlier, rotation, seconds)
        return rates * (self._target.half_turn / np.pi)


def converted(log: Log) -> Iterator[Converted]:
    writer = Writer(log, log.parameters.to)
    for batch, rotation in log.rotations():
        yield Converted(batch, rotation, writer.values(batch, rotation))


def insist_on_a_good_row(log: Log) -> None:
    """Done before the answer starts, while it can still be an error."""
    problems: list[str] = []
    for each in converted(log):
        if len(each.batch.problems) < len(each.batch.lines):
            return
        found = (f"Row {row + 1}: {text}" for row, text in sorted(each.batch.problems.items()))
        problems = problems or sorted(found, key=lambda text: text.endswith(NO_EARLIER_ROW))
    reason = problems[0] if problems else "There is a header, but no rows under it."
    raise InputError("file", f"No row could be converted. {reason}")


def csv_text(log: Log) -> Iterator[str]:
    delimiter = log.layout.output_delimiter
    names = [column.name for column in log.layout.columns]
    added = new_column_names(log.parameters.to, log.parameters.target)
    yield csv_line([*names, *added, "problem"], delimiter) + "\n"
    for each in converted(log):
        yield csv_rows(each.batch.lines, each.values, each.batch.problems, delimiter)
