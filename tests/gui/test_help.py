"""The manual inside the program."""

import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QApplication

from nietcad.gui.dialogs.design_dialog import DesignDialog
from nietcad.gui.dialogs.manual import PAGES
from nietcad.model.resources import manual_folder


def ask_for_help(user):
    user.menu("manual")
    return user.window.help.manual


def top_line(manual):
    corner = manual.page.viewport().rect().topLeft()
    corner.setY(15)
    return manual.page.cursorForPosition(corner).block().text()


def test_it_has_every_page_and_no_link_leaves_it():
    assert sorted(PAGES) == sorted(path.name for path in manual_folder().glob("*.md"))
    for name in PAGES:
        linked = re.findall(r"\]\(([^)#]+)", (manual_folder() / name).read_text(encoding="utf-8"))
        assert [link for link in linked if link not in PAGES and not link.startswith("pictures/")] == []


@pytest.mark.parametrize(
    ("job", "title"),
    [
        ("seam", "The window"),
        ("splice", "Check a splice"),
        ("bracket", "Draw and check a bracket"),
        ("survey", "Surveys and imports"),
        ("locomotive", "Boilers"),
        ("patch", "Patches"),
    ],
)
def test_it_opens_at_what_is_in_hand(user, job, title):
    user.start(job)
    assert ask_for_help(user).page.textCursor().block().text() == title


@pytest.mark.parametrize(
    ("key", "heading"),
    [(Qt.Key.Key_2, "The drawing"), (Qt.Key.Key_3, "The sheet"), (Qt.Key.Key_4, "Checks and plots")],
)
def test_a_tab_leads_to_its_heading(user, key, heading):
    user.shortcut(key)
    assert ask_for_help(user).page.textCursor().block().text() == heading


def test_a_dialog_has_its_own_page_and_leaves_the_manual_usable(user):
    user.shortcut(Qt.Key.Key_D)
    dialog = user.dialog(DesignDialog)
    dialog.activateWindow()
    user.bot.waitUntil(dialog.isActiveWindow)
    user.bot.keyClick(dialog, Qt.Key.Key_F1)
    manual = user.window.help.manual
    assert (manual.name, manual.parent(), dialog.isVisible()) == ("design-a-shell.md", None, True)


def test_a_link_leads_to_its_heading_and_back(user):
    user.start("bracket")
    manual = ask_for_help(user)
    manual.page.find("Rule sets")
    within = QTextCursor(manual.page.document())
    within.setPosition(manual.page.textCursor().position() - 3)
    scrolled = manual.page.verticalScrollBar().value()
    user.click(manual.page.viewport(), manual.page.cursorRect(within).center())
    assert (manual.contents.currentItem().text(), top_line(manual)) == ("Rule sets", "Groups")
    user.click(manual.back)
    assert (manual.name, manual.page.verticalScrollBar().value()) == ("check-a-bracket.md", scrolled)


@pytest.mark.parametrize("width", [700, 1200])
def test_pictures_fit_the_page(user, width):
    user.start("bracket")
    manual = ask_for_help(user)
    manual.resize(width, 600)
    QApplication.processEvents()
    assert manual.page.horizontalScrollBar().maximum() == 0
    assert manual.page.document().size().height() > 1.5 * manual.page.viewport().width()


def test_the_search_goes_on_through_the_pages(user):
    manual = ask_for_help(user)
    user.bot.keyClicks(manual.search, "telltale")
    user.bot.keyClick(manual.search, Qt.Key.Key_Return)
    assert (manual.name, manual.page.textCursor().selectedText()) == ("boilers.md", "telltale")
    user.bot.keyClicks(manual.search, " <b>")
    user.bot.keyClick(manual.search, Qt.Key.Key_Return)
    assert manual.notice.text() == "“telltale <b>” is not in the manual."


def test_it_closes_with_the_window(user):
    manual = ask_for_help(user)
    user.window.close()
    assert not manual.isVisible()
