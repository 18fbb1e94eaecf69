"""Where a longitudinal seam runs into a ring seam, drawn large: developed as it is seen from outside, and in section."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, Span, chain, dimension_side, from_datum
from nietcad.drawing.geometry import placed
from nietcad.drawing.joint_section import Ring, between_rivets, rivet_outline
from nietcad.drawing.rivet_marks import rivet_marks
from nietcad.drawing.schedule import part_numbers, rivet_schedule
from nietcad.drawing.shapes import Box, Hatch, Layer, Line, points_of
from nietcad.layout.assembly import Assembly, Piece
from nietcad.layout.holes import Floats, Point, loose_holes
from nietcad.layout.shell import FRONT, REAR, ShellLayout
from nietcad.model.text import Text, tr


class Slab(NamedTuple):
    """A plate in section, as (place, lower face, upper face) from one end to the other."""

    piece: Piece
    stations: list[tuple[float, float, float]]

    @property
    def ring(self) -> Ring:
        return (
            *((at, low) for at, low, _ in self.stations),
            *((at, high) for at, _, high in reversed(self.stations)),
        )

    def faces_at(self, place: float) -> tuple[float, float] | None:
        places, lows, highs = zip(*sorted(self.stations), strict=True)
        if not places[0] < place < places[-1]:
            return None
        return float(np.interp(place, places, lows)), float(np.interp(place, places, highs))


def kinds_of_crossing(layout: ShellLayout) -> list[list[tuple[int, int]]]:
    """The courses' ends, grouped by how they are made."""
    kinds: dict[tuple[bool, bool], list[tuple[int, int]]] = {}
    for index, course in enumerate(layout.courses):
        for end in (FRONT, REAR) if course.seam else ():
            kinds.setdefault((course.wide, layout.is_met_inside(index, end)), []).append((index, end))
    return [sorted(ends, key=lambda each: not 0 < sum(each) < len(layout.courses)) for ends in kinds.values()]


