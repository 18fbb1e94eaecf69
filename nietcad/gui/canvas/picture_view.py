"""Shows the scene of the item in hand, with the selected check marked on it. A figure can be clicked and typed."""

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit, QToolTip

from nietcad.drawing.geometry import exploded, label_box
from nietcad.drawing.shapes import Box, Dimension, Fill, Layer, Leader, Simple
from nietcad.editing.scene import Scene, scene_of, scene_of_impossible
from nietcad.editing.subject import Edit, Usage
from nietcad.formula.checks import Mark
from nietcad.gui.canvas.bench import Bench
from nietcad.gui.canvas.figures import at_readable_size, readable
from nietcad.gui.canvas.shading import paint_legend, paint_usage
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import tooltip
from nietcad.gui.widgets.painter import Painter
from nietcad.gui.widgets.viewport import Viewport
from nietcad.model.errors import InputError
from nietcad.model.items import Item
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.calculation import Assessment
from nietcad.sizing.sizes import field_key


class PictureView(Viewport):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.bench = Bench(style)
        self.scene: Scene | None = None
        self.notice = ""  # why there is no verdict
        self.focus_key = ""
        self._usage: Usage | None = None
        self._failure: list[Simple] = []
        self._fails = False
        self._typed_key = ""
        self.editor = QLineEdit(self)
        self.editor.hide()
        self.editor.returnPressed.connect(self._take_typed)
        self.setAccessibleName(style.text(tr("Picture of the item")))

    @property
    def is_stale(self) -> bool:
        """The picture is that of an earlier state, and cannot be edited."""
        return self.bench.subject is None

    def _shows(self, item: Item, style: Style) -> bool:
        return self.scene is not None and self.scene.subject.item is item and style == self.bench.style

    def _show(self, scene: Scene, style: Style) -> None:
        """The view follows the item's size, but not under the user's hand."""
        if scene is not self.scene:
            self.scene, self._usage, self._failure = scene, scene.subject.usage(), []
            self.home, self.whole = map(scene.with_room, (scene.picture.close_up, scene.picture.box))
            self.editor.hide()
            if self.following and scene.subject.item != self.bench.own_item:
                self.go_home()
        self.bench.style = style
        self.bench.take(scene.subject)
        self.update()

    def show_item(self, assessment: Assessment, style: Style) -> None:
        self.notice = ""
        if self.scene and self._shows(assessment.item, style) and self.scene.subject.assessment is assessment:
            self._show(self.scene, style)
            return
        # While a size is typed or dragged, the figures keep the scale that was found to fit.
        shrunk = self.scene.picture.shrunk if self.scene and self.scene.picture.shrunk < 3 else 0
        self._show(scene_of(assessment, style, shrunk), style)

    def show_impossible(self, item: Item, error: InputError, reason: str, style: Style) -> None:
        scene = self.scene if self._shows(item, style) else scene_of_impossible(item, error, style)
        if scene is None:
            self.show_stale(reason)
        else:
            self.notice = reason
            self._show(scene, style)

    def show_stale(self, reason: str) -> None:
        self.notice, self._failure = reason, []
        self.bench.take(None)
        self.update()

    def forget(self) -> None:
        self.scene, self.following, self.bench.own_item = None, True, None
        self.bench.select(())

    def show_failure(self, mark: Mark, *, fails: bool) -> None:
        self._fails = fails
        if self.scene and self.scene.views and not self.is_stale:
            self._failure = list(exploded(self.scene.views.failure(mark, self.scene.picture.pen)))
            self.update()

    def highlight(self, key: str) -> None:
        self.focus_key = key
        self.update()

    def annotations(self) -> list[Dimension | Leader]:
        figures = self.scene.annotations if self.scene else []
        return [each._replace(label=at_readable_size(each.label, self.camera.zoom)) for each in figures]

    def paint_under(self, qt: QPainter, colours: theme.Colours) -> None:
        """For what lies under the picture."""

    def paint_over(self, qt: QPainter, colours: theme.Colours) -> None:
        """For what lies on it."""

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as qt:
            qt.fillRect(self.rect(), QColor(colours.base))
            qt.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.scene:
                qt.setOpacity(0.4 if self.is_stale else 1)
                self._paint_scene(qt, self.scene, colours)
            if self.notice:
                self._paint_notice(qt, colours)

    def _paint_scene(self, qt: QPainter, scene: Scene, colours: theme.Colours) -> None:
        camera, usage = self.camera, None if self.is_stale else self._usage
        self.paint_under(qt, colours)
        is_coloured = usage is not None and paint_usage(qt, camera, usage, colours)
        lit = [shape for shape in self.annotations() if field_key(shape.key) == self.focus_key]
        glow = [Fill(label_box(shape.label).grown(0.3 * shape.label.height).corners, Layer.SHADE) for shape in lit]
        Painter(qt, camera, colours.inks(), 2.5).paint([*glow, *readable(scene.shapes, camera.zoom)])
        Painter(qt, camera, dict.fromkeys(Layer, QColor(colours.advice)), 11).paint(exploded(lit))
        # Red means failure only.
        inks = colours.inks() if self._fails else {**colours.inks(), Layer.WARNING: QColor(colours.accent)}
        Painter(qt, camera, inks, 3.7).paint(self._failure)
        self.paint_over(qt, colours)
        if usage and is_coloured:
            qt.setFont(self.font())
            paint_legend(qt, self.rect(), usage, self.bench.style.text(tr("Rivets")), colours)

    def _paint_notice(self, qt: QPainter, colours: theme.Colours) -> None:
        lines = [self.notice]
        if self.is_stale and self.scene:
            lines.insert(
                0, self.bench.style.text(tr("Out of date: this is the last picture that could be drawn."))
            )
        qt.setOpacity(1)
        qt.setFont(self.font())
        flags, text = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, "\n".join(lines)
        room = QRectF(8, 0, self.width() - 16, 0)
        room.setHeight(qt.boundingRect(room, flags, text).height() + 12)
        qt.fillRect(room.adjusted(-8, 0, 8, 0), QColor(colours.shade))
        qt.setPen(QColor(colours.text))
        qt.drawText(room, flags, text)

    def figure_at(self, position: QPointF) -> Dimension | Leader | None:
        x, y = self.camera.to_model(position)
        finger = Box(x, y, x, y).grown(3 / self.camera.zoom)
        return next((shape for shape in self.annotations() if label_box(shape.label).overlaps(finger)), None)

    def type_figure(self, figure: Dimension | Leader, at: QPoint) -> None:
        assert self.bench.subject is not None
        one_of_a_run = isinstance(figure, Dimension) and "=" in figure.prefix
        value = figure.value if isinstance(figure, Dimension) else self.bench.subject.size(figure.key)
        self._typed_key = figure.key
        self.editor.setText("" if one_of_a_run else self.bench.style.quantity(value, LENGTH, 6))
        left = max(min(at.x() - 55, self.width() - 110), 0)
        self.editor.setGeometry(left, at.y() - 13, 110, self.editor.sizeHint().height())
        self.editor.show()
        self.editor.selectAll()
        self.editor.setFocus()

    def _take_typed(self) -> None:
        subject, style = self.bench.subject, self.bench.style
        if subject is None:
            return
        try:
            size = subject.measure(self._typed_key).parse(self.editor.text(), style)
        except InputError as error:
            QToolTip.showText(
                self.editor.mapToGlobal(QPoint(0, 12)), tooltip(style.text(error.reason)), self.editor
            )
            return
        self.editor.hide()
        self.setFocus()
        self.bench.commit(Edit(subject.resized(self._typed_key, size), self.bench.selection))
        if self.following:
            self.go_home()
