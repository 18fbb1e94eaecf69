"""A list of points, sizes or records, edited as a table."""

from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHeaderView,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import dialog_buttons, plain_label, tint
from nietcad.model.errors import InputError
from nietcad.model.fields import COORDINATE, Choice, Kind, ListOf, Numbers
from nietcad.model.records import Field, Records, fields_of
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import NUMBER

Index = QModelIndex | QPersistentModelIndex
Row = list[Any]  # None for an empty cell
_ROOT = QModelIndex()


class _Column(NamedTuple):
    title: Text
    kind: Kind
    is_needed: bool = True


def _columns(field: Field) -> list[_Column]:
    assert isinstance(field.kind, ListOf)
    entry = field.kind.entry
    if isinstance(field.kind, Records):
        return [
            _Column(each.label, each.kind, each.required) for each in fields_of(field.kind.record_type).values()
        ]
    if isinstance(entry, Numbers):
        titles: dict[str, Text] = {"rise": tr("Rise of the arc")}
        return [
            _Column(titles.get(name, name), COORDINATE, index < entry.needed)
            for index, name in enumerate(entry.columns)
        ]
    return [_Column(field.label, entry)]


def _cells(kind: Kind, entry: Any, count: int) -> Row:
    if isinstance(kind, Records):
        return [None if (value := getattr(entry, key)) == "" else value for key in fields_of(kind.record_type)]
    return [*entry, *[None] * (count - len(entry))] if isinstance(entry, tuple) else [entry]


def _entry(kind: ListOf, row: Row) -> Any:
    if isinstance(kind, Records):
        cells = zip(fields_of(kind.record_type), row, strict=True)
        return kind.record_type(**{key: cell for key, cell in cells if cell is not None})
    return (
        kind.entry.read([cell for cell in row if cell is not None]) if isinstance(kind.entry, Numbers) else row[0]
    )


class _Cells(QAbstractTableModel):
    """The last row is always empty, for the next entry. A refused text stays in its cell, so nothing slips by."""

    edited = Signal()

    def __init__(self, columns: list[_Column], rows: list[Row], style: Style) -> None:
        super().__init__()
        self.columns, self.style = columns, style
        self.rows = [*rows, [None] * len(columns)]

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        is_column = orientation == Qt.Orientation.Horizontal
        return self.style.text(self.columns[section].title) if is_column else str(section + 1)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return None
        value, kind = self.rows[index.row()][index.column()], self.columns[index.column()].kind
        if value is None or isinstance(value, _Refused):
            return value.text if value else ""
        return self.style.figure(value, NUMBER, 9) if kind is COORDINATE else kind.show(value, self.style)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if value == self.data(index):
            return True
        try:
            cell = self.columns[index.column()].kind.parse(value, self.style) if value.strip() else None
        except InputError as error:
            cell = _Refused(value, error)
        self.rows[index.row()][index.column()] = cell
        if any(cell is not None for cell in self.rows[-1]):
            self.beginInsertRows(_ROOT, len(self.rows), len(self.rows))
            self.rows.append([None] * len(self.columns))
            self.endInsertRows()
        self.dataChanged.emit(index, index)
        self.edited.emit()
        return True

    def replace_rows(self, rows: list[Row]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()
        self.edited.emit()


class _Refused(NamedTuple):
    text: str
    error: InputError


class _ChoiceDelegate(QStyledItemDelegate):
    def __init__(self, parent: QWidget, choice: Choice, style: Style) -> None:
        super().__init__(parent)
        self.options = {style.text(title): value for value, title in choice.options.items()}

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QComboBox(parent)
        box.addItems(list(self.options))
        return box

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        model.setData(index, self.options[editor.currentText()])


class ListDialog(QDialog):
    def __init__(self, parent: QWidget, field: Field, entries: tuple[Any, ...], style: Style) -> None:
        super().__init__(parent)
        columns = _columns(field)
        self.field, self.text_style = field, style
        self.model = _Cells(columns, [_cells(field.kind, entry, len(columns)) for entry in entries], style)
        self.setWindowTitle(style.text(field.label))
        self.table, self.reason = QTableView(), plain_label()
        self.table.setModel(self.model)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for number, column in enumerate(columns):
            if isinstance(column.kind, Choice):
                self.table.setItemDelegateForColumn(number, _ChoiceDelegate(self.table, column.kind, style))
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
        self.resize(max(520, 112 * len(columns)), 480)

    def value(self) -> Any:
        """Empty rows are left out."""
        kind, entries = self.field.kind, []
        assert isinstance(kind, ListOf)
        for number, row in enumerate(self.model.rows, 1):
            if refused := next((cell for cell in row if isinstance(cell, _Refused)), None):
                raise refused.error
            if row.count(None) == len(row):
                continue
            if any(
                cell is None and column.is_needed for cell, column in zip(row, self.model.columns, strict=True)
            ):
                raise InputError(tr("Row {number} is not complete.", number=number))
            entries.append(_entry(kind, row))
        return tuple(kind.counted(entries)) if entries or self.field.required else self.field.default

    def _judge(self) -> None:
        reason: Text = ""
        try:
            self.value()
        except InputError as error:
            reason = error.reason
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
