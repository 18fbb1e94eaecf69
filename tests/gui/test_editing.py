import numpy as np
import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QHelpEvent, QImage
from PySide6.QtWidgets import QApplication, QToolButton, QToolTip

from nietcad.drawing.geometry import label_box
from nietcad.gui.dialogs.design_dialog import DesignDialog
from nietcad.gui.dialogs.gallery import Gallery
from nietcad.gui.widgets import theme
from nietcad.model.patterns import PATTERNS
from nietcad.model.project import KINDS
from nietcad.rules.registry import RULE_SETS
from tests.support import pdf_pages


def test_type_see_the_verdict_change_undo_and_export_both_files(user, tmp_path):
    assert "PASSES" in user.verdict
    user.type("thickness", "1,6 cm")
    assert (user.item.thickness, "FAILS" in user.verdict) == (16, True)
    assert user.window.items.item(0).text().startswith("✗")
    user.shortcut(Qt.Key.Key_Z)
    assert (user.editor("thickness").text(), "PASSES" in user.verdict) == ("18.5 mm", True)
    for name, shift in (("seam.dxf", False), ("seam.pdf", True)):
        user.will_pick(tmp_path / name)
        user.shortcut(Qt.Key.Key_E, shift)
        user.wait_for(user.window.exports.job)
    assert "HOLES" in (tmp_path / "seam.dxf").read_text(encoding="utf-8")
    assert "PASSES" in pdf_pages((tmp_path / "seam.pdf").read_bytes())[0]
    user.shortcut(Qt.Key.Key_Y)
    assert "FAILS" in user.verdict


@pytest.mark.parametrize(
    ("key", "text", "reason"),
    [("thickness", "18 bar", "wrong unit"), ("thickness", "", "needed"), ("pitch", "40", "overlap")],
)
def test_an_invalid_entry_shows_its_reason_a_stale_picture_and_no_verdict(user, key, text, reason):
    window = user.window
    user.type(key, text)
    assert reason in window.parameters.form.reason_shown(key)
    assert reason in window.tabs.canvas.notice
    assert window.tabs.canvas.scene is not None
    assert "NO VERDICT" in user.verdict
    assert (window.checks.list.topLevelItemCount(), window.items.item(0).text()[0]) == (0, "?")
    user.shortcut(Qt.Key.Key_Z)
    assert ("PASSES" in user.verdict, window.parameters.form.reason_shown(key), window.document.modified) == (
        True,
        "",
        False,
    )


def test_auto_shows_the_rules_value_and_comes_back_when_the_field_is_cleared(user):
    assert user.editor("hole").placeholderText() == "auto: 25 mm"
    user.type("hole", '1 1/16"')
    assert user.item.hole == pytest.approx(26.9875)
    user.click(user.editor("hole").findChild(QToolButton))
    assert user.item.hole is None


def test_rows_are_typed_added_and_removed(user):
    user.type("rows", "1-2-4-4")
    assert (user.item.rows, user.item.shear_planes, user.item.pattern) == ((1, 2, 4, 4), (1, 2, 2, 2), None)
    user.click(user.window.findChild(QToolButton, "remove-row"))
    assert user.editor("rows").text() == "1-2-4"
    user.click(user.window.findChild(QToolButton, "add-row"))
    assert user.item.rows == (1, 2, 4, 4)


def test_the_canvas_menu_edits_the_row_under_the_pointer(user):
    user.context_menu((300, 160), "Remove row 1")
    assert (user.item.rows, user.item.shear_planes) == ((2, 2), (2, 2))


def test_a_pattern_is_picked_from_pictures(user):
    user.shortcut(Qt.Key.Key_G)
    gallery = user.dialog(Gallery)
    assert gallery.pictures.count() == len(PATTERNS)
    user.click(gallery.pictures.viewport(), gallery.pictures.visualItemRect(gallery.pictures.item(1)).center())
    user.bot.keyClick(gallery, Qt.Key.Key_Return)
    assert (user.item.pattern, "FAILS" in user.verdict) == ("lap-2row", True)


def test_dragging_a_row_or_the_pitch_is_one_step_of_undo(user):
    user.drag((170, 160), (170, 180))
    assert user.item.row_gaps == (pytest.approx(95, abs=2), 47.5)
    user.shortcut(Qt.Key.Key_Z)
    assert not user.window.document.modified
    user.drag((252, 160), (222, 160))
    assert user.item.pitch == pytest.approx(148, abs=2)


