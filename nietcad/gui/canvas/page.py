"""The canvas with its bar of tools above it, and the hint and the typed point below."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QSizePolicy,
    QToolBar,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from nietcad.editing.joint_subject import JointSubject
from nietcad.editing.subject import Edit, X, Y
from nietcad.editing.typed_points import typed_point
from nietcad.gui.canvas.canvas import Canvas
from nietcad.gui.widgets import icons
from nietcad.gui.widgets.messages import plain_label, tooltip
from nietcad.layout.group_plan import OUTLINE, SECOND_OUTLINE
from nietcad.model.errors import InputError
from nietcad.model.rivet_patterns import FORMS
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH

_TOOL_KEYS = {"select": "V", "rivet": "R", "pattern": "P", "outline": "O", "load": "L", "measure": "M"}
_OUTLINES = {OUTLINE: tr("of the plate"), SECOND_OUTLINE: tr("of the piece behind")}


class _PointEntry(QLineEdit):
    escaped = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.clear()
        super().focusOutEvent(event)


class CanvasPage(QWidget):
    presets_wanted = Signal()  # of a seam, which has no free patterns
    shapes_wanted = Signal(str)  # these two name an outline by its key
    drawing_wanted = Signal(str)
    fill_wanted = Signal()

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.canvas, self.text_style = Canvas(style), style
        self.commands: dict[str, QAction] = {}
        self.bar, self.options = QToolBar(), QToolBar()
        self.hint, self.entry = plain_label(), _PointEntry()
        self._shown: object = None
        self._add_tools()
        self._add_options()
        self._add_edits()
        self._arrange()
        self.entry.returnPressed.connect(self._take_point)
        self.entry.escaped.connect(self._leave_entry)
        self.canvas.typing_begun.connect(self._begin_typing)
        self.canvas.tool_changed.connect(self._refresh)
        self.canvas.menu_wanted.connect(self._show_menu)
        self.setFocusProxy(self.canvas)

    def _command(self, name: str, title: Text, run: Callable[[], object], *keys: str) -> QAction:
        """Its keys work while the canvas has the focus."""
        action = self.commands[name] = QAction(self.text_style.text(title), self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.canvas.addAction(action)
        return action

    def _add_tools(self) -> None:
        group = QActionGroup(self)
        for name, tool in self.canvas.tools.items():
            action = self._command(name, tool.title, partial(self._use, name), _TOOL_KEYS[name])
            action.setCheckable(True)
            action.setToolTip(f"{action.text()} ({_TOOL_KEYS[name]})")
            group.addAction(action)
            self.bar.addAction(action)
        self.paint_icons()

    def _choice(self, options: dict[str, Text], chosen: str, name: Text, take: Callable[[str], None]) -> QComboBox:
        box = QComboBox()
        box.addItems(list(map(self.text_style.text, options.values())))
        box.setCurrentIndex(list(options).index(chosen))
        box.setAccessibleName(self.text_style.text(name))
        box.currentIndexChanged.connect(lambda index: take(list(options)[index]))
        box.activated.connect(lambda _: self.canvas.setFocus())
        return box

    def _add_options(self) -> None:
        canvas, forms = self.canvas, {name: form.title for name, form in FORMS.items()}
        self.shape = self._choice({**forms}, canvas.pattern_tool.shape, tr("Shape"), self._set_shape)
        self.piece = self._choice(
            {**_OUTLINES}, OUTLINE, tr("Outline"), partial(setattr, canvas.outline_tool, "key_of_outline")
        )
        fill = self._command("fill", tr("Fill this overlap"), self.fill_wanted.emit)
        shapes = self._command(
            "shapes", tr("Usual shapes …"), lambda: self.shapes_wanted.emit(canvas.outline_tool.key_of_outline)
        )
        drawing = self._command(
            "from-dxf", tr("From a DXF …"), lambda: self.drawing_wanted.emit(canvas.outline_tool.key_of_outline)
        )
        self._options_of = {
            canvas.pattern_tool: [self.options.addWidget(self.shape), fill],
            canvas.outline_tool: [self.options.addWidget(self.piece), shapes, drawing],
        }
        self.options.addActions([fill, shapes, drawing])

    def _set_shape(self, shape: str) -> None:
        self.canvas.pattern_tool.shape = shape
        self._refresh()

    def _add_edits(self) -> None:
        canvas, bench = self.canvas, self.canvas.bench
        self.edits = [
            self._command("copy", tr("Copy"), bench.copy, "Ctrl+C"),
            self._command("paste", tr("Paste"), lambda: bench.paste(canvas.pointer), "Ctrl+V"),
            self._command("delete", tr("Delete"), bench.remove, "Del", "Backspace"),
            self._command("mirror-x", tr("Mirror left to right"), partial(bench.mirror, X), "X"),
            self._command("mirror-y", tr("Mirror top to bottom"), partial(bench.mirror, Y), "Y"),
            self._command("select-all", tr("Select all"), canvas.select_all, "Ctrl+A"),
        ]

    def _arrange(self) -> None:
        for bar in (self.bar, self.options):
            bar.setIconSize(QSize(18, 18))
            bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        # The options lie on the picture, so that it does not jump as they come and go.
        self.options.setParent(self.canvas)
        self.options.setAutoFillBackground(True)
        self.options.setCursor(Qt.CursorShape.ArrowCursor)
        self.options.hide()
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.hint.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.entry.setFixedWidth(17 * self.fontMetrics().averageCharWidth())
        self.entry.setAccessibleName(self.text_style.text(tr("Typed point")))
        foot = QHBoxLayout()
        foot.setContentsMargins(6, 2, 2, 2)
        foot.addWidget(self.hint, 1)
        foot.addWidget(self.entry)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.bar)
        layout.addWidget(self.canvas, 1)
        layout.addLayout(foot)

    def paint_icons(self) -> None:
        for name in self.canvas.tools:
            self.commands[name].setIcon(icons.icon(f"tool-{name}"))

    def _use(self, name: str) -> None:
        self.canvas.setFocus()
        self._shown = None
        if name == "pattern" and isinstance(self.canvas.bench.subject, JointSubject):
            self.presets_wanted.emit()
        self.canvas.use(name)

    def _refresh(self) -> None:
        canvas, subject, style = self.canvas, self.canvas.bench.subject, self.canvas.bench.style
        self.hint.setText(style.text(canvas.tool.hint()) if subject else "")
        place = (
            style.figure(round(value, 2 if style.units == "imperial" else 1), LENGTH)
            for value in canvas.tool.at or ()
        )
        self.entry.setPlaceholderText("; ".join(place) or "x; y")
        state = canvas.tool, type(subject), bool(canvas.bench.selection)
        if state == self._shown:
            return
        self._shown = state
        for name, tool in canvas.tools.items():
            has_presets = name == "pattern" and isinstance(subject, JointSubject)
            self.commands[name].setEnabled(subject is not None and (tool.suits(subject) or has_presets))
            self.commands[name].setChecked(tool is canvas.tool)
        is_selecting = (
            subject is not None
            and (subject.has_rivets_to_place or subject.has_outline)
            and canvas.tool is canvas.selecting
        )
        for name in ("copy", "delete", "mirror-x", "mirror-y"):
            self.commands[name].setEnabled(is_selecting and bool(canvas.bench.selection))
        for name in ("paste", "select-all"):
            self.commands[name].setEnabled(subject is not None and subject.has_rivets_to_place)
        for tool, actions in self._options_of.items():
            for action in actions:
                action.setVisible(tool is canvas.tool)
        self.options.setVisible(canvas.tool in self._options_of and subject is not None and subject.has_free_shape)
        self.options.adjustSize()

    def _show_menu(self, offers: list[tuple[Text, Edit]], position: QPoint) -> None:
        menu, bench = QMenu(self), self.canvas.bench
        for text, edit in offers:
            menu.addAction(self.text_style.text(text), partial(bench.commit, edit))
        if bench.subject and bench.subject.has_free_shape:
            menu.addAction(self.commands["fill"].text(), self.fill_wanted.emit)
        menu.addSeparator()
        menu.addActions([action for action in self.edits if action.isEnabled()])
        menu.addSeparator()
        menu.addAction(self.text_style.text(tr("&Fit all")), self.canvas.fit_all)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(position)

    def _begin_typing(self, text: str) -> None:
        self.entry.setFocus()
        self.entry.setText(text)

    def _leave_entry(self) -> None:
        self.entry.clear()
        self.canvas.setFocus()

    def _take_point(self) -> None:
        canvas, style = self.canvas, self.canvas.bench.style
        if canvas.is_stale:
            return
        try:
            point = typed_point(self.entry.text(), canvas.tool.last_point(), style)
        except InputError as error:
            QToolTip.showText(self.entry.mapToGlobal(QPoint(0, 12)), tooltip(style.text(error.reason)), self.entry)
            return
        self._leave_entry()
        canvas.enter_point(point)
