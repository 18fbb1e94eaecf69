"""The first step of an import: text as rows of cells, whatever program wrote it."""

import csv
import datetime
import re
from itertools import islice, takewhile
from typing import NamedTuple, TypeAlias

from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.text import Text, tr

Cell: TypeAlias = str | float | datetime.date
NO_VALUE = "#FORMULA"  # stands for a formula whose result the file does not hold
MOST_LINES = limits.RIVETS + 100
_WIDEST_LIST = 50
_LOOKS_NUMERIC = re.compile(
    r"[-+−]?[0-9¼-¾⅐-⅞.,][0-9¼-¾⅐-⅞.,/'’ \u00a0\u202f]*(?:e[-+]?[0-9]+)? ?(?:[a-z]{1,4}|[\"”″])?", re.IGNORECASE
)


class Row(NamedTuple):
    line: int
    cells: list[Cell]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(cell_text(cell) for cell in self.cells if cell != "")


class Grid(NamedTuple):
    """Without empty rows. Texts are trimmed, and an empty cell is an empty text."""

    rows: list[Row]
    notices: list[Text]
    delimiter: str = ""
    name: str = ""  # of a worksheet
    is_hidden: bool = False


def cell_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def looks_numeric(cell: Cell) -> bool:
    return bool(_LOOKS_NUMERIC.fullmatch(cell)) if isinstance(cell, str) else not isinstance(cell, datetime.date)


def refuse_too_large(lines: int, cells: int) -> None:
    """From counts that can be had before any cell is read. A wide table can only be a grid, each cell a reading."""
    if lines > MOST_LINES:
        raise InputError(tr("{count} lines are more than the limit of {most}.", count=lines, most=limits.RIVETS))
    is_wide = cells > _WIDEST_LIST * lines
    if cells > limits.CELLS or (is_wide and cells > 1.5 * limits.RIVETS):
        most = limits.RIVETS if is_wide else limits.CELLS
        raise InputError(tr("{count} cells are more than the limit of {most}.", count=cells, most=most))


def trimmed(line: int, cells: list[Cell]) -> Row:
    tidy = [cell.strip().strip("\u200b\ufeff") if isinstance(cell, str) else cell for cell in cells]
    while tidy and tidy[-1] == "":
        tidy.pop()
    return Row(line, tidy)


def _refuse_swallowed_lines(rows: list[Row], delimiter: str) -> None:
    """A remark may run over several lines. A quote that is left open takes rows of numbers into it."""
    numbers = re.compile(rf"\n[^\n]*[0-9] *{re.escape(delimiter)} *-?[0-9]")
    for row in rows:
        if any(isinstance(cell, str) and numbers.search(cell) for cell in row.cells):
            raise InputError(
                tr("A quote that is left open makes one cell of the lines up to {line}.", line=row.line)
            )


def _split(lines: list[str], delimiter: str) -> list[Row]:
    if delimiter == " ":
        # A unit in brackets stays with the word before it.
        cut = (re.split(r"[ \t]+(?![ \t(\[])", line.strip()) for line in lines)
        return [trimmed(number, list(cells)) for number, cells in enumerate(cut, 1)]
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [trimmed(reader.line_num, list(cells)) for cells in reader]
    except csv.Error as error:
        reason = tr(
            "Line {line} cannot be read. A quote is left open, or a cell is far too long.", line=reader.line_num
        )
        raise InputError(reason) from error
    if len(rows) < len(lines):
        _refuse_swallowed_lines(rows, delimiter)
    return rows


def _delimiter(lines: list[str]) -> str:
    """The one that leaves most lines with two numbers or more. On a tie, the least likely to be part of one."""
    sample = [line[:2000] for line in islice(filter(str.strip, lines), 200)]

    def score(delimiter: str) -> int:
        rows = (row.cells for line in sample for row in _split([line], delimiter))
        return sum(sum(map(looks_numeric, cells)) >= 2 for cells in rows)

    present = [each for each in "\t;|, " if any(each in line for line in sample)] or [","]
    return max(present, key=score)


def _refuse_too_large_text(text: str) -> None:
    lines = text.count("\n") + 1
    if lines > MOST_LINES:
        filled = sum(1 for _ in islice(re.finditer(r"^[ \t,;]*[^\s,;]", text, re.MULTILINE), MOST_LINES + 1))
        refuse_too_large(lines if filled > MOST_LINES else filled, 0)
    # Empty cells do not count, as a spreadsheet may write any number of them. The first part stands for the whole.
    start = text[:500_000]
    separators = "\t;|" if re.search(r"[0-9][\t;|]", start) else ", "
    filled = len(re.findall(rf"[^{separators}\n]+", start))
    refuse_too_large(min(lines, MOST_LINES), filled * len(text) // max(len(start), 1))


def text_grid(text: str) -> Grid:
    _refuse_too_large_text(text)
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=([^"])"?', lines[0].strip(" "), re.IGNORECASE):
        lines[0] = ""
    # Only above the table does # mark a remark or a heading. Below, it may begin a name or a spreadsheet's error.
    for index, line in enumerate(takewhile(lambda each: re.match(r"\s*(#\s*[^\W\d]|$)", each), lines[:100])):
        lines[index] = line.lstrip("# ")
    delimiter = declared[1] if declared else _delimiter(lines)
    return Grid([row for row in _split(lines, delimiter) if row.cells], [], delimiter)
