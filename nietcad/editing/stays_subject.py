"""A field of stays on the canvas. Each can be marked as broken or wasted, and none can be moved."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from nietcad.drawing.shapes import Circles, Layer, Simple
from nietcad.editing.subject import Edit, Grip, Properties, Sort, Subject, Thing
from nietcad.layout.holes import Point
from nietcad.layout.stays import StayField
from nietcad.model.fields import Flag, Measure
from nietcad.model.items import Item
from nietcad.model.records import Field, with_values
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment

_BROKEN = Field("broken", Flag(), tr("Broken"), tr("It then holds nothing."), "", None, False)


class StaysSubject(Subject):
    has_things_to_select = True

    def __init__(self, field: StayField, assessment: Assessment) -> None:
        super().__init__(field.plate, assessment)
        self.field, self.plate = field, field.plate
        self._size = self.plate.stay_diameter or min(field.a, field.b) / 6

    def has(self, thing: Thing) -> bool:
        return thing.sort is Sort.STAY and thing.number < len(self.field.places)

    def grip_of(self, thing: Thing) -> Grip:
        x, y = self.field.centres[thing.number].tolist()
        return Grip(thing, (x, y))

    def grip_at(self, point: Point, reach: float) -> Grip | None:
        distances = np.hypot(*(self.field.centres - point).T)
        is_near = distances.min() <= self._size / 2 + reach
        return self.grip_of(Thing(Sort.STAY, int(distances.argmin()))) if is_near else None

    def shapes_of(self, things: Sequence[Thing]) -> list[Simple]:
        centres = self.field.centres[[thing.number for thing in things]]
        return [Circles(centres, np.full(len(centres), self._size), Layer.OUTLINE)]

    def _marked(self, thing: Thing, *, broken: bool = False, left: float | None = None) -> Item:
        place = tuple(float(number + 1) for number in self.field.places[thing.number])
        condition = self.plate.condition
        broken_stays = [mark for mark in condition.broken_stays if mark != place]
        wasted_stays = [mark for mark in condition.wasted_stays if mark[:2] != place]
        if broken:
            broken_stays.append(place)
        if left:
            wasted_stays.append((*place, round(left, 4)))
        marks = {"condition.broken_stays": tuple(broken_stays), "condition.wasted_stays": tuple(wasted_stays)}
        return with_values(self.plate, marks)

    def _left(self, thing: Thing) -> float | None:
        diameter = float(self.field.diameters[thing.number])
        return diameter if diameter < (self.plate.stay_diameter or 0) else None

    def properties(self, thing: Thing) -> Properties:
        fields = [_BROKEN]
        if self.plate.stay_diameter:
            left = Measure(LENGTH, 0.1, self.plate.stay_diameter)
            fields.append(
                Field("left", left, tr("Diameter left"), tr("Where a wasted stay is thinnest."), "", None, None)
            )
        values = {"broken": not self.field.sound[thing.number], "left": self._left(thing)}
        return Properties(tr("Stay {name}", name=self.field.name(thing.number)), fields, values)

    def with_property(self, thing: Thing, key: str, value: Any) -> Item:
        if key == "broken":
            return self._marked(thing, broken=value, left=self._left(thing))
        return self._marked(thing, broken=not self.field.sound[thing.number], left=value)

    def offers(self, point: Point, snapped: Point, reach: float) -> Iterator[tuple[Text, Edit]]:
        if grip := self.grip_at(point, reach):
            yield tr("This stay is broken"), Edit(self._marked(grip.thing, broken=True), (grip.thing,))
            yield tr("This stay is sound"), Edit(self._marked(grip.thing), (grip.thing,))
