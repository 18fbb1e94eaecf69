"""Sets a printed formula with real fraction bars, roots and brackets."""

from typing import NamedTuple

from nietcad.drawing.geometry import placed
from nietcad.drawing.shapes import Face, Label, Layer, Shape
from nietcad.drawing.shapes import Line as Stroke
from nietcad.formula.notation import Brackets, Exponent, Line, Name, Over, Piece, Root, Working
from nietcad.sheet.fonts import Ruler

_AXIS = 0.42  # the height of a minus sign, and so of a fraction bar, in cap heights
_SMALL = 0.72


class Set(NamedTuple):
    """Typeset matter with its baseline on y = 0, starting at x = 0."""

    shapes: list[Shape]
    width: float
    ascent: float
    descent: float

    def moved(self, dx: float, dy: float) -> list[Shape]:
        return placed(self.shapes, dx, dy)

    def scaled(self, factor: float) -> "Set":
        return Set(
            placed(self.shapes, 0, 0, factor), self.width * factor, self.ascent * factor, self.descent * factor
        )


def side_by_side(parts: list[Set]) -> Set:
    shapes: list[Shape] = []
    x = 0.0
    for part in parts:
        shapes += part.moved(x, 0)
        x += part.width
    return Set(
        shapes,
        x,
        max((part.ascent for part in parts), default=0),
        max((part.descent for part in parts), default=0),
    )


class Setter(NamedTuple):
    ruler: Ruler
    height: float

    def text(self, text: str, face: Face = "regular", size: float = 1.0, rise: float = 0.0) -> Set:
        height, y = self.height * size, self.height * rise
        label = Label((0, y), text, height, face=face)
        return Set([label], self.ruler(text, face) * height, y + height, 0.3 * height - y)

    def line(self, line: Line, face: Face = "regular") -> Set:
        pieces: Line = []
        for piece in line:
            # Neighbouring texts are set as one, so that they can be searched for.
            if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
                pieces[-1] += piece
            else:
                pieces.append(piece)
        parts: list[Set] = []
        for piece in pieces:
            parts.append(self._piece(piece, face, parts[-1].ascent if parts else self.height))
        return side_by_side(parts)

    def _piece(self, piece: Piece, face: Face, ascent_before: float) -> Set:
        match piece:
            case Name(letter, subscript):
                name = self.text(letter, "italic" if letter.isascii() else "regular")
                return side_by_side([name, self.text(subscript, size=_SMALL, rise=-0.3)]) if subscript else name
            case Exponent(text):
                return self.text(text, size=_SMALL, rise=ascent_before / self.height - 0.5)
            case Over(above, below):
                return self._fraction(self.line(above), self.line(below))
            case Root(inside):
                return self._root(self.line(inside))
            case Brackets(inside):
                return self._brackets(self.line(inside))
        return self.text(piece, face)

    def _fraction(self, above: Set, below: Set) -> Set:
        h = self.height
        width, bar = max(above.width, below.width) + 0.6 * h, _AXIS * h
        up, down = bar + 0.2 * h + above.descent, bar - 0.35 * h - below.ascent
        shapes = [
            *above.moved((width - above.width) / 2, up),
            Stroke([(0.1 * h, bar), (width - 0.1 * h, bar)], Layer.THIN),
            *below.moved((width - below.width) / 2, down),
        ]
        return Set(shapes, width, up + above.ascent, below.descent - down)

    def _root(self, inside: Set) -> Set:
        h = self.height
        top, bottom, end = inside.ascent + 0.35 * h, -inside.descent, inside.width + 1.3 * h
        knee = bottom + min(0.45 * (top - bottom), 1.2 * h)
        sign = Stroke(
            [(0.1 * h, knee - 0.1 * h), (0.3 * h, knee), (0.6 * h, bottom), (0.95 * h, top), (end, top)],
            Layer.THIN,
        )
        return Set([sign, *inside.moved(1.1 * h, 0)], end + 0.1 * h, top + 0.1 * h, inside.descent)

    def _brackets(self, inside: Set) -> Set:
        h = self.height
        if inside.ascent + inside.descent < 2.2 * h:
            return side_by_side([self.text("("), inside, self.text(")")])
        middle, half = (inside.ascent - inside.descent) / 2, (inside.ascent + inside.descent) / 2
        bow = [(0.15 * h + 0.45 * h * (step / 5) ** 2, middle + half * step / 5) for step in range(-5, 6)]
        width = inside.width + 1.4 * h
        shapes = [
            Stroke(bow, Layer.THIN),
            *inside.moved(0.7 * h, 0),
            Stroke([(width - x, y) for x, y in bow], Layer.THIN),
        ]
        return Set(shapes, width, inside.ascent, inside.descent)

    def _broken(self, line: Line, face: Face, width: float) -> list[Set]:
        """On one line if it fits; else broken after semicolons and before plus signs; else smaller."""
        whole = self.line(line, face)
        if whole.width <= width:
            return [whole]
        if len(line) == 3 and isinstance(line[2], Brackets):
            line = [line[0], line[1], "(", *line[2].inside, ")"]
        chunks: list[Line] = [[]]
        for piece in line:
            if piece in (" + ", " − "):
                chunks.append([])
            chunks[-1].append(piece)
            if piece == "; ":
                chunks.append([])
        parts = [self.line(chunk, face) for chunk in chunks]
        return [part.scaled(min(width / part.width, 1)) for part in parts]

    def working(self, working: Working, width: float) -> list[Set]:
        """The rows of one step. Later rows start under the first equals sign."""
        name = self.line(working.name)
        rows, indent = [[name]], Set([], name.width, 0, 0)
        forms: list[tuple[Line, Face]] = [
            (working.symbols, "regular"),
            (working.numbers, "regular"),
            (working.result, "bold"),
        ]
        for line, face in forms:
            for part in self._broken([" = ", *line], face, width - name.width) if line else []:
                if sum(each.width for each in rows[-1]) + part.width > width + 1e-6:
                    rows.append([indent])
                rows[-1].append(part)
        return [side_by_side(row) for row in rows]
