"""Pages as they will print, and the printing of them."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QMarginsF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QPageLayout, QPageSize, QPainter, QPaintEvent

from nietcad.drawing.geometry import exploded, placed
from nietcad.drawing.shapes import Box, Page, Simple, union
from nietcad.gui.state.jobs import Checkpoint, Job
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.painter import Camera, Painter
from nietcad.gui.widgets.viewport import Viewport
from nietcad.model.errors import NietcadError, OutputError
from nietcad.model.style import Style
from nietcad.model.text import Text, tr

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

Sheet = tuple[Box, list[Simple]]
_PAGE_GAP = 8


def stacked(pages: Sequence[Page], checkpoint: Checkpoint = lambda: None) -> list[Sheet]:
    """The pages one under the other, in mm on paper."""
    sheets: list[Sheet] = []
    top = 0.0
    for page in pages:
        checkpoint()
        paper, factor = page.paper, 1 / page.scale
        shapes = exploded(placed(page.shapes, -paper.left * factor, top - paper.top * factor, factor))
        sheets.append((Box(0, top - paper.height * factor, paper.width * factor, top), list(shapes)))
        top = sheets[-1][0].bottom - _PAGE_GAP
    return sheets


class Preview(Viewport):
    wheel_scrolls = True
    pages_changed = Signal()
    view_changed = Signal()

    def __init__(self, style: Style, name: Text) -> None:
        super().__init__()
        self.text_style = style
        self.sheets: list[Sheet] = []
        self.titles: list[str] = []
        self.notice = ""
        self.job = Job(self, delay=120)
        self.job.done.connect(self._show_sheets)
        self.job.failed.connect(self._show_error)
        self.setAccessibleName(style.text(name))

    def prepare(self, pages: Callable[[], Sequence[Page]]) -> None:
        self.show_notice(tr("Updating …"))

        def work(checkpoint: Checkpoint) -> tuple[list[Sheet], list[str]]:
            made = list(pages())
            return stacked(made, checkpoint), [
                " · ".join(title for _, title, _ in page.bookmarks[:3]) for page in made
            ]

        self.job.start(work)

    def show_notice(self, notice: Text) -> None:
        """The old pages stay, faded, so that the view keeps its place."""
        self.job.cancel()
        self.notice = self.text_style.text(notice)
        self.update()

    def _show_error(self, error: NietcadError) -> None:
        self.show_notice(error.message)

    def _show_sheets(self, made: tuple[list[Sheet], list[str]]) -> None:
        (sheets, self.titles), self.notice = made, ""
        self.sheets = sheets
        first, self.whole = sheets[0][0], union(box for box, _ in sheets)
        # An upright page is shown at its full width, to be read.
        shown = first.width * self.height() / self.width()
        self.home = first._replace(bottom=first.top - shown) if first.height > first.width else first
        if self.following:
            self.go_home()
        self.pages_changed.emit()
        self.update()

    def scroll_to(self, top: float) -> None:
        self.pan_by(0, (top - self.camera.top) * self.camera.zoom)

    def pan_by(self, dx: float, dy: float) -> None:
        super().pan_by(dx, dy)
        half = self.height() / 2 / self.camera.zoom
        self.camera = self.camera._replace(
            top=min(max(self.camera.top, self.whole.bottom + half), self.whole.top + half)
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        self.view_changed.emit()
        with QPainter(self) as qt:
            qt.fillRect(self.rect(), QColor("#85888d"))
            painter = Painter(qt, self.camera, theme.PAPER_INKS, self.camera.zoom, 0.6)
            qt.setOpacity(0.3 if self.notice else 1)
            for box, shapes in self.sheets:
                paper = QRectF(
                    self.camera.to_device((box.left, box.top)), self.camera.to_device((box.right, box.bottom))
                )
                if paper.intersects(QRectF(self.rect())):
                    qt.fillRect(paper, Qt.GlobalColor.white)
                    painter.paint(shapes)
            if self.notice:
                qt.setOpacity(1)
                qt.setFont(self.font())
                qt.setPen(Qt.GlobalColor.black)
                qt.drawText(
                    self.rect().adjusted(20, 0, -20, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    self.notice,
                )


def set_paper(printer: "QPrinter", box: Box) -> None:
    size = QPageSize(QSizeF(*sorted((box.width, box.height))), QPageSize.Unit.Millimeter)
    way = QPageLayout.Orientation.Landscape if box.width > box.height else QPageLayout.Orientation.Portrait
    printer.setPageLayout(QPageLayout(size, way, QMarginsF()))
    printer.setFullPage(True)


def print_sheets(sheets: list[Sheet], printer: "QPrinter") -> None:
    """Each on its own paper. If the user has chosen another, all are on that, reduced where they do not fit."""
    chosen = sheets[max(printer.fromPage() - 1, 0) : printer.toPage() or None]
    asked = printer.pageLayout().fullRect(QPageLayout.Unit.Millimeter)
    own_papers = abs(asked.width() - sheets[0][0].width) + abs(asked.height() - sheets[0][0].height) < 2
    if own_papers:
        set_paper(printer, chosen[0][0])
    qt = QPainter()
    if not qt.begin(printer):
        raise OutputError(tr("The printer could not be opened."))
    for index, (box, shapes) in enumerate(chosen):
        if index:
            if own_papers:
                set_paper(printer, box)
            printer.newPage()
        paper = printer.pageLayout().fullRectPixels(printer.resolution())
        zoom = min(printer.resolution() / 25.4, paper.width() / box.width, paper.height() / box.height)
        Painter(qt, Camera(box.left, box.top, zoom), theme.PAPER_INKS, zoom, 0.1).paint(shapes)
    qt.end()
