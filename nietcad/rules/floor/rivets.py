"""What each rivet holds: the least of its shear, and of its bearing and shear-out in each piece that it passes."""

import math
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nietcad.formula.checks import Mechanism
from nietcad.formula.terms import ZERO, Step, Symbol, Term, least, total
from nietcad.layout.assembly import Assembly, Drilling, Indices, Load, Piece
from nietcad.layout.holes import Floats, Point
from nietcad.layout.reach import clear_lengths
from nietcad.model.text import tr
from nietcad.model.units import FORCE, LENGTH, STRESS
from nietcad.rules.floor import strengths as equations
from nietcad.rules.floor.strengths import BEARING_RATIO, FLOOR, SHEAR_RATIO, Strengths

# With more different rivets than this, clear lengths are rounded down to quarter holes, to keep the sheet short.
_MOST_KINDS = 12
_ABSENT = -1.0


class Way(NamedTuple):
    """The weakest of some ways in which a rivet gives."""

    load: Term
    mechanism: Mechanism
    sheared_out: tuple[int, float] | None = None  # the piece, and the clear length


def _weakest(*ways: Way) -> Way:
    return min(ways, key=lambda way: round(way.load.value, 6))._replace(load=least(*(way.load for way in ways)))


class Kind(NamedTuple):
    """Rivets that pass the same pieces with the same metal before them."""

    way: Way
    shares: dict[int, float]  # of what it holds, the part in each piece
    without: dict[int, Term]  # what it still holds once one of two straps has let go of it


class Pulled(NamedTuple):
    """The rivets when all are pulled along one unit vector; for None, each in its worst direction."""

    pull: Point | None
    kinds: list[Kind]
    kind_of: Indices
    holds: Floats  # nothing, for a lost one

    def total(self, places: Indices, each: Callable[[Kind], Term] = lambda kind: kind.way.load) -> Term:
        """Over the sound ones among these rivets, with like ones counted."""
        counts = Counter(self.kind_of[places[self.holds[places] > 0]].tolist())
        return total(count * each(self.kinds[kind]) for kind, count in sorted(counts.items()))


class Metal:
    """One piece's strengths at its holes, as they are printed."""

    def __init__(self, piece: Piece, K: Step, strengths: Strengths, plate: float) -> None:
        self.s = Symbol("s_l" if piece.is_strap or piece.thickness != plate else "s", piece.thickness, LENGTH)
        self.K: Symbol = K
        if strengths.punched:
            weakened = equations.punching_loss(piece.thickness, strengths) * K
            self.K = Step(
                "K_h", weakened, STRESS, tr("Tenacity beside the holes, {piece}", piece=piece.title), FLOOR
            )
        self.K_v: Term = SHEAR_RATIO * self.K
        if strengths.plate_shear:
            self.K_v = Symbol("K_v", strengths.plate_shear, STRESS) * (self.K / K if strengths.punched else 1)
        self.K_c: Term = BEARING_RATIO * self.K
        if strengths.crushing and strengths.crushing < self.K_c.value:
            self.K_c = Symbol("K_c", strengths.crushing, STRESS)


