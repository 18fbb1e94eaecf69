"""The toolbar's line icons, drawn in the theme's colour so that they suit light and dark."""

import math

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

from nietcad.gui.widgets import theme

# Strokes on a grid of 16, as x, y, x, y, …
_PAGE = (3, 1, 10, 1, 13, 4, 13, 15, 3, 15, 3, 1)


def _ring(x: float, y: float, radius: float) -> tuple[float, ...]:
    angles = (step * math.tau / 16 for step in range(17))
    return tuple(
        value for angle in angles for value in (x + radius * math.cos(angle), y + radius * math.sin(angle))
    )


_STROKES: dict[str, tuple[tuple[float, ...], ...]] = {
    "new": (_PAGE, (8, 6, 8, 12), (5, 9, 11, 9)),
    "open": ((1, 13, 1, 3, 6, 3, 7, 5, 13, 5, 13, 7), (1, 13, 4, 7, 15, 7, 12, 13, 1, 13)),
    "save": ((2, 2, 12, 2, 14, 4, 14, 14, 2, 14, 2, 2), (5, 2, 5, 6, 10, 6, 10, 2), (5, 14, 5, 9, 11, 9, 11, 14)),
    "undo": ((6, 2, 2, 6, 6, 10), (2, 6, 10, 6, 13, 7.5, 14, 10, 13, 12.5, 10, 14)),
    "redo": ((10, 2, 14, 6, 10, 10), (14, 6, 6, 6, 3, 7.5, 2, 10, 3, 12.5, 6, 14)),
    "design": ((2, 14, 2, 2, 14, 14, 2, 14), (5, 11, 5, 9, 7, 11, 5, 11)),
    "export-dxf": ((1, 3, 1, 13), (15, 3, 15, 13), (1, 8, 15, 8), (4, 6, 1, 8, 4, 10), (12, 6, 15, 8, 12, 10)),
    "export-pdf": (_PAGE, (5.5, 6, 10.5, 6), (5.5, 9, 10.5, 9), (5.5, 12, 9, 12)),
    "print": (
        (4, 6, 4, 1, 12, 1, 12, 6),
        (4, 12, 1, 12, 1, 6, 15, 6, 15, 12, 12, 12),
        (4, 9, 12, 9, 12, 15, 4, 15, 4, 9),
    ),
    "fit": ((1, 5, 1, 1, 5, 1), (11, 1, 15, 1, 15, 5), (15, 11, 15, 15, 11, 15), (5, 15, 1, 15, 1, 11)),
    "tool-select": ((3, 1, 3, 13, 6.5, 10, 9, 15, 11, 14, 8.5, 9, 13, 9, 3, 1),),
    "tool-rivet": (_ring(8, 8, 4.5), (8, 1, 8, 15), (1, 8, 15, 8)),
    "tool-pattern": tuple(_ring(x, y, 2.2) for x in (4, 12) for y in (4, 12)),
    "tool-outline": ((2, 2, 15, 2, 15, 6, 7, 14, 2, 14, 2, 2),),
    "tool-load": ((8, 1, 8, 15), (4, 10, 8, 15, 12, 10)),
    "tool-measure": ((1, 5, 15, 5, 15, 11, 1, 11, 1, 5), (4.5, 5, 4.5, 8), (8, 5, 8, 9), (11.5, 5, 11.5, 8)),
}
NAMES = tuple(_STROKES)


def icon(name: str) -> QIcon:
    pixmap = QPixmap(54, 54)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as qt:
        qt.setRenderHint(QPainter.RenderHint.Antialiasing)
        qt.setPen(
            QPen(
                QColor(theme.colours().text),
                3.6,
                Qt.PenStyle.SolidLine,
                Qt.PenCapStyle.RoundCap,
                Qt.PenJoinStyle.RoundJoin,
            )
        )
        for stroke in _STROKES[name]:
            qt.drawPolyline(
                [QPointF(3 * x + 3, 3 * y + 3) for x, y in zip(stroke[::2], stroke[1::2], strict=True)]
            )
    return QIcon(pixmap)
