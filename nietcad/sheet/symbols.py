"""The list of symbols. Where two figures would share a letter, the later one gets a prime."""

import re
from collections.abc import Iterable, Iterator

from nietcad.formula.checks import Check
from nietcad.formula.notation import Legend, name_of
from nietcad.formula.terms import PI, Step, Symbol, steps_behind, symbols_in
from nietcad.model.items import Item
from nietcad.model.records import leaf_fields, value_at
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.sheet.blocks import Cell, Table, table

_PRIMES = ("", "′", "″")
# Of figures that are read off the geometry or a table, and are neither typed nor derived.
_MEANINGS: dict[str, Text] = {
    r"a_min": tr("Least distance between two rivets"),
    r"b": tr("Width that the cut crosses"),
    r"b_[ail][0-9]+": tr("Width of the strap at that row"),
    r"b_min": tr("Twice the patch's length"),
    r"d_u": tr("Diameter of the washers"),
    r"s_u": tr("Thickness of the washers"),
    r"b_row": tr("Net width of the weakest straight row, per share of the load"),
    r"b_t": tr("Width of the block's face in tension"),
    r"c": tr("From the row to the outer strap's edge"),
    r"C|c_1": tr("Constant from the rules' table"),
    r"d_k": tr("Head diameter"),
    r"e_1": tr("End distance, along the load"),
    r"e_2": tr("Edge distance, across the load"),
    r"e_s": tr("Least distance from a rivet to a step"),
    r"g_[0-9]+": tr("Gap after that row"),
    r"l": tr("Length: of the flue's bay, the block's sheared face, or the grip"),
    r"l_f": tr("The worst course's length, less one overlap of the ring seam"),
    r"n_f": tr("Shear planes in that length, on one side of the butt"),
    r"l_[0-9]+": tr("Length between cross tubes"),
    r"l_c": tr("Clear length before a rivet, to the edge or the next hole"),
    r"L": tr("Diagonal between staggered holes"),
    r"m": tr("Double shear factor"),
    r"n": tr("Number of shear planes, or of rivets in a group"),
    r"p|p_1": tr("Spacing along the load"),
    r"p_2": tr("Spacing across the load"),
    r"s_0": tr("Thickness as built"),
    r"s_l": tr("Thickness of the strap or the other plate"),
    r"s_min": tr("Least thickness anywhere in the course"),
    r"s_out": tr("Thickness of the thinner outer ply"),
    r"s_p": tr("Thinnest solid plate"),
    r"S": tr("Safety factor"),
    r"S_f": tr("Least margin against collapse"),
    r"t|t_[0-9]": tr("Pitch"),
    r"t_max": tr("Widest pitch of the table"),
    r"t_x": tr("Widest spacing in a ring"),
    r"u_[0-9]+": tr("Stagger of a slanting link"),
    r"v_[0-9]+": tr("Gauge of a slanting link"),
    r"[xy]": tr("Distance of the rivet from the centroid"),
    r"[xy]_F": tr("Distance of the point of action from the centroid"),
    r"z": tr("Number of rivets"),
    r"Δs": tr("Surplus of thickness"),
    r"Σd": tr("Sum of the holes in the cut"),
    r"Σr²": tr("Sum of the squared distances from the centroid"),
    r"γ_M[0-9]": tr("Partial factor"),
    r"φ_[ry]": tr("Resistance factor"),
    r"Ω(_y)?": tr("Safety factor"),
    r"η": tr("Share of the load that goes this way"),
    r"η_max": tr("Highest permitted utilisation"),
    r"ρ": tr("Ratio of the tests to the estimate"),
    r"ϑ_max": tr("Highest permitted temperature"),
}


def roots_of(check: Check) -> list[Symbol]:
    """What a check's working leads up to."""
    return list(filter(None, (check.demand, check.limit) if check.demand else (check.permits.quoted,)))


def meaning_of(symbol: Symbol, item: Item) -> Text:
    """Empty if it is not known, which a test rules out."""
    if isinstance(symbol, Step):
        return symbol.title
    # On a patch without stays, b is the width of a cut.
    fields = (
        field for key, field in leaf_fields(type(item)).items() if key != "stay_pitch" or value_at(item, key)
    )
    labels = (field.label for field in fields if symbol.name in field.symbol.split("; "))
    known = (text for names, text in _MEANINGS.items() if re.fullmatch(names, symbol.name))
    return next(labels, None) or next(known, "")


def _in_order(roots: Iterable[Symbol]) -> Iterator[Symbol]:
    seen: set[int] = set()
    for root in roots:
        for step in steps_behind([root], seen):
            yield from symbols_in(step.expression)
            yield step
        yield root


class Symbols:
    """Of one item, or of one seam of a shell."""

    def __init__(self, roots: Iterable[Symbol], permitted: Iterable[Symbol]) -> None:
        self.listed: list[Symbol] = []
        values: dict[str, list[float]] = {}
        marks = {}
        for symbol in _in_order(roots):
            known, value = values.setdefault(symbol.name, []), float(f"{symbol.value:.9g}")
            if value not in known and symbol is not PI:
                self.listed.append(symbol)
                known.append(value)
            if value in known and (turn := known.index(value)):
                marks[id(symbol)] = _PRIMES[turn] if turn < len(_PRIMES) else f"({turn + 1})"
        self.legend = Legend(marks, frozenset(map(id, permitted)))

    def table(self, item: Item, style: Style) -> Table:
        """What is given has its value here. What is derived has it where it is worked out."""
        rows: list[tuple[Cell, ...]] = [
            (
                [name_of(symbol, self.legend)],
                style.text(meaning_of(symbol, item)),
                style.text(tr("derived"))
                if isinstance(symbol, Step)
                else style.quantity(symbol.value, symbol.dimension, 5),
            )
            for symbol in sorted(self.listed, key=lambda symbol: (symbol.name[0].lower(), symbol.name))
        ]
        return table(
            style, rows, (tr("Symbol"), 0.11, "left"), (tr("Meaning"), 0.71, "left"), (tr("Value"), 0.18, "left")
        )
