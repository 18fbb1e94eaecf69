"""A rivet group in plan, with the force on each rivet as an arrow."""

import numpy as np

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, Span, chain
from nietcad.drawing.geometry import arrow_head
from nietcad.drawing.rivet_marks import rivet_marks
from nietcad.drawing.shapes import Box, Label, Layer, Line, Segments, Shape, circle, points_of
from nietcad.drawing.views import Handle, Views
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly
from nietcad.layout.group import GroupLayout
from nietcad.layout.holes import Holes, loose_holes
from nietcad.model.group import Group
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment

_MOST_LINES, _MOST_ARROWS = 14, 400


class GroupViews(Views):
    def __init__(self, assessment: Assessment, group: Group, layout: GroupLayout) -> None:
        super().__init__(assessment)
        self.group, self.layout = group, layout

    def extent(self) -> Box:
        centres = self.layout.centres
        return Box(*centres.min(axis=0).tolist(), *centres.max(axis=0).tolist()).grown(2.5 * self.group.hole)

    def assembly(self) -> Assembly:
        return self.layout.assembly

    def holes(self) -> Holes:
        return loose_holes(self.layout.centres, self.group.hole)

    def _spans(self, along: int, pen: Pen) -> list[Span]:
        """From line to line of rivets where the figures have room; else only overall, and the table has the rest."""
        centres = self.layout.centres
        centres = centres[np.lexsort((centres[:, 1 - along], centres[:, along].round(4)))]
        _, firsts = np.unique(centres[:, along].round(4), return_index=True)
        points = points_of(centres[firsts])
        roomy = 2 < len(points) <= _MOST_LINES and np.diff(centres[firsts, along]).min() > 10 * pen.scale
        steps = chain(points, [""] * (len(points) - 1), along, 3) if roomy else []
        return steps if len(steps) == 1 else [*steps, Span(points[0], points[-1], spill=1)]

    def main(self, pen: Pen) -> Block:
        block, box, group = Block(pen), self.extent(), self.group
        block.broken_out(box)
        block.holes(self.holes(), Layer.HOLES, crosses=True)
        if pen.for_shop:
            block.shapes += rivet_marks(self.layout.centres, self.assembly().rivet, None, pen.rivets_as)
        block.dimension("bottom", box, self._spans(0, pen))
        block.dimension("left", box, self._spans(1, pen))
        corner = self.layout.centres[self.layout.centres.sum(axis=1).argmax()]
        knee = (box.right + 3 * pen.scale, box.top + 3 * pen.scale)
        block.call_out(
            (corner[0], corner[1]),
            group.hole,
            knee,
            f"{len(self.layout.centres)} × Ø{pen.size(group.hole)}",
            "hole",
        )
        block.edge_view(box, group.thickness)
        return block

    def overlay(self, pen: Pen, view: Box) -> list[Shape]:
        centres, centroid, forces = self.layout.centres, self.layout.centroid, self.layout.forces
        size, hole = 1.5 * pen.scale, self.group.hole
        x, y = centroid.tolist()
        shapes: list[Shape] = [
            circle((x, y), 2 * size, Layer.DIMENSIONS),
            Segments(
                np.array([[x - size, y - size, x + size, y + size], [x - size, y + size, x + size, y - size]]),
                Layer.DIMENSIONS,
            ),
        ]
        greatest = float(np.hypot(*forces.T).max())
        if len(centres) > _MOST_ARROWS:
            return shapes
        tips = centres + forces * (2.3 * hole / greatest if greatest else 0)
        for number, (start, tip) in enumerate(zip(points_of(centres), points_of(tips), strict=True), 1):
            if np.hypot(tip[0] - start[0], tip[1] - start[1]) > 0.02 * hole:
                shapes += [
                    Line([start, tip], Layer.FORCES),
                    arrow_head(tip, start, min(2.5 * pen.scale, 0.7 * hole), Layer.FORCES),
                ]
            # The number stands in the corner that the arrow points away from.
            right, up = tip[0] <= start[0], tip[1] <= start[1]
            height = min(0.8 * pen.height, 0.5 * hole)
            at = (
                start[0] + (0.5 if right else -0.5) * hole,
                start[1] + (0.5 * hole if up else -0.5 * hole - height),
            )
            shapes.append(Label(at, str(number), height, "left" if right else "right"))
        return shapes

    def handles(self) -> list[Handle]:
        centres = points_of(self.layout.centres[:_MOST_ARROWS])
        return [
            Handle(f"points:{index}", Box(x, y, x, y).grown(self.group.hole / 2), None, 0)
            for index, (x, y) in enumerate(centres)
        ]

    def notes(self, pen: Pen) -> list[Text]:
        return [tr("Only the holes are drawn, not the plates' outlines. The drilling table has every coordinate.")]

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        rings: list[Shape] = [circle(point, 1.3 * self.group.hole, Layer.WARNING) for point in mark.points]
        return rings + [Line(cut, Layer.WARNING) for cut in mark.cuts]
