"""Existing boilers in the United States: the early ASME method as state rules keep it, and the NBIC stayed plate."""

from collections.abc import Callable
from dataclasses import replace

from nietcad.formula.checks import at_most, requirement
from nietcad.formula.terms import Constant, Source, Step, Symbol, Term, least
from nietcad.model.boiler import StayedPlate
from nietcad.model.group import Group
from nietcad.model.items import Material
from nietcad.model.joint import Joint
from nietcad.model.patterns import DOUBLE_STRAP
from nietcad.model.seams import Seam, Splice
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr
from nietcad.model.units import INCH, LENGTH, NUMBER, PSI, STRESS
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import USUAL_FACTOR, Strengths
from nietcad.rules.joints.failure_modes import FailureModes, Stresses
from nietcad.rules.joints.ibr_spacing import IbrProposer
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.terms import Basis, JointTerms
from nietcad.rules.metals import plate_metal, rivet_shear, stress_of
from nietcad.rules.riveted_kinds import riveted_kinds
from nietcad.rules.stayed_plates import NBIC, StayedPlateMethod, StayedStresses
from nietcad.rules.strength import Loaded, group_method
from nietcad.rules.supports import BraceMethod, GirderMethod, SupportStress, by_own_factor

STATE_RULES = Source(tr("US state rules for existing boilers"))
NORTH_CAROLINA = Source(tr("North Carolina's rules for existing boilers"))
EARLY_CODE = Source(tr("Early ASME boiler code"))
LOCOMOTIVE_RULES = Source(tr("US locomotive rules, from secondary sources"))
FRA = Source("49 CFR", "§ 230.24")

# In psi.
UNKNOWN_PLATE = {"steel": 55_000, "iron": 45_000}
RIVET_SHEAR = {"steel": 44_000, "iron": 38_000}
CRUSHING, PLATE_STRESS, STAY_STRESS, BRACE_STRESS = 95_000, 13_800, 7_500, 9_000
LOWEST_FACTOR = 4
# The driven rivet that the states assume where it is not known, from this plate up; both in inches.
_UNKNOWN_RIVETS = {9 / 16: 17 / 16, 7 / 16: 15 / 16, 3 / 8: 13 / 16, 5 / 16: 3 / 4, 1 / 4: 11 / 16}
_THICKEST_LISTED = 5 / 8


def usual_factor(item: Loaded) -> float:
    """In a boiler, it goes by the longitudinal seams for a ring seam too."""
    joint = item.joint if isinstance(item, Group) else item.arrangement.joint
    if isinstance(item, Seam) and item.long_joint and item.load.is_ring:
        joint = item.long_joint
    return max(5.0 if joint == DOUBLE_STRAP else 6.0, item.long_factor if isinstance(item, Seam) else 0)


def plate_tensile(material: Material, draft: Draft) -> Step:
    metal = plate_metal(material)
    return stress_of("tensile", material, lambda: Constant(UNKNOWN_PLATE[metal], PSI), STATE_RULES, draft)


def checked_factor(S: Step, fails_below: float, source: Source, draft: Draft) -> Step:
    """The stresses here are breaking strengths. A factor that is too low fails, and the least one is used instead."""
    if S.value >= LOWEST_FACTOR:
        return S
    binding = S.value < fails_below
    lowest = Step(
        "S_min",
        fails_below if binding else LOWEST_FACTOR,
        NUMBER,
        tr("Least safety factor"),
        source if binding else FRA,
    )
    draft.checks.append(at_most("safety-factor", tr("Safety factor"), lowest, S, lowest.source, binding=binding))
    return lowest if binding else S


def _stresses(item: Loaded, draft: Draft) -> Stresses:
    material = item.material
    K_s = rivet_shear(material, RIVET_SHEAR, PSI, STATE_RULES, draft)
    K_c = stress_of("crushing", material, lambda: Constant(CRUSHING, PSI), STATE_RULES, draft)
    S = Step(
        "S",
        draft.settle("safety_factor", item.safety_factor, usual_factor(item)),
        NUMBER,
        tr("Safety factor"),
        NORTH_CAROLINA,
    )
    if item.safety_factor:
        S = Step("S", item.safety_factor, NUMBER, tr("Safety factor, as typed"), STATE_RULES)
    else:
        draft.note(
            tr(
                "Type your jurisdiction's factor. This is North Carolina's, which asks 8 for return-tubular laps over 12 ft."
            )
        )
    S = checked_factor(S, LOWEST_FACTOR, FRA, draft)
    return Stresses(plate_tensile(material, draft), K_s, K_c, Symbol("m", 2), S)


class UsProposer(IbrProposer):
    def propose_hole(self) -> float:
        inches = round(self.item.thickness / INCH.factor, 6)
        if not (isinstance(self.item, Seam) and min(_UNKNOWN_RIVETS) <= inches <= _THICKEST_LISTED):
            return super().propose_hole()
        rivet = next(rivet for plate, rivet in _UNKNOWN_RIVETS.items() if inches >= plate)
        return self.shown(
            Step("d", Constant(rivet, INCH), LENGTH, tr("Driven rivet, where it is not known"), STATE_RULES)
        )


