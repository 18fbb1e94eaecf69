"""Thickness readings as a grid: one axis along the top, the other down the left side."""

import re
import statistics
from itertools import pairwise

import numpy as np

from nietcad.files.imports.choices import NO_ROLE, Choices
from nietcad.files.imports.grids import Cell, Grid, Row, cell_text, looks_numeric
from nietcad.files.imports.headings import heading_of, is_of_loss, is_summary, meaning_of
from nietcad.files.imports.numbers import Column, is_not_taken, read_cell, rough_number
from nietcad.files.imports.plan import (
    GRID,
    LINES_SEARCHED,
    Plan,
    Points,
    chosen_heading,
    not_taken_notice,
    planned,
    refuse_thinner_remarks,
    refuse_thinner_than,
    second_table,
)
from nietcad.files.imports.point_tables import COORDINATE, is_list_heading
from nietcad.files.imports.table_units import (
    refuse_other_units,
    unit_named,
    unit_of_positions,
    unit_of_sizes,
    units_in,
)
from nietcad.layout.holes import Floats
from nietcad.model import limits
from nietcad.model.condition import MOST_LABELS
from nietcad.model.errors import InputError
from nietcad.model.items import THICKNESS
from nietcad.model.text import tr
from nietcad.model.units import MM

_LABEL = re.compile(r"[A-Z]{1,2}|[a-z]|[^\W\d]{1,6}[ .-]?[0-9]{1,3}|[0-9]{1,2}(?::[0-9]{2}){1,2}|[0-9]{1,3} ?°")
_AXIS = r"([xy])(?: *[(\[] *(?:in +)?([a-z\"]+) *[)\]]| +in +([a-z]+))?"
_CORNER = re.compile(rf"{_AXIS} *([↓→]?) *[\\/|, ]* *{_AXIS} *([↓→]?)(?: *[(\[]? *(?:in +)?([a-z\"]+) *[)\]]?)?")
_NOMINAL_SPACING = 100.0  # mm
_CLOSEST_READINGS = 5  # mm; numbers that step by less only count the lines


def _corner(cell: Cell) -> tuple[str, dict[str, str]] | None:
    """The axis along the top, and the units by axis, from such as y\\x (mm)."""
    match = _CORNER.fullmatch(" ".join(cell_text(cell).lower().split()))
    if not match or match[1] == match[5]:
        return None
    first, second = match[2] or match[3] or "", match[6] or match[7] or match[9] or ""
    across = match[1] if match[4] == "→" or match[8] == "↓" else match[5]
    return across, {match[1]: first or second, match[5]: second}


def _is_label(cell: Cell) -> bool:
    return not is_summary(cell) and (looks_numeric(cell) or bool(_LABEL.fullmatch(str(cell))))


def _heads_a_grid(row: Row, below: Row) -> bool:
    labels = [cell for cell in row.cells[1:] if _is_label(cell)]
    numbers = [rough_number(cell) or 0 for cell in labels if looks_numeric(cell)]
    in_order = all(a < b for a, b in pairwise(numbers)) or all(a > b for a, b in pairwise(numbers))
    is_free_corner = not looks_numeric(row.cells[0]) and not _corner(below.cells[0])
    return is_free_corner and len(labels) > 1 and in_order and _is_label(below.cells[0]) and len(below.cells) > 1


def grid_heading(rows: list[Row]) -> int | None:
    rows = rows[:LINES_SEARCHED]
    for index, row in enumerate(rows):
        if len(row.cells) > 1 and _corner(row.cells[0]):
            return index
        if is_list_heading(row):
            return None
    return next((index for index, pair in enumerate(pairwise(rows)) if _heads_a_grid(*pair)), None)


def _is_remark(row: Row) -> bool:
    if _corner(row.cells[0]):
        raise second_table(row)
    readings = [cell for cell in row.cells[1:] if looks_numeric(cell)]
    return is_summary(row.cells[0]) or (not readings and not _is_label(row.cells[0]))


