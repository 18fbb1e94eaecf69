"""A group under one of its loads: its assembly, and the force on each of its rivets."""

from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from nietcad.layout.assembly import Assembly, Piece, drilling
from nietcad.layout.group_forces import about_instantaneous_centre, elastic_forces, moment_about
from nietcad.layout.group_plan import OUTLINE, SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Floats, Point, loose_holes
from nietcad.model.group import INSTANTANEOUS_CENTRE
from nietcad.model.patterns import arrange
from nietcad.model.rivets import Rivet
from nietcad.model.text import Text, tr

_NO_EDGE = 2.5  # how much of a plate without a known edge is shown, in hole diameters


class GroupLayout:
    plate_title = tr("plate")

    def __init__(self, plan: GroupPlan, rivet: Rivet, case: int = 0) -> None:
        """`case` is the load's place among the group's."""
        self.plan, self.group, self.rivet, self.case = plan, plan.group, rivet, case
        self.centres, self.centroid, sound = plan.centres, plan.centroid, plan.sound
        self.count = int(sound.sum())  # of the rivets that carry load
        self.polar = float(((self.centres[sound] - self.centroid) ** 2).sum())  # Σr² about the centroid
        self.given = self.group.loads[case]
        self.load = plan.load_of(self.given)
        self.turning = moment_about(self.centroid, *self.load[1:])  # the moment about the centroid
        self.elastic: Floats = elastic_forces(self.centres, sound.astype(float), *self.load[1:])
        self.forces = self.elastic.copy()
        self.instantaneous_centre: Point | None = None
        if self.group.method == INSTANTANEOUS_CENTRE and self.turning and np.isfinite(self.elastic).all():
            self.forces[sound], self.instantaneous_centre = about_instantaneous_centre(
                self.centres[sound], *self.load[1:]
            )

    @property
    def outline(self) -> shapely.Polygon | None:
        """Of the loaded plate."""
        return self.plan.outlines[OUTLINE].polygon if OUTLINE in self.plan.outlines else None

    @property
    def most_loaded(self) -> int:
        return int(np.where(self.plan.sound, np.hypot(*self.forces.T), -1).argmax())

    @property
    def length_along_the_force(self) -> float:
        force = np.array(self.load.force)
        return float(np.ptp(self.centres @ force) / (np.hypot(*force) or 1))

    def _piece(self, id: str, title: Text, thickness: float, bottom: float) -> Piece:
        """One without an outline reaches at least the edge distance beyond the rivets."""
        group, drawn = self.group, self.plan.outlines.get(OUTLINE if id == "plate" else SECOND_OUTLINE)
        if drawn:
            return Piece(
                id,
                title,
                title,
                drawn.polygon,
                thickness,
                (),
                bottom,
                density=group.material.density,
                sides=tuple(drawn.sides),
            )
        least = shapely.MultiPoint(self.centres).convex_hull.buffer(group.edge or _NO_EDGE * group.hole)
        corners = [(x, y) for x, y in shapely.get_coordinates(least).tolist()]
        breaks = () if group.edge else tuple(pairwise(corners))
        return Piece(
            id, title, title, least, thickness, breaks, bottom, is_assumed=True, density=group.material.density
        )

    @cached_property
    def assembly(self) -> Assembly:
        group, count = self.group, arrange(self.group.joint, (1,)).strap_count
        straps = group.straps or (group.thickness,)
        pieces = [self._piece("plate", self.plate_title, group.thickness, 0.0)]
        if count == 0:
            second = group.second_thickness or group.thickness
            pieces.append(self._piece("second-plate", tr("second plate"), second, -second))
        elif count == 1:
            pieces.append(self._piece("strap", tr("strap"), straps[0], group.thickness))
        else:
            pieces.append(self._piece("outer-strap", tr("outer strap"), straps[0], group.thickness))
            pieces.append(self._piece("inner-strap", tr("inner strap"), straps[-1], -straps[-1]))
        drilled = drilling(loose_holes(self.centres, group.hole), np.ones(len(self.centres), bool))
        return Assembly(
            tuple(pieces),
            (drilled,) * len(pieces),
            self.rivet,
            self.plan.sound,
            (self.load,),
            has_loose_rivets=True,
        )
