"""Headings and numbers in a user's table."""

import datetime
import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from nietcad.files.imports.grids import Cell, Grid, Row
from nietcad.layout.clearances import refuse_too_many
from nietcad.model.dates import month_number
from nietcad.model.errors import InputError, excerpt
from nietcad.model.quantity import Range, find_unit, out_of_range, parse_quantity, tidy
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import LENGTH, MM, PRESSURE, Dimension, Unit

_NUMERIC_DATE = re.compile(r"\d{1,4}([./-])\d{1,2}\1(?:\d{4}|\d{1,2})(?: .*)?|\d{1,2}\.\d{1,2}\.")
_UNIT_IN_A_TITLE = re.compile(
    r"(?:\bin|\bunits?|\beinheit(?:en)?|[(\[])[ :=]*(mm|cm|m|in|inch|inches|zoll|ft|feet|millimet(?:er|re)[sn]?)\b"
)
_TOTAL = re.compile(
    r"(?:grand |sub)?totals?:?|sum(?:me)?:?|gesamt:?|mean:?|average:?|mittel(?:wert)?:?", re.IGNORECASE
)
_MEASURED = (LENGTH, PRESSURE, Dimension.FORCE)
PLAIN_NUMBER = re.compile(r"-?[0-9]{1,9}(?:\.(?:[0-9]{1,2}|[0-9]{4,17}))?")


class Choices(NamedTuple):
    """What the user says where a file does not."""

    unit: Unit | None = None
    decimal_sign: str = ""
    diameter: float | None = None
    layer: str | None = None
    sheet: str | None = None


class Heading(NamedTuple):
    name: str  # lower case, its words apart by single spaces
    unit: str


def heading_of(cell: Cell) -> Heading:
    """Reads x (mm), X [in], x/mm, x_mm and Durchmesser in mm alike."""
    text, unit = tidy(str(cell))[:200].replace("⌀", "ø").replace("∅", "ø"), ""
    if bracketed := re.fullmatch(r"(.*?) *[(\[] *(?:in +)?(.+?) *[)\]]:?", text):
        text, unit = bracketed.groups()
    else:
        for cut in re.finditer(r" in |[ _/,-]+|(?=\"$)", text):
            if cut.start() and any(find_unit(text[cut.end() :], kind) for kind in _MEASURED):
                text, unit = text[: cut.start()], text[cut.end() :]
                break
    return Heading(" ".join(re.split(r"[\s_.:-]+", text.strip("'\" "))).strip(), unit)


def at_line(row: Row, column: Text, error: InputError) -> InputError:
    return InputError(
        joined(tr("line {line}, column {column}", line=row.line, column=column), error.reason, separator=": ")
    )


def refuse_date(cell: Cell) -> None:
    words = re.findall(r"[^\W\d_]+", cell) if isinstance(cell, str) else []
    if isinstance(cell, datetime.date) or (
        isinstance(cell, str) and (_NUMERIC_DATE.fullmatch(cell) or any(map(month_number, words)))
    ):
        raise date_error(cell)


def date_error(cell: Cell) -> InputError:
    return InputError(
        tr(
            "“{text}” is a date. A spreadsheet may have made it from a fraction such as 7/8; type that as text.",
            text=excerpt(cell),
        )
    )


def unit_named(name: str, dimension: Dimension = LENGTH) -> Unit:
    if unit := find_unit(name, dimension):
        return unit
    raise InputError(tr("The unit “{unit}” is not known, or does not fit this column.", unit=excerpt(name)))


def unit_of_titles(titles: Iterable[Row], choices: Choices, notices: list[Text]) -> Unit:
    """For the lengths whose heading names none."""
    text = tidy(" ".join(str(cell) for row in titles for cell in row.cells))
    named = {
        find_unit(name.rstrip("n") if name.startswith("milli") else name, LENGTH)
        for name in _UNIT_IN_A_TITLE.findall(text)
    }
    if choices.unit:
        return choices.unit
    if len(named) > 1:
        raise InputError(tr("The lines above the table name more than one unit. Choose the unit."))
    unit = named.pop() if named else None
    notices.append(
        tr("The unit {unit} is taken from the lines above the table.", unit=unit.symbol)
        if unit
        else tr("The table names no unit, so mm is taken.")
    )
    return unit or MM


