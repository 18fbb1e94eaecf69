"""The number in a cell."""

import datetime
import re
from typing import NamedTuple

from nietcad.files.imports.grids import NO_VALUE, Cell, Row, cell_text
from nietcad.model.dates import month_number
from nietcad.model.errors import InputError, excerpt
from nietcad.model.quantity import Range, out_of_range, parse_quantity
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import FOOT, INCH, Unit

_NUMERIC_DATE = re.compile(r"\d{1,4}([./-])\d{1,2}\1(?:\d{4}|\d{1,2})(?: .*)?|\d{1,2}\.\d{1,2}\.")
# With three digits after it, the sign might part thousands.
PLAIN_NUMBER = re.compile(r"-?[0-9]{1,9}(?:[.,](?:[0-9]{1,2}|[0-9]{4,17}))?")
_HOLE_CALLOUT = re.compile(
    r"(?:[Øø⌀∅φΦ]|%%c|<mod-diam>|dia\.?)? *(.*?) *(?:[Øø⌀]|dia\.?)? *(?:thru(?: all)?|through|durch(?:gehend| alles)?)?",
    re.IGNORECASE,
)
_NOT_TAKEN = re.compile(
    r"[-–—?/]*|n[./ ]*[ambr]\.?|k\.? ?a\.?|nan|not (?:taken|measured|accessible)|no (?:reading|access)|inaccessible"
    r"|nicht (?:gemessen|zugänglich|messbar)|unzugänglich|kein (?:messwert|zugang)|entfällt",
    re.IGNORECASE,
)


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


def is_not_taken(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_NOT_TAKEN.fullmatch(cell))


def without_callout(cell: Cell) -> Cell:
    """Ø21.5 THRU is 21.5."""
    match = _HOLE_CALLOUT.fullmatch(cell) if isinstance(cell, str) and len(cell) < 100 else None
    return match[1] if match and match[1] else cell


def rough_number(cell: Cell) -> float | None:
    """Good enough to tell what a column holds, and for nothing else."""
    if isinstance(cell, int | float):
        return cell
    match = re.match(
        r"[<≤]? *(?:([0-9]+)[ -])?([0-9]+)/([1-9][0-9]*)|[<≤]? *(-?[0-9]*[.,]?[0-9]+)",
        str(without_callout(cell))[:30],
    )
    if not match or not isinstance(cell, str):
        return None
    return float(match[4].replace(",", ".")) if match[4] else int(match[1] or 0) + int(match[2]) / int(match[3])


class Column(NamedTuple):
    index_: int
    title: str
    allowed: Range
    unit: Unit | None
    is_hole: bool = False

    def cell(self, row: Row) -> Cell:
        return without_callout(row.cell(self.index_)) if self.is_hole else row.cell(self.index_)


def decimal_sign(rows: list[Row], columns: list[Column], delimiter: str) -> str:
    """From the cells that can be read only one way. Empty where they disagree, or say nothing."""
    signs = set()
    for column in columns:
        for text in {
            cell
            for row in rows
            if isinstance(cell := row.cell(column.index_), str) and ("." in cell or "," in cell)
        }:
            if not (marks := re.findall("[.,](?=[0-9])", text)):
                continue
            last = marks[-1]
            if not re.fullmatch(r"\D*[1-9]\d{0,2}[.,]\d{3}\D*", text):
                signs.add(last if marks.count(last) == 1 else "," if last == "." else ".")
            elif column.unit and int(re.sub(r"\D", "", text)) * column.unit.factor > column.allowed.most:
                signs.add(last)
    # Between commas, a point can hardly be anything else.
    return signs.pop() if len(signs) == 1 else "." if not signs and delimiter == "," else ""


def _refuse_what_is_no_number(cell: Cell) -> None:
    if cell == "":
        raise InputError(tr("The cell is empty."))
    if cell == NO_VALUE:
        raise InputError(tr("Its formula was never calculated. Open the workbook and save it again."))
    if isinstance(cell, str) and cell[0] in "<>≤≥":
        raise InputError(
            tr(
                "“{text}” is a bound, not a size. Measure it, or type the least that it may be.",
                text=excerpt(cell),
            )
        )
    refuse_date(cell)


def read_cell(row: Row, column: Column, sign: str) -> float:
    cell, allowed, unit = column.cell(row), column.allowed, column.unit
    try:
        if isinstance(cell, str) and PLAIN_NUMBER.fullmatch(cell):
            cell = float(cell.replace(",", "."))
        if not isinstance(cell, int | float):
            _refuse_what_is_no_number(cell)
            value = parse_quantity(str(cell).lstrip("'"), allowed, unit, sign)
            if value.unit not in (INCH, FOOT) and re.search("[0-9] */ *[0-9]", str(cell)):
                raise InputError(
                    tr("“{text}” looks like two values. Only inches are read as fractions.", text=excerpt(cell))
                )
            return value
        if unit is None:
            return parse_quantity(cell_text(cell), allowed)
        if not allowed.least <= cell * unit.factor <= allowed.most:
            raise out_of_range(f"{cell_text(cell)} {unit.symbol}", allowed)
        return cell * unit.factor
    except InputError as error:
        raise at_line(row, column.title, error) from error
