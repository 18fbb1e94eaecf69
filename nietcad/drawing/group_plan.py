"""A group in plan: its plates, holes and sizes, and its loads as arrows. It need not be one that can exist."""

import math

import numpy as np
import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, Span, chain
from nietcad.drawing.geometry import arrow_head
from nietcad.drawing.shapes import (
    Align,
    Box,
    Label,
    Layer,
    Line,
    Segments,
    Shape,
    around,
    circle,
    points_of,
    union,
)
from nietcad.layout.group_plan import OUTLINE, SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Point, loose_holes
from nietcad.layout.outlines import Side
from nietcad.model.group import GroupLoad
from nietcad.model.patterns import LAP
from nietcad.model.units import FORCE, MOMENT

ARROW = 16  # mm on paper, of a load
_MOST_LINES = 14
_EMPTY = Box(-2, -2, 22, 16)  # in holes: room to begin in


def plan_box(plan: GroupPlan) -> Box:
    hole, boxes = (
        plan.group.hole,
        [around(outline.points or outline.corners) for outline in plan.outlines.values()],
    )
    if len(plan.centres):
        rivets = Box(*plan.centres.min(axis=0).tolist(), *plan.centres.max(axis=0).tolist())
        boxes.append(rivets.grown(hole / 2 if OUTLINE in plan.outlines else 2.5 * hole))
    box = union(boxes) if boxes else Box(*(hole * size for size in _EMPTY))
    return box if min(box.width, box.height) >= hole else box.grown(hole)


def plates_and_holes(plan: GroupPlan, pen: Pen) -> Block:
    """A strap lies on the plate, and a second plate under it."""
    block = Block(pen)
    drawn = [plan.outlines[key] for key in (OUTLINE, SECOND_OUTLINE) if key in plan.outlines]
    if len(drawn) == 2 and all(outline.is_valid for outline in drawn):
        nearest_first = drawn if plan.group.joint == LAP else drawn[::-1]
        block.layered([(outline.polygon, outline.polygon.exterior) for outline in nearest_first])
    else:
        block.shapes += [Line(outline.points, Layer.OUTLINE, True) for outline in drawn if outline.points]
    if not drawn and len(plan.centres):
        block.broken_out(plan_box(plan))
    block.holes(loose_holes(plan.centres, plan.group.hole), Layer.HOLES, crosses=True)
    return block


def _spans(plan: GroupPlan, along: int, pen: Pen) -> list[Span]:
    """From line to line of rivets where the figures have room; else only overall, and the table has the rest."""
    centres = plan.centres[np.lexsort((plan.centres[:, 1 - along], plan.centres[:, along].round(4)))]
    _, firsts = np.unique(centres[:, along].round(4), return_index=True)
    points = points_of(centres[firsts])
    roomy = 2 < len(points) <= _MOST_LINES and np.diff(centres[firsts, along]).min() > 10 * pen.scale
    steps = chain(points, [""] * (len(points) - 1), along, 3) if roomy else []
    return steps if len(steps) == 1 else [*steps, Span(points[0], points[-1], spill=1)]


def _overall(plan: GroupPlan, along: int) -> list[Span]:
    """Of the loaded plate. On a shop drawing its own view has them."""
    points = plan.outlines[OUTLINE].points if OUTLINE in plan.outlines else []
    if not points:
        return []
    first = min(points, key=lambda at: (round(at[along], 6), at[1 - along]))
    last = min(points, key=lambda at: (-round(at[along], 6), at[1 - along]))
    return [Span(first, last, f"{OUTLINE}:{along}", spill=1)]


def _lever(plan: GroupPlan, along: int) -> list[Span]:
    """From the nearest line of rivets to the load, if that acts beyond them."""
    if plan.group.load.at is None:
        return []
    at, places = plan.load_of(plan.group.load).at, plan.centres[:, along]
    x, y = plan.centres[np.abs(places - at[along]).argmin()].tolist()
    return [] if places.min() <= at[along] <= places.max() else [Span((x, y), at, f"load.at:{along}", spill=1)]


