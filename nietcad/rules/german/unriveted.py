"""A welded or seamless cylinder under internal pressure (handbook, eq. 76)."""

from nietcad.formula.terms import Step, Symbol, greatest
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER, PRESSURE
from nietcad.rules.calculation import Calculation
from nietcad.rules.german.materials import ALLOWANCE, SHELLS, WELD_EFFICIENCY, WELD_FACTOR, safety_factor
from nietcad.rules.modes import HIGHEST_PRESSURE, REQUIRED_THICKNESS, Mode, wall_mode
from nietcad.rules.sources import HANDBOOK


def unriveted_mode(
    D: Symbol,
    s: Symbol,
    p: Symbol | None,
    K: Step,
    typed_factor: float | None,
    calculation: Calculation,
    *,
    seamless: bool,
) -> Mode:
    source = HANDBOOK.equation(76)
    S = safety_factor(
        typed_factor, Step("S", WELD_FACTOR, NUMBER, tr("Safety factor of a welded seam"), SHELLS), calculation
    )
    phi = Step("φ", 1 if seamless else WELD_EFFICIENCY, NUMBER, tr("Efficiency"), SHELLS)
    if seamless:
        calculation.note(
            tr("The handbook names no safety factor for seamless walls. That of welded ones is used.")
        )
    needed = Step("s_p", D * p * S / (2 * phi * K) + ALLOWANCE, LENGTH, REQUIRED_THICKNESS, source) if p else None
    useful = s - ALLOWANCE if s.value > ALLOWANCE.value else greatest(s - ALLOWANCE, 0)
    calculation.results |= {"efficiency": phi, "safety_factor": S}
    return wall_mode(
        "hoop",
        tr("Hoop stress"),
        needed,
        s,
        Step("p_max", 2 * phi * K * useful / (D * S), PRESSURE, HIGHEST_PRESSURE, source),
    )
