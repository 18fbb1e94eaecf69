"""The plates of a DXF: each closed line that has nothing in it but holes of one size."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.drawing.shapes import points_of
from nietcad.files.imports.dxf_holes import Dxf
from nietcad.files.imports.outlines import sides_of
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.holes import Floats
from nietcad.layout.outlines import Outline, Side
from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.items import HOLE
from nietcad.model.text import Text, tr

_MOST_TRIED, _MOST_OFFERED = 60, 12
_ALIKE = 0.02  # mm


class Plate(NamedTuple):
    sides: list[Side]
    holes: Floats  # x, y and diameter


def _plate(sides: list[Side], circles: Floats, cut_outs: list[shapely.Polygon]) -> Plate | None:
    outline = Outline([(*side.start, side.rise) for side in sides])
    if len(sides) > limits.CORNERS or not outline.is_valid:
        return None
    area = outline.polygon
    holes = circles[
        shapely.contains_xy(area, *circles[:, :2].T) & (np.pi / 4 * circles[:, 2] ** 2 < 0.9 * area.area)
    ]
    if any(each.area < 0.98 * area.area and area.contains(each.representative_point()) for each in cut_outs):
        return None
    are_rivet_holes = (
        np.ptp(holes[:, 2]) < _ALIKE and HOLE.range.least <= holes[0, 2] <= HOLE.range.most if len(holes) else True
    )
    return Plate(sides, holes) if are_rivet_holes else None


def plates_in(content: bytes) -> tuple[list[Plate], list[Text]]:
    """The largest first. If the drawing has holes, only those that have some."""
    loops, circles, notices = Dxf(content).closed_lines()
    areas = sorted((each for each in map(shapely.Polygon, loops) if each.is_valid), key=lambda each: -each.area)
    drawn = [sides_of(shapely.get_coordinates(area)) for area in areas[:_MOST_TRIED]]
    largest = circles[np.argsort(-circles[:, 2])[:_MOST_OFFERED]].tolist()
    drawn += [Outline([(x - d / 2, y, d / 2), (x + d / 2, y, d / 2)]).sides for x, y, d in largest]
    if not drawn:
        raise InputError(tr("The drawing has no closed line."))
    found = (_plate(sides, circles, areas) for sides in drawn)
    plates = [
        plate
        for plate in found
        if plate and (len(plate.holes) or len(circles) + len(areas) == 1 or not len(circles))
    ]
    if not plates:
        reason = tr(
            "No closed line can be taken. A plate has no cut-outs, holes of one size only, and up to {count} corners.",
            count=limits.CORNERS,
        )
        raise InputError(reason)
    return plates[:_MOST_OFFERED], notices


def with_plate(group: Group, key: str, plate: Plate) -> Group:
    """The group has the plate's outline already, and gets its holes as rivets. Those of the piece behind must fit."""
    plan, places = GroupPlan(group), points_of((plate.holes[:, :2] / group.point_size).round(6))
    fit = len(places) == len(plan.centres) and all(plan.rivet_at(place) is not None for place in places)
    if not places or (fit and abs(plate.holes[0, 2] - group.hole) < _ALIKE):
        return group
    if key != OUTLINE:
        raise InputError(tr("Its holes are not where the rivets are, or have another size."))
    hole = round(float(plate.holes[:, 2].min()), 4)
    return replace(group, points=tuple(places), patterns=(), hole=hole, shank=None)
