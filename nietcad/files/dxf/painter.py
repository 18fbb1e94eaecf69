"""Paints shapes into an R2010 DXF, with the entities that LibreCAD also draws."""

import io
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import ezdxf
import numpy as np
from ezdxf import units as dxf_units
from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from nietcad.drawing.dimensions import TEXT_HEIGHT
from nietcad.drawing.geometry import line_ends, shelf_end, text_width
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
    Segments,
    Shape,
    Stamps,
)
from nietcad.files.dxf.arcs import with_bulges
from nietcad.files.dxf.circles import add_circles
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
_LINE_TYPES = {Layer.HIDDEN: "DASHEDTINY", Layer.CENTRE: "CENTERTINY", Layer.CAULKING: "DOTTINY"}
_HATCH_PATTERN_SPACING = 3.175
_FRACTIONAL = 5  # with six places, to 1/64
_LIBRECAD_WIDTH = 0.8  # of the width that is kept free for a text


def _document(inch: bool) -> Drawing:
    document = new("R2010", units=dxf_units.IN if inch else dxf_units.MM)
    document.header["$MEASUREMENT"] = int(not inch)
    document.header["$LUNITS"] = 2
    return document


def bytes_of(document: Drawing) -> bytes:
    output = io.BytesIO()
    with io.TextIOWrapper(output, encoding="utf-8", errors="replace", newline="") as text:
        document.write(text)
        text.flush()
        return output.getvalue()


def one_line(text: str) -> str:
    """LibreCAD's font has no dash, so one that stands for an empty cell becomes a hyphen."""
    return "-" if text == "–" else re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]", " ", text)


def _for_librecad(middle: Point, dimension: Dimension, centre: float, drawn: float) -> Point:
    """LibreCAD draws dimensions anew, and pushes a figure that is wider than its dimension forward by this much."""
    label, (x, y) = dimension.label, middle
    width = _LIBRECAD_WIDTH * text_width(label.text, label.height)
    is_pushed = width > drawn and middle[dimension.vertical] < centre
    push = (width + drawn) / 2 + 0.4 * label.height if is_pushed else 0
    return (x, y - push) if dimension.vertical else (x - push, y)


