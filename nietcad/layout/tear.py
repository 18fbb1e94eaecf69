"""The weakest cut through a holed plate: straight, zigzag, or around a block.

The load comes from +y. A cut runs from hole to hole with rising x. Each hole takes its diameter from the width,
and each link gives back stagger²/(4·gauge). Where the plate's end is known, a cut may also shear from a hole down
to that end, and come up again at another, which frees a block.

A rivet that the cut does not free must give way too. That is one beyond both ends of the link that passes it, or
beside a block. One that is level with either end of the link counts as freed, which errs safe.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nietcad.layout.holes import Floats, Point

# The search is cubic in the holes of a seam's pitch, and quadratic in those of a bar.
MOST_HOLES_IN_PITCH, MOST_HOLES_IN_BAR = 400, 5000
_LEVEL = 1e-6
_AT_A_TIME = 64  # holes of one column, which bounds the memory
_FROM_SIDE, _FROM_END = -1, -2  # in place of the hole that a cut comes from


class Field(NamedTuple):
    centres: Floats
    diameters: Floats
    shares: Floats  # what each rivet holds if it is not freed
    width: float
    endless: bool  # the holes are one pitch of a seam, and the cut repeats with it
    sides: Floats | None = None  # from each hole to the left and the right edge; else they lie at 0 and `width`
    slants: Floats | None = None  # how far towards the plate's end the cut runs on its way to each of those
    ends: Floats | None = None  # from each hole to the plate's end; None to look for no block
    shear: float = 1.0  # what a length in shear is worth against one in tension

    def where(self, chosen: np.ndarray) -> "Field":
        """With these holes alone."""
        arrays = {name: value[chosen] for name, value in self._asdict().items() if isinstance(value, np.ndarray)}
        return self._replace(**arrays)


class Cut(NamedTuple):
    lines: tuple[tuple[Point, ...], ...]  # to be drawn
    gross: float  # the width in tension
    diameters: float  # what the holes take from it
    links: tuple[tuple[float, float], ...]  # (stagger, gauge) of each link that is not straight
    sheared: float  # the net length in shear
    held: tuple[int, ...]  # the rivets that must give way too, by their place in the field
    share: float  # 1 less what those hold
    gross_sheared: float = 0.0  # the length in shear, holes and all

    @property
    def net(self) -> float:
        return self.gross - self.diameters + sum(s * s / (4 * g) for s, g in self.links)

    @property
    def effective_width(self) -> float:
        return self.net / self.share if self.share > 0 else self.net * np.inf


class _Run(NamedTuple):
    """An unbroken stretch of a cut, and whether it shears to the plate's end before and after its holes."""

    holes: list[int]
    rises: bool
    drops: bool


