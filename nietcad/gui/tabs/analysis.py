"""The tabs that look beyond one verdict: plots, the rule set's exhibits, and the comparison of rule sets."""

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from nietcad.formula.exhibits import Exhibit
from nietcad.gui.state.jobs import Checkpoint, Job
from nietcad.gui.widgets.column_view import ColumnView
from nietcad.gui.widgets.messages import plain_label
from nietcad.model.records import leaf_fields
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment
from nietcad.sheet.blocks import Block, Paragraph
from nietcad.sheet.comparison import comparison_blocks
from nietcad.sheet.content import exhibit_blocks
from nietcad.sizing.sweep import sweep, sweep_keys


class AnalysisTab(QWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.text_style = style
        self.assessment: Assessment | None = None
        self.size_choice, self.view = QComboBox(), ColumnView(4.4)
        self.size_choice.setAccessibleName(style.text(tr("Plot against")))
        self.size_choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.job = Job(self, delay=120)
        line = QHBoxLayout()
        line.addWidget(plain_label(style.text(tr("Plot against")), wrap=False))
        line.addWidget(self.size_choice)
        line.addStretch()
        layout = QVBoxLayout(self)
        layout.addLayout(line)
        layout.addWidget(self.view)
        self.size_choice.activated.connect(self._plot)
        self.job.done.connect(lambda blocks: self.view.show_blocks(blocks, self.text_style))

    def show_notice(self, notice: Text) -> None:
        self.job.cancel()
        self.assessment = None
        self.view.show_blocks([Paragraph(self.text_style.text(notice))], self.text_style)

    def show_assessment(self, assessment: Assessment, style: Style) -> None:
        self.assessment, self.text_style = assessment, style
        chosen, fields = self.size_choice.currentData(), leaf_fields(type(assessment.item))
        self.size_choice.clear()
        for key in sweep_keys(assessment):
            self.size_choice.addItem(style.text(fields[key].label), key)
        self.size_choice.setCurrentIndex(max(self.size_choice.findData(chosen), 0))
        self._plot()

    def _plot(self) -> None:
        assessment, key, style = self.assessment, self.size_choice.currentData(), self.text_style

        def work(checkpoint: Checkpoint) -> list[Block]:
            assert assessment is not None
            exhibits: list[Exhibit] = [sweep(assessment, key, checkpoint)] if key else []
            blocks = [
                block
                for exhibit in (*assessment.calculation.summary, *exhibits, *assessment.calculation.exhibits)
                for block in exhibit_blocks(exhibit, style)
            ]
            return blocks or [Paragraph(style.text(tr("This item has no size to plot against.")))]

        if assessment:
            self.view.show_blocks([Paragraph(style.text(tr("Updating …")))], style)
            self.job.start(work)


class CompareTab(ColumnView):
    def __init__(self, style: Style) -> None:
        super().__init__(4.0)
        self.text_style = style
        self.setAccessibleName(style.text(tr("Compare")))
        self.job = Job(self, delay=120)
        self.job.done.connect(lambda blocks: self.show_blocks(blocks, self.text_style))

    def show_notice(self, notice: Text) -> None:
        self.job.cancel()
        self.show_blocks([Paragraph(self.text_style.text(notice))], self.text_style)

    def show_assessment(self, assessment: Assessment, style: Style) -> None:
        """The old verdicts go at once: they belong to another joint."""
        self.text_style = style
        self.show_notice(tr("Updating …"))
        self.job.start(lambda _: list(comparison_blocks(assessment, style)))
