"""A patch. On a shell, each stretch of its row of rivets is a lap seam at its own pitch and angle to the axis."""

from dataclasses import dataclass

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, at_most, not_checked, requirement
from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import Source, Step, Symbol
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.patch import Link, PatchLayout, checked_plan, links_of, most_in_a_longitudinal_line
from nietcad.model.boiler import Pressure, StayedPlate
from nietcad.model.errors import InputError
from nietcad.model.items import GRADES
from nietcad.model.patch import Patch
from nietcad.model.places import DOME, RING_SEAMS, SHELL
from nietcad.model.records import leaf_fields, with_values
from nietcad.model.seams import JointLoad, Seam
from nietcad.model.text import Amount, Permitted, Text, joined, tr
from nietcad.model.units import INCH, LENGTH, PRESSURE, STRESS
from nietcad.model.vessel import share_stresses
from nietcad.rules.calculation import Calculator
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.joints.clearances import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.metals import tensile_taken
from nietcad.rules.old_plates import OldMetal, old_metals, stayed_as
from nietcad.rules.sources import GEOMETRY, OWN
from nietcad.rules.survey.cases import Case, capacity, worst_of

CALIFORNIA = Source("8 CCR 794 to 797")
_PITCH_STEP = 0.25  # mm: links whose pitches are as close as this are one stretch


def _stretches(links: list[Link]) -> list[Link]:
    """Of links with one pitch, the one that lies most nearly along the axis carries most."""
    worst: dict[int, Link] = {}
    for link in sorted(links, key=lambda link: (-round(link.angle, 6), link.pitch)):
        worst[round(link.pitch / _PITCH_STEP)] = link
    extremes = (
        pick(links, key=lambda link: (round(link.pitch, 6), way * link.angle))
        for pick, way in ((min, 1), (max, -1))
    )
    return list(
        {(round(link.pitch, 6), round(link.angle, 6)): link for link in (*worst.values(), *extremes)}.values()
    )


def _as_seam(patch: Patch, link: Link) -> Seam:
    load = JointLoad()
    if not patch.stay_pitch:
        load = JointLoad(diameter=patch.load.bore, pressure=patch.load.pressure, angle=round(link.angle, 6))
    return Seam(
        rules=patch.rules, pattern="lap-1row", thickness=patch.thickness, second_thickness=patch.second_thickness, hole=patch.hole,
        pitch=link.pitch, edge=patch.edge, load=load, material=patch.material, riveting=patch.riveting, holes=patch.holes,
        shank=patch.shank, safety_factor=patch.safety_factor, stock=patch.stock, long_joint=patch.long_joint,
        long_factor=patch.long_factor,
    )  # fmt: skip


def _on_the_patch(check: Check, link: Link) -> Check:
    """A force on a pitch means nothing for the patch, which is rated by pressure."""
    mark = Mark(cuts=((link.start, link.end),), points=(link.start, link.end))
    return check._replace(mark=mark, permits=Permits(pressure=check.permits.pressure))


def _advice_on_the_shape(plan: GroupPlan, links: list[Link]) -> list[Check]:
    left, bottom, right, top = plan.outlines[OUTLINE].polygon.bounds
    remark = tr("At most four rivets should stand in a line along the shell's axis.")
    checks = [
        requirement(
            "patch-tip",
            tr("Rivets in a longitudinal line"),
            most_in_a_longitudinal_line(links) <= 4,
            CALIFORNIA,
            remark,
            binding=False,
        )
    ]
    if right - left >= 15 * INCH.factor:
        twice = Symbol("b_min", 2 * (right - left), LENGTH)
        width = Step("b_p", top - bottom, LENGTH, tr("Width of the patch"), GEOMETRY)
        remark = tr("From 15 in of length, a patch should be twice as wide round the shell as it is long.")
        checks.append(
            at_most(
                "patch-width", tr("Width of the patch"), twice, width, CALIFORNIA, binding=False, remark=remark
            )
        )
    return checks


def _listing(cases: dict[Link, Case]) -> Listing:
    rows = [
        (weakest[0].title, Amount(link.pitch, LENGTH), round(link.angle, 1), Permitted(weakest[1].value, PRESSURE))
        for link, case in cases.items()
        if (weakest := weakest_mode(case.draft.checks))
    ]
    header = tr("Set by"), tr("Pitch"), tr("Degrees to the axis"), tr("Permits")
    return Listing(tr("The stretches that may be the weakest"), header, tuple(rows))


def _refuse_misplaced(patch: Patch) -> None:
    """Elsewhere than on a shell, the hoop load would give a figure that means nothing."""
    if not patch.stay_pitch and patch.part not in (None, SHELL, RING_SEAMS, DOME):
        reason = tr(
            "A patch in this place is checked only between stays. Give their pitch, or list it as not checked."
        )
        raise InputError(reason, "stay_pitch")


def _name_of(metal: OldMetal, draft: Draft) -> Text:
    words: list[Text] = [GRADES[metal.material.grade]] if metal.material.grade else []
    if tensile := tensile_taken(metal.material, draft.autos):
        words.append(tr("tensile strength {stress}", stress=Amount(tensile, STRESS)))
    if metal.safety_factor:
        words.append(tr("safety factor {factor}", factor=metal.safety_factor))
    return joined(*words, separator=", ")


