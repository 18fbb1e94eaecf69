"""Lists of x, y and one size: hole positions, or thickness readings."""

import re
import statistics
from itertools import pairwise

import numpy as np

from nietcad.files.imports.choices import NO_ROLE, Choices
from nietcad.files.imports.grids import Grid, Row, cell_text, looks_numeric
from nietcad.files.imports.headings import (
    Meaning,
    Standing,
    heading_of,
    is_identifier,
    is_nominal,
    is_of_loss,
    is_remark,
    is_summary,
    meaning_of,
)
from nietcad.files.imports.numbers import Column, is_not_taken, read_cell, rough_number, without_callout
from nietcad.files.imports.plan import (
    HEADING,
    LINES_SEARCHED,
    LIST,
    Plan,
    Points,
    chosen_heading,
    not_taken_notice,
    planned,
    refuse_thinner_remarks,
    refuse_thinner_than,
    second_table,
)
from nietcad.files.imports.table_units import (
    refuse_other_units,
    unit_named,
    unit_of_positions,
    unit_of_sizes,
    units_in,
    units_under,
)
from nietcad.layout.clearances import refuse_too_many
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.items import HOLE, THICKNESS
from nietcad.model.quantity import Range
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, MM

COORDINATE = Range(LENGTH, -1e7, 1e7)
_ON_A_MAP = Range(LENGTH, -1e11, 1e11)
HOLE_ROLES, READING_ROLES = ("x", "y", "diameter", "radius"), ("x", "y", "thickness")
_SIZES = {
    "thickness": THICKNESS.range,
    "diameter": HOLE.range,
    "radius": Range(LENGTH, HOLE.range.least / 2, HOLE.range.most / 2),
}
_ROLE_NAMES = {"x": "x", "y": "y", "diameter": tr("diameter"), "thickness": tr("thickness")}
_BEGINS_AS_A_NUMBER = re.compile(r"[-+−±~<>'(]? ?[.,]?[0-9¼-¾⅐-⅞]|#[A-Z/0]{3}")
_SAMPLE = 500
_DIAMETER_SIGN = re.compile("[Øø⌀∅]|%%c|<MOD-DIAM>")
_ALSO_LABELS = (
    "hole",
    "loch",
    "bohrung",
    "plate",
    "blech",
    "sheet",
)  # beside a column of sizes, these only name things


def is_list_heading(row: Row) -> bool:
    return {"x", "y"} <= {meaning_of(cell).role for cell in row.cells[:200] if isinstance(cell, str)}


def _column(rows: list[Row], index: int) -> list[float]:
    return [number for row in rows[:_SAMPLE] if (number := rough_number(row.cell(index))) is not None]


def _size_role(plan: Plan) -> str | None:
    return next((role for role in plan.offered[2:] if plan.column_of(role) is not None), None)


def _find_heading(plan: Plan) -> list[Row]:
    """Returns the rows below it."""
    rows, choices = plan.usable_rows(), plan.choices
    at = chosen_heading(rows, choices)
    if at is None and choices.heading_line is None:
        at = next((index for index, row in enumerate(rows[:LINES_SEARCHED]) if is_list_heading(row)), None)
    if at is None:
        first = next((index for index, row in enumerate(rows) if sum(map(looks_numeric, row.cells)) > 1), 0)
        above = rows[first - 1] if first and choices.heading_line is None else None
        above = above or (
            rows[0]
            if rows and not any(map(looks_numeric, rows[0].cells)) and choices.heading_line is None
            else None
        )
        first = first or int(above is not None)
        if above is None or first >= len(rows) or len(above.cells) < len(rows[first].cells):
            return plan.begin_at(rows, first, None)
        at = first - 1
    below = plan.begin_at(rows, at + 1, rows[at])
    # A second line of the heading, with units or with words such as "nominal" and "measured".
    while below and plan.heading and (units_under(below[0]) or _qualifies(below[0])):
        second = below.pop(0)
        plan.left_out[second.line], units = HEADING, units_under(second)
        cells = [
            _joined_heading(plan.heading, second, index, units)
            for index in range(max(len(plan.heading.cells), len(second.cells)))
        ]
        plan.heading = Row(plan.heading.line, list(cells))
    return below


def _qualifies(row: Row) -> bool:
    return (
        not any(map(looks_numeric, row.cells))
        and sum(meaning_of(cell).standing is not Standing.PLAIN for cell in row.cells) > 1
    )


def _joined_heading(first: Row, second: Row, index: int, units: dict[int, str]) -> str:
    upper, lower = cell_text(first.cell(index)), cell_text(second.cell(index))
    if index in units:
        return f"{heading_of(upper).name if heading_of(upper).unit else upper} ({units[index]})"
    return upper if lower in ("-", upper) else f"{upper} {lower}".strip()


