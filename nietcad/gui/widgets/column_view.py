"""Blocks of the calculation sheet in a scrolling panel: the same formulas as on paper."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea

from nietcad.drawing.geometry import exploded
from nietcad.drawing.shapes import Simple
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.painter import Camera, Painter, screen_ruler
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
        # The verdict and the picture are painted first, and this follows three frames later.
        self._soon = QTimer(self, singleShot=True, interval=50)
        self._soon.timeout.connect(self._renew)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A bar that came and went would change the width, and so the height, without end.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(20)

    def show_blocks(self, blocks: list[Block], style: Style) -> None:
        self.blocks, self._style = blocks, style
        if len(blocks) <= 1:
            self._renew()
        elif not self._soon.isActive():
            self._soon.start()

    def _renew(self) -> None:
        self._shapes = None
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._shapes = None

    def _typeset(self) -> list[Simple]:
        width, bar = max(self.viewport().width() - 2 * _MARGIN, 200) / self._zoom, self.verticalScrollBar()
        shapes, height = Typesetter(screen_ruler, width, self._style).column(self.blocks)
        bar.setRange(0, max(int(height * self._zoom) + 2 * _MARGIN - self.viewport().height(), 0))
        bar.setPageStep(self.viewport().height())
        return list(exploded(shapes))

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._shapes is None:
            self._shapes = self._typeset()
        camera = Camera(
            -_MARGIN / self._zoom, (_MARGIN / 2 - self.verticalScrollBar().value()) / self._zoom, self._zoom
        )
        with QPainter(self.viewport()) as qt:
            qt.fillRect(self.viewport().rect(), QColor(theme.colours().base))
            Painter(qt, camera, theme.colours().inks(), self._zoom).paint(self._shapes)