def test_a_dimension_is_clicked_and_typed(user):
    canvas = user.window.tabs.canvas
    gap = next(shape for shape in canvas.annotations() if shape.label.text == "47.5")
    user.click(canvas, user.on_canvas(label_box(gap.label).centre))
    user.bot.keyClicks(canvas.editor, "2 in")
    user.bot.keyClick(canvas.editor, Qt.Key.Key_Return)
    assert user.item.row_gaps == (75, 50.8)


def test_selecting_a_check_or_a_field_changes_the_picture(user):
    window, canvas = user.window, user.window.tabs.canvas
    torn = canvas.grab().toImage()
    passing = torn.pixelColor(user.on_canvas((170, 85)))
    assert passing.blue() > 2 * passing.red()
    user.bot.keyClick(window.checks.list, Qt.Key.Key_Up)
    assert window.checks.working.blocks[0].text == "Tearing, row 1"
    other = canvas.grab().toImage()
    assert other != torn
    user.editor("pitch").setFocus()
    assert canvas.grab().toImage() != other


def test_the_picture_has_red_only_once_a_check_fails(user):
    def has_red():
        image = user.window.tabs.canvas.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
        return QColor(theme.colours().bad).rgb() in np.frombuffer(image.constBits(), np.uint32)

    assert not has_red()
    user.type("thickness", "18")
    assert has_red()


def test_a_failing_check_offers_a_change_that_passes(user):
    user.type("thickness", "18")
    user.wait_for(user.window.checks.search)
    button = next(button for button in user.window.checks.remedy_buttons if "Plate" in button.text())
    assert button.text() == "Passes with Plate = 18.5 mm"
    user.click(button)
    assert ("PASSES" in user.verdict, user.editor("thickness").text()) == (True, "18.5 mm")


def test_zoom_pan_and_fit_by_keys(user):
    canvas = user.window.tabs.canvas
    start = canvas.camera
    user.bot.keyClick(canvas, Qt.Key.Key_Plus)
    user.bot.keyClick(canvas, Qt.Key.Key_Right)
    assert canvas.camera.zoom > start.zoom
    assert canvas.camera.left > start.left
    user.shortcut(Qt.Key.Key_0)
    assert canvas.camera == start


def test_units_change_the_display_and_not_the_item(user):
    user.type("thickness", "3/4 in")
    before = user.item
    user.menu("units-imperial")
    assert (user.editor("thickness").text(), user.item) == ("3/4 in", before)


def test_a_breaking_strength_does_not_become_an_allowable_stress(user):
    user.type("material.tensile", "3600")
    user.choose("rules", "reuleaux")
    assert (user.item.rules, user.item.material.tensile, "FAILS" in user.verdict) == ("reuleaux", None, True)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_be_added_shown_on_every_tab_and_removed(user, kind):
    window = user.window
    user.menu(f"add-{kind}")
    assert (user.item.kind, "PASSES" in user.verdict) == (kind, True)
    for key, tab in (
        (Qt.Key.Key_2, window.tabs.drawing),
        (Qt.Key.Key_3, window.tabs.sheet),
        (Qt.Key.Key_4, window.tabs.analysis),
    ):
        user.shortcut(key)
        user.wait_for(tab.job)
        assert tab.view.blocks if tab is window.tabs.analysis else tab.sheets
        assert not tab.grab().isNull()
    user.menu("remove")
    assert window.items.count() == 1


def test_the_window_fits_a_small_screen_in_both_themes(user):
    assert user.window.minimumSizeHint().width() <= 1366
    assert user.window.minimumSizeHint().height() <= 700
    user.menu("theme-dark")
    assert user.window.tabs.canvas.grab().toImage().pixelColor(2, 2).lightness() < 60
    user.menu("theme-light")
    assert user.window.tabs.canvas.grab().toImage().pixelColor(2, 2).lightness() > 200


def test_the_design_dialog_shows_candidates_and_one_click_takes_one(user):
    user.shortcut(Qt.Key.Key_D)
    dialog = user.dialog(DesignDialog)
    user.type("pressure", "90", dialog.form)
    user.wait_for(dialog.search)
    assert ("Nothing passes" in dialog.status.text(), dialog.cards.count()) == (True, 0)
    user.type("pressure", "10", dialog.form)
    user.wait_for(dialog.search)
    second = dialog.candidates[1]
    user.click(dialog.cards.viewport(), dialog.cards.visualItemRect(dialog.cards.item(1)).center())
    assert (user.item.name, user.item.hole, "PASSES" in user.verdict) == (
        "Longitudinal seam",
        second.joint.hole,
        True,
    )


