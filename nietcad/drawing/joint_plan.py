"""The plan of a joint, seen from outside, and the dimensions that mark it out."""

from itertools import pairwise

import numpy as np

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Span, chain, from_datum
from nietcad.drawing.shapes import Box, Layer, Line
from nietcad.layout.holes import first_holes, holes_per_row
from nietcad.layout.joint_layout import PLATE_SHOWN, JointLayout
from nietcad.layout.straps import is_scalloped, tooth
from nietcad.model.joint import DIAMOND, Joint
from nietcad.model.patterns import LAP


def plan_box(joint: Joint) -> Box:
    beyond = PLATE_SHOWN * joint.hole
    top = joint.reach(joint.plies[0]) + beyond
    return Box(0, -beyond if joint.arrangement.joint == LAP else -top, joint.length, top)


def draw_edges(layout: JointLayout, block: Block) -> None:
    joint, box = layout.joint, plan_box(layout.joint)
    block.layered([(piece.outline, piece.edges) for piece in layout.pieces])
    corners = box.corners
    block.break_line(corners[0], corners[1], 0.8)
    block.break_line(corners[3], corners[2], 0.8)
    if joint.endless:
        in_margin = 1 - PLATE_SHOWN * joint.hole / 2 / box.height
        block.break_line(corners[0], corners[3], in_margin)
        block.break_line(corners[1], corners[2], in_margin)


def draw_centre_lines(joint: Joint, block: Block) -> None:
    overrun, box = 2 * block.pen.scale, plan_box(joint)
    for y, first in zip(joint.row_positions, first_holes(joint), strict=True):
        start = -overrun if joint.endless else first - 0.8 * joint.hole
        for side in (1, -1)[: joint.arrangement.sides]:
            block.shapes.append(Line([(start, side * y), (joint.length - start, side * y)], Layer.CENTRE))
    if not joint.endless:
        block.shapes.append(
            Line([(box.centre[0], box.bottom - overrun), (box.centre[0], box.top + overrun)], Layer.CENTRE)
        )


def draw_cutting_plane(joint: Joint, block: Block, letter: str) -> None:
    """Marks it in the plates' margins, where no dimension's line passes."""
    box, size = plan_box(joint), min(PLATE_SHOWN * joint.hole / (8 * block.pen.scale), 1.0)
    spans = row_spans(joint, below=True) + row_spans(joint, below=False) + overall_spans(joint, for_shop=True)
    lines = {0.0, joint.length, *(end[0] for span in spans for end in (span.a, span.b))}
    room = 12 * size * block.pen.scale
    rivets = [first_holes(joint)[0] + index * joint.spacing(0) for index in range(min(holes_per_row(joint)[0], 6))]
    kinks = 0.8 * joint.length + np.array([-1.5, 1.5]) * block.pen.scale
    lines |= set(kinks.tolist())
    if not joint.endless:
        lines.add(joint.length / 2)
    clear = [
        x
        for x in (*rivets[2:], *rivets[1::-1], joint.length / 2)
        if not any(x - room < line < x - 1e-6 for line in lines)
    ]
    if clear:
        x = clear[0]
    else:
        before, x = max(pairwise(sorted(lines)), key=lambda ends: ends[1] - ends[0])
        size *= min((x - before) / room, 1)
    block.cutting_plane((x, box.bottom), (x, box.top), (-1, 0), letter, size)


