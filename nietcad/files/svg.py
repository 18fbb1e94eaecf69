"""Paints pages into one SVG, one under the other, at their size on paper."""

import re
from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from nietcad.drawing.geometry import exploded, placed
from nietcad.drawing.inks import Ink, fill_ink, paper_ink
from nietcad.drawing.shapes import Circles, Fill, Label, Layer, Page, Segments, Simple
from nietcad.layout.holes import Point
from nietcad.sheet.fonts import CAP_HEIGHT, FAMILY

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_FACES = {"regular": "", "bold": ' font-weight="bold"', "italic": ' font-style="italic"'}
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def _text(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


def _colour(ink: Ink) -> str:
    return "#{:02x}{:02x}{:02x}".format(*ink)


def _stroke(layer: Layer) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, layer.dashes))}"' if layer.dashes else ""
    return f'class="{layer.name}" fill="none" stroke="{_colour(paper_ink(layer))}" stroke-width="{layer.weight}"{dashes}'


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.3f},{-y:.3f}" for x, y in points)


def _element(shape: Simple) -> str:
    if isinstance(shape, Label):
        x, y = shape.at[0], -shape.at[1]
        turn = f' transform="rotate(-90 {x:.3f} {y:.3f})"' if shape.upright else ""
        return (
            f'<text x="{x:.3f}" y="{y:.3f}" font-size="{shape.height / CAP_HEIGHT:.3f}" '
            f'text-anchor="{_ANCHORS[shape.align]}" fill="{_colour(paper_ink(shape.layer))}"'
            f"{_FACES[shape.face]}{turn}>{_text(shape.text)}</text>"
        )
    if isinstance(shape, Circles):
        rows = zip(shape.centres.tolist(), shape.diameters.tolist(), strict=True)
        circles = "".join(
            f'<circle cx="{x:.3f}" cy="{-y:.3f}" r="{diameter / 2:.3f}"/>' for (x, y), diameter in rows
        )
        return f"<g {_stroke(shape.layer)}>{circles}</g>"
    if isinstance(shape, Segments):
        strokes = "".join(f"M{_points([(a, b), (c, d)])}" for a, b, c, d in shape.ends.tolist())
        return f'<path d="{strokes}" {_stroke(shape.layer)}/>'
    if isinstance(shape, Fill):
        return f'<polygon points="{_points(shape.points)}" fill="{_colour(fill_ink(shape))}"/>'
    return (
        f'<{"polygon" if shape.closed else "polyline"} points="{_points(shape.points)}" {_stroke(shape.layer)}/>'
    )


def svg_bytes(pages: Iterable[Page], title: str) -> bytes:
    painted: list[bytes] = []
    width = height = 0.0
    for page in pages:
        paper, scale = page.paper, page.scale
        shapes = exploded(placed(page.shapes, -paper.left / scale, -paper.top / scale - height, 1 / scale))
        painted.append("\n".join(map(_element, shapes)).encode())
        width, height = max(width, paper.width / scale), height + paper.height / scale
    head = "\n".join([
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm" '
        f'viewBox="0 0 {width:g} {height:g}" font-family="{FAMILY}, Arial, sans-serif" stroke-linejoin="round">',
        f"<title>{_text(title)}</title>",
        '<rect width="100%" height="100%" fill="white"/>',
    ])  # fmt: skip
    return b"\n".join([head.encode(), *painted, b"</svg>\n"])