def _ask_for_columns(plan: Plan) -> InputError:
    reason = tr(
        "The table needs a heading with the columns x, y and {size}. Or say which they are.",
        size=_ROLE_NAMES[plan.offered[2]],
    )
    return InputError(reason, "--column")


def _guess_bare_columns(plan: Plan, rows: list[Row]) -> None:
    """They are x, y and the size, provided that nothing suggests otherwise."""
    width = len(rows[0].cells) if rows else 0
    if width != (2 if plan.choices.diameter and "diameter" in plan.offered else 3):
        raise _ask_for_columns(plan)
    xs, ys, sizes = (_column(rows, index) for index in range(3))
    counts_up = any(len(each) > 2 and all(b - a == 1 for a, b in pairwise(each)) for each in (xs, ys, sizes))
    uneven = bool(sizes) and max(sizes) > (1.5 if "diameter" in plan.offered else 3) * min(sizes)
    all_alike = bool(sizes) and all(min(sizes) / 3 <= value <= 3 * max(sizes) for value in xs + ys)
    if counts_up or uneven or (all_alike and "thickness" in plan.offered):
        raise _ask_for_columns(plan)
    plan.roles = dict(zip(range(width), plan.offered, strict=False))
    plan.notices.append(
        tr(
            "The table has no heading, so its columns are taken as x, y and {size}.",
            size=_ROLE_NAMES[plan.offered[2]],
        )
    )


def _two_could_be_meant(plan: Plan, role: str, indices: list[int]) -> InputError:
    names = [plan.title_of(index) for index in indices[:6]]
    return InputError(
        tr(
            "For {role}, two columns or more could be meant: {names}. Say which.",
            role=_ROLE_NAMES[role],
            names=names,
        ),
        "--column",
    )


def _holds_sizes(rows: list[Row], index: int) -> bool:
    """Under such a heading as "Hole", a column may as well name the holes."""
    sizes = _column(rows, index)
    return bool(sizes) and (len(sizes) < 3 or len(set(sizes)) < len(sizes) or max(sizes) < 1.1 * min(sizes))


def _candidates(
    plan: Plan, rows: list[Row], free: dict[int, Meaning], group: tuple[str, ...]
) -> dict[int, Meaning]:
    """The columns that could have one of these roles."""
    assert plan.heading is not None
    if group[0] in "xy":
        return {index: each for index, each in free.items() if each.role in group}
    found = {index: each for index, each in free.items() if each.role in (*group, "size")}
    labels = [index for index in found if heading_of(plan.heading.cell(index)).name in _ALSO_LABELS]
    named = {index: each for index, each in found.items() if index not in labels}
    called_out = [
        index for index in free if any(_DIAMETER_SIGN.match(cell_text(row.cell(index))) for row in rows[:3])
    ]
    if "diameter" in group and len(called_out) == 1 and not named:
        return {called_out[0]: Meaning("diameter", Standing.PLAIN)}
    return named or {index: each for index, each in found.items() if _holds_sizes(rows, index)}


def _take_headed_columns(plan: Plan, heading: Row, rows: list[Row], chosen: dict[int, str]) -> None:
    free = {index: meaning_of(cell) for index, cell in enumerate(heading.cells) if index not in chosen}
    plan.roles |= {
        index: each.role for index, each in free.items() if each.role in ("unit", "item", "description")
    }
    for group in (("x",), ("y",), plan.offered[2:]):
        if set(group) & set(chosen.values()):
            continue
        found = _candidates(plan, rows, free, group)
        best = max((each.standing for each in found.values()), default=Standing.PLAIN)
        candidates = [index for index, each in found.items() if each.standing is best]
        if len(candidates) > 1 and {found[index].role for index in candidates} == {"diameter", "radius"}:
            candidates = [index for index in candidates if found[index].role == "diameter"]
        if best is Standing.MEASURED and group[0] == "thickness":
            # A plain column that is not the same throughout is no nominal size.
            candidates += [
                index
                for index, each in found.items()
                if each.standing is Standing.PLAIN and len(set(_column(rows, index))) > 1
            ]
        if len(candidates) > 1:
            raise _two_could_be_meant(plan, group[0], candidates)
        if candidates and (best is not Standing.NOMINAL or "diameter" in plan.offered):
            plan.roles[candidates[0]] = (
                group[0] if found[candidates[0]].role == "size" else found[candidates[0]].role
            )
    if _size_role(plan) is None:
        plan.is_for_another_use = any(
            each.role in _SIZES and each.role not in plan.offered for each in free.values()
        )


