"""Exports behind a progress dialog, and printing."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from nietcad.drawing.shapes import Page
from nietcad.files.export import OUTPUTS, Export, Options, Progress
from nietcad.gui.commands.file_commands import FileCommands
from nietcad.gui.state.jobs import Checkpoint, Job
from nietcad.gui.tabs.preview import Sheet, print_sheets, set_paper, stacked
from nietcad.gui.widgets.messages import ask, complain
from nietcad.model.errors import NietcadError
from nietcad.model.text import Text, joined, tr


class ExportCommands(QObject):
    exported = Signal(str)
    _progressed = Signal(int, int)

    def __init__(self, window: QWidget, files: FileCommands) -> None:
        super().__init__(window)
        self.window, self.files, self.style = window, files, files.style
        self.dialog: QProgressDialog | None = None
        self._then: Callable[[Any], None] = self._announce
        self.job = Job(self)
        self.job.done.connect(self._finish)
        self.job.failed.connect(self._fail)
        self._progressed.connect(self._show_progress)

    def prepared(self, *, only_item: bool) -> Callable[[Progress], Export]:
        """Reads the project and the settings now, for an export that runs later on another thread."""
        settings, document = self.files.settings, self.files.document
        project = document.project.alone(document.item) if only_item else document.project
        options = Options(
            settings.document_language, None, *map(settings.flag, ("inch", "explode", "viewports", "short"))
        )
        return lambda progress: Export(project, options, progress)

    def export(self, name: str) -> None:
        if not self.files.entries_are_finished():
            return
        output = OUTPUTS[name]
        if output.suffix:
            path = self.files.choose_target(output.title, output.suffix)
        else:
            folder = QFileDialog.getExistingDirectory(
                self.window, self.style.text(output.title), str(self.files.folder())
            )
            path = Path(folder) if folder else None
        if path:
            self._run(output.title, lambda export: (export.write({name: path}), export.notices), self._announce)

    def print(self, pages: Callable[[Export], Sequence[Page]]) -> None:
        if self.files.entries_are_finished():
            self._run(tr("Preparing the pages"), lambda export: stacked(pages(export)), self._print)

    def may_be_dropped(self) -> bool:
        question = tr("An export is still running. Closing cancels it.")
        return (
            not self.job.busy or ask(self.window, question, self.style, tr("Close"), tr("Cancel"), default=1) == 0
        )

    def _run(self, title: Text, task: Callable[[Export], object], then: Callable[[Any], None]) -> None:
        if self.job.busy:
            complain(self.window, tr("Another export is still running. Wait for it, or cancel it."), self.style)
            return
        make, self._then = self.prepared(only_item=self.files.settings.flag("only_item")), then

        def work(checkpoint: Checkpoint) -> object:
            def progress(done: int, count: int) -> None:
                checkpoint()
                self._progressed.emit(done, count)

            return task(make(progress))

        self._close_dialog()
        dialog = self.dialog = QProgressDialog(
            self.style.text(title), self.style.text(tr("Cancel")), 0, 0, self.window
        )
        dialog.setWindowTitle("NietCAD")
        dialog.setWindowModality(Qt.WindowModality.NonModal)
        dialog.setAutoReset(False)
        dialog.setMinimumDuration(400)
        dialog.setValue(0)
        dialog.canceled.connect(self._cancel)
        self.job.start(work)

    def _show_progress(self, done: int, count: int) -> None:
        if self.dialog and count > 1:
            self.dialog.setMaximum(count)
            self.dialog.setValue(done)

    def _close_dialog(self) -> None:
        if self.dialog:
            self.dialog.reset()
            self.dialog.deleteLater()
            self.dialog = None

    def _cancel(self) -> None:
        self.job.cancel()
        self._close_dialog()
        self.exported.emit(self.style.text(tr("The export was cancelled.")))

    def _fail(self, error: NietcadError) -> None:
        self._close_dialog()
        complain(self.window, error.message, self.style)

    def _finish(self, result: object) -> None:
        self._close_dialog()
        self._then(result)

    def _announce(self, result: tuple[list[Path], list[Text]]) -> None:
        paths, notices = result
        if notices:
            complain(self.window, joined(*notices, separator="\n"), self.style)
        self.exported.emit(self.style.text(tr("Written: {names}", names=[path.name for path in paths])))

    def _print(self, sheets: list[Sheet]) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        set_paper(printer, sheets[0][0])
        dialog = QPrintDialog(printer, self.window)
        dialog.setMinMax(1, len(sheets))
        try:
            if dialog.exec():
                print_sheets(sheets, printer)
        except NietcadError as error:
            self._fail(error)
        dialog.deleteLater()
