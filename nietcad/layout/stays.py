"""A stayed plate's real field of stays, and what each holds once others have broken."""

import math
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.layout.assembly import Flags
from nietcad.layout.holes import Floats, Point
from nietcad.layout.walls import pair
from nietcad.model.boiler import StayedPlate
from nietcad.model.errors import InputError
from nietcad.model.text import tr


def column_name(column: int) -> str:
    """Counted from 0: A to Z, then AA."""
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters, column = chr(ord("A") + letter) + letters, column - 1
    return letters


class Gap(NamedTuple):
    """The largest circle with no sound stay in it."""

    centre: Point
    diameter: float


def _nearer_half(corners: Floats, other: Floats) -> Floats:
    """What is left of a convex polygon that is nearer to the origin than to this point."""
    beyond, kept = corners @ other - other @ other / 2, []
    for index, (corner, following) in enumerate(zip(corners, np.roll(corners, -1, axis=0), strict=True)):
        here, there = beyond[index], beyond[(index + 1) % len(corners)]
        if here <= 0:
            kept.append(corner)
        if here * there < 0:
            kept.append(corner + (following - corner) * here / (here - there))
    return np.array(kept)


class StayField:
    """The stay in column i and row j stands at x = i·a, y = −j·b. Round the field, the plate is held as if by more stays."""

    def __init__(self, plate: StayedPlate) -> None:
        if plate.stay_field is None or plate.stay_pitch is None:
            key = "stay_pitch" if plate.stay_field else "stay_field"
            raise InputError(tr("Single stays can be told only in a field with its columns, rows and pitch."), key)
        self.plate, (self.columns, self.rows), (self.a, self.b) = plate, plate.stay_field, pair(plate.stay_pitch)
        self.places = list(product(range(self.columns), range(self.rows)))
        self.centres: Floats = np.array(self.places, float) * (self.a, -self.b)
        self.sound: Flags = np.ones(len(self.places), bool)
        self.diameters: Floats = np.full(len(self.places), plate.stay_diameter or math.nan)
        for mark in plate.condition.broken_stays:
            self.sound[self._index(mark, "broken_stays")] = False
        for mark in plate.condition.wasted_stays:
            if not 0 < mark[2] <= (plate.stay_diameter or 0) * (1 + 1e-3):
                raise InputError(
                    tr("A wasted stay is thinner than the stays' diameter, in mm."), "condition.wasted_stays"
                )
            index = self._index(mark, "wasted_stays")
            self.diameters[index] = min(self.diameters[index], mark[2])

    def _index(self, mark: tuple[float, ...], key: str) -> int:
        if mark[0] not in range(1, self.columns + 1) or mark[1] not in range(1, self.rows + 1):
            raise InputError(tr("The field has no stay at {place}.", place=mark[:2]), f"condition.{key}")
        return (int(mark[0]) - 1) * self.rows + int(mark[1]) - 1

    def name(self, index: int) -> str:
        """As surveyors write it: A1 is at the upper left."""
        column, row = self.places[index]
        return f"{column_name(column)}{row + 1}"

    def _supports_near_broken(self, steps: int) -> list[tuple[int, int]]:
        """Sound stays and places on the rim, up to so many steps from a broken stay."""
        broken = {self.places[index] for index in np.flatnonzero(~self.sound).tolist()}
        reach = range(-steps, steps + 1)
        near = {(i + right, j + down) for i, j in broken for right, down in product(reach, reach)} - broken
        return sorted((i, j) for i, j in near if -1 <= i <= self.columns and -1 <= j <= self.rows)

    @cached_property
    def _cells(self) -> dict[tuple[int, int], Floats]:
        """Of each support beside a broken stay: the corners of the plate that is nearest to it, seen from it.

        They are cut here, as the Voronoi diagram of GEOS comes out wrong for some square grids.
        """
        pitch, cells = np.array([self.a, -self.b]), {}
        others = np.array(self._supports_near_broken(2)) * pitch
        right, bottom = self.columns + 0.5, self.rows + 0.5
        rim = np.array([(-1.5, -1.5), (right, -1.5), (right, bottom), (-1.5, bottom)]) * pitch
        for place in self._supports_near_broken(1):
            cell, neighbours = rim - place * pitch, others - place * pitch
            distances = np.hypot(*neighbours.T)
            for index in np.argsort(distances)[1:]:
                if distances[index] > 2 * np.hypot(*cell.T).max():
                    break
                cell = _nearer_half(cell, neighbours[index])
            cells[place] = cell
        return cells

    @cached_property
    def held(self) -> Floats:
        """The area on each stay."""
        held = float(self.a * self.b) * self.sound
        for (column, row), cell in self._cells.items() if not self.sound.all() else ():
            if 0 <= column < self.columns and 0 <= row < self.rows:
                held[column * self.rows + row] = shapely.Polygon(cell).area
        return np.asarray(held)

    @cached_property
    def held_beyond(self) -> float:
        """The most that one of the supports round the field takes from broken stays, with its own share."""
        cells = self._cells.items() if not self.sound.all() else ()
        outside = (
            cell for (column, row), cell in cells if not (0 <= column < self.columns and 0 <= row < self.rows)
        )
        return max((shapely.Polygon(cell).area for cell in outside), default=self.a * self.b)

    @cached_property
    def widest_gap(self) -> Gap:
        """Its centre is a corner of a cell."""
        if self.sound.all():
            return Gap((self.a / 2, -self.b / 2), math.hypot(self.a, self.b))
        gaps = (
            Gap((column * self.a + x, y - row * self.b), 2 * math.hypot(x, y))
            for (column, row), cell in self._cells.items()
            for x, y in cell.tolist()
        )
        return max(gaps, key=lambda gap: gap.diameter)


def field_of(plate: StayedPlate) -> StayField | None:
    """None for a plate that is described by its pitch alone."""
    is_surveyed = plate.condition.broken_stays or plate.condition.wasted_stays
    return StayField(plate) if plate.stay_field or is_surveyed else None
