"""A spreadsheet with one seam a row, under the project file's keys or the form's labels."""

import datetime
import difflib
import re
from functools import cache

from nietcad.files.imports.choices import NO_ROLE, Choices
from nietcad.files.imports.grids import NO_VALUE, Cell, Grid, Row, cell_text
from nietcad.files.imports.headings import heading_of, is_identifier, is_remark, is_summary
from nietcad.files.imports.numbers import Column, at_line, date_error, read_cell
from nietcad.files.imports.plan import (
    HEADING,
    LINES_SEARCHED,
    SEAMS,
    Plan,
    chosen_heading,
    few,
    planned,
    second_table,
)
from nietcad.files.imports.table_units import unit_named, unit_of_positions, units_in, units_under
from nietcad.model import limits
from nietcad.model.catalogue import LANGUAGES
from nietcad.model.errors import InputError, excerpt
from nietcad.model.fields import Choice, Count, Day, ListOf, Measure, Words
from nietcad.model.project import Project, read_project, too_many_items
from nietcad.model.quantity import Quantity, find_unit, tidy
from nietcad.model.records import Field, leaf_fields, nested
from nietcad.model.seams import Seam, Splice
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH, NUMBER, ONE

FIELDS = leaf_fields(Splice) | leaf_fields(Seam)
_ALSO = {
    "thickness": ("dicke", "blechdicke", "blechstärke", "wanddicke", "wandstärke",
                  "plate thickness", "wall thickness", "shell thickness"),
    "load.diameter": ("durchmesser", "innendurchmesser", "kesseldurchmesser", "inside diameter", "shell diameter", "bore"),
    "load.pressure": ("betriebsdruck", "überdruck", "betriebsüberdruck", "kesseldruck", "working pressure", "mawp"),
    "hole": ("lochdurchmesser", "nietlochdurchmesser", "bohrung", "hole diameter", "hole size", "rivet hole"),
    "name": ("bezeichnung", "benennung", "naht", "seam", "description"),
    "pattern": ("muster", "nahtart", "nietart"),
    "rows": ("nietreihen",),
    "shank": ("rivet diameter", "nietdurchmesser"),
    "material.grade": ("material", "werkstoff"),
    "condition.seam_thickness": ("restwanddicke", "measured thickness", "remaining thickness"),
    "pitch": ("nietteilung", "rivet pitch"),
    "straps": ("laschendicke", "strap thickness", "strap"),
}  # fmt: skip
_SHAPES = {"pattern", "joint", "rows"}


@cache
def _keys_by_heading() -> dict[str, str]:
    return {
        heading_of(name).name: key
        for key, field in FIELDS.items()
        for name in (
            *(Style(language=each).text(field.label) for each in LANGUAGES),
            key.rpartition(".")[2],
            key,
            *_ALSO.get(key, ()),
        )
    }


def _key_of(cell: Cell) -> str | None:
    known = _keys_by_heading()
    return known.get(heading_of(cell).name) or known.get(" ".join(tidy(cell_text(cell)).split("_")))


def seams_heading(rows: list[Row], choices: Choices) -> int | None:
    named = {role for role, _ in choices.columns}
    for index, row in enumerate(rows[:LINES_SEARCHED]):
        keys = {_key_of(cell) for cell in row.cells[:200] if isinstance(cell, str)}
        if "thickness" in keys | named and (keys | named) & _SHAPES and len(keys - {None}) > 1 - len(named):
            return index
    return None


def _measure(key: str) -> Measure | None:
    kind = FIELDS[key].kind
    entry = kind.entry if isinstance(kind, ListOf) else kind
    return entry if isinstance(entry, Measure) else None


def _is_remark(plan: Plan, row: Row) -> bool:
    """A row with a shape or a plate is a seam, whatever its remarks say."""
    if sum(_key_of(cell) is not None for cell in row.cells if isinstance(cell, str)) > 2:
        raise second_table(row)
    filled = {key for index, key in plan.roles.items() if row.cell(index) != ""}
    is_lone_text = (
        sum(cell != "" for cell in row.cells) == 1 and row.cell(0) != "" and not re.search("[0-9]$", row.text[:4])
    )
    return is_lone_text or not filled - {"name"} or (not filled & _SHAPES and any(map(is_summary, row.cells)))


def _settle_columns(plan: Plan, heading: Row, rows: list[Row]) -> None:
    chosen = plan.chosen_roles()
    plan.roles = {index: role for index, role in chosen.items() if role != NO_ROLE}
    unusable = []
    for index in range(max(len(row.cells) for row in (heading, *rows))):
        cell = heading.cell(index)
        key = _key_of(cell)
        if (
            index in chosen
            or is_identifier(cell)
            or is_remark(cell)
            or heading_of(cell).name == "kind"
            or key in chosen.values()
        ):
            continue
        if key and key not in plan.roles.values():
            plan.roles[index] = key
        elif cell != "" or any(re.search("[0-9]", cell_text(row.cell(index))) for row in rows):
            near = difflib.get_close_matches(heading_of(cell).name, _keys_by_heading(), 1, 0.82)
            hint = (
                tr("Did you mean “{word}”?", word=near[0])
                if near
                else tr("Say what it is, or give it the role none.")
            )
            hint = tr("This key is given twice.") if key else hint
            unusable.append(tr("The column “{name}” cannot be used. {hint}", name=plan.title_of(index), hint=hint))
    if unusable:
        raise InputError(unusable[0], "--column")


