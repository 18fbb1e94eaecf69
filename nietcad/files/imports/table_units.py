"""The units of a table. Positions and sizes each have their own."""

import re
import statistics
from collections.abc import Iterable
from typing import NamedTuple

from nietcad.files.imports.choices import Choices
from nietcad.files.imports.grids import Cell, Row, cell_text
from nietcad.files.imports.headings import is_unit
from nietcad.files.imports.numbers import rough_number
from nietcad.model.errors import InputError, excerpt
from nietcad.model.quantity import find_unit
from nietcad.model.text import Text, tr
from nietcad.model.units import FOOT, INCH, LENGTH, MM, Dimension, Unit

_WORDS = {
    r"mm|millimet(?:er|re)[sn]?": "mm", r"cm|[cz]entimet(?:er|re)[sn]?": "cm", r"(?-i:m)|met(?:er|re)[sn]?": "m",
    r"inch(?:es)?|zoll": "in", r"ft|feet": "ft",
}  # fmt: skip
_UNIT = "|".join(_WORDS)
# "in cm", "(in)" and "Thickness: inches" name a unit. "(in situ)", "(M. 1:10)" and "plate 14 mm" do not.
_NAMED = re.compile(
    rf"\bin +({_UNIT})\b(?!\.? *[0-9]+ *:|-)|[(\[] *({_UNIT}|in)\.? *[)\]]"
    rf"|(?:\bunits?|[:=]) *(in)\.?$|(?:^|[^0-9 ] +|[:=])({_UNIT})\.?$",
    re.IGNORECASE,
)
_OF_POSITIONS = re.compile(
    r"raster|grid|position|[ck]oord|spacing|abst[aä]nd|distance|station|lage\b|\b[xy]\b", re.IGNORECASE
)
_OF_SIZES = re.compile(r"thick|reading|dicke|stärke|messwert|diam|durchm|ø|\bvalues|\bwerte", re.IGNORECASE)
_OF_ALL = re.compile(r"\ball[e]?\b|sämtliche", re.IGNORECASE)
_THOU = Unit("mil", INCH.factor / 1000, LENGTH)
_USUAL_SIZES = (3, 45)  # mm, of plates and of holes


class Named(NamedTuple):
    """The units that the lines around a table name."""

    positions: set[Unit]
    sizes: set[Unit]


def unit_named(name: str, dimension: Dimension = LENGTH) -> Unit:
    if dimension is LENGTH and name in ("mil", "mils", "thou"):
        return _THOU
    if unit := find_unit(name, dimension):
        return unit
    raise InputError(tr("The unit “{unit}” is not known, or does not fit this column.", unit=excerpt(name)))


def units_in(rows: Iterable[Row]) -> Named:
    named = Named(set(), set())
    for row in rows:
        text = ", ".join(cell_text(cell) for cell in row.cells if cell != "")[:1000]
        before = ""
        for clause in map(str.strip, re.split(r"[,;]| and | und ", text)):
            start = 0
            for match in _NAMED.finditer(clause):
                word = next(filter(None, match.groups()))
                unit = unit_named(
                    next(
                        (symbol for names, symbol in _WORDS.items() if re.fullmatch(names, word, re.IGNORECASE)),
                        word,
                    )
                )
                # A unit that stands alone belongs to the words before its comma.
                subject, start = (
                    (clause[start : match.end()] if match.start() else f"{before} {clause}"),
                    match.end(),
                )
                is_of_sizes, is_of_positions = _OF_SIZES.search(subject), _OF_POSITIONS.search(subject)
                if is_of_positions or not is_of_sizes:
                    named.positions.add(unit)
                if not is_of_positions and (is_of_sizes or _OF_ALL.search(subject)):
                    named.sizes.add(unit)
            before = clause
    return named


def units_under(row: Row) -> dict[int, str]:
    """By column, if this row holds nothing but units."""
    names = {index: str(cell).strip("()[]") for index, cell in enumerate(row.cells) if cell not in ("", "-")}
    return names if all(map(is_unit, names.values())) else {}


def _the_one(units: set[Unit], notices: list[Text]) -> Unit:
    if len(units) > 1:
        raise InputError(tr("The lines around the table name more than one unit. Choose the unit."), "--unit")
    (unit,) = units
    notice = tr("The unit {unit} is taken from the lines around the table.", unit=unit.symbol)
    if notice not in notices:
        notices.append(notice)
    return unit


def unit_of_positions(named: Named, beside: set[Unit], choices: Choices, notices: list[Text]) -> Unit:
    """For positions whose heading names none. `beside` are the units of the other columns."""
    if choices.unit:
        return choices.unit
    if named.positions:
        return _the_one(named.positions, notices)
    if (beside | named.sizes) - {MM}:
        raise InputError(tr("Only some columns name their unit. Name it in each, or choose the unit."), "--unit")
    notices.append(tr("The table names no unit, so mm is taken."))
    return MM


def unit_of_sizes(
    cells: Iterable[Cell], positions: Unit, named: Named, choices: Choices, notices: list[Text]
) -> Unit:
    """For readings or holes whose heading names none. Beside positions in cm they may well be in mm."""
    if named.sizes and not choices.unit:
        return _the_one(named.sizes, notices)
    if (choices.unit or positions) == MM:
        return MM
    other = INCH if (choices.unit or positions) == FOOT else choices.unit or positions
    typical = statistics.median([size for cell in cells if (size := rough_number(cell)) is not None] or [0])
    fitting = [unit for unit in (other, MM) if _USUAL_SIZES[0] <= typical * unit.factor <= _USUAL_SIZES[1]]
    if choices.unit and fitting != [MM]:
        return choices.unit
    if len(fitting) != 1:
        raise InputError(
            tr("The sizes name no unit, and may be in mm or in {unit}. Choose it.", unit=other.symbol),
            "--column-unit",
        )
    notices.append(tr("The sizes name no unit. Only {unit} fits them, and is taken.", unit=fitting[0].symbol))
    return fitting[0]


def refuse_other_units(remarks: Iterable[Row], used: set[Unit | None]) -> None:
    """A line in the middle of a table may change the unit for the rows below it."""
    for row in remarks:
        named = units_in([row])
        if (named.positions | named.sizes) - used or units_under(row):
            raise InputError(
                tr("Line {line} names another unit. Import each part by itself.", line=row.line), "--leave-out"
            )
