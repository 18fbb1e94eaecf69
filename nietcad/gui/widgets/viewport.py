"""A widget that looks at a plane: zoom, pan and fit, by mouse and by keyboard."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from nietcad.drawing.shapes import Box
from nietcad.gui.widgets.painter import Camera, fitting

_ZOOM_RANGE = (1e-4, 400.0)
_ARROWS = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}


class Viewport(QWidget):
    """Keeps `home` in view until the user moves away."""

    wheel_scrolls = False

    def __init__(self) -> None:
        super().__init__()
        self.camera = Camera(0, 0, 1)
        self.home = self.whole = Box(0, 0, 100, 100)
        self.following = True
        self._grabbed: QPointF | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(200, 160)

    @property
    def is_panning(self) -> bool:
        return self._grabbed is not None

    def look_at(self, box: Box) -> None:
        self.camera = fitting(box, self.width(), self.height(), 14)
        self.update()

    def go_home(self) -> None:
        self.following = True
        self.look_at(self.home)

    def fit_all(self) -> None:
        self.following = self.whole == self.home
        self.look_at(self.whole)

    def zoom_by(self, factor: float, around: QPointF | None = None) -> None:
        at = around or QPointF(self.width() / 2, self.height() / 2)
        (x, y), zoom = (
            self.camera.to_model(at),
            min(max(self.camera.zoom * factor, _ZOOM_RANGE[0]), _ZOOM_RANGE[1]),
        )
        self.camera, self.following = Camera(x - at.x() / zoom, y + at.y() / zoom, zoom), False
        self.update()

    def pan_by(self, dx: float, dy: float) -> None:
        left, top, zoom = self.camera
        self.camera, self.following = Camera(left - dx / zoom, top + dy / zoom, zoom), False
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.following:
            self.go_home()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if self.wheel_scrolls and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pan_by(turn.x(), turn.y())
        else:
            self.zoom_by(1.2 ** (turn.y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _ARROWS:
            self.pan_by(60 * _ARROWS[key][0], 60 * _ARROWS[key][1])
        elif key in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.pan_by(0, 0.9 * self.height() * (1 if key == Qt.Key.Key_PageUp else -1))
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.zoom_by(0.8 if key == Qt.Key.Key_Minus else 1.25)
        elif key == Qt.Key.Key_Home:
            self.go_home()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._grabbed = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is not None:
            move, self._grabbed = event.position() - self._grabbed, event.position()
            self.pan_by(move.x(), move.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grabbed = None
