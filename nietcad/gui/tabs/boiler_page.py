"""The boiler as one object: its verdict, its picture, and its parts from the weakest on."""

import shapely
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QPushButton,
    QSplitter,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from nietcad.drawing.arrangement import COLOURINGS, Arrangement, arrangement_of
from nietcad.drawing.geometry import exploded
from nietcad.drawing.shapes import Layer, Line, Simple, points_of
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import plain_label, tint, tooltip
from nietcad.gui.widgets.painter import Painter
from nietcad.gui.widgets.viewport import Viewport
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.sheet.whole_text import boiler_verdict, whole_lines
from nietcad.sizing.parts import HEADINGS, Listed
from nietcad.sizing.whole import Whole

_REACH = 4  # pixels


class BoilerPicture(Viewport):
    clicked = Signal(object)

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style = style
        self.drawn: Arrangement | None = None
        self._shapes: list[Simple] = []
        self._hovered: Listed | None = None
        self._pressed_at = QPointF()
        self.setMouseTracking(True)
        self.setAccessibleName(style.text(tr("General arrangement")))

    def show_arrangement(self, drawn: Arrangement | None, style: Style) -> None:
        self.drawn, self.text_style, self._hovered = drawn, style, None
        self._shapes = list(exploded(drawn.shapes)) if drawn else []
        if drawn:
            self.home = self.whole = drawn.box
        if self.following:
            self.go_home()
        self.update()

    def _part_at(self, position: QPointF) -> Listed | None:
        return (
            self.drawn.part_at(self.camera.to_model(position), _REACH / self.camera.zoom) if self.drawn else None
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.is_panning:
            super().mouseMoveEvent(event)
        elif (part := self._part_at(event.position())) is not self._hovered:
            self._hovered = part
            self.setCursor(
                Qt.CursorShape.PointingHandCursor if part and part.assessment else Qt.CursorShape.ArrowCursor
            )
            self.setToolTip(tooltip(" · ".join(filter(None, part.cells(self.text_style)[1:]))) if part else "")
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        is_a_click = (
            event.button() == Qt.MouseButton.LeftButton
            and (event.position() - self._pressed_at).manhattanLength() < _REACH
        )
        if is_a_click and (part := self._part_at(event.position())):
            self.clicked.emit(part)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, regions = theme.colours(), self.drawn.regions if self.drawn else []
        lit = [region.area for region in regions if region.part is self._hovered]
        with QPainter(self) as qt:
            qt.fillRect(self.rect(), QColor(colours.base))
            Painter(qt, self.camera, colours.inks(), 3.0).paint(self._shapes)
            rings = shapely.get_rings(shapely.get_parts(lit)) if lit else ()
            outlines = [Line(points_of(shapely.get_coordinates(ring)), Layer.FRAME) for ring in rings]
            Painter(qt, self.camera, dict.fromkeys(Layer, QColor(colours.accent)), 4).paint(outlines)


class BoilerPage(QWidget):
    part_chosen = Signal(int)  # the item's index
    editing_wanted = Signal()

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style = style
        self.whole: Whole | None = None
        self.verdict, self.summary = plain_label(bold=True), plain_label()
        self.picture, self.table = BoilerPicture(style), QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.colouring, self.edit_button = QComboBox(), QPushButton(style.text(tr("Pressure, rules, material …")))
        self.colouring.addItems(list(map(style.text, COLOURINGS.values())))
        self.colouring.setAccessibleName(style.text(tr("Colour by")))
        self.table.setHeaderLabels(list(map(style.text, HEADINGS)))
        self.table.setAccessibleName(style.text(tr("Parts")))
        self._arrange()
        self.setFocusProxy(self.table)
        self.colouring.currentIndexChanged.connect(self._draw)
        self.edit_button.clicked.connect(self.editing_wanted)
        self.picture.clicked.connect(self._choose)
        self.table.itemClicked.connect(self._choose_row)
        self.table.itemActivated.connect(self._choose_row)

    def _arrange(self) -> None:
        font = self.verdict.font()
        font.setPointSizeF(font.pointSizeF() * 1.3)
        self.verdict.setFont(font)
        controls, splitter = QHBoxLayout(), QSplitter(Qt.Orientation.Vertical)
        controls.addWidget(self.edit_button)
        controls.addStretch()
        controls.addWidget(plain_label(self.colouring.accessibleName(), wrap=False))
        controls.addWidget(self.colouring)
        splitter.addWidget(self.picture)
        splitter.addWidget(self.table)
        splitter.setSizes([430, 240])
        layout = QVBoxLayout(self)
        layout.setSpacing(3)
        layout.addWidget(self.verdict)
        layout.addWidget(self.summary)
        layout.addLayout(controls)
        layout.addWidget(splitter, 1)

    def show_notice(self, notice: Text) -> None:
        self.whole = None
        self.verdict.setText(f"?  {self.text_style.text(tr('NO VERDICT'))}")
        tint(self.verdict, theme.colours().faint)
        self.summary.setText(self.text_style.text(notice))
        self._draw()

    def show_whole(self, whole: Whole, style: Style) -> None:
        self.whole, self.text_style, status = whole, style, theme.verdict_status(whole.verdict)
        self.verdict.setText(f"{theme.SIGNS[status]}  {style.text(boiler_verdict(whole))}")
        tint(self.verdict, theme.colours().status(status))
        self.summary.setText("\n".join(whole_lines(whole, style)))
        self._draw()

    def _draw(self) -> None:
        style, colouring = self.text_style, list(COLOURINGS)[self.colouring.currentIndex()]
        drawn = arrangement_of(self.whole, style, colouring) if self.whole else None
        self.picture.show_arrangement(drawn, style)
        self.table.clear()
        for part in drawn.parts if drawn else ():
            self.table.addTopLevelItem(self._row(part))
        for column in range(len(HEADINGS) - 1):
            self.table.resizeColumnToContents(column)

    def _row(self, part: Listed) -> QTreeWidgetItem:
        cells, colours = part.cells(self.text_style), theme.colours()
        row, font = QTreeWidgetItem(cells), self.table.font()
        font.setBold(part.is_weakest)
        row.setToolTip(len(cells) - 1, tooltip(cells[-1]))
        for column in range(len(cells)):
            row.setFont(column, font)
            if part.fails or part.assessment is None:
                row.setForeground(column, QColor(colours.bad if part.fails else colours.faint))
        return row

    def _choose_row(self, row: QTreeWidgetItem) -> None:
        if self.picture.drawn and self.isVisible():
            self._choose(self.picture.drawn.parts[self.table.indexOfTopLevelItem(row)])

    def _choose(self, part: Listed) -> None:
        if part.assessment:
            self.part_chosen.emit(part.number - 1)
