"""What the user says where a file does not."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from nietcad.model.units import Unit

NO_ROLE = "none"


class Choices(NamedTuple):
    unit: Unit | None = None  # of every length whose own is not named
    decimal_sign: str = ""
    diameter: float | None = None
    layer: str | None = None
    sheet: str | None = None
    columns: tuple[tuple[str, str], ...] = ()  # a role, and a heading or a number from 1
    units: Mapping[str, str] = MappingProxyType({})  # by role
    heading_line: int | None = None  # 0 for a table without one
    left_lines: tuple[range, ...] = ()
    taken_lines: tuple[range, ...] = ()
    layout: str | None = None  # of readings: list or grid
    across: str | None = None  # the axis along a grid's top
    spacing: tuple[float, ...] = ()  # across and down
    places_count: bool = True  # else a grid whose lines are only counted needs no spacing
    origin: tuple[float, ...] = ()  # x and y of the first reading
    left_sizes: tuple[float, ...] = ()
    left_holes: tuple[tuple[float, ...], ...] = ()
