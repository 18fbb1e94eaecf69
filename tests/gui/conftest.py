import pytest
from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from nietcad.gui.application import Application
from nietcad.gui.state.settings import Settings


class User:
    """Works the window by keys and clicks."""

    def __init__(self, qtbot, monkeypatch):
        self.bot, self.monkeypatch = qtbot, monkeypatch
        settings = Settings()
        settings.language = "en"
        self.application = Application(settings)
        self.window.resize(1366, 740)
        self.activate()

    @property
    def window(self):
        return self.application.window

    @property
    def item(self):
        return self.window.document.item

    @property
    def verdict(self):
        return self.window.checks.verdict.text()

    def activate(self):
        self.window.activateWindow()
        self.bot.waitUntil(self.window.isActiveWindow)

    def editor(self, key):
        return self.window.parameters.form.editors[key]

    def type(self, key, text, form=None):
        editor = form.editors[key] if form else self.editor(key)
        editor.setFocus()
        self.bot.keyClick(editor, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        self.bot.keyClicks(editor, text) if text else self.bot.keyClick(editor, Qt.Key.Key_Delete)

    def choose(self, key, value, form=None):
        editor = form.editors[key] if form else self.editor(key)
        editor.setFocus()
        editor.showPopup()
        editor.view().setCurrentIndex(editor.model().index(editor.values.index(value), 0))
        self.bot.keyClick(editor.view(), Qt.Key.Key_Return)
        if not form:
            self.activate()

    def shortcut(self, key, shift=False):
        self.activate()
        modifiers = Qt.KeyboardModifier.ControlModifier | (
            Qt.KeyboardModifier.ShiftModifier if shift else Qt.KeyboardModifier.NoModifier
        )
        self.bot.keyClick(self.window.focusWidget() or self.window, key, modifiers)

    def click(self, widget, position=None):
        self.bot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=position or QPoint())

    def menu(self, name):
        """Opens the menu that holds the command, and presses Enter on it."""
        action = self.window.menus.actions[name]
        menu = action.parent()
        menu.popup(QPoint(0, 0))
        menu.setActiveAction(action)
        self.bot.keyClick(menu, Qt.Key.Key_Return)

    def on_canvas(self, point):
        return self.window.tabs.canvas.camera.to_device(point).toPoint()

    def drag(self, start, end):
        canvas, (a, b) = self.window.tabs.canvas, map(self.on_canvas, (start, end))
        self.bot.mousePress(canvas, Qt.MouseButton.LeftButton, pos=a)
        for stop in ((a + b) / 2, b):
            self.bot.mouseMove(canvas, stop)
        self.bot.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=b)

    def context_menu(self, point, text):
        canvas, at = self.window.tabs.canvas, self.on_canvas(point)
        QApplication.sendEvent(
            canvas, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, canvas.mapToGlobal(at))
        )
        menu = QApplication.activePopupWidget()
        self.click(
            menu, menu.actionGeometry(next(action for action in menu.actions() if action.text() == text)).center()
        )

    def will_pick(self, path):
        """Stands in for the system's file dialogs."""
        for name in ("getSaveFileName", "getOpenFileName"):
            self.monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    def will_answer(self, text):
        def answer():
            if box := QApplication.activeModalWidget():
                timer.stop()
                self.click(next(button for button in box.buttons() if button.text() == text))

        timer = QTimer(self.window, interval=5, timeout=answer)
        timer.start()

    def dialog(self, kind=QMessageBox):
        self.bot.waitUntil(
            lambda: any(each.isVisible() for each in self.window.findChildren(kind)), timeout=30_000
        )
        return next(each for each in self.window.findChildren(kind) if each.isVisible())

    def wait_for(self, job):
        self.bot.waitUntil(lambda: not job.busy, timeout=60_000)


@pytest.fixture
def user(qtbot, monkeypatch):
    user = User(qtbot, monkeypatch)
    yield user
    user.window.retire()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
