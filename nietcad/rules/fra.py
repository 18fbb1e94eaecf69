"""Steam locomotives in the United States: 49 CFR part 230. It gives stresses and no formulas, so those are the states'."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations

from nietcad.formula.checks import Check, Mark, at_most, requirement
from nietcad.formula.terms import Constant, Source, Step, Symbol, least
from nietcad.layout.stays import field_of
from nietcad.model.boiler import StayedPlate
from nietcad.model.condition import broken_stays_of
from nietcad.model.group import Group
from nietcad.model.items import Item, Material
from nietcad.model.quantity import Quantity
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import joined, tr
from nietcad.model.units import INCH, NUMBER, PSI, STRESS
from nietcad.rules import asme
from nietcad.rules.calculation import RuleSet
from nietcad.rules.draft import Draft
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.joints.failure_modes import Stresses
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.metals import plate_metal, rivet_shear, stress_of
from nietcad.rules.riveted_kinds import riveted_kinds
from nietcad.rules.stayed_plates import StayedPlateMethod, StayedStresses
from nietcad.rules.strength import Loaded, group_method
from nietcad.rules.supports import BraceMethod, GirderMethod, SupportStress

CFR = Source("49 CFR")
FACTOR, NET_SECTION, UNTESTED, RIVETS, BROKEN = (CFR.at(f"§ 230.{number}") for number in (24, 25, 26, 27, 39))
_UNTESTED_PLATE = {"steel": 50_000, "iron": 45_000}  # psi
_WIDEST_TELLTALE = Quantity(7 / 32 * INCH.factor, INCH)
MOST_BROKEN, _APART = 4, 24 * INCH.factor


def _tensile(material: Material, draft: Draft) -> Step:
    return stress_of(
        "tensile", material, lambda: Constant(_UNTESTED_PLATE[plate_metal(material)], PSI), UNTESTED, draft
    )


def _factor(typed: float | None, draft: Draft) -> Step:
    S = Step("S", draft.settle("safety_factor", typed, asme.LOWEST_FACTOR), NUMBER, tr("Safety factor"), FACTOR)
    return asme.checked_factor(S, asme.LOWEST_FACTOR, FACTOR, draft)


def _stresses(item: Loaded, draft: Draft) -> Stresses:
    material = item.material
    K_s = rivet_shear(material, asme.RIVET_SHEAR, PSI, RIVETS, draft)
    K_c = stress_of("crushing", material, lambda: Constant(asme.CRUSHING, PSI), asme.STATE_RULES, draft)
    draft.note(tr("Part 230 gives no formula and no crushing strength. Both are those of the states' rules."))
    return Stresses(_tensile(material, draft), K_s, K_c, Symbol("m", 2), _factor(item.safety_factor, draft))


def _in_a_stayed_plate(item: StayedPlate, draft: Draft) -> StayedStresses:
    K, S = _tensile(item.material, draft), _factor(item.safety_factor, draft)
    draft.note(
        tr("Part 230 gives no formula for the plate between the stays. The NBIC's is used, within its stress.")
    )
    in_plate = Step("k", least(K / S, Constant(asme.PLATE_STRESS, PSI)), STRESS, tr("Permitted stress"), FACTOR)
    in_stay = Step("k_a", Constant(asme.STAY_STRESS, PSI), STRESS, tr("Permitted stress in a stay"), NET_SECTION)
    telltale = item.telltale
    if telltale is None and (item.stay_diameter or 0) > 2 * _WIDEST_TELLTALE:
        telltale = draft.auto("telltale", _WIDEST_TELLTALE)
        draft.note(
            tr(
                "Short rigid stays must have a telltale hole, and the widest is assumed. Type 0 if these have none."
            )
        )
    return StayedStresses(in_plate, in_stay, Strengths(K.value, None, S.value), telltale)


def _broken_stays(item: StayedPlate) -> list[Check]:
    field = field_of(item)
    if field is None or field.sound.all():
        return []
    broken = [(x, y) for x, y in field.centres[~field.sound].tolist()]
    holds = len(broken) <= MOST_BROKEN and all(
        math.dist(a, b) > _APART * (1 + 1e-9) for a, b in combinations(broken, 2)
    )
    remark = tr("Two within 24 in of each other, or more than four in all, put the locomotive out of service.")
    return [
        requirement("broken-stays", tr("Limit on broken stays"), holds, BROKEN, remark)._replace(
            mark=Mark(points=tuple(broken))
        )
    ]


def in_the_whole(items: Sequence[Item]) -> list[Check]:
    """The broken stays of all sheets count together. The limit on each holds too where it is rated by other rules."""
    count = sum(map(broken_stays_of, items))
    if not count:
        return []
    title = tr("Broken stays in the whole boiler")
    checks = [at_most("broken-stays", title, Symbol("z", count), Symbol("z_max", MOST_BROKEN), BROKEN)]
    for item in items:
        if isinstance(item, StayedPlate) and item.rules != RULE_SET.id:
            checks += [
                check._replace(title=joined(item.name, check.title, separator=": "), mark=Mark())
                for check in _broken_stays(item)
            ]
    return checks


def _stayed_plate(item: StayedPlate, draft: Draft) -> None:
    StayedPlateMethod(_in_a_stayed_plate)(item, draft)
    draft.checks += _broken_stays(item)


def _in_a_brace(item: Brace, draft: Draft) -> SupportStress:
    return asme.in_a_brace(item, _tensile(item.material, draft), NET_SECTION)


def _in_a_girder(item: CrownGirder, draft: Draft) -> SupportStress:
    K, S = _tensile(item.material, draft), _factor(item.safety_factor, draft)
    return SupportStress(
        Step("k_a", K / S, STRESS, tr("Permitted stress"), FACTOR), Strengths(K.value, None, S.value)
    )


RULE_SET = RuleSet(
    "fra",
    tr("US locomotives (FRA)"),
    tr("49 CFR part 230, with the formulas of the US state rules and the NBIC"),
    {
        **riveted_kinds(JointMethod(asme.UsProposer, partial(asme.judge, stresses_of=_stresses)), _stayed_plate),
        Group: group_method(_stresses, CFR),
        StayedPlate: _stayed_plate,
        Brace: BraceMethod(_in_a_brace),
        CrownGirder: GirderMethod(_in_a_girder),
    },
    asme.RULE_SET.reads,
    thinnest_in_course=asme.STATE_RULES,
    test_factor=1.25,
    in_the_whole=in_the_whole,
)
