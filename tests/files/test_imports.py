import datetime
import io
import json
import zipfile

import ezdxf
import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nietcad
from nietcad.files.imports.choices import Choices
from nietcad.files.imports.items import item_from
from nietcad.files.imports.reading import read_import, read_thicknesses
from nietcad.files.imports.wishes import Wishes
from nietcad.files.project_file import parse_project
from nietcad.model.errors import InputError
from nietcad.model.units import CM
from nietcad.rules.registry import assess
from tests.files.test_project_file import HAND_WRITTEN
from tests.support import EXAMPLE_24, INCH, KG_CM2, SAMPLES, exporter

HOLES = [[12.5, -30, 21], [1234.5, 40.25, 21], [80, 0, 23.5]]
CLEAN = "x,y,diameter\n12.5,-30,21\n1234.5,40.25,21\n80,0,23.5\n"
GERMAN = "X;Y;Durchmesser\n12,5;-30;21\n1.234,5;40,25;21\n80;0;23,5\n"


def holes(content, **choices):
    return read_import(
        content.encode() if isinstance(content, str) else content, Choices(**choices)
    ).table.tolist()


def workbook(*rows, before=()):
    book = openpyxl.Workbook()
    for name in before:
        book.create_sheet(name, 0)["A1"] = "Cover page"
    for row in rows:
        book["Sheet"].append(row)
    book.save(output := io.BytesIO())
    return output.getvalue()


def dxf_bytes(document):
    document.write(output := io.StringIO())
    return output.getvalue().encode()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        GERMAN,
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , ").upper(),
        CLEAN.replace(",", "   "),
        CLEAN.partition("\n")[2],
        "sep=;\n" + GERMAN,
        "# y,x,d,no\n-30,12.5,21,1\n40.25,1234.5,21,2\n0,80,23.5,3\n10.25,1327,65.5,Total\n",
        (
            "Aufmaß Kessel Nr. 4, 17.12.2025\n\n"
            + GERMAN.replace("Durchmesser", "Ø [mm]").replace("\n80", "\n;;\n80")
        ).encode("cp1252"),
        GERMAN.replace("1.234", "1\u00a0234").replace("-", "−"),
        '"Hole no.","Diameter (mm)","Y (mm)","X (mm)",Remark\n1,21,-30,12.5,ok\n2,21,40.25,"1,234.5"\n3,23.5,0,80,"a, b"\n',
        "x_cm;y/cm;Lochdurchmesser in mm\n1,25;-3;21\n123,45;4,025;21\n8;0;23,5\n",
        "x,y,radius\ncm,cm,mm\n1.25,-3,10.5\n123.45,4.025,10.5\n8,0,11.75\n",
        "# all sizes in cm\nx y d\n1.25 -3 2.1\n123.45 4.025 2.1\n8 0 2.35\nEnd of list\n",
        "x,y,d\n12.5 mm,-3 cm,21mm\n1.2345 m,40.25 mm,21 mm\n8 cm,0 mm,23.5 mm\n",
        "x,y,d,unit\n1.25,-3,2.1,cm\n123.45,4.025,2.1,cm\n8,0,2.35,cm\n",
        workbook(
            ["Survey"],
            [],
            ["x", "y", "d"],
            [12.5, -30, 21],
            ["1.234,5", "40,25", "21"],
            [],
            [80, 0, 23.5],
            before=["Cover"],
        ),
    ],
    ids=lambda _: "",
)
def test_untidy_tables_read_as_the_clean_one(content):
    assert np.array(holes(content)) == pytest.approx(np.array(HOLES))


def test_inches_with_fractions_and_typographic_marks():
    assert holes("x (in),y (in),d (in)\n1 1/2,2.125,⅞”\n")[0] == pytest.approx(
        [1.5 * INCH, 2.125 * INCH, 0.875 * INCH]
    )


