"""The classical failure modes with the user's own stresses."""

from collections.abc import Callable

from nietcad.formula.checks import Mechanism
from nietcad.formula.terms import Source, Step, Symbol
from nietcad.model.boiler import StayedPlate, needed
from nietcad.model.group import Group
from nietcad.model.joint import Joint
from nietcad.model.seams import Seam, Splice
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr
from nietcad.model.units import NUMBER, STRESS
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.groups import GroupMethod, GroupRules, OneRivet, Resistance
from nietcad.rules.joints.failure_modes import BEARING, NO_STRESS, SHEAR, FailureModes, Stresses
from nietcad.rules.joints.ibr_spacing import IbrProposer
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.terms import Basis, JointTerms
from nietcad.rules.metals import no_more_than_tested
from nietcad.rules.riveted_kinds import riveted_kinds
from nietcad.rules.stayed_plates import StayedPlateMethod, StayedStresses
from nietcad.rules.supports import BraceMethod, GirderMethod, SupportStress

CLASSICAL = Source(tr("Classical failure modes"))
# With no code to defer to, the floor binds at the user's full factor.
_NO_CODE = 1.0
_ALLOWABLE = tr("With a safety factor of 1, the stresses given must be allowable ones, not breaking strengths.")
Loaded = Seam | Splice | Group


def _stresses(item: Loaded, draft: Draft) -> Stresses:
    material = item.material
    K, K_s, K_c = (
        Symbol(name, value, STRESS) if value else None
        for name, value in (("K", material.tensile), ("K_s", material.shear), ("K_c", material.crushing))
    )
    K = K and no_more_than_tested(K, material, draft)
    m = Symbol("m", draft.settle("double_shear_factor", item.double_shear_factor, 2.0))
    S = Step("S", draft.settle("safety_factor", item.safety_factor, 1.0), NUMBER, tr("Safety factor"), CLASSICAL)
    if S.value == 1:
        draft.note(_ALLOWABLE)
    if item.shank and item.stress_on == "hole":
        draft.note(
            tr(
                "The stresses are taken on the driven rivet. If they refer to the undriven one, say so under Factors."
            )
        )
    return Stresses(K, K_s, K_c, m, S)


def group_method(
    stresses_of: Callable[[Loaded, Draft], Stresses],
    source: Source,
    *,
    knows_crushing: bool = True,
    binds_at: float = 0.75,
    lets_rivets_yield: bool = False,
) -> GroupMethod:
    def resistances(item: Group, rivet: OneRivet, draft: Draft) -> GroupRules:
        stresses = stresses_of(item, draft)
        _, K_s, K_c, m, S = stresses
        draft.results["safety_factor"] = S
        shear = K_s and (m if rivet.planes == 2 else 1) * rivet.q * K_s / S
        found = [Resistance("rivet-shear", SHEAR, Mechanism.RIVET_SHEAR, source, shear, NO_STRESS)]
        if knows_crushing:
            bearing = K_c and rivet.d_n * rivet.thinnest * K_c / S
            found.append(Resistance("bearing", BEARING, Mechanism.BEARING, source, bearing, NO_STRESS))
        return GroupRules(found, stresses.for_floor(item.material, binds_at))

    return GroupMethod(resistances, lets_rivets_yield)


def _judge(item: Seam | Splice, joint: Joint, draft: Draft) -> Basis:
    terms, stresses = JointTerms(joint, item.load), _stresses(item, draft)
    FailureModes(terms, stresses, item.material, CLASSICAL).judge(draft)
    draft.omissions.append(tr("Slip, and whether the seam stays tight."))
    return stresses.basis(terms, item.material, _NO_CODE)


def _in_a_support(item: StayedPlate | Brace | CrownGirder, draft: Draft) -> SupportStress:
    K = no_more_than_tested(
        Symbol("K", needed(item.material.tensile, "material.tensile"), STRESS), item.material, draft
    )
    S = Step("S", draft.settle("safety_factor", item.safety_factor, 1.0), NUMBER, tr("Safety factor"), CLASSICAL)
    if S.value == 1:
        draft.note(_ALLOWABLE)
    permitted = Step("k_a", K / S, STRESS, tr("Permitted stress"), CLASSICAL)
    return SupportStress(permitted, Strengths(K.value, None, S.value, binds_at=_NO_CODE))


def _in_a_stayed_plate(item: StayedPlate, draft: Draft) -> StayedStresses:
    permitted, floor = _in_a_support(item, draft)
    draft.note(tr("The plate is taken by the NBIC's formula, and the stays as of the plate's metal."))
    return StayedStresses(permitted, permitted, floor, item.telltale)


_JOINTS = JointMethod(IbrProposer, _judge)

RULE_SET = RuleSet(
    "strength",
    tr("Failure modes, own stresses"),
    tr("The classical failure modes, with the stresses that the user gives; no code"),
    {
        **riveted_kinds(_JOINTS, StayedPlateMethod(_in_a_stayed_plate)),
        Group: group_method(_stresses, CLASSICAL, binds_at=_NO_CODE, lets_rivets_yield=True),
        StayedPlate: StayedPlateMethod(_in_a_stayed_plate),
        Brace: BraceMethod(_in_a_support),
        CrownGirder: GirderMethod(_in_a_support),
    },
    frozenset(
        {
            "material.tensile",
            "material.shear",
            "material.crushing",
            "safety_factor",
            "double_shear_factor",
            "stay_diameter",
            "telltale",
            "stays",
        }
    ),
    takes_allowable_stresses=True,
)
