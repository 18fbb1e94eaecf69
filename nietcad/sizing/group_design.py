"""Searches for the fewest rivets that hold a group's loads, among even fields that are spread over the overlap."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby, product
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.formula.checks import Status
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_forces import elastic_forces
from nietcad.layout.group_plan import SECOND_OUTLINE, GroupPlan
from nietcad.layout.holes import Floats
from nietcad.layout.rivet_patterns import centres_of
from nietcad.layout.sections import MOST_RIVETS
from nietcad.model.condition import GroupCondition
from nietcad.model.errors import InputError
from nietcad.model.group import INSTANTANEOUS_CENTRE, Group
from nietcad.model.patterns import CHAIN
from nietcad.model.quantity import Quantity
from nietcad.model.rivet_patterns import RivetPattern
from nietcad.model.stock import INCHES, SIXTEENTH, in_steps
from nietcad.model.text import tr
from nietcad.model.units import INCH
from nietcad.rules.calculation import Assessment
from nietcad.sizing.remedies import tried

_METRIC_HOLES = (11, 13, 15, 17, 19, 21, 23, 25, 28, 31)
_MOST_IN_LINE, _MOST_TRIALS = 24, 60
_GAIN_BY_YIELDING = 1.8  # the instantaneous centre is not expected to allow more times the elastic load
_Checkpoint = Callable[[], None]


def _marked(group: Group, size: float) -> float:
    """Rounded up to what a shop marks out."""
    coarse, fine = (2 * SIXTEENTH, SIXTEENTH / 2) if group.stock == INCHES else (5.0, 0.5)
    return in_steps(size, coarse if group.hole >= 10 else fine)


def usual_edge(group: Group) -> float:
    """The typed one, if it is ample and not much more."""
    return group.edge if group.edge and 1.5 <= group.edge / group.hole <= 2.5 else _marked(group, 1.5 * group.hole)


def usual_spacing(group: Group) -> float:
    return _marked(group, 3 * group.hole)


class _Room(NamedTuple):
    """Where the rivets' centres may go, and the rectangle round that."""

    area: BaseGeometry
    corner: complex
    along: complex  # a unit vector; the rectangle lies to its left
    width: float
    height: float


def _room(area: BaseGeometry) -> _Room:
    upright, turned = shapely.box(*area.bounds), area.minimum_rotated_rectangle
    corners = shapely.get_coordinates(turned) @ (1, 1j)
    along = 1 + 0j
    if turned.area < 0.95 * upright.area:
        along = complex(corners[1] - corners[0]) / abs(complex(corners[1] - corners[0]))
    local = shapely.get_coordinates(area) @ (1, 1j) / along
    corner = complex(local.real.min(), local.imag.min()) * along
    return _Room(area.buffer(1e-3), corner, along, float(np.ptp(local.real)), float(np.ptp(local.imag)))


def _within_the_plates(plan: GroupPlan, area: BaseGeometry) -> BaseGeometry:
    for outline in plan.outlines.values():
        area = area.intersection(outline.inset(usual_edge(plan.group)))
    return area


def _overlap(plan: GroupPlan) -> BaseGeometry:
    """Without an outline, the piece behind is known to reach only as far as the present rivets."""
    if SECOND_OUTLINE in plan.outlines or (plan.outlines and not len(plan.centres)):
        return _within_the_plates(plan, next(iter(plan.outlines.values())).inset(0))
    return _within_the_plates(plan, shapely.MultiPoint(plan.centres).envelope)


def _chain(group: Group, room: _Room, counts: tuple[int, int], pitches: tuple[float, float]) -> RivetPattern:
    """In the middle of the room."""
    spare = complex(room.width - (counts[0] - 1) * pitches[0], room.height - (counts[1] - 1) * pitches[1])
    start = (room.corner + spare / 2 * room.along) / group.point_size
    pitch, gap = (Quantity(size, INCH) if group.stock == INCHES else size for size in pitches)
    return RivetPattern(
        shape=CHAIN,
        at=(round(start.real, 6), round(start.imag, 6)),
        count=counts[0],
        pitch=pitch,
        rows=counts[1],
        row_gap=gap,
        angle=round(math.degrees(math.atan2(room.along.imag, room.along.real)), 6) or None,
    )


class _Layout(NamedTuple):
    group: Group
    centres: Floats


def _layouts_of(group: Group, pattern: RivetPattern, area: BaseGeometry) -> Iterator[_Layout]:
    """As much of the field as has room, and the same without its inner rivets."""
    centres = centres_of(pattern, group.point_size, None)
    has_room = np.asarray(shapely.contains_xy(area, *centres.T))
    is_outer = np.ones((pattern.rows or 1, pattern.count or 1), bool)
    is_outer[1:-1, 1:-1] = False
    for chosen in [has_room] if is_outer.all() else [has_room, has_room & is_outer.ravel()]:
        if chosen.all():
            yield _Layout(replace(group, points=(), patterns=(pattern,)), centres)
        elif chosen.any():
            points = tuple(map(tuple, (centres[chosen] / group.point_size).round(6).tolist()))
            yield _Layout(replace(group, points=points, patterns=()), centres[chosen])


