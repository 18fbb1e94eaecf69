"""Strips along a part's seams at full size on office paper, to be laid on the plate and centre-punched through.

A page that serves in several places is printed once, and a key shows where it goes.
"""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from nietcad.drawing.block import Block, part_box
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, placed
from nietcad.drawing.lettering import column_widths, fitted, paragraphs, table, unbroken
from nietcad.drawing.part_views import datum_of, marking_rows
from nietcad.drawing.shapes import Box, Label, Layer, Line, Page, Shape, circle, rectangle, union
from nietcad.layout.assembly import Indices, Part
from nietcad.layout.holes import Floats, loose_holes
from nietcad.layout.marking import hole_lines
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import INCH, LENGTH

OFFICE_PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
_MOST_PLACES, _FEW_PAGES, _MOST_CORNERS = 2000, 4, 16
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


class Tile(NamedTuple):
    box: Box
    flips: tuple[int, int]  # -1 along an axis on which it is counted from the far edge
    holes: Indices


class Leaf(NamedTuple):
    """A page, and every place where it serves."""

    tiles: list[Tile]
    repeats: bool  # it holds nothing but runs of equal pitches


def _spans(low: float, high: float, size: float) -> list[tuple[float, int]]:
    """From both edges to the middle, so that what mirrors each other falls on pages that do."""
    low, high = low - _OVERLAP, high + _OVERLAP
    if high - low <= size:
        return [(low, 1)]
    count = math.ceil((high - low) / 2 / size)
    return [
        *((low + size * n, 1) for n in range(count)),
        *((high - size * (n + 1), -1) for n in reversed(range(count))),
    ]


def _inside(points: Floats, box: Box) -> Indices:
    return np.flatnonzero(((points >= box[:2]) & (points <= box[2:])).all(axis=1))


def _in_runs(part: Part) -> dict[int, tuple[int, float, float]]:
    """For each hole inside a run of equal pitches: the run's axis, its line and its pitch."""
    found: dict[int, tuple[int, float, float]] = {}
    for line in hole_lines(part.holes.centres):
        for start, end, steps in line.runs:
            within = (
                hole for hole, place in zip(line.holes, line.places.tolist(), strict=True) if start < place < end
            )
            found |= dict.fromkeys(within, (line.along, line.offset, round((end - start) / steps, 3)))
    return found


def _leaves(part: Part, width: float, height: float) -> list[Leaf]:
    box, centres, in_runs = part_box(part), part.holes.centres, _in_runs(part)
    corners = shapely.get_coordinates(part.piece.outline)
    # Scallops repeat as the rivets do.
    corners = np.array(box.corners) if len(corners) > _MOST_CORNERS else corners
    columns, rows = _spans(box.left, box.right, width), _spans(box.bottom, box.top, height)
    is_small = len(columns) * len(rows) <= _FEW_PAGES
    leaves: dict[object, Leaf] = {}
    for (bottom, flip_y), (left, flip_x) in product(rows, columns):
        area = Box(left, bottom, left + width, bottom + height)
        tile, own_corners = Tile(area, (flip_x, flip_y), _inside(centres, area)), corners[_inside(corners, area)]
        if not (len(tile.holes) or len(own_corners)):
            continue
        runs = {in_runs.get(hole) for hole in tile.holes.tolist()}
        repeats = not (is_small or len(own_corners) or None in runs)
        seen = [
            np.round((points - area.centre) * tile.flips, 2) + 0.0 for points in (centres[tile.holes], own_corners)
        ]
        look: object = tuple(frozenset(map(tuple, points.tolist())) for points in seen)
        if repeats:
            look = frozenset(
                (along, round((offset - area.centre[1 - along]) * tile.flips[1 - along], 2), pitch)
                for along, offset, pitch in filter(None, runs)
            )
        leaves.setdefault(area if is_small else look, Leaf([], repeats)).tiles.append(tile)
    return list(leaves.values())


def _tile_page(part: Part, tile: Box, pilot: float | None, caption: Text, style: Style) -> Page:
    block, window = Block(Pen(style, 1)), tile.grown(_OVERLAP)
    block.outline(shapely.line_merge(shapely.clip_by_rect(part.piece.edges, *window)))
    centres = part.holes.centres[_inside(part.holes.centres, window)]
    block.holes(loose_holes(centres, pilot or part.holes.diameters.max(initial=0)), Layer.HOLES, crosses=True)
    for scarf in part.piece.scarfs:
        block.outline(shapely.line_merge(shapely.clip_by_rect(scarf.area.exterior, *window)), Layer.HIDDEN)
    shapes = [rectangle(tile, Layer.GRID), *block.shapes, *_check_bars(tile, style)]
    shapes += [shape for corner in tile.corners for shape in _register_mark(*corner)]
    shapes += fitted(style.text(caption), Box(tile.left + 8, tile.bottom - 30, tile.right, tile.bottom - 18), 2.5)
    return Page(shapes, Box(tile.left - _MARGIN, tile.bottom - _FOOT, tile.right + _MARGIN, tile.top + _MARGIN))


