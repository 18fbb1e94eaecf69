"""The verdict, the list of checks, the working of the selected one, and what would mend it."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QPushButton,
    QSizePolicy,
    QSplitter,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from nietcad.formula.checks import STATUS_TITLES, Check, Status
from nietcad.gui.state.jobs import Job
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.column_view import ColumnView
from nietcad.gui.widgets.messages import menu_text, plain_label, tint, tooltip
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import with_searches
from nietcad.sheet.blocks import Block, Heading
from nietcad.sheet.content import (
    advice_and_omissions,
    check_working,
    governing_line,
    headlines,
    permits_text,
    utilisation_text,
)
from nietcad.sizing.remedies import Remedy, remedies

_REMEDIES_SHOWN = 3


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


class ChecksPanel(QWidget):
    check_selected = Signal(object)
    remedy_chosen = Signal(object)

    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style = style
        self.assessment: Assessment | None = None
        self._chosen_id = ""  # by the user; until then the selection follows the governing check
        self._remedies: list[Remedy] = []
        self.verdict, self.summary = plain_label(bold=True), plain_label()
        font = self.verdict.font()
        font.setPointSizeF(font.pointSizeF() * 1.6)
        self.verdict.setFont(font)
        self.list = self._make_list(style)
        self.working = ColumnView()
        self.working.setAccessibleName(style.text(tr("Working of the selected check")))
        self.remedy_buttons = [QPushButton() for _ in range(_REMEDIES_SHOWN)]
        self.search = Job(self, delay=250)
        self.figures = Job(self, delay=60)  # the required thickness and the years left follow the verdict
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.list)
        splitter.addWidget(self.working)
        splitter.setSizes([240, 260])
        layout = QVBoxLayout(self)
        layout.setSpacing(3)
        layout.addWidget(self.verdict)
        layout.addWidget(self.summary)
        layout.addWidget(splitter, 1)
        for index, button in enumerate(self.remedy_buttons):
            layout.addWidget(button)
            button.hide()
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.clicked.connect(
                lambda _=False, index=index: self.remedy_chosen.emit(self._remedies[index].item)
            )
        self.list.currentItemChanged.connect(self._choose)
        self.search.done.connect(self._offer)
        self.figures.done.connect(self._show_figures)

    def _make_list(self, style: Style) -> QTreeWidget:
        tree = QTreeWidget(columnCount=3)
        tree.setRootIsDecorated(False)
        tree.setWordWrap(True)
        tree.setHeaderHidden(True)
        tree.setAccessibleName(style.text(tr("Checks")))
        tree.setItemDelegateForColumn(1, _WrapDelegate(tree))
        tree.setItemDelegateForColumn(2, _BarDelegate(tree))
        tree.header().sectionResized.connect(tree.scheduleDelayedItemsLayout)
        tree.header().setStretchLastSection(False)
        tree.header().setMinimumSectionSize(10)
        tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        tree.setColumnWidth(0, 2 * self.fontMetrics().averageCharWidth() + 8)
        tree.setColumnWidth(
            2, self.fontMetrics().horizontalAdvance(style.text(STATUS_TITLES[Status.NOT_CHECKED])) + 12
        )
        return tree

    def show_no_verdict(self, reason: str, style: Style) -> None:
        self.assessment = None
        self.figures.cancel()
        self.verdict.setText(f"?  {style.text(tr('NO VERDICT'))}")
        tint(self.verdict, theme.colours().faint)
        self.summary.setText(reason)
        self.list.clear()
        self.working.show_blocks([], style)
        self._offer([])

    def show_assessment(self, assessment: Assessment, style: Style) -> None:
        if self.assessment and self.assessment.passes and not assessment.passes:
            self.follow_governing()
        self.assessment, self.text_style = assessment, style
        colours, status = theme.colours(), theme.verdict_status(assessment.verdict)
        self.verdict.setText(f"{theme.SIGNS[status]}  {style.text(assessment.verdict.value)}")
        tint(self.verdict, colours.status(status))
        self._summarise(assessment)
        self.figures.start(lambda _: with_searches(assessment))
        checks, tree = assessment.checks, self.list
        tree.blockSignals(True)
        while tree.topLevelItemCount() > len(checks) + 1:
            tree.takeTopLevelItem(0)
        for index, check in enumerate([*checks, None]):
            self._fill(tree.topLevelItem(index) or QTreeWidgetItem(tree), check, colours)
        ids = [*(check.id for check in checks), "notes"]
        row = tree.topLevelItem(ids.index(self._chosen_id if self._chosen_id in ids else assessment.governing.id))
        assert row is not None
        tree.setCurrentItem(row)
        tree.blockSignals(False)
        self._show_selected()

    def _summarise(self, assessment: Assessment) -> None:
        style = self.text_style
        lines = [governing_line(assessment, style), *headlines(assessment, style)]
        if advice := sum(check.status is Status.ADVICE for check in assessment.checks):
            lines.append(style.text(tr("Checks that give advice: {count}", count=advice)))
        self.summary.setText("\n".join(lines))

    def _show_figures(self, searched: Assessment) -> None:
        self.assessment = searched
        self._summarise(searched)
        if self.selected is None:
            self._show_selected()

    def _fill(self, row: QTreeWidgetItem, check: Check | None, colours: theme.Colours) -> None:
        style, status = self.text_style, check.status if check else Status.NOT_CHECKED
        title = style.text(check.title if check else tr("Notes, and what is not checked"))
        figure = (
            (utilisation_text(check, style) or permits_text(check, style) or style.text(STATUS_TITLES[status]))
            if check
            else ""
        )
        row.setText(2, figure)
        row.setForeground(0, colours.status(status))
        row.setData(
            2, Qt.ItemDataRole.UserRole, min(check.utilisation or 0, 1.0) if check and check.of_load else None
        )
        if (row.text(0), row.text(1)) == (theme.SIGNS[status], title):
            return
        row.setText(0, theme.SIGNS[status])
        row.setText(1, title)
        row.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        row.setToolTip(1, tooltip(f"{title}: {style.text(STATUS_TITLES[status])}"))

    @property
    def selected(self) -> Check | None:
        checks, index = self.assessment.checks if self.assessment else [], self.list.currentIndex().row()
        return checks[index] if 0 <= index < len(checks) else None

    def follow_governing(self) -> None:
        self._chosen_id = ""

    def _choose(self) -> None:
        if self.assessment:
            self._chosen_id = self.selected.id if self.selected else "notes"
            self.working.verticalScrollBar().setValue(0)
            self._show_selected()

    def _show_selected(self) -> None:
        assessment, check, style = self.assessment, self.selected, self.text_style
        assert assessment is not None
        blocks: list[Block] = list(advice_and_omissions(assessment, style))
        if check:
            *steps, outcome = check_working(check, set(), style)
            blocks = [Heading(style.text(check.title), 2), outcome, *steps]
        self.working.show_blocks(blocks, style)
        self.check_selected.emit(check)
        self._offer([])
        if check and check.status in (Status.FAIL, Status.ADVICE):
            self.search.start(lambda checkpoint: remedies(assessment, check.id, style, checkpoint))

    def _offer(self, found: list[Remedy]) -> None:
        self.search.cancel()
        self._remedies, style = found, self.text_style
        for index, button in enumerate(self.remedy_buttons):
            button.setVisible(index < len(found))
            if index < len(found):
                remedy = found[index]
                change = {"label": remedy.field.label, "value": remedy.field.kind.show(remedy.value, style)}
                text = (
                    tr("Passes with {label} = {value}", **change)
                    if remedy.passes
                    else tr("Mends this check: {label} = {value}", **change)
                )
                button.setText(menu_text(style.text(text)))
