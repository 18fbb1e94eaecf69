"""The outline of a plate, of lines and arcs."""

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.layout.holes import Floats, Point

_OFF_THE_ARC = 0.05  # mm, by which a chord may miss its arc
_WIDEST_STEP, _FEWEST_STEPS, _MOST_STEPS = math.radians(12), 4, 180
_FLAT = 1e-6


class Side(NamedTuple):
    start: Point
    end: Point
    rise: float = 0.0  # of an arc's middle over its chord, to the right of the way from start to end

    @property
    def chord(self) -> complex:
        return complex(*self.end) - complex(*self.start)

    @property
    def is_arc(self) -> bool:
        return abs(self.rise) > _FLAT and abs(self.chord) > _FLAT

    @property
    def sweep(self) -> float:
        """Counter-clockwise."""
        return 4 * math.atan(2 * self.rise / abs(self.chord)) if self.is_arc else 0.0

    @property
    def centre(self) -> complex:
        """Of an arc."""
        return complex(*self.start) + self.chord / (1 - cmath.exp(1j * self.sweep))

    @property
    def radius(self) -> float:
        return abs(complex(*self.start) - self.centre)

    def at(self, share: float) -> Point:
        start = complex(*self.start)
        point = start + share * self.chord
        if self.is_arc:
            point = self.centre + (start - self.centre) * cmath.exp(1j * share * self.sweep)
        return point.real, point.imag

    def rise_through(self, point: Point) -> float:
        """How far the point lies to the right of the chord."""
        return (
            -((complex(*point) - complex(*self.start)) / self.chord).imag * abs(self.chord) if self.chord else 0.0
        )

    def points(self) -> list[Point]:
        """From the start to the end. An arc is in even steps, which the DXF turns back into the arc."""
        if not self.is_arc:
            return [self.start, self.end]
        step = min(math.sqrt(8 * _OFF_THE_ARC / self.radius), _WIDEST_STEP)
        count = min(max(math.ceil(abs(self.sweep) / step), _FEWEST_STEPS), _MOST_STEPS)
        return [self.start, *(self.at(index / count) for index in range(1, count)), self.end]

    def distances(self, points: Floats) -> Floats:
        """To the line or the exact arc."""
        places, start = points[:, 0] + 1j * points[:, 1], complex(*self.start)
        if not self.is_arc:
            shares = np.clip(((places - start) / self.chord).real, 0, 1) if self.chord else 0
            return np.asarray(np.abs(places - start - shares * self.chord))
        arms = places - self.centre
        turned = np.angle(arms / (start - self.centre)) * math.copysign(1, self.sweep) % math.tau
        to_ends = np.minimum(np.abs(places - start), np.abs(places - complex(*self.end)))
        return np.where(turned <= abs(self.sweep), np.abs(np.abs(arms) - self.radius), to_ends)


def side_through(start: Point, middle: Point, end: Point) -> Side:
    """The arc through three points. Seen from the middle one, the way turns by half the arc's sweep."""
    first, second = complex(*middle) - complex(*start), complex(*end) - complex(*middle)
    turn = cmath.phase(second / first) if first and second else 0.0
    is_an_arc = abs(turn) < 0.99 * math.pi
    return Side(start, end, round(math.dist(start, end) / 2 * math.tan(turn / 2), 4) if is_an_arc else 0.0)


class Outline:
    """It may cross itself, so that it can still be shown and mended."""

    def __init__(self, corners: Iterable[Sequence[float]], unit: float = 1.0) -> None:
        """Each corner is x, y, and perhaps the rise of the side that starts there."""
        rows = [[unit * number for number in corner] for corner in corners]
        self.corners: list[Point] = [(row[0], row[1]) for row in rows]
        ends = [*self.corners[1:], self.corners[0]]
        self.sides = [Side(start, end, *row[2:]) for start, end, row in zip(self.corners, ends, rows, strict=True)]

    @cached_property
    def points(self) -> list[Point]:
        return [point for side in self.sides if side.chord for point in side.points()[:-1]]

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.points if len(self.points) > 2 else None)

    @cached_property
    def is_valid(self) -> bool:
        return self.polygon.is_valid and self.polygon.area > 0

    def distances(self, points: Floats) -> Floats:
        """From each point to the nearest side; negative off the plate."""
        distances = np.min([side.distances(points) for side in self.sides], axis=0)
        return np.asarray(np.where(shapely.contains_xy(self.polygon, *points.T), distances, -distances))

    def inset(self, distance: float) -> shapely.Polygon:
        """With sharp corners. Where the plate falls into several, the largest; empty if nothing is left."""
        inside = self.polygon.buffer(-distance, join_style="mitre") if self.is_valid else shapely.Polygon()
        parts: list[shapely.Polygon] = list(getattr(inside, "geoms", [inside]))
        return max(parts, key=lambda part: part.area)
