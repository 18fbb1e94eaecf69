"""Bach's proportions for tight seams, and the handbook's tables that follow them."""

import math
from functools import lru_cache
from typing import NamedTuple

from nietcad.formula.terms import Constant, Source, Step, Symbol, sqrt
from nietcad.model.patterns import CHAIN, DOUBLE_STRAP, PATTERNS, Arrangement
from nietcad.model.text import tr
from nietcad.model.units import CM, LENGTH
from nietcad.rules.sources import HANDBOOK, KRAUSE


class TableRow(NamedTuple):
    """A hole with the thickest plate it is listed for, and its wide and narrow pitch, in mm."""

    up_to: float
    wide: float
    narrow: float


class Proportions(NamedTuple):
    """d = √(5s) − deduction and t = factor·d + addend in cm, unless a table gives them."""

    pattern: str
    deduction: float
    factor: float
    addend: float
    gap: float | None  # in pitches
    slip_limit: float  # kg/cm² a shear plane
    holes: range
    source: Source
    narrow: tuple[int, ...] = ()  # mm, for the first holes
    table: dict[int, TableRow] | None = None


def _table(first_hole: int, *rows: tuple[float, float, float]) -> dict[int, TableRow]:
    return {first_hole + 2 * index: TableRow(*row) for index, row in enumerate(rows)}


# Table 74 has lost its narrow pitch for 25 mm, and its last thickness: the wide pitch and table 76's band serve.
_TABLE_74 = _table(21, (14.5, 114, 106), (18, 123, 116), (21, 133, 133), (23, 144, 136))
_TABLE_76 = _table(21, (14.5, 144, 136), (18, 156, 148), (21, 168, 160), (23, 180, 172))
_TABLE_78 = _table(23, (18, 240, 216), (21, 252, 228), (23, 264, 240), (26, 276, 252), (29, 288, 264))

# Narrow pitches: tables 70 and 72, which also adds the 23 mm hole to table 66.
PROPORTIONS = {
    entry.pattern: entry
    for entry in (
        Proportions("lap-1row", 0.4, 2, 0.8, None, 700, range(15, 28, 2), HANDBOOK.equation("77, 78")),
        Proportions("lap-2row", 0.4, 2.6, 1.5, 0.6, 650, range(17, 32, 2), HANDBOOK.equation("77, 79"),
                    (52, 58, 64, 70, 75)),
        Proportions("lap-2row-chain", 0.4, 2.6, 1.0, 0.8, 650, range(17, 32, 2), KRAUSE),
        Proportions("lap-3row", 0.4, 3, 2.2, 0.5, 600, range(23, 36, 2), HANDBOOK.equation("77, 80"),
                    (86, 92, 98, 104, 110, 116)),
        Proportions("butt-1row", 0.5, 2.6, 1.0, None, 600, range(15, 28, 2), HANDBOOK.equation("81, 82")),
        Proportions("butt-2row", 0.6, 3.5, 1.5, 0.5, 575, range(21, 32, 2), HANDBOOK.equation("83, 84")),
        Proportions("butt-2row-half", 0.6, 5, 1.5, 0.4, 575, range(21, 32, 2), KRAUSE),
        Proportions("butt-3row", 0.7, 6, 2.0, 0.375, 550, range(25, 36, 2), HANDBOOK.equation("85, 86")),
        Proportions("butt-2row-unequal", 0.6, 0, 0, None, 600, range(21, 28, 2), HANDBOOK.table(74), (), _TABLE_74),
        Proportions("butt-3row-unequal", 0.7, 0, 0, None, 575, range(21, 28, 2), HANDBOOK.table(76), (), _TABLE_76),
        Proportions("butt-4row-unequal", 0.7, 0, 0, None, 550, range(23, 32, 2), HANDBOOK.table(78), (), _TABLE_78),
    )
}  # fmt: skip

# Tables 77 and 79: the gap e1 between the full rows, by hole.
_FULL_ROW_GAPS = {21: 40.0, 23: 43.0, 25: 47.5, 27: 50.0, 29: 52.5}


