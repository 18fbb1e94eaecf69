"""The primitives that the canvas, DXF, PDF and SVG all paint. y points up; text heights are cap heights."""

from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from nietcad.layout.holes import Floats, Point

Align: TypeAlias = Literal["left", "centre", "right"]
Face: TypeAlias = Literal["regular", "bold", "italic"]
SHEET_GAP = 0.05  # of a sheet's width, from the one before it in a DXF
ALIGN_SHARE = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Layer(Enum):
    """Line weight and dashes in mm on paper (ISO 128, line group 0.5), and the colour index for CAD."""

    OUTLINE = (0.5, (), 7)
    HOLES = (0.35, (), 1)
    VIEW_HOLES = (0.35, (), 12)  # holes shown again, in a part or a detail
    RIVETS = (0.35, (), 150)
    COUNTERSINKS = (0.25, (), 30)
    CAULKING = (0.5, (1.2, 0.8), 5)
    HIDDEN = (0.25, (3.0, 1.2), 8)
    CENTRE = (0.18, (8.0, 1.2, 1.0, 1.2), 132)
    CENTRE_MARKS = (0.18, (), 132)
    THIN = (0.25, (), 7)
    HATCH = (0.18, (), 8)
    DIMENSIONS = (0.18, (), 92)
    TEXT = (0.3, (), 7)
    FRAME = (0.7, (), 7)
    WARNING = (0.7, (), 1)
    FORCES = (0.45, (), 30)
    GRID = (0.1, (), 9)
    SHADE = (0.0, (), 9)

    def __init__(self, weight: float, dashes: tuple[float, ...], colour_index: int) -> None:
        self.weight = weight
        self.dashes = dashes
        self.colour_index = colour_index


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def overlaps(self, other: "Box") -> bool:
        wide = min(self.right, other.right) - max(self.left, other.left)
        return wide > 1e-6 and min(self.top, other.top) - max(self.bottom, other.bottom) > 1e-6

    def holds(self, other: "Box") -> bool:
        outer = self.grown(1e-6)
        return union([outer, other]) == outer


def union(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


class Line(NamedTuple):
    points: Sequence[Point]
    layer: Layer
    closed: bool = False


class Segments(NamedTuple):
    """Many short strokes at once, as rows of x1, y1, x2, y2."""

    ends: Floats
    layer: Layer


class Circles(NamedTuple):
    centres: Floats
    diameters: Floats
    layer: Layer


class Fill(NamedTuple):
    """In the layer's ink, or with `heat` from 0 (sound) to 1 (worst) on a scale that also prints in grey."""

    points: Sequence[Point]
    layer: Layer
    heat: float | None = None


class Label(NamedTuple):
    at: Point  # on the baseline
    text: str
    height: float
    align: Align = "left"
    layer: Layer = Layer.TEXT
    face: Face = "regular"
    upright: bool = False  # turned to be read from the right


class Hatch(NamedTuple):
    points: Sequence[Point]
    angle: float
    spacing: float


class Dimension(NamedTuple):
    a: Point
    b: Point
    line: float  # y of a horizontal dimension line, x of a vertical one
    vertical: bool
    value: float  # the true size in mm, also in an enlarged view
    label: Label
    key: str = ""  # the field it shows, with an index after a colon for a list
    prefix: str = ""  # what the label says before the value


class Leader(NamedTuple):
    tip: Point
    knee: Point
    label: Label
    key: str = ""


class Stamps(NamedTuple):
    """One small figure at many places. Its shapes lie round the origin."""

    name: str
    shapes: tuple[Circles | Segments, ...]
    places: Floats


Simple: TypeAlias = Line | Segments | Circles | Fill | Label
Shape: TypeAlias = Simple | Hatch | Dimension | Leader | Stamps


class Page(NamedTuple):
    """Shapes in model coordinates, with the paper's outline in the same. A mm on paper is `scale` of those."""

    shapes: Sequence[Shape]
    paper: Box
    scale: float = 1.0
    bookmarks: tuple[tuple[int, str, float], ...] = ()  # level, title, y
    border: Sequence[Shape] = ()  # these two are in mm on the paper, from its corner, and are among `shapes` too
    furniture: Sequence[Shape] = ()


def rectangle(box: Box, layer: Layer) -> Line:
    return Line(box.corners, layer, True)


def circle(centre: Point, diameter: float, layer: Layer) -> Circles:
    return Circles(np.array([centre], float), np.array([diameter], float), layer)


def points_of(coordinates: Floats) -> list[Point]:
    return list(zip(*coordinates.T.tolist(), strict=True))
