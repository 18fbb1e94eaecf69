"""Tables as CSV and XLSX, in which a user's text can never turn into a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from nietcad.drawing.pictures import views_of
from nietcad.drawing.views import part_box
from nietcad.files.results import description
from nietcad.layout.holes import Holes
from nietcad.model.errors import InputError
from nietcad.model.style import Style, plain_number, unambiguous
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment

Row = Sequence[str | int | float | None]
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


def drilling_rows(assessments: list[Assessment], style: Style) -> list[Row]:
    """Every hole at the plan's coordinates. The header is the same in every language, for the machines.

    The last column describes the joint once, so that the table imports back as that joint.
    """
    unit = style.unit(LENGTH)
    rows: list[Row] = [
        ("item", "hole", "row", *(f"{name} ({unit.symbol})" for name in ("x", "y", "diameter")), "nietcad")
    ]
    for assessment in assessments:
        about = description(assessment)
        for name, holes in _drilled(assessment, style):
            sizes = zip(holes.rows.tolist(), holes.centres.tolist(), holes.diameters.tolist(), strict=True)
            rows += [
                (
                    name,
                    number,
                    row + 1,
                    *(round(value / unit.factor, 6) for value in (x, y, diameter)),
                    about if number == 1 else "",
                )
                for number, (row, (x, y), diameter) in enumerate(sizes, 1)
            ]
    return rows


def _drilled(assessment: Assessment, style: Style) -> list[tuple[str, Holes]]:
    """A shell has no one plan, so each of its parts is listed from its own corner, as in its cutting file."""
    views = views_of(assessment)
    name = (
        assessment.item.name
        if assessment.passes
        else f"{assessment.item.name} ({style.text(assessment.verdict.value)})"
    )
    if len(views.holes().rows):
        return [(name, views.holes())]
    return [
        (
            f"{name}, {number}: {style.text(part.piece.name)}",
            part.holes._replace(centres=part.holes.centres - part_box(part)[:2]),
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
