"""Where a joint's holes are: x along the seam, y across it from the butt or from the first plate's edge."""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from nietcad.model.joint import Joint
from nietcad.model.patterns import row_phases

Floats: TypeAlias = NDArray[np.float64]
Point: TypeAlias = tuple[float, float]


class Holes(NamedTuple):
    centres: Floats  # one (x, y) a hole
    diameters: Floats
    rows: NDArray[np.intp]

    def where(self, chosen: NDArray[np.bool_]) -> "Holes":
        return Holes(self.centres[chosen], self.diameters[chosen], self.rows[chosen])

    def in_rows(self, rows: tuple[int, ...]) -> "Holes":
        return self.where(np.isin(self.rows, rows))


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """In rising order. `np.unique` is slower, and its first call imports masked arrays, which delays the start."""
    ordered = np.sort(values, axis=None)
    is_new = np.ones(len(ordered), bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    return ordered[is_new]


def loose_holes(centres: object, diameters: object) -> Holes:
    """Holes that belong to no row."""
    points = np.asarray(centres, dtype=float).reshape(-1, 2)
    return Holes(
        points, np.zeros(len(points)) + np.asarray(diameters, dtype=float), np.zeros(len(points), np.intp)
    )


def first_holes(joint: Joint) -> tuple[float, ...]:
    """The x of each row's first hole."""
    if joint.gauge is not None:
        return tuple((joint.pitch - (row.holes - 1) * joint.gauge) / 2 for row in joint.rows)
    return tuple(joint.spacing(row) * phase for row, phase in enumerate(row_phases(joint.arrangement)))


def _stack(joint: Joint, counts: list[int], sides: tuple[int, ...]) -> Holes:
    xs = [first + joint.spacing(row) * np.arange(counts[row]) for row, first in enumerate(first_holes(joint))]
    rows = np.repeat(np.arange(len(counts)), counts)
    one_side = np.column_stack([np.concatenate(xs), np.array(joint.row_positions)[rows]])
    centres = np.concatenate([one_side * (1, side) for side in sides])
    return Holes(centres, np.full(len(centres), float(joint.hole)), np.tile(rows, len(sides)))


def field_holes(joint: Joint) -> Holes:
    """One pitch of a seam, or the whole field of a splice, on one side of the butt."""
    return _stack(joint, [row.holes for row in joint.rows], (1,))


def sound_in_field(joint: Joint) -> NDArray[np.bool_]:
    """For each of the field's holes, whether its rivet carries load."""
    sound = np.ones(sum(joint.arrangement.rows), bool)
    for row, place in joint.lost:
        sound[sum(joint.arrangement.rows[:row]) + place] = False
    return sound


def holes_per_row(joint: Joint) -> list[int]:
    """Over the whole length. A hole that the break at the end would nearly cut is left out."""
    if not joint.endless:
        return [row.holes for row in joint.rows]
    spacings = [joint.spacing(row) for row in range(len(joint.rows))]
    last = joint.length - min(joint.hole, min(spacings) / 2)
    firsts = first_holes(joint)
    return [max(math.floor((last - x) / a + 1e-9) + 1, 0) for x, a in zip(firsts, spacings, strict=True)]


def plan_holes(joint: Joint) -> Holes:
    return _stack(joint, holes_per_row(joint), (1, -1)[: joint.arrangement.sides])
