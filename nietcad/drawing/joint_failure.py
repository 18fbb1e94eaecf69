"""How a joint gives way, marked in its plan."""

import math

import numpy as np

from nietcad.drawing.shapes import Circles, Layer, Line, Segments, Shape, points_of
from nietcad.formula.checks import Mark
from nietcad.layout.holes import Point
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import Joint

_MOST_PITCHES_MARKED = 500


def failure_marks(layout: JointLayout, mark: Mark) -> list[Shape]:
    joint, holes = layout.joint, layout.holes
    shapes: list[Shape] = []
    if mark.torn_row is not None:
        y = mark.side * joint.row_positions[mark.torn_row]
        shapes.append(Line([(0, y), (joint.length, y)], Layer.WARNING))
    if mark.rivet_rows:
        sheared = holes.in_rows(mark.rivet_rows)
        sheared = sheared.where(mark.side * sheared.centres[:, 1] > 0)
        shapes.append(Circles(sheared.centres, sheared.diameters * 1.25, Layer.WARNING))
    if mark.edge_row is not None:
        torn = holes.in_rows((mark.edge_row,))
        starts = torn.centres[mark.side * torn.centres[:, 1] > 0]
        for offset in (-joint.hole / 2, joint.hole / 2):
            ends = (offset, mark.side * (joint.edge if mark.edge_outward else -joint.edge))
            shapes.append(Segments(np.hstack([starts + np.array([offset, 0]), starts + ends]), Layer.WARNING))
    for cut in mark.cuts:
        shapes += [Line(line, Layer.WARNING) for line in _repeated(joint, cut, mark) if len(line) > 1]
    if points := [point for at in mark.points for line in _repeated(joint, (at,), mark) for point in line]:
        shapes.append(Circles(np.array(points), np.full(len(points), 1.25 * joint.hole), Layer.WARNING))
    if mark.frame:
        shapes.append(Line(mark.frame, Layer.WARNING))
    return shapes


def _repeated(joint: Joint, line: tuple[Point, ...], mark: Mark) -> list[list[Point]]:
    """On its side of the butt, and in every pitch of a seam; of a surveyed one, in the stretch that is meant."""
    points = np.array(line) * (1, mark.side)
    if not joint.endless:
        return [points_of(points)]
    points = points[::-1] if points[0, 0] > points[-1, 0] else points
    left, right = (mark.frame[0][0], mark.frame[2][0]) if mark.frame else (0.0, joint.length)
    first, last = (left - points[:, 0].max()) / joint.pitch, (right - points[:, 0].min()) / joint.pitch
    lines = []
    for turn in range(math.ceil(first), min(math.floor(last), math.ceil(first) + _MOST_PITCHES_MARKED) + 1):
        xs = points[:, 0] + turn * joint.pitch
        inside = np.clip(xs, left, right)
        ys = np.where(inside == xs, points[:, 1], np.interp(inside, xs, points[:, 1]))
        lines.append(points_of(np.column_stack([inside, ys])))
    return lines
