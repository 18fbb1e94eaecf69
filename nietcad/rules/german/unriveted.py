"""A welded or seamless cylinder under internal pressure (handbook, eq. 76)."""

from nietcad.formula.checks import Check, Mechanism
from nietcad.formula.terms import Step, Symbol, greatest
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER, PRESSURE
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import solid_plate_floor
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.german.materials import ALLOWANCE, SHELLS, WELD_EFFICIENCY, WELD_FACTOR, safety_factor
from nietcad.rules.modes import PERMITTED_PRESSURE, REQUIRED_THICKNESS, wall_check
from nietcad.rules.sources import HANDBOOK


def hoop_checks(
    D: Symbol,
    s: Symbol,
    p: Symbol | None,
    K: Step,
    typed_factor: float | None,
    draft: Draft,
    *,
    seamless: bool,
) -> list[Check]:
    """The rules' own check first, then the floor."""
    source = HANDBOOK.equation(76)
    S = safety_factor(
        typed_factor, Step("S", WELD_FACTOR, NUMBER, tr("Safety factor of a welded seam"), SHELLS), draft
    )
    phi = Step("φ", 1 if seamless else WELD_EFFICIENCY, NUMBER, tr("Efficiency"), SHELLS)
    if seamless:
        draft.note(tr("The handbook names no safety factor for seamless walls. That of welded ones is used."))
    needed = Step("s_p", D * p * S / (2 * phi * K) + ALLOWANCE, LENGTH, REQUIRED_THICKNESS, source) if p else None
    useful = s - ALLOWANCE if s.value > ALLOWANCE.value else greatest(s - ALLOWANCE, 0)
    draft.results |= {"efficiency": phi, "safety_factor": S}
    hoop = wall_check(
        "hoop",
        tr("Hoop stress"),
        Mechanism.SOLID_PLATE,
        needed,
        s,
        Step("p_1", 2 * phi * K * useful / (D * S), PRESSURE, PERMITTED_PRESSURE, source),
    )
    return [hoop, solid_plate_floor(s, D, p, Strengths(K.value, None, S.value))]
