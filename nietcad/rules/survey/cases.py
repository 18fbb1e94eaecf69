"""One calculation for each state of an item, and the worst of them, check by check."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.checks import Check, Permits, Status
from nietcad.layout.survey import Stretch
from nietcad.model.text import Text, joined, tr
from nietcad.rules.conclusion import weakest_mode
from nietcad.rules.draft import Draft

_RANKS = {Status.NOT_CHECKED: 0, Status.PASS: 1, Status.ADVICE: 2, Status.FAIL: 3}


class Case(NamedTuple):
    draft: Draft
    place: Text
    stretch: Stretch | None = None


def capacity(case: Case) -> float:
    weakest = weakest_mode(case.draft.checks)
    return round(weakest[1].value, 9) if weakest else math.inf


def _placed(check: Check, case: Case) -> Check:
    if case.stretch is None:
        return check
    joint, start, side = case.stretch
    # From just before its first rivet, so that a lost one is seen to lie inside.
    left, top = start - joint.hole if start > 0 else start, side * joint.reach(joint.plies[0])
    frame = ((left, 0.0), (left, top), (left + joint.pitch, top), (left + joint.pitch, 0.0), (left, 0.0))
    mark = check.mark._replace(frame=frame if joint.endless else (), side=side)
    return check._replace(mark=mark, remark=joined(check.remark, tr("Worst at: {place}.", place=case.place)))


def _severity(check: Check) -> tuple[int, float, float]:
    permitted = check.permits.quoted
    return _RANKS[check.status], round(check.utilisation or 0, 9), -round(permitted.value, 9) if permitted else 0


def _least_of(one: Permits, other: Permits) -> Permits:
    both = zip(one, other, strict=True)
    return Permits(*(min(filter(None, pair), key=lambda load: load.value, default=None) for pair in both))


def worse_check(known: Check, other: Check) -> Check:
    """Under another load the other case may be the worse one, so the check permits the lesser of both."""
    worse = other if _severity(other) > _severity(known) else known
    return worse._replace(permits=_least_of(known.permits, other.permits))


def worst_of(cases: list[Case]) -> Draft:
    """`cases` begins with the item as built."""
    built, weakest = cases[0].draft, min(cases, key=capacity)
    checks: dict[str, Check] = {}
    # The weakest case comes first, so that it stands for checks that nothing tells apart.
    for case in (weakest, *cases):
        for check in case.draft.checks:
            placed = _placed(check, case)
            checks[check.id] = worse_check(checks.get(check.id, placed), placed)
    own = weakest.draft
    merged = replace(
        built, checks=list(checks.values()), results=dict(own.results), series=own.series, information=list(own.information),
        place=weakest.place, exhibits=list(own.exhibits), notes=list(built.notes),
    )  # fmt: skip
    for key, pick in (("strength", min), ("efficiency", min), ("required_thickness", max)):
        if steps := [case.draft.results[key] for case in (weakest, *cases) if key in case.draft.results]:
            merged.results[key] = pick(steps, key=lambda step: round(step.value, 9))
    return merged
