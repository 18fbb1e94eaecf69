"""What each kind of item gives to be drawn: its views, its parts, its notes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.dimensions import Pen, Side, Span, dimension_side
from nietcad.drawing.geometry import box_of
from nietcad.drawing.shapes import (
    Box,
    Circles,
    Hatch,
    Label,
    Layer,
    Leader,
    Line,
    Segments,
    Shape,
    points_of,
    union,
)
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly, Part
from nietcad.layout.holes import Holes, Point, loose_holes
from nietcad.model.rivets import HEADS
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment

# A hole smaller than this on paper, in mm, can no longer be told from a dot.
_SMALLEST_HOLE = 2.0
_HATCH_SPACING = 1.6


@dataclass
class Block:
    """One view while it is drawn. It is `legible` as long as every figure has found room."""

    pen: Pen
    shapes: list[Shape] = field(default_factory=list)
    legible: bool = True
    _boxes: list[Box] = field(default_factory=list)  # of the shapes measured so far; shapes are only ever added

    @property
    def box(self) -> Box:
        self._boxes += map(box_of, self.shapes[len(self._boxes) :])
        return union(self._boxes)

    def dimension(self, side: Side, view: Box, spans: list[Span]) -> None:
        dimensions, legible = dimension_side(spans, side, view, self.pen)
        self.shapes += dimensions
        self.legible &= legible

    def outline(self, geometry: BaseGeometry, layer: Layer = Layer.OUTLINE) -> None:
        for part in getattr(geometry, "geoms", [geometry]):
            if (points := points_of(shapely.get_coordinates(part))) and len(points) > 1:
                closed = points[0] == points[-1]
                self.shapes.append(Line(points[:-1] if closed else points, layer, closed))

    def holes(self, holes: Holes, layer: Layer, *, crosses: bool = False) -> None:
        """With an upright centre mark in each, or a whole cross where no centre line runs through them."""
        if not len(holes.centres):
            return
        self.shapes.append(Circles(holes.centres, holes.diameters, layer))
        if holes.diameters.min() < _SMALLEST_HOLE * self.pen.scale:
            self.legible = False
            return
        for direction in ((0, 1), (1, 0))[: 1 + crosses]:
            reach = np.outer(0.7 * holes.diameters, direction)
            self.shapes.append(
                Segments(np.hstack([holes.centres - reach, holes.centres + reach]), Layer.CENTRE_MARKS)
            )

    def break_line(self, a: Point, b: Point, at: float = 0.5) -> None:
        """A thin line with one zigzag, `at` this share of its length."""
        length = math.dist(a, b)
        along = (np.array(b) - a) / length
        across, size = np.array([-along[1], along[0]]), min(self.pen.scale, length / 12)
        kink = [
            (at * length + step * size, rise * size)
            for step, rise in ((-1.2, 0), (-0.5, 1.5), (0.5, -1.5), (1.2, 0))
        ]
        offsets = np.array([(0, 0), *kink, (length, 0)])
        self.shapes.append(Line(points_of(a + offsets[:, :1] * along + offsets[:, 1:] * across), Layer.THIN))

    def broken_out(self, box: Box) -> None:
        for a, b in zip(box.corners, (*box.corners[1:], box.corners[0]), strict=True):
            self.break_line(a, b, 0.93)

    def cut_metal(self, points: list[Point], angle: float = 45, closeness: float = 1.0) -> None:
        self.shapes += [
            Hatch(points, angle, _HATCH_SPACING * self.pen.scale / closeness),
            Line(points, Layer.OUTLINE, True),
        ]

    def edge_view(self, plan: Box, thickness: float) -> None:
        """The plate seen edge on, left of everything else."""
        right = self.box.left - 12 * self.pen.scale
        strip = plan._replace(left=right - thickness, right=right)
        self.cut_metal(list(strip.corners))
        self.dimension("top", strip, [Span(strip.corners[3], strip.corners[2], "thickness", spill=-1)])

    def call_out(self, centre: Point, diameter: float, knee: Point, text: str, key: str = "") -> None:
        """A leader from a hole's rim. The text stands on the side of the knee that is away from the hole."""
        share = diameter / 2 / math.dist(centre, knee)
        tip = (centre[0] + (knee[0] - centre[0]) * share, centre[1] + (knee[1] - centre[1]) * share)
        leftward = knee[0] < centre[0]
        at = (knee[0] + (-1 if leftward else 1) * self.pen.scale, knee[1] + self.pen.scale)
        label = Label(at, text, self.pen.height, "right" if leftward else "left", Layer.DIMENSIONS)
        self.shapes.append(Leader(tip, knee, label, key))

    def caption(self, text: Text, x: float | None = None) -> None:
        box = self.box
        at = (box.centre[0] if x is None else x, box.top + 4 * self.pen.scale)
        self.shapes.append(Label(at, self.pen.style.text(text), 3.5 * self.pen.scale, "centre"))


