"""What can be done with any shape: measure it, move it, and break it into simple ones."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from nietcad.drawing.shapes import (
    ALIGN_SHARE,
    Box,
    Circles,
    Dimension,
    Fill,
    Hatch,
    Label,
    Layer,
    Leader,
    Line,
    Segments,
    Shape,
    Simple,
    Stamps,
    around,
    union,
)
from nietcad.layout.holes import Point


def _advance(letter: str) -> float:
    if letter in ".,:;!|'il()":
        return 0.45
    if letter in "MWmw%@—…":
        return 1.25
    if letter in " /-Ifjrt":
        return 0.65
    return 0.8 if letter.isdigit() or letter.islower() else 1.0


def text_width(text: str, height: float) -> float:
    """A generous estimate: a CAD program draws with whatever font it has."""
    return height * sum(map(_advance, text))


def label_box(label: Label) -> Box:
    width, (x, y) = text_width(label.text, label.height), label.at
    start, below = -ALIGN_SHARE[label.align] * width, 0.28 * label.height
    if label.upright:
        return Box(x - label.height, y + start, x + below, y + start + width)
    return Box(x + start, y - below, x + start + width, y + label.height)


def line_ends(dimension: Dimension) -> tuple[Point, Point]:
    (ax, ay), (bx, by), line = dimension.a, dimension.b, dimension.line
    return ((line, ay), (line, by)) if dimension.vertical else ((ax, line), (bx, line))


def box_of(shape: Shape) -> Box:
    match shape:
        case Label():
            return label_box(shape)
        case Dimension():
            ends = around(line_ends(shape)).grown(0.8 * shape.label.height)
            return union([around([shape.a, shape.b]), ends, label_box(shape.label)])
        case Leader():
            return union([around([shape.tip, shape.knee]), label_box(shape.label)])
        case Circles():
            reach = shape.diameters[:, None] / 2
            return Box(
                *(shape.centres - reach).min(axis=0).tolist(), *(shape.centres + reach).max(axis=0).tolist()
            )
        case Stamps():
            one, (low, high) = (
                bounds(shape.shapes),
                (shape.places.min(axis=0).tolist(), shape.places.max(axis=0).tolist()),
            )
            return union([one.moved(*low), one.moved(*high)])
        case Segments():
            points = shape.ends.reshape(-1, 2)
            return Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())
    return around(shape.points)


def bounds(shapes: Iterable[Shape]) -> Box:
    return union(map(box_of, shapes))


def placed(shapes: Iterable[Shape], dx: float, dy: float, factor: float = 1.0) -> list[Shape]:
    """Enlarged about the origin, then moved."""

    def point(at: Point) -> Point:
        return at[0] * factor + dx, at[1] * factor + dy

    def label(old: Label) -> Label:
        return old._replace(at=point(old.at), height=old.height * factor)

    def one(shape: Shape) -> Shape:
        match shape:
            case Label():
                return label(shape)
            case Dimension():
                line = shape.line * factor + (dx if shape.vertical else dy)
                return shape._replace(a=point(shape.a), b=point(shape.b), line=line, label=label(shape.label))
            case Leader():
                return shape._replace(tip=point(shape.tip), knee=point(shape.knee), label=label(shape.label))
            case Circles():
                return shape._replace(
                    centres=shape.centres * factor + (dx, dy), diameters=shape.diameters * factor
                )
            case Stamps():
                scaled = tuple(
                    each for each in placed(shape.shapes, 0, 0, factor) if isinstance(each, Circles | Segments)
                )
                return shape._replace(shapes=scaled, places=shape.places * factor + (dx, dy))
            case Segments():
                return shape._replace(ends=shape.ends * factor + (dx, dy, dx, dy))
        points = [(x * factor + dx, y * factor + dy) for x, y in shape.points]
        if isinstance(shape, Hatch):
            return shape._replace(points=points, spacing=shape.spacing * factor)
        return shape._replace(points=points)

    return list(map(one, shapes))


def arrow_head(tip: Point, tail: Point, length: float, layer: Layer = Layer.DIMENSIONS) -> Fill:
    distance = math.dist(tip, tail) or 1.0
    ux, uy = ((end - start) / distance * length for start, end in zip(tip, tail, strict=True))
    (x, y), spread = tip, 1 / 6
    return Fill(
        [tip, (x + ux - uy * spread, y + uy + ux * spread), (x + ux + uy * spread, y + uy - ux * spread)], layer
    )


def _dimension_parts(dimension: Dimension) -> Iterator[Simple]:
    height, along = dimension.label.height, int(dimension.vertical)

    def at(position: float, offset: float = dimension.line) -> Point:
        return (offset, position) if along else (position, offset)

    for point in (dimension.a, dimension.b):
        overshoot = math.copysign(0.6 * height, dimension.line - point[1 - along])
        yield Line([point, at(point[along], dimension.line + overshoot)], Layer.DIMENSIONS)
    low, high = sorted((dimension.a[along], dimension.b[along]))
    outside = high - low < 2.2 * height
    inward = -1 if outside else 1
    text = label_box(dimension.label)
    tail = 1.5 * height * outside
    yield Line([at(min(low - tail, text[along])), at(max(high + tail, text[2 + along]))], Layer.DIMENSIONS)
    yield arrow_head(at(low), at(low + inward), height)
    yield arrow_head(at(high), at(high - inward), height)
    yield dimension.label


def shelf_end(leader: Leader) -> Point:
    text = label_box(leader.label)
    return text.left if leader.label.align == "right" else text.right, leader.knee[1]


def hatch_lines(hatch: Hatch) -> Segments:
    """Each line is cut with every side; from the first cut to the second is inside, and so on."""
    cos, sin = math.cos(math.radians(hatch.angle)), math.sin(math.radians(hatch.angle))
    turned = [(x * cos + y * sin, (y * cos - x * sin) / hatch.spacing) for x, y in hatch.points]
    cuts = sorted(
        (line, u + (line - v) * (next_u - u) / (next_v - v))
        for (u, v), (next_u, next_v) in pairwise([*turned, turned[0]])
        for line in range(math.ceil(min(v, next_v)), math.ceil(max(v, next_v)))
    )
    ends = [(u * cos - line * hatch.spacing * sin, u * sin + line * hatch.spacing * cos) for line, u in cuts]
    return Segments(np.array(ends).reshape(-1, 4), Layer.HATCH)


def _stamped(stamps: Stamps) -> Iterator[Simple]:
    places = stamps.places[:, None]
    for shape in stamps.shapes:
        if isinstance(shape, Circles):
            yield Circles(
                (places + shape.centres).reshape(-1, 2), np.tile(shape.diameters, len(places)), shape.layer
            )
        else:
            yield Segments((np.tile(places, 2) + shape.ends).reshape(-1, 4), shape.layer)


def exploded(shapes: Iterable[Shape]) -> Iterator[Simple]:
    for shape in shapes:
        if isinstance(shape, Dimension):
            yield from _dimension_parts(shape)
        elif isinstance(shape, Leader):
            yield Line([shape.tip, shape.knee, shelf_end(shape)], Layer.DIMENSIONS)
            yield arrow_head(shape.tip, shape.knee, shape.label.height)
            yield shape.label
        elif isinstance(shape, Stamps):
            yield from _stamped(shape)
        elif isinstance(shape, Hatch):
            yield hatch_lines(shape)
        else:
            yield shape
