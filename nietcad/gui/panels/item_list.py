"""The project's items, each with its verdict and highest pressure, and the pressure of the whole."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QPushButton, QToolButton, QVBoxLayout, QWidget

from nietcad.formula.checks import Status
from nietcad.gui.state.document import Document
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import plain_label, tint, tooltip
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.units import PRESSURE
from nietcad.model.vessel import takes_pressure
from nietcad.rules.calculation import Assessment
from nietcad.sheet.whole_text import boiler_verdict, whole_lines
from nietcad.sizing.rating import rate_part
from nietcad.sizing.whole import Whole

_ROWS_IN_SIGHT = 5


class ItemPanel(QWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.list, self.rating = ItemList(style), plain_label()
        self.rating.setContentsMargins(6, 2, 2, 2)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.add_button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.add_button.setText("+")
        self.add_button.setToolTip(style.text(tr("&Add an item")).replace("&", ""))
        self.add_button.setAccessibleName(self.add_button.toolTip())
        row = QHBoxLayout()
        row.addWidget(self.list)
        row.addWidget(self.add_button, alignment=Qt.AlignmentFlag.AlignTop)
        layout.addLayout(row)
        layout.addWidget(self.rating)
        self.offer = QPushButton(style.text(tr("Make it one boiler …")))
        layout.addWidget(self.offer)

    def show_project(self, document: Document, whole: Whole | None, style: Style, *, unsettled: bool) -> None:
        """There is no `whole` while an item has no verdict."""
        project = document.project
        self.list.show_items(document, style, unsettled=unsettled)
        lines = whole_lines(whole, style) if whole else []
        if whole and project.is_a_boiler:
            lines = [style.text(boiler_verdict(whole)), *lines[:1]]
        elif project.is_a_boiler:
            lines = [style.text(tr("The boiler: {verdict}", verdict=tr("NO VERDICT")))]
        self.rating.setText("\n".join(lines))
        self.rating.setVisible(bool(lines))
        # A dock does not make room for wrapped text by itself.
        self.rating.setMinimumHeight(2 * min(len(lines), 3) * self.fontMetrics().lineSpacing())
        tint(self.rating, theme.colours().bad if whole and not whole.passes else theme.colours().text)
        self.offer.setVisible(not project.is_a_boiler and sum(map(takes_pressure, project.items)) > 1)


class ItemList(QListWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.setAccessibleName(style.text(tr("Items")))
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_items(self, document: Document, style: Style, *, unsettled: bool) -> None:
        """An `unsettled` item in hand has an entry that could not be read, and so no verdict."""
        items, colours = document.project.items, theme.colours()
        self.blockSignals(True)
        while self.count() > len(items):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(items) - self.count()))
        for index, item in enumerate(items):
            outcome, row = document.outcome(item), self.item(index)
            if isinstance(outcome, InputError) or (unsettled and index == document.index):
                sign, status, word = "?", Status.NOT_CHECKED, tr("NO VERDICT")
            else:
                status, word = theme.verdict_status(outcome.verdict), outcome.verdict.value
                sign = theme.SIGNS[status]
            pressure = rate_part(outcome).pressure if isinstance(outcome, Assessment) and sign != "?" else None
            rated = "" if pressure is None else f"  ·  {style.permitted(pressure, PRESSURE)}"
            row.setText(f"{sign}  {' '.join(item.name.split())}{rated}")
            row.setToolTip(tooltip(style.text(word)))
            row.setForeground(
                colours.status(status) if status is not Status.PASS else self.palette().text().color()
            )
        self.setMinimumHeight(min(len(items), _ROWS_IN_SIGHT) * self.sizeHintForRow(0) + 2 * self.frameWidth())
        self.setCurrentRow(document.index)
        self.blockSignals(False)
