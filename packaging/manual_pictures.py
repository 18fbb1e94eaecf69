"""Makes the manual's pictures, by following each walk-through in the real window."""

import datetime
import time
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from nietcad.drawing.geometry import label_box
from nietcad.files.export import Export, Options
from nietcad.gui.application import Application
from nietcad.gui.state.jobs import Job
from nietcad.gui.state.settings import Settings
from nietcad.gui.tabs.preview import stacked
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.painter import Camera, Painter
from nietcad.model.boiler import Shell
from nietcad.model.seams import Splice

ROOT = Path(__file__).resolve().parent.parent
PICTURES = ROOT / "docs" / "pictures"
EXAMPLES = ROOT / "resources" / "examples"
DATE = datetime.date(2026, 1, 2)


def save_paper(pages, path, pixels_per_mm):
    """The pages side by side, painted as the window prints them."""
    sheets, gap = stacked(pages), 2
    width, height = (round(size * pixels_per_mm) for size in (sheets[0][0].width, sheets[0][0].height))
    image = QImage((width + gap) * len(sheets) + gap, height + 2 * gap, QImage.Format.Format_RGB32)
    image.fill(QColor("gray"))
    with QPainter(image) as qt:
        for index, (box, shapes) in enumerate(sheets):
            left = gap + index * (width + gap)
            qt.fillRect(QRectF(left, gap, width, height), QColor("white"))
            camera = Camera(box.left - left / pixels_per_mm, box.top + gap / pixels_per_mm, pixels_per_mm)
            Painter(qt, camera, theme.PAPER_INKS, pixels_per_mm, 0.6).paint(shapes)
    image.save(str(path))


def settle(widget):
    """Until the searches and previews behind the window have ended. `QTest.qWait` would starve their threads."""
    quiet_since = time.monotonic()
    while time.monotonic() - quiet_since < 0.3:
        QApplication.processEvents()
        time.sleep(0.01)
        if any(job.busy for job in widget.findChildren(Job)):
            quiet_since = time.monotonic()


def save(widget, name):
    settle(widget)
    widget.grab().save(str(PICTURES / f"{name}.png"))


def enter(editor, text):
    editor.selectAll()
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)


def fill_in(window, entries):
    for key, text in entries.items():
        enter(window.parameters.form.editors[key], text)


def click(canvas, point):
    QTest.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=canvas.camera.to_device(point).toPoint())


def first_sight(window):
    export = Export(window.document.project, Options(date=DATE))
    save(window, "window")
    save_paper(export.drawing_pages()[:1], PICTURES / "drawing.png", 3.4)
    save_paper(export.sheet_pages()[:3:2], PICTURES / "sheet.png", 3.4)


def design_a_shell(window):
    window.files.new(Shell)
    window.set_units("technical")
    fill_in(window, {"load.diameter": "1600", "load.pressure": "10 at"})
    window.design()
    cards = QApplication.activeModalWidget()
    save(cards, "shell-design")
    cards.accept()
    fill_in(window, {"courses": "1800; 1800; 1800"})
    window.tabs.canvas.fit_all()
    save(window, "shell")


def check_a_splice(window):
    window.files.new(Splice)
    window.set_units("si")
    rules = window.parameters.form.editors["rules"]
    rules.setCurrentIndex(rules.values.index("en1993"))
    rules.activated.emit(rules.currentIndex())
    fill_in(window, {"rows": "2-3-3", "width": "260", "thickness": "16", "straps": "10", "hole": "23"})
    fill_in(window, {"load.force": "750 kN"})
    window.tabs.canvas.go_home()
    save(window, "splice")
    fill_in(window, {"load.force": "900 kN"})
    save(window, "splice-fails")


def draw_a_bracket(window):
    window.dialogs.start()
    save(QApplication.activeModalWidget(), "start")
    QApplication.activeModalWidget().reject()
    window.files.start_job("bracket", "si", "")
    canvas = window.tabs.canvas
    click(
        canvas, label_box(next(each.label for each in canvas.annotations() if each.label.text == "337.5")).centre
    )
    enter(canvas.editor, "450")
    click(canvas, window.document.item.load.at)
    enter(window.selection.form.editors["force"], "90")
    save(window, "bracket-fails")
    fill_in(window, {"thickness": "18"})
    canvas.use("rivet")
    click(canvas, (150, 150))
    canvas.bench.select(())
    QTest.mouseMove(canvas, canvas.camera.to_device((150, 76)).toPoint())
    save(window, "bracket")
    canvas.use("select")


def rate_a_seam(window):
    window.files.start_job("seam", "si", "")
    window.dialogs.import_file(EXAMPLES / "survey" / "barrel-holes.csv")
    save(QApplication.activeModalWidget(), "seam-import")
    QApplication.activeModalWidget().reject()
    window.files.open_path(EXAMPLES / "worn-barrel.niet")
    window.tabs.canvas.fit_all()
    save(window, "seam-rated")


def rate_a_boiler(window):
    window.files.open_path(EXAMPLES / "surveyed-locomotive.niet")
    save(window, "boiler")
    window.tabs.go_to(window.tabs.indexOf(window.tabs.canvas_page))
    save(window, "firebox")


def make_pictures():
    qt, settings = QApplication(["nietcad", "-style", "fusion"]), Settings()
    settings.language = "en"
    settings.remember("theme", "light")
    window = Application(settings).window
    window.files.may_discard = lambda: True
    window.resize(1366, 768)
    settle(window)
    window.resizeDocks(window.docks[:2], [90, 600], Qt.Orientation.Vertical)
    window.resizeDocks(window.docks[1:], [310, 330], Qt.Orientation.Horizontal)
    PICTURES.mkdir(exist_ok=True)
    for walk_through in (first_sight, design_a_shell, check_a_splice, draw_a_bracket, rate_a_seam, rate_a_boiler):
        walk_through(window)
    window.retire()
    qt.quit()
