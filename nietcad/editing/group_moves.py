"""Moves, mirrors, copies and removes any selection of a group's things."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from nietcad.editing import group_edits as edits
from nietcad.editing.group_edits import Move
from nietcad.editing.subject import Edit, Sort, Thing, X
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.layout.outlines import Side
from nietcad.model import limits
from nietcad.model.group import Group, GroupLoad
from nietcad.model.quantity import Quantity
from nietcad.model.rivet_patterns import EDGE, RivetPattern


def numbers_of(things: Sequence[Thing], sort: Sort) -> list[int]:
    return [thing.number for thing in things if thing.sort is sort]


def rivets_of(plan: GroupPlan, things: Sequence[Thing]) -> list[int]:
    """The single ones, and those of the patterns."""
    in_patterns = np.flatnonzero(np.isin(plan.pattern_of, numbers_of(things, Sort.PATTERN)))
    return [*numbers_of(things, Sort.RIVET), *in_patterns.tolist()]


def corners_of(plan: GroupPlan, things: Sequence[Thing], key: str) -> set[int]:
    """A side stands for both its corners."""
    own, count = [thing for thing in things if thing.outline == key], len(plan.outlines[key].corners)
    return {thing.number for thing in own} | {(number + 1) % count for number in numbers_of(own, Sort.SIDE)}


def shift(dx: float, dy: float) -> Move:
    return lambda point: (point[0] + dx, point[1] + dy)


def _negated(value: float | None) -> float | None:
    return Quantity(-value, value.unit) if isinstance(value, Quantity) else value and -value


def _image_of_load(plan: GroupPlan, load: GroupLoad, move: Move, flip: int | None) -> GroupLoad:
    load = replace(load, at=edits.stored(plan.group, move(plan.load_of(load).at)))
    if flip is None:
        return load
    load = replace(load, moment=_negated(load.moment))
    return replace(load, fx=_negated(load.fx)) if flip == X else replace(load, fy=_negated(load.fy))


def _image_of_pattern(group: Group, pattern: RivetPattern, move: Move, flip: int | None) -> RivetPattern:
    return (
        edits.moved_pattern(group, pattern, move)
        if flip is None
        else edits.mirrored_pattern(group, pattern, move, flip)
    )


def _image_of_sides(sides: Sequence[Side], corners: Collection[int], move: Move, flip: int | None) -> list[Side]:
    images = []
    for index, side in enumerate(sides):
        is_flipped = flip is not None and index in corners and (index + 1) % len(sides) in corners
        start = move(side.start) if index in corners else side.start
        images.append(Side(start, side.end, -side.rise if is_flipped else side.rise))
    return images


def transformed(plan: GroupPlan, things: Sequence[Thing], move: Move, flip: int | None = None) -> Group:
    """`flip` is the axis whose sign changes, if the move is a mirroring."""
    group, single = plan.group, set(numbers_of(things, Sort.RIVET))
    points = (
        edits.stored(group, move(edits.in_mm(group, at))) if index in single else at
        for index, at in enumerate(group.points)
    )
    group = replace(group, points=tuple(points)) if single else group
    for number in numbers_of(things, Sort.PATTERN):
        group = edits.with_pattern_at(group, number, _image_of_pattern(group, group.patterns[number], move, flip))
    for number in numbers_of(things, Sort.LOAD):
        group = edits.with_load(group, number, _image_of_load(plan, group.loads[number], move, flip))
    for key, outline in plan.outlines.items():
        if corners := corners_of(plan, things, key):
            group = edits.with_sides(group, key, _image_of_sides(outline.sides, corners, move, flip))
    return edits.with_marks_moved(group, plan, set(rivets_of(plan, things)), move)


def removed(plan: GroupPlan, things: Sequence[Thing]) -> Group:
    group = edits.with_marks_moved(plan.group, plan, set(rivets_of(plan, things)), None)
    single, patterns = set(numbers_of(things, Sort.RIVET)), numbers_of(things, Sort.PATTERN)
    group = replace(
        edits.without_loads(group, numbers_of(things, Sort.LOAD)),
        points=tuple(at for index, at in enumerate(group.points) if index not in single),
        patterns=tuple(pattern for index, pattern in enumerate(group.patterns) if index not in patterns),
    )
    for key, outline in plan.outlines.items():
        if corners := corners_of(plan, things, key):
            group = edits.without_corners(group, key, outline, corners)
    return group


def with_copies(
    group: Group, source: GroupPlan, things: Sequence[Thing], move: Move, flip: int | None = None
) -> Edit:
    """Of rivets, patterns and loads. A rivet that would land on one that is there is left out."""
    own, taken, factor = source.group, GroupPlan(group), source.group.point_size / group.point_size
    points = [
        edits.stored(group, move(edits.in_mm(own, own.points[number])))
        for number in numbers_of(things, Sort.RIVET)
    ]
    points = [point for point in points if flip is None or taken.rivet_at(point) is None]
    patterns = [
        _image_of_pattern(own, own.patterns[number], move, flip) for number in numbers_of(things, Sort.PATTERN)
    ]
    patterns = [replace(each, at=_rescaled(each.at, factor)) for each in patterns if each.shape != EDGE]
    loads = [_image_of_load(source, own.loads[number], move, flip) for number in numbers_of(things, Sort.LOAD)]
    loads = [replace(each, at=_rescaled(each.at, factor), name="") for each in loads]
    added = replace(
        group,
        points=(*group.points, *points)[: limits.RIVETS],
        patterns=(*group.patterns, *patterns)[: limits.PATTERNS],
        load_cases=(*group.load_cases, *loads)[: limits.LOAD_CASES],
    )
    spans = {
        Sort.RIVET: range(len(group.points), len(added.points)),
        Sort.PATTERN: range(len(group.patterns), len(added.patterns)),
        Sort.LOAD: range(len(group.loads), len(added.loads)),
    }
    return Edit(added, tuple(Thing(sort, number) for sort, numbers in spans.items() for number in numbers))


def _rescaled(at: tuple[float, ...] | None, factor: float) -> tuple[float, ...] | None:
    return at and tuple(round(value * factor, 6) for value in at)


def mirrored(plan: GroupPlan, things: Sequence[Thing], axis: int) -> Edit:
    """About the plate's middle. Rivets alone get their image beside them; any other selection is turned over."""
    frame = np.array(plan.outlines[OUTLINE].points) if OUTLINE in plan.outlines else plan.centres
    if not len(frame):
        return Edit(plan.group, tuple(things))
    twice = float(frame[:, axis].min() + frame[:, axis].max())

    def move(point: Point) -> Point:
        return (twice - point[0], point[1]) if axis == X else (point[0], twice - point[1])

    are_rivets = all(thing.sort in (Sort.RIVET, Sort.PATTERN) for thing in things)
    if are_rivets and (OUTLINE in plan.outlines or len(rivets_of(plan, things)) < len(plan.centres)):
        return with_copies(plan.group, plan, things, move, axis)
    return Edit(transformed(plan, things, move, axis), tuple(things))


def stretched(plan: GroupPlan, axis: int, size: float) -> Group:
    """The plate gets this overall size. The corners and loads in its right or upper half move."""
    outline = plan.outlines[OUTLINE]
    low, high = (pick(point[axis] for point in outline.points) for pick in (min, max))
    middle, growth = (low + high) / 2, size - (high - low)
    things = [
        Thing(Sort.CORNER, number, OUTLINE) for number, at in enumerate(outline.corners) if at[axis] > middle
    ]
    things += [
        Thing(Sort.LOAD, case)
        for case, load in enumerate(plan.group.loads)
        if load.at and plan.load_of(load).at[axis] > middle
    ]
    return transformed(plan, things, shift(growth, 0) if axis == X else shift(0, growth))


def with_lever(plan: GroupPlan, axis: int, size: float) -> Group:
    """The first load acts so far beyond the outermost rivets."""
    at, places = plan.load_of(plan.group.load).at[axis], plan.centres[:, axis]
    step = float(places.max() + size if at > places.max() else places.min() - size) - at
    return transformed(plan, [Thing(Sort.LOAD, 0)], shift(step, 0) if axis == X else shift(0, step))
