"""A group laid out into an assembly, with the force on each of its rivets."""

import cmath
import math
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from nietcad.layout.assembly import Assembly, Load, Piece, drilling
from nietcad.layout.group_forces import about_instantaneous_centre, elastic_forces, moment_about
from nietcad.layout.holes import Floats, Point, loose_holes
from nietcad.model.errors import InputError
from nietcad.model.group import INSTANTANEOUS_CENTRE, Group
from nietcad.model.patterns import arrange
from nietcad.model.rivets import Rivet
from nietcad.model.text import Text, tr

_SLANT = cmath.exp(0.7j)
_NO_EDGE = 2.5  # how much of a plate without a known edge is shown, in hole diameters


def least_distance(centres: Floats) -> float:
    """Between any two points; infinite for one.

    Sorted along a slant that no rivet row follows, each point is held against its next neighbour, its second
    next and so on, for as long as one of those can still be nearer.
    """
    points = centres[:, 0] + 1j * centres[:, 1]
    points = points[np.argsort((points * _SLANT).real)]
    along = (points * _SLANT).real
    least, open_ones = math.inf, np.arange(len(points))
    for step in range(1, len(points)):
        open_ones = open_ones[open_ones + step < len(points)]
        open_ones = open_ones[along[open_ones + step] - along[open_ones] < least]
        if not len(open_ones):
            break
        least = min(least, float(np.abs(points[open_ones + step] - points[open_ones]).min()))
    return least


def _outline(group: Group) -> shapely.Polygon | None:
    if group.outline is None:
        return None
    corners = np.array(group.outline, float) * group.point_size
    corners = corners[(corners != np.roll(corners, -1, axis=0)).any(axis=1)]
    outline = shapely.Polygon(corners if len(corners) > 2 else None)
    if not outline.is_valid or outline.area < group.hole**2 / 2:
        raise InputError(tr("The outline crosses itself, or has no area."), "outline")
    return outline


class GroupLayout:
    def __init__(self, group: Group, rivet: Rivet) -> None:
        self.group, self.rivet, load = group, rivet, group.load
        self.centres: Floats = np.array(group.points, float) * group.point_size
        self.outline = _outline(group)
        self.centroid: Floats = self.centres.mean(axis=0)
        self.polar = float(((self.centres - self.centroid) ** 2).sum())  # Σr² about the centroid
        x, y = self.centroid.tolist()
        at = (load.at[0] * group.point_size, load.at[1] * group.point_size) if load.at else (x, y)
        self.load = Load(0, (load.fx or 0.0, load.fy or 0.0), at, load.moment or 0.0)
        self.turning = moment_about(self.centroid, *self.load[1:])  # the moment about the centroid
        self.elastic = self.forces = elastic_forces(self.centres, np.ones(len(self.centres)), *self.load[1:])
        self.instantaneous_centre: Point | None = None
        if group.method == INSTANTANEOUS_CENTRE and self.turning and np.isfinite(self.elastic).all():
            self.forces, self.instantaneous_centre = about_instantaneous_centre(self.centres, *self.load[1:])

    @property
    def most_loaded(self) -> int:
        return int(np.einsum("ij,ij->i", self.forces, self.forces).argmax())

    @cached_property
    def edge_distances(self) -> Floats:
        """From each rivet to the outline: negative off the plate, and infinite if there is no outline."""
        if self.outline is None:
            return np.full(len(self.centres), np.inf)
        distances = shapely.distance(shapely.points(self.centres), self.outline.exterior)
        return np.where(shapely.contains_xy(self.outline, *self.centres.T), distances, -distances)

    @property
    def least_edge(self) -> float | None:
        """Of all that are known."""
        least = min(float(self.edge_distances.min()), self.group.edge or math.inf)
        return least if math.isfinite(least) else None

    @cached_property
    def assembly(self) -> Assembly:
        """A piece without an outline reaches at least the edge distance beyond the rivets."""
        group, count = self.group, arrange(self.group.joint, (1,)).strap_count
        outline = shapely.MultiPoint(self.centres).convex_hull.buffer(group.edge or _NO_EDGE * group.hole)
        corners = [(x, y) for x, y in shapely.get_coordinates(outline).tolist()]
        breaks = () if group.edge else tuple(pairwise(corners))

        def piece(id: str, title: Text, thickness: float, bottom: float) -> Piece:
            return Piece(
                id,
                title,
                title,
                outline,
                thickness,
                breaks,
                bottom,
                is_assumed=True,
                density=group.material.density,
            )

        straps = group.straps or (group.thickness,)
        pieces = [piece("plate", tr("plate"), group.thickness, 0.0)]
        if self.outline:
            pieces[0] = pieces[0]._replace(outline=self.outline, breaks=(), is_assumed=False)
        if count == 0:
            second = group.second_thickness or group.thickness
            pieces.append(piece("second-plate", tr("second plate"), second, -second))
        elif count == 1:
            pieces.append(piece("strap", tr("strap"), straps[0], group.thickness))
        else:
            pieces.append(piece("outer-strap", tr("outer strap"), straps[0], group.thickness))
            pieces.append(piece("inner-strap", tr("inner strap"), straps[-1], -straps[-1]))
        every = np.ones(len(self.centres), bool)
        drilled = drilling(loose_holes(self.centres, group.hole), every)
        return Assembly(tuple(pieces), (drilled,) * len(pieces), self.rivet, every, (self.load,))
