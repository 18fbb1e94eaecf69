"""A boiler in the window, by mouse and keys."""

from PySide6.QtCore import Qt
from pytest import approx

from nietcad.gui.dialogs.boiler_dialog import BoilerDialog
from nietcad.model.resources import resource
from tests.support import PSI


def click_part(user, name):
    picture = user.window.tabs.boiler_page.picture
    region = next(region for region in picture.drawn.regions if region.part.name == name and region.anchor)
    user.click(picture, picture.camera.to_device(region.anchor).toPoint())


def test_a_click_leads_into_a_part_whose_pressure_is_the_boilers(user):
    user.start("locomotive")
    tabs, page = user.window.tabs, user.window.tabs.boiler_page
    assert (tabs.currentWidget(), user.item.name) == (page, "Firebox sides")
    assert page.table.topLevelItem(0).text(1) == "Firebox sides"
    click_part(user, "Belly patch")
    assert (tabs.currentWidget(), user.item.name) == (tabs.canvas_page, "Belly patch")
    user.type("load.pressure", "170 psi")
    user.shortcut(Qt.Key.Key_B)
    assert [item.load.pressure for item in user.window.document.project.items] == approx([170 * PSI] * 9)
    assert "PASSES" in user.verdict
    assert "FAILS" in page.verdict.text()
    user.shortcut(Qt.Key.Key_Z)
    assert "PASSES AS FAR AS CHECKED" in page.verdict.text()


def test_a_collection_is_made_a_boiler(user):
    user.will_pick(resource("examples", "traction-engine.niet"))
    user.shortcut(Qt.Key.Key_O)
    assert not user.window.tabs.isTabVisible(0)
    user.click(user.window.item_panel.offer)
    dialog = user.dialog(BoilerDialog)
    user.choose("type", "locomotive", dialog.form)
    user.choose("rules", "fra", dialog.form)
    user.click(dialog.accept_button)
    project = user.window.document.project
    assert (project.boiler.pressure, {item.rules for item in project.items}) == (approx(175 * PSI), {"fra"})
    assert "Crown sheet" in user.window.tabs.currentWidget().summary.text()
    user.menu("add-brace")
    assert (user.item.rules, user.item.load.pressure) == ("fra", approx(175 * PSI))


def test_a_breaking_strength_does_not_become_an_allowable_stress(user):
    user.start("locomotive")
    user.click(user.window.tabs.boiler_page.edit_button)
    dialog = user.dialog(BoilerDialog)
    user.type("material.tensile", "55000 psi", dialog.form)
    user.choose("rules", "strength", dialog.form)
    assert dialog.record.material.tensile is None


def test_stays_are_marked_in_the_picture(user):
    user.start("locomotive")
    click_part(user, "Door sheet")
    user.click_at((101.6, -203.2))
    user.type("left", "0.6 in", user.window.selection.form)
    assert user.item.condition.wasted_stays == ((2, 3, 15.24),)
    assert "stay B3" in user.window.checks.summary.text()
    user.context_menu((304.8, 0), "This stay is broken")
    assert user.item.condition.broken_stays == ((4, 1),)


def test_the_rivets_of_a_patch_follow_its_outline(user):
    user.start("patch")
    before = user.window.checks.assessment.values["max_pressure"]
    user.drag((150, 0), (200, 0))
    assert user.item.kind == "patch"
    assert user.item.outline[2][0] == approx(200, abs=10)
    user.tool("outline")
    user.drag((-150, -200), (150, 200))
    assert len(user.item.outline) == 4
    assert user.window.checks.assessment.values["max_pressure"] < 0.8 * before
