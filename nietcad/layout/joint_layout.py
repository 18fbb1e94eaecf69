"""A seam or a splice laid out into an assembly. Nothing is built until it is asked for."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from nietcad.layout.assembly import EVERY_EDGE, Assembly, Drilling, Flags, Load, Piece, drilling
from nietcad.layout.holes import Holes, Point, field_holes, plan_holes, sound_in_field
from nietcad.layout.straps import strap_outline
from nietcad.layout.survey import Survey
from nietcad.model.joint import Joint, Ply
from nietcad.model.patterns import LAP
from nietcad.model.text import tr

# How far the plates are shown beyond the joint, in hole diameters.
PLATE_SHOWN = 3


class JointLayout:
    def __init__(self, joint: Joint, survey: Survey | None = None) -> None:
        self.joint = joint
        self.survey = survey

    @cached_property
    def holes(self) -> Holes:
        return self.survey.holes if self.survey else plan_holes(self.joint)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """From the outside in, as the plan shows them."""
        joint = self.joint
        plate, *others = joint.plies
        overlap, beyond = joint.reach(plate), PLATE_SHOWN * joint.hole
        if joint.arrangement.joint == LAP:
            return (
                self._plate(plate, 0, overlap + beyond, others[0].thickness, 0),
                self._plate(others[0], overlap, -beyond, 0, 0),
            )
        plates = [self._plate(plate, 0, side * (overlap + beyond), 0, side) for side in (1, -1)]
        inner = [self._strap(strap, -strap.thickness) for strap in others[1:]]
        return (self._strap(others[0], joint.thickness), *plates, *inner)

    @cached_property
    def assembly(self) -> Assembly:
        """Of the length that is drawn."""
        sound = ~self.survey.lost if self.survey else np.ones(len(self.holes.rows), bool)
        return self.drilled(self.pieces, self.holes, sound)

    def rows_of(self, piece: Piece) -> tuple[int, ...]:
        return next(ply.rows for ply in self.joint.plies if ply.id == piece.id)

    def drilled(self, pieces: tuple[Piece, ...], holes: Holes, sound: Flags) -> Assembly:
        """The plate above the butt is pulled upward, on its axis."""

        def holes_of(piece: Piece) -> Drilling:
            # A piece holds the rows from some row to the one at the butt.
            held = holes.rows >= min(self.rows_of(piece))
            return drilling(holes, held & (holes.centres[:, 1] * piece.side >= 0))

        plate = next(index for index, piece in enumerate(pieces) if piece.id == self.joint.plies[0].id)
        pull = Load(plate, (0.0, 1.0), (self.joint.pitch / 2, 0.0))
        return Assembly(
            pieces, tuple(map(holes_of, pieces)), self.joint.rivet, sound, (pull,), pilot=self.joint.pilot
        )

    def _plate(self, ply: Ply, edge: float, far: float, bottom: float, side: int) -> Piece:
        length = self.joint.length
        outline = shapely.box(0, min(edge, far), length, max(edge, far))
        name = tr("{ply}, edge strip", ply=ply.title) if self.joint.endless else tr("bar end")
        if not self.joint.endless and ply != self.joint.plies[0]:
            name = tr("second bar end")
        caulked = EVERY_EDGE if self.joint.caulked and side == 0 else ""
        breaks = (((0, far), (length, far)), *self._ends(outline))
        return Piece(
            ply.id,
            ply.title,
            name,
            outline,
            ply.thickness,
            breaks,
            bottom,
            side,
            density=self.joint.density,
            caulked=caulked,
        )

    def _strap(self, ply: Ply, bottom: float) -> Piece:
        outline = strap_outline(self.joint, ply)
        name = tr("strap") if self.joint.straps_alike else ply.title
        return Piece(
            ply.id,
            ply.title,
            name,
            outline,
            ply.thickness,
            self._ends(outline),
            bottom,
            is_strap=True,
            density=self.joint.density,
            caulked=EVERY_EDGE if self.joint.caulked else "",
        )

    def _ends(self, outline: Polygon) -> tuple[tuple[Point, Point], ...]:
        if not self.joint.endless:
            return ()
        corners = shapely.get_coordinates(outline).tolist()
        ends = ([(x, y) for x, y in corners if abs(x - end) < 1e-6] for end in (0, self.joint.length))
        return tuple((min(end, key=lambda at: at[1]), max(end, key=lambda at: at[1])) for end in ends)


def repeating_unit(joint: Joint) -> Assembly:
    """All that carries the load of one pitch or one bar: the rivets on one side of the butt, in their pieces."""
    holes = field_holes(joint)
    if joint.endless:
        # The pitch is the second of three, so that no hole lies at a break.
        holes = holes._replace(centres=holes.centres + np.array([joint.pitch, 0]))
        joint = replace(joint, length=3 * joint.pitch)
    layout = JointLayout(joint)
    pieces = tuple(piece for piece in layout.pieces if piece.side >= 0)
    unit = layout.drilled(pieces, holes, sound_in_field(joint))
    return unit._replace(period=joint.pitch if joint.endless else None)
