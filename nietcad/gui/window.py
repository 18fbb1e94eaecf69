"""The main window: its panels, and the one place where their signals are wired."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QVBoxLayout, QWidget

from nietcad.files.encodings import CODE_PAGE_NOTICE
from nietcad.files.examples import in_stock, starter
from nietcad.files.export import OUTPUTS, Export
from nietcad.files.project_file import SUFFIX
from nietcad.formula.checks import Check, Mark, Status
from nietcad.gui.commands.dialog_commands import Dialogs
from nietcad.gui.commands.export_commands import ExportCommands
from nietcad.gui.commands.file_commands import FileCommands
from nietcad.gui.commands.help_commands import HelpCommands
from nietcad.gui.commands.menus import Commands, Menus
from nietcad.gui.commands.shape_commands import ShapeCommands
from nietcad.gui.panels.checks_panel import ChecksPanel
from nietcad.gui.panels.item_list import ItemPanel
from nietcad.gui.panels.parameters import ParameterPanel
from nietcad.gui.panels.selection_panel import SelectionPanel
from nietcad.gui.state.document import Document
from nietcad.gui.state.jobs import shut_down_jobs
from nietcad.gui.state.recovery import Recovery
from nietcad.gui.state.settings import Settings
from nietcad.gui.tabs.tabs import Tabs
from nietcad.gui.widgets import theme
from nietcad.model import limits
from nietcad.model.errors import InputError, NietcadError
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.records import field_at
from nietcad.model.seams import JointItem
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr
from nietcad.sizing.conversion import as_new_part
from nietcad.sizing.whole import Whole

Area = Qt.DockWidgetArea


class MainWindow(QMainWindow):
    language_changed = Signal()

    def __init__(self, document: Document, settings: Settings) -> None:
        super().__init__()
        self.document, self.settings, self.language = document, settings, settings.language
        self._shown_index = -1
        self._retired = False
        style = self.style_of_texts
        self.item_panel, self.parameters = ItemPanel(style), ParameterPanel(document)
        self.recovery = Recovery(self, document, settings.folder)
        self.files = FileCommands(self, document, settings, self.recovery, self.parameters.may_go_on)
        self.exports = ExportCommands(self, self.files)
        self.tabs, self.checks = Tabs(style), ChecksPanel(style)
        self.help = HelpCommands(self, document, self.tabs, style)
        self.dialogs = Dialogs(self, document, self.files, self.help.show_page)
        self.shaping = ShapeCommands(self, document, self.files, self.dialogs)
        self.items = self.item_panel.list
        self.selection = SelectionPanel(self.tabs.canvas.bench)
        self.setCentralWidget(self.tabs)
        self.docks = [
            self._dock("items", tr("Items"), self.item_panel, Area.LeftDockWidgetArea),
            self._dock("parameters", tr("Parameters"), self._selection_over_parameters(), Area.LeftDockWidgetArea),
            self._dock("checks", tr("Checks"), self.checks, Area.RightDockWidgetArea),
        ]
        self.menus = Menus(self, self._commands(), style)
        self.statusBar()
        self.setAcceptDrops(True)
        self._wire()
        self._restore_layout()
        self.refresh()

    @property
    def style_of_texts(self) -> Style:
        return Style(self.document.project.units, self.language)

    def _commands(self) -> Commands:
        return Commands(
            document=self.document,
            settings=self.settings,
            files=self.files,
            exports=self.exports,
            dialogs=self.dialogs,
            help=self.help,
            design=self.design,
            tabs=self.tabs,
            docks=self.docks,
            undo=self.undo,
            redo=self.redo,
            add_item=self.add_item,
            print_current=self.print_current,
            focus_next_panel=self.focus_next_panel,
            set_units=self.set_units,
            set_theme=self.set_theme,
            set_language=self.set_language,
            set_option=self.set_option,
            quit=self.close,
        )

    def _selection_over_parameters(self) -> QWidget:
        both = QWidget()
        column = QVBoxLayout(both)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.selection)
        column.addWidget(self.parameters, 1)
        return both

    def _dock(self, name: str, title: Text, widget: QWidget, area: Area) -> QDockWidget:
        dock = QDockWidget(self.style_of_texts.text(title), self)
        dock.setObjectName(name)
        dock.setWidget(widget)
        self.addDockWidget(area, dock)
        return dock

    def _wire(self) -> None:
        document, canvas, page = self.document, self.tabs.canvas, self.tabs.canvas_page
        document.replaced.connect(self._start_afresh)
        document.changed.connect(self.refresh)
        self.items.currentRowChanged.connect(self._select)
        self.items.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.items.addActions(
            [self.menus.add_item.menuAction(), *(self.menus.actions[name] for name in ("duplicate", "remove"))]
        )
        self.parameters.focused.connect(canvas.highlight)
        self.parameters.gallery_wanted.connect(self.dialogs.choose_pattern)
        self.parameters.table_wanted.connect(self.dialogs.edit_list)
        self.item_panel.add_button.setMenu(self.menus.add_item)
        self.item_panel.offer.clicked.connect(self.dialogs.edit_boiler)
        self.tabs.boiler_page.editing_wanted.connect(self.dialogs.edit_boiler)
        self.tabs.boiler_page.part_chosen.connect(self._open_part)
        self.tabs.currentChanged.connect(self.refresh)
        self.tabs.drawing_page.scope_changed.connect(self.refresh)
        self.tabs.sheet_page.scope_changed.connect(self.refresh)
        canvas.bench.edited.connect(self._take_item)
        canvas.bench.gesture_ended.connect(self._end_gesture)
        canvas.bench.gesture_dropped.connect(document.take_back)
        self.selection.taken_back.connect(document.take_back)
        page.presets_wanted.connect(self.dialogs.choose_pattern)
        page.shapes_wanted.connect(self.shaping.choose_shape)
        page.drawing_wanted.connect(self.shaping.import_outline)
        page.fill_wanted.connect(self.shaping.fill_overlap)
        self.shaping.taken.connect(self._show_shaped)
        self.shaping.announced.connect(lambda text: self.statusBar().showMessage(text, 10_000))
        self.checks.check_selected.connect(self._show_failure)
        self.checks.remedy_chosen.connect(self._take_item)
        self.exports.exported.connect(self.statusBar().showMessage)
        self.recovery.failed.connect(self._warn_of_recovery)

    def _restore_layout(self) -> None:
        if not self.restoreGeometry(self.settings.layout("geometry")):
            self.resize(self.screen().availableSize().boundedTo(QSize(1500, 900)) - QSize(0, 30))
        if not self.restoreState(self.settings.layout("state")):
            self.resizeDocks(self.docks[1:], [350, 350], Qt.Orientation.Horizontal)
            self.resizeDocks(self.docks[:2], [100, 620], Qt.Orientation.Vertical)

    def remember_layout(self) -> None:
        self.settings.remember("geometry", self.saveGeometry())
        self.settings.remember("state", self.saveState())
        self.settings.remember("place", f"{self.document.index} {self.tabs.currentIndex()}")

    def _start_afresh(self) -> None:
        self._shown_index = -1
        self._drop_typing()
        self._begin_with_the_whole()
        self.statusBar().showMessage(
            self.style_of_texts.text(CODE_PAGE_NOTICE) if self.document.project.code_page_assumed else ""
        )

    def refresh(self) -> None:
        document, style = self.document, self.style_of_texts
        if self._shown_index != document.index:
            self._shown_index = document.index
            self.tabs.start_afresh()
            self.checks.follow_governing()
        outcome = document.outcome(document.item)
        self.parameters.show_item(outcome, style)
        shown = self.parameters.refusal or self.selection.refusal or outcome
        self._show_whole(shown if isinstance(shown, InputError) else None, style)
        if isinstance(shown, InputError):
            field = field_at(type(document.item), shown.key)
            reason = joined(field.label, shown.reason, separator=": ") if field else shown.reason
            self.tabs.show_no_verdict(reason, style, (document.item, shown) if shown is outcome else None)
            self.checks.show_no_verdict(style.text(reason), style)
        else:
            self.tabs.show_assessment(shown, style, self._previewed)
            self.checks.show_assessment(shown, style)
        self._refresh_commands(valid=not isinstance(outcome, InputError))
        name = document.path.name if document.path else document.project.title or style.text(tr("Untitled"))
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – NietCAD")
        self.setWindowModified(document.modified)
        self.recovery.schedule()

    def _show_whole(self, in_hand: InputError | None, style: Style) -> None:
        """`in_hand` is why the item in hand has no verdict."""
        document, page = self.document, self.tabs.boiler_page
        whole = in_hand or document.whole()
        self.item_panel.show_project(
            document, whole if isinstance(whole, Whole) else None, style, unsettled=bool(in_hand)
        )
        self.tabs.offer_boiler(document.project.is_a_boiler)
        self.checks.name_part(document.item.name if document.project.is_a_boiler else "")
        if self.tabs.currentWidget() is not page:
            return
        if isinstance(whole, Whole):
            page.show_whole(whole, style)
        else:
            page.show_notice(whole.message)

    def _open_part(self, index: int) -> None:
        if self.parameters.may_go_on():
            self.document.select(index)
            self.tabs.go_to(self.tabs.indexOf(self.tabs.canvas_page))

    def _begin_with_the_whole(self) -> None:
        """A boiler opens with its picture, and with the part that limits it in hand."""
        self.tabs.show_picture()
        whole = self.document.whole() if self.document.project.is_a_boiler else None
        if isinstance(whole, Whole) and whole.rating:
            self.document.select(whole.rating.parts.index(whole.rating.weakest))

    def _previewed(self, only_item: bool) -> Callable[[], Export]:
        return partial(self.exports.prepared(only_item=only_item), lambda done, count: None)

    def _refresh_commands(self, *, valid: bool) -> None:
        document, actions = self.document, self.menus.actions
        room = len(document.project.items) < limits.ITEMS
        enabled = {
            "undo": document.can_undo or self.parameters.refusal is not None,
            "redo": document.can_redo,
            "duplicate": room,
            "remove": len(document.project.items) > 1,
            **dict.fromkeys(("gallery", "import-seam"), isinstance(document.item, JointItem)),
            "import-plate": hasattr(document.item, "condition"),
            "print": valid,
            "tab-0": document.project.is_a_boiler,
            **{f"export-{name}": valid for name in OUTPUTS},
        }
        for name, state in enabled.items():
            actions[name].setEnabled(state)
        self.menus.add_item.setEnabled(room)
        actions[f"units-{document.project.units}"].setChecked(True)

    def _select(self, index: int) -> None:
        if self.parameters.refusal is None:
            self.document.select(index)
        else:
            # The list must see the end of its click before a question opens over it.
            QTimer.singleShot(0, self, lambda: self._select_after_asking(index))

    def _select_after_asking(self, index: int) -> None:
        if index != self.document.index and self.parameters.may_go_on():
            self.document.select(index)
        self.refresh()

    def _take_item(self, item: Item, gesture: str = "") -> None:
        self.parameters.form.drop_typing()
        self.document.change_item(item, gesture or None)

    def _end_gesture(self) -> None:
        self.document.end_gesture()
        self.refresh()

    def _show_failure(self, check: Check | None) -> None:
        self.tabs.canvas.show_failure(
            check.mark if check else Mark(), fails=bool(check and check.status is Status.FAIL)
        )

    def _show_shaped(self, item: Item) -> None:
        self.tabs.canvas.forget()
        self._take_item(item)

    def design(self) -> None:
        (self.shaping.design if isinstance(self.document.item, Group) else self.dialogs.design)()

    def _warn_of_recovery(self, error: NietcadError) -> None:
        self.statusBar().showMessage(
            self.style_of_texts.text(tr("No recovery copy: {reason}", reason=error.message))
        )

    def undo(self) -> None:
        """An entry that never reached the project is taken back on its own."""
        only_text = bool(self.parameters.refusal or self.selection.refusal)
        self._drop_typing()
        (self.refresh if only_text else self.document.undo)()

    def _drop_typing(self) -> None:
        self.parameters.form.drop_typing()
        self.selection.drop_typing()

    def redo(self) -> None:
        self._drop_typing()
        self.document.redo()

    def add_item(self, kind: type[Item]) -> None:
        if self.parameters.may_go_on():
            project = self.document.project
            item = as_new_part(project.boiler, in_stock(starter(kind), project.stock))
            self.document.add_item(replace(item, name=self.style_of_texts.text(kind.title)))

    def print_current(self) -> None:
        wants_drawing = self.tabs.currentWidget() in (self.tabs.canvas_page, self.tabs.drawing_page)
        self.exports.print(Export.drawing_pages if wants_drawing else Export.sheet_pages)

    def focus_next_panel(self) -> None:
        panels = [self.items, self.parameters, self.tabs, self.checks]
        targets = [self.items, self.parameters.form.editors["name"], self.tabs.currentWidget(), self.checks.list]
        current = next((index for index, panel in enumerate(panels) if panel.isAncestorOf(self.focusWidget())), -1)
        targets[(current + 1) % len(targets)].setFocus(Qt.FocusReason.TabFocusReason)

    def set_units(self, units: str) -> None:
        self.settings.remember("units", units)
        self.document.change(replace(self.document.project, units=units))

    def set_option(self, key: str, value: object) -> None:
        self.settings.remember(key, value)
        self.refresh()

    def set_theme(self, name: str) -> None:
        theme.apply(name)
        self.menus.paint_icons()
        self.tabs.canvas_page.paint_icons()
        self.set_option("theme", name)

    def set_language(self, language: str) -> None:
        self.settings.language = language
        self.language_changed.emit()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(next(url for url in event.mimeData().urls() if url.isLocalFile()).toLocalFile())
        (self.files.open_path if path.suffix.lower() == SUFFIX else self.dialogs.import_file)(path)

    def retire(self) -> None:
        """Closes without asking, when another window has taken over the document."""
        self._retired = True
        self.close()
        self.deleteLater()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._retired and not (self.exports.may_be_dropped() and self.files.may_discard()):
            event.ignore()
            return
        self.remember_layout()
        self.help.close()
        self.recovery.discard()
        shut_down_jobs(self)
