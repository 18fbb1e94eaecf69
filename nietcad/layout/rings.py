"""Where the holes of a ring seam lie: fixed ones at each crossing, and even steps from one crossing to the next."""

import math
from itertools import pairwise

import numpy as np

from nietcad.layout.holes import Floats
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint
from nietcad.model.patterns import row_phases
from nietcad.model.text import tr

TURN = 2 * math.pi
_SHORTEST, _LONGEST = 0.7, 1.3  # spacings, next to a crossing


def snap_room(joint: Joint) -> float:
    """From a rivet's centre to a step beside it: the head, and the rim of the tool that closes it."""
    return joint.rivet.widest_head / 2 + 0.15 * joint.hole


def step_distance(ring: Joint) -> float:
    """At which the ring's rivets are placed from a strap's or a lap's edge. It leaves room to caulk that."""
    return snap_room(ring) + 0.2 * ring.hole


def _across_straps(ring: Joint, reach: float) -> list[float]:
    """On one side of the butt: beside it, on to the edge of the strap that takes the ring's rivets, and clear of that."""
    first, last = ring.edge, reach - ring.edge
    least = ring.rivet.widest_head + 0.1 * ring.hole
    steps = min(max(round((last - first) / ring.spacing(0) + 0.2), 1), int((last - first) / least))
    inside = np.linspace(first, last, steps + 1).tolist() if steps > 0 else [first]
    return [*inside, max(reach + step_distance(ring), inside[-1] + least)]


def crossing_arcs(seam: Joint | None, ring: Joint, strap_reach: float) -> list[float]:
    """The holes that each row of a ring has at a longitudinal seam, as arcs from its middle.

    Without a seam it is a weld. `strap_reach` is 0 where no strap runs out into the ring.
    """
    if seam is None:
        beside = max(ring.edge, ring.spacing(0) / 2)
        return [-beside, beside]
    if seam.straps:
        one_side = _across_straps(ring, strap_reach) if strap_reach else [ring.edge]
        return [*(-arc for arc in reversed(one_side)), *one_side]
    half = seam.reach(seam.plies[0]) / 2
    outside = half + max(step_distance(ring), ring.rivet.widest_head + 0.1 * ring.hole - seam.edge)
    return [-outside, *sorted(position - half for position in seam.row_positions), outside]


def _between(gap: float, steps: int, stride: int, shift: float) -> Floats:
    """A row's holes in a gap that the fullest row divides into so many steps."""
    if (stride, shift) == (1, 0):
        return gap * np.arange(1, steps) / steps
    places = np.arange(shift, steps, stride)
    places = places[(places > _SHORTEST * stride) & (places < steps - _SHORTEST * stride)]
    ends = [0, *places.tolist(), steps]
    halves = {(a + b) / 2 for a, b in (ends[:2], ends[-2:]) if b - a > _LONGEST * stride + 1e-9}
    return np.asarray(gap * np.array(sorted([*places.tolist(), *halves])) / steps)


def ring_angles(ring: Joint, diameter: float, crossings: list[Floats]) -> list[Floats]:
    """For each row. `crossings` are the angles of the fixed holes. No row has fewer holes than was calculated."""
    counts = [round(math.pi * diameter / ring.spacing(row)) for row in range(len(ring.rows))]
    phases, step = row_phases(ring.arrangement), TURN / counts[0]
    strides = [counts[0] // count for count in counts]
    shifts = [(phase * stride - phases[0]) % stride for phase, stride in zip(phases, strides, strict=True)]
    if not crossings:
        return [
            step * (shift + stride * np.arange(count))
            for count, stride, shift in zip(counts, strides, shifts, strict=True)
        ]
    fixed = sorted(crossings, key=lambda group: group[0])
    starts = [float(group[-1]) for group in fixed]
    gaps = [after[0] - before[-1] for before, after in pairwise([*fixed, fixed[0] + TURN])]
    if min(gaps) * diameter / 2 < ring.rivet.widest_head:
        raise InputError(tr("The longitudinal seams of neighbouring courses run into each other."), "seam_offset")
    steps = [max(math.ceil(gap / step - 0.5), 1) for gap in gaps]
    while True:
        rows = [
            np.concatenate(
                [
                    *fixed,
                    *(
                        start + _between(gap, n, stride, shift)
                        for start, gap, n in zip(starts, gaps, steps, strict=True)
                    ),
                ]
            )
            for stride, shift in zip(strides, shifts, strict=True)
        ]
        if all(len(row) >= count for row, count in zip(rows, counts, strict=True)):
            return [np.sort(row % TURN) for row in rows]
        steps[max(range(len(gaps)), key=lambda index: gaps[index] / (steps[index] + 1))] += 1
