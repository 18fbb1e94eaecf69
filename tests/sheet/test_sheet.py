import io
import math
import re
from dataclasses import replace
from itertools import combinations, pairwise

import pypdf
import pytest

import nietcad
from nietcad.drawing.pictures import Picture
from nietcad.drawing.shapes import ALIGN_SHARE, Box, Fill, Label, Layer
from nietcad.formula.notation import Name
from nietcad.model.catalogue import LANGUAGES
from nietcad.model.project import TitleBlock
from nietcad.model.style import Style
from nietcad.rules.registry import assess
from nietcad.sheet.blocks import Formula, Heading, Outcome, Table
from nietcad.sheet.fonts import paper_ruler, printable
from nietcad.sheet.item_pages import item_blocks
from nietcad.sheet.pages import fingerprint
from tests.support import DATA, EXAMPLE_24, SAMPLES, exporter, pdf_pages

PROJECT = nietcad.build(EXAMPLE_24, title="Boiler", title_block={"prepared_by": "A. B."})


def ink_box(label):
    width = paper_ruler(label.text.strip(), label.face) * label.height
    lead = (
        paper_ruler(label.text.rstrip(), label.face)
        - ALIGN_SHARE[label.align] * paper_ruler(label.text, label.face)
    ) * label.height
    x, y = label.at
    return Box(x + lead - width, y, x + lead, y + label.height).grown(-0.02)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", SAMPLES)
def test_no_text_overlaps_or_leaves_the_margins_or_lacks_a_letter(name, language):
    for page in exporter(SAMPLES[name], language=language).sheet_pages():
        labels = [
            shape
            for shape in page.shapes
            if isinstance(shape, Label) and not shape.upright and shape.layer is not Layer.DIMENSIONS
        ]
        boxes = [(label.text, ink_box(label)) for label in labels]
        margins = Box(21.9, 12, page.paper.right - 14.9, page.paper.top - 10)
        assert [text for text, box in boxes if not margins.holds(box)] == []
        assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
        assert [label.text for label in labels if printable(label.text) != label.text] == []


@pytest.mark.parametrize("name", SAMPLES)
def test_the_text_matches_the_json(name):
    project = replace(SAMPLES[name], units="si")
    text = " ".join(pdf_pages(exporter(project).sheet_pdf()))
    figures = [float(figure) for figure in re.findall(r"[0-9]+(?:\.[0-9]+)?", text)]
    for item in nietcad.check(project)["items"]:
        for key, value in item["values"].items():
            if key in ("max_pressure", "max_force", "rivet_value") or "_max_" in key or "_if_mended" in key:
                # A permitted load is rounded down, to four figures or a hundredth.
                assert any(
                    0 <= value * (1 + 1e-9) - figure * unit <= max(1e-3 * value, 0.01 * unit)
                    for figure in figures
                    for unit in (0.1, 1e3)
                ), key
            elif isinstance(value, float):
                assert any(abs(figure - abs(value)) <= 5e-5 * abs(value) for figure in figures), key
        for check in item["checks"]:
            assert check["title"] in text
            if "permits" in check and 0 < (check["utilisation"] or 0) < 9.99:
                assert any(abs(figure - 100 * check["utilisation"]) <= 0.1 for figure in figures), check["id"]


def test_the_first_page_and_the_footers():
    pages = pdf_pages(exporter(PROJECT).sheet_pdf())
    for expected in (
        "Boiler",
        "PASSES",
        "Governing: Tearing, row 2",
        "Prepared by",
        "A. B.",
        "Checked by",
        "german-1908",
        "17 December 1908",
        "do not replace",
    ):
        assert expected in pages[0]
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert f"NietCAD {nietcad.__version__} · inputs {fingerprint(PROJECT)} · 2026-01-02" in page
    assert re.search(r"Hole d 25 mm typed.*Head boiler head auto", pages[1])
    assert re.search("Not checked.*Fatigue.*Openings, attachments", " ".join(pages[-2:]))


def test_a_failing_joint_is_marked_on_every_page():
    assert all("FAILS" in page for page in pdf_pages(exporter(SAMPLES["long"]).sheet_pdf()))


def test_the_same_input_and_date_give_the_same_bytes():
    first = exporter(PROJECT).sheet_pdf()
    exporter(nietcad.build(EXAMPLE_24, title="Котёл")).sheet_pdf()
    assert exporter(PROJECT).sheet_pdf() == first


