"""An item's checks by the part that they concern. What passes comfortably is folded away."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from nietcad.formula.checks import STATUS_TITLES, Check, Mechanism, Status
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import tooltip
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.floor.strengths import FLOOR
from nietcad.sheet.content import SEAM_TITLES, permits_text, utilisation_text

NOTES = "notes"
_COMFORTABLE = 0.6
_RIVETS, _PLATES, _SIZES, _GAPS = tr("Rivets"), tr("Plates"), tr("Sizes and material"), tr("Not checked")
_WHOLE = tr("The whole")
_ORDER = (*SEAM_TITLES.values(), _RIVETS, _PLATES, _WHOLE, _SIZES, _GAPS)


class _Part(NamedTuple):
    title: Text
    shown: tuple[str, ...]  # ids of checks
    folded: tuple[str, ...]


def _part_of(check: Check) -> Text:
    if check.is_gap or check.mark.seam:
        return _GAPS if check.is_gap else SEAM_TITLES[check.mark.seam]
    if check.source == FLOOR or check.mechanism is Mechanism.LEAKAGE:
        return _WHOLE
    if check.mechanism is None:
        return _SIZES
    return _RIVETS if check.mechanism.is_of_rivets_alone or check.mechanism is Mechanism.RIVETS else _PLATES


def _is_comfortable(check: Check) -> bool:
    return check.status is Status.PASS and (not check.of_load or (check.utilisation or 0) < _COMFORTABLE)


def _parts(assessment: Assessment, wanted: str) -> list[_Part]:
    """The governing check stays in sight, and so does a single one, which its fold would only replace."""
    by_part: dict[Text, list[Check]] = {title: [] for title in _ORDER}
    for check in assessment.checks:
        by_part[_part_of(check)].append(check)
    parts = []
    for title, checks in by_part.items():
        folded = tuple(check.id for check in checks if _is_comfortable(check) and check.id != wanted)
        folded = folded if len(folded) > 1 else ()
        parts.append(_Part(title, tuple(check.id for check in checks if check.id not in folded), folded))
    return [part for part in parts if part.shown or part.folded]


class _BarDelegate(QStyledItemDelegate):
    """Underlines the percentage with a bar of that length."""

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().paint(painter, option, index)
        if (ratio := index.data(Qt.ItemDataRole.UserRole)) is not None:
            track = option.rect.adjusted(2, option.rect.height() - 3, -2, 0)
            painter.fillRect(track, theme.colours().shade)
            track.setWidth(round(track.width() * min(ratio, 1)))
            painter.fillRect(track, index.siblingAtColumn(0).data(Qt.ItemDataRole.ForegroundRole))  # type: ignore[union-attr]


class _WrapDelegate(QStyledItemDelegate):
    """Makes a row as tall as its wrapped title, which a tree does not do by itself."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self.tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        room = QRect(0, 0, self.tree.columnWidth(index.column()) - 8, 0)
        return self.tree.fontMetrics().boundingRect(
            room, Qt.TextFlag.TextWordWrap, index.data() or ""
        ).size() + QSize(0, 5)


class CheckList(QTreeWidget):
    def __init__(self, style: Style) -> None:
        super().__init__(columnCount=3)
        self.rows: dict[str, QTreeWidgetItem] = {}  # by the checks' ids
        self.folds: dict[Text, QTreeWidgetItem] = {}  # by the parts' titles
        self._built_for: object = None
        self.setIndentation(0)
        self.setWordWrap(True)
        self.setHeaderHidden(True)
        self.setExpandsOnDoubleClick(False)
        self.setAccessibleName(style.text(tr("Checks")))
        self.setItemDelegateForColumn(1, _WrapDelegate(self))
        self.setItemDelegateForColumn(2, _BarDelegate(self))
        self.header().sectionResized.connect(self.scheduleDelayedItemsLayout)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(10)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        widest = (
            style.text(STATUS_TITLES[Status.NOT_CHECKED]),
            "3 13/16 > 3.456" if style.units == "imperial" else "",
        )
        self.setColumnWidth(0, 2 * self.fontMetrics().averageCharWidth() + 8)
        self.setColumnWidth(2, max(map(self.fontMetrics().horizontalAdvance, widest)) + 12)
        self.itemClicked.connect(self._toggle)

    @property
    def current_id(self) -> str | None:
        """None on a fold."""
        return next((id for id, row in self.rows.items() if row is self.currentItem()), None)

    def empty(self) -> None:
        self.rows, self.folds, self._built_for = {}, {}, None
        self.clear()

    def _toggle(self, row: QTreeWidgetItem) -> None:
        if row.childCount():
            row.setExpanded(not row.isExpanded())
            row.setText(0, "▾" if row.isExpanded() else "▸")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        toggling = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space, Qt.Key.Key_Left, Qt.Key.Key_Right)
        if event.key() in toggling and (row := self.currentItem()):
            self._toggle(row)
        else:
            super().keyPressEvent(event)

    def _build(self, parts: list[_Part], chosen: str, style: Style) -> None:
        were_open = [title for title, fold in self.folds.items() if fold.isExpanded()]
        self.empty()
        bold = self.font()
        bold.setBold(True)
        for title, shown, folded in parts:
            heading = QTreeWidgetItem(self, [style.text(title)])
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setFirstColumnSpanned(True)
            heading.setFont(0, bold)
            self.rows |= {id: QTreeWidgetItem(self) for id in shown}
            if folded:
                fold = self.folds[title] = QTreeWidgetItem(
                    self, ["▸", style.text(tr("{count} pass comfortably", count=len(folded)))]
                )
                fold.setForeground(1, theme.colours().status(Status.NOT_CHECKED))
                self.rows |= {id: QTreeWidgetItem(fold) for id in folded}
                if title in were_open or chosen in folded:
                    self._toggle(fold)
        self.rows[NOTES] = QTreeWidgetItem(self, ["", style.text(tr("Notes, and what is not checked"))])

    def show_checks(self, assessment: Assessment, chosen: str, style: Style) -> None:
        """It makes the check of this id the current one, or else the governing one. That is no choice of the user's."""
        governing, colours = assessment.governing.id, theme.colours()
        parts = _parts(assessment, governing)
        self.blockSignals(True)
        if (parts, style, colours) != self._built_for:
            self._build(parts, chosen, style)
            self._built_for = parts, style, colours
        for check in assessment.checks:
            _fill(self.rows[check.id], check, colours, style)
        self.setCurrentItem(self.rows.get(chosen, self.rows[governing]))
        self.blockSignals(False)


def _fill(row: QTreeWidgetItem, check: Check, colours: theme.Colours, style: Style) -> None:
    status, title = check.status, style.text(check.title)
    row.setText(
        2, utilisation_text(check, style) or permits_text(check, style) or style.text(STATUS_TITLES[status])
    )
    row.setData(2, Qt.ItemDataRole.UserRole, min(check.utilisation or 0, 1.0) if check.of_load else None)
    row.setToolTip(2, tooltip(row.text(2)))
    if (row.text(0), row.text(1)) != (theme.SIGNS[status], title):
        row.setForeground(0, colours.status(status))
        row.setText(0, theme.SIGNS[status])
        row.setText(1, title)
        row.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        row.setToolTip(1, tooltip(f"{title}: {style.text(STATUS_TITLES[status])}"))
