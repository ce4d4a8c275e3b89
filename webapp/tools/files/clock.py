"""Finds a log's time column and its unit."""

from dataclasses import dataclass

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

    def __str__(self) -> str:
        return self.column.label + (f", in {self.unit}" if self.unit else ", of no known unit")


def find_clock(layout: Layout, parameters: FilesParameters) -> Clock | None:
    """Only `body_rate` insists on one."""
    is_tum = " ".join(column.label for column in layout.columns) == HEADERLESS["TUM"]

    def clock_of(column: Column) -> Clock:
        cell = layout.first_cell(column)
        if not is_number(cell) and time_value(cell) is not None:
            return Clock(column, "s")
        return Clock(column, parameters.time_unit or column.time_unit or ("s" if is_tum else None))

    if parameters.time:
        clocks = [clock_of(find_column(parameters.time, layout, "time"))]
    else:
        clocks = [
            clock_of(column)
            for column in layout.columns
            if column.is_time and time_value(layout.first_cell(column)) is not None
        ]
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