class DxfPainter:
    def __init__(self, style: Style, paper_mm: float) -> None:
        """`paper_mm` is the length in the file of a mm on the first sheet."""
        self.style = style
        self.inch = style.unit(LENGTH) is INCH
        self.document = document = _document(self.inch)
        self.space: Any = document.modelspace()
        self._blocks: dict[object, str] = {}
        self.text_height = TEXT_HEIGHT * paper_mm
        document.header["$LWDISPLAY"] = 1
        document.appids.add(APPLICATION)
        document.styles.add(TEXT_STYLE, font="arial.ttf")
        self._paper_mm = paper_mm
        settings = {
            "dimtxsty": TEXT_STYLE, "dimscale": 1, "dimlfac": 1, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1,
            "dimtofl": 1, "dimdec": 6 if self.inch else 1, "dimzin": 8, "dimdsep": ord(style.decimal_sign),
            "dimlunit": _FRACTIONAL if self.inch else 2, "dimfrac": 2, "dimtmove": 0, **self._sizes(self.text_height),
        }  # fmt: skip
        dimension_style = document.dimstyles.new(DIMENSION_STYLE, dxfattribs=settings)
        dimension_style.copy_to_header(document)

    @staticmethod
    def _sizes(height: float) -> dict[str, Any]:
        return {"dimtxt": height, "dimasz": height, "dimgap": 0.4 * height, "dimexe": 0.6 * height, "dimexo": 0.0}

    def layer(self, layer: Layer) -> str:
        """Its name. It is added when it is first used."""
        document, name, line_type = self.document, layer.name, "Continuous"
        if name in document.layers:
            return name
        if layer.dashes:
            # LibreCAD knows line types by these names alone.
            line_type = _LINE_TYPES[layer]
            pattern = [dash * self._paper_mm * (-1) ** index for index, dash in enumerate(layer.dashes)]
            if line_type not in document.linetypes:
                document.linetypes.add(
                    line_type, [sum(map(abs, pattern)), *pattern], description=layer.name.lower()
                )
        weight = min(ezdxf.lldxf.const.VALID_DXF_LINEWEIGHTS, key=lambda valid: abs(valid - 100 * layer.weight))
        document.layers.add(name, color=layer.colour_index, lineweight=weight, linetype=line_type)
        return name

    def set_extents(self, extent: Box, shown: Box) -> None:
        corners = (extent.left, extent.bottom, 0), (extent.right, extent.top, 0)
        self.document.modelspace().reset_extents(*corners)
        self.document.header["$EXTMIN"], self.document.header["$EXTMAX"] = corners
        self.document.set_modelspace_vport(1.05 * max(shown.height, shown.width / 1.6), shown.centre)

    @contextmanager
    def into(self, space: Any) -> Iterator[None]:
        before, self.space = self.space, space
        try:
            yield
        finally:
            self.space = before

    def block_of(self, name: str, key: object, shapes: Iterable[Shape]) -> str:
        """The name of the block that holds these shapes. It is made once for each key."""
        if (name, key) not in self._blocks:
            count = sum(known.startswith(name) for known in self._blocks.values())
            self._blocks[name, key] = f"{name}_{count + 1}"
            with self.into(self.document.blocks.new(self._blocks[name, key])):
                for shape in shapes:
                    self.paint(shape)
        return self._blocks[name, key]

    def _stamps(self, stamps: Stamps) -> None:
        key = tuple(
            np.round(each.ends if isinstance(each, Segments) else each.diameters, 6).tobytes()
            for each in stamps.shapes
        )
        name, attributes = (
            self.block_of(stamps.name, key, stamps.shapes),
            {"layer": self.layer(stamps.shapes[0].layer)},
        )
        for place in stamps.places.tolist():
            self.space.add_blockref(name, place, attributes)

    def paint(self, shape: Shape) -> None:
        space = self.space
        match shape:
            case Label():
                self._label(shape)
            case Dimension():
                self._dimension(shape)
            case Stamps():
                self._stamps(shape)
            case Leader():
                attributes = {"layer": self.layer(Layer.DIMENSIONS), "has_hookline": 0}
                space.add_leader([shape.tip, shape.knee, shelf_end(shape)], DIMENSION_STYLE, dxfattribs=attributes)
                self._label(shape.label)
            case Hatch():
                hatch = space.add_hatch(color=256, dxfattribs={"layer": self.layer(Layer.HATCH)})
                scale = shape.spacing / _HATCH_PATTERN_SPACING * (INCH.factor if self.inch else 1)
                hatch.set_pattern_fill("ANSI31", color=256, angle=shape.angle - 45, scale=scale)
                hatch.paths.add_polyline_path(shape.points)
            case Fill():
                self._fill(shape)
            case Circles():
                add_circles(space, shape, self.layer(shape.layer))
            case Segments():
                attributes = {"layer": self.layer(shape.layer)}
                for x1, y1, x2, y2 in shape.ends.tolist():
                    space.add_line((x1, y1), (x2, y2), attributes)
            case Line(points, layer, closed) if len(points) > 2:
                space.add_lwpolyline(
                    with_bulges(points, closed=closed),
                    "xyb",
                    close=closed,
                    dxfattribs={"layer": self.layer(layer)},
                )
            case Line(points, layer, _):
                space.add_line(points[0], points[1], {"layer": self.layer(layer)})

    def _fill(self, fill: Fill) -> None:
        first, second, *rest = fill.points
        attributes = {"layer": self.layer(fill.layer)}
        solid: DXFGraphic
        if len(rest) <= 2:
            solid = self.space.add_solid([first, second, *reversed(rest)], attributes)
        else:
            solid = hatch = self.space.add_hatch(color=256, dxfattribs=attributes)
            hatch.paths.add_polyline_path(fill.points)
        if fill.heat is not None:
            solid.rgb = heat_ink(fill.heat)

    def _label(self, label: Label) -> None:
        text = one_line(label.text)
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
        attributes = {"layer": self.layer(label.layer), "style": TEXT_STYLE}
        entity = self.space.add_text(
            content, height=label.height, rotation=90 * label.upright, dxfattribs=attributes
        )
        return entity.set_placement(label.at, align=_ALIGNMENTS[label.align])

    def _dimension(self, dimension: Dimension) -> None:
        label, drawn = dimension.label, math.dist(*line_ends(dimension))
        override: dict[str, Any] = (
            {} if math.isclose(label.height, self.text_height) else self._sizes(label.height)
        )
        if not self.inch and dimension.value < 10:
            override["dimdec"] = 2
        x, y = label.at
        middle = (x - label.height / 2, y) if label.upright else (x, y + label.height / 2)
        entity = self.space.add_linear_dim(
            line_ends(dimension)[0], dimension.a, dimension.b, angle=90 * dimension.vertical,
            text=dimension.prefix.replace("Ø", "%%c") + "<>", dimstyle=DIMENSION_STYLE, override=override,
            dxfattribs={"layer": self.layer(Layer.DIMENSIONS)},
        )  # fmt: skip
        centre = sum(end[dimension.vertical] for end in line_ends(dimension)) / 2
        if moved := not math.isclose(label.at[dimension.vertical], centre, abs_tol=1e-6):
            entity.set_location(
                line_ends(dimension)[0][:1] + middle[1:] if dimension.vertical else (middle[0], dimension.line)
            )
        entity.render()
        # The library writes the picture's figure as a decimal, whatever the style says.
        for text in entity.dimension.get_geometry_block().query("MTEXT"):
            text.text = label.text.replace("Ø", "%%c")
        if moved:
            entity.dimension.dxf.text_midpoint = _for_librecad(middle, dimension, centre, drawn)
