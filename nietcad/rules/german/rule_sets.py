"""The 1908 rules as rule sets."""

from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.rules.calculation import RuleSet
from nietcad.rules.german.seams import GermanProposer, judge_seam
from nietcad.rules.joints.method import JointMethod

_JOINTS = JointMethod(GermanProposer, judge_seam)

LAND = RuleSet(
    "german-1908",
    tr("German rules of 1908, land boilers"),
    tr(
        "Construction rules for land boilers of 17 December 1908, as a boiler handbook gives them, with Bach's proportions"
    ),
    {Seam: _JOINTS, Splice: _JOINTS},
    frozenset({"material.grade", "material.tensile", "material.rivet_tensile", "safety_factor"}),
)