def across_spans(layout: JointLayout, *, running: bool = False) -> list[Span]:
    """Edge, row gaps and edge on one side of the butt; the overlap, or the straps' widths."""
    joint = layout.joint
    reach = joint.reach(joint.plies[0])
    starts = [0.0] * len(joint.rows) if joint.endless else first_holes(joint)
    rows = list(zip(starts, joint.row_positions, strict=True))[::-1]
    gaps = [f"row_gaps:{index}" for index in reversed(range(len(joint.row_gaps)))]
    tip = 0.0
    if joint.strap_outline == DIAMOND:
        tip = min(
            x
            for x, y in layout.pieces[-1 if len(joint.straps) == 2 else 0].outline.exterior.coords
            if y > reach - 1e-6
        )
    points, keys = (
        [(0.0, 0.0), *rows, (tip, reach)],
        ["edge", *gaps, "second_edge" if joint.unequal_edges else "edge"],
    )
    spans = from_datum(points[:-1], keys[:-1]) if running else chain(points, keys, along=1)
    if joint.arrangement.joint == LAP:
        return [*spans, Span((0, 0), (0, reach))]
    widths = sorted({joint.reach(strap) for strap in joint.strap_plies})
    return spans + [Span((tip, -half), (tip, half)) for half in widths]


def overall_spans(joint: Joint, *, for_shop: bool) -> list[Span]:
    top, y, first = plan_box(joint).top, joint.row_positions[0], first_holes(joint)[0]
    spans = [Span((0, top), (joint.length, top), "length" if joint.endless else "width")]
    if for_shop and joint.endless:
        spans = []  # its ends are breaks
    if joint.endless and (steps := holes_per_row(joint)[0] - 1) > 1:
        spans.append(Span((first, y), (first + steps * joint.spacing(0), y), repeats=steps))
    return spans


def row_spans(joint: Joint, *, below: bool, for_shop: bool = False) -> list[Span]:
    """Above the plan, the first row. Below it, each other kind of row, in a pitch of its own."""
    firsts, counts = first_holes(joint), holes_per_row(joint)
    mirror = -1 if below and joint.arrangement.sides == 2 else 1
    ys = [mirror * y for y in joint.row_positions]
    if not joint.endless:
        return _bar_spans(joint, firsts, ys) if below else []
    if not below:
        start, key = (firsts[0], ys[0]), "pitch" if joint.rows[0].holes == 1 else f"pitch/{joint.rows[0].holes}"
        pitch = Span(start, (firsts[0] + joint.spacing(0), ys[0]), key)
        to_first = Span((0, plan_box(joint).top), start, spill=-1)
        if for_shop:
            return [pitch._replace(spill=1)] if counts[0] > 1 else []
        return [to_first, pitch] if counts[0] > 1 else [to_first]
    kinds = {
        (row.holes, round(first, 6)): index
        for index, (row, first) in reversed(list(enumerate(zip(joint.rows, firsts, strict=True))))
    }
    spans, spacings = [], {joint.rows[0].holes}
    pitches = max(int(joint.length / joint.pitch + 1e-9) - 1, 1)
    for turn, row in enumerate(sorted(kinds.values())[1:]):
        datum, spacing = firsts[0] + turn % pitches * joint.pitch, joint.spacing(row)
        hole = datum + (firsts[row] - datum + 1e-9) % spacing - 1e-9
        spans.append(Span((datum, ys[0]), (hole, ys[row])))
        if joint.rows[row].holes not in spacings:
            spacings.add(joint.rows[row].holes)
            spans.append(Span((hole, ys[row]), (hole + spacing, ys[row])))
    spill = -1 if for_shop else 0
    return [
        span._replace(spill=spill)
        for span in spans
        if span.b[0] - span.a[0] > 1e-6 and span.b[0] < joint.length - joint.hole / 2
    ]


def _bar_spans(joint: Joint, firsts: tuple[float, ...], ys: list[float]) -> list[Span]:
    """Rows are symmetric about the axis, so the fullest one gives the gauge for all."""
    row = max(range(len(joint.rows)), key=lambda index: joint.rows[index].holes)
    holes = [(firsts[row] + index * joint.spacing(row), ys[row]) for index in range(joint.rows[row].holes)]
    keys = ["", *["gauge"] * (len(holes) - 1)]
    return chain([(0, plan_box(joint).bottom), *holes], keys, along=0, merge_from=3)


def scallop_sizes(joint: Joint) -> list[tuple[float, float]]:
    return [tooth(joint, strap) for strap in joint.strap_plies if is_scalloped(joint, strap)]
