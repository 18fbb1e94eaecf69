"""The first step of an import: every sheet of an XLSX, XLS or ODS as rows of cells."""

import datetime
import io
import zipfile
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from nietcad.files.imports.grids import Cell, Grid, cell_text, trimmed
from nietcad.files.imports.workbook_xml import Extras, Place, extras_of, refuse_swelling
from nietcad.model.errors import InputError
from nietcad.model.style import unambiguous
from nietcad.model.text import Text, tr, tr_plural


def _cell(value: object) -> Cell:
    if isinstance(value, float | str | datetime.date):
        return value
    return float(value) if isinstance(value, int) and not isinstance(value, bool) else str(value)


def _spread(cells: list[list[Cell]], first: Place, last: Place) -> None:
    """A merged cell's value holds for all that it covers. A title across the sheet stays one cell."""
    (top, left), (bottom, right) = first, last
    if top < len(cells) and left < len(cells[top]):
        is_title = sum(cell != "" for cell in cells[top]) == 1
        for row in cells[top : bottom + 1]:
            for column in range(left, left + 1 if is_title else min(right + 1, len(row))):
                row[column] = cells[top][left]


def _grid(sheet: Any, extras: Extras, *, hidden: bool) -> Grid:
    cells = [
        [value if type(value) is float else _cell(value) for value in row]
        for row in sheet.to_python(skip_empty_area=False)
    ]
    for (row, column), text in extras.unreadable.items():
        cells += [[] for _ in range(row + 1 - len(cells))]
        cells[row] += [""] * (column + 1 - len(cells[row]))
        cells[row][column] = text
    for (row, column), (before, after) in extras.shown_with.items():
        if row < len(cells) and column < len(cells[row]) and isinstance(number := cells[row][column], float):
            cells[row][column] = (
                f"{before}{unambiguous(cell_text(100 * number if after == '%' else number))} {after}"
            )
    merged = [*(sheet.merged_cell_ranges or ()), *extras.merged]
    for first, last in merged:
        _spread(cells, first, last)
    notices: list[Text] = []
    if extras.has_comments:
        notices.append(tr("Cells have comments, which are not read. Look through them."))
    if merged:
        notices.append(
            tr_plural(
                "{count} merged cell counts in every row that it covers.",
                "{count} merged cells count in every row that they cover.",
                count=len(merged),
            )
        )
    rows = [each for line, values in enumerate(cells, 1) if (each := trimmed(line, values)).cells]
    return Grid(rows, notices, "", sheet.name, hidden)


def _sheets(content: bytes) -> list[Grid]:
    extras: dict[str, Extras] = {}
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            refuse_swelling(archive)
            extras = extras_of(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return [
        _grid(
            book.get_sheet_by_name(each.name),
            extras.get(each.name, Extras()),
            hidden=each.visible != SheetVisibleEnum.Visible,
        )
        for each in book.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet
    ]


def workbook_sheets(content: bytes) -> list[Grid]:
    try:
        return _sheets(content)
    except (InputError, KeyboardInterrupt):
        raise
    except PasswordError as error:
        raise InputError(tr("The workbook is locked with a password. Save it without one.")) from error
    except (
        BaseException
    ) as error:  # a damaged workbook can raise nearly anything, even a panic of the library's Rust
        reason = tr(
            "The file cannot be read as a workbook. It is damaged, locked, or of another kind. Save it as CSV."
        )
        raise InputError(reason) from error