def test_several_parts_show_the_pressure_of_the_whole(user):
    user.menu("add-flat-head")
    assert "different pressures" in user.window.item_panel.rating.text()
    user.type("load.pressure", "13 at")
    assert "Set by Flanged flat head" in user.window.item_panel.rating.text()
    user.type("thickness", "30")
    assert "13.1 at\nSet by Longitudinal seam" in user.window.item_panel.rating.text()
    user.type("thickness", "x")
    assert user.window.item_panel.rating.text() == ""


def test_a_drag_that_moves_nothing_changes_nothing(user):
    user.type("edge", "")
    before = user.item
    user.drag((170, 37.5), (172, 37.5))
    user.drag((170, 160), (190, 160))
    assert user.item == before


def test_the_compare_tab_has_a_row_for_each_rule_set(user):
    user.shortcut(Qt.Key.Key_5)
    user.wait_for(user.window.tabs.comparison.job)
    rows = user.window.tabs.comparison.blocks[1].rows
    assert [row[0] for row in rows] == [rule_set.title.template for rule_set in RULE_SETS.values()]


@pytest.mark.parametrize("rules", RULE_SETS)
def test_every_rule_set_can_be_chosen_and_gives_a_verdict_or_a_reason(user, rules):
    user.choose("rules", rules)
    assert user.item.rules == rules
    assert ("NO VERDICT" in user.verdict) == bool(
        user.window.parameters.form.reason_shown("material.tensile") if rules == "strength" else ""
    )


def test_a_rivet_is_marked_missing_on_the_canvas_and_sound_again(user):
    user.context_menu((252, -160), "This rivet is missing")
    assert (user.item.condition.missing, "FAILS" in user.verdict) == (((-1, 2),), True)
    assert "below the butt" in user.window.checks.summary.text()
    user.context_menu((252, -160), "This rivet is sound")
    assert not user.window.document.modified


def test_a_fields_help_names_its_symbol_and_the_equations_that_use_it(user):
    user.editor("pitch").setFocus()
    assert "Symbol t." in user.editor("pitch").statusTip()
    assert "eq. 89" in user.editor("pitch").statusTip()
    for key in user.window.parameters.form.editors:
        editor = user.editor(key)
        editor.setFocus()
        assert editor.isHidden() or ("Source: " in editor.statusTip()) == (key != "name")
    assert "eq. 89" in user.editor("thickness").statusTip()


def test_the_window_turns_german_with_the_work_in_it_and_the_documents_may_stay_english(user, tmp_path):
    user.type("thickness", "19,5")
    user.menu("language-de")
    user.activate()
    assert (user.editor("thickness").text(), user.verdict.split()[-1]) == ("19,5 mm", "ERFÜLLT")
    assert user.window.minimumSizeHint().width() <= 1366
    assert "Kopieren" in "".join(each.text() for each in user.editor("name").createStandardContextMenu().actions())
    for choice, word in (("", "Gleitwiderstand"), ("en", "Slip")):
        user.menu(f"documents-{choice}")
        user.will_pick(tmp_path / f"{word}.pdf")
        user.menu("export-pdf")
        user.wait_for(user.window.exports.job)
        assert word in pdf_pages((tmp_path / f"{word}.pdf").read_bytes())[0]
    user.shortcut(Qt.Key.Key_Z)
    assert user.item.thickness == 18.5


def test_a_zigzag_that_the_rules_do_not_count_fails_by_the_floor_and_is_selected(user):
    user.type("head_diameter", "30")
    user.type("row_gaps", "75; 12")
    checks = user.window.checks
    assert ("FAILS" in user.verdict, checks.selected.id) == (True, "floor")
    assert "Collapse: a zigzag tear" in checks.summary.text()


def test_a_failure_takes_the_selection_from_a_check_that_still_passes(user):
    checks = user.window.checks
    checks.list.setFocus()
    user.bot.keyClick(checks.list, Qt.Key.Key_Down)
    assert checks.selected.id == "tearing-row-3"
    user.type("load.pressure", "14")
    assert checks.selected.id == "tearing-row-2"


def test_resting_on_a_field_shows_its_help(user):
    editor = user.editor("hole")
    at = editor.rect().center()
    QApplication.sendEvent(editor, QHelpEvent(QEvent.Type.ToolTip, at, editor.mapToGlobal(at)))
    assert "Symbol d." in QToolTip.text()
