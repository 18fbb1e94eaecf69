"""A shell: its elevation, details of both seams, and every plate and strap developed flat."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from nietcad.drawing.dimensions import Pen, Side, Span, chain
from nietcad.drawing.joint_failure import failure_marks
from nietcad.drawing.joint_plan import plan_box
from nietcad.drawing.joint_views import making_notes, marked_out
from nietcad.drawing.shapes import Box, Circles, Label, Layer, Line, Shape
from nietcad.drawing.views import Block, Views, part_box
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly, Part
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.shell import TURN, ShellLayout
from nietcad.model.boiler import LONG_SEAM, RING_SEAM, Shell
from nietcad.model.joint import Joint
from nietcad.model.text import Text, tr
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
        # The view looks between the two lines of longitudinal seams, or straight at one if they are far apart.
        turned = max(course.seam_angle for course in self.layout.courses)
        self.facing = turned / 2 if turned < 1.8 * _SEEN_WITHIN else 0.0

    def extent(self) -> Box:
        last, outside = self.layout.courses[-1], self.layout.diameter / 2 + self.shell.thickness
        return Box(0, -outside, last.front + last.length, outside)

    def _draw_course(self, block: Block, index: int) -> None:
        layout, course = self.layout, self.layout.courses[index]
        hidden = [not course.wide and index > 0, not course.wide and index < len(layout.courses) - 1]
        start, end = (
            course.front + layout.overlap * hidden[0],
            course.front + course.length - layout.overlap * hidden[1],
        )
        outside = course.radius + course.thickness / 2
        block.shapes.append(Line(Box(start, -outside, end, outside).corners, Layer.OUTLINE, True))

        def turned(arcs: np.ndarray) -> np.ndarray:
            return np.asarray((arcs / course.radius + course.seam_angle - self.facing + math.pi) % TURN - math.pi)

        arcs, along = layout.plate_holes(index).centres.T
        places = along + course.front
        seen = (
            (abs(turned(arcs)) < _SEEN_WITHIN)
            & (places > start)
            & (places < end)
            & (arcs >= 0)
            & (arcs < course.circumference)
        )
        centres = np.column_stack([places[seen], outside * np.sin(turned(arcs[seen]))])
        block.shapes.append(Circles(centres, np.full(len(centres), layout.ring.hole), Layer.VIEW_HOLES))
        if self.shell.long_seam != "seamless":
            straps = course.seam.strap_plies[:1] if course.seam else ()
            edges = [side * course.seam.reach(strap) for strap in straps for side in (1, -1) if course.seam] or [
                course.overhang
            ]
            ends = (
                (course.front + layout.overlap, course.front + course.length - layout.overlap)
                if straps
                else (start, end)
            )
            heights = [outside * math.sin(angle) for angle in turned(np.array(edges)) if abs(angle) < math.pi / 2]
            corners = [(x, y) for y, xs in zip(heights, (ends, ends[::-1]), strict=False) for x in xs]
            if corners:
                block.shapes.append(Line(corners, Layer.THIN, len(corners) == 4))
        number = Label(
            ((start + end) / 2, outside + 2 * block.pen.scale), str(index + 1), block.pen.height, "centre"
        )
        block.shapes.append(number)

    def main(self, pen: Pen) -> Block:
        layout, block, box = self.layout, Block(pen), self.extent()
        for index in range(len(layout.courses)):
            self._draw_course(block, index)
        block.shapes.append(Line([(-3 * pen.scale, 0), (box.right + 3 * pen.scale, 0)], Layer.CENTRE))
        keys = [f"courses:{index}" for index in range(len(layout.courses))]
        spans = chain([(station, box.bottom) for station in layout.stations], keys, 0, 7)
        block.dimension("bottom", box, [*spans, Span(box.corners[0], box.corners[1])])
        radius = layout.diameter / 2
        block.dimension("left", box, [Span((0, -radius), (0, radius), "load.diameter", prefix="Ø")])
        return block

    def details(self) -> list[tuple[Text, Callable[[Pen], Block]]]:
        def view(joint: Joint) -> Callable[[Pen], Block]:
            return lambda pen: marked_out(_few_pitches(joint), pen, None)

        seam = self.layout.courses[0].seam
        return [*([(LONG_SEAM, view(seam))] if seam else []), (RING_SEAM, view(self.layout.ring))]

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
            y = course.radius * math.sin(course.seam_angle - self.facing)
            if mark.seam == "long" or not course.wide:
                lines.append(Line([(course.front, y), (course.front + course.length, y)], Layer.WARNING))
        return lines

    def assembly(self) -> Assembly:
        return self.layout.assembly

    def marking_spans(self, part: Part) -> list[tuple[Side, Span]]:
        box, centres = part_box(part), part.holes.centres
        if not part.piece.is_strap:
            return [("left", Span((box.left, centres[:, 1].min()), (box.left, centres[:, 1].max())))]
        x, y = centres[np.lexsort((centres[:, 0], -centres[:, 1]))[0]].tolist()
        return [("top", Span((0, box.top), (x, y), spill=-1))]

    def notes(self) -> list[Text]:
        layout, courses = self.layout, self.layout.courses
        notes = [
            *making_notes(layout.ring, self.shell.holes, self.shell.riveting),
            tr(
                "Plates are developed on their neutral fibre, and seen from outside. Take the holes from the drilling table."
            ),
            tr("The diameter is inside the wide courses. The end rings take heads as thick as their course."),
        ]
        if len(courses) > 1 and self.shell.long_seam != "seamless":
            notes.append(
                tr(
                    "Every other longitudinal seam is turned by {angle}°.",
                    angle=round(math.degrees(courses[1].seam_angle), 1),
                )
            )
        if seam := courses[0].seam:
            notes.append(
                tr(
                    "Beside a longitudinal seam, the ring's pitch is evened out to keep its holes clear of the edges."
                )
            )
            lap, butt = (
                tr("Scarf the inner corners of each lap."),
                tr("Straps end at the ring seams. Close the butts' ends there."),
            )
            notes.append(butt if seam.straps else lap)
        return notes
