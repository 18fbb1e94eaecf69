"""Views of stayed plates, and of the braces and girders that hold a plate from farther away."""

from itertools import product

import numpy as np
import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, Span
from nietcad.drawing.shapes import (
    Box,
    Circles,
    Label,
    Layer,
    Line,
    Segments,
    Shape,
    around,
    circle,
    points_of,
    rectangle,
)
from nietcad.drawing.wall_views import WallViews
from nietcad.formula.checks import Mark
from nietcad.layout.holes import loose_holes
from nietcad.layout.stays import StayField, column_name, field_of
from nietcad.layout.walls import pair
from nietcad.model.boiler import StayedPlate
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import AREA, LENGTH
from nietcad.rules.calculation import Assessment

_MOST_NAMES = 30


def _names(field: StayField, box: Box, pen: Pen) -> list[Shape]:
    """Letters along the top and numbers down the right; in a large field, only some."""
    every = -(-max(field.columns, field.rows) // _MOST_NAMES)
    height = min(pen.height, 0.45 * every * min(field.a, field.b))
    letters = [
        Label((column * field.a, box.top + height), column_name(column), height, "centre")
        for column in range(0, field.columns, every)
    ]
    numbers = [
        Label((box.right + height, -row * field.b - height / 2), str(row + 1), height)
        for row in range(0, field.rows, every)
    ]
    return [*letters, *numbers]


def _states(field: StayField, size: float, block: Block) -> None:
    broken = field.centres[~field.sound]
    wasted = field.centres[field.sound & (field.diameters < (field.plate.stay_diameter or 0))]
    if len(broken):
        arms = 1.2 * size * np.array([(-1, -1, 1, 1), (-1, 1, 1, -1)])
        block.shapes.append(Segments((np.tile(broken, 2)[:, None] + arms).reshape(-1, 4), Layer.FRAME))
    if len(wasted):
        block.shapes.append(Circles(wasted, np.full(len(wasted), 1.9 * size), Layer.FORCES))
    if len(broken) or len(wasted):
        legend = block.pen.style.text(tr("Crossed: broken stays. Ringed: wasted ones."))
        block.add_beside([Label((0, 0), legend, 2.5)], "bottom", 3)


class StayedPlateViews(WallViews):
    def __init__(self, assessment: Assessment, plate: StayedPlate) -> None:
        super().__init__(assessment)
        self.plate, self.real = plate, field_of(plate)
        a, b = pair(plate.stay_pitch or plate.diagonals or ())
        self.margin = min(a, b) / 2
        self.size = min(plate.stay_diameter or self.margin / 3, self.margin)
        if self.real:
            self.stays = points_of(self.real.centres)
            self.field = list(Box(0, 0, a, b).moved(0, self.stays[-1][1]).corners)
        elif plate.diagonals:
            self.stays = self.field = [(0, b / 2), (a / 2, 0), (a, b / 2), (a / 2, b)]
        else:
            self.stays = [(i * a, j * b) for i, j in product(range(4), range(3))]
            self.field = list(Box(0, 0, a, b).corners)

    def extent(self) -> Box:
        return around([*self.stays, *self.field]).grown(self.margin)

    def main(self, pen: Pen) -> Block:
        block, box, field = Block(pen), self.extent(), self.field
        block.broken_out(box)
        if self.real:
            block.shapes += [
                Circles(self.real.centres, np.full(len(self.stays), self.size), Layer.VIEW_HOLES),
                *_names(self.real, box, pen),
            ]
        else:
            block.holes(loose_holes(self.stays, self.margin / 3), Layer.VIEW_HOLES, crosses=True)
        if washer := self.assessment.calculation.results.get("washer_diameter"):
            block.shapes.append(
                Circles(
                    np.array(self.stays, float),
                    np.full(len(self.stays), min(washer.value, 1.9 * self.margin)),
                    Layer.THIN,
                )
            )
        key = "diagonals" if self.plate.diagonals else "stay_pitch"
        across, up = (
            ((field[0], field[2]), (field[1], field[3]))
            if self.plate.diagonals
            else ((field[0], field[1]), (field[0], field[3]))
        )
        block.dimension("bottom", box, [Span(*across, f"{key}:0")])
        block.dimension("left", box, [Span(*up, f"{key}:1")])
        block.edge_view(box, self.plate.thickness)
        if self.real:
            _states(self.real, self.size, block)
        return block

    def notes(self, pen: Pen) -> list[Text]:
        results, notes = self.assessment.calculation.results, super().notes(pen)
        if "washer_diameter" in results:
            sizes = {name: Amount(results[f"washer_{name}"].value, LENGTH) for name in ("diameter", "thickness")}
            notes.append(tr("Washers of at least Ø{diameter} × {thickness}.", **sizes))
        if self.plate.doubling:
            notes.append(
                tr(
                    "Doubling plate of {thickness}, well riveted on.",
                    thickness=Amount(self.plate.doubling, LENGTH),
                )
            )
        return notes

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        shapes: list[Shape] = [circle(point, 2.8 * self.size, Layer.WARNING) for point in mark.points]
        shapes += [Line(cut, Layer.WARNING) for cut in mark.cuts]
        return shapes if mark.torn_row is None else [Line(self.field, Layer.WARNING, True)]


class BraceViews(WallViews):
    """The plate stands at x = 0. A brace of unknown length is drawn broken."""

    def __init__(self, assessment: Assessment, brace: Brace) -> None:
        super().__init__(assessment)
        self.brace, self.bar = brace, float(np.sqrt(4 * brace.section / np.pi))
        self.reach = brace.reach or 20 * self.bar
        self.rise = float(np.sqrt(max((brace.length or self.reach) ** 2 - self.reach**2, 0)))
        self.beyond = max(self.reach / 8, 2 * self.bar)

    def extent(self) -> Box:
        return Box(-self.bar / 2, -self.beyond, self.reach + self.beyond, self.rise + self.beyond)

    def main(self, pen: Pen) -> Block:
        block, box, end = Block(pen), self.extent(), (self.reach, self.rise)
        block.cut_metal(list(box._replace(right=0).corners))
        bar = shapely.LineString([(0, 0), end]).buffer(self.bar / 2, cap_style="flat")
        block.outline(bar.intersection(shapely.box(*box._replace(left=0))))
        block.shapes.append(Line([(0, 0), end], Layer.CENTRE))
        if self.brace.reach:
            block.dimension("bottom", box, [Span((0, 0), end, "reach")])
        style = pen.style
        texts = [style.quantity(self.brace.section, AREA)]
        texts += [f"L = {pen.size(self.brace.length)}"] if self.brace.length else []
        middle = (self.reach / 2, self.rise / 2)
        block.call_out(middle, self.bar, (middle[0] + 4 * pen.scale, box.top + 4 * pen.scale), ", ".join(texts))
        return block


class GirderViews(WallViews):
    def __init__(self, assessment: Assessment, girder: CrownGirder) -> None:
        super().__init__(assessment)
        self.girder = girder

    def extent(self) -> Box:
        return Box(0, 0, self.girder.span, self.girder.depth)

    def main(self, pen: Pen) -> Block:
        block, box = Block(pen), self.extent()
        block.shapes.append(rectangle(box, Layer.OUTLINE))
        size = 2 * pen.scale
        block.shapes += [
            Line([(x, 0), (x - size, -1.6 * size), (x + size, -1.6 * size)], Layer.THIN, True)
            for x in (0, box.right)
        ]
        block.dimension("top", box, [Span(box.corners[3], box.corners[2], "span")])
        block.dimension("right", box, [Span(box.corners[1], box.corners[2], "depth")])
        block.edge_view(box, self.girder.width, "width")
        return block
