"""Finds a log's time column and its unit."""

from dataclasses import dataclass
from decimal import Decimal

from webapp.logs.batches import Batch
from webapp.logs.cells import is_number, time_value
from webapp.logs.layout import Layout
from webapp.logs.names import Column
from webapp.messages import InputError, Offer

from .choosing import HEADERLESS, find_column, labels
from .parameters import TIME_UNITS, FilesParameters


@dataclass(frozen=True)
class Clock:
    column: Column
    unit: str | None
    nanoseconds: Column | None = None  # ROS splits a time in two

    def time(self, batch: Batch, row: int) -> Decimal | None:
        whole = time_value(batch.cell(row, self.column.index))
        if whole is None or self.nanoseconds is None:
            return whole
        rest = time_value(batch.cell(row, self.nanoseconds.index))
        return None if rest is None else whole + rest.scaleb(-9)

    def __str__(self) -> str:
        return self.column.label + (f", in {self.unit}" if self.unit else ", of no known unit")


def find_clock(layout: Layout, parameters: FilesParameters) -> Clock | None:
    """Only `body_rate` insists on one."""
    is_tum = " ".join(column.label for column in layout.columns) == HEADERLESS["TUM"]

    def clock_of(column: Column) -> Clock:
        cell = layout.first_cell(column)
        if not is_number(cell) and time_value(cell) is not None:
            return Clock(column, "s")
        for after in layout.columns[column.index + 1 : column.index + 2]:
            same_stem = column.words[:-1] == after.words[:-1]
            if (
                same_stem
                and (column.time_unit, after.time_unit) == ("s", "ns")
                and "sec" in column.words[-1]
            ):
                return Clock(column, "s", after)
        return Clock(column, parameters.time_unit or column.time_unit or ("s" if is_tum else None))

    if parameters.time:
        clocks = [clock_of(find_column(parameters.time, layout, "time"))]
    else:
        clocks = [
            clock_of(column)
            for column in layout.columns
            if column.is_time and time_value(layout.first_cell(column)) is not None
        ]
        halves = {clock.nanoseconds for clock in clocks}
        clocks = [clock for clock in clocks if clock.column not in halves]
        clocks = [clock for clock in clocks if clock.column.time_unit] or clocks
    if parameters.to == "body_rate":
        _insist_on_one(clocks)
    return clocks[0] if clocks else None


def _insist_on_one(clocks: list[Clock]) -> None:
    if len(clocks) != 1:
        columns = [clock.column for clock in clocks]
        found = f"could be {labels(columns)}" if clocks else "was not found"
        raise InputError(
            "time",
            f"A body rate needs a time column, which {found}. Choose it with time and time_unit.",
            [Offer(column.label, {"time": str(column.index + 1)}) for column in columns[:6]],
        )
    if clocks[0].unit is None:
        raise InputError(
            "time_unit",
            f"The header gives no unit for {labels([clocks[0].column])}. "
            f"Choose time_unit: {', '.join(TIME_UNITS)}.",
            [Offer(unit, {"time_unit": unit}) for unit in TIME_UNITS],
        )
