"""A shell: from above and from the front, with its seams and their crossings in detail."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.crossing import Crossing, end_name, kinds_of_crossing
from nietcad.drawing.dimensions import Pen, Span, chain
from nietcad.drawing.joint_failure import failure_marks
from nietcad.drawing.joint_plan import plan_box
from nietcad.drawing.joint_views import making_notes, marked_out, scallop_notes
from nietcad.drawing.part_texts import QUARTERS
from nietcad.drawing.rivet_marks import rivet_legend, rivet_marks
from nietcad.drawing.schedule import part_numbers, rivet_schedule
from nietcad.drawing.shapes import Box, Circles, Label, Layer, Line, Shape, circle, points_of
from nietcad.drawing.views import Views
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly, Piece
from nietcad.layout.holes import Floats, Point
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.shell import FRONT, REAR, ShellLayout
from nietcad.model.boiler import LONG_SEAM, Shell
from nietcad.model.joint import Joint
from nietcad.model.text import Text, joined, tr
from nietcad.rules.calculation import Assessment

# Nearer the silhouette than this, rivets would be drawn on top of each other.
_SEEN_WITHIN = math.radians(58)


def _few_pitches(joint: Joint) -> JointLayout:
    pitches = max(len(set(joint.arrangement.rows)), 2, math.ceil(9 * joint.hole / joint.pitch))
    return JointLayout(replace(joint, length=pitches * joint.pitch))


class ShellViews(Views):
    def __init__(self, assessment: Assessment, shell: Shell, layout: ShellLayout) -> None:
        super().__init__(assessment)
        self.shell, self.layout = shell, layout
        self.coarsest_scale = 1.2 * self.layout.ring.hole

    def extent(self) -> Box:
        last, outside = self.layout.courses[-1], self.layout.diameter / 2 + self.shell.thickness
        return Box(0, -outside, last.front + last.length, outside)

    def _from_above(self, piece: Piece, points: Floats) -> tuple[Floats, Floats]:
        """Where points of a piece are seen, and their angles from the top."""
        along, angles = piece.on_shell(points).T
        angles = (angles + math.pi) % math.tau - math.pi
        return np.column_stack([along, -piece.top * np.sin(angles)]), angles

    def _draw_seam(self, block: Block, index: int, start: float, end: float) -> None:
        course, pieces = self.layout.courses[index], self.layout.assembly.pieces
        for strap in (piece for piece in pieces if piece.is_strap and piece.id.endswith(f"-{index + 1}")):
            corners, angles = self._from_above(strap, shapely.get_coordinates(strap.outline))
            if np.abs(angles).max() < math.pi / 2:
                block.shapes.append(
                    Line(points_of(corners), Layer.OUTLINE if strap.radius > course.radius else Layer.HIDDEN)
                )
        angle = course.seam_angle + course.overhang / course.radius
        if abs(angle) < math.pi / 2 and not self.layout.sizes.is_seamless:
            y, is_covered = -pieces[index].top * math.sin(angle), bool(course.seam and course.seam.straps)
            block.shapes.append(Line([(start, y), (end, y)], Layer.HIDDEN if is_covered else Layer.OUTLINE))
            if course.seam is None:
                at = (0.7 * start + 0.3 * end, y)
                knee = (at[0] + 3 * block.pen.scale, y - math.copysign(7 * block.pen.scale, y))
                block.call_out(at, 0, knee, block.pen.style.text(tr("weld")))

    def _draw_course(self, block: Block, index: int) -> dict[int, Point]:
        """Returns the rivets that are seen."""
        layout, course, piece = self.layout, self.layout.courses[index], self.layout.assembly.pieces[index]
        start, end = course.front, course.front + course.length
        if not layout.is_met_inside(index, FRONT):
            start += layout.overlap
        if not layout.is_met_inside(index, REAR):
            end -= layout.overlap
        block.shapes.append(Line(Box(start, -piece.top, end, piece.top).corners, Layer.OUTLINE, True))
        self._draw_seam(block, index, start, end)
        holes, rivets = layout.assembly.drillings[index]
        centres, angles = self._from_above(piece, holes.centres)
        seen = (np.abs(angles) < _SEEN_WITHIN) & (centres[:, 0] > start) & (centres[:, 0] < end)
        if not block.pen.for_shop:
            block.shapes.append(
                Label(
                    ((start + end) / 2, piece.top + 2 * block.pen.scale),
                    str(index + 1),
                    block.pen.height,
                    "centre",
                )
            )
        return dict(zip(rivets[seen].tolist(), points_of(centres[seen]), strict=True))

    def _balloon_targets(self, rivets: dict[int, Point]) -> list[tuple[int, Point]]:
        assembly, targets = self.assembly(), []
        numbers = part_numbers(assembly)
        for piece in (piece for piece in assembly.pieces if piece.id in numbers):
            left, bottom, right, top = piece.outline.bounds
            if piece.is_strap:
                share = 0.62 if piece.id.startswith("inner") else 0.38
                (point,), (angle,) = self._from_above(piece, np.array([(left + share * (right - left), top)]))
                targets += (
                    [(numbers[piece.id], (float(point[0]), float(point[1])))] if abs(angle) < math.pi / 2 else []
                )
            elif piece.seat:
                targets.append((numbers[piece.id], (piece.seat.front + (bottom + top) / 2, 0.96 * piece.top)))
        for line in rivet_schedule(assembly):
            if seen := [rivets[each] for each in line.rivets.tolist() if each in rivets]:
                targets.append((line.number, max(seen, key=lambda at: (round(at[1]), -at[0]))))
        return targets

    def main(self, pen: Pen) -> Block:
        layout, block, box = self.layout, Block(pen), self.extent()
        rivets = {
            rivet: at
            for index in range(len(layout.courses))
            for rivet, at in self._draw_course(block, index).items()
        }
        centres, on_site = np.array(list(rivets.values())).reshape(-1, 2), self.assembly().on_site
        if pen.for_shop:
            block.shapes += rivet_marks(
                centres, layout.ring.rivet, None if on_site is None else on_site[list(rivets)], pen.rivets_as
            )
        else:
            block.shapes.append(Circles(centres, np.full(len(centres), layout.ring.hole), Layer.VIEW_HOLES))
        block.shapes.append(Line([(-3 * pen.scale, 0), (box.right + 3 * pen.scale, 0)], Layer.CENTRE))
        keys = [f"courses:{index}" for index in range(len(layout.courses))]
        spans = chain([(station, box.bottom) for station in layout.stations], keys, 0, 7)
        block.dimension("bottom", box, [*spans, Span(box.corners[0], box.corners[1])])
        radius = layout.diameter / 2
        block.dimension("left", box, [Span((0, -radius), (0, radius), "load.diameter", prefix="Ø")])
        if pen.for_shop:
            block.balloons(self._balloon_targets(rivets), "top")
            block.caption(tr("From above, with the front on the left"), box.centre[0])
        return block

    def _seam_names(self) -> dict[float, list[int]]:
        """The courses' numbers, by the angle of their seam."""
        angles: dict[float, list[int]] = {}
        for number, course in enumerate(self.layout.courses if self.shell.long_seam != "seamless" else (), 1):
            angles.setdefault(course.seam_angle, []).append(number)
        return angles

    def _end_view(self, pen: Pen) -> Block:
        block, pieces, style = (
            Block(pen),
            [piece for piece in self.assembly().pieces if not piece.is_assumed],
            pen.style,
        )
        outside = max(piece.top for piece in pieces)

        def at(angle: float, radius: float) -> Point:
            return radius * math.sin(angle), radius * math.cos(angle)

        faces = {round(face, 0) for piece in pieces if not piece.is_strap for face in (piece.bottom, piece.top)}
        block.shapes += [circle((0, 0), 2 * radius, Layer.THIN) for radius in sorted(faces)]
        for strap in {
            (piece.seat.angle, piece.radius): piece for piece in pieces if piece.is_strap and piece.seat
        }.values():
            first, last = strap.on_shell(np.reshape(strap.outline.bounds, (2, 2)))[:, 1].tolist()
            angles = np.linspace(first, last, 9).tolist()
            block.shapes.append(
                Line(
                    [
                        *(at(each, strap.top) for each in angles),
                        *(at(each, strap.bottom) for each in angles[::-1]),
                    ],
                    Layer.OUTLINE,
                    True,
                )
            )
        reach = outside + 3 * pen.scale
        block.shapes += [Line([at(angle, -reach), at(angle, reach)], Layer.CENTRE) for angle in (0, math.pi / 2)]
        block.shapes.append(Label((0, reach + 2 * pen.scale), style.text(QUARTERS[0]), pen.height, "centre"))
        for angle, numbers in self._seam_names().items():
            x, y = at(angle, reach + 2 * pen.scale)
            block.shapes.append(Line([(0, 0), (x, y)], Layer.CENTRE))
            text = tr(
                "seam of {numbers}: {angle}°",
                numbers=numbers if len(numbers) < 4 else [*numbers[:2], "…"],
                angle=round(abs(math.degrees(angle)), 1),
            )
            label = Label(
                (x + math.copysign(2 * pen.scale, x), y + math.copysign(2 * pen.scale, y) - pen.height / 2),
                style.text(text),
                pen.height,
                "left" if x > 0 else "right",
            )
            block.shapes.append(label)
        radius, box = self.layout.diameter / 2, Box(-reach, -reach, reach, reach)
        block.dimension("bottom", box, [Span((-radius, 0), (radius, 0), prefix="Ø")])
        block.caption(tr("From the front"), 0)
        return block

    def companions(self) -> list[Callable[[Pen], Block]]:
        return [self._end_view]

    def details(self) -> list[Callable[[Pen], Block]]:
        def seam_view(joint: Joint, title: Text, letter: str, pen: Pen) -> Block:
            block = marked_out(
                _few_pitches(joint), pen, None, letter=letter, pitched=joint is not self.layout.ring
            )
            block.caption(title)
            return block

        counts = sorted({len(rows[0][1]) for rows in self.layout.rings})
        seams = [(self.layout.ring, tr("Ring seam at its thinnest; in a row: {counts}", counts=counts))]
        if (seam := self.layout.courses[0].seam) is not None:
            seams.insert(0, (seam, LONG_SEAM))
        views: list[Callable[[Pen], Block]] = [
            partial(seam_view, *each, letter) for each, letter in zip(seams, "AB", strict=False)
        ]
        for ends, letter in zip(kinds_of_crossing(self.layout), "CDE", strict=False):
            crossing = Crossing(self.layout, self.assembly(), *ends[0])
            views.append(
                partial(crossing.block, letter=letter, title=tr("Crossing at {end}", end=end_name(*ends[0])))
            )
        return views

    def showing(self, mark: Mark, pen: Pen) -> Block:
        """A seam's collapse is drawn in a few of its pitches."""
        joint = self.layout.ring if mark.seam == "ring" else self.layout.courses[0].seam
        if joint is None or not (mark.cuts or mark.points):
            return super().showing(mark, pen)
        layout = _few_pitches(joint)
        block = marked_out(layout, Pen(pen.style, plan_box(layout.joint).height / 52), None)
        block.shapes += failure_marks(layout, mark)
        return block

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        """The seams that the check belongs to."""
        layout, box = self.layout, self.extent()
        if mark.seam in ("ring", "crossings"):
            return [Line([(x, box.bottom), (x, box.top)], Layer.WARNING) for x in layout.stations]
        lines: list[Shape] = []
        for course in layout.courses if mark.seam else ():
            y = -course.radius * math.sin(course.seam_angle)
            if mark.seam == "long" or not course.wide:
                lines.append(Line([(course.front, y), (course.front + course.length, y)], Layer.WARNING))
        return lines

    def assembly(self) -> Assembly:
        assembly, which = self.layout.assembly, self.shell.site_rivets
        if which == "none":
            return assembly
        on_site = np.full(len(assembly.sound), which == "all")
        on_site[self.layout.ring_rivets(only_at_the_ends=which == "end-rings")] = True
        return assembly._replace(on_site=on_site)

    def notes(self, pen: Pen) -> list[Text]:
        layout, seam = self.layout, self.layout.courses[0].seam
        front, rear = (
            f"{pen.size(layout.head_diameter(end))} × {pen.size(layout.sizes.heads[end])}" for end in (FRONT, REAR)
        )
        notes = [
            *making_notes(layout.ring, self.shell.holes, self.shell.riveting, pen),
            *rivet_legend(layout.ring.rivet, self.assembly().on_site, pen.rivets_as),
            *(scallop_notes(seam, pen) if seam else []),
            tr(
                "Assemble with all top centre lines in one line and all front edges to the front. "
                "Right and left are as seen from the front."
            ),
            tr(
                "The diameter is inside the wide courses. "
                "Each part that enters another is {clearance} smaller, and enters by {overlap}.",
                clearance=pen.size(layout.sizes.clearance),
                overlap=pen.size(layout.overlap),
            ),
            tr(
                "The end plates are not on this drawing. Their flanges are Ø{front} at the front and Ø{rear} at the rear. "
                "Drill them from the shell.",
                front=front,
                rear=rear,
            ),
            tr("The view from above leaves out the rivets near the shell's sides. The rings go all round."),
        ]
        pieces, numbers = layout.assembly.pieces, part_numbers(layout.assembly)
        if lipped := {
            numbers[piece.id]: piece.scarfs[0].thickness for piece in pieces if piece.is_strap and piece.scarfs
        }:
            notes.append(
                tr(
                    "The lips of parts {parts} go under the next plate. "
                    "Set its edge over each, {depth} deep and {length} back, and caulk it.",
                    parts=sorted(lipped),
                    depth=pen.size(max(lipped.values())),
                    length=pen.size(layout.tuck),
                )
            )
        if seam and seam.straps:
            notes.append(tr("Close each butt tight, and caulk its two ends."))
        for first, *others in kinds_of_crossing(layout):
            if others:
                named = [end_name(*each) for each in others]
                notes.append(
                    tr(
                        "Made like the crossing at {end}: {others}.",
                        end=end_name(*first),
                        others=joined(*named, separator="; "),
                    )
                )
        return notes
