"""A field holds what it shows, and work behind the window is neither waited for nor dropped."""

import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

import nietcad
from nietcad.files.export import Export
from nietcad.gui.dialogs import import_dialog
from nietcad.gui.dialogs.record_dialog import RecordDialog
from nietcad.model.errors import OutputError
from tests.support import KG_CM2, pdf_pages

AS_OPENED = pytest.approx(13 * KG_CM2)


def test_an_entry_that_ends_refused_leaves_the_earlier_value(user):
    user.type("load.pressure", "2")
    assert user.item.load.pressure == pytest.approx(2 * KG_CM2)
    user.bot.keyClicks(user.editor("load.pressure"), "O")
    assert (user.item.load.pressure, user.window.document.can_undo) == (AS_OPENED, False)
    user.bot.keyClick(user.editor("load.pressure"), Qt.Key.Key_Backspace)
    assert user.item.load.pressure == pytest.approx(2 * KG_CM2)


@pytest.mark.parametrize("text", ["20", "20O"])
def test_escape_takes_back_this_entry_and_no_other(user, text):
    user.type("thickness", "19")
    user.type("load.pressure", text)
    user.bot.keyClick(user.editor("load.pressure"), Qt.Key.Key_Escape)
    assert (user.item.load.pressure, user.editor("load.pressure").text()) == (AS_OPENED, "13 at")
    assert (user.item.thickness, "PASSES" in user.verdict) == (19, True)


def test_one_undo_takes_back_one_entry(user):
    for text in ("19", "20 + 1/2", "2O"):
        user.type("thickness", text)
        user.bot.keyClick(user.editor("thickness"), Qt.Key.Key_Return)
    for expected in ("20.5 mm", "19 mm", "18.5 mm"):
        user.shortcut(Qt.Key.Key_Z)
        assert user.editor("thickness").text() == expected


def test_save_and_export_say_that_an_entry_is_unfinished(user, tmp_path):
    user.type("load.pressure", "2O")
    user.will_pick(tmp_path / "a.niet")
    for key in (Qt.Key.Key_E, Qt.Key.Key_S):
        user.will_answer("Back to the entry")
        user.shortcut(key)
        assert (list(tmp_path.glob("a.*")), user.editor("load.pressure").text()) == ([], "2O")
    user.will_answer("Go on without it")
    user.shortcut(Qt.Key.Key_S)
    assert nietcad.load(tmp_path / "a.niet").items[0].load.pressure == AS_OPENED
    assert user.editor("load.pressure").text() == "13 at"


@pytest.mark.parametrize(("answer", "index"), [("Back to the entry", 1), ("Go on without it", 0)])
def test_a_change_of_item_says_so_too(user, answer, index):
    user.menu("duplicate")
    user.activate()
    user.type("load.pressure", "2O")
    items = user.window.items
    user.will_answer(answer)
    user.click(items.viewport(), items.visualItemRect(items.item(0)).center())
    user.bot.wait(100)
    assert (user.window.document.index, items.currentRow()) == (index, index)
    assert user.window.document.project.items[1].load.pressure == AS_OPENED


def test_escape_in_a_dialog_takes_back_the_entry_before_it_closes_the_dialog(user):
    user.shortcut(Qt.Key.Key_D)
    dialog = user.dialog(RecordDialog)
    user.type("pressure", "2O", dialog.form)
    user.bot.keyClick(dialog.form.editors["pressure"], Qt.Key.Key_Escape)
    assert (dialog.isVisible(), dialog.record.pressure) == (True, AS_OPENED)
    user.bot.keyClick(dialog.form.editors["pressure"], Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def held(function, begun, released):
    def waiting(*arguments, **keywords):
        begun.set()
        assert released.wait(60)
        return function(*arguments, **keywords)

    return waiting


def test_cancel_does_not_wait_for_an_import(user, monkeypatch):
    begun, released = threading.Event(), threading.Event()
    monkeypatch.setattr(import_dialog, "item_from", held(import_dialog.item_from, begun, released))
    QGuiApplication.clipboard().setText("x,y,d\n0,0,20\n70,10,20\n")
    user.shortcut(Qt.Key.Key_V, shift=True)
    dialog = user.dialog(import_dialog.ImportDialog)
    user.bot.waitUntil(begun.is_set)
    threads = dialog.reading._threads
    user.bot.keyClick(dialog, Qt.Key.Key_Escape)
    assert (dialog.isVisible(), threads[-1].is_alive()) == (False, True)
    released.set()


def test_a_change_of_language_lets_an_export_finish(user, tmp_path, monkeypatch):
    begun, released, first = threading.Event(), threading.Event(), user.window
    monkeypatch.setattr(Export, "write", held(Export.write, begun, released))
    user.will_pick(tmp_path / "a.pdf")
    user.shortcut(Qt.Key.Key_E, shift=True)
    user.bot.waitUntil(begun.is_set)
    user.menu("language-de")
    released.set()
    user.bot.waitUntil(lambda: user.window is not first, timeout=60_000)
    assert "PASSES" in pdf_pages((tmp_path / "a.pdf").read_bytes())[0]


def test_no_recovery_copy_is_claimed_on_a_full_disk(user, monkeypatch):
    def full(*_):
        raise OutputError("No space left on device")

    monkeypatch.setattr("nietcad.gui.state.recovery.write_atomically", full)
    user.type("thickness", "20")
    user.application.report(ValueError, ValueError("test"), None)
    assert "there is no recovery copy" in user.dialog().text()
