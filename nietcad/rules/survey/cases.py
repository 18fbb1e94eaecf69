"""One calculation for each state of an item, and the worst of them, check by check."""

import math
from dataclasses import replace
from typing import NamedTuple

from nietcad.formula.checks import Check, Status
from nietcad.layout.survey import Stretch
from nietcad.model.text import Text, joined, tr
from nietcad.rules.calculation import Calculation

_RANKS = {Status.NOT_CHECKED: 0, Status.PASS: 1, Status.ADVICE: 2, Status.FAIL: 3}


class Case(NamedTuple):
    calculation: Calculation
    place: Text
    plate: float
    thinnest: float  # of all plies
    stretch: Stretch | None = None


def _capacity(case: Case) -> float:
    results = case.calculation.results
    return next(
        (round(results[key].value, 9) for key in ("max_pressure", "max_force", "strength") if key in results),
        math.inf,
    )


def _placed(check: Check, case: Case) -> Check:
    if case.stretch is None:
        return check
    joint, start, side = case.stretch
    # From just before its first rivet, so that a lost one is seen to lie inside.
    left, top = start - joint.hole * (start > 0), side * joint.reach(joint.plies[0])
    frame = ((left, 0.0), (left, top), (left + joint.pitch, top), (left + joint.pitch, 0.0), (left, 0.0))
    outline = frame if joint.endless else tuple((x, side * y) for x, y in check.mark.outline)
    mark = check.mark._replace(outline=outline, side=side)
    return check._replace(mark=mark, remark=joined(check.remark, tr("Worst at: {place}.", place=case.place)))


def _severity(check: Check) -> tuple[int, bool, float]:
    return _RANKS[check.status], check.warns, round(check.utilisation or 0, 9)


def worst_of(cases: list[Case]) -> tuple[Calculation, Case]:
    """`cases` begins with the item as built."""
    built, weakest = cases[0].calculation, min(cases, key=_capacity)
    checks: dict[str, Check] = {}
    # The weakest case comes first, so that it stands for checks that no load tells apart.
    for case in (weakest, *cases):
        for check in case.calculation.checks:
            if check.id not in checks or _severity(check) > _severity(checks[check.id]):
                checks[check.id] = _placed(check, case)
    own = weakest.calculation
    merged = replace(
        built, checks=list(checks.values()), results=dict(own.results), series=own.series, information=list(own.information),
        weakest=own.weakest, place=weakest.place, exhibits=list(own.exhibits), notes=list(built.notes),
    )  # fmt: skip
    for case in cases:
        if any(
            check.warns and checks[check.id].remark == _placed(check, case).remark
            for check in case.calculation.checks
        ):
            for note in case.calculation.notes:
                merged.note(note)
    for key in ("max_force", "max_pressure", "strength", "efficiency"):
        if key in built.results:
            merged.results[key] = min(
                (case.calculation.results.get(key, built.results[key]) for case in (weakest, *cases)),
                key=lambda step: round(step.value, 9),
            )
    return merged, weakest