class Match(NamedTuple):
    proportions: Proportions
    exact: bool
    scale: float  # how many of the pattern's pitches make one pitch of the joint


@lru_cache(maxsize=256)
def nearest_pattern(arrangement: Arrangement) -> Match:
    """The pattern of the same kind whose rows are most alike. A single strap is laid out like a lap."""
    double = arrangement.joint == DOUBLE_STRAP
    repeats = math.gcd(*arrangement.rows)
    rows = tuple(count // repeats for count in arrangement.rows)
    chain = arrangement.stagger == CHAIN and len(set(rows)) < len(rows)
    if double and rows == (1, 1, 1) and not arrangement.single_shear_rows:
        return Match(PROPORTIONS["butt-3row"], not chain, repeats / 2)

    def distance(name: str) -> tuple[object, ...]:
        other = PATTERNS[name].arrangement
        return (
            (other.joint == DOUBLE_STRAP) != double,
            bool(other.single_shear_rows) != bool(arrangement.single_shear_rows),
            abs(len(other.rows) - len(rows)),
            (len(set(other.rows)) > 1) != (len(set(rows)) > 1),
            (other.stagger == CHAIN) != chain,
        )

    name = min(PROPORTIONS, key=distance)
    other = PATTERNS[name].arrangement
    exact = (other.rows, other.shear_planes, other.stagger == CHAIN) == (rows, arrangement.shear_planes, chain)
    # The fullest row keeps the pattern's spacing. Krause's three rows may also be 1-2-3 in the same pitch.
    scale = repeats if name == "butt-3row" and rows == (1, 2, 3) else max(arrangement.rows) / max(other.rows)
    return Match(PROPORTIONS[name], exact, scale)


def hole_formula(s: Symbol, proportions: Proportions) -> Step:
    source = (
        HANDBOOK.equation(83 if proportions.deduction == 0.6 else 85) if proportions.table else proportions.source
    )
    return Step("d", sqrt(5 * s.in_unit(CM)) - proportions.deduction, CM, tr("Hole, after Bach"), source)


def odd_millimetres(hole: float) -> float:
    return 2.0 * math.floor(hole / 2) + 1


def tabled_hole(thickness: float, proportions: Proportions) -> float | None:
    """The tables of unequal straps serve from 2.5 mm below their first band's end, as table 74 does."""
    bands = proportions.table or {}
    if not bands or thickness < min(row.up_to for row in bands.values()) - 2.5:
        return None
    return next((float(hole) for hole, row in bands.items() if thickness <= row.up_to + 1e-9), None)


def pitch_formula(d: Symbol, match: Match) -> Step:
    proportions = match.proportions
    if proportions.table:
        listed = min(proportions.table, key=lambda hole: abs(hole - d.value))
        pitch = Constant(proportions.table[listed].wide / 10, CM) * (
            1 if listed == d.value else d / Constant(listed / 10, CM)
        )
    else:
        pitch = proportions.factor * d + Constant(proportions.addend, CM)
    return Step("t", match.scale * pitch, LENGTH, tr("Pitch of a tight seam, after Bach"), proportions.source)


def whole_millimetres(pitch: float) -> float:
    """Halves go down, as in table 68."""
    return float(math.ceil(pitch - 0.5 - 1e-9))


def pitch_range(hole: float, match: Match) -> tuple[float, float]:
    """The narrow and the wide pitch between which the seam stays tight."""
    wide = whole_millimetres(pitch_formula(Symbol("d", hole, LENGTH), match).value)
    proportions = match.proportions
    narrow: dict[float, float] = dict(zip(proportions.holes, proportions.narrow, strict=False))
    narrow.update({listed: row.narrow for listed, row in (proportions.table or {}).items()})
    return min(narrow.get(hole, math.inf) * match.scale, wide), wide


def full_row_gap(hole: float) -> float:
    """e1 of tables 77 and 79; for other holes, the ratio that the tables keep."""
    return _FULL_ROW_GAPS.get(round(hole), 1.9 * hole) if hole == round(hole) else 1.9 * hole


def outer_row_gap(hole: float) -> float:
    """e2 of table 79, whose three values lie on this line."""
    return 2.5 * hole + 7.5
