"""The one description of the metal: pieces, the rivets through them, and the loads on them.

Every riveted item is laid out into an assembly. The collapse floor, the picture, the parts list and the cutting
files read it, and never ask what kind of item it came from.
"""

import math
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiLineString, Polygon
from shapely.geometry.base import BaseGeometry

from nietcad.layout.holes import Floats, Holes, Point
from nietcad.layout.outlines import Side
from nietcad.model.rivets import INSIDE, OUTSIDE, STEEL_DENSITY, Rivet
from nietcad.model.text import Text

Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]


EVERY_EDGE, RING_EDGES = "every", "rings"


class Seat(NamedTuple):
    """Where a rolled piece lies in its shell. It is developed as it is seen from outside."""

    front: float  # of its origin, along the shell
    angle: float  # of its origin from the top centre line, clockwise as seen from the front
    is_lengthwise: bool = False  # x runs along the shell, as in a strap; else round it, and y along it


class Scarf(NamedTuple):
    """A corner or an end that is drawn out to a wedge, to lie between two other plates."""

    area: Polygon
    thin_edge: tuple[Point, Point]
    thickness: float  # at its thick end
    is_outside: bool  # the face that is taken off


class Piece(NamedTuple):
    """One piece of plate, lying flat."""

    id: str
    title: Text  # as a check names it
    name: Text  # as the parts list names it
    outline: Polygon
    thickness: float
    breaks: tuple[tuple[Point, Point], ...] = ()  # sides of the outline where the metal goes on
    bottom: float = 0.0  # z of its lower face, in the stack
    side: int = 0  # of a butt; 0 for a piece that spans it, or where there is none
    is_strap: bool = False
    is_assumed: bool = False  # its outline is not known, and this is the least that it can be
    radius: float = math.inf  # of its neutral fibre, once it is rolled
    density: float = STEEL_DENSITY
    caulked: str = ""  # which of its edges are
    seat: Seat | None = None
    scarfs: tuple[Scarf, ...] = ()
    is_welded: bool = False  # along the two ends that meet once it is rolled
    is_tube: bool = False  # it is seamless, and is developed only to be marked out, on its outside
    sides: tuple[Side, ...] = ()  # of an outline that the user drew, with its arcs exact

    @property
    def top(self) -> float:
        return self.bottom + self.thickness

    def thickness_at(self, points: Floats) -> Floats:
        """Less in a scarf, the nearer its thin edge."""
        thicknesses = np.full(len(points), self.thickness)
        for scarf in self.scarfs:
            inside = shapely.contains_xy(scarf.area, points[:, 0], points[:, 1])
            from_edge = shapely.distance(shapely.points(points[inside]), shapely.LineString(scarf.thin_edge))
            thicknesses[inside] = scarf.thickness * from_edge * math.dist(*scarf.thin_edge) / scarf.area.area
        return thicknesses

    def on_shell(self, points: Floats) -> Floats:
        """Points of a rolled piece as the place along the shell and the angle."""
        assert self.seat is not None
        x, y = points.T
        along, arcs = (x, -y) if self.seat.is_lengthwise else (y, x)
        return np.column_stack([self.seat.front + along, self.seat.angle + arcs / self.radius])

    @property
    def edges(self) -> BaseGeometry:
        """The outline without its breaks."""
        return shapely.line_merge(self.outline.exterior.difference(MultiLineString(self.breaks)))

    def edge_segments(self) -> Floats:
        """The same as rows of x1, y1, x2, y2."""
        breaks = {frozenset(ends) for ends in self.breaks}
        corners = map(tuple, shapely.get_coordinates(self.outline).tolist())
        sides = [(*a, *b) for a, b in pairwise(corners) if frozenset((a, b)) not in breaks]
        return np.array(sides, float).reshape(-1, 4)


class Drilling(NamedTuple):
    """The holes of one piece in its own coordinates, and for each the number of the rivet that passes it."""

    holes: Holes
    rivets: Indices


def drilling(holes: Holes, chosen: Flags) -> Drilling:
    """For pieces that share their coordinates, so that hole n is rivet n."""
    return Drilling(holes.where(chosen), np.flatnonzero(chosen))


class Load(NamedTuple):
    """It enters one piece, passes that piece's rivets, and leaves by the other pieces that they hold."""

    piece: int
    force: Point
    at: Point
    moment: float = 0.0


