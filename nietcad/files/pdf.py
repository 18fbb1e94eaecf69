"""Paints pages into a PDF. The same pages and date give the same bytes."""

import datetime
import io
import threading
import zlib
from collections.abc import Iterable
from typing import Any

from reportlab.lib.units import mm
from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFName, PDFStream
from reportlab.pdfgen.canvas import Canvas

from nietcad.drawing.geometry import exploded, placed
from nietcad.drawing.inks import Ink, fill_ink, paper_ink
from nietcad.drawing.shapes import ALIGN_SHARE, Circles, Fill, Label, Layer, Line, Page, Segments, Simple
from nietcad.model.version import __version__
from nietcad.sheet.fonts import CAP_HEIGHT, embedded_font, printable

_ONE_AT_A_TIME = threading.Lock()


def _colour(ink: Ink) -> tuple[float, float, float]:
    return ink[0] / 255, ink[1] / 255, ink[2] / 255


def _stroke_with(canvas: Canvas, layer: Layer) -> None:
    canvas.setStrokeColorRGB(*_colour(paper_ink(layer)))
    canvas.setLineWidth(layer.weight * mm)
    canvas.setDash([dash * mm for dash in layer.dashes])


def _label(canvas: Canvas, label: Label) -> None:
    text = printable(label.text)
    font, size = embedded_font(text, label.face), label.height / CAP_HEIGHT
    back = ALIGN_SHARE[label.align] * font.stringWidth(text, size)
    x, y = label.at
    writer = canvas.beginText()
    writer.setFont(font.fontName, size)
    writer.setFillColorRGB(*_colour(paper_ink(label.layer)))
    writer.setTextTransform(*((0, 1, -1, 0, x, y - back) if label.upright else (1, 0, 0, 1, x - back, y)))
    writer.textOut(text)
    canvas.drawText(writer)


def _paint(canvas: Canvas, shape: Simple) -> None:
    if isinstance(shape, Label):
        _label(canvas, shape)
        return
    _stroke_with(canvas, shape.layer)
    path = canvas.beginPath()
    if isinstance(shape, Circles):
        for (x, y), diameter in zip(shape.centres.tolist(), shape.diameters.tolist(), strict=True):
            path.circle(x, y, diameter / 2)
    elif isinstance(shape, Segments):
        canvas.lines(shape.ends.tolist())
        return
    else:
        path.moveTo(*shape.points[0])
        for point in shape.points[1:]:
            path.lineTo(*point)
        if not isinstance(shape, Line) or shape.closed:
            path.close()
    if isinstance(shape, Fill):
        canvas.setFillColorRGB(*_colour(fill_ink(shape)))
    canvas.drawPath(path, stroke=not isinstance(shape, Fill), fill=isinstance(shape, Fill))


def _compress_last_page(canvas: Any) -> None:
    """reportlab would keep every page as text until the file is saved."""
    page = canvas._doc.Pages.pages[-1]
    page.Contents = PDFStream(
        PDFDictionary({"Filter": PDFName("FlateDecode")}), zlib.compress(page.stream.encode())
    )
    page.stream = None


def pdf_bytes(pages: Iterable[Page], title: str, author: str, date: datetime.date, language: str) -> bytes:
    # reportlab keeps one object for each font, and reads its file from one place as it embeds the letters.
    with _ONE_AT_A_TIME:
        return _painted(pages, title, author, date, language)


def _painted(pages: Iterable[Page], title: str, author: str, date: datetime.date, language: str) -> bytes:
    output = io.BytesIO()
    first_font: Any = embedded_font("", "regular").fontName
    canvas = Canvas(output, invariant=True, pageCompression=1, initialFontName=first_font, lang=language)
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setSubject("")
    canvas.setCreator(f"NietCAD {__version__}")
    canvas.setDateFormatter(lambda *_: f"D:{date:%Y%m%d}000000Z")
    canvas.setViewerPreference("PrintScaling", "None")
    depth = -1
    for number, page in enumerate(pages):
        factor = mm / page.scale
        canvas.setPageSize((page.paper.width * factor, page.paper.height * factor))
        canvas.setLineJoin(1)
        for shape in exploded(placed(page.shapes, -page.paper.left * factor, -page.paper.bottom * factor, factor)):
            _paint(canvas, shape)
        for index, (level, text, y) in enumerate(page.bookmarks):
            depth = min(level, depth + 1)
            canvas.bookmarkHorizontalAbsolute(f"{number}.{index}", (y - page.paper.bottom) * factor)
            canvas.addOutlineEntry(text or "–", f"{number}.{index}", depth, closed=depth > 0)
        canvas.showPage()
        _compress_last_page(canvas)
    canvas.save()
    return output.getvalue()
