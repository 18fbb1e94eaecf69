import re
import subprocess
import sys

import pypdf
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QPushButton

import nietcad
from nietcad.drawing.shapes import Box, Page
from nietcad.gui.dialogs.record_dialog import RecordDialog
from nietcad.gui.tabs.preview import print_sheets, set_paper, stacked
from tests.support import EXAMPLE_24, HOSTILE, pdf_pages, saved

KILLED = """
import os
from dataclasses import replace
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from nietcad.gui.application import Application
from nietcad.gui.state.settings import Settings
qt = QApplication([])
program = Application(Settings())
program.document.change_item(replace(program.document.item, thickness=21.0))
watch = QTimer(interval=50, timeout=lambda: program.window.recovery.copy.exists() and os._exit(9))
watch.start()
qt.exec()
"""


def test_save_new_and_open_again(user, tmp_path):
    user.type("thickness", "20")
    user.will_pick(tmp_path / "mein Kessel")
    user.shortcut(Qt.Key.Key_S)
    assert not user.window.isWindowModified()
    assert "# Example 24" in (tmp_path / "mein Kessel.niet").read_text(encoding="utf-8")
    user.start("seam")
    assert user.item.thickness == 12
    recent = user.window.menus.recent
    recent.popup(user.window.pos())
    user.click_entry(recent, recent.actions()[0])
    assert user.item.thickness == 20


def test_it_asks_before_losing_changes(user):
    user.type("thickness", "20")
    user.will_answer("Cancel")
    assert not user.window.close()
    user.will_answer("Discard")
    user.start("seam")
    assert user.item.thickness == 12


def test_a_dropped_file_opens_and_is_not_overwritten_unasked(user, tmp_path):
    path, data = saved(tmp_path, EXAMPLE_24), QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.window.dropEvent(
        QDropEvent(
            QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        )
    )
    user.type("thickness", "20")
    saved(tmp_path, EXAMPLE_24, title="theirs")
    user.will_answer("Cancel")
    user.shortcut(Qt.Key.Key_S)
    assert nietcad.load(path).title == "theirs"
    user.will_answer("Overwrite")
    user.shortcut(Qt.Key.Key_S)
    assert nietcad.load(path).items[0].thickness == 20


def test_a_bad_file_is_named_as_plain_text_and_the_work_stays(user, tmp_path):
    (tmp_path / "bad.niet").write_text('[[item]]\nname = "<b>x</b>"\nkind = "sem"')
    user.will_pick(tmp_path / "bad.niet")
    user.shortcut(Qt.Key.Key_O)
    box = user.dialog()
    assert ("<b>x</b>" in box.text(), box.textFormat(), user.item.thickness) == (
        True,
        Qt.TextFormat.PlainText,
        18.5,
    )


def test_work_is_recovered_after_the_process_is_killed(user):
    assert subprocess.run([sys.executable, "-c", KILLED], timeout=120, check=False).returncode == 9
    user.will_answer("Recover")
    user.window.files.offer_recovery()
    assert (user.item.thickness, user.window.document.modified, user.window.recovery.orphans()) == (21, True, [])


def test_an_unexpected_error_shows_a_dialog_and_keeps_the_work(user):
    user.type("thickness", "20")
    user.application.report(ZeroDivisionError, ZeroDivisionError("boom"), None)
    assert "boom" in user.dialog().detailedText()
    assert "20 mm" in user.window.recovery.copy.read_text()


def test_a_cancelled_export_writes_nothing(user, tmp_path):
    user.type("length", "300 m")
    user.will_pick(tmp_path / "long.dxf")
    user.shortcut(Qt.Key.Key_E)
    user.bot.wait(1)
    user.click(user.window.exports.dialog.findChild(QPushButton))
    user.window.exports.job.shut_down()
    assert ("cancelled" in user.window.statusBar().currentMessage(), (tmp_path / "long.dxf").exists()) == (
        True,
        False,
    )


def test_the_title_block_is_edited_and_remembered_for_new_projects(user):
    user.shortcut(Qt.Key.Key_T)
    dialog = user.dialog(RecordDialog)
    user.type("title_block.company", HOSTILE.replace("ł", "l"), dialog.form)
    user.click(dialog.accept_button)
    user.will_answer("Discard")
    user.start("seam")
    assert user.window.document.project.title_block.company == HOSTILE.replace("ł", "l")


def test_the_sheet_prints_from_its_tab(user, tmp_path, monkeypatch):
    def print_to_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    user.shortcut(Qt.Key.Key_3)
    user.wait_for(user.window.tabs.sheet.job)
    user.shortcut(Qt.Key.Key_P)
    user.wait_for(user.window.exports.job)
    pages = pdf_pages((tmp_path / "printed.pdf").read_bytes())
    assert (len(pages), "PASSES" in pages[0]) == (len(user.window.tabs.sheet.sheets), True)


def test_a_new_project_may_begin_with_any_kind(user):
    user.menu("new-shell")
    assert ([item.kind for item in user.window.document.project.items], user.verdict.split()[-1]) == (
        ["shell"],
        "PASSES",
    )


def test_a_new_project_has_the_units_last_chosen_and_not_those_of_an_example(user):
    user.start("seam")
    assert user.window.document.project.units == "si"
    user.menu("units-imperial")
    user.will_answer("Discard")
    user.start("seam")
    assert user.window.document.project.units == "imperial"


def test_an_example_opens_in_the_windows_language(user):
    user.menu("language-de")
    menu = user.window.menus.examples
    menu.popup(QPoint(0, 0))
    entry = next(action for action in menu.actions() if action.text() == "Zweiflammrohrkessel")
    user.click_entry(menu, entry)
    assert (user.item.name, user.window.document.path) == ("Kesselmantel", None)


def test_a_new_imperial_project_is_in_inch_stock(user):
    user.menu("units-imperial")
    user.will_answer("Discard")
    user.start("seam")
    assert (user.window.document.project.stock, user.editor("thickness").text()) == ("inch", "1/2 in")
    assert re.fullmatch(r"auto: [0-9 /]+ in", user.editor("pitch").placeholderText())


def test_printing_gives_each_sheet_its_own_paper(user, tmp_path):
    pages = [Page([], Box(0, 0, *size)) for size in ((594, 420), (420, 297))]
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "a.pdf"))
    set_paper(printer, pages[0].paper)
    print_sheets(stacked(pages), printer)
    widths = [float(page.mediabox.width) * 25.4 / 72 for page in pypdf.PdfReader(tmp_path / "a.pdf").pages]
    assert widths == pytest.approx([594, 420], abs=1)
