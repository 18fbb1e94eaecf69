"""How much thickness may still waste away, and how many years that takes."""

import math
import re
from collections.abc import Callable
from typing import Any

from nietcad.formula.checks import Status
from nietcad.formula.terms import ZERO, Step, Symbol, Term
from nietcad.model.condition import Condition
from nietcad.model.items import THICKNESS
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, NUMBER
from nietcad.rules.calculation import Calculation
from nietcad.rules.sources import OWN
from nietcad.rules.survey.cases import Case

# The checks that the required thickness already answers for.
_OF_THE_PLATE = re.compile(r"tearing-row-.*|tear-path|.*-plate")
_PLIES = ("thickness", "narrow_thickness", "straps", "doubling")


def reserves_of(case: Case) -> list[Term]:
    """How much thinner all plies may get. Where a rule gives no required thickness, strength goes with thickness."""
    required = case.calculation.results.get("required_thickness")
    loaded = [check for check in case.calculation.checks if check.of_load and check.binding]
    if any(check.status is Status.FAIL for check in loaded):
        return [ZERO]
    others = [
        check.utilisation or 0
        for check in loaded
        if not (check.mark.of_rivets_alone or (required and _OF_THE_PLATE.fullmatch(check.id)))
    ]
    reserves = [Symbol("s", case.plate, LENGTH) - required] if required else []
    if others and (case.stretch or not required):
        reserves.append(Symbol("s_l", case.thinnest, LENGTH) * (1 - Symbol("η", max(others))))
    return reserves


def add_years_left(calculation: Calculation, condition: Condition, cases: list[Case], more: list[Term]) -> None:
    results = calculation.results
    if required := [step for case in cases if (step := case.calculation.results.get("required_thickness"))]:
        results["required_thickness"] = max(required, key=lambda step: step.value)
    reserves = [reserve for case in cases for reserve in reserves_of(case)] + more
    if not condition.wastage:
        return
    if not reserves:
        calculation.note(tr("The years that are left need a load, and a rule set that permits one."))
        return
    reserve = Step(
        "Δs", min(reserves, key=lambda each: each.value), LENGTH, tr("Thickness that may still waste away"), OWN
    )
    years = reserve / Symbol("w", condition.wastage, LENGTH)
    results["years_left"] = Step(
        "a", years if years.value > 0 else ZERO, NUMBER, tr("Years until the load is no longer permitted"), OWN
    )
    if condition.surveyed:
        year = condition.surveyed.year + math.floor(
            condition.surveyed.timetuple().tm_yday / 366 + max(years.value, 0)
        )
        calculation.note(
            tr(
                "The verdict is for the day of the survey. At this rate of wastage, the limit is reached in {year}.",
                year=year,
            )
        )
    calculation.omissions.append(
        tr("Wastage that is faster in places than the rate given, such as pitting and grooving.")
    )


def bearable_loss(item: Any, calculate: Callable[[Any], Calculation], most: float) -> list[Term]:
    """Where straps, a doubling plate or a ring seam give way before the plate has lost `most`: the loss by then."""
    plies = {key: value_at(item, key) for key in _PLIES if key in leaf_fields(type(item)) and value_at(item, key)}

    def holds(loss: float) -> bool:
        left = {
            key: tuple(s - loss for s in size) if isinstance(size, tuple) else size - loss
            for key, size in plies.items()
        }
        if min(min(size) if isinstance(size, tuple) else size for size in left.values()) < THICKNESS.range.least:
            return False
        checks = calculate(with_values(item, left)).checks
        return not any(check.status is Status.FAIL and check.of_load for check in checks)

    low, high = 0.0, most * (1 - 1e-6)
    if high <= 0 or holds(high):
        return []
    while high - low > 0.005:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return [Symbol("s_l", low, LENGTH)]