class Part(NamedTuple):
    """Pieces that are cut and drilled alike."""

    pieces: tuple[Piece, ...]
    holes: Holes
    sunk: tuple[Flags, Flags]  # for each hole, whether it is countersunk on the outside and on the inside

    @property
    def piece(self) -> Piece:
        return self.pieces[0]

    @property
    def quantity(self) -> int:
        return len(self.pieces)

    @property
    def mass(self) -> float:
        """Of one."""
        piece = self.piece
        area = piece.outline.area - math.pi / 4 * float((self.holes.diameters**2).sum())
        to_middle = 1 - piece.thickness / 2 / piece.radius if piece.is_tube else 1
        return area * to_middle * piece.thickness * piece.density


class Assembly(NamedTuple):
    pieces: tuple[Piece, ...]
    drillings: tuple[Drilling, ...]  # one for each piece
    rivet: Rivet  # the shank and the heads of all
    sound: Flags  # for each rivet, whether it carries load
    loads: tuple[Load, ...] = ()
    period: float | None = None  # of a seam without end: the holes repeat at this distance along x
    pilot: float | None = None  # to which the parts are drilled before they are assembled
    on_site: Flags | None = None  # for each rivet, whether it is driven on site; None if none is
    has_loose_rivets: bool = False  # they may stand anywhere, as in a group, and not in rows square to the load

    def is_solid_between_holes(self, piece: int) -> bool:
        """A fork is not, and a line from hole to hole may then cross thin air."""
        if not self.has_loose_rivets:
            return True
        hull = shapely.MultiPoint(self.drillings[piece].holes.centres).convex_hull
        return bool(self.pieces[piece].outline.contains(hull))

    def grips(self) -> Floats:
        """For each rivet, the thickness of its stack."""
        grips = np.zeros(len(self.sound))
        for piece, (holes, rivets) in zip(self.pieces, self.drillings, strict=True):
            np.add.at(grips, rivets, piece.thickness_at(holes.centres))
        return grips

    def stacks(self) -> list[tuple[int, ...]]:
        """For each rivet, the pieces that it passes. Both ends of a lap are the same piece."""
        stacks: list[tuple[int, ...]] = [()] * len(self.sound)
        for index, (_, rivets) in enumerate(self.drillings):
            for rivet in rivets.tolist():
                stacks[rivet] += (index,)
        return stacks

    def countersinks(self) -> list[tuple[Flags, Flags]]:
        """For each hole of each piece, whether a head is sunk into its outside, and into its inside."""
        lowest, highest = np.full(len(self.sound), np.inf), np.full(len(self.sound), -np.inf)
        for piece, (_, rivets) in zip(self.pieces, self.drillings, strict=True):
            lowest[rivets] = np.minimum(lowest[rivets], piece.bottom)
            highest[rivets] = np.maximum(highest[rivets], piece.top)
        outside, inside = (self.rivet.on_face(face).is_countersunk for face in (OUTSIDE, INSIDE))
        return [
            ((highest[rivets] == piece.top) & outside, (lowest[rivets] == piece.bottom) & inside)
            for piece, (_, rivets) in zip(self.pieces, self.drillings, strict=True)
        ]

    def under_heads(self) -> list[Flags]:
        """For each hole of each piece, whether it is countersunk at all."""
        return [outside | inside for outside, inside in self.countersinks()]

    def parts(self) -> list[Part]:
        """What there is to make. Flat pieces that mirror each other are one part, as they can be turned over."""
        parts: dict[object, Part] = {}
        for piece, (holes, _), sunk in zip(self.pieces, self.drillings, self.countersinks(), strict=True):
            if piece.is_assumed:
                continue
            key: tuple[object, ...] = (
                piece.name,
                piece.thickness,
                round(piece.outline.area, 3),
                int(sum(map(np.sum, sunk))),
            )
            if piece.seat:
                scarfs = tuple(np.round(scarf.thin_edge, 3).tobytes() for scarf in piece.scarfs)
                key += (round(piece.radius, 3), (holes.centres.round(3) + 0.0).tobytes(), scarfs)
            known = parts.get(key, Part((), holes, sunk))
            parts[key] = known._replace(pieces=(*known.pieces, piece))
        return list(parts.values())
