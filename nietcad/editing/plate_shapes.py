"""Usual shapes of plates, each fitted round a group's rivets and its loads."""

import math
from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.shapes import Box, around, points_of, union
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.layout.outlines import Outline, Side
from nietcad.model.text import Text, tr
from nietcad.sizing.group_design import usual_edge, usual_spacing

Shape = tuple[Text, list[Side]]


def _sides(area: BaseGeometry) -> list[Side]:
    """Counter-clockwise, so that an arc with a positive rise bulges outward."""
    ring = shapely.geometry.polygon.orient(shapely.Polygon(shapely.get_coordinates(area.simplify(1e-6))))
    return Outline(shapely.get_coordinates(ring)[:-1].round(4).tolist()).sides


def _rounded(box: Box, radius: float) -> list[Side]:
    left, bottom, right, top = box
    rise = radius * (1 - math.sqrt(0.5))
    corners = [
        (left + radius, bottom, 0), (right - radius, bottom, rise), (right, bottom + radius, 0), (right, top - radius, rise),
        (right - radius, top, 0), (left + radius, top, rise), (left, top - radius, 0), (left, bottom + radius, rise),
    ]  # fmt: skip
    return [side for side in Outline(corners).sides if abs(side.chord) > 1e-6]


def _hull(*boxes: Box) -> BaseGeometry:
    return shapely.MultiPoint([corner for box in boxes for corner in box.corners]).convex_hull


def _hollowed(sides: list[Side]) -> list[Side]:
    """The longest slanting side curves inward."""
    slanting = [side for side in sides if min(abs(side.chord.real), abs(side.chord.imag)) > 1e-6]
    longest = max(slanting, key=lambda side: abs(side.chord), default=None)
    return [side._replace(rise=-round(abs(side.chord) / 12)) if side is longest else side for side in sides]


def _disc(points: list[Point], margin: float) -> list[Side]:
    x, y = around(points).centre
    radius = math.ceil(max(math.dist((x, y), point) for point in points) + margin)
    return Outline([(x - radius, y, radius), (x + radius, y, radius)]).sides


def plate_shapes(plan: GroupPlan, key: str) -> Iterator[Shape]:
    """The loaded plate reaches the loads. The piece behind runs away from them."""
    group = plan.group
    margin, spacing = max(usual_edge(group), group.edge or 0), usual_spacing(group)
    hull = shapely.MultiPoint(plan.centres if len(plan.centres) else [(0, 0), (spacing, 3 * spacing)]).convex_hull
    rivets = points_of(shapely.get_coordinates(hull))
    field, loads = around(rivets).grown(margin), [plan.load_of(load).at for load in group.loads if load.at]
    if key == OUTLINE:
        seat = around(loads or [(field.right + 4 * spacing, field.top - margin)]).grown(margin)
        whole = union([field, seat]) if loads else field
        yield tr("Bracket"), _sides(_hull(field, seat))
        yield tr("Bracket with a curved brace"), _hollowed(_sides(_hull(field, seat)))
        yield tr("Gusset"), _sides(_hull(field, seat.grown(max(field.width, field.height) / 2)))
    else:
        loads, whole, reach = [], field, 3 * spacing
        yield (
            tr("Upright strip"),
            _sides(_hull(field._replace(bottom=field.bottom - reach, top=field.top + margin))),
        )
        yield tr("Strip to the left"), _sides(_hull(field._replace(left=field.left - reach)))
        yield (
            tr("Gusset"),
            _sides(_hull(field, field.grown(2 * margin)._replace(left=field.left - reach, right=field.left))),
        )
    yield tr("Cover plate"), _sides(_hull(whole))
    yield tr("Cover plate with round corners"), _rounded(whole, margin)
    tight = shapely.MultiPoint(rivets + loads).convex_hull.buffer(
        margin, join_style="mitre", cap_style="square", mitre_limit=1.5
    )
    yield tr("Cover plate cut to the rivets"), _sides(tight)
    yield tr("Round plate"), _disc(rivets + loads, margin)
