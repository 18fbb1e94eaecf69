"""The start, what the panels show and fold, and the previews."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from nietcad.files.jobs import JOBS, job_project
from nietcad.gui.application import started
from nietcad.gui.dialogs.design_dialog import DesignDialog
from nietcad.gui.dialogs.import_dialog import ImportDialog
from nietcad.gui.dialogs.start_dialog import StartDialog
from nietcad.model.project import UNIT_SYSTEMS
from nietcad.model.resources import resource
from nietcad.model.style import Style
from nietcad.rules.calculation import Verdict
from nietcad.rules.registry import RULE_SETS, assess_project
from tests.support import EXAMPLE_24, saved


def restart(user):
    settings = user.application.settings
    user.window.retire()
    user.application = started(settings, None)


@pytest.mark.parametrize("units", UNIT_SYSTEMS.options)
@pytest.mark.parametrize("rules", ["", *(id for id, each in RULE_SETS.items() if each.is_code)])
@pytest.mark.parametrize("job", ["seam", "splice", "bracket"])
def test_every_job_starts_as_a_working_example(job, rules, units):
    (result,) = assess_project(job_project(JOBS[job], rules, Style(units)))
    assert result.verdict in (Verdict.PASSES, Verdict.INCOMPLETE)


def test_the_first_start_offers_the_jobs_and_the_next_one_goes_back_to_the_one_taken(user):
    restart(user)
    dialog = user.dialog(StartDialog)
    user.pick(dialog.units_box, "Imperial (in, psi)")
    user.pick(dialog.rules_box, RULE_SETS["asme"].title.template)
    user.pick_picture(dialog.jobs, 0)
    taken = user.window.document.project
    assert (taken.stock, user.item.rules, user.editor("thickness").text()) == ("inch", "asme", "1/2 in")
    restart(user)
    assert user.window.document.project == taken


def test_a_later_start_opens_the_last_file_at_its_item_and_tab(user, tmp_path):
    path = saved(tmp_path, EXAMPLE_24, {**EXAMPLE_24, "name": "Second"})
    user.will_pick(path)
    user.shortcut(Qt.Key.Key_O)
    user.bot.keyClick(user.window.items, Qt.Key.Key_Down)
    user.shortcut(Qt.Key.Key_3)
    restart(user)
    assert (user.window.document.path, user.item.name, user.window.tabs.currentWidget()) == (
        path,
        "Second",
        user.window.tabs.sheet_page,
    )
    path.unlink()
    restart(user)
    assert user.dialog(StartDialog).recent.item(0).text() == str(path)


def test_the_load_comes_first_and_what_does_not_apply_is_hidden(user):
    editors = user.window.parameters.form.editors
    assert [key for key, editor in editors.items() if not editor.isHidden()][2:4] == [
        "load.diameter",
        "load.pressure",
    ]
    assert [editors[key].isVisible() for key in ("straps", "second_thickness", "load.force", "pilot")] == [
        True,
        False,
        False,
        False,
    ]
    user.choose("pattern", "lap-1row")
    assert [editors[key].isVisible() for key in ("straps", "second_thickness", "row_gaps")] == [False, True, False]


def test_a_folded_section_still_shows_what_was_typed(user):
    form = user.window.parameters.form
    user.type("pilot", "20")
    user.editor("hole").setFocus()
    user.click(form.folds[form.editors["pilot"].field.section])
    assert (form.editors["pilot"].isVisible(), form.editors["shank"].isVisible()) == (True, False)


def test_checks_that_pass_comfortably_are_folded_and_a_failure_never_is(user):
    tree = user.window.checks.list
    fold = tree.rows["head-clearance"].parent()
    assert not fold.isExpanded()
    tree.scrollToItem(fold)
    user.click(tree.viewport(), tree.visualItemRect(fold).center())
    assert fold.isExpanded()
    user.type("head_diameter", "70")
    assert tree.rows["head-clearance"].parent() is None


def test_the_plus_adds_an_item(user):
    menu = user.window.item_panel.add_button.menu()
    user.menu("add-splice")
    assert (menu, user.window.items.count()) == (user.window.menus.actions["add-splice"].parent(), 2)


def test_the_preview_follows_the_item_and_turns_its_pages(user):
    page = user.window.tabs.sheet_page
    user.menu("add-flue")
    user.shortcut(Qt.Key.Key_3)
    user.wait_for(page.preview.job)
    assert ("Flue" in page.pages.itemText(0), "Longitudinal" in page.pages.itemText(0)) == (True, False)
    alone = page.pages.count()
    user.bot.keyClick(page.all_items, Qt.Key.Key_Space)
    user.wait_for(page.preview.job)
    assert page.pages.count() > alone
    user.pick(page.pages, page.pages.itemText(2))
    page.preview.repaint()
    assert (page.pages.currentIndex(), page.bar.value() > 590) == (2, True)
    user.bot.keyClick(page.bar, Qt.Key.Key_Home)
    page.preview.repaint()
    assert page.pages.currentIndex() == 0


@pytest.mark.parametrize(("touched", "count"), [(False, 1), (True, 2)])
def test_an_import_replaces_only_an_untouched_placeholder(user, touched, count):
    if touched:
        user.type("thickness", "19")
    user.will_pick(resource("examples", "survey", "barrel-holes.csv"))
    user.shortcut(Qt.Key.Key_I)
    dialog = user.dialog(ImportDialog)
    user.bot.waitUntil(dialog.accept_button.isEnabled, timeout=30_000)
    user.click(dialog.accept_button)
    assert (user.window.items.count(), user.item.name.startswith("barrel-holes")) == (count, True)


@pytest.mark.parametrize(("answer", "count"), [("Cancel", 0), ("Add to this project", 1)])
def test_design_on_a_surveyed_item_asks_before_it_enters_the_rating(user, answer, count):
    user.start("survey")
    before = user.window.document.project.items
    user.shortcut(Qt.Key.Key_D)
    dialog = user.dialog(DesignDialog)
    user.type("pressure", "8", dialog.form)
    user.wait_for(dialog.search)
    user.will_answer(answer)
    user.pick_picture(dialog.cards, 0)
    QApplication.processEvents()
    items = user.window.document.project.items
    assert (items[: len(before)], len(items)) == (before, len(before) + count)


@pytest.mark.parametrize(("job", "tab"), [("bracket", "Picture"), ("boiler", "Boiler")])
def test_a_new_job_opens_on_its_picture(user, job, tab):
    user.start("locomotive")
    user.shortcut(Qt.Key.Key_3)
    user.start(job)
    assert user.window.tabs.tabText(user.window.tabs.currentIndex()) == tab


def test_typing_replaces_a_value_after_one_click_and_goes_into_it_after_two(user):
    user.canvas.setFocus()
    field = user.editor("thickness")
    user.click(field)
    user.write("20")
    assert user.item.thickness == 20
    user.click(field)
    assert not field.hasSelectedText()
