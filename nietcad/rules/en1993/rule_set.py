"""The Eurocode as a rule set, and what it lets one rivet of a group carry."""

import math

import numpy as np

from nietcad.formula.checks import Mechanism, at_most, not_checked
from nietcad.formula.terms import Step, Symbol, Term, sqrt
from nietcad.layout.group import GroupLayout
from nietcad.model.group import Group
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.en1993 import resistances as en
from nietcad.rules.en1993.joints import EurocodeProposer, judge
from nietcad.rules.en1993.resistances import FASTENERS, POSITIONS
from nietcad.rules.group_blocks import BlockRule, Faces
from nietcad.rules.groups import GroupMethod, GroupRules, OneRivet, Resistance
from nietcad.rules.joints.failure_modes import BEARING, SHEAR
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.plate_section import PlateStresses
from nietcad.rules.riveted_kinds import riveted_kinds


def _is_one_row(layout: GroupLayout) -> bool:
    """Whether it is one line that is loaded across itself."""
    centres, force = layout.centres[layout.plan.sound], np.array(layout.load.force)
    along = force / (np.hypot(*force) or 1)
    spread = centres - centres.mean(axis=0)
    across = np.linalg.eigh(spread.T @ spread)[1][:, 0]
    in_line = np.ptp(centres @ across) < layout.group.hole
    lengthwise = len(centres) > 1 and force.any() and not layout.turning and abs(along @ across) < 1e-6
    return bool(in_line and not lengthwise)


def _in_a_group(item: Group, rivet: OneRivet, draft: Draft) -> GroupRules:
    """The force may point any way, so the least edge distance and spacing stand for both directions."""
    steel = en.steel(item.material, max(item.thickness, item.second_thickness or 0), draft)
    p = Symbol("p", rivet.nearest, LENGTH) if math.isfinite(rivet.nearest) else None
    e = Symbol("e", rivet.edge, LENGTH) if rivet.edge else None
    for id, title, factor, distance in (
        ("least-spacing", tr("Least spacing"), 2.4, p),
        ("least-edge", tr("Least edge distance"), 1.2, e),
    ):
        if distance:
            draft.checks.append(
                at_most(id, title, Step("a_min", factor * rivet.d, LENGTH, title, POSITIONS), distance, POSITIONS)
            )
    factors: Term = Step("k_1", en.k_1(rivet.d, e, p), NUMBER, tr("Factor across the load"), FASTENERS)
    factors *= Step("α_b", en.alpha_b(steel, rivet.d, e, p), NUMBER, tr("Factor along the load"), FASTENERS)
    if not rivet.layout.plan.knows_every_edge:
        title, reason = tr("Bearing towards an edge"), tr("No edge distance is given.")
        draft.checks.append(not_checked("bearing-at-edge", title, FASTENERS, reason))
    if _is_one_row(rivet.layout) and rivet.planes == 1:
        factors = en.in_a_single_lap(factors)
    shear = rivet.planes * en.rivet_resistance(steel.f_ur, rivet.q)
    resistances = [
        Resistance(
            "rivet-shear",
            SHEAR,
            Mechanism.RIVET_SHEAR,
            FASTENERS,
            en.in_a_long_joint(shear, rivet.layout.length_along_the_force, rivet.d),
        ),
        Resistance(
            "bearing",
            BEARING,
            Mechanism.BEARING,
            FASTENERS,
            en.bearing_resistance(
                factors, steel.f_u, en.bearing_diameter(rivet.d_n, rivet.shank, item.hole), rivet.thinnest
            ),
        ),
    ]

    def block_resistance(faces: Faces) -> Term:
        return en.block_resistance(faces.in_tension, faces.in_shear, steel, eccentric=faces.is_eccentric)

    blocks = BlockRule(en.EN_1_8.at("3.10.2"), block_resistance)
    in_plate = PlateStresses(steel.f_y / en.GAMMA_M0, steel.f_y / (sqrt(3) * en.GAMMA_M0), 1.0)
    return GroupRules(resistances, steel.for_floor(item.material), in_plate, blocks)


_JOINTS = JointMethod(EurocodeProposer, judge)

RULE_SET = RuleSet(
    "en1993",
    tr("Eurocode 3"),
    tr("EN 1993-1-8:2005 with its recommended partial factors, from secondary sources"),
    {**riveted_kinds(_JOINTS), Group: GroupMethod(_in_a_group)},
    frozenset(
        {
            "material.grade",
            "material.tensile",
            "material.yield_strength",
            "material.rivet_tensile",
            "load.tension",
            "exposed",
            "eccentric",
        }
    ),
    rates_boilers=False,
)
