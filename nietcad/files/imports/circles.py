"""Which of a drawing's circles are holes. Heads, centre marks, pitch circles and rims are not."""

from collections import Counter

import numpy as np
import shapely

from nietcad.files.imports.choices import Choices
from nietcad.files.imports.plan import Points
from nietcad.files.imports.point_tables import COORDINATE
from nietcad.layout.assembly import Flags
from nietcad.layout.holes import Floats
from nietcad.model.errors import InputError
from nietcad.model.items import HOLE
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import LENGTH

_SAME_SIZE = 0.05  # mm
_SHANK_TO_HOLE, _HOLE_TO_HEAD = 1.2, 2.3  # the most by which each is larger
_LARGEST_RIVET_HOLE = 60.0


def sizes_text(diameters: Floats) -> list[Text]:
    counts = Counter(diameters.round(2).tolist())
    return [
        tr("{count} of {size}", count=count, size=Amount(size, LENGTH)) for size, count in counts.most_common(6)
    ]


def _around_or_inside(table: Floats) -> tuple[Flags, Flags]:
    """Whether each circle is no hole, because it lies round another or inside one; and whether it is a head."""
    centres, sizes = table[:, :2], table[:, 2]
    points = np.asarray(shapely.points(centres))
    outer, inner = shapely.STRtree(points).query(points, "dwithin", sizes * 0.501)
    smaller = sizes[inner] < sizes[outer] - _SAME_SIZE
    outer, inner = outer[smaller], inner[smaller]
    concentric = np.hypot(*(centres[outer] - centres[inner]).T) < 0.1 * sizes[inner]
    ratio = sizes[outer] / sizes[inner]
    holds_others = np.isin(outer, outer[~concentric])
    # The least circle round a small one tells whether that is a hole, a centre mark or a shank.
    nearest = np.full(len(table), np.inf)
    is_tight = concentric & ~holds_others & (sizes[outer] <= _LARGEST_RIVET_HOLE)
    np.minimum.at(nearest, inner[is_tight], ratio[is_tight])
    dropped = (nearest < _SHANK_TO_HOLE) | (np.isfinite(nearest) & (nearest > _HOLE_TO_HEAD))
    around, heads = outer[~dropped[inner]], np.zeros(len(table), bool)
    heads[outer[~dropped[inner] & is_tight]] = True
    dropped[around] = True
    return dropped, heads


def _left_by_user(table: Floats, choices: Choices) -> Flags:
    left = np.zeros(len(table), bool)
    for size in choices.left_sizes:
        left |= np.abs(table[:, 2] - size) <= _SAME_SIZE
    for place in choices.left_holes:
        left |= np.hypot(*(table[:, :2] - place).T) <= table[:, 2] / 4
    return left


def near_the_origin(points: Points) -> Points:
    """Holes in a map's coordinates are moved by whole metres."""
    if np.abs(points.table[:, :2]).max() <= COORDINATE.most:
        return points
    shift = np.floor(points.table[:, :2].min(axis=0) / 1000) * 1000
    table = (points.table - (*shift, 0)).round(4)
    if not table[:, :2].max() <= COORDINATE.most:
        raise InputError(tr("The holes lie more than 10 km apart. Check the unit."), "--unit")
    x, y = (shift / 1000).tolist()
    notice = tr(
        "The holes lie far from the origin, and are measured from x = {x} m, y = {y} m.",
        x=f"{x:.0f}",
        y=f"{y:.0f}",
    )
    outline = None if points.outline is None else points.outline - shift
    return points._replace(table=table, outline=outline, notices=[*points.notices, notice])


def holes_among(points: Points, choices: Choices, *, is_drawing: bool) -> Points:
    table, notices = points.table, list(points.notices)
    dropped = _left_by_user(table, choices)
    if dropped.any():
        notices.append(tr("Left out as asked: {sizes}.", sizes=sizes_text(table[dropped, 2])))
    if is_drawing and np.ptp(table[:, 2]) > _SAME_SIZE and not dropped.all():
        rest = np.flatnonzero(~dropped)
        others, heads = _around_or_inside(table[rest])
        sizes = table[rest, 2]
        others |= (sizes > max(3 * np.median(sizes[~others]), _LARGEST_RIVET_HOLE)) | (sizes < HOLE.range.least)
        if (lone := ~others & np.isin(sizes.round(2), sizes[heads].round(2))).any():
            reason = tr(
                "Some heads have no hole drawn under them: {sizes}. Draw the holes, or leave these out.",
                sizes=sizes_text(sizes[lone]),
            )
            raise InputError(reason, "--leave-size")
        if others.any():
            notices.append(
                tr(
                    "Taken for heads, marks, pitch circles or rims, and left out: {sizes}.",
                    sizes=sizes_text(sizes[others]),
                )
            )
        dropped[rest[others]] = True
    holes = table[~dropped]
    if not len(holes):
        raise InputError(tr("No hole is left."))
    if len(wrong := holes[(holes[:, 2] < HOLE.range.least) | (holes[:, 2] > HOLE.range.most), 2]):
        raise InputError(
            tr(
                "A circle of {size} is no rivet hole. Choose the unit or the layer.",
                size=Amount(float(wrong[0]), LENGTH),
            )
        )
    if np.ptp(holes[:, 2]) > 0.15 * holes[:, 2].min():
        notices.append(tr("The holes are of several sizes: {sizes}.", sizes=sizes_text(holes[:, 2])))
    return points._replace(table=holes, notices=notices, dropped=table[dropped])