def _settle_columns(plan: Plan, heading: Row) -> None:
    chosen = plan.chosen_roles()
    for index in range(1, max(len(row.cells) for row in plan.rows)):
        label = heading.cell(index)
        if chosen.get(index) == NO_ROLE or is_summary(label):
            continue
        if _is_label(label):
            plan.roles[index] = "thickness"
        elif any(looks_numeric(row.cell(index)) for row in plan.rows):
            reason = tr(
                "The column “{name}” holds numbers, but has no place along the top. Give it one, or leave it out.",
                name=plan.title_of(index),
            )
            raise InputError(reason, "--column")


def _settle_axes(plan: Plan, corner: Cell) -> None:
    choices, named, (across, units) = (
        plan.choices,
        units_in([*plan.titles, *plan.remarks[-3:]]),
        _corner(corner) or ("", {}),
    )
    role, unit = meaning_of(corner).role, heading_of(corner).unit
    if not (across or choices.across) and role == "x":
        raise InputError(tr("The corner says only x. Say which axis runs along the top."), "--across")
    if not (across or choices.across):
        plan.notices.append(tr("The corner names no axes, so x is taken along the top."))
    if not across and unit:
        units = {"thickness": unit} if role in ("thickness", "size") else {"x": unit, "y": unit}
    plan.roles[0] = "x" if (choices.across or across) == "y" else "y"
    plan.units = {key: unit_named(name) for key, name in {**units, **choices.units}.items() if name}
    labels = [*(plan.heading.cells[1:] if plan.heading else ()), *(row.cells[0] for row in plan.rows[:50])]
    is_lettered = not choices.places_count and any(
        _is_label(label) and not looks_numeric(label) for label in labels
    )
    if bare := [axis for axis in "xy" if axis not in plan.units]:
        other_axis = plan.units.get("x") or plan.units.get("y")
        plan.units |= dict.fromkeys(
            bare,
            other_axis
            or (MM if choices.spacing or is_lettered else None)
            or unit_of_positions(named, set(filter(None, plan.units.values())), choices, plan.notices),
        )
    if "thickness" not in plan.units:
        cells = [row.cell(index) for row in plan.rows[:50] for index in list(plan.roles)[:50] if index]
        plan.units["thickness"] = unit_of_sizes(
            cells, choices.unit or plan.units["x"] or MM, named, choices, plan.notices
        )
    refuse_other_units((row for row in plan.remarks if row.line < plan.rows[-1].line), set(plan.units.values()))


def _plan(plan: Plan) -> None:
    rows = plan.usable_rows()
    if (count := sum(len(row.cells) - row.cells.count("") - 1 for row in rows[1:])) > 1.2 * limits.RIVETS:
        raise too_many_readings(count)
    at = chosen_heading(rows, plan.choices._replace(columns=()))
    if at is None and plan.choices.heading_line is None:
        at = grid_heading(rows)
    if at is None:
        # Bare readings: each row and column is numbered, so that the spacing can place it.
        first = next((index for index, row in enumerate(rows) if any(map(looks_numeric, row.cells))), 0)
        below = plan.begin_at(rows, first, None)
        plan.sort_rows(below, lambda row: not any(map(looks_numeric, row.cells)))
        plan.roles = dict.fromkeys(range(max(len(row.cells) for row in plan.rows)), "thickness")
        cells = [cell for row in plan.rows[:50] for cell in row.cells[:50]]
        name = plan.choices.units.get("thickness")
        named = units_in(plan.titles)
        plan.units = {
            "thickness": unit_named(name)
            if name
            else unit_of_sizes(cells, min(named.positions, default=MM), named, plan.choices, plan.notices)
        }
    else:
        plan.sort_rows(plan.begin_at(rows, at + 1, rows[at]), _is_remark)
        _settle_columns(plan, rows[at])
        _settle_axes(plan, rows[at].cells[0])
        plan.name_unread_columns()
    if losses := [row for row in plan.titles if is_of_loss(row.text) and units_in([row]) != (set(), set())]:
        reason = tr(
            "Line {line} speaks of wastage. Give the thickness that is left, or leave the line out.",
            line=losses[0].line,
        )
        raise InputError(reason, "--leave-out")


def too_many_readings(count: int) -> InputError:
    return InputError(tr("{count} readings are more than the limit of {most}.", count=count, most=limits.RIVETS))


def plan_grid(grid: Grid, choices: Choices) -> Plan:
    return planned(Plan(grid, choices, GRID, ("x", "y", "thickness")), _plan)


