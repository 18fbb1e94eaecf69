"""A part's holes as a marker-off takes them: line by line, in runs of equal steps."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nietcad.layout.holes import Floats

_LEAST_RUN = 4  # steps


class Run(NamedTuple):
    start: float
    end: float
    steps: int


class HoleLine(NamedTuple):
    along: int  # the axis: 0 for a line along x
    offset: float
    places: Floats  # along it, in order
    holes: list[int]  # in the same order

    @property
    def runs(self) -> list[Run]:
        """From the first hole to the last. A few equal steps are no run, and are listed singly."""
        steps, runs, first = np.diff(self.places), [], 0
        for index in range(1, len(steps) + 1):
            if index == len(steps) or abs(steps[index] - steps[first]) > 1e-4:
                ends = [first, index] if index - first >= _LEAST_RUN else range(first, index + 1)
                runs += [Run(float(self.places[a]), float(self.places[b]), b - a) for a, b in pairwise(ends)]
                first = index
        return runs


def hole_lines(centres: Floats, *, in_rows: bool = False) -> list[HoleLine]:
    """Each hole goes with the fuller of the two lines on which it lies; or, `in_rows`, with that along x."""
    keys = [tuple(centre) for centre in (centres.round(4) + 0.0).tolist()]
    on_x, on_y = (Counter(key[axis] for key in keys) for axis in (0, 1))
    members: dict[tuple[int, float], list[int]] = {}
    for index, (x, y) in enumerate(keys):
        members.setdefault((0, y) if in_rows or on_y[y] >= on_x[x] else (1, x), []).append(index)
    lines = []
    for (along, offset), holes in sorted(members.items()):
        holes.sort(key=lambda index: keys[index][along])
        lines.append(HoleLine(along, offset, centres[holes, along], holes))
    return lines
