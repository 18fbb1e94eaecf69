"""Paints the drawing's primitives with Qt: on the canvas, in the previews and on the printer."""

import math
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import starmap
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QPainter, QPen, QTransform

from nietcad.drawing.inks import heat_ink
from nietcad.drawing.shapes import ALIGN_SHARE, Box, Circles, Face, Fill, Label, Layer, Line, Segments, Simple
from nietcad.layout.holes import Floats, Point, distinct
from nietcad.sheet.fonts import CAP_HEIGHT, FAMILY, font_file

_FONT_PIXELS = 100
_DOT_BELOW = 3.0  # pixels across: a smaller circle is drawn as a dot
_SMALLEST_TEXT = 2.0
_FAR = 1e5
_FEW_SEGMENTS = 100  # are drawn sooner than they are culled


@cache
def _font(face: Face) -> QFont:
    QFontDatabase.addApplicationFont(str(font_file(face)))
    font = QFont(FAMILY)
    font.setPixelSize(_FONT_PIXELS)
    font.setBold(face == "bold")
    font.setItalic(face == "italic")
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@lru_cache(maxsize=4096)
def screen_ruler(text: str, face: Face) -> float:
    return QFontMetricsF(_font(face)).horizontalAdvance(text) / _FONT_PIXELS / CAP_HEIGHT


class Camera(NamedTuple):
    """The model point at the device's top left corner, and device pixels to a model mm."""

    left: float
    top: float
    zoom: float

    def to_device(self, point: Point) -> QPointF:
        return QPointF((point[0] - self.left) * self.zoom, (self.top - point[1]) * self.zoom)

    def to_model(self, point: QPointF) -> Point:
        return self.left + point.x() / self.zoom, self.top - point.y() / self.zoom

    def all_to_device(self, points: Floats) -> Floats:
        return (points - (self.left, self.top)) * (self.zoom, -self.zoom)


def fitting(box: Box, width: float, height: float, margin: float) -> Camera:
    zoom = min(max(width - 2 * margin, 1) / box.width, max(height - 2 * margin, 1) / box.height)
    return Camera(box.centre[0] - width / 2 / zoom, box.centre[1] + height / 2 / zoom, zoom)


