"""What the panel shows of one selected thing of a group, and what an entry there changes."""

import math
from dataclasses import replace
from typing import Any

from nietcad.editing import group_edits as edits
from nietcad.editing.subject import COORDINATES, Properties, Sort, Thing, place_field
from nietcad.layout.group_plan import SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.model.fields import Flag, Measure
from nietcad.model.group import Group, GroupLoad
from nietcad.model.items import LOAD
from nietcad.model.records import REQUIRED, Field, fields_of
from nietcad.model.rivet_patterns import FORMS, RivetPattern, reshaped
from nietcad.model.text import tr, tr_plural
from nietcad.model.units import NUMBER
from nietcad.rules.group_cases import case_name

_RISE = place_field(
    "rise", tr("Rise of the arc"), tr("Over the chord, to the right of its way. Nil makes the side straight.")
)
_HELD = Field("held", Flag(), tr("Held side"), tr("The load leaves by this side."), "", None, False)
_FORCE = Field("force", LOAD, tr("Force"), tr("Its size, without a sign."), "", None, None)
_DIRECTION = Field(
    "direction",
    Measure(NUMBER, -360, 360),
    tr("Direction"),
    tr("In degrees: 0 is to the right, −90 downward."),
    "",
    None,
    REQUIRED,
)


def _as_an_arrow(load: GroupLoad) -> tuple[float, float]:
    """Its size and its direction. Downward, until it has one."""
    size = math.hypot(load.fx or 0, load.fy or 0)
    return size, math.degrees(math.atan2(load.fy or 0, load.fx or 0)) if size else -90.0


def _of_pattern(pattern: RivetPattern, place: dict[str, object], count: int) -> Properties:
    form, declared = FORMS[pattern.shape], fields_of(RivetPattern)
    shape, *sizes = (
        declared[key]._replace(default=REQUIRED) if key in form.needed else declared[key]
        for key in form.keys
        if key != "at"
    )
    values = place | {field.key: getattr(pattern, field.key) for field in (shape, *sizes)}
    fields = [shape, *(COORDINATES if "at" in form.keys else []), *sizes]
    return Properties(
        tr_plural("Pattern of {count} rivet", "Pattern of {count} rivets", count=count), fields, values
    )


def properties_of(plan: GroupPlan, thing: Thing, place: Point) -> Properties:
    group, number = plan.group, thing.number + 1
    where: dict[str, object] = {"x": place[0], "y": place[1]}
    if thing.sort is Sort.PATTERN:
        return _of_pattern(group.patterns[thing.number], where, int((plan.pattern_of == thing.number).sum()))
    if thing.sort is Sort.SIDE:
        fields = [*COORDINATES, _RISE, _HELD] if thing.outline == SECOND_OUTLINE else [*COORDINATES, _RISE]
        values = {"rise": plan.outlines[thing.outline].sides[thing.number].rise, "held": group.held_side == number}
        return Properties(tr("Side {number}, at its middle", number=number), fields, where | values)
    if thing.sort is Sort.LOAD:
        load, declared = group.loads[thing.number], fields_of(GroupLoad)
        size, direction = _as_an_arrow(load)
        entries = where | {"force": size or None, "direction": direction, "moment": load.moment, "name": load.name}
        title = tr("Load: {name}", name=case_name(group, thing.number)) if group.load_cases else tr("Load")
        return Properties(title, [_FORCE, _DIRECTION, declared["moment"], *COORDINATES, declared["name"]], entries)
    title = (
        tr("Rivet {number}", number=number) if thing.sort is Sort.RIVET else tr("Corner {number}", number=number)
    )
    return Properties(title, COORDINATES, where)


def with_property(plan: GroupPlan, thing: Thing, key: str, value: Any, place: Point, spacing: float) -> Group:
    """Any but a coordinate."""
    group = plan.group
    if key in ("force", "direction"):
        size, direction = _as_an_arrow(load := group.loads[thing.number])
        turned = (
            edits.turned_load(load, direction, value or 0)
            if key == "force"
            else edits.turned_load(load, value, size)
        )
        return edits.with_load(group, thing.number, turned)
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
