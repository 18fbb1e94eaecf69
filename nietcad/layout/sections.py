"""Straight cuts through a plate of any outline, with the forces that each must carry.

A cut runs from edge to edge, and parts the plate in two. Its forces follow from the statics of one part alone.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from nietcad.layout.assembly import Flags, Indices, Load
from nietcad.layout.group_forces import moment_about
from nietcad.layout.holes import Floats, Point, distinct
from nietcad.layout.outlines import Side

MOST_RIVETS = 200
_DIRECTIONS, _STATIONS, _MOST_CORNERS, _NEIGHBOURS = 36, 24, 24, 4
_IN_AN_ARC = np.radians(12.5)  # the most by which the outline turns there
_AT_A_TIME = 500_000  # pairs of a cut with a hole or a corner, which bounds the memory
_ASIDE = 1e-4  # mm, by which a cut passes a corner or a centre on either side


class Sections(NamedTuple):
    """One entry for each cut."""

    ends: Floats  # x1, y1, x2, y2
    net: Floats  # its length less the holes
    modulus: Floats  # of the net section for each mm of thickness, at the end farther from its centroid
    normal: Floats  # this and the next two without their signs
    shear: Floats
    moment: Floats  # about the net section's centroid


class _Chords(NamedTuple):
    starts: Floats
    stops: Floats
    start_sides: Indices  # the side of the outline on which each starts
    stop_sides: Indices
    is_alone: Flags  # on its line, which crosses the plate nowhere else

    def where(self, chosen: Flags) -> "_Chords":
        return _Chords._make(column[chosen] for column in self)


def _cross(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


def _dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1])


def _angle(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.arctan2(_cross(a, b), _dot(a, b)))


def _inner_corners(ring: Floats) -> Floats:
    """Where the outline turns into the metal. A neck begins at one of these."""
    sides = np.diff(ring, axis=0)
    return np.asarray(ring[:-1][_cross(np.roll(sides, 1, axis=0), sides) < 0])


def _sharp_corners(ring: Floats) -> Floats:
    sides = np.diff(ring, axis=0)
    turns = np.abs(_angle(np.roll(sides, 1, axis=0), sides))
    return ring[:-1] if len(sides) <= _MOST_CORNERS else np.asarray(ring[:-1][turns > _IN_AN_ARC][:_MOST_CORNERS])


def _along_the_rows(holes: Floats) -> Floats:
    """The commonest directions from a rivet to its nearest neighbours."""
    spans = holes[:, None] - holes
    nearest = np.argsort(np.hypot(*spans.T).round(6), axis=1, kind="stable")[:, 1 : _NEIGHBOURS + 1]
    x, y = spans[np.arange(len(holes))[:, None], nearest].reshape(-1, 2).T
    counts = Counter((np.arctan2(y, x) % np.pi).round(9).tolist())
    return np.array([angle for angle, _ in counts.most_common(_NEIGHBOURS)])


def _directions(ring: Floats, holes: Floats) -> Floats:
    """Every five degrees from the longest side, along and square to the other long ones, and along the rows."""
    sides = np.diff(ring, axis=0)
    turns = np.abs(_angle(np.roll(sides, 1, axis=0), sides))
    # The sides of an arc are short, and add nothing.
    sides = sides[
        (np.maximum(turns, np.roll(turns, -1)) > _IN_AN_ARC)
        | (np.hypot(*sides.T) > np.ptp(ring, axis=0).max() / 5)
    ]
    x, y = sides[np.argsort(-np.hypot(*sides.T))[:_MOST_CORNERS]].T
    along = np.arctan2(y, x)
    steps = (along[0] if len(along) else 0) + np.arange(_DIRECTIONS) * np.pi / _DIRECTIONS
    angles = np.concatenate([steps, along, along + np.pi / 2, _along_the_rows(holes)])
    return distinct((angles % np.pi).round(9))


def _chords_at(angles: Floats, ring: Floats, through: Floats) -> _Chords:
    """In each direction: beside each of the points, and at even steps across the plate."""
    along, across = (
        np.column_stack([np.cos(angles), np.sin(angles)]),
        np.column_stack([-np.sin(angles), np.cos(angles)]),
    )
    heights, places = across @ ring.T, np.sort((across @ through.T).round(6))
    places[:, 1:][np.diff(places) == 0] = np.inf  # one line serves all the points on it
    steps = np.linspace(heights.min(axis=1), heights.max(axis=1), _STATIONS + 2, axis=1)[:, 1:-1] + _ASIDE / 3
    levels = np.hstack([places - _ASIDE, places + _ASIDE, steps])
    # By line and corner of the outline.
    above = (heights[:, None] - levels[:, :, None]).reshape(levels.size, len(ring))
    line, side = np.nonzero((above[:, :-1] > 0) != (above[:, 1:] > 0))
    share = above[line, side] / (above[line, side] - above[line, side + 1])
    points = ring[side] + share[:, None] * (ring[side + 1] - ring[side])
    # Along a line, the crossings enter and leave the metal by turns.
    order = np.lexsort((_dot(points, along[line // levels.shape[1]]), line))
    enters, leaves = order[::2], order[1::2]
    return _Chords(
        points[enters], points[leaves], side[enters], side[leaves], np.bincount(line)[line[enters]] == 2
    )


def _seen_from(starts: Floats, stops: Floats, points: Floats) -> tuple[Floats, Floats]:
    """By cut and point: how far the point lies along the cut from its start, and how far to the left of it."""
    along = (stops - starts) / np.hypot(*(stops - starts).T)[:, None]
    left = along[:, ::-1] * (-1, 1)
    return along @ points.T - _dot(along, starts)[:, None], left @ points.T - _dot(left, starts)[:, None]


def _distances(starts: Floats, stops: Floats, points: Floats) -> Floats:
    """By cut and point."""
    places, asides = _seen_from(starts, stops, points)
    beyond = places - np.clip(places, 0, np.hypot(*(stops - starts).T)[:, None])
    return np.asarray(np.sqrt(beyond**2 + asides**2))


def _pulled_at_one_end(chords: _Chords, entry: Floats, force: Point, hole: float) -> Flags:
    """Such a cut begins under the seat, and would be given the whole load at its very end."""
    spans = chords.stops - chords.starts
    nearer, farther = np.sort([np.hypot(*(ends - entry).T) for ends in (chords.starts, chords.stops)], axis=0)
    is_across = np.abs(_cross(spans, np.array(force))) > 0.1 * np.hypot(*spans.T) * np.hypot(*force)
    return np.asarray(is_across & (nearer < 2 * hole) & (farther > 2 * nearer))


def _worth_trying(
    chords: _Chords, ring: Floats, necks: Floats, holes: Floats, hole: float, entry: Floats, force: Point
) -> Flags:
    """Close to the load, the stress depends on the seat or pin. Only a neck is tried in a tip that holds no rivet."""
    is_far = _distances(chords.starts, chords.stops, entry[None])[:, 0] >= 2 * hole
    near = chords.where(~is_far)
    sides = _on_the_right(near, ring, np.vstack([entry, holes]))
    tried = (sides[:, 1:] == sides[:, :1]).any(axis=1)
    tried |= (_distances(near.starts, near.stops, holes) < hole / 2).any(axis=1)
    tried &= ~_pulled_at_one_end(near, entry, force, hole)
    tried |= (_distances(near.starts, near.stops, necks) < 10 * _ASIDE).any(axis=1)
    worth = is_far.copy()
    worth[~is_far] = tried
    return worth


def _on_the_right(chords: _Chords, ring: Floats, points: Floats) -> Flags:
    """By cut and point: whether the point lies in the part that the cut leaves on its right."""
    on_the_right = _seen_from(chords.starts, chords.stops, points)[1] < 0
    # A part may reach round the end of a cut, where its line meets the plate again.
    on_the_right[~chords.is_alone] = _enclosed_on_the_right(chords.where(~chords.is_alone), ring, points)
    return on_the_right


def _enclosed_on_the_right(chords: _Chords, ring: Floats, points: Floats) -> Flags:
    """Seen from a point in a part, the part's stretch of the outline spans over half a turn."""
    rays = ring[:, None] - points
    swept = np.concatenate([np.zeros((1, len(points))), np.cumsum(_angle(rays[:-1], rays[1:]), axis=0)])
    first, last = (
        swept[sides] + _angle(rays[sides], ends[:, None] - points)
        for ends, sides in ((chords.starts, chords.start_sides), (chords.stops, chords.stop_sides))
    )
    wraps = chords.stop_sides < chords.start_sides
    return np.asarray(last - first + 2 * np.pi * wraps[:, None] > np.pi)


