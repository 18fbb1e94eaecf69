"""One view while it is drawn, and the things that every view has."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.dimensions import Pen, Side, Span, dimension_side
from nietcad.drawing.geometry import arrow_head, bounds, box_of, placed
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
    Stamps,
    circle,
    points_of,
    union,
)
from nietcad.layout.assembly import Part
from nietcad.layout.holes import Holes, Point, distinct
from nietcad.model.text import Text

# A hole smaller than this on paper, in mm, can no longer be told from a dot.
_SMALLEST_HOLE = 2.0
_HATCH_SPACING = 1.6
_BALLOON, _BALLOON_STEP = 7.5, 9.0


def _merged(geometry: BaseGeometry) -> BaseGeometry:
    lines = [part for part in shapely.get_parts(geometry) if part.length > 1e-6]
    return shapely.line_merge(shapely.MultiLineString(lines))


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
        directions = np.array(((0, 1), (1, 0))[: 1 + crosses])
        for size in distinct(holes.diameters.round(1)).tolist():
            mark = Segments(0.7 * size * np.hstack([-directions, directions]), Layer.CENTRE_MARKS)
            self.shapes.append(Stamps("CENTRE", (mark,), holes.centres[holes.diameters.round(1) == size]))

    def layered(self, pieces: list[tuple[BaseGeometry, BaseGeometry]]) -> None:
        """Areas and their edges, from the nearest to the farthest. What lies under a nearer one is hidden."""
        cover: BaseGeometry = shapely.Polygon()
        drawn: BaseGeometry = shapely.LineString()
        for area, all_edges in pieces:
            edges = all_edges.difference(drawn)
            self.outline(_merged(edges.difference(cover)))
            self.outline(_merged(edges.intersection(cover)), Layer.HIDDEN)
            cover, drawn = cover.union(area), drawn.union(edges)

    def cutting_plane(self, a: Point, b: Point, look: Point, letter: str, size: float = 1.0) -> None:
        """Strokes from both ends inward, with arrows that point the way one looks."""
        unit, along = size * self.pen.scale, (np.array(b) - a) / math.dist(a, b)
        for end, inward in ((a, along), (b, -along)):
            near, middle, far = (end + inward * step * unit for step in (1.5, 4.25, 7))
            start, stop, tail, tip, label = points_of(
                np.array([near, far, middle, *(middle + np.array(look) * step * unit for step in (6, 9))])
            )
            self.shapes += [
                Line([start, stop], Layer.FRAME),
                Line([tail, tip], Layer.THIN),
                arrow_head(tip, tail, 3 * unit, Layer.THIN),
                Label((label[0], label[1] - 1.75 * unit), letter, 3.5 * unit, "centre"),
            ]

    def balloons(self, targets: list[tuple[int, Point]], side: Side) -> None:
        """The parts list's numbers, in a line along one side of all that is drawn so far."""
        if not targets:
            return
        along, unit = int(side in ("left", "right")), self.pen.scale
        line = getattr(self.box, side) + (8 if side in ("top", "right") else -8) * unit
        targets = sorted(targets, key=lambda target: target[1][along])
        places: list[float] = []
        for _, point in targets:
            places.append(max(point[along], places[-1] + _BALLOON_STEP * unit) if places else point[along])
        # Slanting, so that no leader runs along a row of rivets.
        back = (places[-1] - targets[-1][1][along]) / 2 - 5 * unit
        for (number, point), place in zip(targets, places, strict=True):
            x, y = (line, place - back) if along else (place - back, line)
            share = _BALLOON / 2 * unit / math.dist((x, y), point)
            self.shapes += [
                Stamps("BALLOON", (circle((0, 0), _BALLOON * unit, Layer.THIN),), np.array([(x, y)])),
                Line([(x + (point[0] - x) * share, y + (point[1] - y) * share), point], Layer.THIN),
                circle(point, 0.5 * unit, Layer.OUTLINE),
                Label((x, y - 1.5 * unit), str(number), 3 * unit, "centre"),
            ]

    def add_beside(self, shapes: list[Shape], side: Side, gap: float = 5) -> None:
        """Shapes in mm on paper, under all that is drawn so far and flush with its left, or to its right."""
        scaled, box, space = placed(shapes, 0, 0, self.pen.scale), self.box, gap * self.pen.scale
        size = bounds(scaled)
        left, top = (box.left, box.bottom - space) if side == "bottom" else (box.right + space, box.top)
        self.shapes += placed(scaled, left - size.left, top - size.top)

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

    def edge_view(self, plan: Box, thickness: float, key: str = "thickness") -> None:
        """The plate seen edge on, left of everything else."""
        right = self.box.left - 12 * self.pen.scale
        strip = plan._replace(left=right - thickness, right=right)
        self.cut_metal(list(strip.corners))
        self.dimension("top", strip, [Span(strip.corners[3], strip.corners[2], key, spill=-1)])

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


class Picture(NamedTuple):
    """A finished view without paper, for the canvas or the calculation sheet."""

    shapes: list[Shape]
    pen: Pen
    box: Box
    close_up: Box
    shrunk: int  # how often the figures had to be made smaller
    overlay_pen: Pen  # of what the calculation found, which is not made smaller
