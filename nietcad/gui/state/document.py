"""The open project: a stack of immutable versions, the item in hand, and its assessments."""

import datetime
from dataclasses import replace
from itertools import chain, count
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from nietcad.model.errors import InputError
from nietcad.model.items import Item
from nietcad.model.project import Project
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import assess
from nietcad.sizing.whole import Whole, whole_of


class Document(QObject):
    changed = Signal()
    replaced = Signal()

    def __init__(self, project: Project, path: Path | None = None, on_disk: str | None = None) -> None:
        super().__init__()
        self._outcomes: dict[int, tuple[Item, Assessment | InputError]] = {}
        self._issued: datetime.date | None = None
        self.load(project, path, on_disk)

    def load(
        self, project: Project, path: Path | None, on_disk: str | None = None, *, unsaved: bool = False
    ) -> None:
        self.project, self.index = project, 0
        self.path, self.on_disk = path, on_disk
        self._saved = None if unsaved else project
        self._undo: list[tuple[Project, int]] = []
        self._redo: list[tuple[Project, int]] = []
        self._gesture: str | None = None
        self._redo_before_gesture = self._redo
        self.replaced.emit()
        self.changed.emit()

    def mark_saved(self, path: Path, on_disk: str | None) -> None:
        self._saved, self.path, self.on_disk, self._gesture = self.project, path, on_disk, None
        self.changed.emit()

    @property
    def modified(self) -> bool:
        return self.project != self._saved

    @property
    def holds_a_placeholder(self) -> bool:
        """Its one item is what a new project starts with, and nothing has been done to it."""
        return self.path is None and len(self.project.items) == 1 and not (self.modified or self.can_undo)

    @property
    def item(self) -> Item:
        return self.project.items[self.index]

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def outcome(self, item: Item) -> Assessment | InputError:
        issued = self.project.title_block.date
        if issued != self._issued:
            self._issued, self._outcomes = issued, {}
        if id(item) not in self._outcomes:
            if len(self._outcomes) > 2 * len(self.project.items) + 8:
                self._outcomes = {
                    id(kept): self._outcomes[id(kept)] for kept in self.project.items if id(kept) in self._outcomes
                }
            try:
                self._outcomes[id(item)] = item, assess(item, issued=issued, searches=False)
            except InputError as error:
                self._outcomes[id(item)] = item, error
        return self._outcomes[id(item)][1]

    def whole(self) -> Whole | InputError:
        """Or the error of the first item that has one."""
        assessments = []
        for outcome in map(self.outcome, self.project.items):
            if isinstance(outcome, InputError):
                return outcome
            assessments.append(outcome)
        return whole_of(self.project, assessments)

    def before(self, gesture: str | None) -> Project:
        """The project as it was when this gesture began: each keystroke of one entry starts from there."""
        return self._undo[-1][0] if gesture and gesture == self._gesture else self.project

    def change(self, project: Project, gesture: str | None = None, index: int | None = None) -> None:
        """The changes of one gesture, such as typing in a field or dragging, are undone as one."""
        if gesture and gesture == self._gesture and project == self.before(gesture):
            self.take_back(gesture)
            return
        if project != self.project:
            if gesture is None or gesture != self._gesture:
                self._undo.append((self.project, self.index))
                self._redo, self._redo_before_gesture = [], self._redo
            self.project, self._gesture = project, gesture
        self.index = min(self.index if index is None else index, len(project.items) - 1)
        self.changed.emit()

    def take_back(self, gesture: str) -> None:
        """As if this gesture had never begun."""
        if gesture == self._gesture:
            self.project, self.index = self._undo.pop()
            self._redo, self._gesture = self._redo_before_gesture, None
        self.changed.emit()

    def change_item(self, item: Item, gesture: str | None = None) -> None:
        self.change(self.project.with_edited_item(self.index, item), gesture)

    def add_item(self, *new: Item, in_place_of_all: bool = False) -> None:
        project = replace(self.project, title="", items=()) if in_place_of_all else self.project
        items = list(project.items)
        for item in new:
            names = {other.name for other in items}
            numbered = (f"{item.name[:490]} {number}" for number in count(2))
            items.append(
                replace(
                    item,
                    name=next(name for name in chain([item.name], numbered) if name not in names),
                    origin=None,
                )
            )
        self.change(replace(project, items=tuple(items)), index=len(project.items))

    def remove_item(self) -> None:
        items = self.project.items
        self.change(replace(self.project, items=items[: self.index] + items[self.index + 1 :]))

    def end_gesture(self) -> None:
        self._gesture = None

    def select(self, index: int) -> None:
        if index != self.index and index >= 0:
            self.index, self._gesture = index, None
            self.changed.emit()

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def _step(self, source: list[tuple[Project, int]], sink: list[tuple[Project, int]]) -> None:
        if source:
            sink.append((self.project, self.index))
            self.project, self.index = source.pop()
        self._gesture = None
        self.changed.emit()
