"""Lists of points, edited in their table by keys and clicks."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit, QToolButton

from nietcad.gui.dialogs.list_dialog import ListDialog
from nietcad.model.resources import resource


def open_table(user, key):
    user.window.files.open_path(resource("examples", "bracket.niet"), as_example=True)
    user.click(user.editor(key))
    return user.dialog(ListDialog)


def choose(user, dialog, row, column):
    user.click(dialog.table.viewport(), dialog.table.visualRect(dialog.model.index(row, column)).center())


def enter(user, dialog, row, column, text):
    choose(user, dialog, row, column)
    user.bot.keyClick(dialog.table, text[0])
    editor = next(each for each in dialog.table.findChildren(QLineEdit) if each.isVisible())
    user.bot.keyClicks(editor, text[1:])
    user.bot.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()


def test_points_are_changed_added_and_removed_as_one_step(user):
    dialog = open_table(user, "points")
    before = user.item
    enter(user, dialog, 1, 0, "80 + 10")
    enter(user, dialog, 7, 0, "40")
    enter(user, dialog, 7, 1, "240")
    choose(user, dialog, 0, 0)
    user.click(dialog.remove_button)
    user.click(dialog.accept_button)
    assert user.item.points == ((90, 200), *before.points[2:], (40, 240))
    user.shortcut(Qt.Key.Key_Z)
    assert user.item == before


def test_an_outline_is_typed_with_a_corner_put_in_between(user):
    dialog = open_table(user, "outline")
    for row, corner in enumerate([("-50", "-50"), ("300", "220"), ("-50", "220")]):
        assert row != 1 or not dialog.accept_button.isEnabled()
        for column, text in enumerate(corner):
            enter(user, dialog, row, column, text)
    choose(user, dialog, 1, 0)
    user.click(dialog.insert_button)
    enter(user, dialog, 1, 0, "300")
    enter(user, dialog, 1, 1, "-50")
    user.click(dialog.accept_button)
    assert user.item.outline == ((-50, -50), (300, -50), (300, 220), (-50, 220))


@pytest.mark.parametrize("row", [0, 7])
def test_a_mistyped_cell_cannot_be_taken(user, row):
    dialog = open_table(user, "points")
    enter(user, dialog, row, 0, "2O")
    assert "2O" in dialog.reason.text()
    assert not dialog.accept_button.isEnabled()


def test_load_cases_are_typed_with_their_units(user):
    dialog = open_table(user, "load_cases")
    for column, text in ((0, "900 kN"), (3, "10 20"), (4, "Wind")):
        enter(user, dialog, 0, column, text)
    user.click(dialog.accept_button)
    (case,) = user.item.load_cases
    assert (case.fx, case.fy, case.at, case.name) == (900e3, None, (10, 20), "Wind")
    assert "Wind" in user.window.checks.summary.text()


def test_readings_are_a_table_too(user):
    form = user.window.parameters.form
    user.editor("condition.plate_thickness")
    user.click(form.findChild(QToolButton, "table-condition.plate_thickness"))
    dialog = user.dialog(ListDialog)
    for row, text in enumerate(("18", "5/8 in")):
        enter(user, dialog, row, 0, text)
    user.click(dialog.accept_button)
    assert user.item.condition.plate_thickness == (18, 15.875)
