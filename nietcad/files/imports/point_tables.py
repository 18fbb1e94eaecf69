"""Tables of x, y and one size: hole positions, or thickness readings."""

import re
from typing import NamedTuple

import numpy as np

from nietcad.files.imports.cells import (
    Choices,
    Column,
    Heading,
    data_rows,
    decimal_sign,
    heading_of,
    read_cell,
    unit_named,
    unit_of_titles,
    units_under,
)
from nietcad.files.imports.grids import Grid, Row, looks_numeric
from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.holes import Floats
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.items import HOLE, THICKNESS
from nietcad.model.quantity import Range
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH, Unit

COORDINATE = Range(LENGTH, -1e7, 1e7)
_PLACE = r"(?:pos|position|coord|coordinate|koord|koordinate|centre|center|mitte|wert|value|achse|axis)"
_NAMES = {
    "x": rf"(?:{_PLACE} ?)?x(?: ?{_PLACE})?",
    "y": rf"(?:{_PLACE} ?)?y(?: ?{_PLACE})?",
    "diameter": r"(?:(?:hole|loch|nietloch|bohr(?:ungs?)?) ?)?(?:d|d0|dia|diam|diameter|durchmesser|durchm|dm|ø|φ)|hole size",
    "radius": r"(?:(?:hole|loch) ?)?(?:r|radius)",
    "thickness": r"(?:plate |wall |blech ?|wand ?)?(?:s|t|thickness|dicke|stärke|staerke)|reading|messwert",
    "unit": r"units?|einheit",
    "item": r"item",
    "description": r"nietcad",
}


class Points(NamedTuple):
    table: Floats  # x, y and a size in mm
    notices: list[Text]
    outline: Floats | None = None
    layers: tuple[str, ...] = ()  # to choose from
    description: str = ""  # of the joint, in NietCAD's own files


def _roles(row: Row) -> dict[str, tuple[int, Heading]]:
    found: dict[str, tuple[int, Heading]] = {}
    doubled: list[str] = []
    for index, heading in enumerate(map(heading_of, row.cells)):
        if role := next((role for role, names in _NAMES.items() if re.fullmatch(names, heading.name)), None):
            doubled += [role] * (role in found and role in ("x", "y", "diameter"))
            found[role] = index, heading
    if doubled and {"x", "y"} <= found.keys():
        raise InputError(tr("Line {line} has two columns for {role}.", line=row.line, role=doubled[0]))
    return found


def _unheaded(grid: Grid, size: str) -> tuple[int, dict[str, tuple[int, Heading]]]:
    """Bare columns are x, y and the size, provided that nothing suggests otherwise."""
    first = next(
        (
            index
            for index, row in enumerate(grid.rows)
            if len(row.cells) > 1 and all(map(looks_numeric, row.cells))
        ),
        None,
    )
    unclear = InputError(tr("The table needs a heading with the columns x, y and {size}.", size=size))
    if (
        first is None
        or len(grid.rows[first].cells) > 3
        or (first and len(grid.rows[first - 1].cells) == len(grid.rows[first].cells))
    ):
        raise unclear
    if [str(row.cells[0]) for row in grid.rows[first : first + 3]] == ["1", "2", "3"]:
        raise unclear
    grid.notices.append(tr("The table has no heading, so its columns are taken as x, y and {size}.", size=size))
    return first, {
        role: (index, Heading(role, ""))
        for index, role in zip(range(len(grid.rows[first].cells)), ("x", "y", size), strict=False)
    }


def _units(
    names: list[str], titles: list[Row], rows: list[Row], columns: list[int], choices: Choices, notices: list[Text]
) -> list[Unit | None]:
    def spelled_out(column: int) -> bool:
        return all(
            column < len(row.cells) and re.search(r"[a-df-z\"”″]", str(row.cells[column]), re.IGNORECASE)
            for row in rows
        )

    bare = [not name and not spelled_out(column) for name, column in zip(names, columns, strict=True)]
    named = {unit_named(name).symbol for name in names if name}
    if any(bare) and named - {"mm"} and not choices.unit:
        raise InputError(tr("Only some columns name their unit. Name it in each, or choose the unit."))
    usual = unit_of_titles(titles, choices, notices) if any(bare) else None
    return [unit_named(name) if name else usual for name in names]