def _settle_units(plan: Plan, heading: Row, under: dict[int, str]) -> None:
    usual = None
    for index, key in plan.roles.items():
        if (measure := _measure(key)) is None:
            continue
        name, dimension = (
            plan.choices.units.get(key) or under.get(index) or heading_of(heading.cell(index)).unit,
            measure.range.dimension,
        )
        texts = (cell_text(row.cell(index)) for row in plan.rows)
        if dimension is NUMBER:
            plan.units[key] = ONE
        elif name:
            plan.units[key] = unit_named(name, dimension)
        elif dimension is LENGTH and any(text and not re.search('[^\\W\\d]|["”″]', text) for text in texts):
            named = {heading_of(cell).unit for cell in heading.cells} | set(under.values())
            beside = {unit for each in named if (unit := find_unit(each, LENGTH))}
            plan.units[key] = usual = usual or unit_of_positions(
                units_in(plan.titles), beside, plan.choices, plan.notices
            )
        else:
            plan.units[key] = None


def _plan(plan: Plan) -> None:
    rows = plan.usable_rows()
    at = chosen_heading(rows, plan.choices)
    at = (seams_heading(rows, plan.choices) or 0) if at is None else at
    heading, below = rows[at], plan.begin_at(rows, at + 1, rows[at])
    if under := units_under(below[0]) if below else {}:
        plan.left_out[below.pop(0).line] = HEADING
    if len(below) > limits.ITEMS + LINES_SEARCHED:
        raise too_many_items(len(below))
    _settle_columns(plan, heading, below)
    plan.sort_rows(below, lambda row: _is_remark(plan, row))
    plan.name_unread_columns()
    _settle_units(plan, heading, under)


def plan_seams(grid: Grid, choices: Choices) -> Plan:
    return planned(Plan(grid, choices, SEAMS, tuple(FIELDS)), _plan)


def _entry(row: Row, column: Column, field: Field, sign: str) -> object:
    """The cell as the project file would have it."""
    cell, kind = column.cell(row), field.kind
    if isinstance(cell, datetime.date) and not isinstance(kind, Day):
        raise at_line(row, column.title, date_error(cell))
    if isinstance(cell, str) and (cell == NO_VALUE or re.fullmatch(r"#[A-Z/0]+[!?]?", cell)):
        raise at_line(row, column.title, InputError(tr("Its formula has no result.")))
    if isinstance(cell, str) and tidy(cell) == "auto" and not isinstance(kind, Words):
        return None
    if isinstance(kind, Measure):
        value = read_cell(row, column, sign)
        return kind.write(value if isinstance(value, Quantity) else Quantity(value, column.unit or ONE))
    if isinstance(kind, ListOf) and isinstance(kind.entry, Measure):
        parts = kind.split(cell) if isinstance(cell, str) else [cell]
        return [
            _entry(Row(row.line, [part]), column._replace(index_=0), field._replace(kind=kind.entry), sign)
            for part in parts
        ]
    text = cell_text(cell)
    if isinstance(kind, Choice):
        titles = {
            tidy(Style(language=each).text(title)): name
            for name, title in kind.options.items()
            for each in LANGUAGES
        }
        text = titles.get(tidy(text), text)
    try:
        if isinstance(kind, ListOf) and re.search(r"[0-9]{4}|[./]", text) and isinstance(kind.entry, Count):
            raise date_error(cell)
        return kind.write(kind.read(text))
    except InputError as error:
        raise at_line(row, column.title, error) from error


def read_seams(plan: Plan, rules: str) -> tuple[Project, list[Text]]:
    columns, notices, items = {}, list(plan.notices), []
    for index, key in plan.roles.items():
        measure = _measure(key)
        columns[key] = Column(index, plan.title_of(index), (measure or Count(0, 0)).range, plan.units.get(key))
    sign = plan.sign([column for key, column in columns.items() if _measure(key)])
    if "rules" not in columns:
        notices.append(tr("The table names no rules, so {rules} is taken.", rules=rules))
    for row in plan.rows:
        given = {
            key: _entry(row, column, FIELDS[key], sign)
            for key, column in columns.items()
            if column.cell(row) != ""
        }
        kind = "splice" if "width" in given else "seam"
        defaults = {"kind": kind, "name": f"{kind} {row.line}", **({} if "rules" in columns else {"rules": rules})}
        items.append(nested(defaults | given))
    loads = [columns[key] for key in ("load.pressure", "load.force") if key in columns]
    if numbered := [row.text for row in plan.titles if re.search("[0-9]", row.text)]:
        notices.append(tr("Nothing is taken from above the table: {text}", text=excerpt(" ".join(numbered))))
    if any(len(item.get("rows", ())) == 1 and item["rows"] != [1] for item in items):
        notices.append(tr("Rows gives the rivets per pitch, row by row: 2 is one row. Write two rows as 1-1."))
    if unloaded := [row.line for row in plan.rows if all(column.cell(row) == "" for column in loads)]:
        notices.append(tr("These lines have no load, so none is checked: {lines}.", lines=few(unloaded)))
    return read_project({"item": items}), notices