def _net_sections(lengths: Floats, places: Floats, asides: Floats, radius: float) -> tuple[Floats, Floats, Floats]:
    """The net length, its centroid from the cut's start, and its second moment. Holes are given by cut and hole."""
    cut, hole = np.nonzero(np.abs(asides) < radius)
    place = places[cut, hole]
    gap = 2 * np.sqrt(radius**2 - asides[cut, hole] ** 2) * ((place > 0) & (place < lengths[cut]))

    def of_each_cut(values: Floats) -> Floats:
        return np.asarray(np.bincount(cut, values, len(lengths)), float)

    net = lengths - of_each_cut(gap)
    centroid = (lengths**2 / 2 - of_each_cut(gap * place)) / net
    whole = lengths**3 / 12 + lengths * (lengths / 2 - centroid) ** 2
    return net, centroid, whole - of_each_cut(gap**3 / 12 + gap * (place - centroid[cut]) ** 2)


def _sections(
    chords: _Chords, ring: Floats, holes: Floats, hole: float, pushes: Floats, load: Load, entry: Floats
) -> Sections:
    spans = chords.stops - chords.starts
    lengths = np.hypot(*spans.T)
    along = spans / lengths[:, None]
    places, asides = _seen_from(chords.starts, chords.stops, holes)
    net, centroid, inertia = _net_sections(lengths, places, asides, hole / 2)

    # A rivet presses on the side of its hole towards which it pushes.
    contacts = holes + hole / 2 * pushes / np.maximum(np.hypot(*pushes.T), 1e-300)[:, None]
    sides = _on_the_right(chords, ring, np.vstack([contacts, entry]))
    with_load = sides[:, :-1] == sides[:, -1:]
    # A check by hand lets no rivet in the cut relieve it. Such a cut is listed a second time, and taken that way.
    relieving = with_load & (np.abs(asides) < hole / 4) & (places > 0) & (places < lengths[:, None])
    again = np.flatnonzero(relieving.any(axis=1))
    cut = np.concatenate([np.arange(len(lengths)), again])
    with_load = np.vstack([with_load, (with_load & ~relieving)[again]])
    # Where all forces act on one part, they cancel. Their rounding errors would break the chip of a corner.
    acting = np.column_stack([with_load, np.ones(len(cut))]) * ~with_load.all(axis=1, keepdims=True)

    forces = np.vstack([pushes, load.force])
    about_origin = _cross(np.vstack([holes, load.at]), forces)
    about_origin[-1] += load.moment
    force = acting @ forces
    moment = acting @ about_origin - _cross((chords.starts + centroid[:, None] * along)[cut], force)
    modulus = inertia / np.maximum(centroid, lengths - centroid)
    normal, shear = np.abs(_cross(along[cut], force)), np.abs(_dot(force, along[cut]))
    ends = np.hstack([chords.starts, chords.stops])
    return Sections(ends[cut], net[cut], modulus[cut], normal, shear, np.abs(moment))


