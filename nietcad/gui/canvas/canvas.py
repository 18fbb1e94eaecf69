"""Hands the pointer and the keys to the tool in hand, and shows what that is about to do."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter

from nietcad.drawing.shapes import Box, Layer, Line
from nietcad.editing.subject import Edit, Sort
from nietcad.gui.canvas.bench import Bench, Pointer
from nietcad.gui.canvas.outline_tool import OutlineTool
from nietcad.gui.canvas.picture_view import PictureView
from nietcad.gui.canvas.placing_tools import LoadTool, MeasureTool, PatternTool, RivetTool
from nietcad.gui.canvas.select_tool import SelectTool
from nietcad.gui.canvas.shading import paint_keepout
from nietcad.gui.canvas.tool import Tool
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.painter import Painter
from nietcad.layout.holes import Point
from nietcad.model.style import Style
from nietcad.model.text import Text

Button, Modifier = Qt.MouseButton, Qt.KeyboardModifier
_EVERYWHERE = Box(-1e12, -1e12, 1e12, 1e12)


class Canvas(PictureView):
    tool_changed = Signal()  # it is another one, or in another state
    menu_wanted = Signal(object, QPoint)  # what is on offer there, and where on the screen
    typing_begun = Signal(str)

    def __init__(self, style: Style) -> None:
        super().__init__(style)
        bench: Bench = self.bench
        self.selecting, self.pattern_tool, self.outline_tool = (
            SelectTool(bench),
            PatternTool(bench),
            OutlineTool(bench),
        )
        self.tools: dict[str, Tool] = {
            "select": self.selecting,
            "rivet": RivetTool(bench),
            "pattern": self.pattern_tool,
            "outline": self.outline_tool,
            "load": LoadTool(bench),
            "measure": MeasureTool(bench),
        }
        self.tool: Tool = self.selecting
        self.pointer: Pointer | None = None  # while it is over the picture
        self._pans_by_space = False
        self.setMouseTracking(True)
        bench.selection_changed.connect(self._settle)

    def use(self, name: str) -> None:
        self.tool.cancel()
        self.tool, self.bench.last_snap = self.tools[name], None
        self.tool.at, self.tool.is_done = None, False
        self._settle()

    def _settle(self) -> None:
        """After anything that may have changed the tool's state, or the subject."""
        subject = self.bench.subject
        if self.tool.is_done or (subject and not self.tool.suits(subject)):
            self.use("select")
            return
        self.setCursor(self.tool.cursor())
        self.tool_changed.emit()
        self.update()

    def forget(self) -> None:
        super().forget()
        self.use("select")

    def _pointer(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        self.bench.zoom = self.camera.zoom
        held = (bool(modifiers & key) for key in (Modifier.ShiftModifier, Modifier.ControlModifier))
        self.pointer = Pointer(self.camera.to_model(position), *held)
        return self.pointer

    def _only_pans(self) -> bool:
        subject = self.bench.subject
        return (
            self._pans_by_space
            or subject is None
            or (self.tool is self.selecting and not subject.has_things_to_select)
        )

    def _is_on_a_figure(self, position: QPointF) -> bool:
        is_idle = self.tool is self.selecting and not (self.selecting.hover or self.selecting.state)
        return is_idle and not self.is_stale and self.figure_at(position) is not None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.editor.hide()
        pointer, is_left = self._pointer(event.position(), event.modifiers()), event.button() == Button.LeftButton
        if is_left and not self.is_stale:
            self.tool.move(pointer)
        if is_left and self._is_on_a_figure(event.position()) and (figure := self.figure_at(event.position())):
            self.type_figure(figure, event.position().toPoint())
        elif not is_left or self._only_pans():
            super().mousePressEvent(event)
        else:
            self.tool.press(pointer)
            self._settle()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Button.LeftButton or self._only_pans():
            self.mousePressEvent(event)
        elif not self.editor.isVisible():
            self.tool.double_click(self._pointer(event.position(), event.modifiers()))
            self._settle()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.is_panning:
            super().mouseMoveEvent(event)
        elif not self.is_stale or self.selecting.state:
            self.tool.move(self._pointer(event.position(), event.modifiers()))
            self._settle()
            if self._is_on_a_figure(event.position()):
                self.setCursor(Qt.CursorShape.IBeamCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.is_panning:
            super().mouseReleaseEvent(event)
        elif event.button() == Button.LeftButton and (not self.is_stale or self.selecting.state):
            self.tool.release(self._pointer(event.position(), event.modifiers()))
            self._settle()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer = self.selecting.hover = self.tool.at = self.bench.last_snap = None
        self._settle()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (subject := self.bench.subject) is None:
            return
        self.use("select")
        bench, pointer = self.bench, self._pointer(QPointF(event.pos()), event.modifiers())
        grip = subject.grip_at(pointer.point, bench.reach)
        if grip and grip.thing.whole not in bench.selection:
            bench.select([grip.thing.whole])
        here = bench.snap(pointer, subject.targets(Sort.LOAD if grip else Sort.RIVET))
        bench.last_snap = None
        offers: list[tuple[Text, Edit]] = [
            (text, edit)
            for text, edit in subject.offers(pointer.point, here, bench.reach)
            if subject.as_item(edit.item) != subject.item
        ]
        self.menu_wanted.emit(offers, event.globalPos())

    def enter_point(self, point: Point) -> None:
        self.tool.typed(point)
        self._settle()

    def select_all(self) -> None:
        if self.bench.subject:
            self.use("select")
            self.bench.select(self.bench.subject.within(_EVERYWHERE))

    def escape(self) -> None:
        """One step back: out of the tool's state, out of the tool, out of the selection."""
        if self.editor.isVisible():
            self.editor.hide()
            self.setFocus()
        elif self.tool.cancel():
            self._settle()
        elif self.tool is not self.selecting:
            self.use("select")
        else:
            self.bench.select(())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, self.bench.zoom = Qt.Key(event.key()), self.camera.zoom
        takes_a_point = not self.is_stale and (self.tool is not self.selecting or bool(self.bench.selection))
        is_a_load = (
            takes_a_point
            and self.tool is self.selecting
            and [each.sort for each in self.bench.selection] == [Sort.LOAD]
        )
        if key == Qt.Key.Key_Escape:
            self.escape()
        elif self.editor.isVisible():
            return
        elif key == Qt.Key.Key_Space:
            self._pans_by_space = True
        elif not self.is_stale and self.tool.key(key, shift=bool(event.modifiers() & Modifier.ShiftModifier)):
            self._settle()
        elif is_a_load and event.text().isdigit():
            self.bench.entry_wanted.emit("force", event.text())
        elif takes_a_point and event.text() and event.text() in "0123456789-.@":
            self.typing_begun.emit(event.text())
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._pans_by_space = False

    def paint_under(self, qt: QPainter, colours: theme.Colours) -> None:
        if not self.is_stale and (keepout := self.tool.keepout()):
            paint_keepout(qt, self.camera, keepout, colours)

    def paint_over(self, qt: QPainter, colours: theme.Colours) -> None:
        if (subject := self.bench.subject) is None:
            return
        halo = QColor(colours.accent)
        halo.setAlpha(110)
        if self.bench.selection:
            Painter(qt, self.camera, dict.fromkeys(Layer, halo), 12).paint(subject.shapes_of(self.bench.selection))
        guides = (
            [Line(guide, Layer.HIDDEN) for guide in self.bench.last_snap.guides] if self.bench.last_snap else []
        )
        Painter(qt, self.camera, dict.fromkeys(Layer, QColor(colours.good)), 2.5).paint(guides)
        Painter(qt, self.camera, dict.fromkeys(Layer, QColor(colours.accent)), 4).paint(self.tool.sketch())
