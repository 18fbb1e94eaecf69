"""Puts dimensions along one side of a view, in tiers, so that no figure touches another or a line."""

from itertools import groupby, pairwise
from typing import Literal, NamedTuple, TypeAlias

from nietcad.drawing.geometry import text_width
from nietcad.drawing.shapes import Box, Dimension, Label, Layer
from nietcad.layout.holes import Point
from nietcad.model.style import Style, inch_fraction
from nietcad.model.text import tr_plural
from nietcad.model.units import INCH, LENGTH

Side: TypeAlias = Literal["top", "bottom", "left", "right"]
TEXT_HEIGHT = 2.5
_FIRST_TIER, _TIER = 9.0, 7.0


class Pen(NamedTuple):
    """How a view is annotated: `scale` model mm make one mm on paper."""

    style: Style
    scale: float
    for_shop: bool = False  # else for the canvas or the calculation sheet
    rivets_as: str = "heads"

    @property
    def height(self) -> float:
        return TEXT_HEIGHT * self.scale

    def size(self, length: float) -> str:
        """Without the unit. A shop works to a tenth of a mm, in small work to a hundredth, or to 1/64 in."""
        if self.style.unit(LENGTH) is INCH:
            inches = round(64 * length / INCH.factor) / 64 if self.for_shop else length / INCH.factor
            sign = "-" if inches < 0 else ""
            return sign + (inch_fraction(abs(inches)) or self.style.number(round(abs(inches), 3), 9))
        return self.style.number(round(length + 1e-9, 1 if self.for_shop and abs(length) >= 10 else 2), 9)

    def is_exact(self, length: float) -> bool:
        """Whether `size` leaves nothing out, so that the figure can be stepped off."""
        step = INCH.factor / 64 if self.style.unit(LENGTH) is INCH else 0.1 if length >= 10 else 0.01
        return abs(length / step - round(length / step)) < 1e-4

    def run(self, count: int, length: float) -> str:
        """What stands before the length of so many equal steps."""
        if self.is_exact(length / count) or not self.for_shop:
            return f"{count} × {self.size(length / count)} = "
        return self.style.text(tr_plural("{count} pitch", "{count} pitches", count=count)) + " = "


class Span(NamedTuple):
    a: Point
    b: Point
    key: str = ""
    repeats: int = 1  # more than one for a run such as 11 × 168 = 1848
    spill: int = 0  # -1 or 1: the end beyond which a figure may stand if it does not fit
    prefix: str = ""


def chain(points: list[Point], keys: list[str], along: int, merge_from: int = 4) -> list[Span]:
    """Dimensions from point to point. Many equal ones in a row become one run."""
    spans = [Span(a, b, key) for (a, b), key in zip(pairwise(points), keys, strict=True)]
    merged = []
    for _, group in groupby(
        spans, lambda span: (round(span.b[along] - span.a[along], 6), span.key.partition(":")[0])
    ):
        equal = list(group)
        run = Span(equal[0].a, equal[-1].b, equal[0].key, len(equal))
        merged += [run] if len(equal) >= merge_from else equal
    return merged


def from_datum(points: list[Point], keys: list[str]) -> list[Span]:
    """Running sizes, each from the first point. They find room where a chain's figures do not."""
    return [
        Span(points[0], point, key if index == 0 else "", spill=-1)
        for index, (point, key) in enumerate(zip(points[1:], keys, strict=True))
    ]


class _Slot:
    def __init__(self, span: Span, along: int, pen: Pen) -> None:
        self.span = span
        self.low, self.high = sorted((span.a[along], span.b[along]))
        self.length = self.high - self.low
        self.prefix = pen.run(span.repeats, self.length) if span.repeats > 1 else span.prefix
        self.text = self.prefix + pen.size(self.length)
        self.half = text_width(self.text, pen.height) / 2 + 0.1 * pen.scale
        self.fits = 2 * self.half <= self.length
        self.middle = (self.low + self.high) / 2
        if not self.fits and span.spill:
            self.middle += span.spill * (self.length / 2 + self.half + 1.2 * pen.height)
        self.tier = 0

    @property
    def extent(self) -> tuple[float, float]:
        return min(self.low, self.middle - self.half), max(self.high, self.middle + self.half)

    def clashes(self, other: "_Slot") -> bool:
        return min(self.extent[1], other.extent[1]) - max(self.extent[0], other.extent[0]) > 1e-6

    def dodge(self, lines: list[float]) -> bool:
        """Slides the figure off the extension lines that pass it. False if there is no room."""
        if not any(abs(line - self.middle) < self.half for line in lines):
            return True
        stops = sorted({self.low, self.high, *(line for line in lines if self.low < line < self.high)})
        low, high = max(pairwise(stops), key=lambda gap: gap[1] - gap[0])
        if high - low >= 2 * self.half:
            self.middle = (low + high) / 2
        return high - low >= 2 * self.half


def dimension_side(spans: list[Span], side: Side, view: Box, pen: Pen) -> tuple[list[Dimension], bool]:
    """The dimensions, and whether every figure found room."""
    vertical = side in ("left", "right")
    slots = sorted((_Slot(span, int(vertical), pen) for span in spans), key=lambda slot: slot.length)
    slots = [slot for slot in slots if slot.length > 1e-6]
    for index, slot in enumerate(slots):
        slot.tier = max((inner.tier + 1 for inner in slots[:index] if slot.clashes(inner)), default=0)
    legible = all(slot.fits or slot.span.spill for slot in slots)
    outward = 1 if side in ("top", "right") else -1
    dimensions = []
    for slot in slots:
        legible &= slot.dodge(
            [end for outer in slots if outer.tier > slot.tier for end in (outer.low, outer.high)]
        )
        line = getattr(view, side) + outward * (_FIRST_TIER + _TIER * slot.tier) * pen.scale
        at = (line - pen.scale, slot.middle) if vertical else (slot.middle, line + pen.scale)
        label = Label(at, slot.text, pen.height, "centre", Layer.DIMENSIONS, upright=vertical)
        span = slot.span
        dimensions.append(Dimension(span.a, span.b, line, vertical, slot.length, label, span.key, slot.prefix))
    return dimensions, legible
