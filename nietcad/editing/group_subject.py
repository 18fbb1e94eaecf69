"""A group on the canvas: its rivets, patterns, corners, sides and loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import label_box
from nietcad.drawing.group_plan import arrow_tip, arrows_by_case
from nietcad.drawing.shapes import Box, Circles, Label, Layer, Line, Simple, circle, points_of
from nietcad.editing import group_edits as edits
from nietcad.editing import group_moves as moves
from nietcad.editing.group_offers import group_offers
from nietcad.editing.group_properties import properties_of, with_property
from nietcad.editing.snaps import Targets, on_grid
from nietcad.editing.subject import Edit, Grip, Keepout, Properties, Sort, Subject, Thing, Usage
from nietcad.formula.checks import Mechanism
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_forces import AT_LAST_SLIP
from nietcad.layout.group_plan import NO_PATTERN, OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.layout.outlines import Side
from nietcad.model import limits
from nietcad.model.fields import Measure
from nietcad.model.group import Group
from nietcad.model.items import DISTANCE, Item
from nietcad.model.text import Text
from nietcad.rules.calculation import Assessment
from nietcad.sizing.group_design import usual_edge, usual_spacing

_OF_ONE_RIVET = (Mechanism.RIVET_SHEAR, Mechanism.SLIP, Mechanism.BEARING)
_TURNS_BY = 5  # degrees


class GroupSubject(Subject):
    has_things_to_select = has_rivets_to_place = has_outline = has_free_shape = True

    def __init__(self, plan: GroupPlan, assessment: Assessment | None, pen: Pen) -> None:
        super().__init__(plan.group, assessment)
        self.plan, self.group, self.pen = plan, plan.group, pen

    def _side(self, thing: Thing) -> Side:
        return self.plan.outlines[thing.outline].sides[thing.number]

    def _arrows(self) -> dict[int, Side]:
        """Of the loads that are drawn."""
        plan, shown = (
            self.plan,
            ((case, load) for case, load in enumerate(self.group.loads) if load.at or load.is_given),
        )
        return {case: Side(plan.load_of(load).at, arrow_tip(plan, load, self.pen)) for case, load in shown}

    def measure(self, size_key: str) -> Measure:
        return DISTANCE if ":" in size_key else super().measure(size_key)

    def resized(self, size_key: str, value: float) -> Item:
        key, _, axis = size_key.partition(":")
        if not axis:
            return super().resized(size_key, value)
        return (moves.stretched if key == OUTLINE else moves.with_lever)(self.plan, int(axis), value)

    def has(self, thing: Thing) -> bool:
        if thing.outline:
            return thing.outline in self.plan.outlines and thing.number < len(
                self.plan.outlines[thing.outline].sides
            )
        counts = {Sort.RIVET: len(self.group.points), Sort.PATTERN: len(self.group.patterns)}
        return thing.number < counts.get(thing.sort, len(self.group.loads))

    def grip_of(self, thing: Thing) -> Grip:
        if thing.outline:
            return Grip(thing, self._side(thing).at(0.5) if thing.sort is Sort.SIDE else self._side(thing).start)
        if thing.sort in (Sort.LOAD, Sort.ARROW):
            return Grip(thing, self.plan.load_of(self.group.loads[thing.number]).at)
        if thing.sort is Sort.PATTERN and (at := self.group.patterns[thing.number].at):
            return Grip(thing, edits.in_mm(self.group, at))
        rivets = moves.rivets_of(self.plan, [thing])
        return Grip(thing, points_of(self.plan.centres[rivets[:1]])[0] if rivets else (0.0, 0.0))

    def _thing_of(self, rivet: int) -> Thing:
        pattern = int(self.plan.pattern_of[rivet])
        return Thing(Sort.RIVET, rivet) if pattern == NO_PATTERN else Thing(Sort.PATTERN, pattern)

    def _candidates(self, point: Point, reach: float) -> Iterator[tuple[bool, float, Grip]]:
        """Each with whether it is a line, which gives way to a point, and with its distance."""
        plan, pointer = self.plan, np.array([point])
        for case, arrow in self._arrows().items():
            yield False, math.dist(arrow.start, point), Grip(Thing(Sort.LOAD, case), arrow.start)
            if arrow.chord:
                yield False, math.dist(arrow.at(0.9), point) / 1.5, Grip(Thing(Sort.ARROW, case), arrow.end)
                yield True, float(arrow.distances(pointer)[0]), Grip(Thing(Sort.LOAD, case), arrow.start)
        for case, shapes in arrows_by_case(plan, self.pen).items():
            if any(label_box(shape).holds(Box(*point, *point)) for shape in shapes if isinstance(shape, Label)):
                yield False, 0.0, self.grip_of(Thing(Sort.LOAD, case))
        if len(plan.centres):
            distances = np.hypot(*(plan.centres - point).T)
            rivet = int(distances.argmin())
            grip = Grip(self._thing_of(rivet), points_of(plan.centres[[rivet]])[0])
            yield False, max(float(distances[rivet]) - self.group.hole / 2, 0.9 * reach), grip
        for key, outline in plan.outlines.items():
            for number, side in enumerate(outline.sides):
                yield False, math.dist(side.start, point), Grip(Thing(Sort.CORNER, number, key), side.start)
                yield True, float(side.distances(pointer)[0]), self.grip_of(Thing(Sort.SIDE, number, key))

    def grip_at(self, point: Point, reach: float) -> Grip | None:
        near = [found for found in self._candidates(point, reach) if found[1] <= reach]
        return min(near, key=lambda found: found[:2])[2] if near else None

    def within(self, box: Box) -> list[Thing]:
        """A pattern is taken whole once one of its rivets lies inside."""

        def holds(point: Point) -> bool:
            return box.left <= point[0] <= box.right and box.bottom <= point[1] <= box.top

        inside = ((self.plan.centres >= box[:2]) & (self.plan.centres <= box[2:])).all(axis=1)
        things = list(dict.fromkeys(map(self._thing_of, np.flatnonzero(inside).tolist())))
        for key, outline in self.plan.outlines.items():
            things += [Thing(Sort.CORNER, number, key) for number, at in enumerate(outline.corners) if holds(at)]
        return things + [Thing(Sort.LOAD, case) for case, arrow in self._arrows().items() if holds(arrow.start)]

    def shapes_of(self, things: Sequence[Thing]) -> list[Simple]:
        rivets, arrows = self.plan.centres[moves.rivets_of(self.plan, things)], self._arrows()
        shapes: list[Simple] = [Circles(rivets, np.full(len(rivets), self.group.hole), Layer.OUTLINE)]
        for thing in things:
            if thing.sort is Sort.CORNER:
                shapes.append(circle(self._side(thing).start, 2 * self.pen.scale, Layer.OUTLINE))
            elif thing.sort is Sort.SIDE:
                shapes.append(Line(self._side(thing).points(), Layer.OUTLINE))
            elif thing.sort is Sort.ARROW and thing.number in arrows:
                shapes.append(circle(arrows[thing.number].at(0.9), 5 * self.pen.scale, Layer.OUTLINE))
            elif thing.sort is Sort.LOAD and thing.number in arrows:
                arrow = arrows[thing.number]
                shapes += [
                    Line(arrow.points(), Layer.OUTLINE),
                    circle(arrow.start, 2 * self.pen.scale, Layer.OUTLINE),
                ]
        return shapes

    def _turned(self, case: int, towards: Point) -> Group:
        load = self.plan.load_of(self.group.loads[case])
        degrees = math.degrees(math.atan2(towards[1] - load.at[1], towards[0] - load.at[0]))
        turned = edits.turned_load(self.group.loads[case], on_grid(degrees, _TURNS_BY), math.hypot(*load.force))
        return edits.with_load(self.group, case, turned)

    def moved(self, things: Sequence[Thing], grip: Grip, to: Point) -> Item:
        """By itself, an arc is bent, and a straight side moves square to itself."""
        step = complex(*to) - complex(*grip.place)
        if grip.thing.sort is Sort.ARROW:
            return self._turned(grip.thing.number, to)
        if grip.thing.sort is Sort.SIDE and len(things) == 1 and (side := self._side(grip.thing)).chord:
            if side.is_arc:
                return self.with_property(grip.thing, "rise", round(side.rise_through(to), 4))
            step = 1j * (step / side.chord).imag * side.chord
        return (
            moves.transformed(self.plan, things, moves.shift(step.real, step.imag))
            if abs(step) > 1e-9
            else self.group
        )

    def removed(self, things: Sequence[Thing]) -> Item:
        return moves.removed(self.plan, things)

    def pasted(self, source: Subject, things: Sequence[Thing], at: Point | None) -> Edit:
        if not (isinstance(source, GroupSubject) and things):
            return Edit(self.item)
        x, y = source.grip_of(things[0]).place
        rivets = source.plan.centres[moves.rivets_of(source.plan, things)]
        beside = usual_spacing(self.group) + (float(np.ptp(rivets[:, 0])) if len(rivets) else 0)
        move = moves.shift(at[0] - x, at[1] - y) if at else moves.shift(beside, 0)
        return moves.with_copies(self.group, source.plan, things, move)

    def mirrored(self, things: Sequence[Thing], axis: int) -> Edit:
        return moves.mirrored(self.plan, things, axis)

    def with_rivet(self, point: Point) -> Edit:
        group, place = self.group, edits.stored(self.group, point)
        if self.plan.rivet_at(place) is not None or len(self.plan.centres) >= limits.RIVETS:
            return Edit(group)
        return Edit(replace(group, points=(*group.points, place)), (Thing(Sort.RIVET, len(group.points)),))

    def properties(self, thing: Thing) -> Properties:
        return properties_of(self.plan, thing, self.grip_of(thing).place)

    def with_property(self, thing: Thing, key: str, value: Any) -> Item:
        grip = self.grip_of(thing)
        if key in ("x", "y"):
            return self.moved([thing], grip, (value, grip.place[1]) if key == "x" else (grip.place[0], value))
        return with_property(self.plan, thing, key, value, grip.place, usual_spacing(self.group))

    def targets(self, sort: Sort | None, moving: Sequence[Thing] = ()) -> Targets:
        """Rivets keep the least edge distance from the outlines, and corners keep it from the rivets."""
        plan, edge = self.plan, usual_edge(self.group)
        rivets = np.delete(plan.centres, moves.rivets_of(plan, moving), axis=0)
        valid = [outline for outline in plan.outlines.values() if outline.is_valid]
        if sort in (Sort.RIVET, Sort.PATTERN):
            insets = (outline.inset(edge) for outline in valid)
            return Targets(rivets, tuple(inset.exterior for inset in insets if not inset.is_empty))
        corners = [
            corner
            for key, outline in plan.outlines.items()
            for number, corner in enumerate(outline.corners)
            if number not in moves.corners_of(plan, moving, key)
        ]
        if sort in (Sort.CORNER, Sort.SIDE):
            around = [rivets.min(axis=0) - edge, rivets.max(axis=0) + edge] if len(rivets) else []
            return Targets(np.array([*corners, *around]).reshape(-1, 2))
        loads = [arrow.start for case, arrow in self._arrows().items() if Thing(Sort.LOAD, case) not in moving]
        points = np.vstack([rivets, np.array([*corners, *loads, plan.centroid]).reshape(-1, 2)])
        return Targets(points, tuple(shapely.LinearRing(outline.points) for outline in valid))

    def _least(self, ids: tuple[str, ...], otherwise: float) -> float:
        checks = self.assessment.checks if self.assessment else ()
        return max([otherwise, *(check.demand.value for check in checks if check.id in ids and check.demand)])

    def keepout(self, moving: Sequence[Thing]) -> Keepout | None:
        """By the limits on spacings and edges that the rules have just checked."""
        plan, hole = self.plan, self.group.hole
        spacing = self._least(("head-clearance", "least-spacing"), 1.5 * hole)
        edge = self._least(("edge-distance", "least-edge"), hole)
        valid = [outline for outline in plan.outlines.values() if outline.is_valid]
        allowed = shapely.get_parts(shapely.intersection_all([outline.inset(edge) for outline in valid]))
        rings = [points_of(shapely.get_coordinates(part)) for part in allowed if not part.is_empty]
        bands = [[outline.points, *rings] for outline in valid]
        return Keepout(np.delete(plan.centres, moves.rivets_of(plan, moving), axis=0), spacing, bands)

    def usage(self) -> Usage | None:
        """Under the load case that governs."""
        if not (self.assessment and isinstance(layout := self.assessment.calculation.geometry, GroupLayout)):
            return None
        modes = (
            check for check in self.assessment.checks if check.mechanism in _OF_ONE_RIVET and check.id != "floor"
        )
        permitted = [check.limit.value for check in modes if check.limit]
        if not permitted:
            return None
        forces = np.hypot(*layout.forces.T) / (AT_LAST_SLIP if layout.instantaneous_centre else 1)
        sound = self.plan.sound
        return Usage(self.plan.centres[sound], self.group.hole, forces[sound] / max(min(permitted), 1e-9))

    def offers(self, point: Point, snapped: Point, reach: float) -> Iterator[tuple[Text, Edit]]:
        return group_offers(self.plan, self.grip_at(point, reach), snapped)
