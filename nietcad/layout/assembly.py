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
from nietcad.model.rivets import STEEL_DENSITY, Rivet
from nietcad.model.text import Text

Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]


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

    @property
    def top(self) -> float:
        return self.bottom + self.thickness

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

    piece: Piece
    holes: Holes
    quantity: int

    @property
    def mass(self) -> float:
        """Of one."""
        area = self.piece.outline.area - math.pi / 4 * float((self.holes.diameters**2).sum())
        return area * self.piece.thickness * self.piece.density


class Assembly(NamedTuple):
    pieces: tuple[Piece, ...]
    drillings: tuple[Drilling, ...]  # one for each piece
    rivet: Rivet  # the shank and the heads of all
    sound: Flags  # for each rivet, whether it carries load
    loads: tuple[Load, ...] = ()
    period: float | None = None  # of a seam without end: the holes repeat at this distance along x

    def grips(self) -> Floats:
        """For each rivet, the thickness of its stack."""
        grips = np.zeros(len(self.sound))
        for piece, (_, rivets) in zip(self.pieces, self.drillings, strict=True):
            np.add.at(grips, rivets, piece.thickness)
        return grips

    def under_heads(self) -> list[Flags]:
        """For each hole of each piece, whether the piece is the first or the last of that rivet's stack."""
        lowest, highest = np.full(len(self.sound), np.inf), np.full(len(self.sound), -np.inf)
        for piece, (_, rivets) in zip(self.pieces, self.drillings, strict=True):
            lowest[rivets] = np.minimum(lowest[rivets], piece.bottom)
            highest[rivets] = np.maximum(highest[rivets], piece.top)
        return [
            (lowest[rivets] == piece.bottom) | (highest[rivets] == piece.top)
            for piece, (_, rivets) in zip(self.pieces, self.drillings, strict=True)
        ]

    def parts(self) -> list[Part]:
        """What there is to cut. The first piece of a name and a size stands for the others."""
        parts: dict[object, Part] = {}
        for piece, (holes, _) in zip(self.pieces, self.drillings, strict=True):
            if not piece.is_assumed:
                key = (piece.name, piece.thickness, round(piece.outline.area, 3))
                known = parts.get(key, Part(piece, holes, 0))
                parts[key] = known._replace(quantity=known.quantity + 1)
        return list(parts.values())
