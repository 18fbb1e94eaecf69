"""The 1908 rules as rule sets."""

from functools import partial

from nietcad.model.boiler import FlatHead, FlatPlate, Flue, Shell, StayedPlate, TubePlate, WaterTube
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import tr
from nietcad.rules.calculation import Calculator, RuleSet
from nietcad.rules.german import flat_walls, flues, shells, tubes
from nietcad.rules.german.marine import MarineProposer, judge_marine_seam
from nietcad.rules.german.seams import GermanProposer, judge_seam, slip_in_a_group
from nietcad.rules.groups import GroupMethod
from nietcad.rules.joints.method import JointMethod

_READS = frozenset({
    "material.grade", "material.tensile", "material.rivet_tensile", "material.elongation",
    "material.rivets",
    "safety_factor", "stays", "fired", "dry", "doubling", "diagonals", "temperature", "stay_diameter",
})  # fmt: skip


def _calculators(joints: JointMethod, *, marine: bool) -> dict[type[Item], Calculator]:
    return {
        Seam: joints,
        Splice: joints,
        Group: GroupMethod(slip_in_a_group),
        Shell: partial(shells.shell, method=joints, marine=marine),
        Flue: partial(flues.flue, marine=marine),
        StayedPlate: partial(flat_walls.stayed_plate, marine=marine),
        FlatPlate: partial(flat_walls.flat_plate, marine=marine),
        FlatHead: partial(flat_walls.flat_head, marine=marine),
        TubePlate: partial(tubes.tube_plate, marine=marine),
        WaterTube: partial(tubes.water_tube, marine=marine),
    }


LAND = RuleSet(
    "german-1908",
    tr("German 1908, land"),
    tr("German construction rules for land boilers of 17 December 1908, as a boiler handbook gives them"),
    _calculators(JointMethod(GermanProposer, judge_seam), marine=False),
    _READS,
)
MARINE = RuleSet(
    "german-1908-marine",
    tr("German 1908, marine"),
    tr("German construction rules for marine boilers of 17 December 1908, as a boiler handbook gives them"),
    _calculators(JointMethod(MarineProposer, judge_marine_seam), marine=True),
    _READS,
)
