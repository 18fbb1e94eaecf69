"""Outlines of straps: straight, scalloped for caulking, or cut to a diamond."""

import math

import numpy as np
import shapely
from shapely import LineString, Polygon

from nietcad.layout.clearances import side_distance, sideways_offset
from nietcad.layout.holes import distinct, field_holes, first_holes
from nietcad.model.joint import DIAMOND, SCALLOPED, Joint, Ply

# Past this many thicknesses between rivets, a straight edge cannot be caulked (handbook, section 3 B).
CAULKING_SPAN = 8


def can_be_scalloped(joint: Joint, strap: Ply) -> bool:
    """The edge can dip between the outer rivets only where the next row has rivets there."""
    if not joint.endless or len(strap.rows) < 2:
        return False
    outer, second = strap.rows[-1], strap.rows[-2]
    sparser = joint.rows[outer].holes < joint.rows[second].holes
    return sparser or sideways_offset(joint, first_holes(joint), outer, second) > 1e-6


def too_wide_to_caulk(joint: Joint, strap: Ply) -> bool:
    return joint.spacing(strap.rows[-1]) > CAULKING_SPAN * min(joint.thickness, strap.thickness)


def is_scalloped(joint: Joint, strap: Ply) -> bool:
    """Of unequal straps, the narrow one ends at a full row, and stays straight unless its rivets are far apart."""
    wanted = joint.strap_outline == SCALLOPED and (0 in strap.rows or too_wide_to_caulk(joint, strap))
    return wanted and can_be_scalloped(joint, strap)


def tooth(joint: Joint, strap: Ply) -> tuple[float, float]:
    """Half the width of a tooth's top, and its depth. Its 45° flanks keep the edge distance."""
    outer = strap.rows[-1]
    half_top = min(joint.edge * math.tan(math.pi / 8), joint.spacing(outer) / 2)
    return half_top, min(joint.row_gaps[outer], joint.spacing(outer) / 2 - half_top)


def _scalloped(joint: Joint, strap: Ply) -> Polygon:
    outer, top = strap.rows[-1], joint.reach(strap)
    half_top, depth = tooth(joint, strap)
    spacing = joint.spacing(outer)
    centres = first_holes(joint)[outer] + spacing * np.arange(-2, joint.length / spacing + 1)
    xs = np.add.outer(centres, [-half_top - depth, -half_top, half_top, half_top + depth]).ravel()
    ys = np.tile([top - depth, top, top, top - depth], len(centres))
    kept = distinct(np.round(np.concatenate([[0, joint.length], xs[(xs > 0) & (xs < joint.length)]]), 9))
    edge = np.column_stack([kept, np.interp(kept, xs, ys)])
    return Polygon(np.concatenate([edge * (1, -1), edge[::-1]]))


def _diamond(joint: Joint, strap: Ply) -> Polygon:
    centres = field_holes(joint).in_rows(strap.rows).centres
    hull = shapely.MultiPoint(np.concatenate([centres, centres * (1, -1)])).convex_hull
    around = hull.buffer(max(joint.edge, side_distance(joint)), join_style="mitre", cap_style="square")
    outline = around.intersection(_straight(joint, strap)).simplify(1e-6)
    assert isinstance(outline, Polygon)  # both shapes are convex
    return outline


def _straight(joint: Joint, strap: Ply) -> Polygon:
    return shapely.box(0, -joint.reach(strap), joint.length, joint.reach(strap))


def strap_outline(joint: Joint, strap: Ply) -> Polygon:
    if is_scalloped(joint, strap):
        return _scalloped(joint, strap)
    return _diamond(joint, strap) if joint.strap_outline == DIAMOND else _straight(joint, strap)


def gross_width(joint: Joint, ply: Ply, row: int) -> float:
    """How much of the pitch, or of the bar's width, the ply covers along a row."""
    if ply.is_strap and joint.strap_outline == DIAMOND:
        y = joint.row_positions[row]
        return float(_diamond(joint, ply).intersection(LineString([(0, y), (joint.pitch, y)])).length)
    if ply.is_strap and is_scalloped(joint, ply):
        half_top, depth = tooth(joint, ply)
        below_top = joint.reach(ply) - joint.row_positions[row]
        if below_top < depth:
            return 2 * (half_top + below_top) * joint.rows[ply.rows[-1]].holes
    return joint.pitch
