"""Draws the pointer to other rivets' lines, to the least edge distance, to corners, and else to the grid."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.layout.holes import Floats, Point
from nietcad.model.style import Style
from nietcad.model.units import INCH, LENGTH

REACH = 7.0  # pixels
_FINEST_GRID = 5.0  # pixels
_METRIC_STEPS = (0.1, 0.5, 1, 5, 10, 50, 100, 500, 1000)
_INCH_STEPS = tuple(INCH.factor * step for step in (1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 6, 12))


class Targets(NamedTuple):
    points: Floats = np.empty((0, 2))  # each attracts along both its lines
    rails: tuple[BaseGeometry, ...] = ()  # lines to slide along


class Snap(NamedTuple):
    point: Point
    guides: tuple[tuple[Point, ...], ...] = ()  # lines that show why it is there


def grid_step(style: Style, zoom: float) -> float:
    """The finest that a hand can hit."""
    steps = _INCH_STEPS if style.unit(LENGTH) is INCH else _METRIC_STEPS
    return next((step for step in steps if step * zoom >= _FINEST_GRID), steps[-1])


def on_grid(value: float, step: float) -> float:
    return round(round(value / step) * step, 6) + 0.0


def _in_line(points: Floats, pointer: Point, axis: int, reach: float) -> Point | None:
    """Of the points on the nearest line, the nearest."""
    off = np.abs(points[:, axis] - pointer[axis])
    if off.min(initial=np.inf) > reach:
        return None
    on_it = points[off <= off.min() + 1e-6]
    x, y = on_it[np.abs(on_it[:, 1 - axis] - pointer[1 - axis]).argmin()].tolist()
    return x, y


def _on_rail(rail: BaseGeometry, pointer: Point, free: Point, is_aligned: list[bool], reach: float) -> Point:
    """At a corner of it; else where it crosses a line through `free`, one of other rivets before one of the grid."""
    corners = shapely.get_coordinates(rail.simplify(reach / 4))
    distances = np.hypot(*(corners - pointer).T)
    if distances.min() <= reach:
        x, y = corners[distances.argmin()].tolist()
        return round(x, 4), round(y, 4)
    (x, y), far = free, 3 * reach
    crossings = [
        (not is_aligned[axis], math.dist(pointer, (cx, cy)), (cx, cy))
        for axis, line in enumerate(([(x, y - far), (x, y + far)], [(x - far, y), (x + far, y)]))
        if (met := rail.intersection(shapely.LineString(line))).length == 0
        for cx, cy in shapely.get_coordinates(met).tolist()
    ]
    x, y = (
        min(crossings)[2]
        if crossings
        else shapely.get_coordinates(shapely.shortest_line(rail, shapely.Point(pointer)))[0].tolist()
    )
    return round(x, 4), round(y, 4)


def snapped(pointer: Point, targets: Targets, step: float, reach: float) -> Snap:
    aligned = [_in_line(targets.points, pointer, axis, reach) for axis in (0, 1)]
    x, y = (other[axis] if other else on_grid(pointer[axis], step) for axis, other in enumerate(aligned))
    guides: list[tuple[Point, ...]] = []
    rail = min(targets.rails, key=shapely.Point(pointer).distance, default=None)
    if (
        rail
        and (off := rail.distance(shapely.Point(pointer))) <= reach
        and not (aligned[0] and aligned[0] == aligned[1])
    ):
        on_rail = _on_rail(rail, pointer, (x, y), list(map(bool, aligned)), reach)
        given_up = (
            axis for axis, other in enumerate(aligned) if other and abs(other[axis] - on_rail[axis]) > 1e-3
        )
        # A rivet's line that runs beside the rail wins, unless the pointer is clearly nearer to the rail.
        if all(abs((x, y)[axis] - pointer[axis]) > off + reach / 4 for axis in given_up):
            x, y = on_rail
            guides.append(tuple((a, b) for a, b in shapely.get_coordinates(rail).tolist()))
    guides += [
        (other, (x, y)) for axis, other in enumerate(aligned) if other and abs(other[axis] - (x, y)[axis]) < 1e-3
    ]
    return Snap((x, y), tuple(guides))
