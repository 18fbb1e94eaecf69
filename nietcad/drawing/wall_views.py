"""Views of flues, unstayed walls and tubes: the sizes that the calculation uses, and no more."""

import math
from itertools import pairwise, product

import numpy as np
import shapely

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen, Span, chain
from nietcad.drawing.schedule import Entry
from nietcad.drawing.shapes import Box, Layer, Line, Shape, around, circle, points_of, rectangle
from nietcad.drawing.views import Views
from nietcad.formula.checks import Mark
from nietcad.layout.holes import loose_holes
from nietcad.layout.walls import pair, tube_grid
from nietcad.model.boiler import FlatHead, FlatPlate, Flue, TubePlate, WaterTube
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment

# Fox and Morison flues: waves 50 mm high, with a seventh more surface than a plain tube (handbook, section 4 D).
WAVE_HEIGHT, WAVE_SURPLUS = 50.0, 8 / 7
_WAVE_LENGTH, _RING_HEIGHT = 200.0, 50.0


def _axis(block: Block, box: Box) -> None:
    reach = box.grown(3 * block.pen.scale)
    block.shapes.append(Line([(reach.left, 0), (reach.right, 0)], Layer.CENTRE))


class WallViews(Views):
    title = tr("Sizes as checked, not a shop drawing")

    def notes(self, pen: Pen) -> list[Text]:
        return [tr("This view shows the sizes that were checked. It is no complete drawing of the part.")]


class FlueViews(WallViews):
    def __init__(self, assessment: Assessment, flue: Flue) -> None:
        super().__init__(assessment)
        self.flue = flue
        self.radius, self.length = self.flue.load.bore / 2, self.flue.length or 3 * self.flue.load.bore

    def extent(self) -> Box:
        outside = self.radius + self.flue.thickness + _RING_HEIGHT
        return Box(0, -outside, self.length, outside)

    def main(self, pen: Pen) -> Block:
        flue, block, box, radius = self.flue, Block(pen), self.extent(), self.radius
        xs = (
            np.array([0, self.length])
            if flue.shape == "plain"
            else np.linspace(0, self.length, int(self.length / 16) + 2)
        )
        rise = (
            np.zeros(2)
            if flue.shape == "plain"
            else WAVE_HEIGHT / 2 * (1 - np.cos(2 * math.pi * xs / _WAVE_LENGTH))
        )
        inside = np.column_stack([xs, radius + rise])
        wall = np.concatenate([inside, inside[::-1] + np.array([0, flue.thickness])])
        for mirror in (1, -1):
            block.cut_metal(points_of(wall * (1, mirror)))
        block.shapes += [
            Line([(x, -radius - lift), (x, radius + lift)], Layer.OUTLINE)
            for x, lift in ((0, 0), (self.length, rise[-1]))
        ]
        rings = sorted({at for at in flue.stiffeners if at < self.length})
        tubes = sorted({at for at in flue.cross_tubes if at < self.length})
        block.shapes += [
            rectangle(Box(at - flue.thickness, box.bottom, at + flue.thickness, box.top), Layer.OUTLINE)
            for at in rings
        ]
        for at in tubes:
            taper = [
                (at - radius / 6, -radius),
                (at + radius / 6, -radius),
                (at + radius / 3, radius),
                (at - radius / 3, radius),
            ]
            block.shapes += [Line(taper, Layer.THIN, True), Line([(at, box.bottom), (at, box.top)], Layer.CENTRE)]
        _axis(block, box)
        for side, y, stops in (("top", radius, rings), ("bottom", -radius, tubes)):
            spans = (
                chain([(x, y) for x in (0, *stops, self.length)], [""] * (len(stops) + 1), 0, 3) if stops else []
            )
            if side == "top" and flue.length:
                spans.append(Span((0, y), (self.length, y), "length"))
            block.dimension(side, box, spans)  # type: ignore[arg-type]
        block.dimension("left", box, [Span((0, -radius), (0, radius), "load.diameter", prefix="Ø")])
        top = radius + rise[-1]
        block.dimension(
            "right", box, [Span((self.length, top), (self.length, top + flue.thickness), "thickness", spill=1)]
        )
        return block

    def entries(self) -> list[Entry]:
        flue, waved = self.flue, self.flue.shape != "plain"
        mean = flue.load.bore + flue.thickness + (WAVE_HEIGHT if waved else 0)
        mass = (
            math.pi * mean * flue.thickness * self.length * flue.material.density * (WAVE_SURPLUS if waved else 1)
        )
        sizes = (flue.load.bore, flue.thickness, self.length)
        return [Entry(1, tr("Flue, without rings and cross tubes"), sizes, mass, True)] if flue.length else []

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        stops = [0, *sorted(at for at in self.flue.stiffeners if at < self.length), self.length]
        start, end = max(pairwise(stops), key=lambda bay: bay[1] - bay[0])
        bulge = [
            (start + (end - start) * step / 20, self.radius * (1 - 0.4 * math.sin(math.pi * step / 20) ** 2))
            for step in range(21)
        ]
        return [] if mark.torn_row is None else [Line(bulge, Layer.WARNING)]


