"""The middle of the window. Only the tab that is on show is kept up to date."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget

from nietcad.files.export import Export
from nietcad.gui.tabs.analysis import AnalysisTab, CompareTab
from nietcad.gui.tabs.canvas import Canvas
from nietcad.gui.tabs.preview import Preview
from nietcad.gui.widgets.viewport import Viewport
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment


class Tabs(QTabWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.canvas = Canvas(style)
        self.drawing, self.sheet = Preview(style, tr("Shop drawing")), Preview(style, tr("Calculation sheet"))
        self.analysis, self.comparison = AnalysisTab(style), CompareTab(style)
        for tab, title in (
            (self.canvas, tr("Picture")),
            (self.drawing, tr("Shop drawing")),
            (self.sheet, tr("Calculation sheet")),
            (self.analysis, tr("Plots")),
            (self.comparison, tr("Compare")),
        ):
            self.addTab(tab, style.text(title))

    def go_to(self, index: int) -> None:
        self.setCurrentIndex(index)
        self.currentWidget().setFocus()

    def viewport(self) -> Viewport:
        current = self.currentWidget()
        return current if isinstance(current, Viewport) else self.canvas

    def show_stale(self, reason: Text, style: Style) -> None:
        self.canvas.show_stale(style.text(reason))
        for tab in (self.drawing, self.sheet, self.analysis, self.comparison):
            tab.show_notice(reason)

    def show_assessment(self, assessment: Assessment, style: Style, export: Callable[[], Export]) -> None:
        current = self.currentWidget()
        self.canvas.show_item(assessment, style)
        if current is self.drawing:
            self.drawing.prepare(lambda: export().drawing_pages())
        elif current is self.sheet:
            self.sheet.prepare(lambda: export().sheet_pages())
        elif current is self.analysis:
            self.analysis.show_assessment(assessment, style)
        elif current is self.comparison:
            self.comparison.show_assessment(assessment, style)
