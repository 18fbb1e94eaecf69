"""The general arrangement: a boiler's parts in their places, coloured by utilisation or by wastage."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nietcad.drawing.block import Block
from nietcad.drawing.boiler_sections import Diagram, diagram_of
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import text_width
from nietcad.drawing.lettering import wrapped
from nietcad.drawing.shapes import Box, Fill, Label, Layer, Line, Shape, points_of, rectangle
from nietcad.layout.holes import Point
from nietcad.model.boiler import Shell
from nietcad.model.places import RING_SEAMS, SHELL
from nietcad.model.style import Style
from nietcad.model.text import Permitted, Text, tr
from nietcad.model.units import PRESSURE
from nietcad.model.vessel import checks_place
from nietcad.rules.conclusion import weakest_mode
from nietcad.sizing.parts import Listed, listed_parts
from nietcad.sizing.whole import Whole

UTILISATION, WASTAGE = "utilisation", "wastage"
COLOURINGS = {UTILISATION: tr("Utilisation"), WASTAGE: tr("Wastage")}
# The values that the coolest and the hottest colour stand for.
_SCALES = {UTILISATION: (0.6, 1.0), WASTAGE: (0.0, 0.3)}
_MOST_IN_A_PLACE = 4  # the weakest; the table has the others
_STEEPER = 2  # so that parts near their limit can be told apart
_MARKER = 3.6


class Region(NamedTuple):
    part: Listed
    area: BaseGeometry
    anchor: Point | None = None  # of its balloon


class Arrangement(NamedTuple):
    shapes: list[Shape]
    box: Box
    regions: list[Region]  # from the farthest to the nearest
    parts: list[Listed]

    def part_at(self, point: Point, reach: float) -> Listed | None:
        at = shapely.Point(point)
        near = [(region.area.distance(at), -index) for index, region in enumerate(self.regions)]
        distance, index = min(near, default=(reach + 1, 0))
        return self.regions[-index].part if distance <= reach else None


def heat_of(part: Listed, colouring: str) -> float | None:
    value, (cool, hot) = part.wastage if colouring == WASTAGE else part.utilisation, _SCALES[colouring]
    return None if value is None else min(max((value - cool) / (hot - cool), 0.0), 1.0) ** _STEEPER


def _shared_out(area: BaseGeometry, anchor: Point, parts: list[Listed]) -> list[Region]:
    """Several items in one place each get a stretch of it, in the project's order."""
    if len(parts) == 1:
        return [Region(parts[0], area, anchor)]
    left, bottom, right, top = area.bounds
    is_wide = right - left >= top - bottom and shapely.intersects_xy(area.buffer(3), (left + right) / 2, anchor[1])
    regions = []
    for index, part in enumerate(sorted(parts, key=lambda part: part.number)):
        start, end = index / len(parts), (index + 1) / len(parts)
        if is_wide:
            window = Box(left + start * (right - left), bottom, left + end * (right - left), top)
            wanted = (window.centre[0], anchor[1])
        else:
            window = Box(left, top - end * (top - bottom), right, top - start * (top - bottom))
            wanted = (anchor[0], window.centre[1])
        stretch = area & shapely.box(*window)
        inner = stretch.buffer(-0.5)
        x, y = shapely.shortest_line(area if inner.is_empty else inner, shapely.Point(wanted)).coords[0][:2]
        regions.append(Region(part, stretch, (x, y)))
    return regions


def _marker(part: Listed, at: Point) -> Region:
    """For what only stands in a place, such as a patch."""
    return Region(part, shapely.Point(at).buffer(_MARKER, quad_segs=1), at)


