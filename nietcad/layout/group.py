"""A group's geometry, and the force on each of its rivets by the elastic method."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from nietcad.layout.holes import Floats

_SLANT = cmath.exp(0.7j)


def least_distance(centres: Floats) -> float:
    """Between any two points; infinite for one.

    Sorted along a slant that no rivet row follows, each point is held against its next neighbour, its second
    next and so on, for as long as one of those can still be nearer.
    """
    points = centres[:, 0] + 1j * centres[:, 1]
    points = points[np.argsort((points * _SLANT).real)]
    along = (points * _SLANT).real
    least, open_ones = math.inf, np.arange(len(points))
    for step in range(1, len(points)):
        open_ones = open_ones[open_ones + step < len(points)]
        open_ones = open_ones[along[open_ones + step] - along[open_ones] < least]
        if not len(open_ones):
            break
        least = min(least, float(np.abs(points[open_ones + step] - points[open_ones]).min()))
    return least


class GroupLayout(NamedTuple):
    centres: Floats
    centroid: Floats
    polar: float  # Σr² about the centroid
    forces: Floats  # on each rivet, as (x, y)

    @property
    def most_loaded(self) -> int:
        return int(np.einsum("ij,ij->i", self.forces, self.forces).argmax())


def elastic_group(centres: Floats, fx: float, fy: float, moment: float) -> GroupLayout:
    """The force is shared equally, and the moment in proportion to each rivet's distance from the centroid."""
    centroid = centres.mean(axis=0)
    arms = centres - centroid
    polar = float((arms**2).sum())
    turning = arms[:, ::-1] * (-moment / polar, moment / polar) if moment else np.zeros_like(arms)
    return GroupLayout(centres, centroid, polar, turning + np.array([fx, fy]) / len(centres))
