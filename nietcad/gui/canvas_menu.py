"""What a right click on the canvas offers, by the kind of item and the place."""

from collections.abc import Iterator

import numpy as np

from nietcad.layout.group import GroupLayout
from nietcad.layout.holes import Floats, Point
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.survey import Survey
from nietcad.model import limits
from nietcad.model.edits import with_point, with_rivet_state, with_row_added, with_row_removed, with_rows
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
        yield tr("Add a rivet here"), with_point(group, len(centres), (round(point[0]), round(point[1])))
    elif len(centres) > 1:
        yield (
            tr("Remove rivet {number}", number=int(distances.argmin()) + 1),
            with_point(group, int(distances.argmin()), None),
        )


def edits_at(assessment: Assessment, point: Point) -> Iterator[tuple[Text, Item]]:
    match assessment.item, assessment.calculation.geometry:
        case JointItem() as item, JointLayout() as layout:
            yield from _rivet_edits(item, layout, point)
            yield from _row_edits(item, layout.joint.row_positions, point[1])
        case Group() as group, GroupLayout() as layout:
            yield from _group_edits(group, layout.centres, point)
