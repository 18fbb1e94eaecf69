"""Plate grades and safety factors of the 1908 rules (handbook, sections 2 A and 3 B)."""

from nietcad.formula.checks import Check, at_most, requirement
from nietcad.formula.terms import Constant, Number, Step, Symbol, Term, least
from nietcad.model.items import Material
from nietcad.model.patterns import DOUBLE_STRAP, Arrangement
from nietcad.model.text import Amount, tr
from nietcad.model.units import KG_CM2, MM, NUMBER, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import SHEAR_RATIO, Strengths
from nietcad.rules.metals import no_more_than_tested, refuse_copper
from nietcad.rules.sources import HANDBOOK

SHELLS = HANDBOOK.section("3 B")
RIVETING = HANDBOOK.section("3 C")
PLATES = HANDBOOK.section("2 A")

ALLOWANCE = Constant(1, MM)
LEGAL_SLIP = Constant(700, KG_CM2)
USUAL_RIVET_IRON = Constant(3800, KG_CM2)
_SOFTEST_RIVETS = Constant(3400, KG_CM2)
THINNEST_PLATE = Constant(7, MM)
THICKEST_PUNCHED = 27.0
WELD_FACTOR, WELD_EFFICIENCY = 4.5, 0.7

# The strength to calculate with, in kg/cm².
GRADE_STRENGTHS = {
    "unknown": 3300,
    "wrought-iron": 3300,
    "steel": 3600,
    "steel-1": 3600,
    "steel-2": 4000,
    "steel-3": 4400,
}
SOFT = 3600 * KG_CM2.factor
# Section 2 B, in kg/cm²: for soft plates, and for hard ones; and rivets of wrought iron.
_HARDEST_RIVETS, _HARDEST_IRON_RIVETS = {False: 4100, True: 4700}, 4000
_PUNCHING_ADDS = {"drilled": 0.0, "punched": 0.25, "reamed": 0.1}
# 353 N/mm² and 51,200 psi are 3600 kg/cm² as other units round it.
_ROUNDED = 1.001


def is_hard(material: Material, above: str = "steel-1") -> bool:
    """Whatever value the calculation may use."""
    declared = max(material.tensile or 0, GRADE_STRENGTHS[material.grade or "steel-1"] * KG_CM2.factor)
    return declared > GRADE_STRENGTHS[above] * KG_CM2.factor * _ROUNDED


def legal_slip(material: Material) -> Step:
    limit: Term = LEGAL_SLIP
    if material.rivet_tensile:
        iron = material.grade in ("wrought-iron", "unknown")
        hardest = Constant(_HARDEST_IRON_RIVETS if iron else _HARDEST_RIVETS[is_hard(material)], KG_CM2)
        limit = LEGAL_SLIP * least(Symbol("K_r", material.rivet_tensile, STRESS), hardest) / USUAL_RIVET_IRON
        limit = limit if limit.value > LEGAL_SLIP.value else LEGAL_SLIP
    return Step("k_n", limit, STRESS, tr("Slip resistance permitted by the rules"), RIVETING)


def plate_strength(material: Material, draft: Draft, *, marine: bool, full_credit: bool = True) -> Step:
    """Without `full_credit`, no more than the strength of grade I is used."""
    refuse_copper(material)
    listed = GRADE_STRENGTHS[material.grade or "steel-1"] * KG_CM2.factor
    declared = draft.settle("material.tensile", material.tensile, listed)
    if material.grade not in (None, "steel") or material.tested:
        ceiling = listed
    elif marine:
        ceiling = declared
    else:
        # On land, each grade has one figure.
        grades = (strength * KG_CM2.factor for strength in GRADE_STRENGTHS.values())
        ceiling = max([SOFT, *(strength for strength in grades if strength <= declared * _ROUNDED)])
    used = min(declared, ceiling, declared if full_credit else SOFT)
    if declared > ceiling * _ROUNDED:
        draft.note(tr("The rules let this plate be calculated with {most} at most.", most=Amount(ceiling, STRESS)))
    if not full_credit and min(declared, ceiling) > SOFT * _ROUNDED:
        draft.note(
            tr("More than {most} counts only with machine-riveted double straps.", most=Amount(SOFT, STRESS))
        )
    K = Step("K", Constant(used / KG_CM2.factor, KG_CM2), STRESS, tr("Tensile strength to calculate with"), SHELLS)
    return no_more_than_tested(K, material, draft)


def for_floor(material: Material, K: float, factor: float) -> Strengths:
    """Rivets that were not tested are the rules' usual ones; those of iron the weakest that section 2 B allows."""
    rivets = _SOFTEST_RIVETS if material.rivets == "iron" else USUAL_RIVET_IRON
    if material.rivet_tensile:
        rivets = Constant(min(material.rivet_tensile / KG_CM2.factor, max(_HARDEST_RIVETS.values())), KG_CM2)
    origin = tr(
        "Shear strength of the rivets: 0.8 of their tensile strength of {strength}",
        strength=Amount(rivets.value, STRESS),
    )
    return Strengths(K, SHEAR_RATIO * rivets.value, factor, origin, crushing=material.crushing)


def required_factor(arrangement: Arrangement, riveting: str, holes: str) -> Step:
    hand = riveting == "hand"
    if arrangement.joint != DOUBLE_STRAP:
        base, joint = 4.75 if hand else 4.5, tr("lap or single strap")
    elif arrangement.single_shear_rows and arrangement.shear_planes.count(2) <= 1:
        base, joint = 4.35 if hand else 4.1, tr("double straps, one of them single-riveted")
    else:
        base, joint = 4.25 if hand else 4.0, tr("double straps")
    how = tr("riveted by hand") if hand else tr("riveted by machine")
    title = tr("Safety factor: {joint}, {how}", joint=joint, how=how)
    if holes != "drilled":
        title = tr("{title}, plus that for punched holes", title=title)
    return Step("S", Number(base) + _PUNCHING_ADDS[holes], NUMBER, title, SHELLS)


def safety_factor(typed: float | None, required: Step, draft: Draft) -> Step:
    """A typed factor may be stricter than the rules, as the Prussian ones before 1908 were, but not milder."""
    if draft.settle("safety_factor", typed, required.value) <= required.value:
        if typed and typed < required.value - 1e-9:
            draft.note(tr("The safety factor typed is below that of the rules, which is used instead."))
        return required
    return Step("S", typed or 0, NUMBER, tr("Safety factor, as typed"), SHELLS)


def punching_check(holes: str, thickest: float, material: Material) -> list[Check]:
    if holes == "drilled":
        return []
    allowed = thickest < THICKEST_PUNCHED and not is_hard(material)
    remark = tr("Holes may be punched only in plates under 27 mm, of wrought iron or grade I steel.")
    return [requirement("punching", tr("Punched holes allowed"), allowed, RIVETING, remark)]


def thin_plate_advice(s: Symbol) -> Check:
    thinnest = Step("s_min", THINNEST_PLATE, s.dimension, tr("Thinnest boiler plate"), SHELLS)
    remark = tr("Thinner plates are for small boilers only.")
    return at_most(
        "least-thickness", tr("Least plate thickness"), thinnest, s, SHELLS, binding=False, remark=remark
    ).binding_in_design()
