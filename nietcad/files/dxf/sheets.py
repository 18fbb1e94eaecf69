"""The shop drawing as DXF: every sheet at full size in model space, and as a layout in paper space."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from nietcad.drawing.dimensions import TEXT_HEIGHT
from nietcad.drawing.geometry import exploded, placed
from nietcad.drawing.shapes import SHEET_GAP, Box, Dimension, Layer, Leader, Page, union
from nietcad.files.dxf.packing import pack_model_space
from nietcad.files.dxf.painter import DESCRIPTION_KEY, DxfPainter, bytes_of, one_line
from nietcad.model.style import Style
from nietcad.model.units import LENGTH


class Flavour(NamedTuple):
    explode: bool = False  # dimensions as lines and text
    for_viewports: bool = False  # frames lie in the layouts, which LibreCAD would draw over the model


def _paint_frame(painter: DxfPainter, page: Page, corner: tuple[float, float], size: float) -> None:
    """`size` is that of a mm on paper."""
    paper = (round(page.paper.width / page.scale, 3), round(page.paper.height / page.scale, 3))
    scaling = {"xscale": size, "yscale": size, "layer": painter.layer(Layer.FRAME)}
    painter.space.add_blockref(painter.block_of("BORDER", paper, page.border), corner, scaling)
    for shape in placed(page.furniture, *corner, size):
        painter.paint(shape)


def _add_layout(painter: DxfPainter, page: Page, number: int, shown: Box, factor: float) -> Any:
    """`shown` is the sheet in model space. Paper space has the file's unit too."""
    width, height = page.paper.width / page.scale * factor, page.paper.height / page.scale * factor
    layout = painter.document.layouts.new(f"Sheet {number}")
    layout.page_setup((width, height), (0, 0, 0, 0), "inch" if painter.inch else "mm")
    layout.add_viewport((width / 2, height / 2), (width, height), shown.centre, shown.height, status=2)
    return layout


def drawing_dxf(pages: Iterable[Page], style: Style, title: str, description: str, flavour: Flavour) -> bytes:
    """The first sheet lies at the item's own coordinates, and the others follow to its right."""
    factor = 1 / style.unit(LENGTH).factor
    painter, papers = None, list[Box]()
    for number, page in enumerate(pages, 1):
        if painter:
            pack_model_space(painter.document)
        painter = painter or DxfPainter(style, page.scale * factor)
        own = Box(*(side * factor for side in page.paper))
        dx, dy = (
            (papers[-1].right + SHEET_GAP * own.width - own.left, papers[0].top - own.top)
            if papers
            else (0.0, 0.0)
        )
        papers.append(paper := own.moved(dx, dy))
        layout = _add_layout(painter, page, number, paper, factor)
        if flavour.for_viewports:
            with painter.into(layout):
                _paint_frame(painter, page, (0, 0), factor)
        else:
            _paint_frame(painter, page, (paper.left, paper.bottom), page.scale * factor)
        # LibreCAD draws every dimension at one size, which suits only sheets at the first one's scale.
        suits = flavour.for_viewports or math.isclose(TEXT_HEIGHT * page.scale * factor, painter.text_height)
        for shape in placed(page.shapes[len(page.border) + len(page.furniture) :], dx, dy, factor):
            is_apart = isinstance(shape, Dimension | Leader) and (flavour.explode or not suits)
            for part in exploded([shape]) if is_apart else [shape]:
                painter.paint(part)
    assert painter is not None  # every item has a sheet
    document, extent, first = painter.document, union(papers), papers[0]
    document.layouts.delete("Layout1")
    document.header["$PSLTSCALE"] = 0
    document.header.custom_vars.append("Title", one_line(title)[:250])
    chunks = [(1, description[start : start + 200]) for start in range(0, len(description), 200)]
    document.rootdict.add_xrecord(DESCRIPTION_KEY).reset(chunks)
    painter.set_extents(extent, first)
    return bytes_of(document)
