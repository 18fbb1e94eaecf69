from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from nietcad.gui.dialogs.import_dialog import ImportDialog
from nietcad.model.resources import resource
from tests.support import DATA


def opened(user):
    dialog = user.dialog(ImportDialog)
    user.wait_for(dialog.reading)
    return dialog


def test_a_survey_is_previewed_and_taken_as_measured_with_its_readings(user):
    user.will_pick(resource("examples", "survey", "barrel-holes.csv"))
    user.shortcut(Qt.Key.Key_I)
    dialog = opened(user)
    assert "Recognised: Unequal straps, three rows" in dialog.report.toPlainText()
    assert dialog.sketch.shapes
    user.choose("keep", "measured", dialog.form)
    user.type("thickness", "14", dialog.form)
    user.wait_for(dialog.reading)
    user.click(dialog.accept_button)
    assert (user.item.name, len(user.item.condition.measured_holes), "NO LOAD" in user.verdict) == (
        "barrel-holes",
        88,
        True,
    )
    user.will_pick(resource("examples", "survey", "barrel-seam-readings.csv"))
    user.menu("import-seam")
    user.click(opened(user).accept_button)
    assert "plate 12.4 mm" in user.window.checks.summary.text()


def test_the_clipboard_needs_a_hole_size_and_says_so(user):
    QGuiApplication.clipboard().setText("x\ty\n0\t0\n70,5\t10\n20\t90\n")
    user.shortcut(Qt.Key.Key_V, shift=True)
    dialog = opened(user)
    assert ("no column" in dialog.report.toPlainText(), dialog.accept_button.isEnabled()) == (True, False)
    user.type("diameter", "21", dialog.form)
    user.wait_for(dialog.reading)
    user.click(dialog.accept_button)
    assert user.item.points == ((0, 0), (70.5, 10), (20, 90))


def pick(user, box, value):
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findData(value), 0))
    user.bot.keyClick(box.view(), Qt.Key.Key_Return)


def test_the_preview_asks_for_the_sheet_and_a_line_can_be_left_out(user):
    user.will_pick(DATA / "imports" / "years.xlsx")
    user.menu("import-seam")
    dialog = opened(user)
    assert ("Several sheets" in dialog.report.toPlainText(), dialog.accept_button.isEnabled()) == (True, False)
    pick(user, dialog.sheets, "2026")
    user.wait_for(dialog.reading)
    dialog.table.setCurrentIndex(dialog.table.model().index(3, 0))
    user.bot.keyClick(dialog.table, Qt.Key.Key_Space)
    user.wait_for(dialog.reading)
    assert dialog.table.model().index(3, 0).data() == "2  left out"
    user.click(dialog.accept_button)
    assert (len(user.item.condition.seam_grid), (210, 0, 9.5) in user.item.condition.seam_grid) == (6, True)


def test_roles_and_units_are_chosen_over_the_columns(user):
    user.will_pick(DATA / "imports" / "penzd.csv")
    user.shortcut(Qt.Key.Key_I)
    dialog = opened(user)
    user.type("diameter", "21.5", dialog.form)
    for column, of_unit, value in ((1, False, "x"), (2, False, "y"), (1, True, "m"), (2, True, "m")):
        user.wait_for(dialog.reading)
        pick(user, dialog.table.chooser(column, of_unit=of_unit), value)
    user.wait_for(dialog.reading)
    user.click(dialog.accept_button)
    assert (user.item.pattern, user.item.pitch, user.item.hole) == ("lap-2row", 70, 21.5)


def test_a_click_leaves_a_circle_out_and_takes_it_again(user):
    user.will_pick(DATA / "imports" / "heads-and-holes.dxf")
    user.shortcut(Qt.Key.Key_I)
    dialog = opened(user)
    for count in (15, 16):
        user.click(dialog.circles, dialog.circles.camera.to_device((105, 30)).toPoint())
        user.wait_for(dialog.reading)
        assert f"{count} holes." in dialog.report.toPlainText()
