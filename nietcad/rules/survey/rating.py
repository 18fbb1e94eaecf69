"""Rates an item as it is today. Each check is the worst of all stretches, and of the item as built."""

from dataclasses import replace
from functools import reduce
from typing import TypeAlias

from nietcad.formula.checks import Check, Mark, Mechanism, not_checked
from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import Source, Step, Symbol
from nietcad.layout.clearances import least_distance, refuse_impossible
from nietcad.layout.group import GroupLayout
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.survey import Stretch, Survey, plate_readings
from nietcad.model.boiler import RING_SEAM, Shell
from nietcad.model.condition import Condition, survey_of
from nietcad.model.edits import as_drawn
from nietcad.model.errors import located
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.seams import Seam, Splice
from nietcad.model.text import Amount, Text, joined, tr, tr_plural
from nietcad.model.units import FORCE, LENGTH
from nietcad.rules.calculation import Calculator, RuleSet
from nietcad.rules.conclusion import conclude, weakest_mode
from nietcad.rules.draft import Draft
from nietcad.rules.group_cases import GroupCase, worst_of_cases
from nietcad.rules.joints.clearances import head_check
from nietcad.rules.joints.method import JointMethod
from nietcad.rules.joints.terms import Basis
from nietcad.rules.sources import OWN
from nietcad.rules.survey import groups
from nietcad.rules.survey.cases import Case, worse_check, worst_of
from nietcad.rules.survey.solid_plate import add_solid_plate, course_checks

Sizes: TypeAlias = list[tuple[object, ...]]  # rows of a title, the size as built, and as measured
_BEARING_SIZES = (
    "hole",
    "pitch",
    "gauge",
    "edge",
    "row_gaps",
    "straps",
    "ring_seam",
    "ring_count",
    "ring_edge",
    "ring_gap",
    "knuckle",
)
_COMPARED = {
    "efficiency": tr("Efficiency"),
    "max_force": tr("Highest permitted load"),
    "max_pressure": tr("Highest permitted pressure"),
    "load_factor": tr("Multiple of the load that is permitted"),
    "breaking_load": tr("Expected breaking load"),
}


def _side_by_side(draft: Draft, built: Draft, sizes: Sizes, rates: bool) -> None:
    before, now = conclude(built, rates=rates), conclude(draft, rates=rates)
    rows = sizes + [
        (title, before.figure(key), now.figure(key))
        for key, title in _COMPARED.items()
        if key in before.results and key in now.results
    ]
    draft.summary.append(
        Listing(tr("As built and as measured"), ("", tr("As built"), tr("As measured")), tuple(rows))
    )
    for key in ("max_force", "max_pressure"):
        if step := before.results.get(key):
            title = joined(tr("As built"), _COMPARED[key], separator=": ")
            draft.results[f"as_built_{key}"] = Step(f"{step.name[0]}_0", step.value, step.dimension, title, OWN)


def _sizes(title: Text, built: float, measured: float, readings: object) -> tuple[object, ...]:
    return title, Amount(built, LENGTH), Amount(measured, LENGTH) if readings else tr("not measured")


def _weakest_place(measured: Draft, has_readings: bool) -> Text:
    """A stay is named only where it is what sets the limit."""
    weakest = weakest_mode(measured.checks)
    is_a_stay = weakest is not None and weakest[0].mechanism is Mechanism.STAY
    if measured.place and (is_a_stay or weakest is None or weakest[0].mechanism is not Mechanism.BENDING):
        return measured.place
    if weakest and weakest[0].mark.cuts:
        return tr("round the broken stays")
    return tr("the thinnest reading") if has_readings and not is_a_stay else ""