class _Search:
    """Shortest paths over the holes, column by column. A seam is laid out twice, and tried from each hole."""

    def __init__(self, field: Field) -> None:
        self.field, self.count = field, len(field.centres)
        x, y = field.centres.T
        sides = np.column_stack([x, field.width - x]) if field.sides is None else field.sides
        slants = np.zeros_like(sides) if field.slants is None else field.slants
        ends = np.full(self.count, np.inf) if field.ends is None else field.ends
        if field.endless:
            x = np.round(x + _LEVEL, 7) % field.width - _LEVEL
        columns = np.round(x, 5)
        self.order = np.lexsort((y, columns))
        table = np.column_stack([x, y, field.diameters / 2, field.shares, sides, slants, ends])[self.order]
        column = np.cumsum(np.diff(columns[self.order], prepend=-np.inf) > 0)
        if field.endless:
            table = np.concatenate([table, table + np.array([field.width, *[0] * 8])])
            column = np.concatenate([column, column + column[-1]])
        self.x, self.y, self.r, self.w, self.end = np.ascontiguousarray(table[:, [0, 1, 2, 3, 8]].T)
        self.sides, self.slants = table[:, 4:6], table[:, 6:8]
        self.column_start = np.searchsorted(column, column, "left")
        self.column_end = np.searchsorted(column, column, "right")
        radii = np.cumsum(self.r)
        below = radii - self.r - (radii - self.r)[self.column_start]
        self.leg = self.end - self.r - 2 * below  # from each hole down to the end, less the holes on the way

    def cheapest(self, price: float) -> Cut:
        """The cut with the least of: net width + shear · net length + price · what the rivets that it leaves hold."""
        x, y, r, w, size, endless = self.x, self.y, self.r, price * self.w, len(self.x), self.field.endless
        legs, starts = self.field.shear * self.leg, np.arange(self.count if endless else 1)
        cost, previous = np.full((len(starts), size), np.inf), np.full((len(starts), size), _FROM_SIDE)
        # The cost of a cut that is down at the end, before and after this column, and the hole it dropped from.
        down_before = down = np.full(len(starts), np.inf)
        dropped_before = dropped = np.full(len(starts), -1)
        dropped_at = np.full((len(starts), size), -1)
        left, right = (self.sides + self.slants**2 / (4 * np.maximum(self.sides, _LEVEL))).T
        beyond_since = np.zeros(size)  # for each hole: what lies beyond it in the columns passed since
        for first, stop in self._batches():
            # Arrays here are by start, by hole on the way, and by hole of this batch, as far as they have each.
            these, before, after = slice(first, stop), self.column_start[first], self.column_end[first]
            if first == before:
                down_before, dropped_before = down, dropped
                down = down + w[before:after].sum()
            running = (w[:after, None] * (y[:after, None] > y[these] + _LEVEL)).cumsum(axis=0)
            passed = running[before - 1] if before else 0.0
            arrival = np.inf if endless else left[these] - r[these] + passed
            if before:
                gauges, staggers = x[these] - x[:before, None], y[these] - y[:before, None]
                ahead = np.minimum(beyond_since[:before, None], passed - running[self.column_end[:before] - 1])
                through = (
                    cost[:, :before, None]
                    + gauges
                    + staggers**2 / (4 * gauges)
                    - r[:before, None]
                    - r[these]
                    + ahead
                )
                least = through.min(axis=1)
                previous[:, these] = np.where(least < arrival, through.argmin(axis=1), _FROM_SIDE)
                arrival = np.minimum(arrival, least)
                beyond_since[:before] += (staggers > _LEVEL) @ w[these]
            uncut = np.inf if endless else w[:before].sum()
            rising = np.minimum(down_before, uncut)[:, None] + legs[these]
            previous[:, these][rising < arrival] = _FROM_END
            dropped_at[:, these] = np.where(down_before < uncut, dropped_before, -1)[:, None]
            cost[:, these] = np.minimum(arrival, rising) + running[-1] - passed
            if endless:
                cost[starts[these], starts[these]] = 0
            dropping = cost[:, these] + legs[these]
            least = dropping.min(axis=1)
            dropped, down = (
                np.where(least < down, first + dropping.argmin(axis=1), dropped),
                np.minimum(down, least),
            )
        if endless:
            start = int(cost[starts, starts + self.count].argmin())
            return self._cut(
                list(self._runs(previous[start], dropped_at[start], start + self.count, False, start))
            )
        to_side = cost[0] - r + right + beyond_since
        drops = bool(down[0] < to_side.min())
        last = int(dropped[0] if drops else to_side.argmin())
        return self._cut(list(self._runs(previous[0], dropped_at[0], last, drops, -1)))

    def _batches(self) -> Iterator[tuple[int, int]]:
        """No link joins two holes of one column, so they are reached together."""
        first = 0
        while first < len(self.x):
            stop = min(int(self.column_end[first]), first + _AT_A_TIME)
            yield first, stop
            first = stop

    @staticmethod
    def _runs(previous: np.ndarray, dropped_at: np.ndarray, last: int, drops: bool, start: int) -> Iterator[_Run]:
        """From right to left."""
        while last >= 0:
            holes = [last]
            while holes[0] != start and previous[holes[0]] >= 0:
                holes.insert(0, int(previous[holes[0]]))
            rises = holes[0] != start and previous[holes[0]] == _FROM_END
            yield _Run(holes, bool(rises), drops)
            last, drops = int(dropped_at[holes[0]]) if rises else -1, True

    def _cut(self, runs: list[_Run]) -> Cut:
        x, y, r, endless = self.x, self.y, self.r, self.field.endless
        freed = np.zeros(len(x), bool)
        lines, links = [], []
        gross = diameters = sheared = gross_sheared = 0.0
        for holes, rises, drops in reversed(runs):
            first, last = holes[0], holes[-1]
            line = [(float(x[hole]), float(y[hole])) for hole in holes]
            for hole in holes:
                column = slice(self.column_start[hole], self.column_end[hole])
                freed[column] |= y[column] <= y[hole] + _LEVEL
            for a, b in pairwise(holes):
                between = slice(self.column_end[a], self.column_start[b])
                freed[between] |= y[between] <= max(y[a], y[b]) + _LEVEL
                gross, diameters = gross + x[b] - x[a], diameters + r[a] + r[b]
                if abs(y[b] - y[a]) > _LEVEL:
                    links.append((float(abs(y[b] - y[a])), float(x[b] - x[a])))
            for hole, way, shears in ((first, 0, rises), (last, 1, drops)):
                if shears:
                    sheared += self.leg[hole]
                    gross_sheared += self.end[hole]
                    outlet = (float(x[hole]), float(y[hole] - self.end[hole]))
                elif endless:
                    continue
                else:
                    gauge, slant = float(self.sides[hole, way]), float(self.slants[hole, way])
                    gross, diameters = gross + gauge, diameters + r[hole]
                    links += [(slant, gauge)] if slant else []
                    beside = slice(self.column_end[hole], None) if way else slice(self.column_start[hole])
                    freed[beside] |= y[beside] <= y[hole] + _LEVEL
                    outlet = (float(x[hole] + (gauge if way else -gauge)), float(y[hole] - slant))
                line = [*line, outlet] if way else [outlet, *line]
            lines.append(tuple(line))
        staying = ~(freed[: self.count] | freed[-self.count :])
        share = round(float(1 - self.w[: self.count] @ staying), 12)
        held = tuple(self.order[staying].tolist())
        return Cut(
            tuple(lines),
            float(gross),
            float(diameters),
            tuple(links),
            float(sheared),
            held,
            share,
            float(gross_sheared),
        )