def test_the_decimal_sign_comes_from_the_other_cells_or_from_the_user():
    assert holes("x;y;d\n1.250;2.000;25.000\n") == [[1.25, 2, 25]]
    assert holes("x;y;d\n1.250;7,5;25\n") == [[1250, 7.5, 25]]
    assert holes("x;y;d\n1.250;7;25\n", decimal_sign=",") == [[1250, 7, 25]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("x;y;d\n1.250;7;25\n", "line 2, column x.*1.25 mm or 1250 mm"),
        ("x,y,d\n12,5,30,21\n", "Line 2 has more cells"),
        ("x,y,d\n12,,21\n", "line 2, column y.*empty"),
        ("x,y,d\n12,abc,21\n", "no number"),
        ("x,y,d\n#DIV/0!,5,21\n3,4,21\n", "line 2, column x.*no number"),
        ("x,y,d\n12,nan,21\n", "no number"),
        ("x,y,d\n1,2,-21\n", "outside"),
        ("x (in),y (in),d (in)\n1,2,8-Jul\n", "is a date"),
        ("x (in);y (in);d (in)\n1;2;07.08.2026\n", "is a date"),
        ("x (in),y (in),d (in)\n1,2,7/8/2026\n", "is a date"),
        (workbook(["x", "y", "d"], [1, 2, datetime.datetime(2026, 7, 8)]), "is a date"),
        (workbook(["x", "y", "d"], [1, "=1+1", 21]), "never calculated"),
        ("x (furlong),y,d\n1,2,21\n", "furlong"),
        ("x,y,d (in)\n1,2,1\n", "Only some columns"),
        ("x,y\n1,2\n", "no column for the diameter"),
        ("x,y,d,diameter\n1,2,3,4\n", "two columns"),
        ("a,b,c\n10,20,21\n", "needs a heading"),
        ("1,10,20\n2,70,20\n3,130,20\n", "needs a heading"),
        ("x,y,d\n", "no rows"),
        ("", "needs a heading"),
        (b"PK\x03\x04junk", "cannot be read"),
        (b"\xd0\xcf\x11\xe0junk", "damaged, locked"),
        ("x,y,d\n" + "10,20,21\n" * 200_200, "limit of 200000"),
    ],
    ids=lambda value: value[-25:] if isinstance(value, str) and "\n" not in value else "",
)
def test_what_cannot_be_read_surely_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        holes(content)


@pytest.mark.parametrize(
    ("member", "cause"),
    [
        (b" " * 101_000_000, "Unpacked"),
        (b'<!DOCTYPE x [<!ENTITY a "b">]>', "entities"),
        (b"<row></row>" * 300_000, "limit of 200000"),
    ],
    ids=["size", "entities", "rows"],
)
def test_a_small_workbook_that_swells_is_refused(member, cause):
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", member)
    with pytest.raises(InputError, match=cause):
        holes(output.getvalue())


def test_circles_in_nested_scaled_mirrored_and_arrayed_blocks():
    document = ezdxf.new(units=ezdxf.units.CM)
    document.blocks.new("HOLE", base_point=(1, 0)).add_circle((2, 0), 0.5)
    document.blocks.new("PAIR").add_blockref("HOLE", (10, 0), {"xscale": 2, "yscale": 2, "rotation": 90})
    space = document.modelspace()
    space.add_blockref("PAIR", (100, 0), {"xscale": -1})
    space.add_blockref("HOLE", (0, 50)).grid(size=(1, 2), spacing=(0, 6))
    space.add_circle((5, 7), 1, {"extrusion": (0, 0, -1)})
    assert np.array(holes(dxf_bytes(document))) == pytest.approx(
        np.array([[900, 20, 20], [10, 500, 10], [70, 500, 10], [-50, 70, 20]])
    )


def test_layers_units_and_the_outline_of_a_dxf():
    document = ezdxf.new(units=0)
    document.blocks.new("HOLE").add_circle((0, 0), 10)
    space = document.modelspace()
    space.add_blockref("HOLE", (50, 30), {"layer": "Niete"})
    space.add_circle((50, 30), 18, {"layer": "Köpfe"})
    for size in (100, 900):
        space.add_lwpolyline([(0, 0), (size, 0), (size, size), (0, size)], close=True)
    found = read_import(dxf_bytes(document), Choices(layer="niete"))
    assert (found.table.tolist(), found.layers, found.outline.max()) == ([[50, 30, 20]], ("Köpfe", "Niete"), 100)
    assert "names no unit" in found.notices[0].template
    assert holes(dxf_bytes(document), layer="Niete", unit=CM) == [[500, 300, 200]]


def swelling(document):
    document.blocks.new("B0").add_circle((0, 0), 5)
    for level in range(1, 10):
        document.blocks.new(f"B{level}").add_blockref(f"B{level - 1}", (0, 0)).grid(
            size=(30, 30), spacing=(20, 20)
        )
    document.modelspace().add_blockref("B9", (0, 0))


def looping(document):
    document.blocks.new("A").add_blockref("A", (0, 0))
    document.modelspace().add_blockref("A", (0, 0))


def stretched(document):
    document.blocks.new("A").add_circle((0, 0), 5)
    document.modelspace().add_blockref("A", (0, 0), {"xscale": 2})


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (swelling, "limit of 200000"),
        (looping, "contains itself"),
        (stretched, "unevenly"),
        (lambda document: document.modelspace().add_circle((0, 0), 900), "no rivet hole"),
        (lambda _: None, "no circles"),
    ],
)
def test_drawings_that_are_refused(draw, cause):
    draw(document := ezdxf.new(units=ezdxf.units.MM))
    with pytest.raises(InputError, match=cause):
        holes(dxf_bytes(document))


def test_a_drawing_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="cut short"):
        holes(exporter(nietcad.build(EXAMPLE_24)).dxf()[:30_000])


