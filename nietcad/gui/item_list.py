"""The project's items, each with the sign of its verdict."""

from PySide6.QtWidgets import QListWidget

from nietcad.formula.checks import Status
from nietcad.gui import theme
from nietcad.gui.document import Document
from nietcad.gui.messages import tooltip
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import tr


class ItemList(QListWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.setAccessibleName(style.text(tr("Items")))
        self.setUniformItemSizes(True)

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
            row.setText(f"{sign}  {' '.join(item.name.split())}")
            row.setToolTip(tooltip(style.text(word)))
            row.setForeground(
                colours.status(status) if status is not Status.PASS else self.palette().text().color()
            )
        self.setCurrentRow(document.index)
        self.blockSignals(False)
