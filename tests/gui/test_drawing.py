"""The canvas as a drawing tool, by mouse and keys alone."""

import io
import math

import ezdxf
import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from nietcad.drawing.geometry import label_box
from nietcad.drawing.group_plan import arrow_tip
from nietcad.drawing.shapes import Label
from nietcad.gui.canvas.figures import readable
from nietcad.gui.dialogs.gallery import Gallery, GroupGallery
from nietcad.gui.widgets import theme
from nietcad.layout.group_plan import GroupPlan

Key, SHIFT, CONTROL = Qt.Key, Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
BRACKET = ((-40, -40), (120, -40), (300, 120), (300, 200), (-40, 200))


@pytest.fixture
def drafter(user):
    """With the bracket of a new project: 2 × 3 rivets at 75 mm, and 50 kN at (250, 150)."""
    user.start("bracket")
    user.canvas.setFocus()
    return user


@pytest.fixture
def single(drafter):
    drafter.context_menu((0, 0), "Break the pattern up into single rivets")
    return drafter


def centres(user):
    return sorted(map(tuple, GroupPlan(user.item).centres.round(6).tolist()))


def colour_at(user, point):
    return user.canvas.grab().toImage().pixelColor(user.on_canvas(point))


def test_a_bracket_is_drawn_overloaded_mended_undone_and_exported(drafter, tmp_path):
    user, states = drafter, [drafter.item]

    def done():
        assert user.item != states[-1]
        states.append(user.item)

    user.key(Key.Key_A, CONTROL)
    user.key(Key.Key_Delete)
    done()
    assert (user.item.outline, centres(user), "NO VERDICT" in user.verdict) == (None, [], True)
    user.type("edge", "40")
    done()
    user.tool("outline")
    user.click_at(*BRACKET, BRACKET[0])
    done()
    assert user.item.outline == BRACKET
    user.tool("pattern")
    user.drag((0, 0), (80, 160))
    done()
    assert centres(user) == [(x, y) for x in (0, 80) for y in (0, 80, 160)]
    user.tool("load")
    user.click_at((150, 160))
    done()
    user.write("100")
    done()
    assert (user.item.load.fy, user.item.load.at, "PASSES" in user.verdict) == (-100e3, (150, 160), True)
    user.drag((150, 160), (270, 160))
    done()
    assert (user.item.load.at, "FAILS" in user.verdict) == ((270, 160), True)
    assert colour_at(user, (85, -4)) == QColor(theme.colours().bad)
    for key, size in (("hole", "25"), ("thickness", "16")):
        user.type(key, size)
        done()
    assert "PASSES" in user.verdict

    user.will_pick(tmp_path / "bracket.dxf")
    user.shortcut(Key.Key_E)
    user.wait_for(user.window.exports.job)
    holes = ezdxf.readfile(tmp_path / "bracket.dxf").modelspace().query('CIRCLE[layer=="HOLES"]')
    assert sorted((*hole.dxf.center.vec2, hole.dxf.radius) for hole in holes) == [
        (*at, 12.5) for at in centres(user)
    ]
    for before in reversed(states[:-1]):
        user.shortcut(Key.Key_Z)
        assert user.item == before
    assert not user.window.document.can_undo


def test_click_shift_click_and_a_box_select_and_escape_lets_go(single):
    single.click_at((0, 0))
    assert (single.selection, single.window.selection.title.text()) == ([("rivet", 0)], "Rivet 1")
    single.click_at((75, 0), (0, 75), (0, 0), modifiers=SHIFT)
    assert single.selection == [("rivet", 1), ("rivet", 2)]
    single.drag((50, 110), (100, 170))
    assert single.selection == [("rivet", 5)]
    single.key(Key.Key_Escape)
    assert (single.selection, single.window.selection.isVisible()) == ([], False)


def test_hover_shows_what_can_be_grabbed(drafter):
    plain = drafter.canvas.grab().toImage()
    drafter.hover((300, 187.5))
    assert drafter.canvas.grab().toImage() != plain
    assert "corner" in drafter.window.tabs.canvas_page.hint.text()


def test_arrow_keys_typed_points_and_the_panel_move_a_rivet(single):
    single.click_at((75, 75))
    single.key(Key.Key_Right)
    assert single.item.points[3] == (80, 75)
    single.write("140; 60")
    single.write("@1 in; -5")
    assert single.item.points[3] == (165.4, 55)
    single.type("y", "8 cm", single.window.selection.form)
    assert single.item.points[3] == (165.4, 80)
    single.shortcut(Key.Key_Z)
    assert single.item.points[3] == (165.4, 55)