def test_the_fingerprint_follows_the_inputs_and_not_their_spelling():
    assert fingerprint(nietcad.build({**EXAMPLE_24, "thickness": "1,85 cm"}, units="imperial")) == fingerprint(
        PROJECT
    )
    assert fingerprint(nietcad.build({**EXAMPLE_24, "thickness": "18.6 mm"})) != fingerprint(PROJECT)


def test_letter_paper_embedded_fonts_and_bookmarks():
    reader = pypdf.PdfReader(
        io.BytesIO(exporter(replace(PROJECT, title_block=TitleBlock(sheet_paper="letter"))).sheet_pdf())
    )
    assert list(map(float, reader.pages[0].mediabox[2:])) == pytest.approx([612, 792])
    assert all(
        "/FontFile2" in font["/FontDescriptor"]
        for font in (each.get_object() for each in reader.pages[1]["/Resources"]["/Font"].values())
    )
    assert "Tearing, row 2" in str(reader.outline)


def test_a_letter_that_the_font_lacks_is_named():
    assert "[U+9505]" in pdf_pages(exporter(replace(PROJECT, title="锅")).sheet_pdf())[0]


def test_a_permitted_pressure_is_rounded_down_wherever_it_is_quoted():
    project = SAMPLES["worn-barrel"]
    bar = 10 * nietcad.check(project)["max_pressure"]
    down, nearest = math.floor(100 * bar) / 100, round(bar, 2)
    page = pdf_pages(exporter(project).sheet_pdf())[0]
    assert down < nearest
    assert (page.count(f"{down} bar"), page.count(f"{nearest} bar")) == (3, 0)


def blocks_of(item):
    return list(item_blocks(assess(item), Style(), new_page=False))


@pytest.mark.parametrize("name", SAMPLES)
def test_every_symbol_has_one_meaning_and_is_given_or_derived_before_it_is_used(name):
    def names(line):
        for piece in line:
            if isinstance(piece, Name):
                yield piece
            elif not isinstance(piece, str):
                yield from (each for part in piece if isinstance(part, list) for each in names(part))

    for item in SAMPLES[name].items:
        blocks = blocks_of(item)
        (rows,) = (block.rows for block in blocks if isinstance(block, Table) and block.columns[0][0] == "Symbol")
        assert len({symbol for (symbol,), _, _ in rows}) == len(rows)
        assert all(meaning for _, meaning, _ in rows)
        known = {symbol for (symbol,), _, value in rows if value != "derived"} | {Name("π", "")}
        for block in blocks:
            if isinstance(block, Formula):
                assert set(names(block.working.symbols)) <= known, block.title
                known.add(block.working.name[0])
            elif isinstance(block, Outcome):
                assert set(names(block.comparison)) <= known


def test_a_shell_has_a_heading_and_a_picture_for_each_seam_and_one_rounding():
    project = nietcad.load(DATA / "parts" / "three-courses.niet")
    blocks = blocks_of(project.items[0])
    pictured = [
        heading.text
        for heading, after in pairwise(blocks)
        if isinstance(heading, Heading) and isinstance(after, Picture)
    ]
    assert pictured[:2] == ["Longitudinal seam", "Ring seam"]
    bar, text = 10 * nietcad.check(project)["max_pressure"], " ".join(pdf_pages(exporter(project).sheet_pdf()))
    assert {figure for figure in re.findall(r"([0-9.]+) bar", text) if abs(float(figure) - bar) < 0.02} == {
        f"{math.floor(100 * bar) / 100:g}"
    }


def test_a_size_at_its_limit_is_no_load_at_100_per_cent():
    text = " ".join(pdf_pages(exporter(nietcad.build(EXAMPLE_24)).sheet_pdf()))
    assert ("168 ≤ 168" in text, "100.0 %" in text) == (True, False)


@pytest.mark.parametrize("name", ["worn-barrel", "handbook-example-24", "bridge-tie", "traction-engine"])
def test_the_short_form_is_two_pages_and_no_page_begins_with_an_outcome(name):
    project = SAMPLES[name].only(SAMPLES[name].items[0].name)
    pages = pdf_pages(exporter(project, short=True).sheet_pdf())
    assert len(pages) <= 2
    assert all(words in " ".join(pages) for words in ("Inputs", "Governing:", "short form"))
    for page in exporter(project).sheet_pages():
        assert not any(
            isinstance(shape, Fill) and shape.layer is Layer.SHADE and shape.heat is None
            for shape in page.shapes[3:4]
        )
