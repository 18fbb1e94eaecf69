"""A seam or a splice on the canvas. Its rows are picked up whole, and a rivet pulls the pitch or the gauge."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from nietcad.drawing.shapes import Box, Circles, Layer, Line, Simple, points_of
from nietcad.editing.group_offers import RIVET_STATES
from nietcad.editing.snaps import Targets
from nietcad.editing.subject import COORDINATES, Edit, Grip, Properties, Sort, Subject, Thing, Usage, X, Y
from nietcad.formula.checks import Mechanism
from nietcad.layout.holes import Point, distinct
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.survey import Survey
from nietcad.model import limits
from nietcad.model.edits import with_rivet_state, with_row_added, with_row_removed, with_rows
from nietcad.model.fields import Count
from nietcad.model.items import Item
from nietcad.model.records import REQUIRED, Field
from nietcad.model.seams import JointItem
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment

_OF_RIVETS = (Mechanism.RIVET_SHEAR, Mechanism.SLIP, Mechanism.BEARING, Mechanism.RIVETS)
_RIVETS = Field(
    "rivets", Count(1, limits.RIVETS), tr("Rivets"), tr("Per pitch, or across the bar."), "", None, REQUIRED
)


class JointSubject(Subject):
    has_things_to_select = has_rivets_to_place = True

    def __init__(self, item: JointItem, layout: JointLayout, assessment: Assessment | None, step: float) -> None:
        """A size that is pulled grows by whole `step`s."""
        super().__init__(item, assessment)
        self.joined, self.layout, self.joint, self.step = item, layout, layout.joint, step

    def size(self, key: str) -> Any:
        """The joint has its lists spelled out."""
        return (
            getattr(self.joint, key)
            if key in ("row_gaps", "straps")
            else super().size(key) or getattr(self.joint, key, None)
        )

    def has(self, thing: Thing) -> bool:
        return thing.sort in (Sort.ROW, Sort.SPACING) and thing.number < len(self.joint.rows)

    def _row_at(self, y: float) -> int:
        height = abs(y) if self.joint.arrangement.sides == 2 else y
        return int(np.abs(np.array(self.joint.row_positions) - height).argmin())

    def grip_of(self, thing: Thing) -> Grip:
        """The row's outermost rivet in the first pitch."""
        centres = self.layout.holes.in_rows((thing.number,)).centres
        x = float(centres[: self.joint.rows[thing.number].holes, 0].max(initial=0))
        return Grip(thing, (x, self.joint.row_positions[thing.number]), Y)

    def grip_at(self, point: Point, reach: float) -> Grip | None:
        joint, row, centres = self.joint, self._row_at(point[1]), self.layout.holes.centres
        distances = np.hypot(*(centres - point).T)
        if len(centres) and distances.min() <= joint.hole / 2:
            return Grip(Thing(Sort.SPACING, row), points_of(centres[[distances.argmin()]])[0])
        y = joint.row_positions[row] * (-1 if point[1] < 0 and joint.arrangement.sides == 2 else 1)
        if abs(point[1] - y) <= max(reach, joint.hole / 4) and 0 <= point[0] <= joint.length:
            return Grip(Thing(Sort.ROW, row), (point[0], y), Y)
        return None

    def within(self, box: Box) -> list[Thing]:
        centres, _, rows = self.layout.holes
        inside = ((centres >= box[:2]) & (centres <= box[2:])).all(axis=1)
        return [Thing(Sort.ROW, row) for row in distinct(rows[inside]).tolist()]

    def shapes_of(self, things: Sequence[Thing]) -> list[Simple]:
        joint, rows = self.joint, tuple(thing.number for thing in things)
        holes = self.layout.holes.in_rows(rows)
        ys = [side * joint.row_positions[row] for row in rows for side in (1, -1)[: joint.arrangement.sides]]
        lines = (Line([(0, y), (joint.length, y)], Layer.OUTLINE) for y in ys)
        return [Circles(holes.centres, holes.diameters, Layer.OUTLINE), *lines]

    def _stepped(self, size: float) -> float:
        return round(round(size / self.step) * self.step, 6)

    def _spread(self, x: float, to: float) -> Item:
        """The rivet at x follows the pointer, and all others keep in step."""
        joint = self.joint
        if joint.gauge is None:
            return self.resized("pitch", self._stepped(joint.pitch * to / x)) if x > 0 else self.item
        arm = x - joint.pitch / 2
        return (
            self.resized("gauge", self._stepped(joint.gauge * (to - joint.pitch / 2) / arm))
            if abs(arm) > 1e-6
            else self.item
        )

    def moved(self, things: Sequence[Thing], grip: Grip, to: Point) -> Item:
        """Along the way that it has gone farther. A row takes those outside it along."""
        joint, (dx, dy) = self.joint, (to[axis] - grip.place[axis] for axis in (X, Y))
        if abs(dy) < 1e-9 or (grip.axis is None and abs(dx) > abs(dy)):
            return self._spread(grip.place[0], to[0]) if dx else self.item
        row, outward = max(thing.number for thing in things), -dy if grip.place[1] < 0 else dy
        if row < len(joint.row_gaps):
            return self.resized(f"row_gaps:{row}", round(joint.row_gaps[row] + outward, 6))
        return self.resized("edge", round(joint.row_positions[-1] + outward, 6))

    def removed(self, things: Sequence[Thing]) -> Item:
        """One row always stays."""
        item = self.joined
        for row in sorted({thing.number for thing in things}, reverse=True)[: len(self.joint.rows) - 1]:
            item = with_row_removed(item, row)
        return item

    def pasted(self, source: Subject, things: Sequence[Thing], at: Point | None) -> Edit:
        """Inside the row under the pointer, or else inside the last one that was copied."""
        if not (isinstance(source, JointSubject) and things):
            return Edit(self.item)
        copied, arrangement = sorted({thing.number for thing in things}), self.joint.arrangement
        rows, single = arrangement.rows, arrangement.single_shear_rows
        place = min(self._row_at(at[1]) if at else copied[-1], len(rows) - 1) + 1
        counts = tuple(source.joint.rows[row].holes for row in copied)[: limits.ROWS - len(rows)]
        item = with_rows(
            self.joined, (*rows[:place], *counts, *rows[place:]), single + len(counts) * (place <= single)
        )
        return Edit(item, tuple(Thing(Sort.ROW, place + index) for index in range(len(counts))))

    def mirrored(self, things: Sequence[Thing], axis: int) -> Edit:
        """The selected rows change places. Along the seam a row is its own image."""
        rows, chosen = list(self.joint.arrangement.rows), sorted({thing.number for thing in things})
        for row, other in zip(chosen, reversed(chosen), strict=True):
            rows[row] = self.joint.arrangement.rows[other]
        is_same = axis == X or tuple(rows) == self.joint.arrangement.rows
        return Edit(self.item if is_same else with_rows(self.joined, tuple(rows)), tuple(things))

    def _with_count(self, row: int, count: int) -> Item:
        rows = self.joint.arrangement.rows
        return with_rows(self.joined, (*rows[:row], count, *rows[row + 1 :]))

    def with_rivet(self, point: Point) -> Edit:
        """On a row it is one more in each pitch. Beside the rows it is a new row."""
        joint, row = self.joint, self._row_at(point[1])
        if abs(abs(point[1]) - joint.row_positions[row]) <= joint.hole / 2:
            return Edit(self._with_count(row, joint.rows[row].holes + 1), (Thing(Sort.ROW, row),))
        if len(joint.rows) == limits.ROWS:
            return Edit(self.item)
        return Edit(with_row_added(self.joined, row), (Thing(Sort.ROW, row),))

    def properties(self, thing: Thing) -> Properties:
        values = {"rivets": self.joint.rows[thing.number].holes, "y": self.joint.row_positions[thing.number]}
        return Properties(tr("Row {number}", number=thing.number + 1), [_RIVETS, COORDINATES[Y]], values)

    def with_property(self, thing: Thing, key: str, value: Any) -> Item:
        grip = self.grip_of(thing)
        return (
            self._with_count(thing.number, value)
            if key == "rivets"
            else self.moved([thing], grip, (grip.place[0], value))
        )

    def targets(self, sort: Sort | None, moving: Sequence[Thing] = ()) -> Targets:
        if sort is not None:
            return Targets()
        return Targets(self.layout.holes.centres, tuple(piece.outline.exterior for piece in self.layout.pieces))

    def usage(self) -> Usage | None:
        """The rules take the rivets as loaded alike."""
        checks = self.assessment.checks if self.assessment else ()
        used = [
            check.utilisation
            for check in checks
            if check.mechanism in _OF_RIVETS and check.binding and check.utilisation
        ]
        if not used:
            return None
        centres = self.layout.holes.centres
        sound = centres[~self.layout.survey.lost] if self.layout.survey else centres
        return Usage(sound, self.joint.hole, np.full(len(sound), max(used)))

    def _states(self, point: Point) -> Iterator[tuple[Text, Edit]]:
        survey = self.layout.survey or Survey(self.joint, self.joined.condition)
        distances = np.hypot(*(survey.holes.centres - point).T)
        if distances.min() < self.joint.hole:
            for state, text in RIVET_STATES.items():
                yield text, Edit(with_rivet_state(self.joined, survey.site(int(distances.argmin())), state))

    def offers(self, point: Point, snapped: Point, reach: float) -> Iterator[tuple[Text, Edit]]:
        if self.assessment:
            yield from self._states(point)
        row, rows = self._row_at(point[1]), self.joint.arrangement.rows
        number = row + 1
        yield tr("One rivet more in row {number}", number=number), Edit(self._with_count(row, rows[row] + 1))
        if rows[row] > 1:
            yield tr("One rivet fewer in row {number}", number=number), Edit(self._with_count(row, rows[row] - 1))
        if len(rows) < limits.ROWS:
            yield tr("Add a row like row {number}", number=number), Edit(with_row_added(self.joined, row))
        if len(rows) > 1:
            yield tr("Remove row {number}", number=number), Edit(with_row_removed(self.joined, row))
