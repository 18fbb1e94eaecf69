"""A patch on the canvas. It is edited as the group that lays it out, of which only the outline can be picked up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.shapes import Box
from nietcad.editing.group_moves import corners_of
from nietcad.editing.group_offers import outline_offers
from nietcad.editing.group_subject import GroupSubject
from nietcad.editing.snaps import Targets
from nietcad.editing.subject import Edit, Grip, Sort, Thing, Usage
from nietcad.layout.group_plan import OUTLINE, GroupPlan
from nietcad.layout.holes import Point
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.text import Text
from nietcad.rules.calculation import Assessment


class PatchSubject(GroupSubject):
    has_rivets_to_place = has_free_shape = False

    def __init__(self, patch: Patch, plan: GroupPlan, assessment: Assessment | None, pen: Pen) -> None:
        super().__init__(plan, assessment, pen)
        self.item = self.patch = patch

    def as_item(self, edited: Item) -> Item:
        """Without an outline, it goes back to its usual shape."""
        if not isinstance(edited, Group):
            return edited
        return self.patch if edited.outline == self.group.outline else replace(self.patch, outline=edited.outline)

    def resized(self, size_key: str, value: float) -> Item:
        """The plate that is seen edge on is the patch. A usual shape stays one."""
        keys = {"thickness": "second_thickness"}
        if not self.patch.outline:
            keys |= {"outline:0": "length", "outline:1": "width"}
        return super().resized(keys.get(size_key, size_key), value)

    def _candidates(self, point: Point, reach: float) -> Iterator[tuple[bool, float, Grip]]:
        return (found for found in super()._candidates(point, reach) if found[2].thing.outline)

    def within(self, box: Box) -> list[Thing]:
        return [thing for thing in super().within(box) if thing.outline]

    def targets(self, sort: Sort | None, moving: Sequence[Thing] = ()) -> Targets:
        """The rivets follow the outline, so it must not snap to them."""
        if sort is None:
            return super().targets(sort, moving)
        moved = corners_of(self.plan, moving, OUTLINE)
        corners = [at for number, at in enumerate(self.plan.outlines[OUTLINE].corners) if number not in moved]
        return Targets(np.array(corners).reshape(-1, 2))

    def usage(self) -> Usage | None:
        return None

    def offers(self, point: Point, snapped: Point, reach: float) -> Iterator[tuple[Text, Edit]]:
        if grip := self.grip_at(point, reach):
            yield from outline_offers(self.plan, grip.thing, snapped)
