"""Changes to a group's rivets, outlines and loads. Points come in mm, and are stored in the group's own unit."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from nietcad.layout.group_plan import SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.layout.outlines import Outline, Side
from nietcad.model.group import Group, GroupLoad
from nietcad.model.quantity import Quantity
from nietcad.model.records import with_values
from nietcad.model.rivet_patterns import CIRCLE, EDGE, RivetPattern

Move: TypeAlias = Callable[[Point], Point]
LOST = ("missing", "loose")


def stored(group: Group, numbers: Iterable[float]) -> tuple[float, ...]:
    """A point, or a corner with the rise of its side."""
    values = tuple(round(number / group.point_size, 6) + 0.0 for number in numbers)
    return values if values[-1] else values[:2]


def in_mm(group: Group, numbers: Sequence[float]) -> Point:
    return numbers[0] * group.point_size, numbers[1] * group.point_size


def with_load(group: Group, case: int, load: GroupLoad) -> Group:
    """A case past the last one is added."""
    loads = (*group.loads[:case], load, *group.loads[case + 1 :])
    return replace(group, load=loads[0], load_cases=loads[1:])


def without_loads(group: Group, cases: Collection[int]) -> Group:
    first, *further = [load for case, load in enumerate(group.loads) if case not in cases] or [GroupLoad()]
    return replace(group, load=first, load_cases=tuple(further))


def turned_load(load: GroupLoad, degrees: float, size: float) -> GroupLoad:
    """Its force points this way, counter-clockwise from x."""
    units = [force.unit for force in (size, load.fx, load.fy) if isinstance(force, Quantity)]
    parts = (round(size * part(math.radians(degrees)), 6) for part in (math.cos, math.sin))
    fx, fy = (None if not part else Quantity(part, units[0]) if units else part for part in parts)
    return replace(load, fx=fx, fy=fy)


def with_pattern_at(group: Group, index: int, pattern: RivetPattern) -> Group:
    return replace(group, patterns=(*group.patterns[:index], pattern, *group.patterns[index + 1 :]))


def moved_pattern(group: Group, pattern: RivetPattern, move: Move) -> RivetPattern:
    return replace(pattern, at=stored(group, move(in_mm(group, pattern.at)))) if pattern.at else pattern


def mirrored_pattern(group: Group, pattern: RivetPattern, move: Move, axis: int) -> RivetPattern:
    """Rows follow on the left, so the image of a field starts at the other end of its first row."""
    if pattern.at is None or pattern.shape == EDGE:
        return pattern
    (x, y), angle = in_mm(group, pattern.at), pattern.angle or 0.0
    image = -angle if axis else 180 - angle
    if pattern.shape != CIRCLE:
        length = ((pattern.count or 1) - 1) * (pattern.pitch or 0)
        x, y = x + length * math.cos(math.radians(angle)), y + length * math.sin(math.radians(angle))
        image += 180
    return replace(pattern, at=stored(group, move((x, y))), angle=round(math.remainder(image, 360), 9) or None)


def with_marks_moved(group: Group, before: GroupPlan, rivets: Collection[int], move: Move | None) -> Group:
    """A rivet that is marked as lost takes its mark along; for None, away."""
    changes = {}
    for key in LOST:
        marks = []
        for mark in getattr(group.condition, key):
            if before.rivet_at(mark) not in rivets:
                marks.append(mark)
            elif move:
                marks.append(stored(group, move(in_mm(group, mark))))
        changes[f"condition.{key}"] = tuple(marks)
    return with_values(group, changes)


def with_rivet_marked(plan: GroupPlan, rivet: int, state: str | None) -> Group:
    """As `missing` or `loose`, or as sound for None."""
    group = with_marks_moved(plan.group, plan, {rivet}, None)
    if state is None:
        return group
    marks = (*getattr(group.condition, state), stored(group, plan.centres[rivet].tolist()))
    return with_values(group, {f"condition.{state}": marks})


def with_sides(group: Group, key: str, sides: Iterable[Side]) -> Group:
    """Each side ends where the next one starts."""
    return with_values(group, {key: tuple(stored(group, (*side.start, side.rise)) for side in sides)})


def _renumbered(group: Group, key: str, number_of: Callable[[int], int | None]) -> Group:
    """What names a corner or a side of this outline by its number goes on meaning the same one."""
    if key == SECOND_OUTLINE:
        return replace(group, held_side=group.held_side and number_of(group.held_side))
    patterns = []
    for pattern in group.patterns:
        first, last = (number and number_of(number) for number in (pattern.from_corner, pattern.to_corner))
        patterns.append(replace(pattern, from_corner=last and first, to_corner=first and last))
    return replace(group, patterns=tuple(patterns))


def with_new_outline(group: Group, key: str, sides: Sequence[Side]) -> Group:
    """With no sides it has none."""
    group = _renumbered(group, key, lambda number: None)
    return with_sides(group, key, sides) if sides else with_values(group, {key: None})


def with_corner_added(group: Group, key: str, outline: Outline, side: int, point: Point) -> Group:
    sides = list(outline.sides)
    sides[side : side + 1] = Side(sides[side].start, point), Side(point, sides[side].end)
    return with_sides(_renumbered(group, key, lambda number: number + (number > side + 1)), key, sides)


def without_corners(group: Group, key: str, outline: Outline, corners: Collection[int]) -> Group:
    """Too few are no outline."""
    kept = [index for index in range(len(outline.sides)) if index not in corners]
    sides = [
        outline.sides[index]._replace(rise=0.0)
        if (index + 1) % len(outline.sides) in corners
        else outline.sides[index]
        for index in kept
    ]
    if len(sides) < (2 if any(side.rise for side in sides) else 3):
        return with_new_outline(group, key, [])
    return with_sides(
        _renumbered(group, key, lambda number: kept.index(number - 1) + 1 if number - 1 in kept else None),
        key,
        sides,
    )


def with_corner_rounded(group: Group, key: str, outline: Outline, corner: int, radius: float) -> Group:
    """Between two straight sides, of which the arc takes half at most."""
    sides = list(outline.sides)
    before, after = sides[corner - 1], sides[corner]
    if before.is_arc or after.is_arc or not (before.chord and after.chord):
        return group
    ratio = after.chord / before.chord
    turn = math.atan2(ratio.imag, ratio.real)
    back = min(radius * math.tan(abs(turn) / 2), abs(before.chord) / 2, abs(after.chord) / 2)
    start, end = before.at(1 - back / abs(before.chord)), after.at(back / abs(after.chord))
    if back < 1e-3:
        return group
    sides[corner : corner + 1] = (
        Side(start, end, math.dist(start, end) / 2 * math.tan(turn / 4)),
        Side(end, after.end),
    )
    return with_sides(_renumbered(group, key, lambda number: number + (number > corner)), key, sides)


def broken_up(plan: GroupPlan, pattern: int) -> Group:
    """Its rivets become single ones."""
    group = plan.group
    single = tuple(stored(group, centre) for centre in plan.centres[plan.pattern_of == pattern].tolist())
    return replace(
        group, points=group.points + single, patterns=group.patterns[:pattern] + group.patterns[pattern + 1 :]
    )