def _refuse_rival_sizes(plan: Plan, role: str, index: int) -> None:
    """A column under an unknown heading, with figures much like those that are read."""
    sizes = _column(plan.rows, index)
    if len(sizes) > 2 and all(b - a == 1 for a, b in pairwise(sizes)):
        raise InputError(
            tr("The column “{name}” counts up, and holds no sizes. Say which does.", name=plan.title_of(index)),
            "--column",
        )
    for other in plan.unread_columns() if sizes and role == "thickness" else ():
        cell, values = plan.heading.cell(other) if plan.heading else "", _column(plan.rows, other)
        meaning = meaning_of(cell)
        is_measured = (
            plan.heading is not None and meaning_of(plan.heading.cell(index)).standing is Standing.MEASURED
        )
        if values and is_of_loss(cell_text(cell)) and not is_measured:
            reason = tr(
                "Beside “{loss}”, “{name}” may be the plate as built. Give the thickness that is left.",
                loss=plan.title_of(other),
                name=plan.title_of(index),
            )
            raise InputError(reason, "--column")
        is_known = meaning.role or meaning.standing is Standing.NOMINAL or is_identifier(cell) or is_remark(cell)
        is_dropped = plan.chosen_roles().get(other) == NO_ROLE
        if (
            values
            and not (is_known or is_dropped)
            and 0.3 <= statistics.median(values) / max(statistics.median(sizes), 1e-9) <= 1.5
        ):
            raise _two_could_be_meant(plan, role, [index, other])


def _is_remark(plan: Plan, row: Row, x: int, y: int) -> bool:
    """A word in a remark's column does not make a total of a row that has its place."""
    places = row.cell(x), row.cell(y)
    if any(not isinstance(cell, str) or _BEGINS_AS_A_NUMBER.match(cell) for cell in places):
        named = plan.heading.cells if plan.heading else ()
        labels = (
            *places,
            *(row.cell(index) for index, cell in enumerate(named) if index not in (x, y) and is_identifier(cell)),
        )
        is_lone_text = (
            len(row.cells) == 1
            and not looks_numeric(row.cells[0])
            and " " in str(row.cells[0])
            and plan.heading is not None
        )
        return is_lone_text or any(
            isinstance(cell, str) and cell[:1].isalpha() and is_summary(cell) for cell in labels
        )
    if is_list_heading(row):
        raise second_table(row)
    return (
        places != ("", "")
        or any(map(is_summary, row.cells))
        or not any(looks_numeric(row.cell(index)) for index in plan.roles)
    )


def _refuse_split_numbers(plan: Plan) -> None:
    """Between commas or spaces, 12,5 and 1 1/2 fall apart and push a number past the last column for one."""
    if plan.grid.delimiter not in (",", " "):
        return
    named = plan.heading.cells if plan.heading else plan.rows[0].cells
    width = len(named) - 1 if is_remark(named[-1]) else len(named)
    for row in plan.rows:
        if len(row.cells) > width and looks_numeric(row.cells[width]):
            reason = tr(
                "Line {line} has more cells than the table has columns. Is a decimal comma taken for a separator?",
                line=row.line,
            )
            raise InputError(reason)


def _settle_units(plan: Plan) -> None:
    wanted = {role: index for index, role in plan.roles.items() if role in plan.offered}
    names = {
        role: plan.choices.units.get(role) or (heading_of(plan.heading.cell(index)).unit if plan.heading else "")
        for role, index in wanted.items()
    }
    if (at := plan.column_of("unit")) is not None:
        given = {cell_text(row.cell(at)) for row in plan.rows}
        if len(given) > 1:
            raise InputError(tr("The rows name different units. Use one."))
        names = {role: name or min(given) for role, name in names.items()}
    plan.units = {role: unit_named(name) for role, name in names.items() if name}
    for role, index in wanted.items():
        if role not in plan.units and all(
            re.search(r"[a-df-z\"”″]", str(without_callout(row.cell(index))), re.IGNORECASE) for row in plan.rows
        ):
            plan.units[role] = None
    last = plan.rows[-1].line
    named = units_in([*plan.titles, *(row for row in plan.remarks if not plan.rows[0].line < row.line < last)])
    if bare := [role for role in ("x", "y") if role not in plan.units]:
        plan.units |= dict.fromkeys(
            bare, unit_of_positions(named, set(filter(None, plan.units.values())), plan.choices, plan.notices)
        )
    if (size := _size_role(plan)) and size not in plan.units:
        cells = (row.cell(wanted[size]) for row in plan.rows[:_SAMPLE])
        plan.units[size] = unit_of_sizes(cells, plan.units["x"] or MM, named, plan.choices, plan.notices)
    refuse_other_units(
        (row for row in plan.remarks if plan.rows[0].line < row.line < last), set(plan.units.values())
    )


