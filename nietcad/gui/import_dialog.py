"""Shows what a file or the clipboard holds before it becomes part of the project."""

from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QCompleter, QGridLayout, QLineEdit, QPlainTextEdit, QWidget

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, exploded
from nietcad.drawing.pictures import picture, views_of
from nietcad.drawing.shapes import Circles, Layer, Line, Shape, Simple, points_of
from nietcad.drawing.survey_marks import heat_map
from nietcad.files.imports.items import as_tuples, item_from
from nietcad.files.imports.point_tables import Points
from nietcad.files.imports.reading import Seams, read_import, read_thicknesses
from nietcad.files.imports.wishes import Wishes
from nietcad.gui import theme
from nietcad.gui.jobs import Job
from nietcad.gui.painter import Painter
from nietcad.gui.record_dialog import RecordDialog
from nietcad.gui.viewport import Viewport
from nietcad.model.errors import InputError, NietcadError
from nietcad.model.items import Item
from nietcad.model.records import leaf_fields
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.registry import assess

_FOR_READINGS = ("unit", "decimal", "sheet")


class Found(NamedTuple):
    lines: list[Text]
    shapes: list[Shape]
    items: tuple[Item, ...] = ()
    readings: tuple[tuple[float, ...], ...] = ()
    layers: tuple[str, ...] = ()


def _bare_holes(points: Points) -> list[Shape]:
    outline: list[Shape] = [] if points.outline is None else [Line(points_of(points.outline), Layer.OUTLINE)]
    return [Circles(points.table[:, :2], points.table[:, 2], Layer.HOLES), *outline]


def _holes_or_seams(content: bytes, name: str, wishes: Wishes, style: Style) -> Found:
    found = read_import(content, wishes.choices, wishes.rules or "german-1908")
    if isinstance(found, Seams):
        items = found.project.items
        return Found(
            [tr("Seams: {count}.", count=len(items)), *found.notices, *(item.name for item in items)], [], items
        )
    made = item_from(found, name, wishes)
    lines = [tr("Holes: {count}.", count=len(found.table)), *found.notices, *made.report]
    try:
        shapes = picture(views_of(assess(made.item)), style).shapes
    except InputError as error:
        return Found([*lines, error.reason], _bare_holes(found), layers=found.layers)
    if made.recognised and made.item.kind == "seam" and not found.description:
        shapes.append(Circles(made.recognised.centres, found.table[:, 2] / 4, Layer.WARNING))
        lines.append(tr("The small rings are the centres as measured."))
    return Found(lines, shapes, (made.item,), layers=found.layers)


def _readings(content: bytes, wishes: Wishes, style: Style) -> Found:
    table, notices, *_ = read_thicknesses(content, wishes.choices)
    pen = Pen(style, max(float(np.ptp(table[:, 0])), 100) / 150)
    shapes, _ = heat_map(table, tr("Readings"), float(table[:, 2].max()), 0, pen)
    return Found([tr("Readings: {count}.", count=len(table)), *notices], shapes, readings=as_tuples(table))


class _Sketch(Viewport):
    shapes: tuple[Simple, ...] = ()

    def show_shapes(self, shapes: list[Shape]) -> None:
        self.shapes = tuple(exploded(shapes))
        if shapes:
            self.home = self.whole = bounds(shapes)
        self.go_home()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as qt:
            qt.fillRect(self.rect(), QColor(theme.colours().base))
            Painter(qt, self.camera, theme.colours().inks(), 2.0).paint(self.shapes)


class ImportDialog(RecordDialog):
    def __init__(self, parent: QWidget, content: bytes, name: str, style: Style, *, readings: bool) -> None:
        self.content, self.name, self.of_readings = content, name, readings
        self.found = Found([], [])
        fields = [field for key, field in leaf_fields(Wishes).items() if key in _FOR_READINGS or not readings]
        super().__init__(parent, tr("Import: {name}", name=name), Wishes(), fields, style)
        self.reading = Job(self, delay=150)
        self.reading.done.connect(self._show)
        self.reading.failed.connect(self._show_error)
        self.refresh()

    def arrange(self) -> None:
        self.sketch, self.report = _Sketch(), QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.report.setMaximumHeight(9 * self.fontMetrics().lineSpacing())
        self.form.setFixedWidth(390)
        layout = QGridLayout(self)
        layout.addWidget(self.form, 0, 0, 2, 1)
        layout.addWidget(self.sketch, 0, 1)
        layout.addWidget(self.report, 1, 1)
        layout.addWidget(self.buttons, 2, 0, 1, 2)
        layout.setRowStretch(0, 1)
        self.resize(1150, 620)

    def refresh(self) -> None:
        super().refresh()
        wishes, style, content, name = self.record, self.form.text_style, self.content, self.name
        self.reading.cancel()
        self.accept_button.setEnabled(False)
        if self.form.refusals:
            return
        self.report.setPlainText(style.text(tr("Reading …")))
        if self.of_readings:
            self.reading.start(lambda _: _readings(content, wishes, style))
        else:
            self.reading.start(lambda _: _holes_or_seams(content, name, wishes, style))

    def _show_error(self, error: NietcadError) -> None:
        self._show(Found([error.message], []))

    def _show(self, found: Found) -> None:
        self.found = found
        self.report.setPlainText("\n".join(map(self.form.text_style.text, found.lines)))
        self.sketch.show_shapes(found.shapes)
        self.accept_button.setEnabled(bool(found.items or found.readings))
        if found.layers and isinstance(editor := self.form.editors["layer"], QLineEdit):
            completer = QCompleter(list(found.layers), editor)
            completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            completer.activated.connect(editor.textEdited)
            editor.setCompleter(completer)
