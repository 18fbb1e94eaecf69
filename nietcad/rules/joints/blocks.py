"""Blocks of plate that a splice's rivets may tear out together."""

from typing import NamedTuple

from nietcad.formula.checks import Mark
from nietcad.formula.terms import Source, Step, Symbol, Term, least
from nietcad.layout.holes import first_holes
from nietcad.model.joint import DIAMOND, Ply
from nietcad.model.text import tr
from nietcad.model.units import AREA, LENGTH
from nietcad.rules.joints.terms import JointTerms, Section

BLOCK_TEARING = tr("Block tearing")


class Block(NamedTuple):
    in_tension: Step
    in_shear: Step
    share: Term  # of the joint's load
    mark: Mark


def blocks(terms: JointTerms, ply: Ply, source: Source) -> list[Block]:
    """Each is sheared along the outermost lines of rivets, and torn across one row up to the first full one."""
    joint = terms.joint
    count = max(joint.rows[row].holes for row in ply.rows)
    if joint.endless or count < 2:
        return []
    full = [row for row in ply.rows if joint.rows[row].holes == count]
    s, d, ys, side = terms.thickness(ply), terms.d, joint.row_positions, first_holes(joint)[full[0]]
    gauge = Symbol("p_2", joint.spacing(full[0]), LENGTH)
    free = ys[ply.rows[-1]] + joint.edge * (-1 if ply.id == "plate" else 1)

    def torn_at(row: int) -> Block:
        across, cut = (count - 1) * gauge - joint.rows[row].holes * d, float(len(full))
        if row == full[0]:
            across, cut = (count - 1) * (gauge - d), len(full) - 0.5
            # With more than two lines, the inner rivets would still hold a block torn outward.
            if count == 2 and not (ply.is_strap and joint.strap_outline == DIAMOND):
                across = least(across, 2 * Symbol("e_2", side, LENGTH) - d)
        along = Symbol("l", abs(ys[row] - free), LENGTH) - cut * d
        corners = (side, free), (side, ys[row]), (joint.pitch - side, ys[row]), (joint.pitch - side, free)
        return Block(
            Step("A_nt", across * s, AREA, tr("Net area in tension"), source),
            Step("A_nv", 2 * along * s, AREA, tr("Net area in shear"), source),
            terms.share(Section(ply, row)),
            Mark(cuts=(corners,)),
        )

    return [torn_at(row) for row in ply.rows[: ply.rows.index(full[0]) + 1]]
