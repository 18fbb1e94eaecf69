"""A part for the cutting and drilling machines, with its lower left corner at the origin.

Only the layers OUTLINE and HOLES are cut. A rolled part also says, in the file's properties, where it goes.
"""

import math

import numpy as np
import shapely

from nietcad.drawing.block import Block, part_box
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, placed
from nietcad.drawing.lettering import paragraphs
from nietcad.drawing.part_texts import part_texts, quarter_lines
from nietcad.drawing.shapes import Circles, Layer, Line, Shape, points_of
from nietcad.files.dxf.painter import DxfPainter, bytes_of, one_line
from nietcad.layout.assembly import Assembly, Part
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH


def _properties(part: Part, material: str, style: Style) -> dict[str, str]:
    """In the file's unit and in degrees, and in English like the drilling table's headings."""
    piece, unit, (left, bottom, _, _) = part.piece, style.unit(LENGTH), part_box(part)
    properties = {
        "Material": material,
        "Thickness": f"{piece.thickness / unit.factor:.6g}",
        "Quantity": str(part.quantity),
    }
    if piece.seat:
        origins = (each.on_shell(np.array([[left, bottom]]))[0].tolist() for each in part.pieces)
        properties["Inside radius"] = f"{piece.bottom / unit.factor:.9g}"
        properties["Rolled along"] = "y" if piece.seat.is_lengthwise else "x"
        for number, (along, angle) in enumerate(origins, 1):
            properties[f"Origin {number}"] = (
                f"{along / unit.factor:.9g} from the front, {math.degrees(angle):.9g} from the top"
            )
    return properties


def _marks(part: Part, assembly: Assembly) -> list[tuple[str, Shape]]:
    """What is not cut, each with its layer."""
    piece, box = part.piece, part_box(part)
    marks: list[tuple[str, Shape]] = [("BREAKS", Line(ends, Layer.THIN)) for ends in piece.breaks]
    marks += [
        ("SCARFS", Line(points_of(shapely.get_coordinates(each.area))[:-1], Layer.THIN, True))
        for each in piece.scarfs
    ]
    marks += [("CENTRE_LINES", Line([(x, box.bottom), (x, box.top)], Layer.THIN)) for _, x in quarter_lines(piece)]
    for layer, sunk in zip(("COUNTERSINK_OUTSIDE", "COUNTERSINK_INSIDE"), part.sunk, strict=True):
        if sunk.any():
            marks.append(
                (
                    layer,
                    Circles(
                        part.holes.centres[sunk], np.full(sunk.sum(), assembly.rivet.head_diameter), Layer.THIN
                    ),
                )
            )
    return marks


def cutting_dxf(part: Part, assembly: Assembly, name: Text, material: Text, style: Style) -> bytes:
    piece, box, factor = part.piece, part_box(part), 1 / style.unit(LENGTH).factor
    scale = max(box.width, box.height) / 250
    painter, block = DxfPainter(style, scale * factor), Block(Pen(style, scale, for_shop=True))
    block.outline(piece.edges if piece.breaks else piece.outline.exterior)
    if len(part.holes.rows):
        sizes = np.full(len(part.holes.rows), assembly.pilot) if assembly.pilot else part.holes.diameters
        block.shapes.append(Circles(part.holes.centres, sizes, Layer.HOLES))
    texts = [
        tr("{name}. {material}, {thickness} {unit} thick, {quantity} off.", name=name, material=material,
           thickness=block.pen.size(piece.thickness), unit=style.unit(LENGTH).symbol, quantity=part.quantity),
        *part_texts(part, assembly, block.pen),
    ]  # fmt: skip
    if piece.breaks:
        texts.append(tr("The part goes on beyond the lines on the layer BREAKS. They are no cuts."))
    if lines := sorted(quarter_lines(piece), key=lambda line: line[1]):
        texts.append(
            tr(
                "The front edge is below. The centre lines, from the left: {names}.",
                names=[each for each, _ in lines],
            )
        )
    block.shapes += placed(paragraphs(list(map(style.text, texts)), 250), box.left, box.bottom - 4 * scale, scale)
    move = (-box.left * factor, -box.bottom * factor, factor)
    for shape in (shapes := placed(block.shapes, *move)):
        painter.paint(shape)
    for layer, shape in _marks(part, assembly):
        if layer not in painter.document.layers:
            painter.document.layers.add(layer, color=Layer.CENTRE.colour_index)
        before = len(painter.space)
        painter.paint(placed([shape], *move)[0])
        for entity in painter.space[before:]:
            entity.dxf.layer = layer
    for key, value in _properties(part, style.text(material), style).items():
        painter.document.header.custom_vars.append(key, one_line(value))
    painter.set_extents(
        box._replace(left=0, bottom=0, right=box.width * factor, top=box.height * factor), bounds(shapes)
    )
    return bytes_of(painter.document)
