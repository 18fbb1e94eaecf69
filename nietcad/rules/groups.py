"""Rivet groups. A rule set says only what one rivet may carry."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, not_checked
from nietcad.formula.terms import Source, Step, Symbol, Term, least
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_forces import AT_LAST_SLIP
from nietcad.layout.group_plan import OUTLINE, SECOND_OUTLINE, GroupPlan
from nietcad.model.errors import InputError
from nietcad.model.group import INSTANTANEOUS_CENTRE, Group
from nietcad.model.patterns import LAP, arrange
from nietcad.model.rivets import Rivet, head_sizes
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import FORCE, LENGTH, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import floor_check
from nietcad.rules.floor.collapse import collapse_of, searches_cuts
from nietcad.rules.floor.strengths import FLOOR, Strengths
from nietcad.rules.group_blocks import BlockRule, block_checks
from nietcad.rules.group_cases import GroupCase, case_name, cases_listing, worst_of_cases
from nietcad.rules.group_forces import elastic_force, force_listing, greatest_force
from nietcad.rules.joints.clearances import edge_check, head_check, shank_advice
from nietcad.rules.joints.proposals import one_each, settled_shank
from nietcad.rules.joints.tear_path import TOO_MANY_FOR_PATH
from nietcad.rules.joints.terms import driven_section
from nietcad.rules.modes import Mode
from nietcad.rules.plate_section import BEHIND, PlateStresses, plate_sections, sections_behind, stresses_from

_LONGEST_LISTING = 200


class OneRivet(NamedTuple):
    d: Symbol  # of the hole
    d_n: Symbol  # that shears and bears
    shank: float
    q: Step
    planes: int
    thinnest: Term  # the plate, or the thinner strap for each shear plane
    nearest: float  # to another rivet
    edge: float | None  # the least edge distance that is known
    layout: GroupLayout


class Resistance(NamedTuple):
    id: str
    title: Text
    mechanism: Mechanism
    source: Source
    permitted: Term | None  # force on one rivet
    missing: Text = ""  # why there is none


class GroupRules(NamedTuple):
    resistances: list[Resistance]
    strengths: Strengths | None  # for the floor; None if the plate's is not known
    in_plate: PlateStresses | None = None  # if they are not those strengths over their factor
    blocks: BlockRule | None = None  # of a code that has one


def _rivet(item: Group, draft: Draft, *, always_undriven: bool) -> Rivet:
    shank = settled_shank(item, item.hole, draft, in_inches=always_undriven)
    counts_undriven = always_undriven or item.stress_on == "shank"
    rivet = Rivet(shank, "round", *head_sizes("round", shank), stock=item.stock, counts_undriven=counts_undriven)
    rivet.refuse_unless_head_covers(item.hole, "shank")
    return rivet


def _one_rivet(layout: GroupLayout) -> OneRivet:
    item, rivet = layout.group, layout.rivet
    d, s = Symbol("d", item.hole, LENGTH), Symbol("s", item.thickness, LENGTH)
    arrangement = arrange(item.joint, (1,))
    thinnest: Term = s
    if item.second_thickness:
        thinnest = least(s, Symbol("s_2", item.second_thickness, LENGTH))
    if item.straps:
        straps = one_each(item.straps, arrangement.strap_count, "straps")
        thinnest = least(s, len(straps) * Symbol("s_l", min(straps), LENGTH))
    d_n, q = driven_section(d, rivet)
    return OneRivet(
        d,
        d_n,
        rivet.shank,
        q,
        arrangement.shear_planes[0],
        thinnest,
        layout.plan.nearest,
        layout.plan.least_edge,
        layout,
    )


def _floor(layout: GroupLayout, greatest: Step | None, strengths: Strengths) -> Check:
    """Like the rules' modes, it permits a force on the most loaded rivet. With no load, the worst of four directions."""
    loads, on_rivet = [layout.load], greatest.value if greatest else 0.0
    if not on_rivet:
        x, y = layout.centroid.tolist()
        forces = ((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0))
        loads, on_rivet = (
            [layout.load._replace(force=force, at=(x, y)) for force in forces],
            1 / layout.count,
        )
    shared = layout.forces / AT_LAST_SLIP if layout.instantaneous_centre else None
    collapse = min(
        (collapse_of(layout.assembly, load, strengths, shared) for load in loads), key=lambda each: each.multiple
    )
    reached: Term = collapse.resistance
    if not math.isclose(collapse.driving, on_rivet):
        reached /= Symbol("η", collapse.driving / on_rivet)
    title = tr("Greatest force on a rivet by then; the mechanism takes η times that")
    at_collapse = Step("P_u", reached, FORCE, title, FLOOR)
    return floor_check(
        collapse.mechanism,
        collapse.title,
        at_collapse,
        greatest,
        strengths,
        lambda limit: Permits(rivet_force=limit),
        collapse.mark,
    )


