"""A shell's courses and straps, each developed flat on its own neutral fibre and seen from outside.

Every hole is fixed by its angle, so that the holes of a stack meet once the pieces are rolled. Angles run from the top
centre line, clockwise as seen from the front. In a plate, x runs that way from its longitudinal seam, and y along the
shell from its front edge.
"""

import math
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import scale, translate

from nietcad.layout.assembly import EVERY_EDGE, RING_EDGES, Assembly, Drilling, Indices, Piece, Scarf, Seat
from nietcad.layout.clearances import least_distance
from nietcad.layout.holes import Floats, Holes, first_holes, loose_holes
from nietcad.layout.rings import TURN, crossing_arcs, ring_angles
from nietcad.layout.straps import strap_outline
from nietcad.model.errors import InputError
from nietcad.model.joint import Joint, Ply
from nietcad.model.patterns import LAP
from nietcad.model.text import tr

FRONT, REAR = 0, 1
_FARTHEST_FROM_THE_TOP = math.radians(52)  # of the first seam, so that it is seen from above
_LIP = 0.2  # of a strap's thickness, where it goes under the next plate


class ShellSizes(NamedTuple):
    """`seams` and `thicknesses` are by whether the course is wide. A seam is None where it is welded or seamless."""

    diameter: float
    lengths: tuple[float, ...]
    ring: Joint
    seams: dict[bool, Joint | None]
    thicknesses: dict[bool, float]
    first_is_wide: bool
    offset: float  # in degrees
    clearance: float  # on the diameter
    heads: tuple[float, float]  # the thickness of their flanges
    is_seamless: bool = False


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
    def __init__(self, sizes: ShellSizes) -> None:
        self.sizes, self.diameter, self.ring = sizes, sizes.diameter, sizes.ring
        self.overlap = self.ring.reach(self.ring.plies[0])
        self.stations = list(accumulate(sizes.lengths, initial=self.overlap / 2))
        offset = math.radians(sizes.offset)
        first = -min(offset / 2, _FARTHEST_FROM_THE_TOP)
        self.courses = []
        for index, length in enumerate(sizes.lengths):
            wide = sizes.first_is_wide != bool(index % 2)
            s = sizes.thicknesses[wide]
            radius = (self.diameter + s) / 2 if wide else (self.diameter - sizes.clearance - s) / 2
            front, angle = self.stations[index] - self.overlap / 2, first + offset * (index % 2)
            self.courses.append(Course(wide, s, radius, front, length + self.overlap, angle, sizes.seams[wide]))

    def is_met_inside(self, index: int, end: int) -> bool:
        """Whether what meets this end of a course lies inside it. A head always does."""
        return self.courses[index].wide or index == (0, len(self.courses) - 1)[end]

    def runs_out(self, index: int, end: int, strap: Ply) -> bool:
        """The strap on the free side runs to the plate's end. The other is drawn out and tucked under the next plate."""
        return (strap.id != "inner-strap") == self.is_met_inside(index, end)

    def _crossing(self, index: int, end: int) -> Floats:
        course = self.courses[index]
        straps = course.seam.strap_plies if course.seam else ()
        reach = max(
            (course.seam.reach(strap) for strap in straps if course.seam and self.runs_out(index, end, strap)),
            default=0,
        )
        return np.asarray(
            course.seam_angle + np.array(crossing_arcs(course.seam, self.ring, reach)) / course.radius
        )

    @cached_property
    def rings(self) -> list[list[tuple[float, Floats]]]:
        """For each ring seam, the two at the ends included, its rows as (place along the shell, angles)."""
        rings = []
        for number, station in enumerate(self.stations):
            ends = [
                (index, end)
                for index, end in ((number - 1, REAR), (number, FRONT))
                if 0 <= index < len(self.courses)
            ]
            crossings = [] if self.sizes.is_seamless else [self._crossing(*each) for each in ends]
            places = (station + self.overlap / 2 - position for position in self.ring.row_positions)
            rings.append(list(zip(places, ring_angles(self.ring, self.diameter, crossings), strict=True)))
        return rings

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

    def _ring_holes(self, index: int, end: int) -> tuple[Floats, Floats, Indices]:
        """From the course's front edge; as angles from its seam, within half a turn either way; and their rivets."""
        course, rows = self.courses[index], self.rings[index + end]
        along = np.concatenate([np.full(len(angles), place - course.front) for place, angles in rows])
        angles = (np.concatenate([angles for _, angles in rows]) - course.seam_angle + math.pi) % TURN - math.pi
        return along, angles, self._numbers[0][index + end]

    def _seam_holes_both_sides(self, index: int) -> tuple[Floats, Floats, Holes]:
        """As `_ring_holes` has them, and as they lie in the pattern."""
        course = self.courses[index]
        side, signs = self.seam_holes(course), (1,) if course.overhang else (1, -1)
        centres = np.concatenate([side.centres * (1, sign) for sign in signs])
        both = Holes(centres, np.tile(side.diameters, len(signs)), np.tile(side.rows, len(signs)))
        return centres[:, 0] + self.overlap, (centres[:, 1] - course.overhang) / course.radius, both

    def plate_drilling(self, index: int) -> Drilling:
        """A hole in a lap is in the flat plate twice, once at each end."""
        course = self.courses[index]
        in_seam = (*self._seam_holes_both_sides(index)[:2], self._numbers[1][index])
        along, angles, numbers = map(
            np.concatenate,
            zip(self._ring_holes(index, FRONT), self._ring_holes(index, REAR), in_seam, strict=True),
        )
        arcs = np.concatenate([angles, angles + TURN]) * course.radius
        left, _, right, _ = self.plate_box(course)
        inside = (arcs >= left - 1e-9) & (arcs < right - 1e-9)
        centres = np.column_stack([arcs, np.tile(along, 2)])
        return Drilling(loose_holes(centres[inside], self.ring.hole), np.tile(numbers, 2)[inside].astype(np.intp))

    def _scarfed_corner(self, index: int, end: int) -> Scarf:
        """Of a lap, whose right-hand end lies outside: the corner that would else lie between the two plates."""
        course = self.courses[index]
        left, _, right, _ = self.plate_box(course)
        low, high = ((0, self.overlap), (course.length - self.overlap, course.length))[end]
        is_inner_end = self.is_met_inside(index, end)
        thin, thick = (left, left + 2 * course.overhang) if is_inner_end else (right, right - 2 * course.overhang)
        area = shapely.box(min(thin, thick), low, max(thin, thick), high)
        return Scarf(area, ((thin, low), (thin, high)), course.thickness, is_outside=is_inner_end)

    def _plate(self, index: int) -> tuple[Piece, Drilling]:
        course, number, drilled = self.courses[index], index + 1, self.plate_drilling(index)
        name = (
            tr("course {number}, wide", number=number)
            if course.wide
            else tr("course {number}, narrow", number=number)
        )
        piece = Piece(
            f"course-{number}", name, name, shapely.box(*self.plate_box(course)), course.thickness,
            bottom=course.radius - course.thickness / 2, radius=course.radius, density=self.ring.density,
            caulked=EVERY_EDGE if course.overhang else RING_EDGES, seat=Seat(course.front, course.seam_angle),
            scarfs=tuple(self._scarfed_corner(index, end) for end in (FRONT, REAR) if course.overhang),
            is_welded=course.seam is None and not self.sizes.is_seamless,
        )  # fmt: skip
        if not self.sizes.is_seamless:
            return piece, drilled
        outward = piece.top / course.radius
        holes = drilled.holes._replace(centres=drilled.holes.centres * (outward, 1))
        tube = piece._replace(
            outline=scale(piece.outline, outward, 1, origin=(0, 0)), radius=piece.top, is_tube=True
        )
        return tube, drilled._replace(holes=holes)

    @property
    def tuck(self) -> float:
        """How far a strap's end goes under the next plate. It stays clear of the ring's holes."""
        return max(self.ring.edge - 0.6 * self.ring.hole, 0.0)

    def _strap_outline(self, index: int, seam: Joint, ply: Ply) -> tuple[shapely.Polygon, tuple[Scarf, ...]]:
        """With x from the plate's front edge, and as wide as it would be on the plate's neutral fibre."""
        course, reach = self.courses[index], seam.reach(ply)
        length, side = self.free_length(course), self.seam_holes(course)
        # The pattern's own outline, moved to where this course has its first rivet.
        outer = side.centres[side.rows == ply.rows[-1]][0]
        shift = (outer[0] - first_holes(seam)[ply.rows[-1]]) % seam.pitch - seam.pitch
        endless = translate(
            strap_outline(replace(seam, length=length + 2 * seam.pitch), ply), shift + self.overlap
        )
        # Near the rings it keeps its full width, whatever its scallops.
        shapes = [endless.intersection(shapely.box(self.overlap, -reach, self.overlap + length, reach))]
        scarfs = []
        for end, edge, outward in ((FRONT, self.overlap, -1), (REAR, self.overlap + length, 1)):
            tip = edge + outward * (self.overlap if self.runs_out(index, end, ply) else self.tuck)
            inner = edge - outward * seam.edge
            shapes.append(shapely.box(min(inner, tip), -reach, max(inner, tip), reach))
            if not self.runs_out(index, end, ply):
                shoulder = edge - outward * self.sizes.clearance
                area = shapely.box(min(shoulder, tip), -reach, max(shoulder, tip), reach)
                scarfs.append(
                    Scarf(area, ((tip, -reach), (tip, reach)), _LIP * ply.thickness, ply.id != "inner-strap")
                )
        outline = shapely.union_all(shapes).simplify(1e-6)
        assert isinstance(outline, shapely.Polygon)  # the three shapes overlap
        return outline, tuple(scarfs)

    def _strap(self, index: int, seam: Joint, ply: Ply) -> tuple[Piece, Drilling]:
        course = self.courses[index]
        radius = course.radius + (course.thickness + ply.thickness) / (-2 if ply.id == "inner-strap" else 2)
        along, angles, pattern = self._seam_holes_both_sides(index)
        held = np.isin(pattern.rows, ply.rows)
        found = [(along[held], angles[held], self._numbers[1][index][held])]
        for end in (FRONT, REAR):
            along, angles, numbers = self._ring_holes(index, end)
            held = (np.abs(angles) * course.radius < seam.reach(ply)) & self.runs_out(index, end, ply)
            found.append((along[held], angles[held], numbers[held]))
        along, angles, numbers = map(np.concatenate, zip(*found, strict=True))
        outline, scarfs = self._strap_outline(index, seam, ply)
        start, widened = outline.bounds[0], radius / course.radius

        def developed(points: Floats) -> Floats:
            return np.asarray((points - (start, 0)) * (1, widened))

        def developed_scarf(scarf: Scarf) -> Scarf:
            (x1, y1), (x2, y2) = developed(np.array(scarf.thin_edge)).tolist()
            return scarf._replace(area=shapely.transform(scarf.area, developed), thin_edge=((x1, y1), (x2, y2)))

        piece = Piece(
            f"{ply.id}-{index + 1}", ply.title, ply.title, shapely.transform(outline, developed), ply.thickness,
            bottom=radius - ply.thickness / 2, is_strap=True, radius=radius, density=seam.density, caulked=EVERY_EDGE,
            seat=Seat(course.front + start, course.seam_angle, is_lengthwise=True), scarfs=tuple(map(developed_scarf, scarfs)),
        )  # fmt: skip
        centres = np.column_stack([along - start, -angles * radius])
        order = np.lexsort(centres.round(6).T)
        return piece, Drilling(loose_holes(centres[order], seam.hole), numbers[order])

    def head_diameter(self, end: int) -> float:
        """Outside its flange."""
        course = self.courses[-end]
        return 2 * course.radius - course.thickness - self.sizes.clearance

    def _head(self, end: int) -> tuple[Piece, Drilling]:
        """The flange of the head in an end ring. It is another item, and is here for the rivets' length."""
        course, name, s = self.courses[-end], tr("end plate"), self.sizes.heads[end]
        radius = (self.head_diameter(end) - s) / 2
        along, angles, numbers = self._ring_holes(end * (len(self.courses) - 1), end)
        low = end * (course.length - self.overlap)
        flange = shapely.box(-math.pi * radius, low, math.pi * radius, low + self.overlap)
        piece = Piece(
            "head", name, name, flange, s, bottom=radius - s / 2, is_assumed=True, radius=radius,
            seat=Seat(course.front, course.seam_angle),
        )  # fmt: skip
        return piece, Drilling(loose_holes(np.column_stack([angles * radius, along]), self.ring.hole), numbers)

    @cached_property
    def assembly(self) -> Assembly:
        """Its loads are checked seam by seam, each as the pitch that repeats."""
        drilled = [self._plate(index) for index in range(len(self.courses))]
        for index, course in enumerate(self.courses):
            if course.seam:
                drilled += [self._strap(index, course.seam, ply) for ply in course.seam.strap_plies]
        drilled += [self._head(FRONT), self._head(REAR)]
        pieces, drillings = zip(*drilled, strict=True)
        count = sum(len(numbers) for kind in self._numbers for numbers in kind)
        return Assembly(pieces, drillings, self.ring.rivet, np.ones(count, bool), pilot=self.ring.pilot)

    def ring_rivets(self, *, only_at_the_ends: bool) -> Indices:
        rings = self._numbers[0]
        return np.concatenate([rings[0], rings[-1]] if only_at_the_ends else rings)

    @cached_property
    def nearest_centres(self) -> float:
        """Over all plates, crossings included."""
        return min(least_distance(self.plate_drilling(index).holes.centres) for index in range(len(self.courses)))

    @property
    def widest_spacing(self) -> float:
        """In the first row of any ring, where the courses touch."""
        return (
            max(float(np.diff(angles, append=angles[0] + TURN).max()) for (_, angles), *_ in self.rings)
            * self.diameter
            / 2
        )
