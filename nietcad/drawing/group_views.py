"""A rivet group in plan, with its plate, and with the load and the force on each rivet as arrows."""

import numpy as np
import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import arrow_head, bounds
from nietcad.drawing.group_plan import load_arrows, plan_box, plan_view, states
from nietcad.drawing.rivet_marks import rivet_marks
from nietcad.drawing.schedule import part_numbers, rivet_schedule
from nietcad.drawing.shapes import Box, Label, Layer, Line, Segments, Shape, circle, points_of, rectangle
from nietcad.drawing.views import Views
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly
from nietcad.layout.group import GroupLayout
from nietcad.layout.holes import Holes, Point, loose_holes
from nietcad.model.group import Group
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment

_MOST_ARROWS = 400


class GroupViews(Views):
    def __init__(self, assessment: Assessment, group: Group, layout: GroupLayout) -> None:
        super().__init__(assessment)
        self.group, self.layout = group, layout

    def extent(self) -> Box:
        return plan_box(self.layout.plan)

    def assembly(self) -> Assembly:
        return self.layout.assembly

    def holes(self) -> Holes:
        return loose_holes(self.layout.centres, self.group.hole)

    def main(self, pen: Pen) -> Block:
        block = plan_view(self.layout.plan, pen)
        if pen.for_shop:
            block.shapes += rivet_marks(self.layout.centres, self.assembly().rivet, None, pen.rivets_as)
        if pen.for_shop and self.layout.plan.outlines:
            block.balloons(self._balloons(), "right")
        return block

    def _balloons(self) -> list[tuple[int, Point]]:
        """Each part where nothing else lies, if it has such a place; and the rivets, which all have one length."""
        assembly, targets = self.assembly(), {}
        numbers, heads = part_numbers(assembly), shapely.MultiPoint(self.layout.centres).buffer(self.group.hole)
        for piece in (piece for piece in assembly.pieces if piece.id in numbers):
            others = [each.outline for each in assembly.pieces if each.outline is not piece.outline]
            alone = piece.outline.difference(shapely.union_all([heads, *others]))
            above_the_rivets = alone.intersection(shapely.box(*self.extent()._replace(bottom=heads.bounds[3])))
            places = (above_the_rivets, alone, piece.outline.difference(heads))
            inside = next((place for place in places if not place.is_empty), piece.outline).representative_point()
            targets[numbers[piece.id]] = (inside.x, inside.y)
        x, y = min(points_of(self.layout.centres), key=lambda at: (-at[0], at[1]))
        return [*targets.items(), (rivet_schedule(assembly)[0].number, (x + self.group.hole / 2, y))]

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
        shapes += load_arrows(self.layout.plan, pen) + states(self.layout.plan, pen)
        shapes += super().overlay(pen, bounds([rectangle(view, Layer.THIN), *shapes]))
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

    def notes(self, pen: Pen) -> list[Text]:
        if len(self.layout.plan.outlines) == 2:
            return [tr("The cutting files have every corner and hole.")]
        if self.layout.plan.outlines:
            return [tr("A piece without an outline is not drawn. The cutting file has every corner and hole.")]
        return [tr("Only the holes are drawn, not the plates' outlines. The drilling table has every coordinate.")]

    def showing(self, mark: Mark, pen: Pen) -> Block:
        block = super().showing(mark, pen)
        block.shapes += states(self.layout.plan, pen)
        return block

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        rings: list[Shape] = [circle(point, 1.3 * self.group.hole, Layer.WARNING) for point in mark.points]
        return rings + [Line(cut, Layer.WARNING) for cut in mark.cuts]
