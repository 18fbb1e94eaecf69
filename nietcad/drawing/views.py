"""What each kind of item gives to be drawn: its views, its parts, its notes."""

import math
from collections.abc import Callable

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.schedule import Entry, parts_list
from nietcad.drawing.shapes import (
    Box,
    Shape,
)
from nietcad.drawing.survey_marks import plate_readings_under
from nietcad.formula.checks import Mark
from nietcad.layout.assembly import Assembly, Part
from nietcad.layout.holes import Holes, loose_holes
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment


class Views:
    """`main` is drawn at the item's own coordinates, and must be overridden."""

    title = tr("Shop drawing")

    def __init__(self, assessment: Assessment) -> None:
        self.assessment = assessment
        self.coarsest_scale = math.inf  # on paper, whatever the figures allow

    def extent(self) -> Box:
        """Of the metal in the main view."""
        raise NotImplementedError

    def main(self, pen: Pen) -> Block:
        raise NotImplementedError

    def close_up(self) -> Box:
        """The part of the main view that shows its pattern."""
        return self.extent()

    def overview(self, pen: Pen) -> Block | None:
        """For a long item, the main view with its overall sizes alone, to go with `detail`."""
        return None

    def detail(self, pen: Pen) -> Block:
        return self.main(pen)

    def for_sheet(self, pen: Pen) -> Block:
        """Small enough to be read across a page."""
        return self.main(pen) if self.close_up() == self.extent() else self.detail(pen)

    def companions(self) -> list[Callable[[Pen], Block]]:
        """Further views of the whole, at the main view's scale."""
        return []

    def details(self) -> list[Callable[[Pen], Block]]:
        """Further views, each drawn as large as its figures need."""
        return []

    def holes(self) -> Holes:
        return loose_holes([], [])

    def assembly(self) -> Assembly | None:
        """None for an item without rivets."""
        return None

    def parts(self) -> list[Part]:
        return assembly.parts() if (assembly := self.assembly()) else []

    def parts_shown(self) -> list[Part]:
        """As their own views have them."""
        return self.parts()

    def entries(self) -> list[Entry]:
        return parts_list(assembly) if (assembly := self.assembly()) else []

    def notes(self, pen: Pen) -> list[Text]:
        return []

    def overlay(self, pen: Pen, view: Box) -> list[Shape]:
        """What the calculation found, for the canvas and the sheet but not for the shop. `view` holds the rest."""
        return plate_readings_under(self.assessment.item, pen, view)

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        """How the selected check would show on the metal."""
        return []

    def showing(self, mark: Mark, pen: Pen) -> Block:
        """For the sheet: the view in which this failure can be seen, with the failure."""
        block = self.for_sheet(pen)
        block.shapes += self.failure(mark, pen)
        return block
