"""The plate away from the holes, at its thinnest reading."""

from nietcad.formula.checks import Check, Mark, Mechanism
from nietcad.formula.terms import Source, Step, Symbol, Term, greatest
from nietcad.model.boiler import Shell
from nietcad.model.condition import least_readings
from nietcad.model.patch import Patch
from nietcad.model.text import Amount, tr
from nietcad.model.units import FORCE, LENGTH, PRESSURE
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import worse_of
from nietcad.rules.joints.floor import solid_plate_check
from nietcad.rules.joints.terms import Basis, JointTerms, slant_share
from nietcad.rules.modes import Mode, pressure_symbol, wall_check
from nietcad.rules.sources import OWN

_COURSE = tr("Thinnest plate of the course, at the seam's efficiency")
_IN_THE_EFFICIENCY = (Mechanism.TEARING, Mechanism.RIVET_SHEAR, Mechanism.BEARING, Mechanism.RIVETS)


def _mode(basis: Basis, stress: Term, s: Symbol) -> Mode:
    """Beside a ring seam too, the plate carries the hoop load, which is twice that of the seam."""
    terms, needed = basis.terms, None
    width = (
        terms.t if terms.D is None else terms.t / 2 if terms.load.is_ring else terms.t * slant_share(terms.load)
    )
    carried = greatest(width * (s - basis.allowance) * stress, 0)
    permitted = Step("P_p", carried, FORCE, tr("Load permitted by the solid plate"), OWN)
    if terms.P:
        title = tr("Thickness needed in the solid plate")
        needed = Step("s_p,req", terms.P / (width * stress) + basis.allowance, LENGTH, title, OWN)
    return Mode("solid-plate", tr("Solid plate"), Mechanism.SOLID_PLATE, OWN, permitted, Mark(), needed, s)


def _course(terms: JointTerms, stress: Term, s: Symbol, efficiency: Step, source: Source) -> Mode:
    title = _COURSE
    permitted = Step(
        "P_φ", terms.t * s * efficiency * stress, FORCE, tr("Permitted load: {mode}", mode=title), source
    )
    return Mode("course", title, Mechanism.SOLID_PLATE, source, permitted, Mark(), terms.P, permitted)


def course_checks(item: Shell | Patch, built: Draft, source: Source) -> list[Check]:
    """The same for a whole course or a patch: what its seam permits as built shrinks with the least reading."""
    seam = "long" if isinstance(item, Shell) else ""
    weakest = weakest_mode(
        check
        for check in built.checks
        if check.mechanism in _IN_THE_EFFICIENCY and check.mark.seam == seam and not check.reserve
    )
    thinnest = least_readings(item)[0]
    if weakest is None or thinnest is None or thinnest >= item.thickness:
        return []
    as_built = Step("p_0", weakest[1].value, PRESSURE, tr("Pressure that the seam permits as built"), source)
    share = Symbol("s_min", thinnest, LENGTH) / Symbol("s_0", item.thickness, LENGTH)
    permitted = Step("p_φ", as_built * share, PRESSURE, _COURSE, source)
    check = wall_check(
        "course", _COURSE, Mechanism.SOLID_PLATE, pressure_symbol(item.load.pressure), permitted, permitted
    )
    return [check._replace(mark=Mark())]


def add_solid_plate(basis: Basis, thickness: float, at_seam: float, draft: Draft) -> None:
    terms, results, s = basis.terms, draft.results, Symbol("s_p", thickness, LENGTH)
    if basis.solid_stress is None:
        return
    mode = _mode(basis, basis.solid_stress, s)
    modes = [mode]
    if basis.thinnest_in_course and terms.joint.endless:
        anywhere = Symbol("s_min", min(thickness, at_seam), LENGTH)
        modes.append(_course(terms, basis.solid_stress, anywhere, results["efficiency"], basis.thinnest_in_course))
    draft.add_modes([each.check(terms.permits(each.capacity)) for each in modes])
    if terms.D and basis.strengths:
        floors = (check for check in draft.checks if check.reserve)
        draft.replace_check(worse_of(*floors, solid_plate_check(terms, s, terms.D, basis.strengths)))
    if isinstance(mode.demand, Step):
        results["required_plate_thickness"] = mode.demand
    if (
        (weakest := weakest_mode(draft.checks))
        and weakest[0].mechanism is Mechanism.SOLID_PLATE
        and thickness < terms.joint.thickness
    ):
        draft.place = tr("the solid plate, {thickness}", thickness=Amount(thickness, LENGTH))
    whole = mode.capacity * results["safety_factor"] if "safety_factor" in results else mode.capacity
    for key in ("strength", "breaking_load"):
        if key in results and whole.value < results[key].value:
            results[key] = Step("R", whole, FORCE, tr("Strength of the solid plate"), OWN)