def farther_than(cuts: Sections, point: Floats, distance: float) -> Sections:
    chosen = _distances(cuts.ends[:, :2], cuts.ends[:, 2:], point[None])[:, 0] > distance
    return Sections(*(column[chosen] for column in cuts))


def entry_of(outline: Polygon, at: Point, within: float) -> Floats | None:
    """A point just inside the metal, at which the load enters; None if it acts farther off the plate than this."""
    line = shapely.shortest_line(outline.buffer(-100 * _ASIDE), shapely.Point(at))
    return shapely.get_coordinates(line)[0] if line.length <= within else None


def _clear_of(chords: _Chords, held: Side) -> Flags:
    """How the held side shares its load is not known, so no cut may part it."""
    corners = (np.array(held.start), np.array(held.end))
    clear = np.ones(len(chords.starts), bool)
    for ends in (chords.starts, chords.stops):
        at_a_corner = np.minimum(*(np.hypot(*(ends - corner).T) for corner in corners)) < 100 * _ASIDE
        clear &= at_a_corner | (held.distances(ends) > (0.1 if held.is_arc else _ASIDE / 10))
    return np.asarray(clear & (np.hypot(*(chords.stops - chords.starts).T) > 1))


def _along(held: Side, load: Load) -> Sections:
    """The held side itself, which may be only a stretch of a straight edge."""
    length, (x, y) = abs(held.chord), np.add(held.start, held.end) / 2
    force = complex(*load.force) / held.chord * length
    moment = moment_about(np.array([x, y]), *load[1:])
    figures = (length, length**2 / 6, abs(force.imag), abs(force.real), abs(moment))
    return Sections(np.array([[*held.start, *held.end]]), *(np.array([figure]) for figure in figures))


def straight_cuts(
    outline: Polygon,
    holes: Floats,
    hole: float,
    carried: Floats,
    load: Load,
    entry: Floats,
    held: Side | None = None,
) -> Sections:
    """`carried` is the force on each rivet. The load enters at a point, or along the side that is `held`."""
    ring = shapely.get_coordinates(shapely.geometry.polygon.orient(outline))
    necks = _inner_corners(ring)
    through = np.vstack([holes, entry, necks, _sharp_corners(ring)])
    if held:
        through = np.vstack([through, held.start, held.end])
    found = [_along(held, load)] if held else []
    angles = _directions(ring, holes)
    pairs = len(angles) * (2 * len(through) + _STATIONS) * (len(holes) + len(ring))
    for some in np.array_split(angles, min(pairs // _AT_A_TIME + 1, len(angles))):
        chords = _chords_at(some, ring, through)
        chords = chords.where(np.hypot(*(chords.stops - chords.starts).T) > 100 * _ASIDE)
        chords = chords.where(
            _clear_of(chords, held) if held else _worth_trying(chords, ring, necks, holes, hole, entry, load.force)
        )
        found.append(_sections(chords, ring, holes, hole, -carried, load, entry))
    return Sections(*(np.concatenate(column) for column in zip(*found, strict=True)))
