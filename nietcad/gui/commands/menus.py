"""The menus, their shortcuts and the toolbar."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu

from nietcad.files.examples import example_paths, translated
from nietcad.files.export import OUTPUTS
from nietcad.files.project_file import load_project
from nietcad.gui.commands.dialog_commands import Dialogs
from nietcad.gui.commands.export_commands import ExportCommands
from nietcad.gui.commands.file_commands import FileCommands
from nietcad.gui.commands.help_commands import HelpCommands
from nietcad.gui.state.document import Document
from nietcad.gui.state.settings import Settings
from nietcad.gui.tabs.tabs import Tabs
from nietcad.gui.widgets import icons, theme
from nietcad.gui.widgets.messages import menu_text
from nietcad.model.catalogue import LANGUAGES
from nietcad.model.items import Item
from nietcad.model.project import KINDS, UNIT_SYSTEMS
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr

Key = QKeySequence.StandardKey
_EXPORT_KEYS = {"dxf": "Ctrl+E", "pdf": "Ctrl+Shift+E"}
_SHORT_TITLES = {"export-dxf": "DXF", "export-pdf": "PDF"}


class Commands(NamedTuple):
    """All that the menus act on."""

    document: Document
    settings: Settings
    files: FileCommands
    exports: ExportCommands
    dialogs: Dialogs
    help: HelpCommands
    design: Callable[[], None]
    tabs: Tabs
    docks: list[QDockWidget]
    undo: Callable[[], None]
    redo: Callable[[], None]
    add_item: Callable[[type[Item]], None]
    print_current: Callable[[], None]
    focus_next_panel: Callable[[], None]
    set_units: Callable[[str], None]
    set_theme: Callable[[str], None]
    set_language: Callable[[str], None]
    set_option: Callable[[str, object], None]
    quit: Callable[[], bool]


class Menus:
    def __init__(self, window: QMainWindow, commands: Commands, style: Style) -> None:
        self.commands, self.style = commands, style
        self.actions: dict[str, QAction] = {}
        for title, fill in (
            (tr("&File"), self._file), (tr("&Edit"), self._edit), (tr("&View"), self._view),
            (tr("E&xport"), self._export), (tr("&Help"), self._help),
        ):  # fmt: skip
            fill(window.menuBar().addMenu(self.style.text(title)))
        toolbar = window.addToolBar(self.style.text(tr("Toolbar")))
        toolbar.setObjectName("toolbar")
        toolbar.setMovable(False)
        toolbar.setIconSize(QSize(18, 18))
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        toolbar.addActions([self.actions[name] for name in icons.NAMES if name in self.actions])
        self.paint_icons()

    def paint_icons(self) -> None:
        for name in set(icons.NAMES) & set(self.actions):
            self.actions[name].setIcon(icons.icon(name))

    def _add(self, menu: QMenu, name: str, title: Text, run: Callable[[], object], *keys: Key | str) -> QAction:
        action = self.actions[name] = menu.addAction(self.style.text(title))
        action.setIconText(_SHORT_TITLES.get(name, action.iconText().rstrip(" …")))
        found = (
            each
            for key in keys
            for each in (QKeySequence.keyBindings(key) if isinstance(key, Key) else [QKeySequence(key)])
        )
        # A key that is listed twice would be ambiguous, and do nothing.
        action.setShortcuts(list({each.toString(): each for each in found}.values()))
        action.triggered.connect(lambda: run())
        return action

    def _choices(
        self,
        menu: QMenu,
        name: str,
        title: Text,
        options: Mapping[str, Text],
        chosen: str,
        run: Callable[[str], None],
    ) -> None:
        submenu = menu.addMenu(self.style.text(title))
        group = QActionGroup(submenu)
        for value, text in options.items():
            action = self._add(submenu, f"{name}-{value}", text, partial(run, value))
            action.setCheckable(True)
            action.setChecked(value == chosen)
            group.addAction(action)

    def _switch(self, menu: QMenu, key: str, title: Text) -> None:
        action = self._add(menu, key, title, lambda: self.commands.set_option(key, self.actions[key].isChecked()))
        action.setCheckable(True)
        action.setChecked(self.commands.settings.flag(key))

    def _listing(
        self, menu: QMenu, title: Text, entries: Callable[[], Mapping[Path, str]], *, as_example: bool
    ) -> QMenu:
        """Filled as it opens, which keeps the start quick."""
        submenu = menu.addMenu(self.style.text(title))

        def fill() -> None:
            submenu.clear()
            for path, text in entries().items():
                submenu.addAction(
                    menu_text(text), partial(self.commands.files.open_path, path, as_example=as_example)
                )

        submenu.aboutToShow.connect(fill)
        return submenu

    def _file(self, menu: QMenu) -> None:
        commands, files = self.commands, self.commands.files
        self._add(menu, "new", tr("&New …"), commands.dialogs.start, Key.New)
        kinds = menu.addMenu(self.style.text(tr("New &with")))
        for name, kind in KINDS.items():
            self._add(kinds, f"new-{name}", kind.title, partial(files.new, kind))
        self._add(menu, "open", tr("&Open …"), files.open, Key.Open)
        self.recent = self._listing(
            menu,
            tr("Open &recent"),
            lambda: {path: str(path) for path in commands.settings.recent_files},
            as_example=False,
        )
        self.examples = self._listing(
            menu,
            tr("&Examples"),
            lambda: {path: translated(load_project(path), self.style.language).title for path in example_paths()},
            as_example=True,
        )
        menu.addSeparator()
        imports, dialogs = menu.addMenu(self.style.text(tr("&Import"))), commands.dialogs
        self._add(imports, "import", tr("Holes, or a list of seams …"), dialogs.import_file, "Ctrl+I")
        self._add(
            imports,
            "import-clipboard",
            tr("The same from the clipboard …"),
            dialogs.import_clipboard,
            "Ctrl+Shift+V",
        )
        self._add(
            imports,
            "import-seam",
            tr("Readings at the seam …"),
            partial(dialogs.import_file, readings="seam_grid"),
        )
        self._add(
            imports,
            "import-plate",
            tr("Readings in the solid plate …"),
            partial(dialogs.import_file, readings="plate_grid"),
        )
        menu.addSeparator()
        self._add(menu, "save", tr("&Save"), files.save, Key.Save)
        self._add(menu, "save-as", tr("Save &as …"), files.save_as, Key.SaveAs, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(
            menu, "title-block", tr("Project and &title block …"), commands.dialogs.edit_title_block, "Ctrl+T"
        )
        self._add(menu, "print", tr("&Print …"), commands.print_current, Key.Print)
        menu.addSeparator()
        self._add(menu, "quit", tr("&Quit"), commands.quit, Key.Quit, "Ctrl+Q").setMenuRole(
            QAction.MenuRole.QuitRole
        )

    def _edit(self, menu: QMenu) -> None:
        commands = self.commands
        self._add(menu, "undo", tr("&Undo"), commands.undo, Key.Undo)
        self._add(menu, "redo", tr("&Redo"), commands.redo, Key.Redo, "Ctrl+Y")
        menu.addSeparator()
        menu.addActions(commands.tabs.canvas_page.edits)
        menu.addSeparator()
        self.add_item = menu.addMenu(self.style.text(tr("&Add an item")))
        for name, kind in KINDS.items():
            self._add(self.add_item, f"add-{name}", kind.title, partial(commands.add_item, kind))
        self._add(
            menu,
            "duplicate",
            tr("Du&plicate the item"),
            lambda: commands.document.add_item(commands.document.item),
            "Ctrl+Shift+D",
        )
        self._add(menu, "remove", tr("Re&move the item"), commands.document.remove_item)
        menu.addSeparator()
        self._add(menu, "boiler", tr("The &boiler …"), commands.dialogs.edit_boiler, "Ctrl+Shift+B")
        self._add(menu, "gallery", tr("&Choose a pattern …"), commands.dialogs.choose_pattern, "Ctrl+G")
        self._add(menu, "design", tr("&Design …"), commands.design, "Ctrl+D")

    def _view(self, menu: QMenu) -> None:
        commands, settings = self.commands, self.commands.settings
        for index in range(commands.tabs.count()):
            self._add(
                menu,
                f"tab-{index}",
                commands.tabs.tabText(index),
                partial(commands.tabs.go_to, index),
                f"Ctrl+{index}" if index else "Ctrl+B",
            )
        menu.addSeparator()
        self._add(
            menu, "zoom-in", tr("Zoom &in"), lambda: commands.tabs.viewport().zoom_by(1.25), Key.ZoomIn, "Ctrl+="
        )
        self._add(menu, "zoom-out", tr("Zoom &out"), lambda: commands.tabs.viewport().zoom_by(0.8), Key.ZoomOut)
        self._add(menu, "fit", tr("&Fit all"), lambda: commands.tabs.viewport().fit_all(), "Ctrl+0")
        self._add(menu, "home", tr("&Close-up"), lambda: commands.tabs.viewport().go_home(), "Ctrl+9")
        self._add(menu, "next-panel", tr("&Next panel"), commands.focus_next_panel, "F6")
        menu.addSeparator()
        self._choices(
            menu, "units", tr("&Units"), UNIT_SYSTEMS.options, commands.document.project.units, commands.set_units
        )
        self._choices(menu, "theme", tr("&Theme"), theme.THEMES, settings.theme, commands.set_theme)
        self._choices(menu, "language", tr("&Language"), LANGUAGES, settings.language, commands.set_language)
        menu.addSeparator()
        menu.addActions([dock.toggleViewAction() for dock in commands.docks])

    def _export(self, menu: QMenu) -> None:
        commands = self.commands
        for name, output in OUTPUTS.items():
            keys = [_EXPORT_KEYS[name]] if name in _EXPORT_KEYS else []
            self._add(
                menu, f"export-{name}", joined(output.title, "…"), partial(commands.exports.export, name), *keys
            )
        menu.addSeparator()
        self._switch(menu, "only_item", tr("Only the selected item"))
        self._switch(menu, "inch", tr("DXF and tables in inches"))
        self._switch(menu, "explode", tr("Explode dimensions in the DXF"))
        self._switch(menu, "viewports", tr("DXF for CAD with viewports"))
        self._switch(menu, "short", tr("Calculation sheet in short"))
        languages: dict[str, Text] = {"": tr("As the window"), **LANGUAGES}
        chosen = commands.settings.text("document_language")
        self._choices(
            menu,
            "documents",
            tr("Language of the documents"),
            languages,
            chosen,
            partial(commands.set_option, "document_language"),
        )

    def _help(self, menu: QMenu) -> None:
        self._add(menu, "manual", tr("&Manual"), self.commands.help.show_what_is_in_hand, Key.HelpContents)
        self._add(menu, "keys", tr("Mouse and &keys"), self.commands.help.show_keys)
        self._add(menu, "about", tr("&About NietCAD"), self.commands.help.show_about).setMenuRole(
            QAction.MenuRole.AboutRole
        )
