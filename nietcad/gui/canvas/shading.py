"""What lies under the lines of the picture: the rivets' utilisation, and where a rivet may not go."""

import numpy as np
from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from nietcad.editing.subject import Keepout, Usage
from nietcad.formula.checks import ROUNDING
from nietcad.gui.widgets.painter import Camera
from nietcad.gui.widgets.theme import Colours
from nietcad.layout.holes import Floats, distinct

_MOST_DISCS = 1500
_SMALLEST_DISC = 2.0  # pixels of radius
# Up to each utilisation. Beyond the last comes the colour of failure.
_STEPS = {0.5: "#8fd0e8", 0.75: "#8fd694", 0.9: "#f0dc6a", 1.0: "#f2ae4a"}


def _in_view(qt: QPainter, camera: Camera, centres: Floats, radius: float) -> tuple[Floats, np.ndarray]:
    """On the device, and which they are. None of them, if they are too many or too small to be told apart."""
    if radius < _SMALLEST_DISC:
        return centres[:0], np.zeros(len(centres), bool)
    places, size = camera.all_to_device(centres), np.array([qt.viewport().width(), qt.viewport().height()])
    seen = ((places > -radius) & (places < size + radius)).all(axis=1)
    seen &= seen.sum() <= _MOST_DISCS
    return places[seen], seen


def _inks(colours: Colours) -> list[QColor]:
    return [*map(QColor, _STEPS.values()), QColor(colours.bad)]


def paint_usage(qt: QPainter, camera: Camera, usage: Usage, colours: Colours) -> bool:
    """Whether any rivet was coloured."""
    radius, inks = usage.hole / 2 * camera.zoom, _inks(colours)
    places, seen = _in_view(qt, camera, usage.centres, radius)
    steps = np.searchsorted(list(_STEPS), usage.ratios[seen] / (1 + ROUNDING))
    qt.setPen(Qt.PenStyle.NoPen)
    for step in distinct(steps).tolist():
        qt.setBrush(inks[step])
        for x, y in places[steps == step].tolist():
            qt.drawEllipse(QPointF(x, y), radius, radius)
    qt.setBrush(Qt.BrushStyle.NoBrush)
    return bool(len(places))


def paint_legend(qt: QPainter, room: QRect, usage: Usage, title: str, colours: Colours) -> None:
    """In the lower left corner. The colour of failure is listed only once a rivet has it."""
    texts = [f"≤ {round(100 * ratio)} %" for ratio in _STEPS]
    if usage.ratios.max(initial=0) > 1 + ROUNDING:
        texts.append("> 100 %")
    metrics, x, y = qt.fontMetrics(), room.left() + 8, room.bottom() - 8
    qt.setPen(QColor(colours.faint))
    qt.drawText(x, y, title)
    x += metrics.horizontalAdvance(title) + 10
    for text, ink in zip(texts, _inks(colours), strict=False):
        qt.fillRect(x, y - metrics.capHeight(), metrics.capHeight(), metrics.capHeight(), ink)
        qt.drawText(x + metrics.capHeight() + 4, y, text)
        x += metrics.capHeight() + metrics.horizontalAdvance(text) + 14


def paint_keepout(qt: QPainter, camera: Camera, keepout: Keepout, colours: Colours) -> None:
    ink, radius = QColor(colours.shade), keepout.radius * camera.zoom
    for rings in keepout.bands:
        band = QPainterPath()
        for ring in rings:
            band.addPolygon(QPolygonF(list(map(camera.to_device, ring))))
        qt.fillPath(band, ink)
    qt.setPen(Qt.PenStyle.NoPen)
    qt.setBrush(ink)
    for x, y in _in_view(qt, camera, keepout.centres, radius)[0].tolist():
        qt.drawEllipse(QPointF(x, y), radius, radius)
    qt.setBrush(Qt.BrushStyle.NoBrush)
