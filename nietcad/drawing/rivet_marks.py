"""Rivets in a plan: as their heads or as the symbols of ISO 5845, with a flag on those that are driven on site."""

import numpy as np

from nietcad.drawing.shapes import Layer, Segments, Shape, Stamps, circle
from nietcad.layout.assembly import Flags
from nietcad.layout.holes import Floats
from nietcad.model.rivets import INSIDE, OUTSIDE, Rivet
from nietcad.model.text import Text, tr

SYMBOLS = "symbols"
_CROSS = [(-1, 0, 1, 0), (0, -1, 0, 1)]
_SUNK = {OUTSIDE: [(0, 0, -0.6, 0.6), (0, 0, 0.6, 0.6)], INSIDE: [(0, 0, -0.6, -0.6), (0, 0, 0.6, -0.6)]}
_FLAG = [(0, 0, 1.3, 1.3), (1.3, 1.3, 1.55, 0.75), (1.55, 0.75, 0.95, 0.95), (1.12, 1.12, 1.55, 0.75)]


def rivet_marks(centres: Floats, rivet: Rivet, on_site: Flags | None, way: str) -> list[Shape]:
    """As seen from outside."""
    radius = rivet.on_face(OUTSIDE).head_diameter / 2
    if way == SYMBOLS:
        strokes = _CROSS + [
            each for face, lines in _SUNK.items() if rivet.on_face(face).is_countersunk for each in lines
        ]
        marks = [Stamps("RIVET_SYMBOL", (Segments(radius * np.array(strokes, float), Layer.OUTLINE),), centres)]
    else:
        layer = Layer.COUNTERSINKS if rivet.on_face(OUTSIDE).is_countersunk else Layer.RIVETS
        marks = [Stamps("RIVET_HEAD", (circle((0, 0), 2 * radius, layer),), centres)]
    if on_site is not None:
        marks.append(Stamps("SITE_FLAG", (Segments(radius * np.array(_FLAG), Layer.RIVETS),), centres[on_site]))
    return [mark for mark in marks if len(mark.places)]


def rivet_legend(rivet: Rivet, on_site: Flags | None, way: str) -> list[Text]:
    notes: list[Text] = []
    if way == SYMBOLS and rivet.is_countersunk:
        notes.append(
            tr(
                "Rivets are symbols after ISO 5845. A V that opens upward is sunk on the near face, downward on the far one."
            )
        )
    elif way == SYMBOLS:
        notes.append(tr("Rivets are symbols after ISO 5845."))
    if on_site is not None:
        notes.append(tr("A flag marks a rivet that is driven on site. All others are driven in the shop."))
    return notes
