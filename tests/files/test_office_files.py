"""The files in tests/data/imports and their kin: each is read right, or refused with what to do."""

import io
import json
import math
import shutil
import zipfile
from itertools import pairwise

import ezdxf
import numpy as np
import openpyxl
import pytest
import xlsxwriter
import xlwt
from ezdxf.math import Vec2
from openpyxl.comments import Comment

import nietcad
from nietcad.files.imports.choices import Choices
from nietcad.files.imports.reading import read_import, read_thicknesses
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from tests.files.test_imports import dxf_bytes, workbook
from tests.support import DATA, KG_CM2

FILES = DATA / "imports"
TRUE = {
    (70, 120): 13.6, (210, 120): 13.7, (350, 120): 13.4, (70, 0): 13.7, (210, 0): 9.5, (350, 0): 13.5,
    (70, -120): 13.5, (210, -120): 13.6, (350, -120): 13.7,
}  # fmt: skip
HOLES = [(35 + 70 * n, 31.5) for n in range(5)] + [(70 + 70 * n, 73.5) for n in range(5)]
PLACED = ("--spacing", "140 mm", "--spacing", "120 mm", "--origin", "70 mm", "--origin", "120 mm")


@pytest.fixture
def imported(run):
    def imported(name, *flags):
        status, output, errors = run("import", FILES / name, "--json", *flags)
        assert status == 0, errors
        return json.loads(output)

    return imported


def by_place(readings):
    return {(round(x, 6), round(y, 6)): round(size, 6) for x, y, size in readings}


def said(points):
    return " ".join(map(Style().text, points.notices))


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        *((f"{name}.csv", ()) for name in (
            "grid-corner-cm", "grid-title-cm", "nominal-and-measured", "reading-then-nominal", "remark-mittel", "grid-x-down",
            "grid-min-col", "grid-title-numbers",
        )),
        ("years.xlsx", ("--sheet", "2026")),
        ("grid-123-123.csv", PLACED),
        ("grid-ABC-top.csv", PLACED),
    ],
)  # fmt: skip
def test_one_survey_in_many_forms_fails_the_seam(imported, run, tmp_path, name, flags):
    into = ("--into", FILES / "seam.niet", "-o", tmp_path / "out.niet")
    assert by_place(imported(name, "--readings", "seam", *flags, *into)["readings"]) == TRUE
    assert run("check", tmp_path / "out.niet")[0] == 1


@pytest.mark.parametrize("name", ["grid-na.csv", "list-blank.csv"])
def test_a_reading_not_taken_is_skipped_and_counted(imported, name):
    found = imported(name, "--readings", "seam")
    assert by_place(found["readings"]) == {place: size for place, size in TRUE.items() if place != (210, 0)}
    assert "1 reading was not taken, and is skipped." in found["notices"]


def test_no_column_of_a_wide_sheet_and_no_cell_of_a_bare_grid_is_lost(imported):
    cells = next(openpyxl.load_workbook(FILES / "wide.xlsx").active.iter_rows(min_row=2, values_only=True))[1:]
    assert [size for _, _, size in imported("wide.xlsx", "--readings", "seam")["readings"]] == list(cells)
    bare = by_place(imported("grid-bare3.csv", "--readings", "seam", *PLACED)["readings"])
    assert (len(bare), bare[210, 120], bare[70, 0]) == (9, 9.5, 9.7)


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [
        ("years.xlsx", ("--readings", "seam"), "--sheet: Several sheets could be meant: 2016, 2026"),
        ("grid-bare3.csv", ("--readings", "seam"), "--column"),
        ("grid-123-123.csv", ("--readings", "seam"), "--spacing"),
        ("grid-ABC-top.csv", ("--readings", "seam"), "--spacing"),
        ("grid-less-than.csv", ("--readings", "seam"), "type the least that it may be"),
        ("id-x-y-bare.csv", ("--diameter", "21.5 mm"), "--column"),
        ("id-x-y-bare.csv", (), "--column"),
        ("penzd.csv", (), "--column"),
        ("two-tables-units.csv", (), "Line 13 begins a second table"),
        ("holes.csv", ("--column", "x=Nord"), "no one column “Nord”"),
        ("holes.csv", ("--column", "z=1"), "“z” is not known"),
    ],
)
def test_what_could_be_read_two_ways_is_a_question(run, name, flags, cause):
    status, _, errors = run("import", FILES / name, *flags)
    assert (status, cause in errors) == (2, True), errors


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        *((name, ()) for name in (
            "bohrung.csv", "easting.csv", "solidworks.csv", "dia-sign-in-cell.csv", "utm.csv", "holes.ods", "cover.xlsx",
            "side-note.xlsx", "title-with-scale.csv", "title-built-in.csv",
        )),
        ("two-tables-units.csv", ("--leave-out", "13-15")),
        ("id-x-y-bare.csv", ("--column", "x=2", "--column", "y=3", "--diameter", "21.5 mm")),
        ("penzd.csv", ("--column", "x=2", "--column", "y=3", "--unit", "m", "--diameter", "21.5 mm")),
    ],
)  # fmt: skip
def test_holes_under_the_trades_own_headings(imported, name, flags):
    size = 13 if "built-in" in name else 21.5
    assert np.array(imported(name, *flags)["holes"]) == pytest.approx(np.array([(*at, size) for at in HOLES]))