def _plan(plan: Plan) -> None:
    rows = _find_heading(plan)
    chosen = plan.chosen_roles()
    plan.roles = {index: role for index, role in chosen.items() if role != NO_ROLE}
    if plan.heading:
        _take_headed_columns(plan, plan.heading, rows, chosen)
    elif not chosen:
        _guess_bare_columns(plan, rows)
    x, y, size = plan.column_of("x"), plan.column_of("y"), _size_role(plan)
    if size == "thickness" and (x is None or y is None) and not chosen:
        raise InputError(
            tr(
                "The readings have no x and y. Say which columns these are, or type the least reading into the item."
            ),
            "--column",
        )
    if x is None or y is None:
        raise _ask_for_columns(plan)
    if size is None and "thickness" in plan.offered:
        raise InputError(tr("The table has no column for the measured thickness. Say which it is."), "--column")
    if size is None and not plan.choices.diameter:
        raise InputError(
            tr("The table has no column for the diameter. Say which it is, or give the holes' diameter."),
            "--column",
        )
    if size and plan.choices.diameter and "diameter" in plan.offered:
        plan.notices.append(tr("The table has its own diameters, and the one that is given is not used."))
    plan.sort_rows(rows, lambda row: _is_remark(plan, row, x, y))
    refuse_too_many(len(plan.rows), "")
    _refuse_split_numbers(plan)
    if size and size not in chosen.values():
        _refuse_rival_sizes(plan, size, plan.column_of(size) or 0)
    plan.name_unread_columns()
    _settle_units(plan)


def plan_list(grid: Grid, choices: Choices, roles: tuple[str, ...]) -> Plan:
    return planned(Plan(grid, choices, LIST, roles), _plan)


def _one_item(plan: Plan) -> tuple[list[Row], tuple[str, ...], str]:
    """NietCAD's own drilling table may list several items, each with its description in its first row."""
    item, description, wanted = plan.column_of("item"), plan.column_of("description"), plan.choices.layer
    if item is None or description is None:
        return plan.rows, (), ""
    names = tuple(dict.fromkeys(cell_text(row.cell(item)) for row in plan.rows))
    if wanted and wanted not in names:
        raise InputError(
            tr("“{word}” is not known. {hint}", word=excerpt(wanted), hint=suggestion(wanted, names)), "layer"
        )
    rows = [row for row in plan.rows if cell_text(row.cell(item)) == (wanted or names[0])]
    return rows, names, cell_text(rows[0].cell(description))


def _refuse_lost_readings(plan: Plan, column: Column, least: float) -> None:
    """In a total, in a remark, or in another cell of a row whose reading is said not to be taken."""
    dropped = plan.chosen_roles()
    others = [
        index for index in plan.unread_columns()
        if index not in dropped
        and not (plan.heading and (is_identifier(plan.heading.cell(index)) or is_nominal(plan.title_of(index))))
    ]  # fmt: skip
    astray = [(row, index) for row in plan.rows if is_not_taken(column.cell(row)) for index in others]
    refuse_thinner_than(least, [*astray, *((row, column.index_) for row in plan.remarks)], column.unit)
    refuse_thinner_remarks(plan, least)


def read_list(plan: Plan) -> Points:
    rows, layers, description = _one_item(plan)
    notices, size = list(plan.notices), _size_role(plan)
    if len(layers) > 1 and not plan.choices.layer:
        notices.append(tr("Of the items {names}, the first was read.", names=list(layers)))
    places = COORDINATE if size == "thickness" else _ON_A_MAP
    columns = [
        Column(index, plan.title_of(index), _SIZES.get(role, places), plan.units[role], role == "diameter")
        for role in plan.offered
        if (index := plan.column_of(role)) is not None
    ]
    if size == "thickness":
        taken = [row for row in rows if not is_not_taken(columns[2].cell(row))]
        notices += not_taken_notice(len(rows) - len(taken), len(taken))
        rows = taken
    sign = plan.sign(columns)
    table = np.array([[read_cell(row, column, sign) for column in columns] for row in rows], float)
    if size is None:
        table = np.column_stack([table, np.full(len(table), plan.choices.diameter)])
    if size == "thickness":
        _refuse_lost_readings(plan, columns[2], float(table[:, 2].min()))
    return Points(table * (1, 1, 2 if size == "radius" else 1), notices, None, layers, description)
