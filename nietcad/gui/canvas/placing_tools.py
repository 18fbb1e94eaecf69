"""The tools that place a rivet, a pattern or a load, and the one that measures."""

import math
from dataclasses import replace

import numpy as np

from nietcad.drawing.shapes import Circles, Layer, Line, Simple, circle
from nietcad.editing import group_edits as edits
from nietcad.editing.group_offers import with_load_at
from nietcad.editing.group_subject import GroupSubject
from nietcad.editing.new_patterns import pattern_between
from nietcad.editing.snaps import on_grid
from nietcad.editing.subject import Edit, Keepout, Sort, Subject, Thing
from nietcad.gui.canvas.bench import Bench, Pointer
from nietcad.gui.canvas.tool import Tool, TwoPointTool
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.model import limits
from nietcad.model.group import Group
from nietcad.model.patterns import CHAIN
from nietcad.model.rivet_patterns import CIRCLE, EDGE, ROW
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import FORCE, LENGTH
from nietcad.sizing.sizes import shop_step

_TURNS_BY = 15  # degrees
_FIRST_FORCE = 10_000  # N, rounded to a plain figure in the user's unit


def plan_of(subject: Subject) -> GroupPlan:
    assert isinstance(subject, GroupSubject)
    return subject.plan


class RivetTool(Tool):
    title = tr("Rivet")
    snaps_as = Sort.RIVET

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.placed: Point = (0.0, 0.0)

    def suits(self, subject: Subject) -> bool:
        return subject.has_rivets_to_place

    def hint(self) -> Text:
        if self.subject.has_free_shape:
            return tr("Click to place a rivet, or type x; y. Esc ends.")
        return tr("Click on a row for one rivet more in it, or beside it for a new row. Esc ends.")

    def last_point(self) -> Point:
        return self.placed

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        self.placed = self.at or pointer.point
        self.bench.commit(self.subject.with_rivet(self.placed))

    def double_click(self, pointer: Pointer) -> None:
        """Its first click has placed the rivet."""

    def sketch(self) -> list[Simple]:
        return [circle(self.at, self.subject.size("hole"), Layer.OUTLINE)] if self.at else []

    def keepout(self) -> Keepout | None:
        return self.subject.keepout(())


class PatternTool(TwoPointTool):
    title = tr("Pattern")
    snaps_as = Sort.RIVET

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.shape = CHAIN

    def suits(self, subject: Subject) -> bool:
        return subject.has_free_shape

    def hint(self) -> Text:
        if self.shape == EDGE and OUTLINE not in plan_of(self.subject).outlines:
            return tr("A row along the edge needs the plate's outline.")
        return {
            ROW: tr("Drag from the row's first rivet to its last."),
            CIRCLE: tr("Drag from the centre to the first rivet."),
            EDGE: tr("Drag from one corner of the plate to another. Click one corner twice for a row all round."),
        }.get(self.shape, tr("Drag from one corner of the field to the opposite one."))

    def _with_pattern(self, start: Point, end: Point) -> Group | None:
        plan = plan_of(self.subject)
        pattern = pattern_between(plan, self.shape, start, end, shop_step(self.bench.style))
        has_room = len(plan.group.patterns) < limits.PATTERNS
        return replace(plan.group, patterns=(*plan.group.patterns, pattern)) if pattern and has_room else None

    def finish(self, start: Point, end: Point) -> None:
        if group := self._with_pattern(start, end):
            self.is_done = True
            self.bench.commit(Edit(group, (Thing(Sort.PATTERN, len(group.patterns) - 1),)))

    def sketch(self) -> list[Simple]:
        if not (self.start and self.at and (group := self._with_pattern(self.start, self.at))):
            return [circle(self.at, self.subject.size("hole"), Layer.OUTLINE)] if self.at else []
        centres = GroupPlan(replace(group, points=(), patterns=group.patterns[-1:])).centres
        return [Circles(centres, np.full(len(centres), group.hole), Layer.OUTLINE)]

    def keepout(self) -> Keepout | None:
        return self.subject.keepout(())


class LoadTool(Tool):
    title = tr("Load")
    snaps_as = Sort.LOAD

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.start: Point | None = None

    def suits(self, subject: Subject) -> bool:
        return subject.has_free_shape

    def hint(self) -> Text:
        return tr(
            "Click where the load acts, or drag from there the way it points. With Shift it is a further case."
        )

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        self.start = self.at

    def _degrees(self, towards: Point) -> float | None:
        """None for a click."""
        if self.start is None or math.dist(self.start, towards) < 2 * self.bench.reach:
            return None
        return on_grid(math.degrees(math.atan2(towards[1] - self.start[1], towards[0] - self.start[0])), _TURNS_BY)

    def release(self, pointer: Pointer) -> None:
        """A load that has no force yet gets one to be typed over."""
        if self.start is None:
            return
        plan, degrees = plan_of(self.subject), self._degrees(pointer.point)
        chosen = next((thing.number for thing in self.bench.selection if thing.sort is Sort.LOAD), 0)
        case = len(plan.group.loads) if pointer.adds and plan.group.load.is_given else chosen
        group, selection = with_load_at(plan, case, self.start)
        assert isinstance(group, Group)
        self.start, self.is_done = None, True
        if not selection:
            return
        load = group.loads[case]
        size = math.hypot(load.fx or 0, load.fy or 0)
        if degrees is not None or not size:
            unit = self.bench.style.unit(FORCE).factor
            first_guess = float(f"{_FIRST_FORCE / unit:.1g}") * unit
            load = edits.turned_load(load, -90 if degrees is None else degrees, size or first_guess)
        self.bench.commit(Edit(edits.with_load(group, case, load), selection))
        self.bench.select(selection)
        self.bench.entry_wanted.emit("force", "")

    def cancel(self) -> bool:
        was_begun, self.start = self.start is not None, None
        return was_begun

    def sketch(self) -> list[Simple]:
        start = self.start or self.at
        if start is None:
            return []
        shapes: list[Simple] = [circle(start, self.bench.reach, Layer.OUTLINE)]
        if self.at and (degrees := self._degrees(self.at)) is not None:
            length, angle = math.dist(start, self.at), math.radians(degrees)
            shapes.append(
                Line(
                    [start, (start[0] + length * math.cos(angle), start[1] + length * math.sin(angle))],
                    Layer.OUTLINE,
                )
            )
        return shapes


class MeasureTool(TwoPointTool):
    title = tr("Measure")

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.measured: tuple[Point, Point] | None = None

    def _line(self) -> tuple[Point, Point] | None:
        return (self.start, self.at) if self.start and self.at else self.measured

    def hint(self) -> Text:
        if (line := self._line()) is None:
            return tr("Click two points. Esc ends.")
        (ax, ay), (bx, by) = line
        length, dx, dy = (Amount(size, LENGTH) for size in (math.dist(*line), abs(bx - ax), abs(by - ay)))
        return tr("Distance {length}; along x {dx}, along y {dy}", length=length, dx=dx, dy=dy)

    def finish(self, start: Point, end: Point) -> None:
        self.measured = start, end

    def cancel(self) -> bool:
        self.measured = None
        return super().cancel()

    def sketch(self) -> list[Simple]:
        line = self._line()
        ends = [circle(point, self.bench.reach, Layer.OUTLINE) for point in (*(line or ()), self.at) if point]
        return [*ends, Line(line, Layer.OUTLINE)] if line else [*ends]
