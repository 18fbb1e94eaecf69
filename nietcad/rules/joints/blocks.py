"""Blocks of plate that a splice's rivets may tear out together."""

from typing import NamedTuple

from nietcad.formula.checks import Mark
from nietcad.formula.terms import Source, Step, Symbol, Term, least
from nietcad.layout.holes import first_holes
from nietcad.layout.straps import gross_width
from nietcad.model.joint import DIAMOND, Joint, Ply
from nietcad.model.text import tr
from nietcad.model.units import AREA, LENGTH
from nietcad.rules.joints.terms import JointTerms, Section

BLOCK_TEARING = tr("Block tearing")


class Block(NamedTuple):
    in_tension: Step
    in_shear: Step
    share: Term  # of the joint's load
    mark: Mark
    gross_shear: Term


def _field_of(joint: Joint, ply: Ply) -> tuple[int, list[int], float]:
    """The most holes in a row, the rows that have so many, and the y of the ply's free end."""
    count = max(joint.rows[row].holes for row in ply.rows)
    free = joint.row_positions[ply.rows[-1]] + joint.edge * (-1 if ply.id == "plate" else 1)
    return count, [row for row in ply.rows if joint.rows[row].holes == count], free


def blocks(terms: JointTerms, ply: Ply, source: Source) -> list[Block]:
    """U-shaped: sheared along the outermost lines of rivets, and torn across one row up to the first full one."""
    joint = terms.joint
    count, full, free = _field_of(joint, ply)
    if joint.endless or count < 2:
        return []
    s, d, ys, side = terms.thickness(ply), terms.d, joint.row_positions, first_holes(joint)[full[0]]
    gauge = Symbol("p_2", joint.spacing(full[0]), LENGTH)

    def torn_at(row: int) -> Block:
        across, cut = (count - 1) * gauge - joint.rows[row].holes * d, float(len(full))
        if row == full[0]:
            across, cut = (count - 1) * (gauge - d), len(full) - 0.5
            # With more than two lines, the inner rivets would still hold a block torn outward.
            if count == 2 and not (ply.is_strap and joint.strap_outline == DIAMOND):
                across = least(across, 2 * Symbol("e_2", side, LENGTH) - d)
        length = Symbol("l", abs(ys[row] - free), LENGTH)
        along = length - cut * d
        corners = (side, free), (side, ys[row]), (joint.pitch - side, ys[row]), (joint.pitch - side, free)
        return Block(
            Step("A_nt", across * s, AREA, tr("Net area in tension"), source),
            Step("A_nv", 2 * along * s, AREA, tr("Net area in shear"), source),
            terms.share(Section(ply, row)),
            Mark(cuts=(corners,)),
            2 * length * s,
        )

    return [torn_at(row) for row in ply.rows[: ply.rows.index(full[0]) + 1]]


def l_blocks(terms: JointTerms, ply: Ply, source: Source) -> list[Block]:
    """L-shaped: sheared along one outermost line of rivets, and torn across a row to the other side of the bar."""
    joint = terms.joint
    if joint.endless:
        return []
    _, full, free = _field_of(joint, ply)
    s, d, ys, line = terms.thickness(ply), terms.d, joint.row_positions, first_holes(joint)[full[0]]

    def torn_at(row: int) -> Block:
        side = (joint.pitch + gross_width(joint, ply, row)) / 2
        at_corner = 0.5 if row == full[0] else 0
        across = Symbol("b_t", side - line, LENGTH) - (joint.rows[row].holes - at_corner) * d
        length = Symbol("l", abs(ys[row] - free), LENGTH)
        along = length - (len(full) - at_corner) * d
        return Block(
            Step("A_nt", across * s, AREA, tr("Net area in tension"), source),
            Step("A_nv", along * s, AREA, tr("Net area in shear"), source),
            terms.share(Section(ply, row)),
            Mark(cuts=(((line, free), (line, ys[row]), (side, ys[row])),)),
            length * s,
        )

    return [torn_at(row) for row in ply.rows[: ply.rows.index(full[0]) + 1]]
