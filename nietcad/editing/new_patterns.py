"""The pattern that two points of the pointer stand for."""

import math
from dataclasses import replace

from nietcad.editing.group_edits import stored
from nietcad.editing.snaps import on_grid
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.model.items import DISTANCE
from nietcad.model.patterns import ZIGZAG
from nietcad.model.rivet_patterns import CIRCLE, EDGE, MOST_IN_A_ROW, ROW, TAPERED, RivetPattern
from nietcad.sizing.group_design import usual_edge, usual_spacing

_MOST_ROWS = 100


def _divided(length: float, spacing: float, step: float, most: int = MOST_IN_A_ROW) -> tuple[int, float]:
    """As many rivets as have room, and their pitch in whole steps, so that none lies beyond the length."""
    count = min(math.floor(length / spacing + 1e-6) + 1, most)
    pitch = math.floor(length / (count - 1) / step + 1e-6) * step if count > 1 else spacing
    return count, min(round(pitch, 6), DISTANCE.range.most)


def _along_the_edge(plan: GroupPlan, start: Point, end: Point) -> RivetPattern | None:
    """Between the corners nearest to the points, the shorter way; all round, if that is one corner."""
    if OUTLINE not in plan.outlines:
        return None
    sides = plan.outlines[OUTLINE].sides
    first, last = (
        min(range(len(sides)), key=lambda index: math.dist(sides[index].start, at)) for at in (start, end)
    )
    lengths = [abs(side.chord) for side in sides]
    if sum((lengths[first:] + lengths[:first])[: (last - first) % len(sides)]) > sum(lengths) / 2:
        first, last = last, first
    # Evenly divided, a pitch may come out at two thirds of this.
    pitch = 1.5 * usual_spacing(plan.group)
    row = RivetPattern(shape=EDGE, edge=usual_edge(plan.group), pitch=pitch)
    return row if first == last else replace(row, from_corner=first + 1, to_corner=last + 1)


def pattern_between(plan: GroupPlan, shape: str, start: Point, end: Point, step: float) -> RivetPattern | None:
    """The ends of a row, opposite corners of a field, or the centre of a circle and a point on it."""
    group, spacing, length = plan.group, usual_spacing(plan.group), math.dist(start, end)
    dx, dy = end[0] - start[0], end[1] - start[1]
    angle = round(math.degrees(math.atan2(dy, dx)), 4) or None
    if shape == EDGE:
        return _along_the_edge(plan, start, end)
    if length < group.hole:
        return None
    if shape == CIRCLE:
        count = min(max(math.floor(math.tau * length / spacing), 2), MOST_IN_A_ROW)
        diameter = min(on_grid(2 * length, step), DISTANCE.range.most)
        return RivetPattern(shape=CIRCLE, at=stored(group, start), count=count, diameter=diameter, angle=angle)
    if shape == ROW:
        count, pitch = _divided(length, spacing, step)
        return RivetPattern(shape=ROW, at=stored(group, start), count=count, pitch=pitch, angle=angle)
    (count, pitch), (rows, gap) = _divided(abs(dx), spacing, step), _divided(abs(dy), spacing, step, _MOST_ROWS)
    if shape in (ZIGZAG, TAPERED):
        count = max(count, 2)
    # Rows follow on the left, so a field that is drawn downward runs from right to left.
    is_upward, width = dy >= 0 or shape not in (ZIGZAG, TAPERED), (count - 1) * pitch
    left = start[0] if dx >= 0 else start[0] - width
    at = (left, start[1] if dy >= 0 else start[1] - (rows - 1) * gap) if is_upward else (left + width, start[1])
    return RivetPattern(
        shape=shape,
        at=stored(group, at),
        count=count,
        pitch=pitch,
        rows=min(rows, count) if shape == TAPERED else rows,
        row_gap=gap,
        angle=None if is_upward else 180.0,
    )
