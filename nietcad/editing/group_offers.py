"""What a right click in a group's picture offers, by the thing under the pointer."""

from collections.abc import Iterator
from dataclasses import replace

from nietcad.editing import group_edits as edits
from nietcad.editing import group_moves as moves
from nietcad.editing.subject import Edit, Grip, Sort, Thing
from nietcad.layout.group_plan import SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.model import limits
from nietcad.model.text import Text, tr
from nietcad.sizing.group_design import usual_edge

Offers = Iterator[tuple[Text, Edit]]
RIVET_STATES = {
    "missing": tr("This rivet is missing"),
    "loose": tr("This rivet is loose"),
    None: tr("This rivet is sound"),
}


def _of_rivet(plan: GroupPlan, grip: Grip) -> Offers:
    rivet = plan.rivet_at(edits.stored(plan.group, grip.place))
    assert rivet is not None
    if grip.thing.sort is Sort.PATTERN:
        yield tr("Break the pattern up into single rivets"), Edit(edits.broken_up(plan, grip.thing.number))
    else:
        yield tr("Remove rivet {number}", number=rivet + 1), Edit(moves.removed(plan, [grip.thing]))
    for state, text in RIVET_STATES.items():
        yield text, Edit(edits.with_rivet_marked(plan, rivet, state))


def outline_offers(plan: GroupPlan, thing: Thing, point: Point) -> Offers:
    group, key, outline = plan.group, thing.outline, plan.outlines[thing.outline]
    has_room, side = len(outline.sides) < limits.CORNERS, outline.sides[thing.number]
    if thing.sort is Sort.CORNER:
        yield tr("Remove this corner"), Edit(moves.removed(plan, [thing]))
        if has_room:
            rounded = edits.with_corner_rounded(group, key, outline, thing.number, usual_edge(group))
            yield tr("Round this corner"), Edit(rounded, (thing._replace(sort=Sort.SIDE),))
    else:
        if has_room:
            added = edits.with_corner_added(group, key, outline, thing.number, point)
            yield tr("Add a corner here"), Edit(added, (Thing(Sort.CORNER, thing.number + 1, key),))
        sides = list(outline.sides)
        sides[thing.number] = side._replace(rise=0.0 if side.is_arc else round(abs(side.chord) / 8))
        text = tr("Make this side straight") if side.is_arc else tr("Make this side an arc")
        yield text, Edit(edits.with_sides(group, key, sides), (thing,))
        if key == SECOND_OUTLINE:
            yield tr("The load leaves by this side"), Edit(replace(group, held_side=thing.number + 1), (thing,))
    yield tr("Remove this outline"), Edit(edits.with_new_outline(group, key, []))


def with_load_at(plan: GroupPlan, case: int, point: Point) -> Edit:
    """A case past the last one is added, with the first one's force."""
    group = plan.group
    load = group.loads[case] if case < len(group.loads) else replace(group.load, name="")
    if case > limits.LOAD_CASES:
        return Edit(group)
    return Edit(
        edits.with_load(group, case, replace(load, at=edits.stored(group, point))), (Thing(Sort.LOAD, case),)
    )


def group_offers(plan: GroupPlan, grip: Grip | None, point: Point) -> Offers:
    group = plan.group
    if grip and grip.thing.sort in (Sort.RIVET, Sort.PATTERN):
        yield from _of_rivet(plan, grip)
    elif grip and grip.thing.outline:
        yield from outline_offers(plan, grip.thing, point)
    elif grip:
        yield tr("Remove this load"), Edit(edits.without_loads(group, [grip.thing.number]))
    else:
        added = replace(group, points=(*group.points, edits.stored(group, point)))
        yield tr("Add a rivet here"), Edit(added, (Thing(Sort.RIVET, len(group.points)),))
    yield tr("Let the load act here"), with_load_at(plan, 0, point)
    if group.load.is_given:
        yield tr("Add a load case here"), with_load_at(plan, len(group.loads), point)
