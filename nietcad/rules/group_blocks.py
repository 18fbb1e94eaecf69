"""A code's rule on block tearing, for the pieces of a group."""

import math
from collections.abc import Callable
from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, not_checked
from nietcad.formula.terms import ZERO, Source, Step, Symbol, Term, greatest, total
from nietcad.layout.assembly import Piece
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_blocks import Block, blocks_of
from nietcad.model.text import joined, tr
from nietcad.model.units import AREA, FORCE, LENGTH
from nietcad.rules.floor.collapse import searches_cuts
from nietcad.rules.joints.blocks import BLOCK_TEARING
from nietcad.rules.joints.tear_path import TOO_MANY_FOR_PATH
from nietcad.rules.modes import Mode
from nietcad.rules.net_width import net_width_along

_ON_THE_AXIS = 0.01  # holes, by which rounded coordinates may put a force beside the centroid
_SIMILAR = 9  # digits in which two blocks hold the same


class Faces(NamedTuple):
    """The areas along which a block tears."""

    in_tension: Term
    in_shear: Term
    gross_shear: Term
    is_eccentric: bool


class BlockRule(NamedTuple):
    source: Source
    permitted: Callable[[Faces], Term]
    widening: float = 0.0  # what a hole takes from a section besides its diameter


def _permitted(block: Block, s: Term, rule: BlockRule, *, is_eccentric: bool) -> Term:
    across = total(net_width_along(cut, "b_n", rule.source) for cut in block.cuts)
    net, gross = (
        sum(lengths) for lengths in zip(*((cut.sheared, cut.gross_sheared) for cut in block.cuts), strict=True)
    )
    l_v = Step("l_v", max(net, 0.0), LENGTH, tr("Net length that shears, from the holes to the end"), rule.source)
    faces = Faces(
        Step(
            "A_nt",
            (across if across.value > 0 else greatest(across, ZERO)) * s,
            AREA,
            tr("Net area in tension"),
            rule.source,
        ),
        Step("A_nv", l_v * s, AREA, tr("Net area in shear"), rule.source),
        Symbol("l", gross, LENGTH) * s,
        is_eccentric,
    )
    permitted = rule.permitted(faces)
    return permitted if math.isclose(block.share, 1) else permitted / Symbol("η", block.share)


def _weakest(layout: GroupLayout, piece: Piece, s: Term, on_rivet: Step | None, rule: BlockRule) -> list[Check]:
    """Without a load, the worst of four directions. One line of rivets in a piece of unknown width has no block."""
    (fx, fy), way = layout.load.force, -1 if piece.id == "plate" else 1
    size = math.hypot(fx, fy)
    is_eccentric = abs(layout.turning) > _ON_THE_AXIS * layout.group.hole * size
    pushes = [(way * fx / size, way * fy / size)] if size else [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)]
    blocks = [
        block
        for push in pushes
        for block in blocks_of(piece, layout.centres, layout.group.hole + rule.widening, push)
    ]
    if not blocks:
        return []
    held, block = min(
        ((_permitted(block, s, rule, is_eccentric=is_eccentric), block) for block in blocks),
        key=lambda found: float(f"{found[0].value:.{_SIMILAR}g}"),
    )
    title = joined(BLOCK_TEARING, piece.title, separator=", ")
    R_k = Step("R_k", held, FORCE, tr("Permitted load: {mode}", mode=title), rule.source)
    F = Step("F", size, FORCE, tr("The whole force"), rule.source) if on_rivet else None
    per_rivet = on_rivet * R_k / F if on_rivet and F and size else R_k / Symbol("n", layout.count)
    limit = Step("P_k", per_rivet, FORCE, tr("Permitted force on a rivet: {mode}", mode=title), rule.source)
    mode = Mode(
        f"block-tearing-{piece.id}", title, Mechanism.BLOCK, rule.source, limit, Mark(cuts=block.lines), F, R_k
    )
    return [mode.check(Permits(rivet_force=limit))]


def block_checks(layout: GroupLayout, on_rivet: Step | None, rule: BlockRule) -> list[Check]:
    """`on_rivet` is the greatest force on one. Two straps each take half, so the thinner counts twice."""
    assembly, checks, reasons = layout.assembly, [], []
    if layout.turning and not any(layout.load.force):
        # A moment alone pushes no block out. The sections and the floor answer for it.
        return []
    plate, *behind = assembly.pieces
    thinner = min(behind, key=lambda piece: piece.thickness)
    thicknesses = Symbol("s", plate.thickness, LENGTH), len(behind) * Symbol("s_l", thinner.thickness, LENGTH)
    for index, (piece, s) in enumerate(zip((plate, thinner), thicknesses, strict=True)):
        if piece.breaks:
            reasons.append(tr("Neither an outline nor an edge distance is known."))
        elif not searches_cuts(assembly):
            reasons.append(TOO_MANY_FOR_PATH)
        elif not assembly.is_solid_between_holes(index):
            reasons.append(tr("The outline passes between the rivets."))
        else:
            checks += _weakest(layout, piece, s, on_rivet, rule)
        if piece.is_assumed:
            reasons.append(tr("Where an outline is not known, no block was tried that runs to a side edge."))
    if reasons:
        title = tr("Some of the blocks that may tear out") if checks else BLOCK_TEARING
        checks.append(not_checked("block-tearing", title, rule.source, reasons[0]))
    return checks
