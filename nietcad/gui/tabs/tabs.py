"""The middle of the window. Only the tab that is on show is kept up to date."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget

from nietcad.files.export import Export
from nietcad.gui.canvas.page import CanvasPage
from nietcad.gui.tabs.analysis import AnalysisTab, CompareTab
from nietcad.gui.tabs.boiler_page import BoilerPage
from nietcad.gui.tabs.preview import Preview
from nietcad.gui.tabs.preview_page import PreviewPage
from nietcad.gui.widgets.viewport import Viewport
from nietcad.model.errors import InputError
from nietcad.model.items import Item
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment


class Tabs(QTabWidget):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self.boiler_page, self.canvas_page = BoilerPage(style), CanvasPage(style)
        self.canvas = self.canvas_page.canvas
        self.drawing, self.sheet = Preview(style, tr("Shop drawing")), Preview(style, tr("Calculation sheet"))
        self.drawing_page, self.sheet_page = PreviewPage(self.drawing, style), PreviewPage(self.sheet, style)
        self.analysis, self.comparison = AnalysisTab(style), CompareTab(style)
        for tab, title in (
            (self.boiler_page, tr("Boiler")),
            (self.canvas_page, tr("Picture")),
            (self.drawing_page, tr("Shop drawing")),
            (self.sheet_page, tr("Calculation sheet")),
            (self.analysis, tr("Plots")),
            (self.comparison, tr("Compare")),
        ):
            self.addTab(tab, style.text(title))
        self.offer_boiler(False)

    def offer_boiler(self, is_a_boiler: bool) -> None:
        """A project that has just become one is shown as one."""
        if self.isTabVisible(0) != is_a_boiler:
            self.blockSignals(True)
            if is_a_boiler or self.currentWidget() is self.boiler_page:
                self.setCurrentWidget(self.boiler_page if is_a_boiler else self.canvas_page)
            self.setTabVisible(0, is_a_boiler)
            self.blockSignals(False)

    def show_picture(self) -> None:
        """For another project. If that is a boiler, `offer_boiler` then shows it as one."""
        self.offer_boiler(False)
        self.blockSignals(True)
        self.setCurrentWidget(self.canvas_page)
        self.blockSignals(False)

    def go_to(self, index: int) -> None:
        if self.isTabVisible(index):
            self.setCurrentIndex(index)
            self.currentWidget().setFocus()

    def viewport(self) -> Viewport:
        current = self.currentWidget()
        if current is self.boiler_page:
            return self.boiler_page.picture
        return current.preview if isinstance(current, PreviewPage) else self.canvas

    def start_afresh(self) -> None:
        """For another item."""
        self.canvas.forget()
        self.drawing.following = self.sheet.following = True

    def show_no_verdict(self, reason: Text, style: Style, impossible: tuple[Item, InputError] | None) -> None:
        """An `impossible` item is drawn as it is, where it can be."""
        if impossible:
            self.canvas.show_impossible(*impossible, style.text(reason), style)
        else:
            self.canvas.show_stale(style.text(reason))
        for tab in (self.drawing, self.sheet, self.analysis, self.comparison):
            tab.show_notice(reason)

    def show_assessment(
        self, assessment: Assessment, style: Style, export: Callable[[bool], Callable[[], Export]]
    ) -> None:
        """`export` prepares one of the item in hand alone, or for False of all."""
        current = self.currentWidget()
        self.canvas.show_item(assessment, style)
        if isinstance(current, PreviewPage):
            prepared = export(not current.all_items.isChecked())
            pages = Export.drawing_pages if current is self.drawing_page else Export.sheet_pages
            current.preview.prepare(lambda: pages(prepared()))
        elif current is self.analysis:
            self.analysis.show_assessment(assessment, style)
        elif current is self.comparison:
            self.comparison.show_assessment(assessment, style)