class Rivets:
    """The rivets of one load."""

    def __init__(self, assembly: Assembly, load: Load, strengths: Strengths) -> None:
        self.assembly, self.load, self.strengths = assembly, load, strengths
        holes, self.numbers = assembly.drillings[load.piece]
        self.centres, self.sound = holes.centres, assembly.sound[self.numbers]
        hole = float(holes.diameters.min())
        driven = assembly.rivet.driven(hole)
        self.hole, self.d = hole, Symbol("d" if driven == hole else "d_r", driven, LENGTH)
        K = strengths.plate()
        self.metals = [
            Metal(piece, K, strengths, assembly.pieces[load.piece].thickness) for piece in assembly.pieces
        ]
        self.edges = [piece.edge_segments() for piece in assembly.pieces]
        self._holds: dict[tuple[object, ...], Step] = {}

    @cached_property
    def sunk(self) -> list[np.ndarray]:
        """For each hole of each piece, whether it is countersunk."""
        if self.assembly.rivet.is_countersunk:
            return self.assembly.under_heads()
        return [np.zeros(len(rivets), bool) for _, rivets in self.assembly.drillings]

    def depth(self, piece: int) -> Symbol:
        return Symbol("h_k", min(self.assembly.rivet.head_height, self.assembly.pieces[piece].thickness), LENGTH)

    def places(self, drilled: Drilling) -> Indices:
        """For each hole of a piece, its rivet's place among those of the load."""
        return np.searchsorted(self.numbers, drilled.rivets)

    def push_on(self, piece: int, pull: Point) -> Point:
        """The load drags the rivets along. They push back on its piece, and onward on the others."""
        return (-pull[0], -pull[1]) if piece == self.load.piece else pull

    def clear_lengths(self, pull: Point | None) -> Floats:
        """By rivet and piece. Infinite where the piece would sooner crush than shear out."""
        table = np.full((len(self.numbers), len(self.metals)), _ABSENT)
        for index, (drilled, metal) in enumerate(zip(self.assembly.drillings, self.metals, strict=True)):
            farthest, push = (
                self.d.value * metal.K_c.value / (2 * metal.K_v.value),
                pull and self.push_on(index, pull),
            )
            table[self.places(drilled), index] = clear_lengths(
                drilled.holes, push, self.edges[index], self.assembly.period, farthest
            )
        return table

    def pulled(self, pull: Point | None) -> Pulled:
        lengths, sunk = self.clear_lengths(pull).round(9), np.zeros((len(self.numbers), len(self.metals)))
        for index, drilled in enumerate(self.assembly.drillings):
            sunk[self.places(drilled), index] = self.sunk[index]
        rows = list(map(tuple, np.hstack([lengths, sunk]).tolist()))
        if len(set(rows)) > _MOST_KINDS:
            step = self.hole / 4
            lengths = np.where(lengths > step, np.floor(lengths / step) * step, lengths)
            rows = list(map(tuple, np.hstack([lengths, sunk]).tolist()))
        numbers, count = {row: number for number, row in enumerate(dict.fromkeys(rows))}, len(self.metals)
        kinds = [self._kind(number + 1, row[:count], row[count:]) for row, number in numbers.items()]
        kind_of = np.array([numbers[row] for row in rows])
        return Pulled(
            pull, kinds, kind_of, np.array([kind.way.load.value for kind in kinds])[kind_of] * self.sound
        )

    @cached_property
    def _plane(self) -> Step | None:
        if self.strengths.rivet_shear is None:
            return None
        title = self.strengths.rivet_origin or tr("Shear strength of the rivets")
        K_s = Step("K_s", self.strengths.rivet_shear, STRESS, title, FLOOR)
        return Step("B_s", equations.rivet_shear(self.d, K_s), FORCE, tr("A rivet shears in one plane at"), FLOOR)

    def _in_piece(self, piece: int, clear: float, sunk: bool) -> Way:
        """Bearing; or shear-out, where the clear length is short."""
        metal, title = self.metals[piece], self.assembly.pieces[piece].title
        crushes = equations.bearing(self.d, metal.s - self.depth(piece) / 2 if sunk else metal.s, metal.K_c)
        way, label = Way(crushes, Mechanism.BEARING), tr("Bearing at a rivet, {piece}", piece=title)
        if math.isfinite(clear):
            shears = equations.shear_out(Symbol("l_c", clear, LENGTH), metal.s, metal.K_v)
            if shears.value < crushes.value:
                way = Way(shears, Mechanism.SHEAR_OUT, (piece, clear))
                label = tr("Shear-out over the clear length before a rivet, {piece}", piece=title)
        key = (way.mechanism, round(way.load.value, 6), self.assembly.pieces[piece].name)
        if key not in self._holds:
            letter = "c" if way.mechanism is Mechanism.BEARING else "e"
            self._holds[key] = Step(f"B_{letter}{len(self._holds) + 1}", way.load, FORCE, label, FLOOR)
        return way._replace(load=self._holds[key])

    def _kind(self, number: int, lengths: tuple[float, ...], sunk: tuple[float, ...]) -> Kind:
        passed = {
            piece: self._in_piece(piece, clear, bool(sunk[piece]))
            for piece, clear in enumerate(lengths)
            if clear >= 0
        }
        own = passed.pop(self.load.piece)
        if plane := self._plane:
            m = self.strengths.double_shear
            sheared = Way(
                plane if len(passed) == 1 or m == 2 else Symbol("m", m) / 2 * plane, Mechanism.RIVET_SHEAR
            )
            passed = {piece: _weakest(sheared, way) for piece, way in passed.items()}
        onward = total(way.load for way in passed.values())
        named = min(passed.values(), key=lambda way: way.load.value)
        way = _weakest(named._replace(load=onward), own)
        held = Step(
            f"B_{number}", way.load, FORCE, tr("What a rivet of kind {number} holds", number=number), FLOOR
        )
        shares = {piece: side.load.value / (onward.value or 1) for piece, side in passed.items()}
        without = {
            piece: least(own.load, total(side.load for other, side in passed.items() if other != piece))
            if len(passed) > 1
            else ZERO
            for piece in passed
        }
        return Kind(way._replace(load=held), {self.load.piece: 1.0, **shares}, without)

    def shear_planes(self, place: int, way: Way, pull: Point | None) -> list[tuple[Point, Point]]:
        """The two lines along which a rivet shears its piece out, to be drawn."""
        if way.sheared_out is None or pull is None:
            return []
        piece, length = way.sheared_out
        push = np.array(self.push_on(piece, pull))
        starts = (self.centres[place] + side * self.hole / 2 * push[::-1] * (1, -1) for side in (1, -1))
        return [
            (tuple(start.tolist()), tuple((start + (length + self.hole / 2) * push).tolist())) for start in starts
        ]
