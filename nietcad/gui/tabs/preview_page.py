"""A preview with its scroll bar and its list of pages."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QHBoxLayout, QScrollBar, QWidget

from nietcad.gui.tabs.preview import Preview
from nietcad.model.style import Style
from nietcad.model.text import tr

_ABOVE_A_PAGE = 3  # mm on paper


class PreviewPage(QWidget):
    scope_changed = Signal()

    def __init__(self, preview: Preview, style: Style) -> None:
        super().__init__()
        self.preview, self.text_style = preview, style
        self.bar, self.pages = QScrollBar(Qt.Orientation.Vertical), QComboBox()
        self.all_items = QCheckBox(style.text(tr("All items")))
        self.pages.setAccessibleName(style.text(tr("Pages")))
        self.pages.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.bar.setSingleStep(15)
        head = QHBoxLayout()
        head.setContentsMargins(2, 2, 6, 2)
        head.setSpacing(8)
        head.addWidget(self.pages, 1)
        head.addWidget(self.all_items)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(head, 0, 0, 1, 2)
        layout.addWidget(preview, 1, 0)
        layout.addWidget(self.bar, 1, 1)
        self.setFocusProxy(preview)
        preview.pages_changed.connect(self._list_pages)
        preview.view_changed.connect(self._follow)
        self.bar.valueChanged.connect(lambda value: preview.scroll_to(_ABOVE_A_PAGE - value))
        self.pages.activated.connect(self._turn_to)
        self.all_items.clicked.connect(self.scope_changed)

    def _list_pages(self) -> None:
        self.pages.clear()
        for number, title in enumerate(self.preview.titles, 1):
            page = self.text_style.text(
                tr("Page {number} of {count}", number=number, count=len(self.preview.titles))
            )
            self.pages.addItem(f"{page}: {' '.join(title.split())}" if title else page)
        self._follow()

    def _turn_to(self, index: int) -> None:
        self.preview.scroll_to(self.preview.sheets[index][0].top + _ABOVE_A_PAGE)

    def _follow(self) -> None:
        """The bar counts mm on paper from the first page's top."""
        preview = self.preview
        top, seen = preview.camera.top, preview.height() / preview.camera.zoom
        last_page = -preview.sheets[-1][0].top if preview.sheets else 0
        self.bar.blockSignals(True)
        self.bar.setRange(0, round(max(preview.whole.height - seen + 2 * _ABOVE_A_PAGE, last_page)))
        self.bar.setPageStep(round(seen))
        self.bar.setValue(round(_ABOVE_A_PAGE - top))
        self.bar.blockSignals(False)
        passed = sum(box.bottom > top - min(seen, box.height) / 2 for box, _ in preview.sheets)
        self.pages.setCurrentIndex(min(passed, self.pages.count() - 1))
