"""Paints pages into the model space of an R2010 DXF, with the entities that LibreCAD also draws."""

import io
import math
import re
from collections.abc import Iterable
from typing import Any

import ezdxf
import shapely
from ezdxf import units as dxf_units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from nietcad.drawing.dimensions import TEXT_HEIGHT
from nietcad.drawing.geometry import exploded, line_ends, placed, shelf_end, text_width
from nietcad.drawing.inks import heat_ink
from nietcad.drawing.shapes import (
    ALIGN_SHARE,
    Box,
    Circles,
    Dimension,
    Fill,
    Hatch,
    Label,
    Layer,
    Leader,
    Line,
    Page,
    Segments,
    Shape,
    union,
)
from nietcad.drawing.views import part_box
from nietcad.layout.assembly import Part
from nietcad.layout.holes import Point
from nietcad.model.style import Style
from nietcad.model.units import INCH, LENGTH

# LibreCAD picks its font by the style's name, and only this one has Greek and Polish letters.
TEXT_STYLE = "unicode"
DIMENSION_STYLE = "NIETCAD"
APPLICATION = "NIETCAD"
DESCRIPTION_KEY = "NIETCAD_ITEM"
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
# No escape for %%c, \P or ^J is read alike by all programs. Cut into two entities, they mean nothing to any.
_CODE_STARTS = re.compile(r"(?<=%)(?=[%<])|(?<=[\\^])(?=.)")
_HATCH_PATTERN_SPACING = 3.175
_LIBRECAD_WIDTH = 0.8  # of the width that is kept free for a text


def _document(inch: bool) -> Drawing:
    document = new("R2010", units=dxf_units.IN if inch else dxf_units.MM)
    document.header["$MEASUREMENT"] = int(not inch)
    document.header["$LUNITS"] = 2
    return document


def _add_layer(document: Drawing, layer: Layer, paper_mm: float) -> None:
    if layer.dashes:
        pattern = [dash * paper_mm * (-1) ** index for index, dash in enumerate(layer.dashes)]
        # LibreCAD knows line types by these names alone.
        name = "DASHEDTINY" if len(layer.dashes) == 2 else "CENTERTINY"
        document.linetypes.add(name, [sum(map(abs, pattern)), *pattern], description=layer.name.lower())
    weight = min(ezdxf.lldxf.const.VALID_DXF_LINEWEIGHTS, key=lambda valid: abs(valid - 100 * layer.weight))
    document.layers.add(
        layer.name, color=layer.colour_index, lineweight=weight, linetype=name if layer.dashes else "Continuous"
    )


def _bytes_of(document: Drawing) -> bytes:
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode(errors="replace")


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]", " ", text)


def _for_librecad(middle: Point, dimension: Dimension, centre: float, drawn: float) -> Point:
    """LibreCAD draws dimensions anew, and pushes a figure that is wider than its dimension forward by this much."""
    label, (x, y) = dimension.label, middle
    width = _LIBRECAD_WIDTH * text_width(label.text, label.height)
    is_pushed = width > drawn and middle[dimension.vertical] < centre
    push = (width + drawn) / 2 + 0.4 * label.height if is_pushed else 0
    return (x, y - push) if dimension.vertical else (x - push, y)


