"""The blocks that a calculation sheet is made of. Their texts are already in the reader's language."""

from typing import NamedTuple, TypeAlias

from nietcad.drawing.block import Picture
from nietcad.drawing.shapes import Align
from nietcad.formula.exhibits import Chart
from nietcad.formula.notation import Line, Name, Working
from nietcad.model.style import Style
from nietcad.model.text import Text


class Heading(NamedTuple):
    text: str
    level: int
    new_page: bool = False


class Paragraph(NamedTuple):
    text: str
    bullet: bool = False


class Banner(NamedTuple):
    verdict: str
    lines: tuple[str, ...]
    failing: bool


class Bar(NamedTuple):
    """A utilisation, drawn against a mark at 100 %."""

    ratio: float


class Strong(NamedTuple):
    text: str
    alarming: bool = False


Cell: TypeAlias = str | Bar | Strong | list[Name]


class Table(NamedTuple):
    columns: tuple[tuple[str, float, Align], ...]  # heading, share of the width, alignment
    rows: list[tuple[Cell, ...]]
    row_height: float = 0.0  # at least, in mm: room to sign


def table(
    style: Style, rows: list[tuple[Cell, ...]], *columns: tuple[Text, float, Align], row_height: float = 0.0
) -> Table:
    return Table(tuple((style.text(heading), share, align) for heading, share, align in columns), rows, row_height)


class Formula(NamedTuple):
    title: str
    source: str
    working: Working


class Outcome(NamedTuple):
    comparison: Line
    status: Strong


Block: TypeAlias = Heading | Paragraph | Banner | Table | Formula | Outcome | Picture | Chart
