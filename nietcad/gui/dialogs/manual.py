"""The manual in a window of its own, which stays open beside the work."""

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QListWidget, QPushButton, QVBoxLayout, QWidget

from nietcad.gui.widgets.manual_page import ManualPage
from nietcad.gui.widgets.messages import plain_label
from nietcad.model.resources import manual_folder
from nietcad.model.style import Style
from nietcad.model.text import tr

# In the order of reading.
PAGES = (
    "window.md", "design-a-shell.md", "check-a-splice.md", "check-a-bracket.md", "rate-an-old-boiler.md",
    "rate-a-boiler.md", "rules.md", "handbook.md", "boilers.md", "surveys.md", "outputs.md", "glossary.md",
    "project-file.md", "keys.md", "command-line.md", "flags.md", "python.md", "installing.md", "validation.md",
    "speed.md", "architecture.md",
)  # fmt: skip


class Manual(QWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style = style
        self.sources = {name: (manual_folder() / name).read_text(encoding="utf-8") for name in PAGES}
        self.name = ""
        self._visited: list[tuple[str, int]] = []  # pages, and how far each was scrolled
        self.page, self.contents = ManualPage(manual_folder()), QListWidget()
        self.contents.addItems([source.partition("\n")[0].removeprefix("# ") for source in self.sources.values()])
        self.search, self.back = QLineEdit(), QPushButton(style.text(tr("Back")))
        self.search.setPlaceholderText(style.text(tr("Search, then Enter")))
        self.notice = plain_label(style.text(tr("The manual is in English.")) if style.language != "en" else "")
        self._lay_out()
        self.contents.currentRowChanged.connect(lambda row: self.open_page(PAGES[row]))
        self.page.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find_next)
        self.back.clicked.connect(self._go_back)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        QShortcut(QKeySequence.StandardKey.Back, self).activated.connect(self.back.click)
        QShortcut(QKeySequence.StandardKey.Cancel, self).activated.connect(self.close)

    def _lay_out(self) -> None:
        self.setWindowTitle(self.text_style.text(tr("NietCAD manual")))
        self.resize(self.screen().availableSize().boundedTo(QSize(1180, 860)) - QSize(40, 60))
        side, row = QVBoxLayout(), QHBoxLayout(self)
        for widget in (self.search, self.contents, self.notice, self.back):
            widget.setFixedWidth(self.contents.sizeHintForColumn(0) + 40)
            side.addWidget(widget)
        row.addLayout(side)
        row.addWidget(self.page, 1)

    def open_at(self, link: str) -> None:
        self.show()
        self.raise_()
        self.activateWindow()
        self.open_page(*link.split("#"))
        self.page.setFocus(Qt.FocusReason.OtherFocusReason)

    def open_page(self, name: str, heading: str = "") -> None:
        if self.name:
            self._visited.append((self.name, self.page.verticalScrollBar().value()))
        self._show(name)
        if heading:
            self.page.go_to_heading(heading)

    def _show(self, name: str) -> None:
        self.name = name
        self.page.show_markdown(self.sources[name])
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self.contents.blockSignals(True)
        self.contents.setCurrentRow(PAGES.index(name))
        self.contents.blockSignals(False)
        self.back.setEnabled(bool(self._visited))

    def _follow(self, link: QUrl) -> None:
        self.open_page(link.path() or self.name, link.fragment())

    def _go_back(self) -> None:
        name, scrolled = self._visited.pop()
        self._show(name)
        self.page.document().size()  # lays the whole page out, so that the bar has its full range
        self.page.verticalScrollBar().setValue(scrolled)

    def _find_next(self) -> None:
        """Goes on through the following pages, and round to this one's top."""
        words = " ".join(self.search.text().split())
        self.notice.clear()
        if not words or self.page.find(words):
            return
        after = PAGES.index(self.name) + 1
        for name in PAGES[after:] + PAGES[:after]:
            if words.lower() in " ".join(self.sources[name].lower().split()):
                self.open_page(name)
                if self.page.find(words):
                    return
        self.notice.setText(self.text_style.text(tr("“{words}” is not in the manual.", words=words)))
