"""The colours of layers on paper. Only warnings and heat have a hue, and both stay legible in grey."""

from typing import TypeAlias

from nietcad.drawing.shapes import Fill, Layer

Ink: TypeAlias = tuple[int, int, int]

_PAPER_INKS = {
    Layer.WARNING: (176, 0, 0),
    Layer.HATCH: (85, 85, 85),
    Layer.GRID: (170, 170, 170),
    Layer.SHADE: (234, 234, 234),
}
_SOUND, _WORST = (255, 248, 220), (232, 104, 50)


def paper_ink(layer: Layer) -> Ink:
    return _PAPER_INKS.get(layer, (0, 0, 0))


def heat_ink(heat: float) -> Ink:
    red, green, blue = (round(a + (b - a) * heat) for a, b in zip(_SOUND, _WORST, strict=True))
    return red, green, blue


def fill_ink(fill: Fill) -> Ink:
    return paper_ink(fill.layer) if fill.heat is None else heat_ink(fill.heat)
