"""Texts that must fit a width: wrapped lines and tables. All in mm on paper."""

import re
import textwrap
from collections.abc import Sequence

from nietcad.drawing.geometry import text_width
from nietcad.drawing.shapes import Align, Box, Face, Label, Layer, Line, Shape, rectangle

SMALLEST_TEXT = 1.8
_TEXT, _LEADING, _PADDING = 2.5, 4.2, 1.4
_NO_BREAK = "\u00a0"


def wrapped(text: str, width: float, height: float) -> list[str]:
    plain = re.sub(r"[^\S\u00a0]+", " ", text).strip()
    for letters in range(max(min(len(plain), int(width / height * 1.6)), 1), 0, -1):
        lines = textwrap.wrap(plain, letters, break_on_hyphens=False)
        if all(text_width(line, height) <= width for line in lines):
            break
    return [line.replace(_NO_BREAK, " ") for line in lines]


def fitted(text: str, box: Box, height: float, align: Align = "left", face: Face = "regular") -> list[Shape]:
    """Smaller if need be, then on more lines, and cut short only when nothing else helps."""
    for size in sorted({height, min(height, 2.5), min(height, 2.1), SMALLEST_TEXT}, reverse=True):
        lines, room = wrapped(text, box.width, size), max(int(box.height / (1.4 * size)), 1)
        if len(lines) <= room:
            break
    else:
        lines = [*lines[: room - 1], lines[room - 1][:-3] + "…"]
    x = {"left": box.left, "centre": box.centre[0], "right": box.right}[align]
    top = box.centre[1] + (1.4 * (len(lines) - 1) - 1) * size / 2
    return [Label((x, top - 1.4 * size * index), line, size, align, face=face) for index, line in enumerate(lines)]


def unbroken(text: str) -> str:
    """A figure such as 1 7/8 stays on one line."""
    return text.replace(" ", _NO_BREAK)


def paragraphs(texts: Sequence[str], width: float) -> list[Shape]:
    """From the origin downward."""
    lines = [line for text in texts for line in wrapped(text, width, _TEXT)]
    return [Label((0, -_TEXT - _LEADING * index), line, _TEXT) for index, line in enumerate(lines)]


def column_widths(rows: Sequence[Sequence[str]], widest: Sequence[float]) -> list[float]:
    columns = zip(zip(*rows, strict=True), widest, strict=True)
    return [
        min(max(text_width(text, _TEXT) for text in column) + 2 * _PADDING + 0.5, most) for column, most in columns
    ]


def table(rows: Sequence[Sequence[str]], widths: Sequence[float]) -> list[Shape]:
    """From the origin downward. The first row is the heading, and long texts wrap."""
    shapes: list[Shape] = []
    top, lefts = 0.0, [sum(widths[:index]) for index in range(len(widths))]
    for number, row in enumerate(rows):
        cells = [wrapped(text, width - 2 * _PADDING, _TEXT) for text, width in zip(row, widths, strict=True)]
        for left, lines in zip(lefts, cells, strict=True):
            shapes += [
                Label(
                    (left + _PADDING, top - _LEADING * index - _TEXT - _PADDING),
                    line,
                    _TEXT,
                    face="regular" if number else "bold",
                )
                for index, line in enumerate(lines)
            ]
        if number:
            shapes.append(Line([(0, top), (sum(widths), top)], Layer.THIN))
        top -= _LEADING * max(1, *map(len, cells)) + _PADDING
    shapes += [Line([(left, 0), (left, top)], Layer.THIN) for left in lefts[1:]]
    return [*shapes, rectangle(Box(0, top, sum(widths), 0), Layer.OUTLINE)]