class _Painter:
    def __init__(self, style: Style, paper_mm: float) -> None:
        """`paper_mm` is the length in the file of a mm on the first sheet."""
        self.style = style
        self.inch = style.unit(LENGTH) is INCH
        self.document = document = _document(self.inch)
        self.space = document.modelspace()
        self.text_height = TEXT_HEIGHT * paper_mm
        document.header["$LWDISPLAY"] = 1
        document.appids.add(APPLICATION)
        document.styles.add(TEXT_STYLE, font="arial.ttf")
        for layer in Layer:
            _add_layer(document, layer, paper_mm)
        settings = {
            "dimtxsty": TEXT_STYLE, "dimscale": 1, "dimlfac": 1, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1,
            "dimtofl": 1, "dimdec": 3 if self.inch else 2, "dimzin": 8, "dimdsep": ord(style.decimal_sign),
            "dimlunit": 2, "dimtmove": 0, **self._sizes(self.text_height),
        }  # fmt: skip
        dimension_style = document.dimstyles.new(DIMENSION_STYLE, dxfattribs=settings)
        dimension_style.copy_to_header(document)

    @staticmethod
    def _sizes(height: float) -> dict[str, Any]:
        return {"dimtxt": height, "dimasz": height, "dimgap": 0.4 * height, "dimexe": 0.6 * height, "dimexo": 0.0}

    def paint(self, shape: Shape) -> None:
        space = self.space
        match shape:
            case Label():
                self._label(shape)
            case Dimension():
                self._dimension(shape)
            case Leader():
                attributes = {"layer": Layer.DIMENSIONS.name, "has_hookline": 0}
                space.add_leader([shape.tip, shape.knee, shelf_end(shape)], DIMENSION_STYLE, dxfattribs=attributes)
                self._label(shape.label)
            case Hatch():
                hatch = space.add_hatch(color=256, dxfattribs={"layer": Layer.HATCH.name})
                scale = shape.spacing / _HATCH_PATTERN_SPACING * (INCH.factor if self.inch else 1)
                hatch.set_pattern_fill("ANSI31", color=256, angle=shape.angle - 45, scale=scale)
                hatch.paths.add_polyline_path(shape.points)
            case Fill():
                self._fill(shape)
            case Circles():
                attributes = {"layer": shape.layer.name}
                for centre, diameter in zip(shape.centres.tolist(), shape.diameters.tolist(), strict=True):
                    space.add_circle(centre, diameter / 2, attributes)
            case Segments():
                attributes = {"layer": shape.layer.name}
                for x1, y1, x2, y2 in shape.ends.tolist():
                    space.add_line((x1, y1), (x2, y2), attributes)
            case Line(points, layer, closed) if len(points) > 2:
                space.add_lwpolyline(points, close=closed, dxfattribs={"layer": layer.name})
            case Line(points, layer, _):
                space.add_line(points[0], points[1], {"layer": layer.name})

    def _fill(self, fill: Fill) -> None:
        first, second, *rest = fill.points
        solid = self.space.add_solid([first, second, *reversed(rest)], {"layer": fill.layer.name})
        if fill.heat is not None:
            solid.rgb = heat_ink(fill.heat)

    def _label(self, label: Label) -> None:
        text = _one_line(label.text)
        pieces = _CODE_STARTS.split(text)
        if len(pieces) == 1:
            self._text(text, label)
            return
        x = label.at[0] - ALIGN_SHARE[label.align] * text_width(text, label.height)
        for index, piece in enumerate(pieces):
            end = x + text_width(piece, label.height)
            # The first piece is set against the second, whatever the font's true widths.
            entity = self._text(
                piece, label._replace(at=(x if index else end, label.at[1]), align="left" if index else "right")
            )
            if not index:
                entity.set_xdata(APPLICATION, [(1000, text[:80])])
            x = end

    def _text(self, text: str, label: Label) -> Any:
        content = (text.replace("Ø", "%%c") if label.layer is Layer.DIMENSIONS else text).replace("^", "^ ")
        attributes = {"layer": label.layer.name, "style": TEXT_STYLE}
        entity = self.space.add_text(
            content, height=label.height, rotation=90 * label.upright, dxfattribs=attributes
        )
        return entity.set_placement(label.at, align=_ALIGNMENTS[label.align])

    def _dimension(self, dimension: Dimension) -> None:
        label, unit = dimension.label, self.style.unit(LENGTH)
        drawn = math.dist(*line_ends(dimension))
        factor = dimension.value / unit.factor / drawn
        override: dict[str, Any] = {} if math.isclose(factor, 1) else {"dimlfac": factor}
        # LibreCAD ignores an entity's own factor, so an enlarged or fractional size is spelled out.
        measured = dimension.bare and not override and "/" not in label.text
        if not math.isclose(label.height, self.text_height):
            override |= self._sizes(label.height)
        x, y = label.at
        middle = (x - label.height / 2, y) if label.upright else (x, y + label.height / 2)
        entity = self.space.add_linear_dim(
            line_ends(dimension)[0], dimension.a, dimension.b, angle=90 * dimension.vertical,
            text="<>" if measured else label.text.replace("Ø", "%%c"), dimstyle=DIMENSION_STYLE, override=override,
            dxfattribs={"layer": Layer.DIMENSIONS.name},
        )  # fmt: skip
        centre = sum(end[dimension.vertical] for end in line_ends(dimension)) / 2
        if moved := not math.isclose(label.at[dimension.vertical], centre, abs_tol=1e-6):
            entity.set_location(
                line_ends(dimension)[0][:1] + middle[1:] if dimension.vertical else (middle[0], dimension.line)
            )
        entity.render()
        if moved:
            entity.dimension.dxf.text_midpoint = _for_librecad(middle, dimension, centre, drawn)


def drawing_dxf(
    pages: Iterable[Page], style: Style, title: str, description: str, *, explode: bool = False
) -> bytes:
    """The first sheet lies at the item's own coordinates, and the others follow to its right."""
    factor = 1 / style.unit(LENGTH).factor
    painter, papers = None, list[Box]()
    for page in pages:
        painter = painter or _Painter(style, page.scale * factor)
        dx, dy = (papers[-1].right - page.paper.left, papers[0].top - page.paper.top) if papers else (0.0, 0.0)
        papers.append(page.paper.moved(dx, dy))
        # LibreCAD draws every dimension at one size, which suits only sheets at the first one's scale.
        apart = explode or not math.isclose(TEXT_HEIGHT * page.scale * factor, painter.text_height)
        for shape in placed(page.shapes, dx * factor, dy * factor, factor):
            for part in exploded([shape]) if apart and isinstance(shape, Dimension | Leader) else [shape]:
                painter.paint(part)
    assert painter is not None  # every item has a sheet
    document, extent, first = painter.document, union(papers), papers[0]
    document.header.custom_vars.append("Title", _one_line(title)[:250])
    chunks = [(1, description[start : start + 200]) for start in range(0, len(description), 200)]
    document.rootdict.add_xrecord(DESCRIPTION_KEY).reset(chunks)
    painter.space.reset_extents(
        (extent.left * factor, extent.bottom * factor, 0), (extent.right * factor, extent.top * factor, 0)
    )
    document.set_modelspace_vport(1.05 * first.height * factor, tuple(value * factor for value in first.centre))
    return _bytes_of(document)


def cutting_dxf(part: Part, style: Style) -> bytes:
    """One closed outline and the holes, with the part's lower left corner at the origin."""
    unit, corner = style.unit(LENGTH), part_box(part)[:2]
    document = _document(unit is INCH)
    for layer in (Layer.OUTLINE, Layer.HOLES):
        _add_layer(document, layer, 1)
    space = document.modelspace()
    outline = (shapely.get_coordinates(part.piece.outline.exterior)[:-1] - corner) / unit.factor
    space.add_lwpolyline(outline.tolist(), close=True, dxfattribs={"layer": Layer.OUTLINE.name})
    for centre, diameter in zip(
        ((part.holes.centres - corner) / unit.factor).tolist(), part.holes.diameters.tolist(), strict=True
    ):
        space.add_circle(centre, diameter / unit.factor / 2, {"layer": Layer.HOLES.name})
    return _bytes_of(document)
