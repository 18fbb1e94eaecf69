"""A shell's courses, each developed flat on its neutral fibre.

Ring holes are fixed by angle, so that they meet once the courses are rolled. In a developed plate, x runs
around the shell from its longitudinal seam, and y along the axis from its front edge.
"""

import math
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import translate

from nietcad.layout.assembly import Assembly, Drilling, Indices, Piece
from nietcad.layout.group import least_distance
from nietcad.layout.holes import Floats, Holes, first_holes, loose_holes
from nietcad.layout.straps import strap_outline
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint, Ply
from nietcad.model.patterns import LAP
from nietcad.model.text import tr

TURN = 2 * math.pi
# Beside a crossing, the ring's spacing is evened out over this many pitches.
_BLEND = 4


class Course(NamedTuple):
    wide: bool
    thickness: float
    radius: float  # of the neutral fibre
    front: float  # of the plate's edge, along the shell
    length: float  # of the plate
    seam_angle: float
    seam: Joint | None  # None if it is welded or seamless

    @property
    def circumference(self) -> float:
        return TURN * self.radius

    @property
    def overhang(self) -> float:
        """How far the plate runs past the seam's middle at either end: half the overlap of a lap."""
        return self.seam.reach(self.seam.plies[0]) / 2 if self.seam and self.seam.arrangement.joint == LAP else 0.0


