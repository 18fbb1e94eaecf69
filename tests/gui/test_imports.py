from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from nietcad.gui.import_dialog import ImportDialog
from nietcad.model.resources import resource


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
