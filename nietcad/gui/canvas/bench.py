"""What the tools work on: the subject, the selection and the snaps. Edits leave by its signals."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from nietcad.editing.snaps import REACH, Snap, Targets, grid_step, snapped
from nietcad.editing.subject import Edit, Subject, Thing
from nietcad.layout.holes import Point
from nietcad.model.items import Item
from nietcad.model.style import Style
from nietcad.sizing.sizes import shop_step

DRAG = "drag"
_TREMBLE = 2.5  # pixels


class Pointer(NamedTuple):
    point: Point
    adds: bool = False  # Shift is held
    is_free: bool = False  # Ctrl is held, so nothing snaps
    is_typed: bool = False


class Bench(QObject):
    edited = Signal(object, str)  # the changed item, and the gesture it belongs to
    gesture_ended = Signal()
    gesture_dropped = Signal(str)
    selection_changed = Signal()
    entry_wanted = Signal(str, str)  # the key of the selection's property that is typed next, and its first letter

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.style, self.zoom = style, 1.0
        self.subject: Subject | None = None  # None while the picture is out of date
        self.selection: tuple[Thing, ...] = ()
        self.last_snap: Snap | None = None
        self.own_item: Item | None = None  # the last one that was made here
        self._copied: tuple[Subject, tuple[Thing, ...]] | None = None

    @property
    def reach(self) -> float:
        return REACH / self.zoom

    @property
    def tremble(self) -> float:
        """A hand moves so far without meaning to."""
        return _TREMBLE / self.zoom

    @property
    def step(self) -> float:
        return grid_step(self.style, self.zoom)

    def take(self, subject: Subject | None) -> None:
        self.subject = subject
        if subject:
            self.selection = tuple(filter(subject.has, self.selection))
        self.selection_changed.emit()

    def select(self, things: Iterable[Thing]) -> None:
        self.selection = tuple(dict.fromkeys(things))
        self.selection_changed.emit()

    def snap(self, pointer: Pointer, targets: Targets) -> Point:
        if pointer.is_typed:
            self.last_snap = Snap(pointer.point)
        elif pointer.is_free:
            self.last_snap = snapped(pointer.point, Targets(), min(shop_step(self.style), self.step), 0)
        else:
            self.last_snap = snapped(pointer.point, targets, self.step, self.reach)
        return self.last_snap.point

    def propose(self, item: Item, gesture: str = DRAG) -> None:
        self.own_item = self.subject.as_item(item) if self.subject else item
        self.edited.emit(self.own_item, gesture)

    def commit(self, edit: Edit) -> None:
        if self.subject and self.subject.as_item(edit.item) != self.subject.item:
            self.selection = edit.selection
            self.propose(edit.item, "")

    def move_selection(self, to: Point) -> None:
        """Its first thing goes to this point."""
        if self.subject and self.selection:
            grip = self.subject.grip_of(self.selection[0])
            self.commit(Edit(self.subject.moved(self.selection, grip, to), self.selection))

    def remove(self) -> None:
        if self.subject and self.selection:
            self.commit(Edit(self.subject.removed(self.selection)))

    def copy(self) -> None:
        if self.subject and self.selection:
            self._copied = self.subject, self.selection

    def paste(self, pointer: Pointer | None) -> None:
        if self.subject and self._copied:
            source, things = self._copied
            at = pointer and self.snap(pointer, self.subject.targets(things[0].sort))
            self.commit(self.subject.pasted(source, things, at))

    def mirror(self, axis: int) -> None:
        if self.subject and self.selection:
            self.commit(self.subject.mirrored(self.selection, axis))

    def toggle(self, things: Sequence[Thing]) -> None:
        kept = [thing for thing in self.selection if thing not in things]
        self.select([*kept, *(thing for thing in things if thing not in self.selection)])