def _wall(item: Item, condition: Condition, calculate: Calculator, built: Draft) -> tuple[Draft, Sizes]:
    readings = plate_readings(condition)
    thinnest = min((value_at(item, "thickness"), *readings))
    thinned: dict[str, object] = {
        key: min(thinnest, value_at(item, key) or thinnest)
        for key in ("thickness", "narrow_thickness")
        if key in leaf_fields(type(item))
    }
    drawn, sizes = (
        as_drawn(item, built.autos),
        [_sizes(tr("Plate"), value_at(item, "thickness"), thinnest, readings)],
    )
    straps, on_straps = getattr(drawn, "straps", None), getattr(condition, "strap_thickness", ())
    if straps:
        thinned["straps"] = tuple(min((strap, *on_straps)) for strap in straps)
        sizes.append(_sizes(tr("Thinnest strap"), min(straps), min((*straps, *on_straps)), on_straps))
    measured = built.fresh()
    calculate(with_values(drawn, thinned), measured)
    draft = worst_of([Case(built, ""), Case(measured, _weakest_place(measured, bool(readings)))])
    draft.notes = list(dict.fromkeys([*built.notes, *measured.notes]))
    draft.summary = list(measured.summary)
    if (straps and not on_straps) or getattr(item, "doubling", None):
        draft.omissions.append(tr("Wastage of straps and doubling plates, which are taken as built."))
    return draft, sizes


def _course(item: Shell | Patch, calculate: Calculator, built: Draft, source: Source) -> list[Check]:
    """A reading is held against each of a patch's two plates, with the seam as it would be in that one alone."""
    if not (isinstance(item, Patch) and item.second_thickness and item.second_thickness < item.thickness):
        return course_checks(item, built, source)
    checks = []
    for thickness in (item.thickness, item.second_thickness):
        plate = replace(item, thickness=thickness, second_thickness=None)
        calculate(replace(plate, condition=Condition()), alone := built.fresh())
        checks += course_checks(plate, alone, source)
    return [reduce(worse_check, checks)] if checks else []


def _on_pitch_as_built(check: Check, pitch: float, stretched: float) -> Check:
    if (force := check.permits.force) is None:
        return check
    per_pitch = force * Symbol("t_0", pitch, LENGTH) / Symbol("t", stretched, LENGTH)
    as_built = Step(f"{force.name},0", per_pitch, FORCE, tr("The same on a pitch as built"), OWN)
    return check._replace(permits=check.permits._replace(force=as_built))


def _stretch_case(
    item: Seam | Splice, method: JointMethod, stretch: Stretch, pitch: float, thorough: bool
) -> Case:
    joint, start, side = stretch
    with located(key="condition"):
        refuse_impossible(joint)
    # A force is given for the pitch as built, and a longer stretch draws more of it.
    longer = max(joint.pitch / pitch, 1)
    loaded = with_values(item, {"load.force": item.load.force * longer}) if item.load.force else item
    draft = Draft(thorough)
    method.judged(loaded, joint, draft)
    if longer > 1:
        draft.checks = [_on_pitch_as_built(check, pitch, joint.pitch) for check in draft.checks]
    where = (
        tr("x = {start} to {end}", start=Amount(start, LENGTH), end=Amount(start + joint.pitch, LENGTH))
        if joint.endless
        else tr("the rivet field")
    )
    if joint.arrangement.sides == 2 and joint.lost:
        where = (
            tr("{where}, above the butt", where=where) if side > 0 else tr("{where}, below the butt", where=where)
        )
    place = tr_plural(
        "{where}; plate {thickness}, {count} rivet lost",
        "{where}; plate {thickness}, {count} rivets lost",
        where=where,
        thickness=Amount(joint.thickness, LENGTH),
        count=len(joint.lost),
    )
    return Case(draft, place, stretch)