class _Modes(FailureModes):
    edge_binds = False


def judge(
    item: Seam | Splice, joint: Joint, draft: Draft, stresses_of: Callable[[Loaded, Draft], Stresses] = _stresses
) -> Basis:
    load = item.load
    if load.diameter and item.thickness > 0.1 * load.diameter / 2:
        draft.note(tr("The wall is over a tenth of the radius, so D is the outside diameter."))
        load = replace(load, diameter=load.diameter + 2 * item.thickness)
    terms, stresses = JointTerms(joint, load, STATE_RULES), stresses_of(item, draft)
    highest = _Modes(terms, stresses, item.material, STATE_RULES).judge(draft)
    if item.load.diameter and not load.is_ring and not load.angle and joint.arrangement.joint != DOUBLE_STRAP:
        pressure = load.pressure or terms.pressure_for(highest).value
        small = item.load.diameter <= 36.0001 * INCH.factor and pressure <= 100.0001 * PSI.factor
        remark = tr(
            "A new longitudinal lap seam was allowed only up to 36 in and 100 psi. Such seams crack unseen."
        )
        draft.checks.append(
            requirement("lap-seam", tr("Lap seam"), small, EARLY_CODE, remark, binding=False).binding_in_design()
        )
    draft.omissions.append(tr("ASME Section I, Part PR, as rewritten in 2013, which NietCAD does not follow."))
    return stresses.basis(terms, item.material)._replace(thinnest_in_course=STATE_RULES)


def plate_stress(item: StayedPlate, K: Step, draft: Draft) -> tuple[Step, float]:
    """The table's, or less for a weaker plate or a typed factor; and the factor for the floor."""
    steel, factor = Constant(UNKNOWN_PLATE["steel"], PSI), USUAL_FACTOR
    stress: Term = Constant(PLATE_STRESS, PSI)
    if K.value < steel.value * (1 - 1e-9):
        draft.note(tr("The table is for steel of 55,000 psi. NietCAD scales its stress to this weaker plate."))
        stress = stress * K / steel
    if item.safety_factor:
        S = checked_factor(
            Step("S", item.safety_factor, NUMBER, tr("Safety factor, as typed"), STATE_RULES),
            LOWEST_FACTOR,
            FRA,
            draft,
        )
        stress, factor = least(stress, K / S), S.value
    draft.note(tr("The stress and the constants were confirmed against the NBIC's table, not read in its text."))
    return Step("k", stress, STRESS, tr("Permitted stress"), NBIC), factor


def _in_a_stayed_plate(item: StayedPlate, draft: Draft) -> StayedStresses:
    K = plate_tensile(item.material, draft)
    in_plate, factor = plate_stress(item, K, draft)
    in_stay = Step("k_a", Constant(STAY_STRESS, PSI), STRESS, tr("Permitted stress in a stay"), LOCOMOTIVE_RULES)
    return StayedStresses(in_plate, in_stay, Strengths(K.value, None, factor), item.telltale)


def in_a_brace(item: Brace, K: Step, source: Source) -> SupportStress:
    """A weak metal or a typed factor may permit less."""
    S, listed = Symbol("S", max(item.safety_factor or 0, LOWEST_FACTOR)), Constant(BRACE_STRESS, PSI)
    permitted = Step(
        "k_a", listed if listed.value <= (K / S).value else K / S, STRESS, tr("Permitted stress"), source
    )
    return SupportStress(permitted, Strengths(K.value, None, S.value))


def _in_a_girder(item: CrownGirder, draft: Draft) -> SupportStress:
    return by_own_factor(plate_tensile(item.material, draft), item.safety_factor, draft)


_JOINTS = JointMethod(UsProposer, judge)

RULE_SET = RuleSet(
    "asme",
    tr("ASME, existing boilers"),
    tr(
        "The early ASME method as US state rules for existing boilers give it, and the NBIC table for stayed plates"
    ),
    {
        **riveted_kinds(_JOINTS, StayedPlateMethod(_in_a_stayed_plate)),
        Group: group_method(_stresses, STATE_RULES),
        StayedPlate: StayedPlateMethod(_in_a_stayed_plate),
        Brace: BraceMethod(
            lambda item, draft: in_a_brace(item, plate_tensile(item.material, draft), LOCOMOTIVE_RULES)
        ),
        CrownGirder: GirderMethod(_in_a_girder),
    },
    frozenset(
        {
            "material.grade",
            "material.tensile",
            "material.shear",
            "material.crushing",
            "material.rivets",
            "safety_factor",
            "stay_diameter",
            "telltale",
            "stays",
        }
    ),
    thinnest_in_course=STATE_RULES,
)
