"""The specification as a rule set, and what it lets one rivet of a group carry."""

import math

from nietcad.formula.checks import Mechanism
from nietcad.formula.terms import Symbol, Term, least
from nietcad.model.group import Group
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.aisc import resistances as aisc
from nietcad.rules.aisc.joints import judge
from nietcad.rules.aisc.resistances import AISC, BEARING_CLAUSE, RIVETS
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.group_blocks import BlockRule, Faces
from nietcad.rules.groups import GroupMethod, GroupRules, OneRivet, Resistance
from nietcad.rules.joints.failure_modes import BEARING, SHEAR
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.proposals import RoomyProposer
from nietcad.rules.plate_section import PlateStresses
from nietcad.rules.riveted_kinds import riveted_kinds


class _Proposer(RoomyProposer):
    always_undriven = True


def _block_rule(steel: aisc.Steel, F_u: Symbol) -> BlockRule:
    def available(faces: Faces) -> Term:
        U_bs = 0.5 if faces.is_eccentric else 1
        return steel.at_rupture(
            aisc.block(faces.in_shear, faces.gross_shear, U_bs * faces.in_tension, F_u, steel.F_y)
        )

    return BlockRule(AISC.at("J4.3"), available, aisc.DAMAGE.value)


def _in_a_group(item: Group, rivet: OneRivet, draft: Draft) -> GroupRules:
    """The force may point any way, so the least clear length counts."""
    steel = aisc.steel(item.material, item.basis, draft)
    shear = steel.at_rupture(rivet.planes * steel.F_nv * rivet.q)
    resistances = [Resistance("rivet-shear", SHEAR, Mechanism.RIVET_SHEAR, RIVETS, shear)]
    in_plate = blocks = None
    if steel.F_u:
        clear = min(rivet.nearest - item.hole, (rivet.edge or math.inf) - item.hole / 2)
        l_c = Symbol("l_c", clear, LENGTH) if math.isfinite(clear) else None
        bearing = steel.at_rupture(aisc.at_a_hole(rivet.d_n, l_c, rivet.thinnest, steel.F_u))
        resistances.append(Resistance("bearing", BEARING, Mechanism.BEARING, BEARING_CLAUSE, bearing))
        tension = steel.at_rupture(steel.F_u)
        tension = least(tension, steel.at_yield(steel.F_y)) if steel.F_y else tension
        in_plate = PlateStresses(tension, 0.6 * tension, steel.F_u.value / tension.value)
        blocks = _block_rule(steel, steel.F_u)
    draft.checks += steel.gaps() + aisc.long_joint(rivet.layout.length_along_the_force, item.hole)
    return GroupRules(resistances, steel.for_floor(item.material), in_plate, blocks)


_JOINTS = JointMethod(_Proposer, judge)
_MATERIAL_KEYS = ("grade", "rivets", "tensile", "yield_strength", "shear", "rivet_tensile")

RULE_SET = RuleSet(
    "aisc",
    tr("AISC, existing rivets"),
    tr("AISC 360-22 with its appendix 5, from a copy that lacks two footnotes"),
    {
        **riveted_kinds(_JOINTS),
        Group: GroupMethod(_in_a_group, lets_rivets_yield=True, always_undriven=True),
    },
    frozenset({*(f"material.{key}" for key in _MATERIAL_KEYS), "load.tension", "eccentric", "basis"}),
    rates_boilers=False,
)
