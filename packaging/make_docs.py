"""Makes the manual's generated pages, and its pictures."""

import datetime
import os
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
PICTURE_DATE = datetime.date(2026, 1, 2)


def pages():
    """By file name."""
    from reference_pages import flags_page, keys_page
    from validation_page import validation_page

    made = {"keys.md": keys_page, "flags.md": flags_page, "validation.md": validation_page}
    return {name: "\n\n".join(blocks()) + "\n" for name, blocks in made.items()}


def save_paper(pages, path, pixels_per_mm):
    """The pages side by side, painted as the window prints them."""
    from PySide6.QtCore import QRectF
    from PySide6.QtGui import QColor, QImage, QPainter

    from nietcad.gui.tabs.preview import stacked
    from nietcad.gui.widgets import theme
    from nietcad.gui.widgets.painter import Camera, Painter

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


def bracket_pictures(window):
    """The steps of the walk-through."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from nietcad.drawing.geometry import label_box

    def save(widget, name):
        QTest.qWait(600)
        widget.grab().save(str(DOCS / name))

    def enter(editor, text):
        editor.selectAll()
        QTest.keyClicks(editor, text)
        QTest.keyClick(editor, Qt.Key.Key_Return)

    def click(point):
        QTest.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=canvas.camera.to_device(point).toPoint())

    window.dialogs.start()
    save(QApplication.activeModalWidget(), "start.png")
    QApplication.activeModalWidget().reject()
    window.files.start_job("bracket", "si", "")
    canvas = window.tabs.canvas
    click(label_box(next(each.label for each in canvas.annotations() if each.label.text == "337.5")).centre)
    enter(canvas.editor, "450")
    canvas.go_home()
    click(window.document.item.load.at)
    enter(window.selection.form.editors["force"], "90")
    save(window, "bracket-fails.png")
    enter(window.parameters.form.editors["thickness"], "18")
    canvas.use("rivet")
    click((150, 150))
    canvas.bench.select(())
    QTest.mouseMove(canvas, canvas.camera.to_device((150, 76)).toPoint())
    save(window, "bracket.png")


def pictures():
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from nietcad.files.export import Export, Options
    from nietcad.gui.application import Application
    from nietcad.gui.state.settings import Settings

    qt, settings = QApplication(["nietcad", "-style", "fusion"]), Settings()
    settings.language = "en"
    settings.remember("theme", "light")
    application = Application(settings)
    window = application.window
    window.resize(1366, 768)
    window.resizeDocks(window.docks[:2], [90, 600], Qt.Orientation.Vertical)
    QTest.qWait(400)
    window.grab().save(str(DOCS / "window.png"))
    export = Export(application.document.project, Options(date=PICTURE_DATE))
    save_paper(export.drawing_pages()[:1], DOCS / "drawing.png", 3.4)
    save_paper(export.sheet_pages()[:3:2], DOCS / "sheet.png", 3.4)
    bracket_pictures(window)
    window.retire()
    qt.quit()


if __name__ == "__main__":
    sys.path.append(str(ROOT))
    for name, content in pages().items():
        (DOCS / name).write_text(content, encoding="utf-8", newline="\n")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NIETCAD_HOME"] = folder
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        pictures()