class Crossing:
    """x runs along the shell, to the rear. y is the arc from the seam's middle, as it lies when seen from above."""

    def __init__(self, layout: ShellLayout, assembly: Assembly, index: int, end: int) -> None:
        self.layout, self.assembly, self.course = layout, assembly, layout.courses[index]
        assert self.course.seam is not None
        self.seam, self.ring, self.met_inside = self.course.seam, layout.ring, layout.is_met_inside(index, end)
        self.outward = 1 if end == REAR else -1
        station, half = layout.stations[index + end], layout.overlap / 2
        self.plate_end, self.other_end = station + self.outward * half, station - self.outward * half
        inner = self.other_end - self.outward * (self.seam.edge + 1.4 * self.seam.spacing(len(self.seam.rows) - 1))
        left, right = sorted((inner, self.plate_end + self.outward * 3 * self.ring.hole))
        reach = (self.course.overhang or self.seam.reach(self.seam.plies[0])) + 1.6 * self.ring.spacing(0)
        self.window = Box(left, -reach, right, reach)
        self.rows = layout.rings[index + end]
        self.plate = assembly.pieces[index]
        neighbour = index + self.outward
        self.other = assembly.pieces[neighbour if 0 <= neighbour < len(layout.courses) else -2 + end]
        self.straps = [piece for piece in assembly.pieces if piece.is_strap and piece.id.endswith(f"-{index + 1}")]

    def _flat(self, piece: Piece, points: Floats) -> Floats:
        along, angles = piece.on_shell(points).T
        return np.column_stack([along, (self.course.seam_angle - angles) * self.course.radius])

    def _copies(self, piece: Piece, shape: BaseGeometry) -> list[BaseGeometry]:
        """A plate goes all the way round, so both its ends may show. Its right-hand end comes first."""
        flat = shapely.transform(shape, lambda points: self._flat(piece, points))
        return [translate(flat, 0, turn * self.course.circumference) for turn in (1, 0, -1)]

    def _rivets(self) -> dict[int, Point]:
        found, inside = {}, self.window.grown(-self.ring.rivet.widest_head / 2)
        for piece, (holes, rivets) in zip(self.assembly.pieces, self.assembly.drillings, strict=True):
            if piece is self.plate:
                flat, girth = self._flat(piece, holes.centres), self.course.circumference
                flat[:, 1] = (flat[:, 1] + girth / 2) % girth - girth / 2
                seen = ((flat >= inside[:2]) & (flat <= inside[2:])).all(axis=1)
                found = dict(zip(rivets[seen].tolist(), points_of(flat[seen]), strict=True))
        return found

    def _draw_plan(self, block: Block, rivets: dict[int, Point]) -> None:
        window, layers = shapely.box(*self.window), []
        for piece in sorted((self.plate, self.other, *self.straps), key=lambda each: -each.bottom):
            areas = self._copies(piece, piece.outline)
            if piece is self.other:
                # Its own seam lies elsewhere, and a head goes on beyond its flange.
                low, high = sorted((self.other_end, self.other_end + 1e5 * self.outward))
                areas = [shapely.box(low, -1e5, high, 1e5)]
            layers += [(area, area.boundary.intersection(window)) for area in areas if area.intersects(window)]
            for area in (
                copy
                for scarf in piece.scarfs
                if piece is not self.other
                for copy in self._copies(piece, scarf.area)
            ):
                if not (seen := area.intersection(window)).is_empty:
                    block.shapes.append(
                        Hatch(points_of(shapely.get_coordinates(seen))[:-1], 45, 2.5 * block.pen.scale)
                    )
        block.layered(layers)
        block.broken_out(self.window)
        centres, on_site = np.array(list(rivets.values())), self.assembly.on_site
        block.holes(loose_holes(centres, self.ring.hole), Layer.VIEW_HOLES, crosses=True)
        block.shapes += rivet_marks(
            centres, self.ring.rivet, None if on_site is None else on_site[list(rivets)], block.pen.rivets_as
        )

    def _slabs_along(self) -> list[Slab]:
        """With straps. The next plate's edge is set over the lip."""
        far, near = (self.window.left, self.window.right)[:: self.outward]
        slabs, lift = (
            [Slab(self.plate, [(at, self.plate.bottom, self.plate.top) for at in (far, self.plate_end)])],
            0.0,
        )
        for strap in self.straps:
            is_outer = strap.bottom > self.plate.bottom
            if is_outer == self.met_inside:
                slabs.append(Slab(strap, [(at, strap.bottom, strap.top) for at in (far, self.plate_end)]))
                continue
            face, way = (self.plate.top, 1) if is_outer else (self.plate.bottom, -1)
            lip, gap = strap.scarfs[0].thickness, self.outward * 0.02 * strap.thickness
            sizes = (
                (far, strap.thickness),
                (self.other_end - gap, strap.thickness),
                (self.other_end, lip),
                (self.other_end + self.outward * self.layout.tuck, 0.01),
            )
            slabs.append(
                Slab(
                    strap, [(at, min(face, face + way * size), max(face, face + way * size)) for at, size in sizes]
                )
            )
            lift = way * lip
        low = self.plate.bottom - self.other.thickness if self.met_inside else self.plate.top
        lifts = ((self.other_end, lift), (self.other_end + self.outward * self.layout.tuck, 0.0), (near, 0.0))
        return [*slabs, Slab(self.other, [(at, low + by, low + by + self.other.thickness) for at, by in lifts])]

    def _slabs_round(self) -> list[Slab]:
        """With a lap. The right-hand end comes from +y and lies outside; one of the two ends is a wedge."""
        (low, high), s, half, reach = (
            (self.plate.bottom, self.plate.top),
            self.plate.thickness,
            self.course.overhang,
            self.window.top,
        )
        if self.met_inside:
            outer = [(reach, low, high), (half, low, high), (-half, high, high + s)]
            inner = [(half, low, low + 0.01), (-half, low, high), (-reach, low, high)]
            other = low - self.other.thickness
        else:
            outer = [(reach, low, high), (half, low, high), (-half, high - 0.01, high)]
            inner = [(half, low - s, low), (-half, low, high), (-reach, low, high)]
            other = high
        ends = [(at, other, other + self.other.thickness) for at in (reach, -reach)]
        return [Slab(self.plate, outer), Slab(self.plate, inner), Slab(self.other, ends)]

    def _draw_section(self, pen: Pen, slabs: list[Slab], places: list[float]) -> Block:
        """Along x, with the outside upward."""
        block, rivets = Block(pen), []
        for place in places:
            lows, highs = zip(*filter(None, (slab.faces_at(place) for slab in slabs)), strict=True)
            rivets.append(tuple((at, -z) for z, at in rivet_outline(self.ring, place, min(lows), max(highs))))
        for index, bits in enumerate(between_rivets(tuple(slab.ring for slab in slabs), tuple(rivets))):
            for points in bits:
                block.cut_metal(points, 135 if index else 45, 1.5 if slabs[index].piece is self.other else 1)
        block.shapes += [Line(rivet, Layer.RIVETS, True) for rivet in rivets]
        return block

    def _targets(self, rivets: dict[int, Point]) -> list[tuple[int, Point]]:
        lines = rivet_schedule(self.assembly)
        seen = [(line.number, [rivets[each] for each in line.rivets.tolist() if each in rivets]) for line in lines]
        return [
            (number, max(points, key=lambda at: (round(at[1]), at[0]) if self.straps else (round(at[0]), at[1])))
            for number, points in seen
            if points
        ]

    def block(self, pen: Pen, letter: str, title: Text) -> Block:
        block, rivets, window = Block(pen), self._rivets(), self.window
        self._draw_plan(block, rivets)
        row = self.rows[0][0]
        in_row = sorted(point for point in rivets.values() if abs(point[0] - row) < 1e-6)
        edges = sorted((self.plate_end, self.other_end, *(place for place, _ in self.rows)))
        along = [(x, window.bottom) for x in edges]
        spans = chain(along, [""] * (len(along) - 1), 0)
        block.dimension(
            "bottom",
            window,
            spans
            if dimension_side(spans, "bottom", window, pen)[1]
            else from_datum(along, [""] * (len(along) - 1)),
        )
        across = [
            point
            for point in in_row
            if abs(point[1]) < window.top - 1.3 * self.ring.spacing(0) + 2 * self.ring.hole
        ]
        block.dimension("left", window, [Span(a, b) for a, b in pairwise(sorted(across, key=lambda at: at[1]))])
        reach = 12 * pen.scale
        if self.straps:
            y = min(point[1] for point in in_row if point[1] > 0)
            near = [x for x, _ in rivets.values() if (self.other_end - x) * self.outward > 0]
            places = [place for place, _ in self.rows] + sorted(near, key=lambda x: abs(x - self.other_end))[:1]
            slabs = self._slabs_along()
            outside = block.box.left - reach
            block.cutting_plane((outside, y), (window.right + reach, y), (0, 1), letter)
        else:
            places, slabs = [y for _, y in in_row], self._slabs_round()
            block.cutting_plane((row, block.box.bottom - reach), (row, window.top + reach), (-1, 0), letter)
        block.balloons(self._targets(rivets), "right" if not self.straps else "top")
        section, numbers = self._draw_section(pen, slabs, places), part_numbers(self.assembly)
        taken: list[float] = []
        targets = {
            numbers[slab.piece.id]: _inside(slab, places, taken, self.ring.hole)
            for slab in slabs
            if slab.piece.id in numbers
        }
        section.balloons(list(targets.items()), "bottom")
        section.caption(f"{letter}-{letter}")
        dx = 0 if self.straps else window.centre[0]
        block.shapes += placed(section.shapes, dx, block.box.bottom - 5 * pen.scale - section.box.top)
        block.caption(title, window.centre[0])
        return block


def _inside(slab: Slab, rivets: list[float], taken: list[float], hole: float) -> Point:
    """A point of its metal that is clear of the rivets, and far from the points that are taken."""
    places = [at for at, _, _ in slab.stations]
    tried = np.linspace(min(places), max(places), 23)[2:-2].tolist()
    clear = [at for at in tried if min(abs(at - rivet) for rivet in rivets) > hole] or tried
    place = max(clear, key=lambda at: min((abs(at - other) for other in taken), default=0))
    low, high = slab.faces_at(place) or (0.0, 0.0)
    taken.append(place)
    return place, (low + high) / 2


def end_name(index: int, end: int) -> Text:
    return (
        tr("course {number}, front", number=index + 1)
        if end == FRONT
        else tr("course {number}, rear", number=index + 1)
    )
