"""Where a group's rivets and edges are. A plan is made of any group, also of one that cannot exist."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nietcad.layout.assembly import Flags, Indices, Load
from nietcad.layout.clearances import cutting_edge, least_distance, overlapping, refuse_too_many, touching
from nietcad.layout.holes import Floats, Point
from nietcad.layout.outlines import Outline, Side
from nietcad.layout.rivet_patterns import centres_of
from nietcad.model.errors import InputError, located
from nietcad.model.group import Group, GroupLoad
from nietcad.model.text import Text, tr

OUTLINE, SECOND_OUTLINE = "outline", "second_outline"
NO_PATTERN = -1


class Fault(NamedTuple):
    """Why the group cannot exist, and where."""

    error: InputError
    points: tuple[Point, ...] = ()
    outline: str = ""  # the key of one that crosses itself


def _as_points(centres: Floats) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in centres.tolist())


class GroupPlan:
    def __init__(self, group: Group) -> None:
        self.group, unit = group, group.point_size
        drawn = {OUTLINE: group.outline, SECOND_OUTLINE: group.second_outline}
        self.outlines = {key: Outline(corners, unit) for key, corners in drawn.items() if corners}
        self._faults_of_patterns: list[Fault] = []
        sets = [np.array(group.points, float).reshape(-1, 2) * unit]
        for number, pattern in enumerate(group.patterns, 1):
            try:
                with located(key=f"patterns.{number}"):
                    centres = centres_of(pattern, unit, self.outlines.get(OUTLINE))
                    refuse_too_many(sum(map(len, sets)) + len(centres), "")
            except InputError as error:
                self._faults_of_patterns.append(Fault(error))
                centres = np.empty((0, 2))
            sets.append(centres)
        self.centres: Floats = np.concatenate(sets)
        # For each rivet, the place of its pattern among the group's.
        self.pattern_of: Indices = np.repeat(np.arange(len(sets)) + NO_PATTERN, list(map(len, sets)))

    def rivet_at(self, mark: tuple[float, ...]) -> int | None:
        """The one whose hole holds this point, which is in the unit of the points."""
        distances = np.hypot(*(self.centres - np.array(mark) * self.group.point_size).T)
        return int(distances.argmin()) if distances.min(initial=np.inf) < self.group.hole / 2 else None

    @cached_property
    def sound(self) -> Flags:
        condition, sound = self.group.condition, np.ones(len(self.centres), bool)
        lost = map(self.rivet_at, (*condition.missing, *condition.loose))
        sound[[index for index in lost if index is not None]] = False
        return sound

    @cached_property
    def centroid(self) -> Floats:
        """Of the rivets that carry load."""
        return np.asarray(self.centres[self.sound].mean(axis=0)) if self.sound.any() else np.zeros(2)

    @cached_property
    def nearest(self) -> float:
        return least_distance(self.centres)

    @cached_property
    def edge_distances(self) -> Floats:
        """From each rivet to the nearer outline: negative off a plate, and infinite if there is none."""
        distances = [outline.distances(self.centres) for outline in self.outlines.values() if outline.is_valid]
        return np.asarray(np.min([np.full(len(self.centres), np.inf), *distances], axis=0))

    @property
    def given_edge(self) -> float | None:
        """The typed edge distance, if a piece without an outline is left for it."""
        return self.group.edge if len(self.outlines) < 2 else None

    @property
    def knows_every_edge(self) -> bool:
        return len(self.outlines) == 2 or self.group.edge is not None

    @property
    def least_edge(self) -> float | None:
        """Of all that are known."""
        least = min(float(self.edge_distances.min()), self.given_edge or math.inf)
        return least if math.isfinite(least) else None

    @property
    def held_side(self) -> Side | None:
        sides = self.outlines[SECOND_OUTLINE].sides if SECOND_OUTLINE in self.outlines else []
        number = self.group.held_side
        return sides[number - 1] if number and number <= len(sides) and sides[number - 1].chord else None

    def load_of(self, case: GroupLoad) -> Load:
        """Without a point of action it acts at the centroid as built. A lost rivet does not move it."""
        built = self.centres.mean(axis=0) if len(self.centres) else np.zeros(2)
        x, y = (np.array(case.at) * self.group.point_size if case.at else built).tolist()
        return Load(0, (case.fx or 0.0, case.fy or 0.0), (x, y), case.moment or 0.0)

    def _key_of(self, rivet: int) -> str:
        return "points" if self.pattern_of[rivet] == NO_PATTERN else f"patterns.{self.pattern_of[rivet] + 1}"

    def _outside(self, rivet: int) -> Text:
        if OUTLINE in self.outlines and self.outlines[OUTLINE].distances(self.centres[[rivet]])[0] < 0:
            return tr("Rivet {number} lies outside the outline.", number=rivet + 1)
        return tr("Rivet {number} lies outside the piece behind the plate.", number=rivet + 1)

    def _faults_of_holes(self) -> list[Fault]:
        hole, faults = self.group.hole, []
        if self.nearest <= hole:
            clashing = touching(self.centres, hole)
            error = overlapping(hole, self.nearest, self._key_of(int(clashing.max(initial=0))))
            faults.append(Fault(error, _as_points(self.centres[clashing])))
        if self.given_edge and self.given_edge <= hole / 2:
            faults.append(Fault(cutting_edge(hole, self.given_edge, "edge")))
        if (cutting := self.edge_distances <= hole / 2).any():
            index = int(self.edge_distances.argmin())
            error = cutting_edge(hole, float(self.edge_distances[index]), self._key_of(index))
            if self.edge_distances[index] < 0:
                error.reason = self._outside(index)
            faults.append(Fault(error, _as_points(self.centres[cutting])))
        return faults

    def _faults_of_the_survey(self) -> list[Fault]:
        faults = []
        for key in ("missing", "loose"):
            strays = [mark for mark in getattr(self.group.condition, key) if self.rivet_at(mark) is None]
            if strays:
                error = InputError(tr("No rivet stands at {place}.", place=strays[0]), f"condition.{key}")
                faults.append(Fault(error, _as_points(np.array(strays) * self.group.point_size)))
        if len(self.centres) and not self.sound.any():
            faults.append(Fault(InputError(tr("No rivet is left to carry the load."), "condition")))
        return faults

    @cached_property
    def faults(self) -> list[Fault]:
        faults = [
            Fault(InputError(tr("The outline crosses itself, or has no area."), key), outline=key)
            for key, outline in self.outlines.items()
            if not outline.is_valid
        ]
        faults += self._faults_of_patterns
        if not len(self.centres):
            faults.append(Fault(InputError(tr("The group has no rivets yet."), "points")))
        if self.group.held_side and self.held_side is None:
            faults.append(Fault(InputError(tr("The outline behind has no such side."), "held_side")))
        return faults + self._faults_of_holes() + self._faults_of_the_survey()
