"""Blocks of the calculation sheet in a scrolling panel: the same formulas as on paper."""

import math

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea

from nietcad.drawing.geometry import exploded
from nietcad.drawing.shapes import Simple
from nietcad.gui import theme
from nietcad.gui.painter import Camera, Painter, screen_ruler
from nietcad.model.style import Style
from nietcad.sheet.blocks import Block
from nietcad.sheet.typeset import Typesetter

_MARGIN = 8


class ColumnView(QAbstractScrollArea):
    def __init__(self, pixels_per_mm: float = 4.1) -> None:
        super().__init__()
        self.blocks: list[Block] = []
        self._zoom = pixels_per_mm
        self._style = Style()
        self._shapes: list[Simple] | None = None
        # What lies below the view is set when the typing pauses.
        self._rest = QTimer(self, singleShot=True, interval=120)
        self._rest.timeout.connect(self._typeset_all)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A bar that came and went would change the width, and so the height, without end.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(20)

    def show_blocks(self, blocks: list[Block], style: Style) -> None:
        self.blocks, self._style, self._shapes = blocks, style, None
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._shapes = None

    def _typeset(self, depth: float) -> None:
        width, bar = max(self.viewport().width() - 2 * _MARGIN, 200) / self._zoom, self.verticalScrollBar()
        shapes, height = Typesetter(screen_ruler, width, self._style).column(self.blocks, depth)
        self._shapes = list(exploded(shapes))
        if height > depth:
            self._rest.start()
        else:
            bar.setRange(0, max(int(height * self._zoom) + 2 * _MARGIN - self.viewport().height(), 0))
            bar.setPageStep(self.viewport().height())

    def _typeset_all(self) -> None:
        self._typeset(math.inf)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._shapes is None:
            self._typeset((self.verticalScrollBar().value() + self.viewport().height()) / self._zoom)
        camera = Camera(
            -_MARGIN / self._zoom, (_MARGIN / 2 - self.verticalScrollBar().value()) / self._zoom, self._zoom
        )
        with QPainter(self.viewport()) as qt:
            qt.fillRect(self.viewport().rect(), QColor(theme.colours().base))
            Painter(qt, camera, theme.colours().inks(), self._zoom).paint(self._shapes or [])