def _joint(item: Seam | Splice, method: JointMethod, basis: Basis, built: Draft) -> tuple[Draft, Sizes]:
    joint, condition = basis.terms.joint, item.condition
    survey = Survey(joint, condition)
    stretches = survey.stretches()
    cases = [_stretch_case(item, method, stretch, joint.pitch, built.thorough) for stretch in stretches]
    draft = worst_of([Case(built, ""), *cases])
    draft.geometry = JointLayout(joint, survey)
    readings = plate_readings(condition)
    plate, seam = min([joint.thickness, *readings]), min(stretch.joint.thickness for stretch in stretches)
    add_solid_plate(basis, plate, seam, draft)
    if readings and not (condition.seam_thickness or condition.seam_grid):
        reason = tr("There are no readings, so it is taken as built.")
        draft.checks.append(not_checked("seam-wastage", tr("Wastage at the seam"), OWN, reason))
    if joint.straps and not condition.strap_thickness:
        draft.omissions.append(tr("Wastage of the straps: there are no readings, so they are taken as built."))
    if condition.measured_holes:
        draft.replace_check(head_check(joint.rivet.widest_head, least_distance(survey.holes.centres), Mark()))
    sizes = [
        _sizes(
            tr("Thinnest plate at the seam"),
            joint.thickness,
            seam,
            condition.seam_thickness or condition.seam_grid,
        ),
        _sizes(tr("Thinnest solid plate"), joint.thickness, plate, readings),
    ]
    if joint.straps:
        sizes.append(
            _sizes(
                tr("Thinnest strap"),
                min(joint.straps),
                min((*joint.straps, *condition.strap_thickness)),
                condition.strap_thickness,
            )
        )
    return draft, [*sizes, (tr("Rivets that carry load"), len(survey.lost), int((~survey.lost).sum()))]


def _group(item: Group, calculate: Calculator, built: Draft) -> tuple[Draft, Sizes]:
    today, measured = groups.as_measured(item), built.fresh()
    calculate(groups.as_built(item), built)
    calculate(today, measured)
    layout = measured.geometry
    assert isinstance(layout, GroupLayout)
    draft = worst_of_cases([GroupCase("", measured), GroupCase(tr("as built"), built)])
    draft.geometry, draft.exhibits, draft.summary = layout, measured.exhibits, list(measured.summary)
    behind = groups.thinnest_behind(item), groups.thinnest_behind(today)
    return draft, [
        _sizes(tr("Plate"), item.thickness, today.thickness, plate_readings(item.condition)),
        _sizes(tr("Behind the plate"), *behind, item.condition.strap_thickness or behind[0] != behind[1]),
        (tr("Rivets that carry load"), len(layout.centres), layout.count),
    ]


def _guessed_sizes(item: Item, built: Draft) -> list[Check]:
    """What exists has the sizes that it has. One on *auto* is a guess."""
    joint = built.geometry.joint if isinstance(built.geometry, JointLayout) else None
    keys = [key for key in _BEARING_SIZES if built.autos.get(key)]
    if "gauge" in keys and joint and max(joint.arrangement.rows) == 1:
        keys.remove("gauge")
    rivet = built.geometry.rivet if isinstance(built.geometry, GroupLayout) else joint and joint.rivet
    if rivet and rivet.counts_undriven and built.autos.get("shank"):
        keys.append("shank")
    if not keys:
        return []
    fields = leaf_fields(type(item))
    labels = [
        joined(RING_SEAM, fields[key].label, separator=": ")
        if fields[key].section == RING_SEAM
        else fields[key].label
        for key in keys
    ]
    reason = tr("They are on auto, and so guessed. Measure them and type them in.")
    return [not_checked("guessed-sizes", tr("Sizes as built: {sizes}", sizes=labels), OWN, reason)]


def as_surveyed(item: Item, rule_set: RuleSet, *, thorough: bool, with_floor: bool) -> Draft:
    calculate, condition = rule_set.calculators[type(item)], survey_of(item)
    built = Draft(thorough, with_floor, existing=condition is not None, stock=item.stock)
    if condition is None:
        calculate(item, built)
        return built
    if isinstance(item, Seam | Splice) and isinstance(calculate, JointMethod):
        draft, sizes = _joint(item, calculate, calculate(item, built), built)
    elif isinstance(item, Group):
        draft, sizes = _group(item, calculate, built)
    else:
        calculate(with_values(item, {"condition": type(condition)()}), built)
        draft, sizes = _wall(item, condition, calculate, built)
        if isinstance(item, Shell | Patch) and rule_set.thinnest_in_course:
            draft.add_modes(_course(item, calculate, built, rule_set.thinnest_in_course))
    draft.checks += _guessed_sizes(item, built)
    _side_by_side(draft, built, sizes, rule_set.is_code)
    return draft
