import re

import pytest

import nietcad
from nietcad.drawing.geometry import exploded
from nietcad.drawing.pictures import views_of
from nietcad.drawing.shapes import Dimension, Label
from nietcad.model.patterns import PATTERNS
from tests.collapse.awkward import CODES
from tests.collapse.test_fed_back import material_for
from tests.files.test_dxf import read
from tests.support import DATA, INCH, exporter


def in_steps(size, parts):
    return all(
        each * parts / INCH == pytest.approx(round(each * parts / INCH), abs=1e-4)
        for each in (size if isinstance(size, list) else [size])
    )


@pytest.mark.parametrize("rules", CODES)
@pytest.mark.parametrize("pattern", ["lap-2row", "butt-2row", "butt-3row-unequal", "butt-quadruple"])
def test_sizes_on_auto_can_be_bought_and_marked(pattern, rules):
    item = {"kind": "seam", "rules": rules, "pattern": pattern, "thickness": "11/16 in", **material_for(rules)}
    if (rules, pattern) == ("ibr", "butt-quadruple"):
        item["pitch"] = "12 in"
    auto = nietcad.check(nietcad.build(item, stock="inch"))["items"][0]["auto"]
    assert all(
        in_steps(auto.get(key, []), 16) for key in ("hole", "shank", "edge", "row_gaps", "straps", "length")
    )
    assert in_steps(auto.get("pitch", 0) / max(PATTERNS[pattern].arrangement.rows), 16)
    assert auto["hole"] - auto["shank"] == pytest.approx(INCH / 16)


@pytest.mark.parametrize(
    "brief", [{"diameter": "60 in", "pressure": "180 psi"}, {"width": "9 in", "force": "50 kip"}]
)
def test_the_design_search_keeps_to_inch_sizes(brief):
    candidates = nietcad.design(rules="asme", stock="inch", **brief)
    assert len(candidates) > 5
    for each in candidates:
        assert all(in_steps(each.get(key, []), 32) for key in ("thickness", "hole", "pitch", "straps", "edge"))
        assert nietcad.check(nietcad.build(each["item"], stock="inch"))["passes"]


def test_the_command_writes_an_inch_project_and_weighs_by_the_foot(run, tmp_path):
    _, output, _ = run(
        "design",
        "--stock",
        "inch",
        "--rules",
        "asme",
        "--diameter",
        "60 in",
        "--pressure",
        "180 psi",
        "-o",
        tmp_path / "a.niet",
    )
    assert "Mass per ft" in output
    assert " mm" not in (tmp_path / "a.niet").read_text()
    assert nietcad.load(tmp_path / "a.niet").stock == "inch"


def test_an_inch_seam_is_one_ansi_sheet_of_fractions(tmp_path):
    (tmp_path / "a.niet").write_text('stock = "inch"\n' + (DATA / "parts" / "loco-inch.niet").read_text())
    export = exporter(nietcad.load(tmp_path / "a.niet"))
    (page,) = export.drawing_pages()
    assert round(page.paper.width / page.scale / INCH, 6) in (17, 22, 34)
    figures = [shape.label.text for shape in page.shapes if isinstance(shape, Dimension)]
    assert len(figures) > 8
    assert not [
        each.text
        for each in exploded(page.shapes)
        if isinstance(each, Label) and re.search(r"Ø\d*\.|\d\.\d{3}", each.text)
    ]
    assert not any("." in figure for figure in figures)
    assert all(
        in_steps(list(entry.sizes), 16) for entry in views_of(export.assessments[0]).entries() if entry.round
    )
    assert (read(export.dxf()).units, export.sheet_pages()[0].paper.width) == (1, pytest.approx(8.5 * INCH))


def test_an_old_imperial_file_keeps_its_sizes_and_is_drawn_in_fractions():
    export = exporter(nietcad.load(DATA / "parts" / "loco-inch.niet"))
    (page,) = export.drawing_pages()
    assert export.assessments[0].calculation.autos["shank"] == pytest.approx(17 / 16 * INCH - 1)
    assert not any("." in shape.label.text for shape in page.shapes if isinstance(shape, Dimension))


@pytest.mark.parametrize(
    ("head", "hole", "sizes"),
    [("ansi-button", 21, (35, 15)), ("bs-pan", 21, (32, 14)), ("din-660", 5.2, (8.8, 3))],
)
def test_standard_heads(head, hole, sizes):
    """1.75 by 0.75 and 1.6 by 0.7 shanks; DIN 660's line for 5 mm."""
    item = {
        "kind": "seam",
        "rules": "asme",
        "pattern": "lap-1row",
        "thickness": "4 mm",
        "hole": f"{hole} mm",
        "head": head,
        "shank": f"{int(hole - 0.2)} mm",
    }
    auto = nietcad.check(nietcad.build(item))["items"][0]["auto"]
    assert (auto["head_diameter"], auto["head_height"]) == sizes