@dataclass(frozen=True)
class PatchMethod:
    joints: JointMethod
    stayed: Calculator | None

    def _case(self, item: Patch, link: Link, draft: Draft) -> Case:
        self.joints(_as_seam(item, link), draft)
        draft.checks = [_on_the_patch(check, link) for check in draft.checks]
        pitch, angle = Amount(link.pitch, LENGTH), round(link.angle, 1)
        return Case(
            draft, tr("the stretch with a pitch of {pitch}, at {angle}° to the axis", pitch=pitch, angle=angle)
        )

    def _between_stays(self, item: Patch, draft: Draft) -> None:
        """No hoop load crosses the seam, so only the rules on its sizes are kept."""
        if self.stayed is None:
            raise InputError(tr("{rules} has no rules for a stayed sheet.", rules=item.rules), "stay_pitch")
        if item.load.diameter:
            raise InputError(
                tr("A patch lies either on a shell with a diameter, or on a stayed sheet."), "stay_pitch"
            )
        sheet, plate = draft.fresh(), StayedPlate(
            rules=item.rules, thickness=min(item.thickness, item.second_thickness or item.thickness), stay_pitch=item.stay_pitch,
            load=Pressure(pressure=item.load.pressure), material=item.material, safety_factor=item.safety_factor,
        )  # fmt: skip
        self.stayed(plate, sheet)
        for old in (old for old in item.old_plates if isinstance(old, StayedPlate)):
            self.stayed(stayed_as(old, plate), as_there := draft.fresh())
            as_there.checks = [
                check._replace(mark=Mark()) for check in as_there.checks if check.mechanism is Mechanism.BENDING
            ]
            sheet = worst_of([Case(sheet, ""), Case(as_there, tr("on the stays of {name}", name=old.name))])
        reason = tr("The rules give no load for a seam between stays, and do not say how it weakens the plate.")
        draft.checks = [
            *(check for check in sheet.checks if not (check.is_gap and check.id == "stay")),
            *(check for check in draft.checks if check.mechanism is None),
            not_checked("patch-seam", tr("Strength of the patch's seam"), OWN, reason),
        ]
        draft.results, draft.series, draft.information, draft.place = sheet.results, {}, [], sheet.place
        draft.notes = sheet.notes
        draft.omissions.append(tr("The stays, which are those of the sheet."))

    def __call__(self, item: Patch, draft: Draft) -> None:
        """Fills in a draft that is still empty. The seam tears in the weaker of the two plates."""
        _refuse_misplaced(item)
        self._in_one_material(item, own := draft.fresh())
        cases, names, gaps = [Case(own, own.place)], list[Text](), list[Text]()
        for metal in dict.fromkeys(old_metals(item)):
            if not share_stresses(metal.rules, item.rules):
                gaps.append(
                    tr("It is rated under {rules}, whose stresses are of another kind.", rules=metal.rules)
                )
            elif (metal.material, metal.safety_factor) != (item.material, item.safety_factor):
                rivets = item.material.rivets or own.autos.get("material.rivets")
                in_old = {
                    "material": metal.material,
                    "safety_factor": metal.safety_factor,
                    "material.rivets": rivets,
                }
                try:
                    self._in_one_material(with_values(item, in_old), old := draft.fresh())
                except InputError as error:
                    gaps.append(error.reason)
                else:
                    cases.append(Case(old, joined(old.place, tr("in the old plate's material"), separator=", ")))
                    names.append(_name_of(metal, old))
        draft.adopt(worst_of(cases) if names else own)
        if names:
            draft.summary = min(cases, key=capacity).draft.summary
            draft.note(
                tr("Each check is also made for the old plate, and the worse counts: {metals}.", metals=names)
            )
        if gaps:
            draft.checks.append(not_checked("old-plate", tr("The old plate under the patch"), OWN, gaps[0]))

    def _in_one_material(self, item: Patch, draft: Draft) -> None:
        plan = checked_plan(item)
        links = links_of(plan)
        cases = {link: self._case(item, link, draft.fresh()) for link in _stretches(links)}
        seam = next(iter(cases.values())).draft.geometry
        assert isinstance(seam, JointLayout)
        stretches = _listing(cases)
        draft.adopt(worst_of(list(cases.values())))
        # A seam's length is not the patch's.
        draft.autos = {
            key: value for key, value in draft.autos.items() if key in leaf_fields(Patch) and key != "length"
        }
        draft.geometry, draft.exhibits, draft.proposals = PatchLayout(plan, seam.joint.rivet), [], []
        draft.results.pop("strength", None)
        draft.replace_check(head_check(seam.joint.rivet.widest_head, plan.nearest, Mark()))
        if item.stay_pitch:
            self._between_stays(item, draft)
            return
        draft.checks += _advice_on_the_shape(plan, links)
        draft.summary.append(stretches)
        draft.omissions.append(tr("Where the patch meets a seam, and the shell beyond it."))