@pytest.mark.parametrize("name", ["mixed-holes.dxf", "heads-and-holes.dxf"])
def test_arcs_and_bulges_are_holes_and_heads_are_not(imported, name):
    expected = sorted([35 + 35 * n, 72 if n % 2 else 30, 21] for n in range(16))
    assert np.array(sorted(imported(name)["holes"])) == pytest.approx(np.array(expected))


@pytest.mark.parametrize(
    ("name", "count", "status"),
    [("s-id.csv", 1, 0), ("s-wand.csv", 1, 0), ("s-note-mean.csv", 2, 1), ("s-merged.xlsx", 2, 1)],
)
def test_every_seam_of_a_list_keeps_its_pressure(run, tmp_path, name, count, status):
    assert run("import", FILES / name, "-o", tmp_path / "a.niet")[0] == 0
    assert [item.load.pressure for item in nietcad.load(tmp_path / "a.niet").items] == pytest.approx(
        [8 * KG_CM2] * count
    )
    assert run("check", tmp_path / "a.niet")[0] == status


@pytest.mark.parametrize("name", ["seam.niet", "inline.niet", "cp1251.niet"])
def test_a_second_area_adds_to_the_first_unless_it_is_to_replace_it(imported, run, tmp_path, name):
    path = shutil.copy(FILES / name, tmp_path)
    before = nietcad.load(path).items[0]
    for area in ("true.csv", "second-area.csv", "second-area.csv"):
        imported(area, "--readings", "seam", "--into", path)
    after = nietcad.load(path).items[0]
    assert (len(after.condition.seam_grid), after.name, run("check", path)[0]) == (9, before.name, 1)
    imported("second-area.csv", "--readings", "seam", "--into", path, "--replace")
    assert [len(nietcad.load(each).items[0].condition.seam_grid) for each in (path, f"{path}.bak")] == [3, 9]


def test_readings_far_above_the_plate_are_refused(run, tmp_path):
    flags = ("--readings", "seam", "--into", FILES / "seam.niet", "-o", tmp_path / "a.niet")
    status, _, errors = run("import", FILES / "true.csv", "--column-unit", "thickness=cm", *flags)
    assert (status, "137 mm cannot be right" in errors, (tmp_path / "a.niet").exists()) == (2, True, False)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("x,y,Reading 1,Reading 2\n0,0,13.5,9.5\n", "two columns or more"),
        ("x;y;Dicke;Nachprüfung\n0;0;13,5;9,5\n", "two columns or more"),
        ("Messung;x;y;Wanddicke\n11;0;0;13\n12;70;0;8,1\n14;140;0;13\n", "two columns or more"),
        ("Dünnste Stelle 8,9 mm\nx;y;s\n0;0;13\n", "Line 1 holds 8,9 mm"),
        ("x;y;s;Befund\n0;0;13;Restwand 8,2 mm\n", "less than every reading"),
        ("x;y;s;Bemerkung\n0;0;13\n70;0;;9,1\n", "less than every reading"),
        ("x;y;Blechdicke;Abrostung\n0;0;14;5,1\n", "as built"),
        ("Abrostung in mm\ny\\x;70;210\n0;5;4\n", "speaks of wastage"),
        ("Messpunkt;Wanddicke\nA1;8,9\nA2;9\n", "no x and y"),
        ("x;y;s\n0;0;10/12\n", "two values"),
        ("x,y,nominal thickness\n0,0,14\n", "no column for the measured"),
        ("x,y,s\n0,0,13.5\n,,9.5\n", "line 3, column x.*empty"),
        ("x,y,s\n0,0,13.5\nMin,,9.5\n", "less than every reading"),
        ("y\\x,70,210,Min\n0,13.5,13.6,9.5\n", "less than every reading"),
        ("y\\x,70,210,Pit\n0,13.5,13.6,9.5\n", "no place along the top"),
        ("y\\x,70,210\n0,13.5,holed\n", "no number"),
        ("y\\x,70,210\n0,13.5,13\ny\\x,350,490\n0,9.5,13\n", "second table"),
        ("x,70,210\n0,13.5,9.5\n", "which axis"),
        ("y\\x (cm),7,21\n0,3.5,3.6\n", "may be in mm or in cm"),
        ("x,y,s\n0,0,13.5\nfrom here on in cm\n7,0,1.2\n", "names another unit"),
        ("x,y,s,remark\n0,0,13,5\n", "decimal comma"),
        ('x,y,s,remark\n0,0,13.5,"deep\n70,0,9.5,pit\n', "quote that is left open"),
        (workbook(["y\\x", 70, 210], [0, 13.5, "=B2-4"]), "never calculated"),
        (workbook(["y\\x", 70, 210], [0, 13.5, "#REF!"]), "#REF!"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) and "\n" not in value else "",
)
def test_no_thin_place_is_passed_over(content, cause):
    with pytest.raises(InputError, match=cause):
        read_thicknesses(content.encode() if isinstance(content, str) else content, Choices())


