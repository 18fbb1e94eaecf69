"""A rivet group in plan, with its plate, and with the load and the force on each rivet as arrows."""

import math

import numpy as np
import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, Span, chain
from nietcad.drawing.geometry import arrow_head
from nietcad.drawing.rivet_marks import rivet_marks
from nietcad.drawing.shapes import Box, Label, Layer, Line, Segments, Shape, circle, points_of
from nietcad.drawing.views import Handle, Views
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly
from nietcad.layout.group import GroupLayout
from nietcad.layout.holes import Holes, Point, loose_holes
from nietcad.model.group import Group
from nietcad.model.text import Text, tr
from nietcad.model.units import FORCE
from nietcad.rules.calculation import Assessment

_MOST_LINES, _MOST_ARROWS = 14, 400


class GroupViews(Views):
    def __init__(self, assessment: Assessment, group: Group, layout: GroupLayout) -> None:
        super().__init__(assessment)
        self.group, self.layout = group, layout

    def extent(self) -> Box:
        if self.layout.outline:
            return Box(*self.layout.outline.bounds)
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
        if self.layout.outline:
            block.outline(self.layout.outline.exterior)
        else:
            block.broken_out(box)
        block.holes(self.holes(), Layer.HOLES, crosses=True)
        if pen.for_shop:
            block.shapes += rivet_marks(self.layout.centres, self.assembly().rivet, None, pen.rivets_as)
        block.dimension("bottom", box, self._spans(0, pen))
        block.dimension("left", box, self._spans(1, pen))
        corner = self.layout.centres[self.layout.centres.sum(axis=1).argmax()]
        knee = (min(box.right, corner[0] + box.top - corner[1]) + 3 * pen.scale, box.top + 3 * pen.scale)
        block.call_out(
            (corner[0], corner[1]),
            group.hole,
            knee,
            f"{len(self.layout.centres)} × Ø{pen.size(group.hole)}",
            "hole",
        )
        block.edge_view(box, group.thickness)
        if pen.for_shop and self.layout.outline:
            block.balloons(self._balloons(), "right")
        return block

    def _balloons(self) -> list[tuple[int, Point]]:
        """The plate, and the rivets, which all have one length."""
        assert self.layout.outline is not None
        bare = self.layout.outline.difference(shapely.MultiPoint(self.layout.centres).buffer(self.group.hole))
        in_plate = (self.layout.outline if bare.is_empty else bare).representative_point()
        x, y = min(points_of(self.layout.centres), key=lambda at: (-at[0], at[1]))
        return [(1, (in_plate.x, in_plate.y)), (2, (x + self.group.hole / 2, y))]

    def _load_arrow(self, pen: Pen) -> list[Shape]:
        """It starts at the point of action."""
        (x, y), (fx, fy) = self.layout.load.at, self.layout.load.force
        if self.group.load.at is None:
            return []
        shapes: list[Shape] = [circle((x, y), 2 * pen.scale, Layer.FORCES)]
        if size := math.hypot(fx, fy):
            tip = (x + fx / size * 14 * pen.scale, y + fy / size * 14 * pen.scale)
            at = (tip[0], tip[1] + (pen.scale if fy >= 0 else -pen.scale - pen.height))
            shapes += [
                Line([(x, y), tip], Layer.FORCES),
                arrow_head(tip, (x, y), 4 * pen.scale, Layer.FORCES),
                Label(at, pen.style.quantity(size, FORCE), pen.height, "centre", Layer.FORCES),
            ]
        return shapes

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
        shapes += self._load_arrow(pen)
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
        """The load comes first, as it may lie on a corner or a rivet."""
        group = self.group
        corners = points_of(np.array(group.outline) * group.point_size) if group.outline else []
        places = {
            "load.at": [self.layout.load.at] if group.load.at else [],
            "points": points_of(self.layout.centres[:_MOST_ARROWS]),
            "outline": corners,
        }
        return [
            Handle(f"{key}:{index}", Box(x, y, x, y).grown(group.hole / 2), None, 0)
            for key, points in places.items()
            for index, (x, y) in enumerate(points)
        ]

    def notes(self, pen: Pen) -> list[Text]:
        if self.layout.outline:
            return [tr("What the plate is riveted to is not drawn. The cutting file has every corner and hole.")]
        return [tr("Only the holes are drawn, not the plates' outlines. The drilling table has every coordinate.")]

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        rings: list[Shape] = [circle(point, 1.3 * self.group.hole, Layer.WARNING) for point in mark.points]
        return rings + [Line(cut, Layer.WARNING) for cut in mark.cuts]
