"""Pictures of what cannot exist, with the faults marked, so that it can be mended where it is seen."""

from dataclasses import replace

import numpy as np
import shapely

from nietcad.drawing import group_plan, joint_plan
from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.shapes import Circles, Label, Layer, Line
from nietcad.layout.clearances import touching
from nietcad.layout.group_plan import GroupPlan
from nietcad.layout.holes import Floats
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import STRAIGHT, Joint

_MOST_PITCHES, _MOST_IN_A_ROW, _MOST_NUMBERED = 40, 2000, 400


def _rings(centres: Floats, hole: float) -> Circles:
    return Circles(centres.reshape(-1, 2), np.full(len(centres), 1.3 * hole), Layer.WARNING)


def group_sketch(plan: GroupPlan, pen: Pen) -> Block:
    block = group_plan.plan_view(plan, pen)
    block.shapes += group_plan.load_arrows(plan, pen) + group_plan.states(plan, pen)
    hole = plan.group.hole
    for number, (x, y) in enumerate(plan.centres[:_MOST_NUMBERED].tolist(), 1):
        block.shapes.append(Label((x + 0.6 * hole, y + 0.6 * hole), str(number), min(0.8 * pen.height, hole / 2)))
    for fault in plan.faults:
        if fault.points:
            block.shapes.append(_rings(np.array(fault.points), plan.group.hole))
        if fault.outline:
            outline = plan.outlines[fault.outline]
            block.shapes.append(Line(outline.points or outline.corners, Layer.WARNING, True))
    return block


def sketched(joint: Joint) -> Joint | None:
    """No more of it than can be drawn at once, and with straight straps, as no shape fits holes that overlap."""
    if max(joint.arrangement.rows) * (_MOST_PITCHES if joint.endless else 1) > _MOST_IN_A_ROW:
        return None
    length = min(max(joint.length, joint.pitch), _MOST_PITCHES * joint.pitch)
    return replace(joint, length=length, strap_outline=STRAIGHT)


def joint_sketch(joint: Joint, pen: Pen) -> Block:
    layout, block, box = JointLayout(joint), Block(pen), joint_plan.plan_box(joint)
    centres = layout.holes.centres
    joint_plan.draw_edges(layout, block)
    block.holes(layout.holes, Layer.HOLES)
    block.dimension("top", box, joint_plan.row_spans(joint, below=False, for_shop=False))
    block.dimension("left", box, joint_plan.across_spans(layout))
    edges = shapely.union_all([piece.edges for piece in layout.pieces])
    at_fault = shapely.distance(shapely.points(centres), edges) <= joint.hole / 2
    at_fault |= (centres[:, 0] < 0) | (centres[:, 0] > joint.length)
    at_fault[touching(centres, joint.hole)] = True
    if at_fault.any():
        block.shapes.append(_rings(centres[at_fault], joint.hole))
    return block