def plan_view(plan: GroupPlan, pen: Pen) -> Block:
    block, box, group = plates_and_holes(plan, pen), plan_box(plan), plan.group
    if len(plan.centres):
        for along in (0, 1):
            overall = [] if pen.for_shop else _overall(plan, along) + _lever(plan, along)
            block.dimension("left" if along else "bottom", box, _spans(plan, along, pen) + overall)
        x, y = plan.centres[plan.centres.sum(axis=1).argmax()].tolist()
        knee = (min(box.right, x + box.top - y) + 3 * pen.scale, box.top + 3 * pen.scale)
        block.call_out((x, y), group.hole, knee, f"{len(plan.centres)} × Ø{pen.size(group.hole)}", "hole")
    if not block.shapes:
        block.shapes.append(Line(box.corners, Layer.GRID, True))
    plate = plan.outlines.get(OUTLINE)
    block.edge_view(around(plate.points) if plate and plate.is_valid else box, group.thickness)
    return block


def arrow_tip(plan: GroupPlan, case: GroupLoad, pen: Pen) -> Point:
    """The point of action itself, if there is no force."""
    (x, y), (fx, fy) = plan.load_of(case).at, plan.load_of(case).force
    reach = ARROW * pen.scale / (math.hypot(fx, fy) or 1)
    return x + fx * reach, y + fy * reach


def _load_arrow(plan: GroupPlan, case: GroupLoad, name: str, pen: Pen) -> list[Shape]:
    """It starts at the point of action."""
    load, tip = plan.load_of(case), arrow_tip(plan, case, pen)
    shapes: list[Shape] = [circle(load.at, 2 * pen.scale, Layer.FORCES)]
    figures = [
        pen.style.quantity(size, kind)
        for size, kind in ((math.hypot(*load.force), FORCE), (load.moment, MOMENT))
        if size
    ]
    if tip != load.at:
        shapes += [Line([load.at, tip], Layer.FORCES), arrow_head(tip, load.at, 4 * pen.scale, Layer.FORCES)]
    fx, fy = load.force
    align: Align = "centre"
    at = (tip[0], tip[1] + (1.5 * pen.scale if fy >= 0 else -pen.scale - pen.height))
    if abs(fx) > abs(fy):
        at, align = (tip[0] + math.copysign(pen.scale, fx), tip[1] - pen.height / 2), "left" if fx > 0 else "right"
    text = ": ".join(filter(None, (name, " + ".join(figures).replace("+ -", "− "))))
    return [*shapes, Label(at, text, pen.height, align, Layer.FORCES)] if text else shapes


def arrows_by_case(plan: GroupPlan, pen: Pen) -> dict[int, list[Shape]]:
    loads = plan.group.loads
    return {
        case: _load_arrow(plan, load, load.name or (str(case + 1) if len(loads) > 1 else ""), pen)
        for case, load in enumerate(loads)
        if load.at or load.is_given
    }


def load_arrows(plan: GroupPlan, pen: Pen) -> list[Shape]:
    return [shape for shapes in arrows_by_case(plan, pen).values() for shape in shapes]


def _ticks(side: Side, outward: int, pen: Pen) -> Segments:
    """The sign for a fixed support."""
    count = min(max(round(abs(side.chord) / (2.5 * pen.scale)), 2), 200)
    feet = np.array([side.at(share) for share in np.linspace(0, 1, count + 1).tolist()])
    slant = side.chord / abs(side.chord) * (-1j * outward - 0.7) * 2.2 * pen.scale
    return Segments(np.hstack([feet, feet + np.array([slant.real, slant.imag])]), Layer.THIN)


def states(plan: GroupPlan, pen: Pen) -> list[Shape]:
    """The held side, and a cross on each lost rivet."""
    shapes: list[Shape] = []
    if (held := plan.held_side) and plan.outlines[SECOND_OUTLINE].is_valid:
        shapes.append(
            _ticks(held, 1 if shapely.is_ccw(plan.outlines[SECOND_OUTLINE].polygon.exterior) else -1, pen)
        )
    if len(lost := plan.centres[~plan.sound]):
        arms = 0.75 * plan.group.hole * np.array([(-1, -1, 1, 1), (-1, 1, 1, -1)])
        shapes.append(Segments((np.tile(lost, 2)[:, None] + arms).reshape(-1, 4), Layer.OUTLINE))
    return shapes
