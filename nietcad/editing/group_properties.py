"""What the panel shows of one selected thing of a group, and what an entry there changes."""

from dataclasses import replace
from typing import Any

from nietcad.editing import group_edits as edits
from nietcad.editing.subject import COORDINATES, Properties, Sort, Thing, place_field
from nietcad.layout.group_plan import SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.model.fields import Flag
from nietcad.model.group import Group, GroupLoad
from nietcad.model.records import REQUIRED, Field, fields_of
from nietcad.model.rivet_patterns import FORMS, RivetPattern, reshaped
from nietcad.model.text import tr
from nietcad.rules.group_cases import case_name

_RISE = place_field(
    "rise", tr("Rise of the arc"), tr("Over the chord, to the right of its way. Nil makes the side straight.")
)
_HELD = Field("held", Flag(), tr("Held side"), tr("The load leaves by this side."), "", None, False)


def _of_pattern(pattern: RivetPattern, place: dict[str, object], count: int) -> Properties:
    form, declared = FORMS[pattern.shape], fields_of(RivetPattern)
    shape, *sizes = (
        declared[key]._replace(default=REQUIRED) if key in form.needed else declared[key]
        for key in form.keys
        if key != "at"
    )
    values = place | {field.key: getattr(pattern, field.key) for field in (shape, *sizes)}
    fields = [shape, *(COORDINATES if "at" in form.keys else []), *sizes]
    return Properties(tr("Pattern of {count} rivets", count=count), fields, values)


def properties_of(plan: GroupPlan, thing: Thing, place: Point) -> Properties:
    group, number = plan.group, thing.number + 1
    where: dict[str, object] = {"x": place[0], "y": place[1]}
    if thing.sort is Sort.PATTERN:
        return _of_pattern(group.patterns[thing.number], where, int((plan.pattern_of == thing.number).sum()))
    if thing.sort is Sort.SIDE:
        fields = [_RISE, _HELD] if thing.outline == SECOND_OUTLINE else [_RISE]
        values = {"rise": plan.outlines[thing.outline].sides[thing.number].rise, "held": group.held_side == number}
        return Properties(tr("Side {number}", number=number), fields, values)
    if thing.sort is Sort.LOAD:
        fields = [field for key, field in fields_of(GroupLoad).items() if key != "at"]
        entries = where | {field.key: getattr(group.loads[thing.number], field.key) for field in fields}
        title = tr("Load: {name}", name=case_name(group, thing.number)) if group.load_cases else tr("Load")
        return Properties(title, [*fields[:-1], *COORDINATES, fields[-1]], entries)
    title = (
        tr("Rivet {number}", number=number) if thing.sort is Sort.RIVET else tr("Corner {number}", number=number)
    )
    return Properties(title, COORDINATES, where)


def with_property(plan: GroupPlan, thing: Thing, key: str, value: Any, place: Point, spacing: float) -> Group:
    """Any but a coordinate."""
    group = plan.group
    if thing.sort is Sort.LOAD:
        return edits.with_load(group, thing.number, replace(group.loads[thing.number], **{key: value}))
    if thing.sort is Sort.PATTERN:
        pattern = group.patterns[thing.number]
        changed = (
            reshaped(pattern, value, spacing, edits.stored(group, place))
            if key == "shape"
            else replace(pattern, **{key: value})
        )
        return edits.with_pattern_at(group, thing.number, changed)
    if key == "held":
        return replace(group, held_side=thing.number + 1 if value else None)
    sides = list(plan.outlines[thing.outline].sides)
    sides[thing.number] = sides[thing.number]._replace(rise=value)
    return edits.with_sides(group, thing.outline, sides)