def _place_name(number: int, leaf: Leaf, tile: Tile) -> str:
    turned = (sign for sign, own, first in zip("hv", tile.flips, leaf.tiles[0].flips, strict=True) if own != first)
    return f"{number}{''.join(turned)}"


def _corner_list(part: Part, leaves: list[Leaf], pen: Pen) -> str:
    (x, y), upward = datum_of(part)
    places = (
        unbroken(
            f"{_place_name(number, leaf, tile)}: {pen.size(tile.box.left - x)} / {pen.size(upward * (tile.box.bottom - y))}"
        )
        for number, leaf in enumerate(leaves, 1)
        for tile in leaf.tiles
        if not leaf.repeats
    )
    return "; ".join(places)


def _key_page(name: Text, part: Part, leaves: list[Leaf], size: tuple[float, float], style: Style) -> Page:
    """The part, small, with the number of the page that serves in each place."""
    whole = union(tile.box for leaf in leaves for tile in leaf.tiles)
    width, height = sorted(size, reverse=whole.width > whole.height)
    scale = max(whole.width / (width - 2 * _MARGIN), whole.height / (height / 2))
    block = Block(Pen(style, scale, for_shop=True))
    block.outline(part.piece.edges, Layer.HATCH)
    for number, leaf in enumerate(leaves, 1):
        # A page that repeats is stepped off by its holes, so its places are one strip.
        strips = shapely.union_all([shapely.box(*tile.box.grown(0.01)) for tile in leaf.tiles])
        places = [(Box(*strip.bounds), f"{number} …") for strip in shapely.get_parts(strips)]
        if not leaf.repeats:
            places = [(tile.box, _place_name(number, leaf, tile)) for tile in leaf.tiles]
        for box, text in places:
            block.shapes.append(rectangle(box, Layer.GRID if leaf.repeats else Layer.THIN))
            block.shapes.append(Label(box.centre, text, min(2.5 * scale, box.width / 4.5), "centre"))
    block.shapes.append(circle(datum_of(part)[0], 3 * scale, Layer.OUTLINE))
    shapes = placed(block.shapes, _MARGIN - whole.left / scale, height - _MARGIN - whole.top / scale, 1 / scale)
    texts = [
        tr("{name}: where its pages go", name=name),
        tr("The ring is the datum. With h, turn the page over from left to right; with v, from top to bottom."),
        tr("Lay the lower left register mark at x / y: {places}", places=_corner_list(part, leaves, block.pen)),
        tr(
            "A page with … repeats. Lay its first holes on the last that are marked, and check each run against the sizes below."
        ),
    ]
    rows = marking_rows(part, block.pen)
    below = paragraphs(list(map(style.text, texts)), width - 2 * _MARGIN)
    shapes += placed(below, _MARGIN, bounds(shapes).bottom - 5)
    if rows:
        shapes += placed(
            table(rows, column_widths(rows, (50, width - 2 * _MARGIN - 50))), _MARGIN, bounds(shapes).bottom - 4
        )
    return Page(shapes, Box(0, min(0, bounds(shapes).bottom - 8), width, height))


def template_pages(parts: Sequence[tuple[Text, Part, float | None]], paper: str, style: Style) -> list[Page]:
    """Each part has its name, and the pilot holes' diameter if there are any."""
    size = OFFICE_PAPERS[paper]
    width, height = size[0] - 2 * _MARGIN, size[1] - _MARGIN - _FOOT
    pages: list[Page] = []
    for name, part, pilot in parts:
        box = part_box(part)
        if (places := math.ceil(box.width / width) * math.ceil(box.height / height)) > _MOST_PLACES:
            raise InputError(
                tr(
                    "The template would need {count} pages, more than the limit of {most}.",
                    count=places,
                    most=_MOST_PLACES,
                )
            )
        hole = Pen(style, 1, for_shop=True).size(pilot or float(part.holes.diameters.max(initial=0)))
        leaves, first = _leaves(part, width, height), len(pages)
        if len(leaves) > 1:
            pages.append(_key_page(name, part, leaves, size, style))
        for number, leaf in enumerate(leaves, 1):
            caption = tr(
                "{name}: page {number} of {count}, outside up, holes Ø{hole}",
                name=name,
                number=number,
                count=len(leaves),
                hole=hole,
            )
            if leaf.repeats:
                caption = tr("{caption}. It repeats.", caption=caption)
            fullest = max(
                (tile for tile in leaf.tiles if tile.flips == leaf.tiles[0].flips),
                key=lambda tile: len(tile.holes),
            )
            pages.append(_tile_page(part, fullest.box, pilot, caption, style))
        pages[first] = pages[first]._replace(bookmarks=((0, style.text(name), pages[first].paper.top),))
    return pages
