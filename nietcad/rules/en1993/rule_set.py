"""The Eurocode as a rule set, and what it lets one rivet of a group carry."""

import math

from nietcad.formula.checks import at_most
from nietcad.formula.terms import Step, Symbol
from nietcad.model.group import Group
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER
from nietcad.rules.calculation import Calculation, RuleSet
from nietcad.rules.en1993 import resistances as en
from nietcad.rules.en1993.joints import EurocodeProposer, judge
from nietcad.rules.en1993.resistances import FASTENERS, POSITIONS
from nietcad.rules.groups import GroupMethod, OneRivet, Resistance
from nietcad.rules.joints.failure_modes import BEARING, SHEAR
from nietcad.rules.joints.method import JointMethod


def _in_a_group(item: Group, rivet: OneRivet, calculation: Calculation) -> list[Resistance]:
    """The force may point any way, so the least edge distance and spacing stand for both directions."""
    steel, bearing = en.steel(item.material, calculation), None
    p = Symbol("p", rivet.nearest, LENGTH) if math.isfinite(rivet.nearest) else None
    e = Symbol("e", item.edge, LENGTH) if item.edge else None
    for id, title, factor, distance in (
        ("least-spacing", tr("Least spacing"), 2.4, p),
        ("least-edge", tr("Least edge distance"), 1.2, e),
    ):
        if distance:
            calculation.checks.append(
                at_most(id, title, Step("a_min", factor * rivet.d, LENGTH, title, POSITIONS), distance, POSITIONS)
            )
    if e:
        k_1 = Step("k_1", en.k_1(rivet.d, e, p), NUMBER, tr("Factor across the load"), FASTENERS)
        factors = k_1 * Step(
            "α_b", en.alpha_b(steel, rivet.d, e, p), NUMBER, tr("Factor along the load"), FASTENERS
        )
        bearing = en.bearing_resistance(factors, steel.f_u, rivet.d, rivet.thinnest)
    calculation.omissions.append(tr("The reductions for long joints and for a single lap with one row."))
    return [
        Resistance("rivet-shear", SHEAR, FASTENERS, rivet.planes * en.rivet_resistance(steel.f_ur, rivet.q)),
        Resistance("bearing", BEARING, FASTENERS, bearing, tr("No edge distance is given.")),
    ]


_JOINTS = JointMethod(EurocodeProposer, judge)

RULE_SET = RuleSet(
    "en1993",
    tr("Eurocode 3"),
    tr("EN 1993-1-8:2005 with its recommended partial factors, from secondary sources"),
    {Seam: _JOINTS, Splice: _JOINTS, Group: GroupMethod(_in_a_group)},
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
)
