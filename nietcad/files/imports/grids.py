"""Turns CSV, XLSX or pasted text into rows of cells, whatever program wrote it."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from itertools import islice, takewhile
from typing import NamedTuple, TypeAlias

from nietcad.files.encodings import CODE_PAGE, CODE_PAGE_NOTICE, decode
from nietcad.model import limits
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.text import Text, tr

Cell: TypeAlias = str | float | datetime.date
_WIDEST = 512
_MOST_LINES = limits.RIVETS + 100
_LOOKS_NUMERIC = re.compile(
    r"[-+−]?[0-9¼-¾⅐-⅞.,][0-9¼-¾⅐-⅞.,/'’ \u00a0\u202f]*(?:e[-+]?[0-9]+)? ?(?:[a-z]{1,4}|[\"”″])?", re.IGNORECASE
)


class Row(NamedTuple):
    line: int
    cells: list[Cell]


class Grid(NamedTuple):
    """Without empty rows. Texts are trimmed, and an empty cell is an empty text."""

    rows: list[Row]
    notices: list[Text]
    delimiter: str = ""


def looks_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_LOOKS_NUMERIC.fullmatch(cell))


def _too_long(count: int) -> InputError:
    return InputError(tr("{count} lines are more than the limit of {most}.", count=count, most=limits.RIVETS))


def _trimmed(line: int, cells: list[Cell]) -> Row:
    tidy = [cell.strip().strip("\u200b\ufeff") if isinstance(cell, str) else cell for cell in cells]
    while tidy and tidy[-1] == "":
        tidy.pop()
    return Row(line, tidy)


def _split(lines: list[str], delimiter: str) -> list[Row]:
    if delimiter == " ":
        # A unit in brackets stays with the word before it.
        cut = (re.split(r"[ \t]+(?![ \t(\[])", line.strip()) for line in lines)
        return [_trimmed(number, list(cells)) for number, cells in enumerate(cut, 1)]
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        return [_trimmed(reader.line_num, list(cells)) for cells in reader]
    except csv.Error as error:
        raise InputError(
            tr("Line {line} cannot be read: {cause}.", line=reader.line_num, cause=str(error))
        ) from error


def _delimiter(lines: list[str]) -> str:
    """The one that leaves most lines with two numbers or more. On a tie, the least likely to be part of one."""
    sample = [line for line in lines if line.strip()][:200]

    def score(delimiter: str) -> int:
        rows = (row.cells for line in sample for row in _split([line], delimiter))
        return sum(sum(map(looks_numeric, cells)) >= 2 for cells in rows)

    present = [each for each in "\t;|, " if any(each in line for line in sample)] or [","]
    return max(present, key=score)


def _refuse_too_many_lines(text: str) -> None:
    filled = re.finditer(r"^[ \t,;]*[^\s,;]", text, re.MULTILINE) if text.count("\n") > _MOST_LINES else ()
    if sum(1 for _ in islice(filled, _MOST_LINES + 1)) > _MOST_LINES:
        raise _too_long(text.count("\n"))


def text_grid(text: str) -> Grid:
    _refuse_too_many_lines(text)
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=([^"])"?', lines[0].strip(" "), re.IGNORECASE):
        lines[0] = ""
    # Only above the table does # mark a remark or a heading. Below, it may begin a name or a spreadsheet's error.
    for index, line in enumerate(takewhile(lambda each: re.match(r"\s*(#\s*[^\W\d]|$)", each), lines[:100])):
        lines[index] = line.lstrip("# ")
    delimiter = declared[1] if declared else _delimiter(lines)
    return Grid([row for row in _split(lines, delimiter) if row.cells], [], delimiter)


def _refuse_swelling(content: bytes) -> None:
    """A small workbook can unpack to gigabytes, or define entities that do."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.IMPORT_BYTES:
            raise InputError(
                tr(
                    "Unpacked, the workbook is larger than the limit of {limit} MB.",
                    limit=limits.IMPORT_BYTES // 1_000_000,
                )
            )
        for member in archive.infolist():
            data = archive.read(member) if member.filename.endswith((".xml", ".rels")) else b""
            if b"<!DOCTYPE" in data[:100_000].replace(b"\0", b""):
                raise InputError(
                    tr("The workbook defines its own XML entities, which no spreadsheet program does.")
                )
            if (count := data.count(b"</row>")) > _MOST_LINES:
                raise _too_long(count)


def _sheet_rows(content: bytes, wanted: str | None) -> tuple[list[Row], list[Text]]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    try:
        names = [sheet.title for sheet in book.worksheets]
        if wanted and wanted not in names:
            raise InputError(
                tr("“{word}” is not known. {hint}", word=excerpt(wanted), hint=suggestion(wanted, names)), "sheet"
            )
        for name in [wanted] if wanted else names:
            sheet, rows = book[name], []
            sheet.reset_dimensions()
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                if number > 1_048_576:
                    raise _too_long(number)
                if values and (row := _trimmed(number, list(map(_cell, values[:_WIDEST])))).cells:
                    rows.append(row)
            if sum(sum(map(looks_numeric, row.cells)) > 0 for row in rows[:200]) or name == names[-1] or wanted:
                break
    finally:
        book.close()
    return rows, [tr("Of the sheets {names}, “{name}” was read.", names=names, name=name)] * (
        len(names) > 1 and not wanted
    )


def _cell(value: object) -> Cell:
    if isinstance(value, datetime.date) or (isinstance(value, int | float) and not isinstance(value, bool)):
        return value
    return "" if value is None else str(value)


def workbook_grid(content: bytes, sheet: str | None) -> Grid:
    try:
        _refuse_swelling(content)
        with warnings.catch_warnings():
            # They are about styles and extensions, which are not read.
            warnings.simplefilter("ignore")
            return Grid(*_sheet_rows(content, sheet))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise InputError(tr("The workbook cannot be read: {cause}.", cause=excerpt(repr(error)))) from error


def grid_from(content: bytes, sheet: str | None = None) -> Grid:
    """By what the file holds, whatever it is called."""
    if content.startswith(b"PK\x03\x04"):
        return workbook_grid(content, sheet)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(tr("This is an old or a password-protected workbook. Save it as plain XLSX or CSV."))
    text, form = decode(content)
    return text_grid(text)._replace(notices=[CODE_PAGE_NOTICE] if form.encoding == CODE_PAGE else [])
