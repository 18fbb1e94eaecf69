"""How the load passes from ply to ply when every shear plane takes an equal share."""

from fractions import Fraction

import numpy as np

from nietcad.layout.group_forces import elastic_forces
from nietcad.layout.holes import field_holes, sound_in_field
from nietcad.model.joint import Joint, Ply


def planes_in(joint: Joint, ply: Ply, row: int) -> int:
    """The shear planes of one rivet that act on this ply."""
    return 1 if ply.is_strap else joint.rows[row].planes


def full_share(joint: Joint, ply: Ply, first_row: int = 0) -> Fraction:
    """The part of the joint's load that passes through the ply. Lost rivets raise it and never lower it."""
    if not ply.is_strap or len(joint.straps) == 1:
        return Fraction(1)
    single = [row for row in joint.rows[first_row:] if row.planes == 1]
    double = [row for row in joint.rows[first_row:] if row.planes == 2]
    if ply == joint.plies[-1]:
        alone, both = sum(row.holes for row in single), sum(row.rivets for row in double)
        return Fraction(alone + both, alone + 2 * both) if alone else Fraction(1, 2)
    alone, both = sum(row.rivets for row in single), sum(row.holes for row in double)
    return Fraction(both, alone + 2 * both)


def share_at(joint: Joint, ply: Ply, row: int, first_row: int = 0) -> Fraction:
    """The part of the load that the ply still carries at a row. Rows before `first_row` are left out.

    A sound rivet relieves the rows behind it by its share as built, and by no more when others are lost.
    """
    planes = sum(each.holes * each.planes for each in joint.rows[first_row:])
    ahead = (index for index in ply.rows[: ply.rows.index(row)] if index >= first_row)
    taken = sum(joint.rows[index].rivets * planes_in(joint, ply, index) for index in ahead)
    return full_share(joint, ply, first_row) - Fraction(taken, planes)


def off_centre_factor(joint: Joint) -> float:
    """In a bar that has lost rivets: the equal share over the greatest force on a shear plane."""
    if joint.endless or not joint.lost:
        return 1.0
    holes = field_holes(joint)
    planes = np.array(joint.arrangement.shear_planes, float)[holes.rows] * sound_in_field(joint)
    if not planes.any():
        return 1.0
    forces = np.hypot(*elastic_forces(holes.centres, planes, (0.0, 1.0), (joint.pitch / 2, 0.0), 0.0).T)
    return round(float(1 / planes.sum() / (forces[planes > 0] / planes[planes > 0]).max()), 12)
