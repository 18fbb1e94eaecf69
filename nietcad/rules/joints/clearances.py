"""NietCAD's own limits on sizes, under every rule set: edges, heads and shanks."""

import math

from nietcad.formula.checks import Check, Mark, at_most, not_checked, requirement
from nietcad.formula.terms import Step, Symbol
from nietcad.layout.clearances import nearest_centres, outer_strap_clearance, side_distance
from nietcad.model.joint import Joint
from nietcad.model.rivets import Rivet
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.sources import GEOMETRY, OWN

# The handbook's tables round 1.5d down a little.
ADVISED_EDGE = 1.45


def edge_check(hole: float, edge: float, mark: Mark) -> Check:
    d, e = Symbol("d", hole, LENGTH), Symbol("e", edge, LENGTH)
    if edge < hole * (1 - 1e-9):
        return at_most("edge-distance", tr("Edge distance"), d, e, OWN, mark=mark)
    advised = Step("e_min", ADVISED_EDGE * d, LENGTH, tr("Least advised edge distance"), OWN)
    return at_most("edge-distance", tr("Edge distance"), advised, e, OWN, binding=False, mark=mark)


def head_check(head: float, nearest: float, mark: Mark) -> Check:
    sides = Symbol("d_k", head, LENGTH), Symbol("a_min", nearest, LENGTH)
    remark = tr("The head's diameter against the least distance between two rivets.")
    return at_most("head-clearance", tr("Heads clear each other"), *sides, OWN, remark=remark, mark=mark)


def shank_advice(rivet: Rivet, hole: float) -> list[Check]:
    if rivet.fills(hole):
        return []
    remark = tr("So thin a shank does not fill its hole. It shears and bears with its own diameter.")
    return [requirement("shank", tr("The shank fills the hole"), False, OWN, remark, binding=False)]


def clearance_checks(joint: Joint) -> list[Check]:
    head, rows = Symbol("d_k", joint.rivet.widest_head, LENGTH), tuple(range(len(joint.rows)))
    checks = [edge_check(joint.hole, min(joint.edge, side_distance(joint)), Mark(edge_row=rows[-1]))]
    if math.isfinite(nearest := nearest_centres(joint)):
        checks.append(head_check(head.value, nearest, Mark(rivet_rows=rows)))
    if math.isfinite(clearance := outer_strap_clearance(joint)):
        radius = Step("r_k", head / 2, LENGTH, tr("Radius of the head"), GEOMETRY)
        remark = tr("The head's radius against the distance from its row to the outer strap's edge.")
        mark = Mark(rivet_rows=(joint.arrangement.single_shear_rows - 1,))
        title = tr("Heads clear the outer strap")
        checks.append(
            at_most(
                "strap-clearance", title, radius, Symbol("c", clearance, LENGTH), OWN, remark=remark, mark=mark
            )
        )
    checks += shank_advice(joint.rivet, joint.hole)
    if joint.rivet.has_scant_head:
        reason = tr("They are far smaller than any usual head, and every formula takes the heads to hold.")
        checks.append(not_checked("heads", tr("Strength of the heads"), OWN, reason))
    return checks
