"""The typeface of all documents, and how wide a text is in it."""

import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import font_source_sans_pro

from nietcad.drawing.shapes import Face

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

FAMILY = "Source Sans Pro"
CAP_HEIGHT = 0.66  # of the font size
_FILES = {"regular": "Regular", "bold": "Bold", "italic": "It"}
_LOADING = threading.Lock()

# The width of a text in a face, at a cap height of 1.
Ruler: TypeAlias = Callable[[str, Face], float]


def font_file(face: str) -> Path:
    return Path(font_source_sans_pro.font_directory) / f"SourceSansPro-{_FILES[face]}.ttf"


@cache
def _registered(face: str) -> "TTFont":
    from reportlab.pdfbase import pdfmetrics
    from reportlab.pdfbase.ttfonts import TTFont

    font = TTFont(f"NietCAD-{face}", str(font_file(face)))
    pdfmetrics.registerFont(font)
    return font


def _loaded(face: str) -> "TTFont":
    """Two threads must not each register a font of the same name."""
    with _LOADING:
        return _registered(face)


def embedded_font(text: str, face: Face) -> "TTFont":
    """The italic has no Greek, so such text stands upright."""
    font = _loaded(face)
    return (
        font
        if all(ord(letter) in font.face.charToGlyph for letter in text)
        else _loaded(face.replace("italic", "regular"))
    )


def printable(text: str) -> str:
    """A letter that the typeface lacks is given by its code, not dropped or blacked out."""
    if text.isascii() and text.isprintable():
        return text
    known = _loaded("regular").face.charToGlyph
    return "".join(
        " " if letter.isspace() else letter if ord(letter) in known and letter >= " " else f"[U+{ord(letter):04X}]"
        for letter in text
    )


def paper_ruler(text: str, face: Face) -> float:
    shown = printable(text)
    return float(embedded_font(shown, face).stringWidth(shown, 1 / CAP_HEIGHT))
