"""Tables as CSV and XLSX, in which a user's text can never turn into a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from nietcad.drawing.block import part_box
from nietcad.drawing.pictures import views_of
from nietcad.files.results import description
from nietcad.layout.assembly import Assembly
from nietcad.layout.holes import Floats, Holes
from nietcad.model.errors import InputError
from nietcad.model.rivets import INSIDE, OUTSIDE
from nietcad.model.style import Style, plain_number, unambiguous
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment

Row = Sequence[str | int | float | None]
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


_MORE = ("pilot", "countersink outside", "countersink inside", "countersink depth")


class _Drilled(NamedTuple):
    name: str
    holes: Holes
    more: dict[str, Floats]  # the columns that only some joints have


def drilling_rows(assessments: list[Assessment], style: Style) -> list[Row]:
    """Every hole at the plan's coordinates. The header is the same in every language, for the machines.

    The column `nietcad` describes the joint once, so that the table imports back as that joint.
    """
    unit, drilled = style.unit(LENGTH), [(each, _drilled(each, style)) for each in assessments]
    more = [name for name in _MORE if any(name in table.more for _, tables in drilled for table in tables)]
    sizes = (f"{name} ({unit.symbol})" for name in ("x", "y", "diameter"))
    rows: list[Row] = [("item", "hole", "row", *sizes, "nietcad", *(f"{name} ({unit.symbol})" for name in more))]
    for assessment, tables in drilled:
        about = description(assessment)
        for name, holes, others in tables:
            columns = np.column_stack(
                [holes.centres, holes.diameters, *(others.get(key, 0 * holes.diameters) for key in more)]
            )
            for number, (row, values) in enumerate(
                zip(holes.rows.tolist(), (columns / unit.factor).round(6).tolist(), strict=True), 1
            ):
                rows.append(
                    (
                        name,
                        number,
                        row + 1,
                        *values[:3],
                        about if number == 1 else "",
                        *(value or None for value in values[3:]),
                    )
                )
    return rows


def _table(name: str, holes: Holes, assembly: Assembly | None) -> _Drilled:
    more = {}
    if assembly and assembly.pilot:
        more["pilot"] = np.full(len(holes.rows), assembly.pilot)
    for face in (OUTSIDE, INSIDE):
        if assembly and assembly.rivet.on_face(face).is_countersunk:
            more[f"countersink {face}"] = np.full(len(holes.rows), assembly.rivet.head_diameter)
            more["countersink depth"] = np.full(len(holes.rows), assembly.rivet.head_height)
    return _Drilled(name, holes, more)


def _drilled(assessment: Assessment, style: Style) -> list[_Drilled]:
    """A shell has no one plan, so each of its parts is listed from its own corner, as in its cutting file."""
    views, name = views_of(assessment), assessment.item.name
    if not assessment.passes:
        name = f"{name} ({style.text(assessment.verdict.value)})"
    if len(views.holes().rows):
        return [_table(name, views.holes(), views.assembly())]
    return [
        _table(
            f"{name}, {number}: {style.text(part.piece.name)}",
            part.holes._replace(centres=part.holes.centres - part_box(part)[:2]),
            views.assembly(),
        )
        for number, part in enumerate(views.parts(), 1)
    ]


def _csv_cell(cell: str | int | float | None) -> str:
    if isinstance(cell, str):
        # The apostrophe is how spreadsheets mark a cell as text.
        return "'" + cell if re.match(r"\s*[=+\-@]", cell) else cell
    return "" if cell is None else unambiguous(plain_number(cell, 12))


def csv_text(rows: Iterable[Row]) -> str:
    output = io.StringIO()
    csv.writer(output).writerows(map(_csv_cell, row) for row in rows)
    return output.getvalue()


def csv_bytes(rows: Iterable[Row]) -> bytes:
    """With a byte-order mark only where it is needed to tell a spreadsheet the encoding."""
    text = csv_text(rows)
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def xlsx_bytes(rows: Iterable[Row], title: str) -> bytes:
    """Made in memory, so that a full disk shows only where the file is written."""
    from xlsxwriter import Workbook

    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, 0, 28)
        sheet.set_column(1, 5, 15)
        for line, row in enumerate(rows):
            if line >= sheet.xls_rowmax:
                raise InputError(tr("The table has more rows than a workbook can hold. Export it as CSV."))
            for column, cell in enumerate(row):
                if isinstance(cell, str) and cell:
                    sheet.write_string(line, column, _CONTROLS.sub(" ", cell))
                elif isinstance(cell, int | float):
                    sheet.write_number(line, column, cell)
    return output.getvalue()