def test_a_refused_entry_in_the_panel_gives_no_verdict_and_changes_nothing(single):
    before = single.item
    single.click_at((75, 75))
    single.type("x", "12q", single.window.selection.form)
    assert ("NO VERDICT" in single.verdict, single.item) == (True, before)
    single.key(Key.Key_Escape)
    assert "PASSES" in single.verdict


def test_rivets_are_copied_mirrored_and_deleted(single):
    single.click_at((0, 150))
    single.key(Key.Key_X)
    assert single.item.points[6:] == ((262.5, 150),)
    single.key(Key.Key_C, CONTROL)
    single.hover((170, 148))
    single.key(Key.Key_V, CONTROL)
    assert single.item.points[7:] == ((170, 150),)
    single.key(Key.Key_Delete)
    assert len(single.item.points) == 7


def test_the_whole_bracket_is_turned_over_and_holds_as_before(drafter):
    before = drafter.window.checks.assessment.values["load_factor"]
    drafter.key(Key.Key_A, CONTROL)
    drafter.key(Key.Key_X)
    assert drafter.item.load.at == (12.5, 150)
    assert drafter.window.checks.assessment.values["load_factor"] == pytest.approx(before)


def test_a_rivet_snaps_to_the_lines_of_others_and_to_the_least_edge_distance(drafter):
    drafter.key(Key.Key_R)
    drafter.hover((152, 77))
    assert drafter.canvas.bench.last_snap.guides
    drafter.click_at((141, 77), (201, 154))
    drafter.click_at((143.3, 141.4), modifiers=CONTROL)
    assert drafter.item.points[:2] == ((140, 75), (200, 150))
    assert drafter.item.points[2] == pytest.approx((143.3, 141.4), abs=0.8)
    drafter.key(Key.Key_Escape)
    assert drafter.canvas.tool is drafter.canvas.selecting


def test_while_a_rivet_moves_the_forbidden_places_are_shaded_and_escape_takes_it_back(single):
    before, shade = single.item, QColor(theme.colours().shade)
    single.drag((75, 75), (150, 110), release=False)
    assert (colour_at(single, (150, 178)), colour_at(single, (18, 57))) == (shade, shade)
    assert colour_at(single, (40, 110)) != shade
    single.key(Key.Key_Escape)
    single.bot.mouseRelease(single.canvas, Qt.MouseButton.LeftButton)
    assert (single.item, colour_at(single, (150, 178)) == shade) == (before, False)


def test_rivets_that_overlap_are_drawn_marked_and_can_be_pulled_apart(single):
    single.drag((75, 75), (15, 75))
    assert ("NO VERDICT" in single.verdict, "overlap" in single.canvas.notice) == (True, True)
    assert any(shape.layer.name == "WARNING" for shape in single.canvas.scene.shapes)
    single.drag((18, 75), (103, 75))
    assert (single.item.points[3], "PASSES" in single.verdict) == ((100, 75), True)


def test_a_seam_that_cannot_exist_stays_editable(user):
    user.drag((170, 85), (170, 42))
    user.drag((126, 42.5), (42, 42.5))
    assert ("NO VERDICT" in user.verdict, user.canvas.is_stale) == (True, False)
    user.drag((5, 40), (5, 90))
    assert user.item.row_gaps[1] > 45


@pytest.mark.parametrize(
    ("shape", "start", "end", "count"),
    [
        ("row", (0, 150), (260, 150), 5),
        ("zigzag field", (0, 150), (130, 85), 5),
        ("tapered field", (0, 10), (140, 140), 6),
        ("circle", (50, 90), (50, 160), 6),
        ("row along the edge", (-37, 187), (300, 187), 4),
    ],
)
def test_each_pattern_is_laid_by_a_drag(drafter, shape, start, end, count):
    drafter.click_at((0, 0))
    drafter.key(Key.Key_Delete)
    drafter.key(Key.Key_P)
    drafter.pick(drafter.window.tabs.canvas_page.shape, shape)
    drafter.drag(start, end)
    assert (len(centres(drafter)), drafter.selection) == (count, [("pattern", 0)])
    assert "NO VERDICT" not in drafter.verdict