def _counted(labels: list[Cell]) -> list[float]:
    """How many lines each label lies from the first. A surveyor may skip a number."""
    numbers = [re.fullmatch(r"\D*([0-9]+)", cell_text(label)) for label in labels]
    if all(numbers):
        values = [int(match[1]) for match in numbers if match]
        return [abs(value - values[0]) for value in values]
    if all(isinstance(label, str) and len(label) == 1 for label in labels):
        return [abs(ord(str(label)) - ord(str(labels[0]))) for label in labels]
    return list(range(len(labels)))


def _positions(
    plan: Plan, cells: list[tuple[Row, int]], axis: str, spacing: float | None, sign: str
) -> list[tuple[float, str]]:
    """Of the columns or the rows, each with its name if it has one. Labels that only count them need a spacing."""
    labels = [row.cell(index) for row, index in cells]
    if plan.heading and any(looks_numeric(label) or not _is_label(label) for label in labels):
        places = [
            read_cell(row, Column(index, str(index + 1), COORDINATE, plan.units[axis]), sign)
            for row, index in cells
        ]
        steps = [abs(b - a) for a, b in pairwise(places)]
        counts_up = bool(steps) and all(
            abs((rough_number(b) or 0) - (rough_number(a) or 0)) == 1 for a, b in pairwise(labels)
        )
        is_dense = bool(steps) and statistics.median(steps) < _CLOSEST_READINGS
        if not ((counts_up and spacing) or is_dense):
            return [(place, "") for place in places]
    if spacing is None and not plan.choices.places_count:
        spacing = _NOMINAL_SPACING
    if spacing is None:
        raise InputError(
            tr("The rows or columns are only counted, and have no places. Give the spacing of the readings."),
            "--spacing",
        )
    start = (plan.choices.origin or (0, 0))["xy".index(axis)]
    lines = _counted(labels) if plan.heading else list(range(len(labels)))
    step = spacing if axis == "x" else -spacing
    return [
        (start + step * line, cell_text(label) if plan.heading else "")
        for line, label in zip(lines, labels, strict=True)
    ]


def _names(lines: list[tuple[float, str]], used: Floats) -> tuple[str, ...]:
    """Of the lines that have a reading, unless one has none that can be kept."""
    named = dict(lines)
    names = tuple(named[place] for place in dict.fromkeys(used.tolist()))
    fit = len(named) == len(lines) <= MOST_LABELS and all(0 < len(name) <= 12 for name in names)
    return names if fit else ()


def read_grid(plan: Plan) -> Points:
    unit, spacing = plan.units["thickness"], plan.choices.spacing or (None,)
    columns = [
        Column(index, str(index + 1), THICKNESS.range, unit)
        for index, role in plan.roles.items()
        if role == "thickness"
    ]
    down = plan.roles[0] if plan.heading else "x" if plan.choices.across == "y" else "y"
    sign, top = plan.sign(columns), plan.heading or plan.rows[0]
    along = _positions(
        plan, [(top, column.index_) for column in columns], "x" if down == "y" else "y", spacing[0], sign
    )
    beside = _positions(plan, [(row, 0) for row in plan.rows], down, spacing[-1], sign)
    readings = [
        (a, b, read_cell(row, column, sign))
        for (b, _), row in zip(beside, plan.rows, strict=True)
        for (a, _), column in zip(along, columns, strict=True)
        if not is_not_taken(row.cell(column.index_))
    ]
    notices = plan.notices + not_taken_notice(len(columns) * len(plan.rows) - len(readings), len(readings))
    if len(readings) > limits.RIVETS:
        raise too_many_readings(len(readings))
    table, dropped = np.array(readings, float), plan.chosen_roles()
    summaries = [(row, index) for index in plan.unread_columns() if index not in dropped for row in plan.rows]
    summaries += [(row, column.index_) for row in plan.remarks for column in columns]
    refuse_thinner_than(table[:, 2].min(), summaries, unit)
    refuse_thinner_remarks(plan, float(table[:, 2].min()))
    table, xs, ys = (table, along, beside) if down == "y" else (table[:, (1, 0, 2)], beside, along)
    labels = _names(xs, np.unique(table[:, 0])), _names(ys, np.unique(table[:, 1])[::-1])
    return Points(table, notices, labels=labels)
