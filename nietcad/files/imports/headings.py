"""What the headings of a user's table mean, in the words of the trade."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from nietcad.files.imports.grids import Cell, cell_text
from nietcad.model.quantity import find_unit, tidy
from nietcad.model.units import FORCE, LENGTH, PRESSURE

_PLACE = (
    r"(?:pos|position|loc|location|coord|coordinate|ordinate|dim|centre|center|value|axis"
    r"|koord|koordinate|mitte|wert|achse|maß|mass)"
)
_HOLE = r"(?:hole|rivet hole|drill|bore|loch|nietloch|bohr(?:ungs?)?)"
_PLATE = r"(?:plate|wall|sheet|shell|blech|wand|wandungs?)"
_ROLES = {
    "x": rf"(?:{_PLACE} ?)?x(?: ?{_PLACE})?|east(?:ing)?|rechts(?:wert)?|ost(?:wert)?",
    "y": rf"(?:{_PLACE} ?)?y(?: ?{_PLACE})?|north(?:ing)?|hoch(?:wert)?|nord(?:wert)?",
    "diameter": rf"(?:{_HOLE} ?)?(?:d|d0|dia|diam|diameter|durchmesser|durchm|dm|ø|φ|size|größe|groesse)|(?:ø ?)?{_HOLE}",
    "radius": rf"(?:{_HOLE} ?)?(?:r|rad|radius)",
    "thickness": rf"(?:{_PLATE} ?)?(?:s|t|wt|thk|thick|thickness|dicke|stärke|staerke)|{_PLATE}|(?:seam|plate) (?:thickness|grid)",
    "unit": r"units?|einheit",
    "item": r"item",
    "description": r"nietcad",
}
_MEASURED = re.compile(
    r"\b(?:as found|(?:measured|measurement|meas|readings?|actual|act|remaining|residual|current|found|gauged|ut|ultrasonic"
    r"|gemessene?r?|messwerte?|messung|istmaß|istwert)\b|ist|rest)"
)
_NOMINAL = re.compile(
    r"\b(?:as built|(?:nominal|nom|original|orig|design|new|built|required|allowable|allowed|drawing"
    r"|erforderliche?|ursprüngliche?|sollwert|sollmaß|nennmaß)\b|soll|nenn|neu|mindest)"
)
_COUNTER = re.compile(r" (?:no |nr |#)?[0-9]{1,4}$")
_IDENTIFIER = re.compile(
    r"(?:(?:hole|point|rivet|loch|niet|punkt|messpunkt|lfd) ?)?(?:id|no|nr|num|number|nummer|#)"
    r"|tag|point|punkt|messpunkt|pos|row|reihe|index"
)
_REMARK = re.compile(
    r"befund|status|notes?|remarks?|comments?|bemerkung(?:en)?|anmerkung(?:en)?|kommentar|hinweis|notiz(?:en)?"
)
_SUMMARY = re.compile(
    r"(?:(?:grand |sub)?totals?|sum(?:me)?|gesamt|mean|average|avg|mittel(?:wert)?|durchschnitt|min(?:imum)?|max(?:imum)?"
    r"|least|lowest|kleinstwert|count|anzahl)[.:]?",
    re.IGNORECASE,
)


_LOSS = re.compile(
    r"loss|wastage|\bpit|depth|corrosion|abrostung|abzehrung|abtrag|narbe|tiefe|verlust", re.IGNORECASE
)


class Standing(IntEnum):
    """Of several columns for one role, a measured one goes before a plain one. A nominal one is never taken unasked."""

    NOMINAL = 0
    PLAIN = 1
    MEASURED = 2


class Heading(NamedTuple):
    name: str  # lower case, its words apart by single spaces
    unit: str


class Meaning(NamedTuple):
    role: str  # empty if it is not known; "size" for a bare "Measured"
    standing: Standing


def is_unit(name: str) -> bool:
    return any(find_unit(name, kind) for kind in (LENGTH, PRESSURE, FORCE))


@lru_cache(maxsize=4096)
def heading_of(cell: Cell) -> Heading:
    """Reads x (mm), X [in], x/mm, x_mm and Durchmesser in mm alike."""
    text, unit = tidy(cell_text(cell)[:200]).replace("⌀", "ø").replace("∅", "ø"), ""
    if bracketed := re.fullmatch(r"(.*?) *[(\[] *(?:in +)?([^()\[\]]+?|bar\(g\)) *[)\]]:?(.*)", text):
        before, inside, after = bracketed.groups()
        if not is_unit(inside) and (after or _MEASURED.search(inside) or _NOMINAL.search(inside)):
            return heading_of(f"{before} {inside} {after}")
        text, unit = f"{before} {after}", inside
    else:
        for cut in re.finditer(r" in |[ _/,-]+|(?=\"$)", text):
            # In "ist t" and "dicke n", the last letter is no tonne and no newton.
            if cut.start() and is_unit(text[cut.end() :]) and text[cut.end() :] not in ("t", "n"):
                text, unit = text[: cut.start()], text[cut.end() :]
                break
    return Heading(" ".join(re.split(r"[\s_.:,()\[\]-]+", text.strip("'\" "))).strip(), unit)


@lru_cache(maxsize=4096)
def meaning_of(cell: Cell) -> Meaning:
    name = heading_of(cell).name
    standing = (
        Standing.MEASURED if _MEASURED.search(name) else Standing.NOMINAL if is_nominal(name) else Standing.PLAIN
    )
    bare = " ".join(_COUNTER.sub("", _NOMINAL.sub("", _MEASURED.sub("", name))).split())
    role = next((role for role, names in _ROLES.items() if re.fullmatch(names, bare)), "")
    return Meaning("size" if standing is not Standing.PLAIN and bare in ("", "value", "wert") else role, standing)


def is_identifier(cell: Cell) -> bool:
    return bool(_IDENTIFIER.fullmatch(heading_of(cell).name))


def is_remark(cell: Cell) -> bool:
    return bool(_REMARK.fullmatch(heading_of(cell).name))


def is_summary(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_SUMMARY.fullmatch(heading_of(cell).name))


def is_nominal(text: str) -> bool:
    return bool(_NOMINAL.search(text.lower()))


def is_of_loss(text: str) -> bool:
    """It speaks of what has wasted away, and not of what is left."""
    return bool(_LOSS.search(text)) and not re.search("thick|dicke|stärke|remain|rest", text, re.IGNORECASE)