def test_a_pattern_stays_editable(drafter):
    drafter.click_at((75, 75))
    form = drafter.window.selection.form
    drafter.type("rows", "2", form)
    drafter.type("row_gap", "150", form)
    assert centres(drafter) == [(0, 0), (0, 150), (75, 0), (75, 150)]
    drafter.choose("shape", "row", form)
    assert (centres(drafter), "rows" in drafter.window.selection.form.editors) == ([(0, 0), (75, 0)], False)


def test_an_outline_is_typed_with_an_arc_which_reaches_the_cutting_file(drafter):
    drafter.key(Key.Key_O)
    for point in ("-40;-40", "@240 0", "999 999"):
        drafter.write(point)
    drafter.key(Key.Key_Backspace)
    drafter.key(Key.Key_A)
    for point in ("320,80", "200 200", "-40 200"):
        drafter.write(point)
    drafter.key(Key.Key_Return)
    assert drafter.item.outline == ((-40, -40), (200, -40, 120), (200, 200), (-40, 200))
    export = drafter.window.exports.prepared(only_item=True)(lambda *_: None)
    content = next(content for name, content in export.cutting_files().items() if name.endswith(".dxf"))
    (line,) = ezdxf.read(io.StringIO(content.decode(), newline=None)).modelspace().query("LWPOLYLINE")
    assert [round(bulge, 9) for *_, bulge in line.get_points("xyb")] == [0, 1, 0, 0]


def test_corners_and_sides_are_dragged_rounded_and_bent(drafter):
    drafter.drag((100, 187.5), (130, 210))
    assert drafter.item.outline[3:] == ((300, 210), (-37.5, 210))
    drafter.context_menu((-37.5, -37.5), "Round this corner")
    assert drafter.item.outline[0] == pytest.approx((-37.5, 0, 37.5 * (1 - math.sqrt(0.5))), abs=1e-5)
    drafter.context_menu((300, 130), "Make this side an arc")
    drafter.drag((312, 161), (330, 161))
    assert drafter.item.outline[3] == (300, 112.5, 30)


def test_with_the_piece_behind_and_its_held_side_the_bracket_passes_outright(drafter):
    drafter.type("thickness", "25")
    drafter.type("load.fy", "-30")
    drafter.tool("outline")
    drafter.pick(drafter.window.tabs.canvas_page.piece, "of the piece behind")
    drafter.drag((-70, -60), (125, 215))
    assert "AS FAR AS" in drafter.verdict
    drafter.context_menu((-70, 100), "The load leaves by this side")
    assert drafter.verdict.endswith("PASSES")


def test_a_load_is_turned_by_its_tip_and_a_second_case_is_added_with_shift(drafter):
    subject = drafter.canvas.bench.subject
    drafter.drag(arrow_tip(subject.plan, drafter.item.load, subject.pen), (300, 150))
    assert (drafter.item.load.fx, drafter.item.load.fy) == (50e3, None)
    drafter.key(Key.Key_L)
    drafter.click_at((200, 150), modifiers=SHIFT)
    assert [(case.fx, case.at) for case in drafter.item.loads] == [(50e3, (250, 150)), (50e3, (200, 150))]


def test_a_click_on_a_loads_figure_lets_its_force_be_typed(drafter):
    (figure,) = (
        shape for shape in drafter.canvas.scene.shapes if isinstance(shape, Label) and shape.text == "50 kN"
    )
    drafter.click_at(label_box(figure).centre)
    drafter.write("60")
    assert (drafter.item.load.fx, drafter.item.load.fy) == (None, -60e3)


def test_the_plates_overall_size_and_the_loads_lever_are_typed_at_their_figures(drafter):
    for shown, typed in (("337.5", "437.5"), ("275", "200")):
        figure = next(shape for shape in drafter.canvas.annotations() if shape.label.text == shown)
        drafter.click_at(label_box(figure.label).centre)
        drafter.write(typed)
    assert ([x for x, _ in drafter.item.outline], drafter.item.load.at) == (
        [-37.5, 112.5, 400, 400, -37.5],
        (275, 150),
    )
    assert drafter.canvas.rect().contains(drafter.on_canvas((400, 150)))


def test_two_clicks_measure(drafter):
    drafter.tool("measure")
    drafter.click_at((1, 1), (74, 149))
    assert drafter.window.tabs.canvas_page.hint.text() == "Distance 167.7 mm; along x 75 mm, along y 150 mm"
    assert not drafter.window.document.modified


