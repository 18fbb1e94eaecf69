"""The weakest line across a holed plate, straight or zigzag.

A line runs from hole to hole with rising x. Each hole takes its diameter from the width, and each link
gives back stagger²/(4·gauge). The load comes from +y. A rivet relieves the line of its share if it lies
beyond both ends of the link that passes it; one that is level with either end does not, which errs safe.
The weakest line has the least net width per share of the load. Dinkelbach's iteration turns that ratio
into a few shortest-path searches, so the result is exact.
"""

from typing import NamedTuple

import numpy as np

from nietcad.layout.holes import Floats, Point

_LEVEL = 1e-6


class Field(NamedTuple):
    centres: Floats
    diameters: Floats
    shares: Floats  # of the ply's full load, that each rivet takes out
    width: float
    endless: bool  # the holes are one pitch of a seam, and the line repeats with it
    insets: Floats | None = None  # metal cut away to the left and right of each hole


class TearPath(NamedTuple):
    points: tuple[Point, ...]
    diameters: float  # their sum
    links: tuple[tuple[float, float], ...]  # (stagger, gauge) of each link that is not straight
    gross: float
    share: float

    @property
    def net(self) -> float:
        return self.gross - self.diameters + sum(s * s / (4 * g) for s, g in self.links)

    @property
    def effective_width(self) -> float:
        return self.net / self.share if self.share > 0 else self.net * np.inf


class _Search:
    def __init__(self, field: Field) -> None:
        self.field = field
        self.count = len(field.centres)
        insets = np.zeros((self.count, 2)) if field.insets is None else field.insets
        table = np.column_stack([field.centres, field.diameters, field.shares, insets])
        if field.endless:
            table[:, 0] = np.round(table[:, 0] + _LEVEL, 7) % field.width - _LEVEL
        columns = np.round(table[:, 0], 5)
        table = table[np.lexsort((table[:, 1], columns))]
        _, column = np.unique(np.sort(columns), return_inverse=True)
        if field.endless:
            table = np.concatenate([table, table + np.array([field.width, 0, 0, 0, 0, 0])])
            column = np.concatenate([column, column + column[-1] + 1])
        self.x, self.y, self.d, self.w, self.left, self.right = np.ascontiguousarray(table.T)
        self.column_start = np.searchsorted(column, column, "left")
        self.column_end = np.searchsorted(column, column, "right")

    def cheapest(self, price: float) -> TearPath:
        """The line with the least of: net width + price · the share that rivets ahead have taken."""
        x, y, w, size = self.x, self.y, self.w, len(self.x)
        starts = np.arange(self.count if self.field.endless else 1)
        cost = np.full((len(starts), size), np.inf)
        previous = np.full((len(starts), size), -1)
        beyond_since = np.zeros(size)  # for each hole: shares beyond it in the columns passed since
        for j in range(size):
            before = self.column_start[j]
            beyond_here = np.where(y[: self.column_end[j]] > y[j] + _LEVEL, w[: self.column_end[j]], 0.0)
            running = np.cumsum(beyond_here)
            passed = running[before - 1] if before else 0.0
            own = price * (running[-1] - passed) - self.d[j]
            if not self.field.endless:
                cost[0, j] = own + price * passed - self.left[j]
            if before:
                ahead = np.minimum(beyond_since[:before], passed - running[self.column_end[:before] - 1])
                links = (y[j] - y[:before]) ** 2 / (4 * (x[j] - x[:before])) + price * ahead
                through = cost[:, :before] + links
                best = through.argmin(axis=1)
                arrival = through[starts, best] + own
                previous[:, j] = np.where(arrival < cost[:, j], best, -1)
                cost[:, j] = np.minimum(cost[:, j], arrival)
                beyond_since[:before] += w[j] * (y[j] > y[:before] + _LEVEL)
            if self.field.endless and j < self.count:
                cost[j, j] = 0
        if self.field.endless:
            start = int(cost[starts, starts + self.count].argmin())
            return self._path(previous[start], start + self.count, cost[start, start + self.count], price)
        ending = cost[0] + price * beyond_since - self.right
        return self._path(previous[0], int(ending.argmin()), ending.min(), price)

    def _path(self, previous: np.ndarray, last: int, cost: float, price: float) -> TearPath:
        nodes = [last]
        while previous[nodes[0]] >= 0:
            nodes.insert(0, int(previous[nodes[0]]))
        steps = zip(np.abs(np.diff(self.y[nodes])).tolist(), np.diff(self.x[nodes]).tolist(), strict=True)
        links = tuple((s, g) for s, g in steps if s > _LEVEL)
        points = tuple(zip(self.x[nodes].tolist(), self.y[nodes].tolist(), strict=True))
        gross = self.field.width - self.left[nodes[0]] - self.right[last]
        path = TearPath(points, float(self.d[nodes[self.field.endless :]].sum()), links, float(gross), 1.0)
        return path._replace(share=round(float(1 - (self.field.width + cost - path.net) / price), 12))


def weakest_path(field: Field) -> TearPath:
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
