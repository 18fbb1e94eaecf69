"""The running program: one window, its first project, and the net under unexpected errors."""

import gc
import os
import re
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QLibraryInfo, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

from nietcad.files.examples import first_example
from nietcad.gui.state.document import Document
from nietcad.gui.state.last_project import Opened, last_project
from nietcad.gui.state.settings import Settings
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import message_box
from nietcad.gui.window import MainWindow
from nietcad.model.resources import resource
from nietcad.model.text import tr


class Application:
    def __init__(self, settings: Settings, opened: Opened | None = None) -> None:
        self.settings = settings
        self.document = Document(*opened or Opened(first_example(settings.new_title_block(), settings.language)))
        self._qt_texts = QTranslator()
        self._reporting = False
        theme.apply(settings.theme)
        self.window = self._new_window()

    def _new_window(self) -> MainWindow:
        self._translate_qt()
        window = MainWindow(self.document, self.settings)
        window.language_changed.connect(self._reopen)
        window.show()
        return window

    def _translate_qt(self) -> None:
        """Qt has its own catalogue, for file dialogs and the menus of text fields."""
        QApplication.removeTranslator(self._qt_texts)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if self.settings.language != "en" and self._qt_texts.load(f"qtbase_{self.settings.language}", folder):
            QApplication.installTranslator(self._qt_texts)

    def _reopen(self) -> None:
        """Every label is set when a window is built, so another language gets another window."""
        old = self.window
        if old.exports.job.busy:
            # The export belongs to this window, and may finish first.
            QTimer.singleShot(100, old, self._reopen)
            return
        old.remember_layout()
        self.window = self._new_window()
        old.retire()

    def greet(self, *, with_jobs: bool) -> None:
        """Work that was not saved comes before anything else."""
        self.window.files.offer_recovery()
        if with_jobs and not self.document.modified:
            self.window.dialogs.start()

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        print(details, file=sys.stderr)
        # An error in painting would come again with every dialog.
        if self._reporting:
            return
        self._reporting = True
        if self.window.recovery.save():
            text = tr(
                "NietCAD met an error it did not expect. Your work is still open, and a recovery copy is saved."
            )
        else:
            text = tr(
                "NietCAD met an error it did not expect. Your work is still open. Save it, as there is no recovery copy."
            )
        box = message_box(self.window, QMessageBox.Icon.Critical, text, self.window.style_of_texts, tr("Close"))
        box.setDetailedText(details)
        box.finished.connect(lambda: setattr(self, "_reporting", False))
        box.open()


def started(settings: Settings, path: Path | None) -> Application:
    """With this file; else where the user was; else with the jobs on offer."""
    last = None if path else last_project(settings)
    application = Application(settings, last)
    window = application.window
    if path:
        window.files.open_path(path)
    if last and (place := re.fullmatch(r"([0-9]{1,4}) ([0-9])", settings.text("place"))):
        application.document.select(min(int(place[1]), len(last.project.items) - 1))
        window.tabs.go_to(int(place[2]))
    QTimer.singleShot(100, window, lambda: application.greet(with_jobs=not (path or last)))
    return application


def run(path: Path | None, language: str | None) -> int:
    # Hands the interpreter back to the window promptly while a search or an export runs behind it.
    sys.setswitchinterval(0.0005)
    # Only this style follows the theme's palette everywhere. Named here, it spares PySide the making of QStyle's enums.
    qt = QApplication([*sys.argv[:1], "-style", os.environ.get("QT_STYLE_OVERRIDE") or "fusion"])
    qt.setApplicationName("NietCAD")
    qt.setDesktopFileName("nietcad")
    qt.setWindowIcon(QIcon(str(resource("icon.png"))))
    settings = Settings()
    if language:
        settings.language = language
    application = started(settings, path)
    sys.excepthook = application.report
    gc.freeze()
    gc.enable()
    return qt.exec()
