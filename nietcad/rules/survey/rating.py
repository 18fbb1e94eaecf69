"""Rates an item as it is today. Each check is the worst of all stretches, and of the item as built."""

import math
from collections.abc import Callable
from typing import Any

from nietcad.formula.checks import Mark, not_checked
from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import Step, Symbol, Term, greatest
from nietcad.layout.clearances import refuse_impossible
from nietcad.layout.group import least_distance
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.survey import Stretch, Survey, grid_of
from nietcad.model.errors import located
from nietcad.model.items import Item
from nietcad.model.records import leaf_fields, with_values
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import Amount, Text, joined, tr
from nietcad.model.units import FORCE, LENGTH
from nietcad.rules.calculation import Calculation
from nietcad.rules.joints.floor import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.terms import JointTerms
from nietcad.rules.modes import Mode
from nietcad.rules.sources import OWN
from nietcad.rules.survey.cases import Case, worst_of
from nietcad.rules.survey.wastage import add_years_left, bearable_loss, reserves_of

_COMPARED = {
    "efficiency": tr("Efficiency"),
    "max_force": tr("Highest permitted load"),
    "max_pressure": tr("Highest permitted pressure"),
    "breaking_load": tr("Expected breaking load"),
}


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
    calculation, _ = worst_of(cases)
    reserves = reserves_of(cases[1]) if item.condition.wastage else []
    more = bearable_loss(today, calculate, min(each.value for each in reserves)) if reserves else []
    add_years_left(calculation, item.condition, cases[1:], more)
    if getattr(today, "straps", None) or getattr(today, "doubling", None):
        calculation.omissions.append(tr("Wastage of straps and doubling plates, which are taken as built."))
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
    calculation, _ = worst_of([Case(built, "", joint.thickness, joint.thickness), *cases])
    calculation.geometry = JointLayout(joint, survey)
    readings = [*condition.plate_thickness, *grid_of(condition.plate_grid, "plate_grid")[:, 2].tolist()]
    plate, seam = min(joint.thickness, *readings, math.inf), min(case.plate for case in cases)
    add_years_left(calculation, condition, cases, _solid_plate(item, plate, built, calculation))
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
