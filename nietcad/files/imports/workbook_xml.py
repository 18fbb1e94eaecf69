"""What the XML inside XLSX and ODS says besides the values: sizes, errors, formulas without a result, merged cells."""

import posixpath
import re
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from nietcad.files.imports.grids import NO_VALUE, refuse_too_large
from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.text import tr

Place = tuple[int, int]  # row and column, from 0
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})([0-9]+)"[^>/]*>')
_FORMULA_OR_ERROR = re.compile(rb'<(?:\w+:)?f[ >/]|t="e"')


@dataclass
class Extras:
    unreadable: dict[Place, str] = field(default_factory=dict)
    shown_with: dict[Place, tuple[str, str]] = field(
        default_factory=dict
    )  # what a number format puts before and after
    has_comments: bool = False
    merged: list[tuple[Place, Place]] = field(default_factory=list)


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _refuse_too_far(rows: int, columns: int) -> None:
    """The library makes room for every cell up to the last."""
    if rows * columns > 5 * limits.CELLS:
        raise InputError(
            tr(
                "A sheet reaches to line {line} and column {column}. Clear the cells outside the table.",
                line=rows,
                column=columns,
            )
        )


def refuse_swelling(archive: ZipFile) -> None:
    """A small workbook can unpack to gigabytes, or define entities that do."""
    if sum(member.file_size for member in archive.infolist()) > limits.IMPORT_BYTES:
        raise InputError(
            tr(
                "Unpacked, the workbook is larger than the limit of {limit} MB.",
                limit=limits.IMPORT_BYTES // 1_000_000,
            )
        )
    for member in archive.infolist():
        data = archive.read(member) if member.filename.endswith((".xml", ".rels")) else b""
        if b"<!ENTITY" in data[:100_000].replace(b"\0", b""):
            raise InputError(tr("The workbook defines its own XML entities, which no spreadsheet program does."))
        if rows := data.count(b"row>") - data.count(b"<row>") - data.count(b"<table:table-row>"):
            refuse_too_large(rows, data.count(b"</c>") + data.count(b":c>") + data.count(b"</table:table-cell>"))
        if places := _FILLED_CELL.findall(data):
            widest = max(map(_column_number, {letters.decode() for letters, _ in places}))
            _refuse_too_far(int(places[-1][1]), widest)


def _local(name: str) -> str:
    return name.rpartition(":")[2].rpartition("}")[2]


def _telling_formats(archive: ZipFile) -> dict[str, tuple[str, str]]:
    """By style: those that show a bound, a unit or a percentage with the number."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {"9": "0%", "10": "0%"} | {
        each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind(".//{*}numFmt")
    }
    telling = {}
    for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        code = re.sub(r"\[[^]]*\]", "", codes.get(style.get("numFmtId", ""), "").split(";")[0])
        before, after = (
            re.search("[<>≤≥]", code),
            re.search(r'%|\b(?:mm|cm|m|in|bar|at|psi|MPa|kN)(?= ?")|\\"', code),
        )
        if before or after:
            telling[str(index)] = before[0] if before else "", after[0].lstrip("\\") if after else ""
    return telling


class _XlsxSheet:
    def __init__(self, data: bytes, formats: dict[str, tuple[str, str]]) -> None:
        self.formats, self.shown_with = formats, dict[Place, tuple[str, str]]()
        self.place, self.is_error, self.tag = (-1, -1), False, ""
        self.errors: dict[Place, str] = {}
        self.results: dict[Place, str | None] = {}  # of the formulas
        self.is_text = False
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self.start, self.text
        parser.Parse(data, True)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.tag = _local(name)
        if self.tag == "row":
            self.place = int(attributes.get("r", self.place[0] + 2)) - 1, -1
        elif self.tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self.place = self.place[0], _column_number(letters) - 1 if letters else self.place[1] + 1
            self.is_error, self.is_text = attributes.get("t") == "e", attributes.get("t") == "str"
            if attributes.get("s", "") in self.formats:
                self.shown_with[self.place] = self.formats[attributes["s"]]
        elif self.tag == "f":
            self.results[self.place] = "" if self.is_text else None

    def text(self, content: str) -> None:
        if self.tag == "v" and content.strip():
            if self.is_error:
                self.errors[self.place] = content
            if self.place in self.results:
                self.results[self.place] = content

    def extras(self, *, awaits_calculation: bool) -> Extras:
        # Some programs write 0 for every result, and ask that the workbook be calculated as it opens.
        unknown = (None, "0") if awaits_calculation and set(self.results.values()) <= {None, "0"} else (None,)
        return Extras(
            {place: NO_VALUE for place, result in self.results.items() if result in unknown} | self.errors,
            self.shown_with,
        )


def _xlsx_extras(archive: ZipFile) -> dict[str, Extras]:
    book, extras = archive.read("xl/workbook.xml"), {}
    targets = {
        each.get("Id"): each.get("Target", "")
        for each in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    formats = _telling_formats(archive)
    for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.attrib.items() if _local(key) == "id")
        path = posixpath.normpath(posixpath.join("xl", target)).lstrip("/")
        data, found = archive.read(path), Extras()
        if formats or _FORMULA_OR_ERROR.search(data):
            found = _XlsxSheet(data, formats).extras(awaits_calculation=b'fullCalcOnLoad="1"' in book)
        links = posixpath.join(posixpath.dirname(path), "_rels", f"{posixpath.basename(path)}.rels")
        found.has_comments = links in archive.namelist() and b"/comments" in archive.read(links)
        extras[sheet.get("name", "")] = found
    return extras


class _OdsBook:
    def __init__(self, data: bytes) -> None:
        self.sheets: dict[str, Extras] = {}
        self.sheet, self.row, self.next_row, self.column, self.widest = Extras(), 0, 0, 0, 0
        parser = expat.ParserCreate()
        parser.StartElementHandler = self.start
        parser.Parse(data, True)

    def start(self, name: str, given: dict[str, str]) -> None:
        if name == "table:table":
            self.sheet = self.sheets[given.get("table:name", "")] = Extras()
            self.next_row = self.widest = 0
        elif name == "office:annotation":
            self.sheet.has_comments = True
        elif name == "table:table-row":
            self.row, self.column = self.next_row, 0
            self.next_row += int(given.get("table:number-rows-repeated", 1))
        elif name in ("table:table-cell", "table:covered-table-cell"):
            place = self.row, self.column
            self.column += int(given.get("table:number-columns-repeated", 1))
            if "office:value-type" in given:
                self.widest = max(self.widest, self.column)
                _refuse_too_far(self.next_row, self.widest)
                refuse_too_large(self.next_row - self.row, (self.next_row - self.row) * (self.column - place[1]))
            elif "table:formula" in given:
                self.sheet.unreadable[place] = NO_VALUE
            if given.get("calcext:value-type") == "error":
                self.sheet.unreadable[place] = "#ERROR"
            rows, columns = (int(given.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if rows * columns > 1:
                self.sheet.merged.append((place, (place[0] + rows - 1, place[1] + columns - 1)))


def extras_of(archive: ZipFile) -> dict[str, Extras]:
    """By the sheets' names."""
    names = archive.namelist()
    if "content.xml" in names:
        return _OdsBook(archive.read("content.xml")).sheets
    return _xlsx_extras(archive) if "xl/workbook.xml" in names else {}
