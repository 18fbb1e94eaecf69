"""The blocks of plate that all the rivets of a group may tear out together."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.layout.assembly import Piece
from nietcad.layout.holes import Floats, Point
from nietcad.layout.reach import distances_to_edge, ways_to_side
from nietcad.layout.tear import Cut, Field, in_columns, weakest_cut

_NEVER_LEFT = 1e6  # mm of plate that a rivet is worth, so that the cheapest cut frees them all
_MOST_LINES, _LEAST_SHARE = 4, 0.1


class Block(NamedTuple):
    cuts: tuple[Cut, ...]  # one; or two, for the strips outside two lines of rivets
    lines: tuple[tuple[Point, ...], ...]  # to be drawn
    share: float  # of the force that acts along its sheared faces


def _directions(centres: Floats, push: Point) -> list[Point]:
    """The push itself, and the lines of the field's longest sides."""
    corners = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(centres))).tolist()
    directions = [push]
    for a, b in sorted(pairwise(corners), key=lambda ends: -math.dist(*ends))[:_MOST_LINES]:
        x, y = ((end - start) / math.dist(a, b) for start, end in zip(a, b, strict=True))
        along = x * push[0] + y * push[1]
        line = (x, y) if along > 0 else (-x, -y)
        if abs(along) > _LEAST_SHARE and all(math.dist(line, known) > 1e-6 for known in directions):
            directions.append(line)
    return directions


def _only(field: Field, shears_at: np.ndarray, side: int | None = None) -> Cut:
    """The weakest cut that shears to the end at these holes alone, and may run out at this side: 0 left, 1 right."""
    assert field.sides is not None and field.ends is not None
    sides = np.where(np.arange(2) == side, field.sides, np.inf)
    return weakest_cut(field._replace(sides=sides, ends=np.where(shears_at, field.ends, np.inf)))


def _shapes(field: Field, *, has_sides: bool) -> Iterator[tuple[Cut, ...]]:
    """U-shaped, L-shaped to either side, and the two strips outside two lines."""
    x = field.centres[:, 0]
    left, right = x == x.min(), x == x.max()
    if x.min() < x.max():
        yield (_only(field, left | right),)
    if not has_sides:
        return
    yield (_only(field, right, 0),)
    yield (_only(field, left, 1),)
    if x.min() < x.max() and (left | right).all():
        yield tuple(_only(field.where(line), line[line], side) for side, line in enumerate((left, right)))


def blocks_of(piece: Piece, centres: Floats, width: float, push: Point) -> Iterator[Block]:
    """`width` is what a hole takes, and `push` the unit vector in which the rivets press on this piece.

    Where its outline is not known, no block runs to a side.
    """
    edges, count = piece.edge_segments(), len(centres)
    for px, py in _directions(centres, push):
        turn = np.array([[-py, -px], [px, -py]])  # so that the rivets push the piece towards −y
        turned = centres @ turn
        left, right = (ways_to_side(centres, across, (px, py), edges) for across in ((py, -px), (-py, px)))
        field = Field(
            centres=np.column_stack([in_columns(turned[:, 0], width / 4), turned[:, 1]]),
            diameters=np.full(count, width),
            shares=np.full(count, _NEVER_LEFT),
            width=0.0,
            endless=False,
            sides=np.column_stack([left[0], right[0]]),
            slants=np.column_stack([left[1], right[1]]),
            ends=distances_to_edge(centres, (px, py), edges),
        )
        for cuts in _shapes(field, has_sides=not piece.is_assumed):
            lines = (np.array(line) @ turn.T for cut in cuts for line in cut.lines)
            drawn = tuple(tuple((x, y) for x, y in line.tolist()) for line in lines)
            yield Block(cuts, drawn, px * push[0] + py * push[1])