def test_a_heading_in_two_lines_with_a_merged_cell():
    book = openpyxl.Workbook()
    for row in (["x", "y", "Wanddicke"], [None, None, "Soll", "Ist"], [70, 0, 14, 9.5]):
        book.active.append(row)
    book.active.merge_cells("C1:D1")
    book.save(output := io.BytesIO())
    assert read_thicknesses(output.getvalue(), Choices()).table.tolist() == [[70, 0, 9.5]]


def test_a_hidden_sheet_could_be_meant_too_and_xls_is_read():
    book = xlwt.Workbook()
    for name, size in (("Old", 14), ("New", 9.5)):
        sheet = book.add_sheet(name)
        for column, cells in enumerate((("x", 70), ("y", 0), ("s", size))):
            sheet.write(0, column, cells[0])
            sheet.write(1, column, cells[1])
    sheet.visibility = 1
    book.save(output := io.BytesIO())
    with pytest.raises(InputError, match=r"Old, New \(hidden\)"):
        read_thicknesses(output.getvalue(), Choices())
    assert read_thicknesses(output.getvalue(), Choices(sheet="New")).table.tolist() == [[70, 0, 9.5]]


def test_a_formula_counts_only_with_a_result_that_was_calculated():
    def written(*result):
        with xlsxwriter.Workbook(output := io.BytesIO()) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["x", "y", "d"])
            sheet.write_row(1, 1, [30, 21])
            sheet.write_formula(1, 0, "=B2+5", None, *result)
        return output.getvalue()

    assert read_import(written(35), Choices()).table.tolist() == [[35, 30, 21]]
    with pytest.raises(InputError, match="never calculated"):
        read_import(written(), Choices())


def test_merged_cells_of_an_ods():
    with zipfile.ZipFile(FILES / "holes.ods") as old, zipfile.ZipFile(output := io.BytesIO(), "w") as new:
        for name in old.namelist():
            size = b'<table:table-cell office:value-type="string"><text:p>21.5</text:p></table:table-cell>'
            first, found, rest = old.read(name).partition(size)
            spanning = found.replace(b"-cell office", b'-cell table:number-rows-spanned="10" office')
            new.writestr(name, first + spanning + rest.replace(size, b"<table:covered-table-cell/>"))
    assert read_import(output.getvalue(), Choices()).table[:, 2].tolist() == [21.5] * 10


def test_a_cell_far_outside_the_table_is_refused():
    book = openpyxl.Workbook()
    book.active["ZZ100000"] = 1
    book.save(output := io.BytesIO())
    with pytest.raises(InputError, match="outside the table"):
        read_import(output.getvalue(), Choices())


def test_a_grid_past_the_limit_is_refused():
    with pytest.raises(InputError, match="limit of 200000"):
        read_thicknesses(("y\\x" + ",12.5" * 700 + "\n").encode() * 700, Choices())


def corners(centre, count):
    return [Vec2(centre) + Vec2.from_angle(math.tau * n / count, 10) for n in range(count)]