def _its_ring_seams(shell: Listed) -> Listed:
    """They have their own utilisation, and lead to the shell."""
    assert shell.assessment is not None
    weakest = weakest_mode(check for check in shell.assessment.checks if check.mark.seam == "ring")
    if not (weakest and weakest[1].value and shell.utilisation and shell.pressure):
        return shell._replace(is_weakest=False)
    used = shell.utilisation * shell.pressure / weakest[1].value
    return shell._replace(
        pressure=weakest[1].value,
        utilisation=used,
        why=weakest[0].title,
        is_weakest=shell.is_weakest and weakest[1].value <= shell.pressure,
    )


def _regions(diagram: Diagram, parts: list[Listed]) -> tuple[list[Region], list[Region]]:
    """In the section, and in the second view."""
    walls, markers, seen_from_the_end = list[Region](), list[Region](), list[Region]()
    shells = [
        part
        for part in parts
        if part.place == SHELL and part.assessment and isinstance(part.assessment.item, Shell)
    ]
    for place, zone in diagram.zones.items():
        here = [part for part in parts if part.place == place]
        own = [part for part in here if part.assessment is None or checks_place(part.assessment.item, place)]
        if own:
            walls += _shared_out(zone.section, zone.anchor, own[:_MOST_IN_A_PLACE])
            seen_from_the_end.append(Region(own[0], zone.end_view))
        elif place == RING_SEAMS and shells:
            walls.append(Region(_its_ring_seams(shells[0]), zone.section))
        x, y = diagram.patches_at if place == SHELL else (zone.anchor[0], zone.anchor[1] + 7)
        for index, part in enumerate([part for part in here if part not in own][:_MOST_IN_A_PLACE]):
            step = 2.4 * _MARKER * index
            markers.append(
                _marker(part, (x + step, y) if place == SHELL and not diagram.is_upright else (x, y + step))
            )
    # A plate that is seen from its face lies behind the tubes and the gussets.
    return walls + markers, sorted(seen_from_the_end, key=lambda region: -region.area.area)


def _fills(area: BaseGeometry, layer: Layer, heat: float | None) -> list[Shape]:
    """A fill has no holes, so a ring is cut through them."""
    shapes: list[Shape] = []
    for polygon in shapely.get_parts(area):
        if not isinstance(polygon, shapely.Polygon) or polygon.is_empty:
            continue
        if polygon.interiors:
            (left, bottom, right, top), y = polygon.bounds, polygon.interiors[0].centroid.y
            for half in (shapely.box(left, bottom, right, y), shapely.box(left, y, right, top)):
                shapes += _fills(polygon & half, layer, heat)
        else:
            shapes.append(Fill(points_of(shapely.get_coordinates(polygon)[:-1]), layer, heat))
    return shapes


def _draw(block: Block, regions: list[Region], colouring: str) -> None:
    """What lies behind is cut away, as not every painter covers it."""
    cover: BaseGeometry = shapely.Polygon()
    outlines = []
    for part, area, _ in reversed(regions):
        seen, cover = area - cover, cover | area
        if part.assessment is None:
            block.shapes += _fills(seen, Layer.SHADE, None)
        elif part.fails and colouring == UTILISATION:
            block.shapes += _fills(seen, Layer.WARNING, None)
        elif (heat := heat_of(part, colouring)) is not None:
            block.shapes += _fills(seen, Layer.SHADE, heat)
        layer = Layer.HATCH if part.assessment is None else Layer.FRAME if part.is_weakest else Layer.THIN
        outlines += [(ring, layer) for polygon in shapely.get_parts(seen) for ring in shapely.get_rings(polygon)]
    for ring, layer in outlines:
        block.outline(ring, layer)


