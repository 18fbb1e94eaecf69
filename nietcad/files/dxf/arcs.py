"""Finds the arcs in a line that the drawing has as short even steps."""

import math
from collections.abc import Sequence

from nietcad.layout.holes import Point

_LEAST_STEPS, _SHARPEST_TURN = 4, math.radians(15)


def _bend(a: Point, b: Point, c: Point, tolerance: float) -> float | None:
    """By how much the line turns at b, if both steps are alike and the turn is slight."""
    first, second = (b[0] - a[0], b[1] - a[1]), (c[0] - b[0], c[1] - b[1])
    turn = math.atan2(first[0] * second[1] - first[1] * second[0], first[0] * second[0] + first[1] * second[1])
    is_even = math.isclose(math.hypot(*first), math.hypot(*second), rel_tol=tolerance)
    return turn if is_even and 1e-6 < abs(turn) <= _SHARPEST_TURN else None


def with_bulges(
    points: Sequence[Point], *, closed: bool, tolerance: float = 1e-6
) -> list[tuple[float, float, float]]:
    """Each corner with the bulge of the segment that begins there."""
    path, corners, start = [*points, points[0]] if closed else list(points), [], 0
    while start < len(path) - 1:
        end, turn = (
            start + 1,
            _bend(path[start], path[start + 1], path[start + 2], tolerance) if start + 2 < len(path) else None,
        )
        while turn and end + 1 < len(path) and (end + 1 - start) * abs(turn) <= math.pi + 10 * tolerance:
            if not math.isclose(
                _bend(path[end - 1], path[end], path[end + 1], tolerance) or 0, turn, rel_tol=10 * tolerance
            ):
                break
            end += 1
        is_arc = turn is not None and end - start >= _LEAST_STEPS
        corners.append((*path[start], math.tan((end - start) * turn / 4) if is_arc and turn else 0.0))
        start = end if is_arc else start + 1
    return corners if closed else [*corners, (*path[-1], 0.0)]