def _spread(plan: GroupPlan) -> Iterator[_Layout]:
    group, overlap, spacing = plan.group, _overlap(plan), usual_spacing(plan.group)
    if overlap.is_empty:
        return
    room, step = _room(overlap), SIXTEENTH if group.stock == INCHES else 0.5
    sizes = room.width, room.height
    for count, rows in product(
        *(range(1, min(int(size / spacing + 1e-6) + 1, _MOST_IN_LINE) + 1) for size in sizes)
    ):
        pitch, gap = (
            in_steps(size / (n - 1), step, down=True) if n > 1 else spacing
            for size, n in zip(sizes, (count, rows), strict=True)
        )
        yield from _layouts_of(group, _chain(group, room, (count, rows), (pitch, gap)), room.area)


def _grown(plan: GroupPlan) -> Iterator[_Layout]:
    """Close fields about the present one's middle, where no outline says how far the piece behind reaches."""
    group, spacing = plan.group, usual_spacing(plan.group)
    middle = complex(*(plan.centres.min(axis=0) + plan.centres.max(axis=0)) / 2) if len(plan.centres) else 0j
    area = _within_the_plates(
        plan, shapely.Point(middle.real, middle.imag).buffer(_MOST_IN_LINE * spacing)
    ).buffer(1e-3)
    for count, rows in product(range(1, 11), repeat=2):
        pattern = _chain(group, _Room(area, middle, 1, 0, 0), (count, rows), (spacing, spacing))
        yield from (each for each in _layouts_of(group, pattern, area) if each.group.patterns)


def _on_a_rivet(layout: _Layout) -> float:
    """The greatest force, by the elastic method."""
    group, centres, forces = layout.group, layout.centres, [0.0]
    for load in group.loads:
        x, y = (np.array(load.at) * group.point_size if load.at else centres.mean(axis=0)).tolist()
        shared = elastic_forces(
            centres, np.ones(len(centres)), (load.fx or 0, load.fy or 0), (x, y), load.moment or 0
        )
        forces.append(float(np.hypot(*shared.T).max()))
    return max(forces)


def _holds(trial: Assessment) -> bool:
    return trial.passes and not any(check.binds_design and check.status is Status.ADVICE for check in trial.checks)


def fewest_rivets(
    group: Group, *, may_grow: bool = False, checkpoint: _Checkpoint = lambda: None
) -> Assessment | None:
    """Of equally few, the field with the most to spare. None if no field that was tried holds."""
    if not any(load.fx or load.fy or load.moment for load in group.loads):
        raise InputError(tr("No load is given."), "load")
    plan = GroupPlan(replace(group, condition=GroupCondition()))
    layouts = [*_spread(plan), *(_grown(plan) if may_grow and SECOND_OUTLINE not in plan.outlines else ())]
    ranked = sorted(
        ((len(each.centres), _on_a_rivet(each), each) for each in layouts), key=lambda entry: entry[:2]
    )
    one_rivet, trials = (
        math.inf,
        0,
    )  # what the first trial permits on one in shear; a longer field is permitted no more
    for count, equals in groupby(ranked, lambda entry: entry[0]):
        held = []
        for _, force, layout in equals:
            if force > one_rivet or math.isinf(force) or count > MOST_RIVETS or trials == _MOST_TRIALS:
                break
            checkpoint()
            trials += 1
            if (trial := tried(layout.group)) is None:
                continue
            if _holds(trial):
                held.append(trial)
            limits = [
                check.limit.value for check in trial.checks if check.id in ("rivet-shear", "slip") and check.limit
            ]
            gain = _GAIN_BY_YIELDING if group.method == INSTANTANEOUS_CENTRE else 1 + 1e-9
            one_rivet = gain * min(limits, default=math.inf) if math.isinf(one_rivet) else one_rivet
        if held:
            return max(held, key=lambda trial: trial.calculation.results["load_factor"].value)
    return None


def designs_for(group: Group, checkpoint: _Checkpoint = lambda: None) -> list[Assessment]:
    """With the present hole, and with the two stock sizes on either side of it. The fewest rivets come first."""
    stock = (
        [Quantity(count * SIXTEENTH, INCH) for count in range(7, 22, 2)]
        if group.stock == INCHES
        else _METRIC_HOLES
    )
    smaller, larger = (
        [hole for hole in stock if hole < group.hole - 0.1],
        [hole for hole in stock if hole > group.hole + 0.1],
    )
    others = [
        replace(group, hole=hole, shank=None)
        for hole in (*smaller[-2:], *larger[:2])
        if 0.5 < hole / group.hole < 1.5
    ]
    found = [fewest_rivets(each, may_grow=True, checkpoint=checkpoint) for each in (group, *others)]
    return sorted(filter(None, found), key=lambda design: len(plan_of(design).centres))


def plan_of(design: Assessment) -> GroupPlan:
    layout = design.calculation.geometry
    assert isinstance(layout, GroupLayout)
    return layout.plan