class ShellLayout:
    def __init__(
        self, diameter: float, lengths: tuple[float, ...], ring: Joint, seams: dict[bool, Joint | None],
        thicknesses: dict[bool, float], first_is_wide: bool, offset: float,
    ) -> None:  # fmt: skip
        """`seams` and `thicknesses` are by whether the course is wide."""
        self.diameter, self.ring, self.lengths = diameter, ring, lengths
        self.overlap = ring.reach(ring.plies[0])
        self.stations = list(accumulate(lengths, initial=self.overlap / 2))
        step = 2 * ring.pitch / diameter
        turned = round(math.radians(offset) / step) * step
        self.courses = []
        for index, length in enumerate(lengths):
            wide = first_is_wide != bool(index % 2)
            radius = (diameter + thicknesses[wide] * (1 if wide else -1)) / 2
            front = self.stations[index] - self.overlap / 2
            self.courses.append(
                Course(
                    wide,
                    thicknesses[wide],
                    radius,
                    front,
                    length + self.overlap,
                    turned * (index % 2),
                    seams[wide],
                )
            )

    def _anchors(self, course: Course) -> list[float]:
        """Where a ring row must have its holes at a longitudinal seam, as arcs from the seam's middle.

        Across a lap they are shared with its rows. Beside a butt, and outside a lap, they keep clear of the edges.
        """
        seam = course.seam
        if seam is None:
            return []
        if not course.overhang:
            return [-self.ring.edge, self.ring.edge]
        outside = course.overhang + seam.hole
        return [-outside, *sorted(position - course.overhang for position in seam.row_positions), outside]

    def _row_angles(self, ring_index: int, row: int) -> Floats:
        count = round(math.pi * self.diameter / self.ring.spacing(row))
        step = TURN / count
        regular = (first_holes(self.ring)[row] * 2 / self.diameter + step * np.arange(count)) % TURN
        neighbours = self.courses[max(ring_index - 1, 0) : ring_index + 1]
        groups = [
            each.seam_angle + np.array(arcs) / each.radius for each in neighbours if (arcs := self._anchors(each))
        ]
        if not groups:
            return np.sort(regular)
        for group in groups:
            away = np.abs((regular - group.mean() + math.pi) % TURN - math.pi)
            regular = regular[away > np.ptp(group) / 2 + _BLEND * step]
        fixed = sorted([*groups, *regular[:, None]], key=lambda group: group[0] % TURN)
        gaps = [(after[0] - before[-1]) % TURN for before, after in pairwise([*fixed, fixed[0]])]
        if sum(gaps) > TURN:
            raise InputError(
                tr("The longitudinal seams of neighbouring courses run into each other."), "seam_offset"
            )
        parts = [max(round(gap / step), 1) for gap in gaps]
        # A crossing never costs the ring a rivet, and the count stays even.
        while (total := sum(parts) + sum(len(group) - 1 for group in fixed)) < count or total % 2 != count % 2:
            parts[max(range(len(gaps)), key=lambda index: gaps[index] / (parts[index] + 1))] += 1
        filled = [
            np.concatenate([group, group[-1] + gap * np.arange(1, n) / n])
            for group, gap, n in zip(fixed, gaps, parts, strict=True)
        ]
        return np.asarray(np.sort(np.concatenate(filled) % TURN))

    @cached_property
    def rings(self) -> list[list[tuple[float, Floats]]]:
        """For each ring seam, the two at the ends included, its rows as (place along the shell, angles)."""
        return [
            [
                (station + self.overlap / 2 - position, self._row_angles(index, row))
                for row, position in enumerate(self.ring.row_positions)
            ]
            for index, station in enumerate(self.stations)
        ]

    def free_length(self, course: Course) -> float:
        """Between the neighbours' edges: the length of the straps."""
        return course.length - 2 * self.overlap

    def seam_holes(self, course: Course) -> Holes:
        """On one side of the butt, as (along the strap, from the butt). The pattern is centred on the course."""
        seam, length = course.seam, self.free_length(course)
        if seam is None:
            return loose_holes([], [])
        if length < seam.pitch + 2 * seam.edge:
            raise InputError(
                tr("A course is too short for one pitch of its seam between the ring seams."), "courses"
            )

        def laid_from(middle: float) -> Holes:
            found = []
            for row, (first, y) in enumerate(zip(first_holes(seam), seam.row_positions, strict=True)):
                xs = np.arange((first - middle + length / 2) % seam.spacing(row), length, seam.spacing(row))
                found += [(x, y, row) for x in xs if seam.edge - 1e-9 <= x <= length - seam.edge + 1e-9]
            table = np.array(found)
            return Holes(table[:, :2], np.full(len(table), seam.hole), table[:, 2].astype(np.intp))

        return max((laid_from(middle) for middle in (0, seam.pitch / 2)), key=lambda holes: len(holes.rows))

    def plate_box(self, course: Course) -> tuple[float, float, float, float]:
        return -course.overhang, 0.0, course.circumference + course.overhang, course.length

    @cached_property
    def _numbers(self) -> tuple[list[Indices], list[Indices]]:
        """The rivets are numbered through: those of each ring, then those of each course's seam."""
        in_rings = [sum(len(angles) for _, angles in ring) for ring in self.rings]
        in_seams = [
            len(self.seam_holes(course).rows) * course.seam.arrangement.sides if course.seam else 0
            for course in self.courses
        ]
        numbers = [np.arange(*ends) for ends in pairwise(accumulate([*in_rings, *in_seams], initial=0))]
        return numbers[: len(in_rings)], numbers[len(in_rings) :]

    def plate_drilling(self, index: int) -> Drilling:
        """A hole in a lap is in the flat plate twice, once at each end."""
        course, (in_rings, in_seams) = self.courses[index], self._numbers
        around = [
            np.column_stack(
                [(angles - course.seam_angle) % TURN * course.radius, np.full(len(angles), place - course.front)]
            )
            for ring in self.rings[index : index + 2]
            for place, angles in ring
        ]
        along, across = self.seam_holes(course).centres.T
        for side in (1,) if course.overhang else (1, -1):
            around.append(
                np.column_stack([(side * across - course.overhang) % course.circumference, along + self.overlap])
            )
        once, numbers = np.concatenate(around), np.concatenate([*in_rings[index : index + 2], in_seams[index]])
        centres = np.concatenate([once + np.array([turn * course.circumference, 0]) for turn in (-1, 0, 1)])
        left, _, right, _ = self.plate_box(course)
        inside = (centres[:, 0] >= left) & (centres[:, 0] < right)
        return Drilling(loose_holes(centres[inside], self.ring.hole), np.tile(numbers, 3)[inside])

    def plate_holes(self, index: int) -> Holes:
        return self.plate_drilling(index).holes

    def _plate(self, index: int) -> tuple[Piece, Drilling]:
        course, number = self.courses[index], index + 1
        name = (
            tr("course {number}, wide", number=number)
            if course.wide
            else tr("course {number}, narrow", number=number)
        )
        outline = shapely.box(*self.plate_box(course))
        piece = Piece(f"course-{number}", name, name, outline, course.thickness, radius=course.radius)
        return piece, self.plate_drilling(index)

    def _strap(self, index: int, seam: Joint, ply: Ply) -> tuple[Piece, Drilling]:
        course = self.courses[index]
        length, side = self.free_length(course), self.seam_holes(course)
        both = Holes(
            np.concatenate([side.centres, side.centres * (1, -1)]),
            np.tile(side.diameters, 2),
            np.tile(side.rows, 2),
        )
        held = np.isin(both.rows, ply.rows)
        # The pattern's own outline, moved to where this course has its first rivet.
        outer = side.centres[side.rows == ply.rows[-1]][0]
        shift = (outer[0] - first_holes(seam)[ply.rows[-1]]) % seam.pitch - seam.pitch
        endless = strap_outline(replace(seam, length=length + 2 * seam.pitch), ply)
        outline = translate(endless, shift).intersection(shapely.box(0, -seam.reach(ply), length, seam.reach(ply)))
        assert isinstance(outline, shapely.Polygon)
        piece = Piece(f"{ply.id}-{index + 1}", ply.title, ply.title, outline, ply.thickness, is_strap=True)
        return piece, Drilling(both.where(held), self._numbers[1][index][held])

    def _head(self, end: int) -> tuple[Piece, Drilling]:
        """The flange of the head in an end ring. It is another item, and is here for the rivets' length."""
        course, name = self.courses[end], tr("head")
        centres = [(angle * course.radius, place) for place, angles in self.rings[end] for angle in angles]
        front = self.stations[end] - self.overlap / 2
        flange = shapely.box(0, front, course.circumference, front + self.overlap)
        piece = Piece("head", name, name, flange, course.thickness, is_assumed=True)
        return piece, Drilling(loose_holes(centres, self.ring.hole), self._numbers[0][end])

    @cached_property
    def assembly(self) -> Assembly:
        """Its loads are checked seam by seam, each as the pitch that repeats."""
        drilled = [self._plate(index) for index in range(len(self.courses))]
        for index, course in enumerate(self.courses):
            if course.seam:
                drilled += [self._strap(index, course.seam, ply) for ply in course.seam.strap_plies]
        drilled += [self._head(0), self._head(-1)]
        pieces, drillings = zip(*drilled, strict=True)
        count = sum(len(numbers) for kind in self._numbers for numbers in kind)
        return Assembly(pieces, drillings, self.ring.rivet, np.ones(count, bool))

    @cached_property
    def nearest_centres(self) -> float:
        """Over all plates, crossings included."""
        return min(least_distance(self.plate_holes(index).centres) for index in range(len(self.courses)))