def _one_item(
    rows: list[Row], roles: dict[str, tuple[int, Heading]], choices: Choices
) -> tuple[list[Row], tuple[str, ...], str]:
    """NietCAD's own drilling table may list several items, each with its description in its first row."""
    if not {"item", "description"} <= roles.keys():
        return rows, (), ""
    names = tuple(dict.fromkeys(str(row.cells[roles["item"][0]]) for row in rows))
    if choices.layer and choices.layer not in names:
        raise InputError(
            tr(
                "“{word}” is not known. {hint}", word=excerpt(choices.layer), hint=suggestion(choices.layer, names)
            ),
            "layer",
        )
    rows = [row for row in rows if str(row.cells[roles["item"][0]]) == (choices.layer or names[0])]
    return rows, names, "".join(map(str, rows[0].cells[roles["description"][0] :][:1]))


def read_points(grid: Grid, choices: Choices, size: str = "diameter") -> Points:
    at = next((index for index, row in enumerate(grid.rows[:100]) if {"x", "y"} <= _roles(row).keys()), None)
    first, roles = _unheaded(grid, size) if at is None else (at + 1, _roles(grid.rows[at]))
    header, notices = None if at is None else grid.rows[at], grid.notices
    role = next((role for role in (size, "radius" * (size == "diameter")) if role in roles), None)
    if role is None and not (size == "diameter" and choices.diameter):
        raise InputError(
            tr("The table has no column for the {size}. Add one, or give the holes' diameter.", size=size)
        )
    wanted = [roles[name] for name in ("x", "y", role) if name]
    names, indices = [heading.unit for _, heading in wanted], [index for index, _ in wanted]
    if under := units_under(grid.rows[first : first + 1]):
        names, first = [under.get(index, name) for index, name in zip(indices, names, strict=True)], first + 1
    rows = data_rows(grid.rows[first:], header, len(header.cells) if header else len(roles), notices)
    rows, layers, description = _one_item(rows, roles, choices)
    if len(layers) > 1 and not choices.layer:
        notices.append(tr("Of the items {names}, the first was read.", names=list(layers)))
    if "unit" in roles:
        given = {"".join(map(str, row.cells[roles["unit"][0] :][:1])) for row in rows}
        if len(given) > 1:
            raise InputError(tr("The rows name different units. Use one."))
        names = [name or min(given) for name in names]
    units = _units(names, grid.rows[: first if at is None else at], rows, indices, choices, notices)
    sizes = THICKNESS.range if size == "thickness" else HOLE.range
    if role == "radius":
        sizes = Range(LENGTH, sizes.least / 2, sizes.most / 2)
    columns = [
        Column(index, heading.name, allowed, unit)
        for (index, heading), allowed, unit in zip(wanted, (COORDINATE, COORDINATE, sizes), units, strict=False)
    ]
    sign = decimal_sign(grid, rows, columns, choices)
    table = np.array([[read_cell(row, column, sign) for column in columns] for row in rows], float)
    if role is None:
        table = np.column_stack([table, np.full(len(table), choices.diameter)])
    return Points(table * (1, 1, 2 if role == "radius" else 1), notices, None, layers, description)


def _matrix(grid: Grid, at: int, choices: Choices) -> Points:
    """x along the top, y down the left side, and a reading wherever one was taken."""
    header, corner = grid.rows[at], grid.rows[at].cells[0]
    rows = data_rows(grid.rows[at + 1 :], None, len(header.cells), grid.notices)
    refuse_too_many(len(rows) * (len(header.cells) - 1), "")
    named = heading_of(corner).unit
    unit = unit_named(named) if named else unit_of_titles(grid.rows[:at], choices, grid.notices)
    columns = [Column(index, str(index + 1), THICKNESS.range, unit) for index in range(1, len(header.cells))]
    sign = decimal_sign(grid, rows, columns, choices)
    xs = [read_cell(header, column._replace(allowed=COORDINATE), sign) for column in columns]
    table = [
        (x, read_cell(row, Column(0, "1", COORDINATE, unit), sign), read_cell(row, column, sign))
        for row in rows
        for x, column in zip(xs, columns, strict=True)
        if column.cell(row) not in ("", "-", "–")
    ]
    if not table:
        raise InputError(tr("The table has no rows of numbers."))
    return Points(np.array(table, float), grid.notices)


def read_readings(grid: Grid, choices: Choices) -> Points:
    for at, row in enumerate(grid.rows[:100]):
        if {"x", "y"} <= _roles(row).keys():
            break
        if len(row.cells) > 2 and not looks_numeric(row.cells[0]) and all(map(looks_numeric, row.cells[1:])):
            return _matrix(grid, at, choices)
    return read_points(grid, choices, "thickness")
