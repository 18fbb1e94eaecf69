"""A joint as pieces of metal with holes in them. Nothing is built until it is asked for."""

from functools import cached_property
from typing import NamedTuple

import shapely
from shapely import MultiLineString, Polygon
from shapely.geometry.base import BaseGeometry

from nietcad.layout.holes import Holes, Point, plan_holes
from nietcad.layout.straps import strap_outline
from nietcad.layout.survey import Survey
from nietcad.model.joint import Joint, Ply
from nietcad.model.patterns import LAP

# How far the plates are shown beyond the joint, in hole diameters.
PLATE_SHOWN = 3


class Piece(NamedTuple):
    ply: Ply
    outline: Polygon
    breaks: tuple[tuple[Point, Point], ...]  # where the metal goes on
    bottom: float  # z, outward from the plate's inner face
    side: int  # of the butt; 0 for a piece that spans it

    @property
    def top(self) -> float:
        return self.bottom + self.ply.thickness

    @property
    def edges(self) -> BaseGeometry:
        """The outline without its breaks."""
        return shapely.line_merge(self.outline.exterior.difference(MultiLineString(self.breaks)))


class JointLayout:
    def __init__(self, joint: Joint, survey: Survey | None = None) -> None:
        self.joint = joint
        self.survey = survey

    @cached_property
    def holes(self) -> Holes:
        return self.survey.holes if self.survey else plan_holes(self.joint)

    def holes_of(self, piece: Piece) -> Holes:
        holes = self.holes.in_rows(piece.ply.rows)
        return holes.where(holes.centres[:, 1] * piece.side >= 0)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """From the outside in, as the plan shows them."""
        joint = self.joint
        plate, *others = joint.plies
        overlap, beyond = joint.reach(plate), PLATE_SHOWN * joint.hole
        if joint.arrangement.joint == LAP:
            return (
                self._plate(plate, 0, overlap + beyond, joint.thickness, 0),
                self._plate(others[0], overlap, -beyond, 0, 0),
            )
        plates = [self._plate(plate, 0, side * (overlap + beyond), 0, side) for side in (1, -1)]
        inner = [self._strap(strap, -strap.thickness) for strap in others[1:]]
        return (self._strap(others[0], joint.thickness), *plates, *inner)

    def _plate(self, ply: Ply, edge: float, far: float, bottom: float, side: int) -> Piece:
        length = self.joint.length
        outline = shapely.box(0, min(edge, far), length, max(edge, far))
        return Piece(ply, outline, (((0, far), (length, far)), *self._ends(outline)), bottom, side)

    def _strap(self, ply: Ply, bottom: float) -> Piece:
        outline = strap_outline(self.joint, ply)
        return Piece(ply, outline, self._ends(outline), bottom, 0)

    def _ends(self, outline: Polygon) -> tuple[tuple[Point, Point], ...]:
        if not self.joint.endless:
            return ()
        corners = shapely.get_coordinates(outline)
        ends = (corners[abs(corners[:, 0] - x) < 1e-6] for x in (0, self.joint.length))
        return tuple((tuple(end[end[:, 1].argmin()]), tuple(end[end[:, 1].argmax()])) for end in ends)