def part_box(part: Part) -> Box:
    return Box(*part.piece.outline.bounds)


class Entry(NamedTuple):
    """A line of the parts list. The mass is that of all of them."""

    quantity: int
    name: Text
    sizes: tuple[float, ...]
    mass: float
    round: bool = False  # the first size is a diameter


def parts_list(assembly: Assembly) -> list[Entry]:
    """The parts, then the rivets by their length."""
    entries = []
    for part in assembly.parts():
        box = part_box(part)
        sizes = (part.piece.thickness, *sorted((box.width, box.height)))
        entries.append(Entry(part.quantity, part.piece.name, sizes, part.quantity * part.mass))
    rivet = assembly.rivet
    name = tr("Rivet, {head}", head=HEADS[rivet.head].title)
    grips, counts = np.unique(assembly.grips().round(6), return_counts=True)
    for grip, count in zip(grips.tolist(), counts.tolist(), strict=True):
        entries.append(
            Entry(count, name, (rivet.shank, rivet.length_to_order(grip)), count * rivet.mass(grip), True)
        )
    return entries


class Handle(NamedTuple):
    """A place where a size can be dragged: it grows by `gain` times the move along the axis."""

    key: str
    box: Box
    axis: int | None  # None for a point, which moves freely
    value: float
    gain: float = 1.0


class Views:
    """`main` is drawn at the item's own coordinates, and must be overridden."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment = assessment
        self.coarsest_scale = math.inf  # on paper, whatever the figures allow

    def extent(self) -> Box:
        """Of the metal in the main view."""
        raise NotImplementedError

    def main(self, pen: Pen) -> Block:
        raise NotImplementedError

    def close_up(self) -> Box:
        """The part of the main view that shows its pattern."""
        return self.extent()

    def overview(self, pen: Pen) -> Block | None:
        """For a long item, the main view with its overall sizes alone, to go with `detail`."""
        return None

    def detail(self, pen: Pen) -> Block:
        return self.main(pen)

    def for_sheet(self, pen: Pen) -> Block:
        """Small enough to be read across a page."""
        return self.main(pen) if self.close_up() == self.extent() else self.detail(pen)

    def details(self) -> list[tuple[Text, Callable[[Pen], Block]]]:
        """Further views with their captions, each drawn as large as its figures need."""
        return []

    def holes(self) -> Holes:
        return loose_holes([], [])

    def assembly(self) -> Assembly | None:
        """None for an item without rivets."""
        return None

    def parts(self) -> list[Part]:
        return assembly.parts() if (assembly := self.assembly()) else []

    def marking_spans(self, part: Part) -> list[tuple[Side, Span]]:
        """The dimensions of a part's own view, besides its length and width."""
        return []

    def entries(self) -> list[Entry]:
        return parts_list(assembly) if (assembly := self.assembly()) else []

    def notes(self) -> list[Text]:
        return []

    def overlay(self, pen: Pen, view: Box) -> list[Shape]:
        """What the calculation found, for the canvas and the sheet but not for the shop. `view` holds the rest."""
        return []

    def handles(self) -> list[Handle]:
        return []

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        """How the selected check would show on the metal."""
        return []

    def showing(self, mark: Mark, pen: Pen) -> Block:
        """For the sheet: the view in which this failure can be seen, with the failure."""
        block = self.for_sheet(pen)
        block.shapes += self.failure(mark, pen)
        return block


def part_view(part: Part, number: int, marking: list[tuple[Side, Span]], pen: Pen) -> Block:
    block, box, piece = Block(pen), part_box(part), part.piece
    block.outline(piece.edges)
    for a, b in piece.breaks:
        block.break_line(a, b)
    block.holes(part.holes, Layer.VIEW_HOLES, crosses=True)
    corners = points_of(shapely.get_coordinates(piece.outline))
    spans = [
        *marking,
        ("bottom", Span(min(corners), max(corners, key=lambda at: (at[0], -at[1])), spill=1)),
        (
            "right",
            Span(
                max(corners, key=lambda at: (-at[1], at[0])), max(corners, key=lambda at: (at[1], at[0])), spill=1
            ),
        ),
    ]
    for side in ("top", "bottom", "left", "right"):
        block.dimension(side, box, [span for where, span in spans if where == side])
    title = tr("Part {number}: {name}, {thickness} thick, {quantity} off", number=number, name=piece.name,
               thickness=pen.size(piece.thickness), quantity=part.quantity)  # fmt: skip
    block.caption(title, box.centre[0])
    return block