def _what_is_not_known(layout: GroupLayout, strengths: Strengths | None) -> list[Check]:
    item, outlines, assembly = layout.group, layout.plan.outlines, layout.assembly
    reason = tr("Its outline is not known, so only the metal around the holes was checked.")
    if strengths is None:
        reason = tr("No tensile strength is given.")
    elif not item.edge:
        reason = tr("Neither its outline nor an edge distance is known, so only its bearing was checked.")
    elif not searches_cuts(assembly):
        reason = joined(reason, TOO_MANY_FOR_PATH)
    gaps = [] if OUTLINE in outlines and strengths else [not_checked("plate", tr("The plate"), FLOOR, reason)]
    if outlines and not all(map(assembly.is_solid_between_holes, (0, 1))):
        cut_away = tr("An outline passes between the rivets, so zigzag tears and blocks were not searched for.")
        gaps.append(not_checked("floor-cuts", tr("Collapse of the plates"), FLOOR, cut_away))
    if item.joint != LAP and not item.straps:
        gaps.append(not_checked("straps", tr("The straps"), FLOOR, tr("No thickness is given for them.")))
    elif outlines and not (SECOND_OUTLINE in outlines and strengths):
        gaps.append(not_checked("behind", BEHIND, FLOOR, reason))
    return gaps


def _edge_checks(plan: GroupPlan) -> list[Check]:
    if plan.least_edge is None:
        return []
    nearest = plan.centres[plan.edge_distances <= plan.least_edge + 1e-6]
    return [edge_check(plan.group.hole, plan.least_edge, Mark(points=tuple((x, y) for x, y in nearest.tolist())))]


def _in_the_plates(layout: GroupLayout, force: Step | None, stresses: PlateStresses, draft: Draft) -> None:
    outlines = layout.plan.outlines
    if OUTLINE in outlines:
        draft.checks += plate_sections(layout, force, stresses)
        draft.omissions.append(tr("The seat or pin by which the load enters the plate."))
    if SECOND_OUTLINE in outlines:
        draft.checks += sections_behind(layout, force, stresses)
        draft.omissions.append(tr("What holds the piece behind, and other loads on it."))


def _cases_of(item: Group) -> list[int]:
    """Those that load it; else the first, to rate it."""
    return [case for case, load in enumerate(item.loads) if load.fx or load.fy or load.moment] or [0]


@dataclass(frozen=True)
class GroupMethod:
    resistances: Callable[[Group, OneRivet, Draft], GroupRules]
    lets_rivets_yield: bool = False
    always_undriven: bool = False

    def __call__(self, item: Group, draft: Draft) -> None:
        """Fills in a draft that is still empty."""
        plan = GroupPlan(item)
        if plan.faults:
            raise plan.faults[0].error
        if item.second_thickness and item.joint != LAP:
            raise InputError(tr("Only a lap has a second plate. Give the straps' thickness."), "second_thickness")
        if item.method == INSTANTANEOUS_CENTRE and not self.lets_rivets_yield:
            raise InputError(tr("{rules} knows only the elastic method.", rules=item.rules), "method")
        cases = [
            GroupCase(case_name(item, case), self._under(plan, case, draft.fresh())) for case in _cases_of(item)
        ]
        draft.adopt(worst_of_cases(cases))
        if len(cases) > 1:
            draft.summary.append(cases_listing(cases))

    def _under(self, plan: GroupPlan, case: int, draft: Draft) -> Draft:
        item = plan.group
        layout = draft.geometry = GroupLayout(
            plan, _rivet(item, draft, always_undriven=self.always_undriven), case
        )
        if layout.turning and layout.count == 1:
            key = "load.moment" if item.load.moment else "load.at"
            raise InputError(tr("One rivet alone cannot carry a moment."), "load_cases" if case else key)
        rivet = _one_rivet(layout)
        force = greatest_force(layout) if layout.given.is_given else None
        if force:
            stress = Step(
                "σ_n",
                force / (rivet.planes * rivet.q),
                STRESS,
                tr("Stress in a shear plane of that rivet"),
                force.source,
            )
            draft.results |= {"max_rivet_force": force, "rivet_stress": stress}
        if layout.instantaneous_centre:
            draft.information.append(elastic_force(layout, "P_el"))
            draft.note(
                tr(
                    "The instantaneous centre uses a curve that was measured on bolts. "
                    "It does not suit brittle rivets or changing loads."
                )
            )
        if force and draft.thorough and len(plan.centres) <= _LONGEST_LISTING:
            draft.exhibits.append(force_listing(layout))
        self._judge(item, layout, rivet, force, draft)
        return draft

    def _judge(self, item: Group, layout: GroupLayout, rivet: OneRivet, force: Step | None, draft: Draft) -> None:
        mark = Mark(points=(tuple(layout.centres[layout.most_loaded].tolist()),))
        resistances, strengths, in_plate, blocks = self.resistances(item, rivet, draft)
        for id, title, mechanism, source, permitted, missing in resistances:
            if permitted is None:
                draft.checks.append(not_checked(id, title, source, missing))
                continue
            limit = Step(
                f"P_{id[0]}", permitted, FORCE, tr("Permitted force on a rivet: {mode}", mode=title), source
            )
            mode = Mode(id, title, mechanism, source, limit, mark, force, limit)
            draft.checks.append(mode.check(Permits(rivet_force=limit)))
        if blocks:
            draft.checks += block_checks(layout, force, blocks)
        if strengths:
            strengths = strengths.with_typed(item.material, item.double_shear_factor)
            _in_the_plates(layout, force, stresses_from(strengths, in_plate), draft)
            draft.checks.append(_floor(layout, force, strengths))
        if math.isfinite(rivet.nearest):
            draft.checks.append(head_check(layout.rivet.head_diameter, rivet.nearest, mark=Mark()))
        draft.checks += _edge_checks(layout.plan)
        draft.checks += shank_advice(layout.rivet, item.hole)
        draft.checks += _what_is_not_known(layout, strengths)
        draft.omissions.append(tr("Pull on the rivets, and fatigue."))
