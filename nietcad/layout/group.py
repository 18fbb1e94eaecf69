"""A group's geometry, and the force on each of its rivets by the elastic method."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.layout.holes import Floats

_FEW = 150


def least_distance(centres: Floats) -> float:
    """Between any two points; infinite for one."""
    if len(centres) <= _FEW:
        points = centres[:, 0] + 1j * centres[:, 1]
        apart = np.abs(points[:, None] - points)
        np.fill_diagonal(apart, math.inf)
        return float(apart.min())
    if len(np.unique(centres, axis=0)) < len(centres):
        return 0.0
    tree = shapely.STRtree(shapely.points(centres))  # type: ignore[arg-type]
    return float(
        tree.query_nearest(tree.geometries, return_distance=True, exclusive=True, all_matches=False)[1].min()
    )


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
