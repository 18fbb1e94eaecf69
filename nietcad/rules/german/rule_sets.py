"""The 1908 rules as rule sets."""

from functools import partial

from nietcad.model.boiler import FlatHead, FlatPlate, Flue, Shell, StayedPlate, TubePlate, WaterTube
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr
from nietcad.rules.calculation import Calculator, RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.german import flat_walls, flues, shells, tubes
from nietcad.rules.german.marine import MarineProposer, judge_marine_seam
from nietcad.rules.german.materials import plate_strength
from nietcad.rules.german.seams import GermanProposer, judge_seam, slip_in_a_group
from nietcad.rules.groups import GroupMethod
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.riveted_kinds import riveted_kinds
from nietcad.rules.supports import BraceMethod, GirderMethod, SupportStress, by_own_factor

_READS = frozenset({
    "material.grade", "material.tensile", "material.rivet_tensile", "material.elongation",
    "material.rivets",
    "safety_factor", "stays", "fired", "dry", "doubling", "diagonals", "temperature", "stay_diameter", "telltale",
})  # fmt: skip
_SKIPS: dict[type[Item], frozenset[str]] = {StayedPlate: frozenset({"safety_factor"})}


def _calculators(joints: JointMethod, *, marine: bool) -> dict[type[Item], Calculator]:
    def support(item: Brace | CrownGirder, draft: Draft) -> SupportStress:
        return by_own_factor(
            plate_strength(item.material, draft, marine=marine, full_credit=False), item.safety_factor, draft
        )

    return {
        **riveted_kinds(joints, partial(flat_walls.stayed_plate, marine=marine)),
        Group: GroupMethod(slip_in_a_group),
        Shell: shells.GermanShells(joints, marine=marine),
        Flue: partial(flues.flue, marine=marine),
        StayedPlate: partial(flat_walls.stayed_plate, marine=marine),
        FlatPlate: partial(flat_walls.flat_plate, marine=marine),
        FlatHead: partial(flat_walls.flat_head, marine=marine),
        TubePlate: partial(tubes.tube_plate, marine=marine),
        WaterTube: partial(tubes.water_tube, marine=marine),
        Brace: BraceMethod(support),
        CrownGirder: GirderMethod(support),
    }


LAND = RuleSet(
    "german-1908",
    tr("German 1908, land"),
    tr("German construction rules for land boilers of 17 December 1908, as a boiler handbook gives them"),
    _calculators(JointMethod(GermanProposer, judge_seam), marine=False),
    _READS,
    skips=_SKIPS,
)
MARINE = RuleSet(
    "german-1908-marine",
    tr("German 1908, marine"),
    tr("German construction rules for marine boilers of 17 December 1908, as a boiler handbook gives them"),
    _calculators(JointMethod(MarineProposer, judge_marine_seam), marine=True),
    _READS,
    skips=_SKIPS,
)