def in_columns(xs: Floats, within: float) -> Floats:
    """Holes that stand nearly in line are sheared through together, so they are also tried exactly in line."""
    aligned, column = xs.copy(), -math.inf
    for index in np.argsort(xs).tolist():
        if xs[index] - column > within:
            column = xs[index]
        aligned[index] = column
    return aligned


def can_be_searched(holes: int, *, endless: bool) -> bool:
    return holes <= (MOST_HOLES_IN_PITCH if endless else MOST_HOLES_IN_BAR)


def weakest_cut(field: Field) -> Cut:
    """Where the shares are what the rivets hold, as widths of plate that hold as much."""
    return _Search(field).cheapest(1.0)


def weakest_path(field: Field) -> Cut:
    """Where the shares are parts of the load: the line with the least net width per share that it still carries.

    Dinkelbach's iteration turns that ratio into a few searches, so the result is exact.
    """
    search = _Search(field)
    best = search.cheapest(field.width)
    while best.net > 0:
        better = search.cheapest(best.effective_width)
        if better.effective_width >= best.effective_width * (1 - 1e-10):
            break
        best = better
    return best


def has_path_weaker_than(field: Field, effective_width: float) -> bool:
    return _Search(field).cheapest(effective_width).effective_width < effective_width * (1 - 1e-9)
