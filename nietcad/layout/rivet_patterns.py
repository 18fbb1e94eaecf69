"""Where the rivets of a pattern stand."""

import math
from itertools import pairwise

import numpy as np
import shapely

from nietcad.layout.clearances import refuse_too_many
from nietcad.layout.holes import Floats, Point
from nietcad.layout.outlines import Outline
from nietcad.model.errors import InputError
from nietcad.model.patterns import ZIGZAG
from nietcad.model.rivet_patterns import CIRCLE, EDGE, TAPERED, RivetPattern
from nietcad.model.text import tr

_SHARP = math.radians(20)  # a turn of the outline that gets a rivet of its own
_SAME_PLACE = 1e-3  # mm


def _in_rows(pattern: RivetPattern) -> Floats:
    """The first row along x from the origin. A shorter row is centred on it."""
    count, pitch, rows = pattern.count or 1, pattern.pitch or 0.0, pattern.rows or 1
    fewer = [{ZIGZAG: row % 2, TAPERED: row}.get(pattern.shape, 0) for row in range(rows)]
    refuse_too_many(count * rows - sum(fewer), "count")
    gap = pattern.row_gap or 0.0
    return np.array(
        [
            ((short / 2 + place) * pitch, row * gap)
            for row, short in enumerate(fewer)
            for place in range(count - short)
        ]
    )


def _in_a_circle(pattern: RivetPattern) -> Floats:
    angles = np.linspace(0, math.tau, pattern.count or 1, endpoint=False)
    return np.asarray(np.column_stack([np.cos(angles), np.sin(angles)]) * (pattern.diameter or 0.0) / 2)


def _sharp_corners(ring: shapely.LinearRing) -> list[float]:
    """As distances along it."""
    steps = np.diff(shapely.get_coordinates(ring) @ (1, 1j))
    turns = np.abs(np.angle(steps / np.roll(steps, 1)))
    places = np.cumsum(np.abs(steps)) - np.abs(steps)
    return list(places[turns > _SHARP].tolist())


def _beside(corner: Point, ring: shapely.LinearRing, sharp: list[float], edge: float) -> float:
    """Where the row passes a corner of the plate. At an inner corner that is not the nearest point."""
    nearest = ring.project(shapely.Point(corner))

    def apart(place: float) -> float:
        return abs(math.remainder(place - nearest, ring.length))

    turn = min(sharp, key=apart, default=nearest)
    return turn if apart(turn) <= 1.5 * edge else nearest


def _along_the_edge(pattern: RivetPattern, outline: Outline | None) -> Floats:
    """A rivet in each corner, and even steps between them."""
    edge, pitch = pattern.edge or 0.0, pattern.pitch or math.inf
    if outline is None:
        raise InputError(tr("A row along the edge needs the plate's outline."), "shape")
    if (inside := outline.inset(edge)).is_empty:
        raise InputError(tr("The outline leaves no room for a row at this edge distance."), "edge")
    ring = inside.exterior
    ring = ring if ring.is_ccw == outline.polygon.exterior.is_ccw else ring.reverse()
    sharp, corners = _sharp_corners(ring), outline.corners
    if max(pattern.from_corner or 0, pattern.to_corner or 0) > len(corners):
        raise InputError(tr("The outline has only {count} corners.", count=len(corners)), "to_corner")
    first, last = (
        _beside(corners[(number or 1) - 1], ring, sharp, edge)
        for number in (pattern.from_corner, pattern.to_corner)
    )
    all_round = pattern.from_corner == pattern.to_corner
    length = ring.length if all_round else (last - first) % ring.length
    turns = ((place - first) % ring.length for place in sharp)
    stops = [0.0, *sorted(turn for turn in turns if _SAME_PLACE < turn < length - _SAME_PLACE), length]
    refuse_too_many(int(length / pitch), "pitch")
    places = [
        place
        for start, end in pairwise(stops)
        for place in np.linspace(start, end, math.ceil((end - start) / pitch - 1e-9), endpoint=False).tolist()
    ]
    along = (first + np.array(places if all_round else [*places, length])) % ring.length
    return shapely.get_coordinates(shapely.line_interpolate_point(ring, along))


def centres_of(pattern: RivetPattern, unit: float, outline: Outline | None) -> Floats:
    """In mm. `unit` is that of the points."""
    pattern.refuse_unless_whole()
    if pattern.shape == EDGE:
        return _along_the_edge(pattern, outline).round(9) + 0.0
    own = _in_a_circle(pattern) if pattern.shape == CIRCLE else _in_rows(pattern)
    cos, sin = math.cos(math.radians(pattern.angle or 0)), math.sin(math.radians(pattern.angle or 0))
    return np.asarray((own @ np.array([[cos, sin], [-sin, cos]]) + np.array(pattern.at) * unit).round(9) + 0.0)
