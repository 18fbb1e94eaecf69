"""Several load cases of a group, or several states of it, as one list of checks."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.checks import Check, Permits
from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import Step
from nietcad.layout.group import GroupLayout
from nietcad.model.group import Group
from nietcad.model.text import Amount, Text, joined, tr
from nietcad.model.units import FORCE, MOMENT, NUMBER
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.sources import OWN
from nietcad.rules.survey.cases import worse_check


class GroupCase(NamedTuple):
    name: Text  # empty, if it need not be named
    draft: Draft

    @property
    def on_rivet(self) -> Step | None:
        """The greatest force on one."""
        force = self.draft.results.get("max_rivet_force")
        return force if force and force.value else None

    @property
    def load_factor(self) -> float:
        weakest = weakest_mode(self.draft.checks)
        if weakest is None:
            return math.inf
        return weakest[1].value / (self.on_rivet.value if self.on_rivet else 1)


def case_name(group: Group, case: int) -> Text:
    return group.loads[case].name or tr("load case {number}", number=case + 1)


def _among_the_cases(check: Check, case: GroupCase, greatest: Step | None) -> Check:
    """A check permits a force on the most loaded rivet of its own case. That is turned into one of the greatest of all."""
    permitted, own = check.permits.rivet_force, case.on_rivet
    if permitted and own and greatest and own.value != greatest.value:
        title = tr("The greatest force on a rivet in any case, once this check is at its limit")
        check = check._replace(
            permits=Permits(rivet_force=Step(permitted.name, permitted * greatest / own, FORCE, title, OWN))
        )
    if case.name and (check.of_load or check.is_gap):
        check = check._replace(remark=joined(check.remark, tr("Worst: {case}.", case=case.name)))
    return check


def _checks_of(cases: list[GroupCase], greatest: Step | None) -> list[Check]:
    checks: dict[str, Check] = {}
    for case in cases:
        for check in case.draft.checks:
            placed = _among_the_cases(check, case, greatest)
            checks[check.id] = worse_check(checks.get(check.id, placed), placed)
    return list(checks.values())


def worst_of_cases(cases: list[GroupCase]) -> Draft:
    """Each check is the worst of all. The picture and the listings are those of the case that is permitted least."""
    if len(cases) == 1:
        return cases[0].draft
    cases = sorted(cases, key=lambda case: float(f"{case.load_factor:.9g}"))
    heaviest = max(cases, key=lambda case: case.on_rivet.value if case.on_rivet else 0)
    first = cases[0].draft
    return replace(
        first,
        checks=_checks_of(cases, heaviest.on_rivet),
        results=dict(heaviest.draft.results),
        notes=list(dict.fromkeys(note for case in cases for note in case.draft.notes)),
        omissions=list(dict.fromkeys(omission for case in cases for omission in case.draft.omissions)),
        place=cases[0].name or first.place,
    )


def cases_listing(cases: list[GroupCase]) -> Listing:
    rows = []
    for case in cases:
        layout = case.draft.geometry
        assert isinstance(layout, GroupLayout) and case.on_rivet is not None
        forces = (Amount(force, FORCE) for force in (*layout.load.force, case.on_rivet.value))
        fx, fy, on_rivet = forces
        multiple = Amount(math.floor(100 * min(case.load_factor, 1e6)) / 100, NUMBER)
        rows.append((case.name, fx, fy, Amount(layout.turning, MOMENT), on_rivet, multiple))
    header = (
        tr("Case"),
        tr("To the right"),
        tr("Upward"),
        tr("Moment"),
        tr("On a rivet"),
        tr("Permitted multiple"),
    )
    return Listing(tr("Load cases"), header, tuple(rows), tr("The moment is that about the rivets' centroid."))