def _legend(colouring: str, at: Point, pen: Pen) -> list[Shape]:
    (cool, hot), (x, y), style = _SCALES[colouring], at, pen.style
    keys: list[tuple[Text, Layer | None, float | None]] = [
        (f"{100 * (cool + share * (hot - cool)):.0f} %", Layer.SHADE, share**_STEEPER) for share in (0.0, 0.5, 1.0)
    ]
    keys.append((tr("no readings"), None, None) if colouring == WASTAGE else (tr("fails"), Layer.WARNING, None))
    keys.append((tr("not checked"), Layer.SHADE, None))
    title = f"{style.text(COLOURINGS[colouring])}:"
    shapes: list[Shape] = [Label((x, y), title, pen.height)]
    x += text_width(title, pen.height) + 3 * pen.scale
    for text, layer, heat in keys:
        swatch = Box(x, y - 0.5 * pen.scale, x + 6 * pen.scale, y + 3 * pen.scale)
        shapes += [Fill(swatch.corners, layer, heat)] if layer else []
        shapes += [
            rectangle(swatch, Layer.THIN),
            Label((swatch.right + 1.5 * pen.scale, y), style.text(text), pen.height),
        ]
        x = swatch.right + text_width(style.text(text), pen.height) + 5 * pen.scale
    return shapes


def _headline(whole: Whole, weakest: Listed) -> Text:
    if whole.faults:
        return tr("No pressure is permitted: {check}", check=[fault.title for fault in whole.faults])
    if not weakest.is_weakest or weakest.pressure is None:
        return ""
    return tr(
        "Part {number}, {name}, limits the boiler to {pressure}: {check}",
        number=weakest.number, name=weakest.name, pressure=Permitted(weakest.pressure, PRESSURE), check=weakest.why,
    )  # fmt: skip


def arrangement_of(whole: Whole, style: Style, colouring: str = UTILISATION, scale: float = 1.0) -> Arrangement:
    """A smaller `scale` makes the lettering smaller against the boiler."""
    diagram, parts, pen = diagram_of(whole.project.boiler.type), listed_parts(whole), Pen(style, scale)
    block, (section, second) = Block(pen), _regions(diagram, parts)
    shell = diagram.zones[SHELL]
    if not any(region.part.place == SHELL for region in section):
        block.outline(shell.section.boundary, Layer.HIDDEN)
    _draw(block, section, colouring)
    if whole.project.boiler.type:
        block.shapes += [
            Line(points_of(shapely.get_coordinates(line)), Layer.THIN)
            for line in (*diagram.thin_lines, *diagram.stays)
        ]
    first = block.box
    targets = [(region.part.number, region.anchor) for region in section if region.anchor]
    axis = int(not diagram.is_upright)
    block.balloons([each for each in targets if each[1][axis] >= 0], "top" if axis else "right")
    block.balloons([each for each in targets if each[1][axis] < 0], "bottom" if axis else "left")
    if parts[0].is_weakest:
        figures = [
            shape for shape in block.shapes if isinstance(shape, Label) and shape.text == str(parts[0].number)
        ]
        for figure in figures:
            ring = shapely.Point(figure.at[0], figure.at[1] + figure.height / 2).buffer(4.15 * scale)
            block.outline(ring.exterior, Layer.FRAME)
    shift = block.box.right + 34
    second = [
        region._replace(area=shapely.transform(region.area, lambda xy: xy + np.array([shift, 0])))
        for region in second
    ]
    second = [region for region in second if not region.area.is_empty]
    _draw(block, second, colouring)
    y = block.box.bottom - 6 * scale
    block.shapes.append(Label((first.centre[0], y), style.text(tr("Section, not to scale")), pen.height, "centre"))
    if second:
        block.shapes.append(Label((shift, y), style.text(diagram.second_view), pen.height, "centre"))
    block.shapes += _legend(colouring, (block.box.left, y - 8 * scale), pen)
    left, _, right, top = block.box
    lines = wrapped(style.text(_headline(whole, parts[0])), right - left, 3 * scale)[:3]
    for index, line in enumerate(reversed(lines)):
        layer = Layer.TEXT if whole.passes else Layer.WARNING
        block.shapes.append(
            Label((left, top + (4 + 5 * index) * scale), line, 3 * scale, layer=layer, face="bold")
        )
    return Arrangement(block.shapes, block.box, section + second, parts)
