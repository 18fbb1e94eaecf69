"""The project's items, each with its verdict and highest pressure, and the pressure of the whole."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QToolButton, QVBoxLayout, QWidget

from nietcad.formula.checks import Status
from nietcad.gui.state.document import Document
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import plain_label, tooltip
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.model.units import PRESSURE
from nietcad.rules.calculation import Assessment
from nietcad.sheet.summary import rating_lines
from nietcad.sizing.rating import rate_boiler, rate_part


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

    def show_project(self, document: Document, style: Style, *, unsettled: bool) -> None:
        self.list.show_items(document, style, unsettled=unsettled)
        outcomes = list(map(document.outcome, document.project.items))
        assessments = [outcome for outcome in outcomes if isinstance(outcome, Assessment)]
        complete = len(assessments) == len(outcomes) > 1 and not unsettled
        rating = rate_boiler(assessments) if complete else None
        self.rating.setText("\n".join(rating_lines(rating, style)) if rating else "")
        self.rating.setVisible(rating is not None)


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
        self.setCurrentRow(document.index)
        self.blockSignals(False)
