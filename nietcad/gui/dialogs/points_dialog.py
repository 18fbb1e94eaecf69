"""A list of points or readings, edited as a table."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QDialog, QHeaderView, QPushButton, QTableView, QVBoxLayout, QWidget

from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import dialog_buttons, plain_label, tint
from nietcad.model.errors import InputError
from nietcad.model.fields import COORDINATE, ListOf, Numbers
from nietcad.model.records import Field
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import NUMBER

Index = QModelIndex | QPersistentModelIndex
Rows = tuple[tuple[float, ...], ...]
_ROOT = QModelIndex()


class _Points(QAbstractTableModel):
    """The last row is always empty, for the next point. A refused entry leaves its cell empty, so nothing slips by."""

    edited = Signal(object)  # why the entry was refused, or an empty text

    def __init__(self, columns: tuple[str, ...], rows: Rows, style: Style) -> None:
        super().__init__()
        self.columns, self.style = columns, style
        self.rows: list[list[float | None]] = [list(row) for row in rows]
        self.rows.append([None] * len(columns))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        return self.columns[section] if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return None
        value = self.rows[index.row()][index.column()]
        return "" if value is None else self.style.figure(value, NUMBER, 9)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        number: float | None = None
        reason: Text = ""
        try:
            number = COORDINATE.parse(value, self.style) if value.strip() else None
        except InputError as error:
            reason = error.reason
        self.rows[index.row()][index.column()] = number
        if any(cell is not None for cell in self.rows[-1]):
            self.beginInsertRows(_ROOT, len(self.rows), len(self.rows))
            self.rows.append([None] * len(self.columns))
            self.endInsertRows()
        self.dataChanged.emit(index, index)
        self.edited.emit(reason)
        return True

    def replace_rows(self, rows: list[list[float | None]]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()
        self.edited.emit("")


class PointsDialog(QDialog):
    def __init__(self, parent: QWidget, field: Field, rows: Rows, style: Style) -> None:
        super().__init__(parent)
        assert isinstance(field.kind, ListOf) and isinstance(field.kind.entry, Numbers)
        self.field, self.text_style, self.model = field, style, _Points(field.kind.entry.columns, rows, style)
        self.setWindowTitle(style.text(field.label))
        self.table, self.reason = QTableView(), plain_label()
        self.table.setModel(self.model)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        tint(self.reason, theme.colours().bad)
        buttons, self.accept_button = dialog_buttons(self, tr("Take"), style)
        self.insert_button = QPushButton(style.text(tr("Insert a row")), autoDefault=False)
        self.remove_button = QPushButton(style.text(tr("Remove the selected rows")), autoDefault=False)
        for button, action in ((self.insert_button, self._insert), (self.remove_button, self._remove)):
            buttons.addButton(button, buttons.ButtonRole.ActionRole)
            button.clicked.connect(action)
        self.model.edited.connect(self._judge)
        layout = QVBoxLayout(self)
        for widget in (plain_label(style.text(field.help)), self.table, self.reason, buttons):
            layout.addWidget(widget)
        self.resize(520, 480)

    def value(self) -> Any:
        """Empty rows are left out."""
        for number, row in enumerate(self.model.rows, 1):
            if 0 < row.count(None) < len(row):
                raise InputError(tr("Row {number} is not complete.", number=number))
        rows = [row for row in self.model.rows if None not in row]
        return self.field.kind.read(rows) if rows or self.field.required else self.field.default

    def _judge(self, reason: Text) -> None:
        try:
            self.value()
        except InputError as error:
            reason = reason or error.reason
        self.reason.setText(self.text_style.text(reason))
        self.accept_button.setEnabled(not reason)

    def accept(self) -> None:
        """A click on the button may be what ends an entry."""
        self.table.setFocus()
        if self.accept_button.isEnabled():
            super().accept()

    def _insert(self) -> None:
        rows, at = self.model.rows, max(self.table.currentIndex().row(), 0)
        self.model.replace_rows([*rows[:at], [None] * len(self.model.columns), *rows[at:]])
        self.table.setCurrentIndex(self.model.index(at, 0))
        self.table.setFocus()

    def _remove(self) -> None:
        gone = {index.row() for index in self.table.selectionModel().selectedIndexes()} - {
            len(self.model.rows) - 1
        }
        self.model.replace_rows([row for index, row in enumerate(self.model.rows) if index not in gone])
