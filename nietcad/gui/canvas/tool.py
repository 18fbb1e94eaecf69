"""What every tool is: a small state machine, which the pointer and the keys drive."""

import math

from PySide6.QtCore import Qt

from nietcad.drawing.shapes import Simple
from nietcad.editing.subject import Keepout, Sort, Subject
from nietcad.gui.canvas.bench import Bench, Pointer
from nietcad.layout.holes import Point
from nietcad.model.text import Text


class Tool:
    """It gets events only while the bench has a subject that it `suits`."""

    title: Text
    snaps_as: Sort | None = None

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.at: Point | None = None  # the pointer, snapped
        self.is_done = False  # it has made its thing, and hands over to the selection

    @property
    def subject(self) -> Subject:
        assert self.bench.subject is not None
        return self.bench.subject

    def suits(self, subject: Subject) -> bool:
        return True

    def hint(self) -> Text:
        """What to do next."""
        raise NotImplementedError

    def cursor(self) -> Qt.CursorShape:
        return Qt.CursorShape.CrossCursor

    def last_point(self) -> Point:
        """From which a typed step counts."""
        return 0.0, 0.0

    def move(self, pointer: Pointer) -> None:
        self.at = self.bench.snap(pointer, self.subject.targets(self.snaps_as))

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)

    def double_click(self, pointer: Pointer) -> None:
        self.press(pointer)

    def typed(self, point: Point) -> None:
        self.press(Pointer(point, is_typed=True))
        self.release(Pointer(point, is_typed=True))

    def key(self, key: Qt.Key, *, shift: bool) -> bool:
        """Whether it was meant for this tool."""
        return False

    def cancel(self) -> bool:
        """Back to its first state. False if it was there already."""
        return False

    def sketch(self) -> list[Simple]:
        """What it would make."""
        return []

    def keepout(self) -> Keepout | None:
        return None


class TwoPointTool(Tool):
    """The two points are two clicks, or the ends of a drag."""

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.start: Point | None = None
        self._pressed_at: Point | None = None  # while the press that gave `start` lasts

    def finish(self, start: Point, end: Point) -> None:
        raise NotImplementedError

    def last_point(self) -> Point:
        return self.start or (0.0, 0.0)

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        if self.start is None:
            self.start, self._pressed_at = self.at, pointer.point

    def release(self, pointer: Pointer) -> None:
        self.move(pointer)
        pressed_at, self._pressed_at = self._pressed_at, None
        was_a_click = pressed_at is not None and math.dist(pressed_at, pointer.point) < self.bench.reach
        if self.start and self.at and not was_a_click:
            start, self.start = self.start, None
            self.finish(start, self.at)

    def cancel(self) -> bool:
        was_begun, self.start = self.start is not None, None
        return was_begun
