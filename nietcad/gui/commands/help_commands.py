"""The Help menu: the manual at the page for what is in hand, and what NietCAD is made of."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMessageBox, QWidget

from nietcad.gui.state.document import Document
from nietcad.gui.tabs.tabs import Tabs
from nietcad.gui.widgets.messages import message_box
from nietcad.model.boiler import Shell
from nietcad.model.condition import survey_of
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.seams import Seam, Splice
from nietcad.model.style import Style
from nietcad.model.text import joined, tr
from nietcad.model.version import __version__
from nietcad.rules.calculation import NO_SUBSTITUTE

if TYPE_CHECKING:
    from nietcad.gui.dialogs.manual import Manual

DEPENDENCIES = {
    "Python": "PSF-2.0", "Qt, PySide6, Shiboken": "LGPL-3.0", "shapely": "BSD-3-Clause", "GEOS": "LGPL-2.1",
    "NumPy": "BSD-3-Clause", "ezdxf": "MIT", "fontTools": "MIT", "pyparsing": "MIT", "typing_extensions": "PSF-2.0",
    "ReportLab": "BSD-3-Clause", "Pillow": "MIT-CMU", "charset-normalizer": "MIT", "python-calamine": "MIT",
    "XlsxWriter": "BSD-2-Clause", "tomlkit": "MIT", "Source Sans Pro": "OFL-1.1",
}  # fmt: skip
_PAGES_OF_KINDS = {
    Seam: "window.md",
    Shell: "design-a-shell.md",
    Splice: "check-a-splice.md",
    Group: "check-a-bracket.md",
    Patch: "boilers.md#patches",
}


def _page_of(item: Item) -> str:
    if survey_of(item) and not isinstance(item, Patch):
        return "surveys.md"
    return _PAGES_OF_KINDS.get(type(item), "boilers.md")


class HelpCommands:
    def __init__(self, window: QWidget, document: Document, tabs: Tabs, style: Style) -> None:
        self.window, self.document, self.tabs, self.style = window, document, tabs, style
        self.manual: Manual | None = None

    def show_page(self, link: str) -> None:
        from nietcad.gui.dialogs.manual import Manual

        # Without a parent, it can be read while a dialog holds the main window.
        self.manual = self.manual or Manual(self.style)
        self.manual.open_at(link)

    def show_what_is_in_hand(self) -> None:
        tabs = self.tabs
        pages_of_tabs = {
            tabs.boiler_page: "boilers.md",
            tabs.drawing_page: "outputs.md#the-drawing",
            tabs.sheet_page: "outputs.md#the-sheet",
            tabs.analysis: "window.md#checks-and-plots",
            tabs.comparison: "rules.md",
        }
        self.show_page(pages_of_tabs.get(tabs.currentWidget()) or _page_of(self.document.item))

    def show_keys(self) -> None:
        self.show_page("window.md#the-canvas")

    def show_about(self) -> None:
        about = joined(
            f"NietCAD {__version__}",
            NO_SUBSTITUTE,
            tr("NietCAD is built on these works, under their licences:"),
            "\n".join(f"{name}: {licence}" for name, licence in DEPENDENCIES.items()),
            separator="\n\n",
        )
        message_box(self.window, QMessageBox.Icon.NoIcon, about, self.style, tr("Close")).open()

    def close(self) -> None:
        if self.manual:
            self.manual.close()
