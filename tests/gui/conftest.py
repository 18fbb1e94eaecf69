import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from nietcad.files.jobs import JOBS
from nietcad.gui.application import Application
from nietcad.gui.dialogs.start_dialog import StartDialog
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
        """Unfolds its section, if it is out of sight."""
        form = self.window.parameters.form
        editor = form.editors[key]
        if editor.isHidden() and (fold := form.folds.get(editor.field.section)) and not fold.isChecked():
            self.click(fold)
        return editor

    @property
    def canvas(self):
        return self.window.tabs.canvas

    @property
    def selection(self):
        return [(thing.sort.name.lower(), thing.number) for thing in self.canvas.bench.selection]

    def key(self, key, modifiers=Qt.KeyboardModifier.NoModifier):
        """It goes to whatever has the focus."""
        self.activate()
        self.bot.keyClick(self.window.focusWidget(), key, modifiers)

    def write(self, text):
        """With Enter after it."""
        for letter in text:
            self.key(letter)
        self.key(Qt.Key.Key_Return)

    def tool(self, name):
        page = self.window.tabs.canvas_page
        self.click(page.bar.widgetForAction(page.commands[name]))

    def option(self, name):
        page = self.window.tabs.canvas_page
        self.click(page.options.widgetForAction(page.commands[name]))

    def pick(self, box, text):
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(box.findText(text), 0))
        self.bot.keyClick(box.view(), Qt.Key.Key_Return)

    def pick_picture(self, pictures, row):
        self.click(pictures.viewport(), pictures.visualItemRect(pictures.item(row)).center())

    def start(self, job):
        self.shortcut(Qt.Key.Key_N)
        self.pick_picture(self.dialog(StartDialog).jobs, list(JOBS).index(job))
        self.activate()

    def hover(self, point):
        at = QPointF(self.on_canvas(point))
        nothing = Qt.MouseButton.NoButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(
            self.canvas, QMouseEvent(QEvent.Type.MouseMove, at, self.canvas.mapToGlobal(at), *nothing)
        )

    def click_at(self, *points, modifiers=Qt.KeyboardModifier.NoModifier):
        for point in points:
            self.canvas.setFocus()
            self.bot.mouseClick(self.canvas, Qt.MouseButton.LeftButton, modifiers, self.on_canvas(point))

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

    def drag(self, start, end, *, release=True):
        canvas, (a, b) = self.window.tabs.canvas, map(self.on_canvas, (start, end))
        canvas.setFocus()
        self.bot.mousePress(canvas, Qt.MouseButton.LeftButton, pos=a)
        for stop in ((a + b) / 2, b):
            self.bot.mouseMove(canvas, stop)
        if release:
            self.bot.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=b)

    def context_menu(self, point, text):
        canvas, at = self.window.tabs.canvas, self.on_canvas(point)
        QApplication.sendEvent(
            canvas, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, canvas.mapToGlobal(at))
        )
        menu = QApplication.activePopupWidget()
        self.click_entry(menu, next(action for action in menu.actions() if action.text() == text))

    def click_entry(self, menu, action):
        """Qt 6.8 ignores a click in a menu over which the pointer has not yet travelled."""
        entry = menu.actionGeometry(action)
        for step in range(8):
            self.bot.mouseMove(menu, entry.center() + QPoint(step, 0))
        self.click(menu, entry.center())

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
