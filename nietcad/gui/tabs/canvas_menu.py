"""What a right click on the canvas offers, by the kind of item and the place."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from nietcad.drawing.shapes import Box, points_of
from nietcad.layout.group import GroupLayout
from nietcad.layout.holes import Floats, Point
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.survey import Survey
from nietcad.model import limits
from nietcad.model.edits import (
    with_load_at,
    with_outline,
    with_point,
    with_rivet_state,
    with_row_added,
    with_row_removed,
    with_rows,
)
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.seams import JointItem
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment


def _row_edits(item: JointItem, positions: tuple[float, ...], y: float) -> Iterator[tuple[Text, Item]]:
    row = min(range(len(positions)), key=lambda index: abs(positions[index] - abs(y)))
    rows, number = item.arrangement.rows, row + 1
    for text, change in (
        (tr("One rivet more in row {number}", number=number), 1),
        (tr("One rivet fewer in row {number}", number=number), -1),
    ):
        if rows[row] + change:
            yield text, with_rows(item, (*rows[:row], rows[row] + change, *rows[row + 1 :]))
    if len(rows) < limits.ROWS:
        yield tr("Add a row like row {number}", number=number), with_row_added(item, row)
    if len(rows) > 1:
        yield tr("Remove row {number}", number=number), with_row_removed(item, row)


def _rivet_edits(item: JointItem, layout: JointLayout, point: Point) -> Iterator[tuple[Text, Item]]:
    survey = layout.survey or Survey(layout.joint, item.condition)
    distances = np.hypot(*(survey.holes.centres - point).T)
    if distances.min() < layout.joint.hole:
        site = survey.site(int(distances.argmin()))
        for text, state in (
            (tr("This rivet is missing"), "missing"),
            (tr("This rivet is loose"), "loose"),
            (tr("This rivet is sound"), None),
        ):
            if (marked := with_rivet_state(item, site, state)) != item:
                yield text, marked


def _group_edits(group: Group, centres: Floats, point: Point) -> Iterator[tuple[Text, Item]]:
    distances = np.hypot(*(centres - point).T)
    if distances.min() > group.hole:
        yield tr("Add a rivet here"), with_point(group, len(centres), point)
    elif len(centres) > 1:
        yield (
            tr("Remove rivet {number}", number=int(distances.argmin()) + 1),
            with_point(group, int(distances.argmin()), None),
        )


def _rectangle_around(layout: GroupLayout) -> list[Point]:
    """At the edge distance from the rivets and from the point of action."""
    margin = layout.group.edge or 2 * layout.group.hole
    left, bottom, right, top = shapely.MultiPoint([*layout.centres.tolist(), layout.load.at]).bounds
    return list(Box(left, bottom, right, top).grown(margin).corners)


def _outline_edits(group: Group, layout: GroupLayout, point: Point) -> Iterator[tuple[Text, Item]]:
    if group.outline is None:
        yield tr("Give the plate an outline"), with_outline(group, _rectangle_around(layout))
        return
    corners = points_of(np.array(group.outline) * group.point_size)
    nearest = min(range(len(corners)), key=lambda index: math.dist(corners[index], point))
    if math.dist(corners[nearest], point) <= group.hole:
        if len(corners) > 3:
            yield tr("Remove this corner"), with_point(group, nearest, None, "outline")
    elif len(corners) < limits.CORNERS:
        sides = shapely.linestrings(list(pairwise([*corners, corners[0]])))
        after = int(shapely.distance(sides, shapely.Point(point)).argmin()) + 1
        yield tr("Add a corner here"), with_outline(group, [*corners[:after], point, *corners[after:]])


def edits_at(assessment: Assessment, point: Point, step: float) -> Iterator[tuple[Text, Item]]:
    """New points lie on a grid of this `step`."""
    match assessment.item, assessment.calculation.geometry:
        case JointItem() as item, JointLayout() as layout:
            yield from _rivet_edits(item, layout, point)
            yield from _row_edits(item, layout.joint.row_positions, point[1])
        case Group() as group, GroupLayout() as layout:
            here = (round(point[0] / step) * step, round(point[1] / step) * step)
            yield from _group_edits(group, layout.centres, here)
            yield tr("Let the load act here"), with_load_at(group, here)
            yield from _outline_edits(group, layout, here)