class Column(NamedTuple):
    index_: int
    title: str
    allowed: Range
    unit: Unit | None

    def cell(self, row: Row) -> Cell:
        return row.cells[self.index_] if self.index_ < len(row.cells) else ""


def decimal_sign(grid: Grid, rows: list[Row], columns: list[Column], choices: Choices) -> str:
    """From the cells that can be read only one way. Empty where they disagree, or say nothing."""
    if choices.decimal_sign:
        return choices.decimal_sign
    signs = set()
    for column in columns:
        for text in {
            cell for row in rows if isinstance(cell := column.cell(row), str) and re.search("[.,]", cell)
        }:
            last = re.findall("[.,]", text)[-1]
            if not re.fullmatch(r"\D*[1-9]\d{0,2}[.,]\d{3}\D*", text):
                signs.add(last if text.count(last) == 1 else ",."[",.".index(last) - 1])
            elif column.unit and int(re.sub(r"\D", "", text)) * column.unit.factor > column.allowed.most:
                signs.add(last)
    # Between commas, a point can hardly be anything else.
    return signs.pop() if len(signs) == 1 else "." if not signs and grid.delimiter == "," else ""


def read_cell(row: Row, column: Column, sign: str) -> float:
    cell, allowed, unit = column.cell(row), column.allowed, column.unit
    try:
        if cell == "":
            raise InputError(tr("The cell is empty, or holds a formula that was never calculated."))
        if isinstance(cell, int | float) or (isinstance(cell, str) and PLAIN_NUMBER.fullmatch(cell)):
            if unit is None:
                return parse_quantity(str(cell), allowed)
            if not (math.isfinite(value := float(cell) * unit.factor) and allowed.least <= value <= allowed.most):
                raise out_of_range(f"{cell} {unit.symbol}", allowed)
            return value
        refuse_date(cell)
        return parse_quantity(str(cell).lstrip("'"), allowed, unit, sign)
    except InputError as error:
        raise at_line(row, column.title, error) from error


def units_under(rows: list[Row]) -> dict[int, str]:
    """By column, if the row under the heading holds nothing but units."""
    names = {
        index: str(cell).strip("()[]")
        for row in rows
        for index, cell in enumerate(row.cells)
        if cell not in ("", "-")
    }
    return names if all(any(find_unit(name, kind) for kind in _MEASURED) for name in names.values()) else {}


def data_rows(rows: list[Row], header: Row | None, width: int, notices: list[Text]) -> list[Row]:
    """Leaves out a repeated heading; and, with a notice, remarks and lines of totals."""
    data = []
    for row in rows:
        if header and row.cells == header.cells:
            continue
        filled = [cell for cell in row.cells if cell != ""]
        text = " ".join(map(str, filled))
        remark = not re.search("[0-9¼-¾⅐-⅞]", text) or (len(filled) == 1 and re.match(r"#? ?[^\W\d]", text))
        if remark or any(isinstance(cell, str) and _TOTAL.fullmatch(cell) for cell in filled):
            notices.append(
                tr(
                    "Line {line} is a remark or a total, and is left out: {text}",
                    line=row.line,
                    text=excerpt(text),
                )
            )
        elif len(row.cells) > width:
            raise InputError(
                tr(
                    "Line {line} has more cells than the table has columns. Is a decimal comma taken for a separator?",
                    line=row.line,
                )
            )
        else:
            data.append(row)
    if not data:
        raise InputError(tr("The table has no rows of numbers."))
    refuse_too_many(len(data), "")
    return data
