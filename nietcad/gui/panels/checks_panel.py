"""The verdict, the list of checks, the working of the selected one, and what would mend it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QPushButton,
    QSizePolicy,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from nietcad.formula.checks import Check, Status
from nietcad.gui.panels.check_list import CheckList
from nietcad.gui.state.jobs import Job
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.column_view import ColumnView
from nietcad.gui.widgets.messages import menu_text, plain_label, tint
from nietcad.model.style import Style
from nietcad.model.text import tr, tr_plural
from nietcad.rules.calculation import Assessment
from nietcad.rules.registry import with_searches
from nietcad.sheet.blocks import Block, Heading
from nietcad.sheet.content import (
    advice_and_omissions,
    check_working,
    governing_line,
    headlines,
)
from nietcad.sizing.remedies import Remedy, remedies

_REMEDIES_SHOWN = 3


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
        self.list = CheckList(style)
        self.working = ColumnView()
        self.working.setAccessibleName(style.text(tr("Working of the selected check")))
        self.remedy_buttons = [QPushButton() for _ in range(_REMEDIES_SHOWN)]
        self.search = Job(self, delay=250)
        self.figures = Job(self, delay=60)  # the required thickness and the years left follow the verdict
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.list)
        splitter.addWidget(self.working)
        splitter.setSizes([330, 230])
        layout = QVBoxLayout(self)
        layout.setSpacing(3)
        self.part = plain_label(bold=True)
        layout.addWidget(self.part)
        self.part.hide()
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

    def name_part(self, name: str) -> None:
        """In a boiler, so that a part's verdict is not taken for that of the whole."""
        self.part.setText(self.text_style.text(tr("This part alone: {name}", name=name)))
        self.part.setVisible(bool(name))

    def show_no_verdict(self, reason: str, style: Style) -> None:
        self.assessment = None
        self.figures.cancel()
        self.verdict.setText(f"?  {style.text(tr('NO VERDICT'))}")
        tint(self.verdict, theme.colours().faint)
        self.summary.setText(reason)
        self.list.empty()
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
        self.list.show_checks(assessment, self._chosen_id, style)
        self._show_selected()

    def _summarise(self, assessment: Assessment) -> None:
        style = self.text_style
        lines = [governing_line(assessment, style), *headlines(assessment, style)]
        if advice := sum(check.status is Status.ADVICE for check in assessment.checks):
            lines.append(
                style.text(tr_plural("{count} check gives advice", "{count} checks give advice", count=advice))
            )
        self.summary.setText("\n".join(lines))

    def _show_figures(self, searched: Assessment) -> None:
        self.assessment = searched
        self._summarise(searched)
        if self.selected is None:
            self._show_selected()

    @property
    def selected(self) -> Check | None:
        checks, id = self.assessment.checks if self.assessment else (), self.list.current_id
        return next((check for check in checks if check.id == id), None)

    def follow_governing(self) -> None:
        self._chosen_id = ""

    def _choose(self) -> None:
        if self.assessment and self.list.current_id:
            self._chosen_id = self.list.current_id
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
