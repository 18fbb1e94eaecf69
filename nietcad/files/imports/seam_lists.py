"""A spreadsheet with one seam a row, under the project file's keys or the form's labels."""

import datetime
import re
from functools import cache

from nietcad.files.imports.cells import (
    Choices,
    Column,
    at_line,
    data_rows,
    date_error,
    decimal_sign,
    heading_of,
    read_cell,
    unit_named,
    unit_of_titles,
    units_under,
)
from nietcad.files.imports.grids import Grid, Row
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.fields import Choice, Count, Day, ListOf, Measure, Words
from nietcad.model.project import Project, read_project, too_many_items
from nietcad.model.quantity import Quantity, tidy
from nietcad.model.records import Field, leaf_fields, nested
from nietcad.model.seams import Seam, Splice
from nietcad.model.style import LANGUAGES, Style
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER, ONE

_FIELDS = leaf_fields(Splice) | leaf_fields(Seam)
_ALSO = {
    "thickness": ("dicke", "blechdicke", "blechstärke", "plate thickness"), "load.diameter": ("durchmesser",),
    "load.pressure": ("betriebsdruck", "überdruck"), "hole": ("lochdurchmesser", "hole diameter"), "name": ("bezeichnung",),
}  # fmt: skip
_REMARKS = (
    "note",
    "notes",
    "remark",
    "remarks",
    "comment",
    "comments",
    "bemerkung",
    "bemerkungen",
    "kind",
    "no",
    "nr",
    "#",
)


@cache
def _keys_by_heading() -> dict[str, str]:
    return {
        heading_of(name).name: key
        for key, field in _FIELDS.items()
        for name in (
            *(Style(language=each).text(field.label) for each in LANGUAGES),
            key.rpartition(".")[2],
            key,
            *_ALSO.get(key, ()),
        )
    }


def _key_of(cell: object) -> str | None:
    return _keys_by_heading().get(heading_of(str(cell)).name) or _keys_by_heading().get(
        " ".join(tidy(str(cell)).split("_"))
    )


def header_of_seams(grid: Grid) -> int | None:
    for index, row in enumerate(grid.rows[:100]):
        keys = set(map(_key_of, row.cells))
        if "thickness" in keys and keys & {"pattern", "joint", "rows"}:
            return index
    return None


def _columns(grid: Grid, at: int, rows: list[Row], under: dict[int, str], choices: Choices) -> dict[str, Column]:
    columns: dict[str, Column] = {}
    usual = None
    for index, cell in enumerate(grid.rows[at].cells):
        heading, key = heading_of(cell), _key_of(cell)
        heading = heading._replace(unit=under.get(index, heading.unit))
        if heading.name in _REMARKS or (
            cell == "" and not any("".join(map(str, row.cells[index : index + 1])) for row in grid.rows[at:])
        ):
            continue
        if key is None or key in columns:
            hint = tr("This key is given twice.") if key else suggestion(heading.name, _keys_by_heading())
            raise InputError(tr("The column “{name}” cannot be used. {hint}", name=excerpt(cell), hint=hint))
        kind = _FIELDS[key].kind
        measure = kind.entry if isinstance(kind, ListOf) else kind
        allowed, unit = measure.range if isinstance(measure, Measure) else Count(0, 0).range, None
        if isinstance(measure, Measure) and allowed.dimension is NUMBER:
            unit = ONE
        elif isinstance(measure, Measure) and heading.unit:
            unit = unit_named(heading.unit, allowed.dimension)
        elif allowed.dimension is LENGTH:
            bare = any(
                not any(map(str.isalpha, text := "".join(map(str, row.cells[index : index + 1]))))
                and text.strip('"') == text != ""
                for row in rows
            )
            unit = usual = usual or unit_of_titles(grid.rows[:at], choices, grid.notices) if bare else usual
        columns[key] = Column(index, str(cell), allowed, unit)
    return columns


def _entry(row: Row, column: Column, field: Field, sign: str) -> object:
    """The cell as the project file would have it."""
    cell, kind = column.cell(row), field.kind
    if isinstance(cell, datetime.date) and not isinstance(kind, Day):
        raise at_line(row, column.title, date_error(cell))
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
    text = f"{cell:g}" if isinstance(cell, float) else str(cell)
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


def read_seams(grid: Grid, at: int, choices: Choices, rules: str) -> Project:
    header, under = grid.rows[at], units_under(grid.rows[at + 1 : at + 2])
    rows = data_rows(grid.rows[at + 1 + bool(under) :], header, len(header.cells), grid.notices)
    if len(rows) > limits.ITEMS:
        raise too_many_items(len(rows))
    columns = _columns(grid, at, rows, under, choices)
    sign = decimal_sign(grid, rows, [column for column in columns.values() if column.allowed.most], choices)
    if "rules" not in columns:
        grid.notices.append(tr("The table names no rules, so {rules} is taken.", rules=rules))
    items = []
    for row in rows:
        given = {
            key: _entry(row, column, _FIELDS[key], sign)
            for key, column in columns.items()
            if column.cell(row) != ""
        }
        kind = "splice" if "width" in given else "seam"
        items.append(
            nested(
                {
                    "kind": kind,
                    "name": f"{kind} {row.line}",
                    **({} if "rules" in columns else {"rules": rules}),
                    **given,
                }
            )
        )
    return read_project({"item": items})