class FlatPlateViews(WallViews):
    def __init__(self, assessment: Assessment, plate: FlatPlate) -> None:
        super().__init__(assessment)
        self.plate = plate

    def extent(self) -> Box:
        plate = self.plate
        return Box(0, 0, *pair(plate.sides)) if plate.sides else Box(0, 0, 0, 0).grown(0.62 * (plate.circle or 0))

    def main(self, pen: Pen) -> Block:
        plate, block, box = self.plate, Block(pen), self.extent()
        if plate.circle:
            radius = plate.circle / 2
            block.broken_out(box)
            block.shapes.append(circle((0, 0), plate.circle, Layer.CENTRE))
            for angle in map(math.radians, (90, 210, 330)):
                block.shapes.append(
                    Line(
                        [(reach * math.cos(angle), reach * math.sin(angle)) for reach in (radius, box.top)],
                        Layer.FRAME,
                    )
                )
            block.dimension("bottom", box, [Span((-radius, 0), (radius, 0), "circle", prefix="Ø")])
        else:
            block.shapes.append(rectangle(box, Layer.OUTLINE))
            block.dimension("bottom", box, [Span(box.corners[0], box.corners[1], "sides:0")])
            block.dimension("left", box, [Span(box.corners[0], box.corners[3], "sides:1")])
        block.edge_view(box, plate.thickness)
        return block


class FlatHeadViews(WallViews):
    def __init__(self, assessment: Assessment, head: FlatHead) -> None:
        super().__init__(assessment)
        self.thickness, self.radius = head.thickness, head.load.bore / 2
        self.knuckle: float = head.knuckle or assessment.calculation.autos["knuckle"]  # type: ignore[assignment]
        self.depth = self.knuckle + 4 * head.thickness

    def extent(self) -> Box:
        outside = self.radius + self.thickness
        return Box(-self.thickness, -outside, self.depth, outside)

    def main(self, pen: Pen) -> Block:
        block, box, r, radius = Block(pen), self.extent(), self.knuckle, self.radius
        core = shapely.box(r, r - radius, 3 * self.depth, radius - r)
        metal = (
            core.buffer(r + self.thickness)
            .difference(core.buffer(r))
            .intersection(shapely.box(*box.grown(1)._replace(right=self.depth)))
        )
        block.cut_metal(points_of(shapely.get_coordinates(metal))[:-1])
        block.shapes.append(Line([(self.depth, -radius), (self.depth, radius)], Layer.OUTLINE))
        _axis(block, box)
        block.dimension(
            "right", box, [Span((self.depth, -radius), (self.depth, radius), "load.diameter", prefix="Ø")]
        )
        block.dimension("top", box, [Span((-self.thickness, radius - r), (0, radius - r), "thickness", spill=-1)])
        block.dimension("bottom", box, [Span((0, r - radius), (r, r - radius), "knuckle", spill=1, prefix="R")])
        return block


class TubePlateViews(WallViews):
    def __init__(self, assessment: Assessment, plate: TubePlate) -> None:
        super().__init__(assessment)
        self.plate = plate
        a, b = tube_grid(self.plate)
        self.tubes = [((i + j % 2 * self.plate.staggered / 2) * a, j * b) for j, i in product(range(3), range(4))]

    def extent(self) -> Box:
        return around(self.tubes).grown(0.9 * self.plate.tube)

    def main(self, pen: Pen) -> Block:
        block, box, plate, tubes = Block(pen), self.extent(), self.plate, self.tubes
        block.broken_out(box)
        block.holes(loose_holes(tubes, plate.tube), Layer.VIEW_HOLES, crosses=True)
        block.dimension("bottom", box, [Span(tubes[0], tubes[1], "tube_pitch:0")])
        block.dimension(
            "left", box, [Span(tubes[0], tubes[4], "tube_pitch:1" if len(plate.tube_pitch) == 2 else "")]
        )
        x, y = tubes[9]
        block.dimension("top", box, [Span((x - plate.tube / 2, y), (x + plate.tube / 2, y), "tube", prefix="Ø")])
        block.edge_view(box, plate.thickness)
        return block

    def failure(self, mark: Mark, pen: Pen) -> list[Shape]:
        return (
            []
            if mark.torn_row is None
            else [Line([self.tubes[index] for index in (1, 2, 6, 5)], Layer.WARNING, True)]
        )


class WaterTubeViews(WallViews):
    def __init__(self, assessment: Assessment, tube: WaterTube) -> None:
        super().__init__(assessment)
        self.tube = tube

    def extent(self) -> Box:
        tube = self.tube
        return Box(0, -tube.tube / 2, 1.5 * tube.tube, tube.tube / 2)

    def main(self, pen: Pen) -> Block:
        tube, block, box = self.tube, Block(pen), self.extent()
        wall = box._replace(bottom=box.top - tube.thickness)
        for metal in (wall, wall.moved(0, tube.thickness - tube.tube)):
            block.cut_metal(list(metal.corners))
        for x in (box.left, box.right):
            block.break_line((x, box.bottom), (x, box.top), 0.3)
        _axis(block, box)
        block.dimension("left", box, [Span(box.corners[0], box.corners[3], "tube", prefix="Ø")])
        block.dimension("right", box, [Span(wall.corners[1], wall.corners[2], "thickness", spill=1)])
        return block