def as_lines(space, at):
    points = corners(at, 16)
    for start, end in zip(points, points[1:] + points[:1], strict=True):
        space.add_line(start, end)


def with_head_shank_and_mark(space, at):
    for radius in (0.5, 9.5, 10, 17):
        space.add_circle(at, radius)


DRAWN_AS = {
    "quarters": lambda space, at: [space.add_arc(at, 10, angle, angle + 90) for angle in range(15, 360, 90)],
    "whole arc": lambda space, at: space.add_arc(at, 10, 0, 360),
    "ellipse": lambda space, at: space.add_ellipse(at, (10, 0)),
    "polygon": lambda space, at: space.add_lwpolyline(corners(at, 24), close=True),
    "old polyline": lambda space, at: space.add_polyline2d(
        [(*point, 0, 0, 1) for point in corners(at, 2)], "xyseb", close=True
    ),
    "lines": as_lines,
    "spline": lambda space, at: space.add_arc(at, 10, 0, 360).to_spline(),
    "hatch": lambda space, at: space.add_hatch().paths.add_edge_path().add_arc(at, 10),
    "rivet": with_head_shank_and_mark,
}


@pytest.mark.parametrize("way", DRAWN_AS)
@pytest.mark.parametrize("where", ["Model", "Layout1"])
def test_a_flange_has_its_holes_however_they_are_drawn(way, where):
    document, places = ezdxf.new(units=ezdxf.units.MM), [(100, 0), (0, 100), (-100, 0), (0, -100)]
    space = document.layouts.get(where)
    for radius in (60, 100, 140):
        space.add_circle((0, 0), radius)
    for at in places:
        DRAWN_AS[way](space, at)
    found = read_import(dxf_bytes(document), Choices())
    assert sorted(found.table.round(1).tolist()) == sorted([*at, 20] for at in places)
    assert "pitch circles or rims" in said(found)
    assert ("layout" in said(found)) == (where != "Model")


def test_what_a_drawing_leaves_out_is_said_and_more_can_be_left_out():
    document = ezdxf.new(units=ezdxf.units.MM)
    space = document.modelspace()
    for x, radius in ((0, 10), (70, 10), (140, 10), (210, 4)):
        space.add_circle((x, 0), radius)
    space.add_arc((0, 70), 10, 0, 300)
    space.add_point((70, 70))
    document.layouts.get("Layout1").add_circle((0, 0), 10)
    assert all(
        words in said(read_import(dxf_bytes(document), Choices()))
        for words in ("no whole circle", "1 point is", "Layout1", "1 of 8 mm")
    )
    fewer = read_import(dxf_bytes(document), Choices(left_sizes=(8,), left_holes=((70, 0),)))
    assert fewer.table.tolist() == [[0, 0, 20], [140, 0, 20]]


def test_a_frame_is_not_taken_for_the_plates_edge():
    def outline_with(*sides):
        document = ezdxf.new(units=ezdxf.units.MM)
        space = document.modelspace()
        space.add_circle((0, 0), 10)
        space.add_lwpolyline([(-90, -90), (90, -90), (90, 90), (-90, 90)], close=True)
        for start, end in sides:
            space.add_line(start, end)
        return read_import(dxf_bytes(document), Choices()).outline

    plate = [(-15, -15), (15, -15), (15, 15), (-15, 15), (-15, -15)]
    assert outline_with(*pairwise(plate)).max() == 15
    assert outline_with(*pairwise(plate[:-1])) is None


def test_a_cad_table_whose_holes_are_tagged_under_hole():
    table = "HOLE,XDIM,YDIM,DESCRIPTION\n1.1,35,30,Ø21 THRU\n1.2,105,30,Ø21 THRU\n1.3,175,30,Ø21 THRU\n"
    assert read_import(table.encode(), Choices()).table[:, 2].tolist() == [21] * 3


def test_a_cell_counts_as_its_format_shows_it_and_comments_are_named():
    def with_format(code):
        book = openpyxl.Workbook()
        for row in (["x", "y", "s"], [0, 0, 0.5]):
            book.active.append(row)
        book.active["C2"].number_format, book.active["C2"].comment = code, Comment("again", "")
        book.save(output := io.BytesIO())
        return read_thicknesses(output.getvalue(), Choices())

    assert (with_format('0.000" in"').table[0, 2], "comments" in said(with_format("0.0"))) == (12.7, True)
    for code, cause in (('"<"0.0', "a bound"), ("0%", "50 %")):
        with pytest.raises(InputError, match=cause):
            with_format(code)