def test_every_usual_shape_fits_the_rivets(drafter):
    for row in range(7):
        drafter.tool("outline")
        drafter.option("shapes")
        drafter.pick_picture(drafter.dialog(GroupGallery).pictures, row)
        checks = {check.id: check for check in drafter.window.checks.assessment.checks}
        assert (checks["edge-distance"].status.value, "plate-section" in checks) == ("pass", True)


def test_an_outline_and_its_holes_come_from_a_dxf(drafter, tmp_path):
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    space.add_lwpolyline([(-900, -900), (900, -900), (900, 900), (-900, 900)], close=True)
    space.add_lwpolyline([(-50, 50, 0), (250, 50, 1), (250, 250, 0), (-50, 250, 0)], "xyb", close=True)
    for y in (100, 200):
        space.add_circle((0, y), 11.5)
    drawing.saveas(tmp_path / "plate.dxf")
    drafter.will_pick(tmp_path / "plate.dxf")
    drafter.tool("outline")
    drafter.option("from-dxf")
    gallery = drafter.dialog(GroupGallery)
    assert gallery.pictures.count() == 1
    drafter.pick_picture(gallery.pictures, 0)
    assert sorted(drafter.item.outline) == [(-50, 50), (-50, 250), (250, 50, 100), (250, 250)]
    assert (centres(drafter), drafter.item.hole) == ([(0, 100), (0, 200)], 23)


def test_the_overlap_is_filled_and_design_offers_other_sizes(drafter):
    drafter.type("load.fy", "-20")
    drafter.context_menu((200, 100), "Fill this overlap")
    drafter.wait_for(drafter.window.shaping.filling)
    assert (len(centres(drafter)), "PASSES" in drafter.verdict) == (2, True)
    drafter.type("load.fy", "-70")
    drafter.shortcut(Key.Key_D)
    gallery = drafter.dialog(GroupGallery)
    drafter.bot.waitUntil(lambda: gallery.pictures.count() > 0, timeout=60_000)
    drafter.pick_picture(gallery.pictures, 0)
    assert (len(centres(drafter)) > 2, "PASSES" in drafter.verdict) == (True, True)


def test_a_lost_rivet_keeps_its_mark_when_its_pattern_moves(drafter):
    drafter.context_menu((75, 150), "This rivet is missing")
    drafter.click_at((0, 0))
    drafter.key(Key.Key_Right)
    assert drafter.item.condition.missing == ((80, 150),)


def test_the_rows_of_a_seam_are_selected_moved_copied_mirrored_and_deleted(user):
    user.click_at((170, 160))
    assert (user.selection, user.window.selection.title.text()) == ([("row", 0)], "Row 1")
    user.write("0; 170")
    assert user.item.row_gaps == (85, 47.5)
    user.key(Key.Key_Up)
    assert user.item.row_gaps[0] > 85
    user.click_at((170, 85), modifiers=SHIFT)
    user.key(Key.Key_Y)
    assert user.item.rows == (2, 1, 2)
    user.shortcut(Key.Key_Z)
    user.click_at((170, 37.5))
    user.key(Key.Key_C, CONTROL)
    user.key(Key.Key_V, CONTROL)
    assert user.item.rows == (1, 2, 2, 2)
    user.key(Key.Key_Delete)
    assert user.item.rows == (1, 2, 2)


def test_on_a_seam_the_pattern_tool_offers_the_presets(user):
    user.tool("pattern")
    assert user.dialog(Gallery).pictures.count() > 10
    assert not user.window.tabs.canvas_page.commands["outline"].isEnabled()


@pytest.mark.parametrize("steps", [-8, -3, 0, 12])
def test_figures_stay_readable_and_apart_at_any_zoom(user, steps):
    for _ in range(abs(steps)):
        user.bot.keyClick(user.canvas, Key.Key_Plus if steps > 0 else Key.Key_Minus)
    zoom = user.canvas.camera.zoom
    labels = [shape for shape in readable(user.canvas.scene.shapes, zoom) if isinstance(shape, Label)]
    assert labels
    assert np.all((np.array([label.height for label in labels]) * zoom - 10.5) ** 2 <= 3.51**2)
    boxes = list(map(label_box, labels))
    assert not any(one.overlaps(other) for index, one in enumerate(boxes) for other in boxes[:index])
