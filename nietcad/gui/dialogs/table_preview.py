"""An imported table as it was read, with a role and a unit over each column and a tick before each line."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QComboBox, QTableView

from nietcad.files.imports.choices import NO_ROLE
from nietcad.files.imports.grids import cell_text
from nietcad.files.imports.plan import BY_USER, GRID, REMARK, SEAMS, Plan
from nietcad.files.imports.seam_lists import FIELDS
from nietcad.files.imports.wishes import Wishes, pairs
from nietcad.gui.widgets import theme
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import FORCE, LENGTH, PRESSURE, STRESS

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROLE_ROW, _UNIT_ROW, _FIRST_LINE = 0, 1, 2
_MOST_CHOOSERS = 40  # columns; further ones only say their role
_ROLE_TITLES: dict[str, Text] = {
    NO_ROLE: tr("not read"), "x": "x", "y": "y", "diameter": tr("diameter"), "radius": tr("radius"), "thickness": tr("thickness"),
}  # fmt: skip
_UNITS = {
    LENGTH: ("mm", "cm", "m", "in", "ft"), PRESSURE: ("bar", "at", "psi", "MPa"), FORCE: ("kN", "N", "kg", "t", "lbf", "kip"),
    STRESS: ("N/mm²", "kg/cm²", "kg/mm²", "psi", "ton/in²"),
}  # fmt: skip


def _role_title(plan: Plan, role: str) -> Text:
    return FIELDS[role].label if plan.form == SEAMS and role in FIELDS else _ROLE_TITLES.get(role, role)


class _Cells(QAbstractTableModel):
    """The first column is the line's number, its tick, and why it is left out."""

    ticked = Signal(int, bool)

    def __init__(self, parent: QTableView, plan: Plan, style: Style) -> None:
        super().__init__(parent)
        self.plan, self.style = plan, style
        self.width = max((len(row.cells) for row in plan.grid.rows), default=0)

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008 - Qt's own signature
        return _FIRST_LINE + len(self.plan.grid.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 1 + self.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return (str(section) if section else self.style.text(tr("Line"))) if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        usual = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return (
            usual | Qt.ItemFlag.ItemIsUserCheckable if self.data(index, Role.CheckStateRole) is not None else usual
        )

    def _above(self, index: Index) -> Text:
        if index.column() == 0:
            return tr("Read as") if index.row() == _ROLE_ROW else tr("Unit")
        role = self.plan.roles.get(index.column() - 1, NO_ROLE)
        unit = self.plan.units.get(role)
        return _role_title(self.plan, role) if index.row() == _ROLE_ROW else unit.symbol if unit else ""

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.row() < _FIRST_LINE:
            return self.style.text(self._above(index)) if role == Role.DisplayRole else None
        row, column = self.plan.grid.rows[index.row() - _FIRST_LINE], index.column() - 1
        why = self.plan.left_out.get(row.line)
        if role == Role.DisplayRole:
            return (
                cell_text(row.cell(column))[:200] if column >= 0 else f"{row.line}  {self.style.text(why or '')}"
            )
        if role == Role.CheckStateRole and column < 0 and why in (None, REMARK, BY_USER):
            return Qt.CheckState.Unchecked if why else Qt.CheckState.Checked
        is_heading = self.plan.heading is not None and row.line == self.plan.heading.line
        if role == Role.FontRole and is_heading:
            font = QFont()
            font.setBold(True)
            return font
        is_unread = why or (column >= 0 and column not in self.plan.roles)
        return (
            QColor(theme.colours().faint) if role == Role.ForegroundRole and is_unread and not is_heading else None
        )

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        line = self.plan.grid.rows[index.row() - _FIRST_LINE].line
        self.ticked.emit(line, Qt.CheckState(value) == Qt.CheckState.Checked)
        return True


class TablePreview(QTableView):
    wished = Signal(object)  # the wishes with the user's change

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style, self.wishes = style, Wishes()
        self.setAccessibleName(style.text(tr("The table")))
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()

    def show_plan(self, plan: Plan, wishes: Wishes) -> None:
        self.plan, self.wishes = plan, wishes
        old, place = self.model(), self.currentIndex()
        at = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
        cells = _Cells(self, plan, self.text_style)
        cells.ticked.connect(self._tick)
        self.setModel(cells)
        self.setColumnWidth(0, 24 * self.fontMetrics().averageCharWidth())
        for column in range(min(cells.width, _MOST_CHOOSERS)):
            self._add_choosers(column)
        self.setCurrentIndex(cells.index(place.row(), place.column()))
        self.horizontalScrollBar().setValue(at[0])
        self.verticalScrollBar().setValue(at[1])
        if old:
            old.deleteLater()

    def chooser(self, column: int, *, of_unit: bool = False) -> QComboBox:
        box = self.indexWidget(self.model().index(_UNIT_ROW if of_unit else _ROLE_ROW, column + 1))
        assert isinstance(box, QComboBox)
        return box

    def _chooser(self, row: int, column: int, options: dict[str, Text], chosen: str) -> QComboBox:
        box = QComboBox()
        for value, title in options.items():
            box.addItem(self.text_style.text(title), value)
        box.setCurrentIndex(max(box.findData(chosen), 0))
        box.setAccessibleName(f"{self.model().index(row, 0).data()}: {self.plan.title_of(column)}")
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
        self.setIndexWidget(self.model().index(row, column + 1), box)
        return box

    def _add_choosers(self, column: int) -> None:
        plan, role = self.plan, self.plan.roles.get(column, NO_ROLE)
        offered = (NO_ROLE, *plan.offered)
        if plan.form == GRID:
            offered = ("y", "x") if column == 0 and plan.heading else (NO_ROLE, "thickness")
        roles = self._chooser(
            _ROLE_ROW, column, {each: _role_title(plan, each) for each in dict.fromkeys((*offered, role))}, role
        )
        roles.activated.connect(lambda: self._give_role(column, roles.currentData()))
        kind = FIELDS[role].kind if plan.form == SEAMS and role in FIELDS else None
        measure = getattr(getattr(kind, "entry", kind), "range", None)
        dimension = (measure and measure.dimension) if kind else LENGTH
        if role in plan.offered and dimension in _UNITS:
            unit = plan.units.get(role)
            symbols = dict.fromkeys((unit.symbol if unit else "", *_UNITS[dimension]))
            units = self._chooser(
                _UNIT_ROW, column, {each: each or "?" for each in symbols}, unit.symbol if unit else ""
            )
            units.activated.connect(lambda: self._give_unit(role, units.currentData()))

    def _give_role(self, column: int, role: str) -> None:
        if self.plan.form == GRID and role in ("x", "y"):
            self.wished.emit(replace(self.wishes, across="y" if role == "x" else "x"))
            return
        number = str(column + 1)
        kept = [
            (old, name)
            for old, name in pairs(self.wishes.column, "")
            if name != number and (old != role or role == NO_ROLE)
        ]
        if not (self.plan.form == GRID and role == "thickness"):
            kept.append((role, number))
        self.wished.emit(replace(self.wishes, column=tuple(map("=".join, kept))))

    def _give_unit(self, role: str, symbol: str) -> None:
        roles = ("x", "y") if self.plan.form == GRID and role != "thickness" else (role,)
        units = dict(pairs(self.wishes.column_unit, "")) | dict.fromkeys(roles, symbol)
        self.wished.emit(
            replace(self.wishes, column_unit=tuple(f"{key}={name}" for key, name in units.items() if name))
        )

    def _tick(self, line: int, is_taken: bool) -> None:
        left, taken = (
            tuple(each for each in lines if each != str(line))
            for lines in (self.wishes.leave_out, self.wishes.take)
        )
        if not is_taken:
            left += (str(line),)
        elif self.plan.left_out.get(line) is REMARK:
            taken += (str(line),)
        self.wished.emit(replace(self.wishes, leave_out=left, take=taken))
