"""How the rivets of a group share a force and a moment: elastically, or about the instantaneous centre."""

import math
from typing import NamedTuple

import numpy as np

from nietcad.layout.holes import Floats, Point

_ON_THE_LINE = 1e-6  # mm
_LAST_SLIP = 0.34  # in, of the rivet farthest from the centre
_MOST_TRIALS, _SETTLED = 500, 1e-7


def moment_about(point: Floats, force: Point, at: Point, moment: float) -> float:
    """Counter-clockwise; nothing where the force's line passes the point within rounding."""
    turning = float(moment + (at[0] - point[0]) * force[1] - (at[1] - point[1]) * force[0])
    return 0.0 if abs(turning) <= _ON_THE_LINE * math.hypot(*force) else turning


def elastic_forces(centres: Floats, weights: Floats, force: Point, at: Point, moment: float) -> Floats:
    """On each rivet, as (x, y): its part of the force by its weight, and of the moment by weight and distance.

    One rivet alone cannot carry a moment, and its force is then infinite.
    """
    centroid = weights @ centres / weights.sum()
    arms, turning = centres - centroid, moment_about(centroid, force, at, moment)
    shared = np.outer(weights / weights.sum(), force)
    if not turning:
        return shared
    polar = float(weights @ (arms**2).sum(axis=1))
    if polar < _ON_THE_LINE:
        return np.where(weights[:, None] > 0, np.inf, shared)
    return np.asarray(shared + weights[:, None] * arms[:, ::-1] * (-turning / polar, turning / polar))


def _share_of_strength(slips: Floats) -> Floats:
    """Crawford and Kulak's curve, for slips in inches."""
    return np.asarray((1 - np.exp(-10 * slips)) ** 0.55)


AT_LAST_SLIP = float(_share_of_strength(np.array(_LAST_SLIP)))


class Turned(NamedTuple):
    forces: Floats
    centre: Point


def about_instantaneous_centre(centres: Floats, force: Point, at: Point, moment: float) -> Turned:
    """For a load that turns a group of two rivets or more.

    Each trial is the elastic method, with each rivet weighted by its force over its slip in the trial before.
    So every trial is in equilibrium with the load, and a search that ends early errs safe.
    """
    weights = np.ones(len(centres))
    forces = elastic_forces(centres, weights, force, at, moment)
    for _ in range(_MOST_TRIALS):
        slips = np.hypot(*forces.T) / weights
        slips = np.maximum(slips / slips.max(), 1e-9) * _LAST_SLIP
        weights = _share_of_strength(slips) / slips
        before, forces = forces, elastic_forces(centres, weights, force, at, moment)
        if np.abs(forces - before).max() <= _SETTLED * np.abs(forces).max():
            break
    centroid = weights @ centres / weights.sum()
    polar = float(weights @ ((centres - centroid) ** 2).sum(axis=1))
    turning = moment_about(centroid, force, at, moment) or _ON_THE_LINE
    x, y = (centroid + np.array([-force[1], force[0]]) * polar / (weights.sum() * turning)).tolist()
    return Turned(forces, (x, y))
