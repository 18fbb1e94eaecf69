"""An item as the canvas edits it. This base is for kinds that have nothing to pick up, only figures to type."""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from nietcad.drawing.shapes import Box, Simple
from nietcad.editing.snaps import Targets
from nietcad.layout.holes import Floats, Point
from nietcad.model.fields import Measure
from nietcad.model.items import Item
from nietcad.model.records import REQUIRED, Field, leaf_fields, value_at
from nietcad.model.text import Message, Text, tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment
from nietcad.sizing.sizes import field_key, measure_of, with_size

PLACE = Measure(LENGTH, -1e7, 1e7)
X, Y = 0, 1


class Sort(Enum):
    RIVET = auto()  # a single one of a group
    PATTERN = auto()
    CORNER = auto()
    SIDE = auto()
    LOAD = auto()
    ARROW = auto()  # the tip of a load, which turns it
    ROW = auto()  # of a seam or a splice
    STAY = auto()
    SPACING = auto()  # a rivet of such a row, which pulls the pitch or the gauge


class Thing(NamedTuple):
    sort: Sort
    number: int  # its place among its like, from 0
    outline: str = ""  # the key of a corner's or a side's

    @property
    def whole(self) -> "Thing":
        """What is selected when this is picked up."""
        return self._replace(sort={Sort.ARROW: Sort.LOAD, Sort.SPACING: Sort.ROW}.get(self.sort, self.sort))


class Grip(NamedTuple):
    """A thing, and the point of it that the pointer has hold of."""

    thing: Thing
    place: Point
    axis: int | None = None  # the only one along which it moves


class Edit(NamedTuple):
    item: Item
    selection: tuple[Thing, ...] = ()


class Properties(NamedTuple):
    title: Text
    fields: list[Field]
    values: Mapping[str, object]


class Keepout(NamedTuple):
    """Where a rivet's centre may not go."""

    centres: Floats
    radius: float
    bands: list[list[list[Point]]]  # each an outline, and the rings inside it that are still allowed


class Usage(NamedTuple):
    """Each rivet's utilisation."""

    centres: Floats
    hole: float
    ratios: Floats


def place_field(key: str, label: Message | str, help: Message) -> Field:
    return Field(key, PLACE, label if isinstance(label, Message) else Message(label, {}), help, "", None, REQUIRED)


COORDINATES = [place_field("x", "x", tr("To the right.")), place_field("y", "y", tr("Upward."))]


class Subject:
    """An edit that makes no sense returns the item as it is."""

    has_things_to_select = False
    has_rivets_to_place = False
    has_outline = False
    has_free_shape = False  # patterns and loads may go anywhere

    def __init__(self, item: Item, assessment: Assessment | None) -> None:
        """Without an assessment, the item cannot exist as it is."""
        self.item, self.assessment = item, assessment

    def as_item(self, edited: Item) -> Item:
        """What the project takes for an edit. It differs where one kind is edited as another."""
        return edited

    def size(self, key: str) -> Any:
        """What a field holds, typed or on *auto*."""
        typed = value_at(self.item, key)
        return self.assessment.calculation.autos.get(key) if typed is None and self.assessment else typed

    def measure(self, size_key: str) -> Measure:
        """What a figure of the picture takes."""
        return measure_of(leaf_fields(type(self.item))[field_key(size_key)])

    def resized(self, size_key: str, value: float) -> Item:
        return with_size(self.item, size_key, value, self.size(field_key(size_key)))

    def has(self, thing: Thing) -> bool:
        return False

    def grip_at(self, point: Point, reach: float) -> Grip | None:
        return None

    def grip_of(self, thing: Thing) -> Grip:
        """The point that typed coordinates mean."""
        raise NotImplementedError

    def within(self, box: Box) -> list[Thing]:
        return []

    def shapes_of(self, things: Sequence[Thing]) -> list[Simple]:
        """To be highlighted."""
        return []

    def moved(self, things: Sequence[Thing], grip: Grip, to: Point) -> Item:
        return self.item

    def removed(self, things: Sequence[Thing]) -> Item:
        return self.item

    def pasted(self, source: "Subject", things: Sequence[Thing], at: Point | None) -> Edit:
        """With copies of these things of `source`, the first of them at this point, or else beside its original."""
        return Edit(self.item)

    def mirrored(self, things: Sequence[Thing], axis: int) -> Edit:
        """`axis` is the coordinate that changes its sign."""
        return Edit(self.item, tuple(things))

    def with_rivet(self, point: Point) -> Edit:
        return Edit(self.item)

    def properties(self, thing: Thing) -> Properties:
        raise NotImplementedError

    def with_property(self, thing: Thing, key: str, value: Any) -> Item:
        raise NotImplementedError

    def targets(self, sort: Sort | None, moving: Sequence[Thing] = ()) -> Targets:
        """What a thing of this sort snaps to. None stands for a point that is only measured."""
        return Targets()

    def keepout(self, moving: Sequence[Thing]) -> Keepout | None:
        return None

    def usage(self) -> Usage | None:
        return None

    def offers(self, point: Point, snapped: Point, reach: float) -> Iterator[tuple[Text, Edit]]:
        """For a right click."""
        return iter(())