@pytest.mark.parametrize("output", ["dxf", "drilling_csv", "drilling_xlsx"])
@pytest.mark.parametrize(
    "name", ["lap-2row", "strap-2row", "butt-4row-unequal", "tapered-splice", "bracket", "model"]
)
def test_nietcads_own_files_import_back_to_the_same_joint(name, output):
    points = read_import(getattr(exporter(SAMPLES[name], inch=name == "model"), output)(), Choices())
    before, after = nietcad.check(SAMPLES[name])["items"][0], assess(item_from(points, "x", Wishes()).item)
    assert points.table == pytest.approx(np.array(before["holes"]), abs=1e-4)
    assert after.values == before["values"]


def test_a_description_is_not_believed_once_the_holes_have_changed():
    lines = exporter(nietcad.build(EXAMPLE_24)).drilling_csv().splitlines()
    made = item_from(read_import(b"\n".join(lines[:5] + lines[6:]), Choices()), "x", Wishes())
    assert (made.item.load.pressure, made.item.pitch, made.item.condition.missing) == (None, 168, ((1, 5),))


def test_readings_as_a_list_or_as_a_grid():
    expected = [[0, 50, 12.5], [100, 50, 12], [100, -50, 11.8]]
    assert read_thicknesses(b"y\\x;0;100\n50;12,5;12\n-50;;11,8\n", Choices()).table.tolist() == expected
    assert (
        read_thicknesses(b"x,y,Dicke\n0,50,12.5\n100,50,12\n100,-50,11.8\n", Choices()).table.tolist() == expected
    )


SEAMS = "Nähte\nName;Pattern;Rows;Joint;Thickness [mm];Straps;Diameter;Pressure (at);Notes\n"
SEAMS += "A;lap-2row;;;12,5;;1.400;8;x\nB;;1-2-2;Double strap;3/4 in;15;2 m;13 bar\n"


def test_a_spreadsheet_of_seams_becomes_a_project(run, tmp_path):
    (tmp_path / "Nähte 1.csv").write_text(SEAMS, encoding="utf-8")
    status, _, errors = run("import", tmp_path / "Nähte 1.csv", "-o", tmp_path / "a.niet")
    first, second = nietcad.load(tmp_path / "a.niet").items
    assert (status, "mm is taken" in errors) == (0, True)
    assert (first.thickness, first.load.diameter, first.load.pressure) == pytest.approx((12.5, 1400, 8 * KG_CM2))
    assert (second.joint, second.rows, second.straps, second.load.pressure) == (
        "double-strap",
        (1, 2, 2),
        (15,),
        1.3,
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("1-2-2", "01.02.2002", "is a date"), (" (at)", "", "needs a unit"), ("Straps", "Strapz", "Did you mean")],
)
def test_faults_in_a_list_of_seams(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_import(SEAMS.replace(old, new).encode(), Choices())


def test_the_command_prints_the_holes_and_a_notice(run, tmp_path):
    (tmp_path / "a.txt").write_text(CLEAN)
    status, output, errors = run("import", tmp_path / "a.txt", "--json", "-o", tmp_path / "a.niet")
    assert (status, json.loads(output)["holes"], "mm is taken" in errors) == (0, HOLES, True)
    assert run("check", tmp_path / "a.niet")[0] == 0
    assert run("import", tmp_path / "a.txt", "-o", tmp_path / "a.txt")[0] == 2


def mutations(sample):
    pieces = st.sampled_from([*'0123456789.,;-/"\t\n =[]{}e', "1e999", "nan", "⅞", "²", "\0", "true", "(in)"])
    edits = st.lists(st.tuples(st.integers(0, len(sample)), st.integers(0, 4), pieces), max_size=4)

    def apply(changes):
        text = sample
        for at, length, piece in changes:
            text = text[:at] + piece + text[at + length :]
        return text.encode()

    return edits.map(apply)


SMALL_DXF = "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n5\n20\n6\n40\n10\n0\nENDSEC\n0\nEOF\n"


@given(st.binary(max_size=200) | st.one_of(*map(mutations, (CLEAN, GERMAN, SEAMS, SMALL_DXF))))
def test_the_import_answers_anything_with_a_value_or_its_own_error(content):
    for read in (read_import, read_thicknesses):
        try:
            found = read(content, Choices())
            if hasattr(found, "table"):
                assert np.isfinite(found.table).all()
                assert item_from(found, "x", Wishes()).item.hole > 0
        except InputError as error:
            assert str(error)


@given(mutations(HAND_WRITTEN))
def test_the_project_reader_answers_anything_with_a_value_or_its_own_error(content):
    try:
        assert json.dumps(nietcad.check(parse_project(content.decode())), allow_nan=False)
    except InputError as error:
        assert str(error)
