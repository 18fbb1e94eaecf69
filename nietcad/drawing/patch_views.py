"""A patch lying flat, with the opening that it covers."""

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.group_views import GroupViews
from nietcad.drawing.shapes import Box, Label, Layer, Line, Shape
from nietcad.drawing.survey_marks import plate_readings_under
from nietcad.layout.group_plan import OUTLINE
from nietcad.layout.patch import PatchLayout
from nietcad.model.patch import Patch
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment


class PatchViews(GroupViews):
    def __init__(self, assessment: Assessment, patch: Patch, layout: PatchLayout) -> None:
        super().__init__(assessment, layout.group, layout)
        self.patch = patch

    def main(self, pen: Pen) -> Block:
        block, box = super().main(pen), self.extent()
        block.outline(self.layout.plan.outlines[OUTLINE].inset(2 * self.patch.edge), Layer.HIDDEN)
        if not self.patch.stay_pitch:
            y, right = box.centre[1], block.box.right + 3 * pen.scale
            block.shapes += [
                Line([(box.left - 3 * pen.scale, y), (right, y)], Layer.CENTRE),
                Label(
                    (right + pen.scale, y - pen.height / 2), pen.style.text(tr("axis of the shell")), pen.height
                ),
            ]
        return block

    def overlay(self, pen: Pen, view: Box) -> list[Shape]:
        return plate_readings_under(self.patch, pen, view)

    def notes(self, pen: Pen) -> list[Text]:
        notes: list[Text] = [
            tr("The dashed line is the largest opening. Drill the boiler's plate from the fitted patch.")
        ]
        if self.patch.stay_pitch:
            return [*notes, tr("The holes for the stays are not drawn. Mark them from the sheet.")]
        radius = Amount(self.patch.load.bore / 2 + self.patch.thickness, LENGTH)
        return [
            *notes,
            tr(
                "The patch is drawn flat. Laid on from outside, it is rolled to an inside radius of {radius}.",
                radius=radius,
            ),
        ]
