"""Distances in flues and tube plates."""

import math
from itertools import pairwise

from nietcad.model.boiler import Flue, TubePlate
from nietcad.model.errors import InputError
from nietcad.model.text import tr


def pair(sizes: tuple[float, ...]) -> tuple[float, float]:
    """One value serves for both."""
    return sizes[0], sizes[-1]


def bays(flue: Flue, length: float) -> list[list[float]]:
    """For each stretch between stiffeners, the spaces into which its cross tubes cut it."""
    for key in ("stiffeners", "cross_tubes"):
        if any(place >= length for place in getattr(flue, key)):
            raise InputError(tr("A position lies beyond the end of the flue."), key)
    return [
        [b - a for a, b in pairwise([start, *sorted({at for at in flue.cross_tubes if start < at < end}), end])]
        for start, end in pairwise([0, *sorted(set(flue.stiffeners)), length])
    ]


def tube_grid(plate: TubePlate) -> tuple[float, float]:
    """The pitch along a row, and the distance between rows."""
    along, across = pair(plate.tube_pitch)
    return along, along * math.sqrt(3) / 2 if plate.staggered and len(plate.tube_pitch) == 1 else across


def pitch_between_rows(plate: TubePlate) -> float:
    along, across = tube_grid(plate)
    return math.hypot(along / 2, across) if plate.staggered else across


def nearest_tubes(plate: TubePlate) -> float:
    along, across = tube_grid(plate)
    nearest = min(along, pitch_between_rows(plate), 2 * across)
    if nearest <= plate.tube:
        raise InputError(tr("The tubes overlap or touch."), "tube_pitch")
    return nearest
