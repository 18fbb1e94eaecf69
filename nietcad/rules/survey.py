"""Rates an item as it is today. Each check is the worst of all stretches, and of the item as built."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from nietcad.formula.checks import Check, Mark, Status, not_checked
from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import ZERO, Step, Symbol, Term, greatest
from nietcad.layout.clearances import refuse_impossible
from nietcad.layout.group import least_distance
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.survey import Stretch, Survey, grid_of
from nietcad.model.condition import Condition
from nietcad.model.errors import located
from nietcad.model.items import THICKNESS, Item
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import Amount, Text, joined, tr
from nietcad.model.units import FORCE, LENGTH, NUMBER
from nietcad.rules.calculation import Calculation
from nietcad.rules.joints.floor import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.terms import JointTerms
from nietcad.rules.modes import Mode
from nietcad.rules.sources import OWN

_RANKS = {Status.NOT_CHECKED: 0, Status.PASS: 1, Status.ADVICE: 2, Status.FAIL: 3}
# The checks that the required thickness already answers for.
_OF_THE_PLATE = re.compile(r"tearing-row-.*|tear-path|.*-plate")
_PLIES = ("thickness", "narrow_thickness", "straps", "doubling")
_COMPARED = {
    "efficiency": tr("Efficiency"),
    "max_force": tr("Highest permitted load"),
    "max_pressure": tr("Highest permitted pressure"),
    "breaking_load": tr("Expected breaking load"),
}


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
    mark = check.mark._replace(outline=frame) if joint.endless else check.mark
    return check._replace(mark=mark, remark=joined(check.remark, tr("Worst at: {place}.", place=case.place)))


def _severity(check: Check) -> tuple[int, bool, float]:
    return _RANKS[check.status], check.warns, round(check.utilisation or 0, 9)


def _worst_of(cases: list[Case]) -> tuple[Calculation, Case]:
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


def _reserves(case: Case) -> list[Term]:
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


def _life(calculation: Calculation, condition: Condition, cases: list[Case], more: list[Term]) -> None:
    results = calculation.results
    if required := [step for case in cases if (step := case.calculation.results.get("required_thickness"))]:
        results["required_thickness"] = max(required, key=lambda step: step.value)
    reserves = [reserve for case in cases for reserve in _reserves(case)] + more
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
        calculation.note(tr("At this rate of wastage, the limit is reached in {year}.", year=year))
    calculation.omissions.append(
        tr("Wastage that is faster in places than the rate given, such as pitting and grooving.")
    )


def _side_by_side(calculation: Calculation, built: Calculation, sizes: list[tuple[object, ...]]) -> None:
    rows = sizes + [
        (title, built.figure(key), calculation.figure(key))
        for key, title in _COMPARED.items()
        if key in built.results and key in calculation.results
    ]
    calculation.summary.append(
        Listing(tr("As built and as measured"), ("", tr("As built"), tr("As measured")), tuple(rows))
    )
    for key in ("max_force", "max_pressure"):
        if step := built.results.get(key):
            calculation.results[f"as_built_{key}"] = Step(
                f"{step.name[0]}_0",
                step.value,
                step.dimension,
                joined(tr("As built"), step.title, separator=": "),
                OWN,
            )


def _sizes(title: Text, built: float, measured: float) -> tuple[object, ...]:
    return title, Amount(built, LENGTH), Amount(measured, LENGTH)


def _bearable_loss(item: Any, calculate: Callable[[Any], Calculation], most: float) -> list[Term]:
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


def _wall(item: Any, calculate: Callable[[Any], Calculation], built: Calculation) -> Calculation:
    thinnest = min((item.thickness, *item.condition.plate_thickness))
    fields = leaf_fields(type(item))
    held = {
        key: value
        for key, value in built.autos.items()
        if key in ("hole", "pitch", "straps", "ring_seam", "ring_count") and value
    }
    thinned = {
        key: min(thinnest, getattr(item, key) or thinnest)
        for key in ("thickness", "narrow_thickness")
        if key in fields
    }
    today = with_values(item, held | thinned)
    measured = calculate(today).completed()
    cases = [
        Case(built, "", item.thickness, item.thickness),
        Case(measured, tr("the thinnest reading"), min(thinned.values()), thinnest),
    ]
    calculation, _ = _worst_of(cases)
    reserves = _reserves(cases[1]) if item.condition.wastage else []
    more = _bearable_loss(today, calculate, min(each.value for each in reserves)) if reserves else []
    _life(calculation, item.condition, cases[1:], more)
    _side_by_side(calculation, built, [_sizes(tr("Plate"), item.thickness, thinnest)])
    return calculation


def _stretch_case(item: Seam | Splice, method: JointMethod, stretch: Stretch, pitch: float) -> Case:
    joint, start, side = stretch
    with located(key="condition"):
        refuse_impossible(joint)
    # A force is given for the pitch as built, and a longer stretch draws more of it.
    longer = max(joint.pitch / pitch, 1)
    loaded = with_values(item, {"load.force": item.load.force * longer}) if item.load.force else item
    calculation = method.judged(loaded, joint, Calculation()).completed()
    if longer > 1 and (highest := calculation.results.get("max_force")):
        per_pitch = highest * Symbol("t_0", pitch, LENGTH) / Symbol("t", joint.pitch, LENGTH)
        calculation.results["max_force"] = Step("P_max", per_pitch, FORCE, tr("The same on a pitch as built"), OWN)
    where = (
        tr("x = {start} to {end}", start=Amount(start, LENGTH), end=Amount(start + joint.pitch, LENGTH))
        if joint.endless
        else tr("the rivet field")
    )
    if joint.arrangement.sides == 2 and joint.lost:
        where = (
            tr("{where}, above the butt", where=where) if side > 0 else tr("{where}, below the butt", where=where)
        )
    place = tr(
        "{where}; plate {thickness}, rivets lost: {count}",
        where=where,
        thickness=Amount(joint.thickness, LENGTH),
        count=len(joint.lost),
    )
    return Case(calculation, place, joint.thickness, min((joint.thickness, *joint.straps)), stretch)


def _solid_plate(
    item: Seam | Splice, thickness: float, built: Calculation, calculation: Calculation
) -> list[Term]:
    """Adds the check of the plate away from the holes, and returns its reserve of thickness."""
    if built.solid is None:
        return []
    (stress, allowance), results = built.solid, calculation.results
    terms, s = JointTerms(built.geometry.joint, built.load or item.load), Symbol("s_p", thickness, LENGTH)
    permitted = Step(
        "P_p", greatest(terms.t * (s - allowance) * stress, 0), FORCE, tr("Load permitted by the solid plate"), OWN
    )
    needed = (
        None
        if terms.P is None
        else Step(
            "s_p,req",
            terms.P / (terms.t * stress) + allowance,
            LENGTH,
            tr("Thickness needed in the solid plate"),
            OWN,
        )
    )
    mode = Mode("solid-plate", tr("Solid plate"), OWN, permitted, Mark(), needed, s)
    if needed:
        results["required_plate_thickness"] = needed
    if "max_force" in results and permitted.value < results["max_force"].value:
        terms.rate(calculation, [mode])
        calculation.place = tr("the solid plate, {thickness}", thickness=Amount(thickness, LENGTH))
    else:
        calculation.checks.append(mode.check())
    if "strength" in results:
        whole = permitted * results["safety_factor"] if "safety_factor" in results else permitted
        if whole.value < results["strength"].value:
            results["strength"] = Step("R", whole, FORCE, tr("Strength of the solid plate"), OWN)
            results |= {"breaking_load": results["strength"]} if "breaking_load" in results else {}
    return [s - needed] if needed else []


def _joint(item: Seam | Splice, method: JointMethod, built: Calculation) -> Calculation:
    joint, condition = built.geometry.joint, item.condition
    survey = Survey(joint, condition)
    cases = [_stretch_case(item, method, stretch, joint.pitch) for stretch in survey.stretches()]
    calculation, _ = _worst_of([Case(built, "", joint.thickness, joint.thickness), *cases])
    calculation.geometry = JointLayout(joint, survey)
    readings = [*condition.plate_thickness, *grid_of(condition.plate_grid, "plate_grid")[:, 2].tolist()]
    plate, seam = min(joint.thickness, *readings, math.inf), min(case.plate for case in cases)
    _life(calculation, condition, cases, _solid_plate(item, plate, built, calculation))
    if readings and not (condition.seam_thickness or condition.seam_grid):
        reason = tr("There are no readings, so it is taken as built.")
        calculation.checks.append(not_checked("seam-wastage", tr("Wastage at the seam"), OWN, reason))
    if joint.straps and not condition.strap_thickness:
        calculation.omissions.append(
            tr("Wastage of the straps: there are no readings, so they are taken as built.")
        )
    if condition.measured_holes:
        measured = head_check(joint.rivet.head_diameter, least_distance(survey.holes.centres), Mark())
        calculation.checks = [measured if check.id == measured.id else check for check in calculation.checks]
    sizes = [
        _sizes(tr("Thinnest plate at the seam"), joint.thickness, seam),
        _sizes(tr("Thinnest solid plate"), joint.thickness, plate),
    ]
    sizes += (
        [_sizes(tr("Thinnest strap"), min(joint.straps), min((*joint.straps, *condition.strap_thickness)))]
        if joint.straps
        else []
    )
    _side_by_side(
        calculation, built, [*sizes, (tr("Rivets that carry load"), len(survey.lost), int((~survey.lost).sum()))]
    )
    return calculation


def as_surveyed(item: Item, calculate: Callable[[Any], Calculation]) -> Calculation:
    built, condition = calculate(item), getattr(item, "condition", None)
    if condition is None or condition == type(condition)():
        return built
    if isinstance(item, Seam | Splice) and isinstance(calculate, JointMethod):
        return _joint(item, calculate, built.completed())
    return _wall(item, calculate, built.completed())
