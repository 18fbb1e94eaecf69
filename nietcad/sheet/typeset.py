"""Turns each block into strips: pieces of a column that a page break does not cut."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nietcad.drawing.block import Picture
from nietcad.drawing.charts import chart_shapes
from nietcad.drawing.geometry import exploded, placed
from nietcad.drawing.shapes import ALIGN_SHARE, Align, Box, Face, Fill, Label, Layer, Line, Shape, rectangle
from nietcad.formula.notation import Piece
from nietcad.model.style import Style
from nietcad.sheet.blocks import Banner, Bar, Block, Cell, Formula, Heading, Outcome, Paragraph, Strong, Table
from nietcad.sheet.fonts import Ruler
from nietcad.sheet.mathematics import Setter

BODY, SMALL, LEADING = 2.2, 1.8, 4.4
_HEADINGS = (3.8, 3.0, 2.4)
_PICTURE_HEIGHT, _CHART_HEIGHT = 92.0, 90.0
_INDENT = 4.0
# A figure stays on one line with its unit, and with the letter that it equals.
_WORDS = re.compile(r"(?:[A-Za-z] = )?(?:\S*[0-9] (?:%|mm|cm|in|at|bar|psi|kg|kN|N|lbf)(?![a-zäöü])\S*|\S+)")


class Strip(NamedTuple):
    """Its shapes hang from y = 0."""

    shapes: list[Shape]
    height: float
    keep_with_next: bool = False
    heading: Heading | None = None
    repeat: "Strip | None" = None  # a table's header, to come again on a new page


class Typesetter(NamedTuple):
    ruler: Ruler
    width: float
    style: Style

    def wrap(self, text: str, width: float, height: float = BODY, face: Face = "regular") -> list[str]:
        lines = [""]
        for word in _WORDS.findall(" ".join(text.split())):
            longer = f"{lines[-1]} {word}".lstrip()
            if self.ruler(longer, face) * height <= width:
                lines[-1] = longer
                continue
            if lines[-1]:
                lines.append("")
            for letter in [word] if self.ruler(word, face) * height <= width else word:
                if lines[-1] and self.ruler(lines[-1] + letter, face) * height > width:
                    lines.append("")
                lines[-1] += letter
        return lines

    def _lines(self, text: str, x: float, top: float, width: float, height: float = BODY, face: Face = "regular",
               align: Align = "left", layer: Layer = Layer.TEXT) -> tuple[list[Shape], float]:  # fmt: skip
        lines, leading = (
            self.wrap(text, width, height, face),
            LEADING * height / BODY * (0.85 if height > BODY else 1),
        )
        x += width * ALIGN_SHARE[align]
        shapes: list[Shape] = [
            Label((x, top - leading * (index + 0.75)), line, height, align, layer, face)
            for index, line in enumerate(lines)
            if line
        ]
        return shapes, leading * len(lines)

    def strips(self, block: Block) -> Iterator[Strip]:
        match block:
            case Heading():
                yield self._heading(block)
            case Paragraph(text, bullet):
                indent = _INDENT if bullet else 0
                shapes, height = self._lines(text, indent, -0.6, self.width - indent)
                if bullet:
                    shapes.append(Label((0.8, -0.6 - 0.75 * LEADING), "•", BODY))
                yield Strip(shapes, height + 0.8)
            case Banner():
                yield self._banner(block)
            case Table():
                yield from self._table(block)
            case Formula():
                yield from self._formula(block)
            case Outcome():
                yield self._outcome(block)
            case Picture(shapes, _, box, _):
                factor = min(self.width / box.width, _PICTURE_HEIGHT / box.height)
                dx = (self.width - box.width * factor) / 2 - box.left * factor
                yield Strip(placed(exploded(shapes), dx, -3 - box.top * factor, factor), box.height * factor + 6)
            case _:
                yield Strip(
                    chart_shapes(block, Box(0, -_CHART_HEIGHT, self.width, -2), self.style), _CHART_HEIGHT + 2
                )

    def _heading(self, heading: Heading) -> Strip:
        above = (1.0, 4.0, 2.5)[heading.level]
        shapes, height = self._lines(heading.text, 0, -above, self.width, _HEADINGS[heading.level], "bold")
        if heading.level == 1:
            shapes.append(Line([(0, -above - height - 0.3), (self.width, -above - height - 0.3)], Layer.THIN))
        return Strip(shapes, above + height + 1.0, True, heading)

    def _banner(self, banner: Banner) -> Strip:
        layer, split = Layer.WARNING if banner.failing else Layer.TEXT, 0.36 * self.width
        shapes: list[Shape] = []
        top = -4.0
        for line in banner.lines:
            labels, height = self._lines(line, split, top, self.width - split - 2)
            shapes += labels
            top -= height
        size = 5.0 if len(banner.verdict) <= 9 else 3.0
        _, height = self._lines(banner.verdict, 0, 0, split - 8, size, "bold")
        bottom = min(top, -4 - height) - 2
        shapes += self._lines(
            banner.verdict, 4, (bottom - 2 + height) / 2 + 0.1 * size, split - 8, size, "bold", layer=layer
        )[0]
        box = Box(0, bottom, self.width, -2)
        return Strip([rectangle(box, Layer.WARNING if banner.failing else Layer.OUTLINE), *shapes], 1 - bottom)

    def _cell(self, cell: Cell, x: float, width: float, align: Align) -> tuple[list[Shape], float]:
        if isinstance(cell, Bar):
            full, box = x + width / 1.25, Box(x, -3.3, x + width * min(cell.ratio, 1.25) / 1.25, -1.5)
            ink = Fill(box.corners, Layer.WARNING if cell.ratio > 1 + 1e-9 else Layer.HATCH)
            return [
                Fill(box._replace(right=full).corners, Layer.SHADE),
                ink,
                Line([(full, -0.7), (full, -4.1)], Layer.THIN),
            ], LEADING
        if isinstance(cell, list):
            pieces: list[Piece] = [piece for name in cell for piece in list[Piece](["; ", name])][1:]
            return Setter(self.ruler, BODY).line(pieces).moved(x, -0.2 - 0.75 * LEADING) if cell else [], LEADING
        if isinstance(cell, Strong):
            return self._lines(
                cell.text, x, -0.2, width, BODY, "bold", align, Layer.WARNING if cell.alarming else Layer.TEXT
            )
        return self._lines(cell, x, -0.2, width, align=align)

    def _row(self, table: Table, cells: tuple[Cell, ...], rule: Layer) -> Strip:
        shapes: list[Shape] = []
        x, height = 0.0, table.row_height if rule is Layer.GRID else 0.0
        for (_, share, align), cell in zip(table.columns, cells, strict=True):
            content, needed = self._cell(cell, x + 1, share * self.width - 3, align)
            shapes += content
            x, height = x + share * self.width, max(height, needed + 0.4)
        return Strip([*shapes, Line([(0, -height), (self.width, -height)], rule)], height)

    def _table(self, table: Table) -> Iterator[Strip]:
        header = self._row(table, tuple(Strong(column[0]) for column in table.columns), Layer.THIN)
        yield header._replace(keep_with_next=True)
        yield from (self._row(table, cells, Layer.GRID)._replace(repeat=header) for cells in table.rows)
        yield Strip([], 2)

    def _formula(self, formula: Formula) -> Iterator[Strip]:
        source_width = self.ruler(formula.source, "regular") * SMALL
        beside = source_width < 0.55 * self.width
        shapes, height = self._lines(
            formula.title, 0, -0.6, self.width - source_width - 4 if beside else self.width
        )
        source, lines = self._lines(
            formula.source,
            0,
            -1.2 if beside else -0.6 - height,
            self.width,
            SMALL,
            align="right" if beside else "left",
            layer=Layer.HATCH,
        )
        yield Strip(shapes + source, height + 0.6 + (0 if beside else lines), keep_with_next=True)
        rows = Setter(self.ruler, BODY).working(formula.working, self.width - _INDENT)
        for index, row in enumerate(rows, 1):
            yield Strip(
                row.moved(_INDENT, -0.9 - row.ascent), row.ascent + row.descent + 1.8, index < len(rows) < 8
            )

    def _outcome(self, outcome: Outcome) -> Strip:
        line = Setter(self.ruler, BODY).line(outcome.comparison)
        line = line.scaled(min((self.width - 2 * _INDENT) / max(line.width, 1), 1))
        status_width = self.ruler(outcome.status.text, "bold") * BODY
        drop = LEADING if line.width + status_width + 3 * _INDENT > self.width else 0
        layer = Layer.WARNING if outcome.status.alarming else Layer.TEXT
        status = Label((self.width - 2, -5.2 - drop), outcome.status.text, BODY, "right", layer, "bold")
        shade = Fill(Box(0, -7.2 - drop, self.width, -1).corners, Layer.SHADE)
        return Strip([shade, *line.moved(_INDENT, -5.2), status], 8 + drop)

    def column(self, blocks: list[Block]) -> tuple[list[Shape], float]:
        """The blocks one under the other, for a view that scrolls."""
        shapes: list[Shape] = []
        top = 0.0
        for strip in (strip for block in blocks for strip in self.strips(block)):
            shapes += placed(strip.shapes, 0, top)
            top -= strip.height
        return shapes, -top
