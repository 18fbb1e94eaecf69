"""The one joint model: plies and rows, with every size settled."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from nietcad.model.patterns import DOUBLE_STRAP, LAP, Arrangement
from nietcad.model.rivets import STEEL_DENSITY, Rivet
from nietcad.model.text import Message, tr

STRAIGHT, SCALLOPED, DIAMOND = "straight", "scalloped", "diamond"


class Row(NamedTuple):
    holes: int
    planes: int
    rivets: int  # those that carry load; fewer than the holes in a worn joint


class Ply(NamedTuple):
    """A plate or a strap. `rows` runs from the row that meets its full load to the one at its free edge."""

    id: str
    title: Message
    thickness: float
    rows: tuple[int, ...]
    is_strap: bool


@dataclass(frozen=True, kw_only=True)
class Joint:
    arrangement: Arrangement
    thickness: float  # of unequal plates, the thinner
    straps: tuple[float, ...]  # outer, inner
    hole: float
    pitch: float  # of a splice: the bar's width
    edge: float  # of unequal ones, the lesser
    row_gaps: tuple[float, ...]
    rivet: Rivet
    length: float  # of a splice: the bar's width
    unequal_plates: tuple[float, float] | None = None  # of a lap: the first and the second
    unequal_edges: tuple[float, float] | None = None  # the same for their ends
    gauge: float | None = None  # only a splice has one
    strap_outline: str = STRAIGHT
    caulked: bool = True
    density: float = STEEL_DENSITY
    pilot: float | None = None  # to which the parts are drilled before they are assembled
    lost: tuple[tuple[int, int], ...] = ()  # missing or loose rivets: the row, and the place in the pitch

    @property
    def endless(self) -> bool:
        return self.gauge is None

    @property
    def plates(self) -> tuple[float, float]:
        return self.unequal_plates or (self.thickness, self.thickness)

    @property
    def edges(self) -> tuple[float, float]:
        """From the last row to the first plate's end, and from the first row to the other piece's."""
        return self.unequal_edges or (self.edge, self.edge)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        counts, planes = self.arrangement.rows, self.arrangement.shear_planes
        lost = [sum(row == index for row, _ in self.lost) for index in range(len(counts))]
        return tuple(Row(k, n, k - gone) for k, n, gone in zip(counts, planes, lost, strict=True))

    @property
    def as_left(self) -> Arrangement:
        """Without the rows that have lost all their rivets."""
        left = [row for row in self.rows if row.rivets] or [self.rows[-1]]
        return self.arrangement._replace(
            rows=tuple(row.holes for row in left), shear_planes=tuple(row.planes for row in left)
        )

    @cached_property
    def row_positions(self) -> tuple[float, ...]:
        """Each row's distance from the butt, or from the first plate's edge in a lap."""
        return tuple(accumulate(reversed(self.row_gaps), initial=self.edges[0]))[::-1]

    @cached_property
    def plies(self) -> tuple[Ply, ...]:
        """The plies that differ: the two plates of a butt joint are alike, and stand here once."""
        forward = tuple(range(len(self.rows)))
        plate = Ply("plate", tr("plate"), self.plates[0], forward, False)
        if self.arrangement.joint == LAP:
            return plate, Ply("second-plate", tr("second plate"), self.plates[1], forward[::-1], False)
        if self.arrangement.joint != DOUBLE_STRAP:
            return plate, Ply("strap", tr("strap"), self.straps[0], forward[::-1], True)
        held = forward[self.arrangement.single_shear_rows :]
        return (
            plate,
            Ply("outer-strap", tr("outer strap"), self.straps[0], held[::-1], True),
            Ply("inner-strap", tr("inner strap"), self.straps[1], forward[::-1], True),
        )

    @property
    def strap_plies(self) -> tuple[Ply, ...]:
        return tuple(ply for ply in self.plies if ply.is_strap)

    @property
    def straps_alike(self) -> bool:
        return (
            len(self.straps) == 2 and self.straps[0] == self.straps[1] and not self.arrangement.single_shear_rows
        )

    def spacing(self, row: int) -> float:
        """From rivet to rivet along a row."""
        return self.pitch / self.rows[row].holes if self.gauge is None else self.gauge

    def grip(self, row: int) -> float:
        return sum(ply.thickness for ply in self.plies if row in ply.rows)

    def reach(self, ply: Ply) -> float:
        """From the butt to the strap's edge; in a lap, the overlap."""
        return self.row_positions[min(ply.rows)] + self.edges[1]
