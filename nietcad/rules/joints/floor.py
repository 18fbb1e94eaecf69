"""The collapse floor under one pitch of a seam, or under a bar."""

from dataclasses import replace
from functools import lru_cache

from nietcad.formula.checks import Check, Mechanism
from nietcad.formula.terms import Step, Symbol
from nietcad.layout.joint_layout import repeating_unit
from nietcad.layout.joint_paths import can_search
from nietcad.model.joint import Joint
from nietcad.model.text import tr
from nietcad.model.units import FORCE
from nietcad.rules.floor.checks import countersink_check, floor_check, hoop_collapse, no_floor, worse_of
from nietcad.rules.floor.collapse import Collapse, collapse_of
from nietcad.rules.floor.strengths import FLOOR, Strengths
from nietcad.rules.joints.tear_path import TOO_MANY_FOR_PATH
from nietcad.rules.joints.terms import JointTerms


def joint_collapse(joint: Joint, strengths: Strengths) -> Collapse:
    """Under a load of 1 N, so that its multiple is the collapse load."""
    return _joint_collapse(replace(joint, length=joint.pitch), strengths)


@lru_cache(maxsize=256)
def _joint_collapse(joint: Joint, strengths: Strengths) -> Collapse:
    unit = repeating_unit(joint)
    collapse = collapse_of(unit, unit.loads[0], strengths)
    if abs(collapse.driving - 1) < 1e-9:
        return collapse
    whole = collapse.resistance / Symbol("η", collapse.driving)
    title = tr("The load of which the mechanism takes the share η")
    return collapse._replace(resistance=Step("P_u", whole, FORCE, title, FLOOR), driving=1.0)


def solid_plate_check(terms: JointTerms, s: Symbol, D: Symbol, strengths: Strengths) -> Check:
    """The plate of a shell carries the hoop load, whichever seam lies beside it."""
    on_pitch = terms.force_for(hoop_collapse(s, D, strengths.plate()))
    collapse = Step("P_u", on_pitch, FORCE, tr("The same on a pitch"), FLOOR)
    return floor_check(
        Mechanism.SOLID_PLATE, tr("the solid plate gives way"), collapse, terms.P, strengths, terms.permits
    )


def floor_checks(terms: JointTerms, strengths: Strengths | None, *, with_solid_plate: bool) -> list[Check]:
    joint, checks = terms.joint, []
    if strengths is None:
        checks.append(no_floor(tr("No tensile strength is given.")))
    else:
        mechanism, title, collapse, _, mark = joint_collapse(joint, strengths)
        floor = floor_check(mechanism, title, collapse, terms.P, strengths, terms.permits, mark)
        if terms.D and with_solid_plate:
            floor = worse_of(floor, solid_plate_check(terms, terms.s, terms.D, strengths))
        checks.append(floor)
        if not can_search(joint):
            checks.append(no_floor(TOO_MANY_FOR_PATH, "floor-cuts"))
    if joint.rivet.is_countersunk:
        checks.append(countersink_check(repeating_unit(joint)))
    return checks
