"""What a survey found: wasted plates, lost rivets, and the holes as they really are."""

import datetime
from dataclasses import dataclass
from typing import Any

from nietcad.model import limits
from nietcad.model.fields import Day, ListOf, Measure, Numbers, Words
from nietcad.model.items import THICKNESS
from nietcad.model.records import Table, declare, value_at
from nietcad.model.text import Message, tr
from nietcad.model.units import LENGTH

Points = tuple[tuple[float, ...], ...]
CONDITION = tr("Condition")
THICKEST_READING = 1.5  # times the plate as built; more is a slip of the unit or the pen
MOST_LABELS = 200
_LABELS = ListOf(Words(12), MOST_LABELS, 0)
_READINGS = ListOf(THICKNESS, 1000, 0)


def _points(label: Message, help: Message, *columns: str) -> Any:
    return declare(ListOf(Numbers(*columns), limits.RIVETS, 0), label, help, default=())


@dataclass(frozen=True, kw_only=True)
class Condition:
    plate_thickness: tuple[float, ...] = declare(
        _READINGS,
        tr("Readings, solid plate"),
        tr("Thicknesses measured away from the holes. The least counts."),
        default=(),
    )
    wastage: float | None = declare(
        Measure(LENGTH, 1e-4, 10),
        tr("Wastage a year"),
        tr("The thickness that each plate loses in a year."),
        symbol="w",
    )
    surveyed: datetime.date | None = declare(Day(), tr("Surveyed on"), tr("The day of the readings."))
    plate_grid: Points = _points(
        tr("Grid, solid plate"), tr("x, y and thickness in mm. The least counts."), "x", "y", "s"
    )
    grid_columns: tuple[str, ...] = declare(
        _LABELS, tr("Its columns"), tr("The surveyor's name for each, from the left."), default=()
    )
    grid_rows: tuple[str, ...] = declare(
        _LABELS, tr("Its rows"), tr("The surveyor's name for each, from the top."), default=()
    )


def _strap_readings() -> Any:
    return declare(_READINGS, tr("Readings on the straps"), tr("The least counts for every strap."), default=())


@dataclass(frozen=True, kw_only=True)
class ShellCondition(Condition):
    strap_thickness: tuple[float, ...] = _strap_readings()


@dataclass(frozen=True, kw_only=True)
class JointCondition(Condition):
    seam_thickness: tuple[float, ...] = declare(
        _READINGS,
        tr("Readings at the seam"),
        tr("Thicknesses measured between the holes. The least counts everywhere."),
        default=(),
    )
    strap_thickness: tuple[float, ...] = _strap_readings()
    missing: Points = _points(
        tr("Missing rivets"),
        tr("Row and number from the left; the row is negative below the butt. A right click in the picture marks one."),
        "row", "number",
    )  # fmt: skip
    loose: Points = _points(
        tr("Loose rivets"), tr("Written like the missing ones. They carry nothing either."), "row", "number"
    )
    seam_grid: Points = _points(
        tr("Grid at the seam"),
        tr("x, y and thickness in mm. Each counts for the stretch around it."),
        "x",
        "y",
        "s",
    )
    measured_holes: Points = _points(
        tr("Measured holes"), tr("x, y and diameter in mm, in the picture's coordinates."), "x", "y", "d"
    )


@dataclass(frozen=True, kw_only=True)
class GroupCondition(Condition):
    strap_thickness: tuple[float, ...] = declare(
        _READINGS,
        tr("Readings behind the plate"),
        tr("On the second plate or the straps. The least counts."),
        default=(),
    )
    missing: Points = _points(
        tr("Missing rivets"),
        tr("x y of each, in the unit of the points. A right click in the picture marks one."),
        "x",
        "y",
    )
    loose: Points = _points(
        tr("Loose rivets"), tr("Written like the missing ones. They carry nothing either."), "x", "y"
    )


@dataclass(frozen=True, kw_only=True)
class StayedCondition(Condition):
    broken_stays: Points = _points(
        tr("Broken stays"),
        tr("Column and row of each, from 1 at the upper left. A right click in the picture marks one."),
        "column",
        "row",
    )
    wasted_stays: Points = _points(
        tr("Wasted stays"), tr("Column, row, and the least diameter that is left, in mm."), "column", "row", "d"
    )


def condition_field(condition_type: type[Condition] = Condition) -> Any:
    return declare(Table(condition_type), CONDITION, CONDITION, default=condition_type())


def survey_of(item: object) -> Condition | None:
    """None for an item that is yet to be built, or of which nothing was measured."""
    condition: Condition | None = getattr(item, "condition", None)
    return None if condition is None or condition == type(condition)() else condition


def broken_stays_of(item: object) -> int:
    return len(set(getattr(survey_of(item), "broken_stays", ())))


def least_readings(item: object) -> tuple[float | None, float | None]:
    """In the solid plate, and at the seam."""
    condition = survey_of(item)
    solid, seam = (
        [
            *getattr(condition, f"{where}_thickness", ()),
            *(size for _, _, size in getattr(condition, f"{where}_grid", ())),
        ]
        for where in ("plate", "seam")
    )
    return min(solid, default=None), min(seam, default=None)


def least_reading(item: object) -> float | None:
    """Anywhere on its plate."""
    return min(filter(None, least_readings(item)), default=None)


def wastage_of(item: object) -> float | None:
    """The share of the plate that its least reading has lost. None without readings."""
    least = least_reading(item)
    return None if least is None else max(1 - least / float(value_at(item, "thickness")), 0.0)
