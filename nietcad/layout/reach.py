"""How much metal lies beside a hole: to the next hole or to the edge, in a given direction. From exact circles."""

import math

import numpy as np
import shapely

from nietcad.layout.assembly import Flags, Indices
from nietcad.layout.holes import Floats, Holes, Point

_TOUCH = 1e-9
_FEW_PAIRS = 2000


def distances_to_edge(points: Floats, direction: Point, edges: Floats) -> Floats:
    """Along a ray from each point; infinite if it meets none. Edges are rows of x1, y1, x2, y2."""
    return _slides_to_edge(points, np.zeros(len(points)), direction, edges)


def ways_to_side(points: Floats, across: Point, onward: Point, edges: Floats) -> tuple[Floats, Floats]:
    """The gauge and the stagger of the weakest line from each point to the edge that lies `across`.

    It runs straight across, or slants `onward` to a sloping edge, at the angle for which
    gauge + stagger²/(4·gauge) is least. Only a point with no other in that quarter may slant.
    """
    gauges, staggers = distances_to_edge(points, across, edges), np.zeros(len(points))
    spans = edges[:, 2:] - edges[:, :2]
    slopes = np.abs(spans @ np.array([onward, across]).T / np.hypot(*spans.T)[:, None])
    for cos, sin in {(round(cos, 9), round(sin, 9)) for cos, sin in slopes.tolist() if min(cos, sin) > 1e-6}:
        k = (math.hypot(cos, 2 * sin) - cos) / sin
        x, y = ((a + k * b) / math.hypot(1, k) for a, b in zip(across, onward, strict=True))
        slanted = distances_to_edge(points, (x, y), edges) / math.hypot(1, k)
        weaker = _outermost(points @ across, points @ onward) & (
            slanted * (1 + k * k / 4) < gauges + staggers**2 / (4 * gauges)
        )
        gauges, staggers = np.where(weaker, slanted, gauges), np.where(weaker, k * slanted, staggers)
    return gauges, staggers


def _outermost(across: Floats, onward: Floats) -> Flags:
    """Whether no other point lies farther across, and as far onward."""
    order = np.lexsort((-across, -onward.round(6)))
    outermost = np.empty(len(across), bool)
    outermost[order] = across[order] >= np.maximum.accumulate(across[order]) - _TOUCH
    return outermost


def _slides_to_edge(centres: Floats, radii: Floats, direction: Point, edges: Floats) -> Floats:
    """How far each circle can slide until it touches the side of an edge."""
    if not len(edges):
        return np.full(len(centres), np.inf)
    starts, spans = edges[:, :2], edges[:, 2:] - edges[:, :2]
    lengths = np.hypot(*spans.T)
    along = spans / lengths[:, None]
    normals = along[:, ::-1] * (1, -1)
    offsets = (starts * normals).sum(axis=1) - centres @ normals.T
    approach = normals @ direction * np.sign(offsets)
    nearing = approach > _TOUCH
    slides = np.maximum(np.abs(offsets) - radii[:, None], 0) / np.where(nearing, approach, 1)
    contact = centres @ along.T + slides * (along @ direction) - (starts * along).sum(axis=1)
    meets = nearing & (contact > -1e-6) & (contact < lengths + 1e-6)
    return np.asarray(np.where(meets, slides, np.inf).min(axis=1))


def clear_lengths(
    holes: Holes, direction: Point | None, edges: Floats, period: float | None, farthest: float
) -> Floats:
    """How far each hole can slide in this unit direction, or for None in any, until it touches another or an edge.

    That is the metal which its rivet must shear out. A length beyond `farthest` is given as infinite.
    """
    centres, radii = holes.centres, holes.diameters / 2
    shifts = (0.0, -period, period) if period else (0.0,)
    # The corners of the outline stand in the way like holes of no size.
    others = np.concatenate([*(centres + np.array([shift, 0]) for shift in shifts), edges[:, :2]])
    other_radii = np.concatenate([*(radii for _ in shifts), np.zeros(len(edges))])
    own, other = _pairs_within(centres, others, farthest + 2 * radii.max())
    offsets, reach = others[other] - centres[own], radii[own] + other_radii[other]
    if direction is None:
        in_the_way, slides = own != other, np.hypot(*offsets.T) - reach
        lengths = np.full(len(centres), np.inf)
        if len(edges):
            lengths = (
                shapely.distance(shapely.points(centres), shapely.multilinestrings(edges.reshape(-1, 2, 2)))
                - radii
            )
    else:
        forward = offsets @ direction
        overlap = reach**2 - (offsets @ (direction[1], -direction[0])) ** 2
        in_the_way, slides = (forward > _TOUCH) & (overlap > _TOUCH), forward - np.sqrt(np.abs(overlap))
        lengths = _slides_to_edge(centres, radii, direction, edges)
    np.minimum.at(lengths, own[in_the_way], slides[in_the_way])
    return np.where(lengths > farthest, np.inf, np.maximum(lengths, 0))


def _pairs_within(points: Floats, others: Floats, distance: float) -> tuple[Indices, Indices]:
    """Few are quicker to hold against each other than to put into a tree."""
    if len(points) * len(others) <= _FEW_PAIRS:
        own, other = np.nonzero(((points[:, None] - others) ** 2).sum(axis=2) <= distance**2)
    else:
        own, other = shapely.STRtree(np.asarray(shapely.points(others))).query(
            shapely.points(points), "dwithin", distance
        )
    return own, other