class Painter:
    def __init__(
        self, qt: QPainter, camera: Camera, inks: Mapping[Layer, QColor], paper_mm: float, thinnest: float = 1.0
    ) -> None:
        """`paper_mm` is the device's pixels to a mm of line weight."""
        self.qt, self.camera, self.inks, self.paper_mm, self.thinnest = qt, camera, inks, paper_mm, thinnest
        self.size = qt.viewport().width(), qt.viewport().height()
        # On a dark ground the figures are light, and the heat must not be.
        self._heat_opacity = 110 if inks[Layer.TEXT].lightness() > 128 else 255
        self._pens: dict[Layer, QPen] = {}
        qt.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)

    def _pen(self, layer: Layer) -> QPen:
        if layer not in self._pens:
            width = layer.weight * self.paper_mm
            # Qt draws lines of one pixel many times faster than slightly wider ones.
            width = self.thinnest if width < 1.3 * self.thinnest else width
            pen = self._pens[layer] = QPen(self.inks[layer], width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap)
            if layer.dashes:
                pen.setDashPattern([max(dash * self.paper_mm / width, 1.5) for dash in layer.dashes])
        return self._pens[layer]

    def paint(self, shapes: Iterable[Simple]) -> None:
        for shape in shapes:
            if isinstance(shape, Label):
                self._label(shape)
            elif isinstance(shape, Circles):
                self._circles(shape)
            elif isinstance(shape, Segments):
                self._segments(shape)
            else:
                self._polygon(shape)

    def _polygon(self, shape: Line | Fill) -> None:
        qt, (left, top, zoom) = self.qt, self.camera
        points = [QPointF((x - left) * zoom, (top - y) * zoom) for x, y in shape.points]
        if isinstance(shape, Fill):
            qt.setPen(Qt.PenStyle.NoPen)
            qt.setBrush(
                self.inks[shape.layer] if shape.heat is None else QColor(*heat_ink(shape.heat), self._heat_opacity)
            )
            qt.drawPolygon(points)
            qt.setBrush(Qt.BrushStyle.NoBrush)
            return
        if len(points) == 2 and points[0].y() == points[1].y():
            # Qt would lay out every dash of a kilometre of seam.
            points = [QPointF(min(max(point.x(), -_FAR), _FAR), point.y()) for point in points]
        qt.setPen(self._pen(shape.layer))
        qt.drawPolyline([*points, points[0]] if shape.closed else points)

    def _visible(self, low: Floats, high: Floats) -> np.ndarray:
        return np.asarray(
            (high[:, 0] >= 0) & (low[:, 0] <= self.size[0]) & (high[:, 1] >= 0) & (low[:, 1] <= self.size[1])
        )

    def _circles(self, circles: Circles) -> None:
        qt, centres, radii = (
            self.qt,
            self.camera.all_to_device(circles.centres),
            circles.diameters * self.camera.zoom / 2,
        )
        seen = self._visible(centres - radii[:, None], centres + radii[:, None])
        centres, radii = centres[seen], radii[seen]
        if len(radii) > 20 and 2 * radii.max() < _DOT_BELOW:
            self._dots(centres, circles.layer, max(2 * radii.max(), 1))
            return
        qt.setPen(self._pen(circles.layer))
        for (x, y), radius in zip(centres.tolist(), radii.tolist(), strict=True):
            qt.drawEllipse(QPointF(x, y), radius, radius)

    def _dots(self, centres: Floats, layer: Layer, size: float) -> None:
        """Far out, many holes share a pixel, and each pixel is drawn once."""
        pixels = centres.astype(np.int64) + 2
        stride = int(self.size[0]) + 8
        rows, columns = np.divmod(distinct(pixels[:, 1] * stride + pixels[:, 0]), stride)
        self.qt.save()
        self.qt.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self.qt.setPen(QPen(self.inks[layer], int(size)))
        self.qt.drawPointsNp(columns - 2.0, rows - 2.0)  # type: ignore[arg-type]
        self.qt.restore()

    def _segments(self, segments: Segments) -> None:
        left, top, zoom = self.camera
        many = len(segments.ends) > _FEW_SEGMENTS
        if many and segments.layer is Layer.CENTRE_MARKS and math.dist(*segments.ends[0].reshape(2, 2)) * zoom < 8:
            return
        ends = (segments.ends - (left, top, left, top)) * (zoom, -zoom, zoom, -zoom)
        if many:
            ends = ends[self._visible(np.minimum(ends[:, :2], ends[:, 2:]), np.maximum(ends[:, :2], ends[:, 2:]))]
        if len(ends):
            self.qt.setPen(self._pen(segments.layer))
            self.qt.drawLines(list(starmap(QLineF, ends.tolist())))

    def _label(self, label: Label) -> None:
        qt, (left, top, zoom) = self.qt, self.camera
        x, y, height = (label.at[0] - left) * zoom, (top - label.at[1]) * zoom, label.height * zoom
        width = screen_ruler(label.text, label.face) * height
        reach = width + 2 * height
        if height < _SMALLEST_TEXT or not (
            -reach < x < self.size[0] + reach and -reach < y < self.size[1] + reach
        ):
            return
        factor = height / CAP_HEIGHT / _FONT_PIXELS
        qt.setTransform(
            QTransform(0, -factor, factor, 0, x, y) if label.upright else QTransform(factor, 0, 0, factor, x, y)
        )
        qt.setFont(_font(label.face))
        qt.setPen(self.inks[label.layer])
        qt.drawText(QPointF(-ALIGN_SHARE[label.align] * width / factor, 0), label.text)
        qt.resetTransform()
