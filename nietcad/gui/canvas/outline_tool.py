"""Draws a plate's outline corner by corner, with lines and arcs."""

import math

import numpy as np
from PySide6.QtCore import Qt

from nietcad.drawing.shapes import Layer, Line, Simple, around, circle, rectangle
from nietcad.editing.group_edits import with_new_outline
from nietcad.editing.subject import Edit, Sort, Subject
from nietcad.gui.canvas.bench import Bench, Pointer
from nietcad.gui.canvas.placing_tools import plan_of
from nietcad.gui.canvas.tool import Tool
from nietcad.layout.group_plan import OUTLINE
from nietcad.layout.holes import Point
from nietcad.layout.outlines import Outline, Side, side_through
from nietcad.model import limits
from nietcad.model.text import Text, tr


class OutlineTool(Tool):
    title = tr("Outline")

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.key_of_outline = OUTLINE
        self.first: Point | None = None
        self.sides: list[Side] = []
        self.wants_arc = False  # the next click is a point on an arc
        self.on_arc: Point | None = None  # and this is that point, until the arc has its end
        self._pressed_at: Point | None = None  # while the first press lasts, which may become a rectangle

    def suits(self, subject: Subject) -> bool:
        return subject.has_outline

    def hint(self) -> Text:
        if self.first is None:
            return tr("Click the first corner, or drag a rectangle. The new outline replaces the old one.")
        if self.wants_arc or self.on_arc:
            return tr("Click the arc's end.") if self.on_arc else tr("Click a point on the arc.")
        return tr(
            "Click the next corner. Enter closes the outline, A makes an arc, Backspace takes a corner back."
        )

    def last_point(self) -> Point:
        return self.sides[-1].end if self.sides else self.first or (0.0, 0.0)

    def move(self, pointer: Pointer) -> None:
        targets = self.subject.targets(Sort.CORNER)
        own = [self.first, *(side.end for side in self.sides)] if self.first else []
        self.at = self.bench.snap(pointer, targets._replace(points=np.vstack([targets.points, *own])))

    def _side_to(self, end: Point) -> Side:
        return side_through(self.last_point(), self.on_arc, end) if self.on_arc else Side(self.last_point(), end)

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        assert self.at is not None
        if self.first is None:
            self.first, self._pressed_at = self.at, pointer.point
        elif self.wants_arc:
            self.wants_arc, self.on_arc = False, self.at
        elif self.sides and self.at == self.first:
            self._close()
        elif self.at != self.last_point() and len(self.sides) < limits.CORNERS - 1:
            self.sides.append(self._side_to(self.at))
            self.on_arc = None

    def _is_a_rectangle(self, point: Point) -> bool:
        start = self._pressed_at
        return start is not None and min(abs(point[0] - start[0]), abs(point[1] - start[1])) > self.bench.reach

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)
        if self.first and self.at and self._is_a_rectangle(pointer.point):
            self._finish(Outline(around([self.first, self.at]).corners).sides)
        self._pressed_at = None

    def double_click(self, pointer: Pointer) -> None:
        self._close()

    def _close(self) -> None:
        sides = [*self.sides, self._side_to(self.first)] if self.first else []
        if len(sides) > 2 or (len(sides) == 2 and any(side.is_arc for side in sides)):
            self._finish(sides)

    def _finish(self, sides: list[Side]) -> None:
        self.cancel()
        self.is_done = True
        key = self.key_of_outline if self.subject.has_free_shape else OUTLINE
        self.bench.commit(Edit(with_new_outline(plan_of(self.subject).group, key, sides)))

    def key(self, key: Qt.Key, *, shift: bool) -> bool:
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._close()
        elif key == Qt.Key.Key_A and self.first:
            self.wants_arc, self.on_arc = not self.wants_arc, None
        elif key == Qt.Key.Key_Backspace and self.sides:
            self.sides.pop()
        else:
            return False
        return True

    def cancel(self) -> bool:
        was_begun = self.first is not None
        self.first = self.on_arc = self._pressed_at = None
        self.sides, self.wants_arc = [], False
        return was_begun

    def sketch(self) -> list[Simple]:
        if self.at is None:
            return []
        shapes: list[Simple] = [
            circle(point, self.bench.reach, Layer.OUTLINE) for point in (self.first, self.at) if point
        ]
        if self.first and self._is_a_rectangle(self.at):
            return [*shapes, rectangle(around([self.first, self.at]), Layer.OUTLINE)]
        sides = [*self.sides, self._side_to(self.at)] if self.first else []
        return shapes + [Line(side.points(), Layer.OUTLINE) for side in sides if math.dist(side.start, side.end)]
