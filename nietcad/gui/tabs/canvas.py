"""The live picture of the item in hand. Its sizes can be dragged, or clicked and typed."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit, QToolTip

from nietcad.drawing.geometry import exploded, label_box
from nietcad.drawing.pictures import Picture, picture, views_of
from nietcad.drawing.shapes import Box, Dimension, Fill, Layer, Leader, Simple
from nietcad.drawing.views import Handle, Views
from nietcad.formula.checks import Mark
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import tooltip
from nietcad.gui.widgets.painter import Painter
from nietcad.gui.widgets.viewport import Viewport
from nietcad.layout.holes import Point
from nietcad.model.edits import with_load_at, with_point
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.quantity import Quantity
from nietcad.model.records import leaf_fields
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment
from nietcad.sizing.sizes import field_key, measure_of, settled, shop_step, with_size

# Screen pixels to a mm of an imagined paper, which sets the size of the figures.
_PAPER_MM = 3.7
_TREMBLE = 2.5  # pixels


class Scene(NamedTuple):
    views: Views
    picture: Picture
    shapes: list[Simple]


class _Drag(NamedTuple):
    handle: Handle
    start: Point
    before: Assessment


class Canvas(Viewport):
    edited = Signal(object, str)  # the changed item, and the gesture it belongs to
    gesture_ended = Signal()
    menu_wanted = Signal(object, QPoint)  # the model point, and where on the screen

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style = style
        self.scene: Scene | None = None
        self.stale_reason = ""
        self.focus_key = ""
        self._failure: list[Simple] = []
        self._fails = False
        self._drag: _Drag | None = None
        self._typed_key = ""
        self.editor = QLineEdit(self)
        self.editor.hide()
        self.editor.returnPressed.connect(self._take_typed)
        self.setMouseTracking(True)
        self.setAccessibleName(style.text(tr("Picture of the item")))

    def show_item(self, assessment: Assessment, style: Style) -> None:
        self.stale_reason = ""
        if self.scene is None or self.scene.views.assessment is not assessment or style != self.text_style:
            views, self.text_style = views_of(assessment), style
            # While a size is typed or dragged, the figures keep the scale that was found to fit.
            before = self.scene.picture.shrunk if self.scene and self.scene.picture.shrunk < 3 else 0
            drawn = picture(views, style, 125, 105, shrunk=before)
            self.scene = Scene(views, drawn, list(exploded(drawn.shapes)))
            self.home, self.whole, self._failure = drawn.close_up, drawn.box, []
            self.editor.hide()
        if self.following and not self._drag:
            self.go_home()
        self.update()

    def show_stale(self, reason: str) -> None:
        self.stale_reason, self._failure = reason, []
        self.update()

    def forget(self) -> None:
        self.scene, self.following = None, True

    def show_failure(self, mark: Mark, *, fails: bool) -> None:
        self._fails = fails
        if self.scene and not self.stale_reason:
            self._failure = list(exploded(self.scene.views.failure(mark, self.scene.picture.pen)))
            self.update()

    def highlight(self, key: str) -> None:
        self.focus_key = key
        self.update()

    def annotations(self) -> list[Dimension | Leader]:
        shapes = self.scene.picture.shapes if self.scene else []
        return [shape for shape in shapes if isinstance(shape, Dimension | Leader) and shape.key]

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as qt:
            qt.fillRect(self.rect(), QColor(colours.base))
            if self.scene:
                qt.setOpacity(0.4 if self.stale_reason else 1)
                lit = [shape for shape in self.annotations() if field_key(shape.key) == self.focus_key]
                glow = [
                    Fill(label_box(shape.label).grown(0.3 * shape.label.height).corners, Layer.SHADE)
                    for shape in lit
                ]
                Painter(qt, self.camera, colours.inks(), 2.5).paint([*glow, *self.scene.shapes])
                Painter(qt, self.camera, dict.fromkeys(Layer, QColor(colours.advice)), 11).paint(exploded(lit))
                # Red means failure only.
                inks = colours.inks() if self._fails else {**colours.inks(), Layer.WARNING: QColor(colours.accent)}
                Painter(qt, self.camera, inks, _PAPER_MM).paint(self._failure)
            if self.stale_reason:
                qt.setOpacity(1)
                qt.setFont(self.font())
                band = QRectF(0, 0, self.width(), 4.2 * self.fontMetrics().height())
                qt.fillRect(band, QColor(colours.shade))
                qt.setPen(QColor(colours.bad))
                heading = self.text_style.text(tr("Out of date: this is the last picture that could be drawn."))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                qt.drawText(
                    band.adjusted(8, 0, -8, 0), flags, f"{heading if self.scene else ''}\n{self.stale_reason}"
                )

    def _under(self, position: QPointF) -> Dimension | Leader | Handle | None:
        if not self.scene or self.stale_reason:
            return None
        x, y = self.camera.to_model(position)
        finger = Box(x, y, x, y).grown(3 / self.camera.zoom)
        labels = (shape for shape in self.annotations() if label_box(shape.label).overlaps(finger))
        return next(labels, None) or next(
            (each for each in self.scene.views.handles() if each.box.overlaps(finger)), None
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.editor.hide()
        target = self._under(event.position()) if event.button() == Qt.MouseButton.LeftButton else None
        if isinstance(target, Handle) and self.scene:
            self._drag = _Drag(target, self.camera.to_model(event.position()), self.scene.views.assessment)
        elif isinstance(target, Dimension | Leader):
            self._open_editor(target, event.position().toPoint())
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            self.edited.emit(self._dragged(self._drag, self.camera.to_model(event.position())), "drag")
            return
        target, shape = self._under(event.position()), Qt.CursorShape
        cursors = {0: shape.SizeHorCursor, 1: shape.SizeVerCursor, None: shape.SizeAllCursor}
        dragging = cursors[target.axis] if isinstance(target, Handle) else None
        self.setCursor(dragging or (shape.IBeamCursor if target else shape.ArrowCursor))
        super().mouseMoveEvent(event)

    def _dragged(self, drag: _Drag, to: Point) -> Item:
        (handle, start, before), step = drag, shop_step(self.text_style)
        moves = [now - then for now, then in zip(to, start, strict=True)]
        # A hand that trembles must not snap a size to the grid, nor take it off *auto*.
        if (math.hypot(*moves) if handle.axis is None else abs(moves[handle.axis])) * self.camera.zoom < _TREMBLE:
            return before.item
        if handle.axis is None:
            assert isinstance(before.item, Group)
            x, y = (
                round((centre + now - then) / step) * step
                for centre, now, then in zip(handle.box.centre, to, start, strict=True)
            )
            key, _, index = handle.key.partition(":")
            if key == "load.at":
                return with_load_at(before.item, (x, y))
            return with_point(before.item, int(index), (x, y), key)
        size = round((handle.value + handle.gain * (to[handle.axis] - start[handle.axis])) / step) * step
        return with_size(before, handle.key, Quantity(size, self.text_style.unit(LENGTH)))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            self._drag = None
            self.gesture_ended.emit()
        super().mouseReleaseEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.scene and not self.stale_reason:
            self.menu_wanted.emit(self.camera.to_model(QPointF(event.pos())), event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.editor.isVisible():
            self.editor.hide()
            self.setFocus()
        elif not self.editor.isVisible():
            super().keyPressEvent(event)

    def _open_editor(self, target: Dimension | Leader, at: QPoint) -> None:
        assert self.scene is not None
        one_of_a_run = isinstance(target, Dimension) and "=" in target.prefix
        value = target.value if isinstance(target, Dimension) else settled(self.scene.views.assessment, target.key)
        self._typed_key = target.key
        self.editor.setText("" if one_of_a_run else self.text_style.quantity(value, LENGTH, 6))
        self.editor.setGeometry(
            max(min(at.x() - 55, self.width() - 110), 0), at.y() - 13, 110, self.editor.sizeHint().height()
        )
        self.editor.show()
        self.editor.selectAll()
        self.editor.setFocus()

    def _take_typed(self) -> None:
        assert self.scene is not None
        assessment, style = self.scene.views.assessment, self.text_style
        try:
            size = measure_of(leaf_fields(type(assessment.item))[field_key(self._typed_key)]).parse(
                self.editor.text(), style
            )
        except InputError as error:
            QToolTip.showText(
                self.editor.mapToGlobal(QPoint(0, 12)), tooltip(style.text(error.reason)), self.editor
            )
            return
        self.editor.hide()
        self.setFocus()
        self.edited.emit(with_size(assessment, self._typed_key, size), "")
