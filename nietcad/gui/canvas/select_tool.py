"""Picks things up, moves them, and draws a box round several."""

from typing import NamedTuple

from PySide6.QtCore import Qt

from nietcad.drawing.shapes import Layer, Simple, around, rectangle
from nietcad.editing.subject import Grip, Keepout, Sort, Subject, X, Y
from nietcad.gui.canvas.bench import DRAG, Bench, Pointer
from nietcad.gui.canvas.tool import Tool
from nietcad.layout.holes import Point
from nietcad.model.text import Text, tr

_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_HINTS = {
    Sort.RIVET: tr("Drag the rivet. Shift adds it to the selection; Ctrl turns the snaps off."),
    Sort.PATTERN: tr("Drag the pattern, or click it to edit its count and pitch."),
    Sort.CORNER: tr("Drag the corner. A right click rounds or removes it."),
    Sort.SIDE: tr("Drag the side. A right click adds a corner, or makes it an arc."),
    Sort.LOAD: tr("Drag the load, or click it to type its force."),
    Sort.ARROW: tr("Drag the tip to turn the load."),
    Sort.STAY: tr("Click the stay to mark it as broken, or to type what is left of it."),
    Sort.ROW: tr("Drag the row up or down."),
    Sort.SPACING: tr("Drag sideways for the pitch, or up and down for the row."),
}


class _Holding(NamedTuple):
    grip: Grip
    start: Point
    before: Subject
    has_moved: bool = False


class _Boxing(NamedTuple):
    start: Point
    end: Point


class SelectTool(Tool):
    title = tr("Select")

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.state: _Holding | _Boxing | None = None
        self.hover: Grip | None = None

    def hint(self) -> Text:
        if self.hover:
            return _HINTS[self.hover.thing.sort]
        if [thing.sort for thing in self.bench.selection] == [Sort.LOAD]:
            return tr("Type its force. Arrow keys move it, and Delete removes it.")
        if self.bench.selection and self.bench.selection[0].sort is not Sort.STAY:
            return tr("Arrow keys move the selection, and Delete removes it. Type x; y to place it.")
        if self.subject.has_things_to_select:
            return tr("Click or draw a box to select. Click a figure to type it. The middle button pans.")
        return tr("Click a figure to type it.")

    def cursor(self) -> Qt.CursorShape:
        if self.hover is None:
            return Qt.CursorShape.ArrowCursor
        return Qt.CursorShape.SizeVerCursor if self.hover.axis == Y else Qt.CursorShape.SizeAllCursor

    def last_point(self) -> Point:
        return self.subject.grip_of(self.bench.selection[0]).place if self.bench.selection else (0.0, 0.0)

    def press(self, pointer: Pointer) -> None:
        bench, grip = self.bench, self.subject.grip_at(pointer.point, self.bench.reach)
        if grip is None:
            self.state = _Boxing(pointer.point, pointer.point)
        elif pointer.adds:
            bench.toggle([grip.thing.whole])
        else:
            if grip.thing.whole not in bench.selection:
                bench.select([grip.thing.whole])
            self.state = _Holding(grip, pointer.point, self.subject)

    def _drag(self, holding: _Holding, pointer: Pointer) -> None:
        """A coordinate that the hand has not changed stays off the grid, and on *auto*."""
        bench, (grip, start, before, _) = self.bench, holding
        steps = [pointer.point[axis] - start[axis] if grip.axis in (None, axis) else 0.0 for axis in (X, Y)]
        is_still = [abs(step) < bench.tremble for step in steps]
        if all(is_still):
            if holding.has_moved:
                bench.propose(before.item)
            return
        wanted = pointer._replace(point=(grip.place[X] + steps[X], grip.place[Y] + steps[Y]))
        found = bench.snap(wanted, before.targets(grip.thing.sort, bench.selection))
        x, y = (grip.place[axis] if is_still[axis] else found[axis] for axis in (X, Y))
        self.state, self.at = holding._replace(has_moved=True), (x, y)
        bench.propose(before.moved(bench.selection, grip, (x, y)))

    def move(self, pointer: Pointer) -> None:
        self.at, self.bench.last_snap = pointer.point, None
        if isinstance(self.state, _Holding):
            self._drag(self.state, pointer)
        elif isinstance(self.state, _Boxing):
            self.state = self.state._replace(end=pointer.point)
        else:
            self.hover = self.subject.grip_at(pointer.point, self.bench.reach)

    def release(self, pointer: Pointer) -> None:
        bench, state, self.state = self.bench, self.state, None
        bench.last_snap = None
        if isinstance(state, _Boxing):
            inside = self.subject.within(around([state.start, pointer.point]))
            bench.select([*bench.selection, *inside] if pointer.adds else inside)
        elif state and state.has_moved:
            bench.gesture_ended.emit()
        elif state:
            bench.select([state.grip.thing.whole])

    def typed(self, point: Point) -> None:
        self.bench.move_selection(point)

    def key(self, key: Qt.Key, *, shift: bool) -> bool:
        if key not in _ARROWS or not self.bench.selection or self.state:
            return False
        (x, y), (right, up), step = self.last_point(), _ARROWS[key], self.bench.step * (10 if shift else 1)
        self.bench.move_selection((x + right * step, y + up * step))
        return True

    def cancel(self) -> bool:
        state, self.state, self.hover = self.state, None, None
        if isinstance(state, _Holding) and state.has_moved:
            self.bench.own_item = state.before.item
            self.bench.gesture_dropped.emit(DRAG)
        return state is not None

    def sketch(self) -> list[Simple]:
        if isinstance(self.state, _Boxing):
            return [rectangle(around(self.state), Layer.HIDDEN)]
        if self.hover and not self.state and self.subject.has(self.hover.thing):
            return self.subject.shapes_of([self.hover.thing])
        return []

    def keepout(self) -> Keepout | None:
        state = self.state
        if isinstance(state, _Holding) and state.has_moved and state.grip.thing.sort in (Sort.RIVET, Sort.PATTERN):
            return state.before.keepout(self.bench.selection)
        return None
