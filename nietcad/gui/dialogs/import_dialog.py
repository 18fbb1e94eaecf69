"""Shows what a file or the clipboard holds before it becomes part of the project."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QScrollArea,
    QSplitter,
    QTabWidget,
    QWidget,
)

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, exploded
from nietcad.drawing.pictures import picture, views_of
from nietcad.drawing.shapes import Circles, Layer, Line, Shape, Simple, points_of
from nietcad.drawing.survey_marks import heat_map
from nietcad.files.imports.circles import holes_among
from nietcad.files.imports.items import item_from, with_readings
from nietcad.files.imports.plan import Plan, Points
from nietcad.files.imports.reading import Seams, Source, read_plan
from nietcad.files.imports.wishes import Wishes
from nietcad.gui.dialogs.record_dialog import RecordDialog
from nietcad.gui.dialogs.table_preview import TablePreview
from nietcad.gui.state.jobs import Job
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.painter import Painter
from nietcad.gui.widgets.viewport import Viewport
from nietcad.layout.holes import Floats
from nietcad.model.errors import InputError, NietcadError
from nietcad.model.items import Item
from nietcad.model.records import leaf_fields, value_at
from nietcad.model.style import Style
from nietcad.model.text import Text, tr, tr_plural
from nietcad.rules.registry import assess

_OF_A_TABLE = ("unit", "decimal", "heading_line")
_OF_READINGS = ("layout", "across", "spacing", "origin", "replace")
_OF_HOLES = ("layer", "diameter", "leave_size", "keep", "joint", "thickness", "rules")


class Target(NamedTuple):
    """The item that takes readings, and the key of its grid."""

    item: Item
    key: str


class Found(NamedTuple):
    lines: list[Text]
    shapes: list[Shape]
    items: tuple[Item, ...] = ()
    layers: tuple[str, ...] = ()
    plan: Plan | None = None
    circles: Points | None = None  # as they lie in the file


def _as_drawn(points: Points) -> list[Shape]:
    shapes: list[Shape] = [Circles(points.table[:, :2], points.table[:, 2], Layer.HOLES)]
    if points.dropped is not None and len(points.dropped):
        shapes.append(Circles(points.dropped[:, :2], points.dropped[:, 2], Layer.HIDDEN))
    if points.outline is not None:
        shapes.append(Line(points_of(points.outline), Layer.OUTLINE))
    return shapes


def _holes(found: Points, name: str, wishes: Wishes, style: Style) -> Found:
    made = item_from(found, name, wishes)
    lines = [tr_plural("{count} hole.", "{count} holes.", count=len(found.table)), *found.notices, *made.report]
    try:
        shapes = picture(views_of(assess(made.item, searches=False)), style).shapes
    except InputError as error:
        return Found([error.reason, *lines], _as_drawn(found), layers=found.layers, circles=found)
    if made.recognised and made.item.kind == "seam" and not found.description:
        shapes.append(Circles(made.recognised.centres, found.table[:, 2] / 4, Layer.FORCES))
        lines.append(tr("The small rings are the centres as measured."))
    return Found(lines, shapes, (made.item,), found.layers, circles=found)


def _readings(found: Points, target: Target, wishes: Wishes, style: Style) -> Found:
    item, notices = with_readings(*target, found, replaces=wishes.replace)
    pen = Pen(style, max(float(np.ptp(found.table[:, 0])), 100) / 150)
    shapes, _ = heat_map(found.table, tr("Readings"), value_at(item, "thickness"), 0, pen, found.labels)
    return Found(
        [tr_plural("{count} reading.", "{count} readings.", count=len(found.table)), *found.notices, *notices],
        shapes,
        (item,),
    )


def _look_into(source: Source, name: str, target: Target | None, wishes: Wishes, style: Style) -> Found:
    """What cannot be read is shown as far as it is understood, with the question."""
    plan, circles, choices = None, None, wishes.choices
    if target and target.key == "plate_grid":
        choices = choices._replace(places_count=False)
    try:
        if source.is_drawing and not target:
            circles = source.circles(choices)
            return _holes(holes_among(circles, choices, is_drawing=True), name, wishes, style)
        plan = source.plan(choices, readings=target is not None)
        found = read_plan(plan, wishes.rules or "german-1908")
        if isinstance(found, Seams):
            items = found.project.items
            return Found(
                [tr_plural("{count} seam.", "{count} seams.", count=len(items)), *found.notices],
                [],
                items,
                plan=plan,
            )
        shown = _readings(found, target, wishes, style) if target else _holes(found, name, wishes, style)
        return shown._replace(plan=plan)
    except InputError as error:
        # The keys of these errors are the command line's flags.
        reason = error.reason if error.key.startswith("--") else error.message
        return Found([reason], [], layers=circles.layers if circles else (), plan=plan, circles=circles)


class _Sketch(Viewport):
    clicked = Signal(object)
    shapes: tuple[Simple, ...] = ()
    _pressed_at = QPointF()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if (event.position() - self._pressed_at).manhattanLength() < 4:
            self.clicked.emit(self.camera.to_model(event.position()))

    def show_shapes(self, shapes: list[Shape]) -> None:
        self.shapes = tuple(exploded(shapes))
        if shapes:
            self.home = self.whole = bounds(shapes)
        if self.following:
            self.go_home()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as qt:
            qt.fillRect(self.rect(), QColor(theme.colours().base))
            Painter(qt, self.camera, theme.colours().inks(), 2.0).paint(self.shapes)


class ImportDialog(RecordDialog):
    def __init__(
        self, parent: QWidget, content: bytes, name: str, style: Style, target: Target | None = None
    ) -> None:
        self.source, self.name, self.target = Source(content), name, target
        self.found = Found([], [])
        keys = (
            *(("unit", "sheet") if self.source.is_drawing else _OF_A_TABLE),
            *(_OF_READINGS if target else _OF_HOLES),
        )
        fields = [field for key, field in leaf_fields(Wishes).items() if key in keys]
        super().__init__(parent, tr("Import: {name}", name=name), Wishes(), fields, style)
        self.reading = Job(self, delay=150)
        self.reading.done.connect(self._show)
        self.reading.failed.connect(self._show_error)
        self.table.wished.connect(self._wish)
        self.sheets.activated.connect(self._choose_sheet)
        self.circles.clicked.connect(self._toggle_hole)
        self.refresh()

    def arrange(self) -> None:
        style = self.form.text_style
        self.sketch, self.circles, self.table = _Sketch(), _Sketch(), TablePreview(style)
        self.report, self.sheets = QPlainTextEdit(readOnly=True, tabChangesFocus=True), QComboBox()
        self.report.setMaximumHeight(8 * self.fontMetrics().lineSpacing())
        self.sheets.setAccessibleName(style.text(tr("Worksheet")))
        self.sheets.hide()
        self.table.setVisible(not self.source.is_drawing)
        self.pictures = QTabWidget(tabBarAutoHide=True)
        self.pictures.addTab(self.sketch, style.text(tr("As it is taken")))
        if not self.target:
            self.pictures.addTab(self.circles, style.text(tr("As in the file: a click leaves a hole out")))
            self.pictures.setCurrentIndex(1 if self.source.is_drawing else 0)
        inputs, views = QScrollArea(widgetResizable=True), QSplitter(Qt.Orientation.Vertical)
        inputs.setWidget(self.form)
        inputs.setFixedWidth(370)
        inputs.setFrameShape(QScrollArea.Shape.NoFrame)
        views.addWidget(self.table)
        views.addWidget(self.pictures)
        views.setSizes([300, 240])
        layout = QGridLayout(self)
        layout.addWidget(inputs, 0, 0, 3, 1)
        for row, widget in enumerate((self.sheets, views, self.report)):
            layout.addWidget(widget, row, 1)
        layout.addWidget(self.buttons, 3, 0, 1, 2)
        layout.setRowStretch(1, 1)
        self.resize(1200, 700)

    def refresh(self) -> None:
        super().refresh()
        wishes, style, source, name, target = (
            self.record,
            self.form.text_style,
            self.source,
            self.name,
            self.target,
        )
        self.reading.cancel()
        self.accept_button.setEnabled(False)
        if not self.form.refusals:
            self.report.setPlainText(style.text(tr("Reading …")))
            self.reading.start(lambda _: _look_into(source, name, target, wishes, style))

    def _wish(self, wishes: Wishes) -> None:
        self.table.wishes = self.record = self._before_entry = wishes
        self.refresh()

    def _choose_sheet(self) -> None:
        self._wish(
            replace(self.record, sheet=self.sheets.currentData(), column=(), column_unit=(), leave_out=(), take=())
        )

    def _toggle_hole(self, point: tuple[float, float]) -> None:
        if (circles := self.found.circles) is None:
            return
        table: Floats = circles.table if circles.dropped is None else np.vstack([circles.table, circles.dropped])
        distances = np.hypot(*(table[:, :2] - point).T)
        if len(under := table[distances <= table[:, 2] / 2 + 3 / self.circles.camera.zoom]):
            place, left = tuple(under[under[:, 2].argmin(), :2].round(3).tolist()), self.record.leave_hole
            self._wish(
                replace(
                    self.record,
                    leave_hole=tuple(each for each in left if each != place) if place in left else (*left, place),
                )
            )

    def _show_error(self, error: NietcadError) -> None:
        self._show(Found([error.message], []))

    def _show_sheets(self, plan: Plan) -> None:
        style, sheets = self.form.text_style, self.source.sheets
        self.sheets.clear()
        for sheet in sheets:
            self.sheets.addItem(
                style.text(tr("{name} (hidden)", name=sheet.name)) if sheet.is_hidden else sheet.name, sheet.name
            )
        is_open = plan.question is not None and plan.question.key == "--sheet"
        self.sheets.setPlaceholderText(style.text(tr("Choose the worksheet")))
        self.sheets.setCurrentIndex(-1 if is_open else self.sheets.findData(plan.grid.name))
        self.sheets.setVisible(len(sheets) > 1)

    def _show(self, found: Found) -> None:
        self.found = found._replace(circles=found.circles or self.found.circles)
        self.report.setPlainText("\n".join(map(self.form.text_style.text, found.lines)))
        self.sketch.show_shapes(found.shapes)
        if found.circles:
            self.circles.show_shapes(_as_drawn(found.circles))
        if found.plan:
            self.table.show_plan(found.plan, self.record)
            self._show_sheets(found.plan)
        self.accept_button.setEnabled(bool(found.items))
        if found.layers and isinstance(editor := self.form.editors.get("layer"), QLineEdit):
            completer = QCompleter(list(found.layers), editor)
            completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            completer.activated.connect(editor.textEdited)
            editor.setCompleter(completer)
