"""A part at full size, tiled over office paper, to be laid on the plate and centre-punched through."""

import math

import numpy as np
import shapely

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.frame import fitted
from nietcad.drawing.shapes import Box, Label, Layer, Line, Page, Shape, circle, rectangle
from nietcad.drawing.views import Block, part_box
from nietcad.layout.assembly import Part
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import INCH, LENGTH

OFFICE_PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
MOST_TILES = 2000
_MARGIN, _FOOT, _OVERLAP = 15.0, 34.0, 5.0


def _register_mark(x: float, y: float) -> list[Shape]:
    strokes = [(x - 4.5, y), (x + 4.5, y)], [(x, y - 4.5), (x, y + 4.5)]
    return [circle((x, y), 5, Layer.THIN), *(Line(stroke, Layer.THIN) for stroke in strokes)]


def _check_bars(tile: Box, style: Style) -> list[Shape]:
    """One along each axis, as printers may scale the two differently."""
    length = 4 * INCH.factor if style.unit(LENGTH) is INCH else 100.0
    x, y = tile.left + 8, tile.bottom - 11
    upright_x, upright_y = tile.right + 7.5, tile.bottom + 8
    text = style.text(tr("Print at 100 %. Each bar must measure {length}.", length=style.quantity(length, LENGTH)))
    return [
        Line([(x, y + 2), (x, y), (x + length, y), (x + length, y + 2)], Layer.OUTLINE),
        Line(
            [
                (upright_x - 2, upright_y),
                (upright_x, upright_y),
                (upright_x, upright_y + length),
                (upright_x - 2, upright_y + length),
            ],
            Layer.OUTLINE,
        ),
        Label((x, y - 4.5), text, 2.3),
    ]


def _tile_page(part: Part, tile: Box, caption: Text, style: Style) -> Page:
    block, window = Block(Pen(style, 1)), tile.grown(_OVERLAP)
    block.outline(shapely.line_merge(shapely.clip_by_rect(part.piece.outline.exterior, *window)))
    inside = np.all((part.holes.centres >= window[:2]) & (part.holes.centres <= window[2:]), axis=1)
    block.holes(part.holes.where(inside), Layer.HOLES, crosses=True)
    shapes = [rectangle(tile, Layer.GRID), *block.shapes, *_check_bars(tile, style)]
    shapes += [shape for corner in tile.corners for shape in _register_mark(*corner)]
    shapes += fitted(style.text(caption), Box(tile.left + 8, tile.bottom - 26, tile.right, tile.bottom - 18), 2.5)
    paper = Box(tile.left - _MARGIN, tile.bottom - _FOOT, tile.right + _MARGIN, tile.top + _MARGIN)
    return Page(shapes, paper)


def template_pages(parts: list[tuple[Text, Part]], paper: str, style: Style) -> list[Page]:
    """Neighbouring tiles meet at their register marks. Tiles with neither a hole nor an edge are left out."""
    width, height = OFFICE_PAPERS[paper][0] - 2 * _MARGIN, OFFICE_PAPERS[paper][1] - _MARGIN - _FOOT
    grids = [
        (math.ceil((part_box(part).width + 10) / width), math.ceil((part_box(part).height + 10) / height))
        for _, part in parts
    ]
    if (count := sum(columns * rows for columns, rows in grids)) > MOST_TILES:
        raise InputError(
            tr(
                "The template would need {count} pages, more than the limit of {most}.",
                count=count,
                most=MOST_TILES,
            )
        )
    pages: list[Page] = []
    for (name, part), (columns, rows) in zip(parts, grids, strict=True):
        marks = shapely.union(part.piece.outline.exterior, shapely.MultiPoint(part.holes.centres))
        first = len(pages)
        for row, column in np.ndindex(rows, columns):
            left, top = part_box(part).left - 5 + column * width, part_box(part).top + 5 - row * height
            tile = Box(left, top - height, left + width, top)
            if marks.intersects(shapely.box(*tile)):
                caption = tr("{name}: row {row} of {rows}, column {column} of {columns}",
                             name=name, row=row + 1, rows=rows, column=column + 1, columns=columns)  # fmt: skip
                pages.append(_tile_page(part, tile, caption, style))
        pages[first] = pages[first]._replace(bookmarks=((0, style.text(name), pages[first].paper.top),))
    return pages
