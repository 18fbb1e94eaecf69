import math
import re
from dataclasses import replace
from itertools import combinations

import pytest
import shapely

import nietcad
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.frame import PAPERS
from nietcad.drawing.geometry import box_of, exploded, label_box
from nietcad.drawing.part_views import marking_rows
from nietcad.drawing.pictures import views_of
from nietcad.drawing.shapes import Box, Circles, Dimension, Hatch, Label, Layer, Line, Stamps
from nietcad.drawing.template import template_pages
from nietcad.model.catalogue import LANGUAGES
from nietcad.model.project import TitleBlock
from nietcad.model.style import Style
from nietcad.rules.registry import assess
from tests.support import DATA, EXAMPLE_24, SAMPLES, assessed, exporter, mm, pdf_pages, wall

CASES = {path.stem: nietcad.load(path) for path in sorted((DATA / "parts").glob("*.niet"))}
DRAWN = SAMPLES | CASES


def texts_of(project):
    return " ".join(label.text for page in exporter(project).drawing_pages() for label in labels_of(page))


def labels_of(page):
    return [shape for shape in exploded(page.shapes) if isinstance(shape, Label)]


def assert_tidy(page):
    simple, labels = list(exploded(page.shapes)), labels_of(page)
    frame = Box(page.paper.left + 20 * page.scale, *page.paper.grown(-10 * page.scale)[1:])
    outside = [
        shape
        for shape in simple
        if not isinstance(shape, Label)
        and shape.layer not in (Layer.FRAME, Layer.THIN, Layer.HATCH)
        and not frame.holds(box_of(shape))
    ]
    assert outside == []
    # Only the letters and numbers of the reference grid stand outside the frame.
    assert [label.text for label in labels if not frame.holds(label_box(label)) and len(label.text) > 2] == []
    assert [(a.text, b.text) for a, b in combinations(labels, 2) if label_box(a).overlaps(label_box(b))] == []
    lines = [
        (shapely.LinearRing if shape.closed else shapely.LineString)(shape.points)
        for shape in simple
        if isinstance(shape, Line)
    ]
    lines += [
        # A balloon's number stands inside its ring.
        shapely.Point(centre).buffer(size / 2).exterior
        if size == pytest.approx(7.5 * page.scale)
        else shapely.Point(centre).buffer(size / 2)
        for shape in simple
        if isinstance(shape, Circles)
        for centre, size in zip(shape.centres, shape.diameters, strict=True)
    ]
    tree = shapely.STRtree(lines)
    assert [label.text for label in labels if len(tree.query(shapely.box(*label_box(label)), "intersects"))] == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", DRAWN)
def test_no_annotation_overlaps_another_or_a_line_or_leaves_the_frame(name, language):
    for page in exporter(DRAWN[name], language=language).drawing_pages():
        assert_tidy(page)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_paper_size_with_a_crowded_title_block(paper):
    block = TitleBlock(company="Works " * 30, prepared_by="W" * 80, number="1234567890" * 5, drawing_paper=paper)
    project = replace(nietcad.build(EXAMPLE_24, title="A long title " * 12), title_block=block)
    for page in exporter(project).drawing_pages():
        assert (page.paper.width / page.scale, page.paper.height / page.scale) == pytest.approx(PAPERS[paper])
        assert_tidy(page)


def test_example_24_has_every_size_to_mark_it_out():
    (page,) = exporter(nietcad.build(EXAMPLE_24)).drawing_pages()
    figures = {shape.label.text for shape in page.shapes if isinstance(shape, Dimension)}
    # Strap widths as in table 77. The seam's length runs from break to break, and is no size.
    assert {"168", "11 × 168 = 1848", "37.5", "245", "395", "84", "42", "18.5", "15"} <= figures
    assert "2000" not in figures
    assert {Layer.HIDDEN, Layer.CENTRE, Layer.CAULKING} <= {
        shape.layer for shape in page.shapes if isinstance(shape, Line)
    }
    assert sum(label.text.startswith("Part ") for label in labels_of(page)) == 3


def test_the_caulked_edge_of_a_strap_leans_one_in_three():
    (plan,) = exporter(nietcad.build(EXAMPLE_24)).drawing_pages()
    heights = {round(y, 6) for shape in plan.shapes if isinstance(shape, Hatch) for _, y in shape.points}
    assert {122.5, 122.5 - 15 / 3, 197.5, 197.5 - 15 / 3} <= heights


def test_the_parts_list_by_hand():
    outer, _, _, short, long = views_of(assessed(EXAMPLE_24)).entries()
    assert outer.mass == pytest.approx((245 * 2000 - 94 * 490.874) * 15 * 7.85e-6, rel=1e-5)
    # The grip, plus 1.75 shanks for a boiler head, up to the next 5 mm.
    assert [(entry.quantity, entry.sizes) for entry in (short, long)] == [(24, (24, 80)), (94, (24, 95))]


def test_a_long_seam_gets_an_enlarged_detail_and_a_failing_one_a_stamp():
    pages = exporter(SAMPLES["long"]).drawing_pages()
    assert "Detail X" in [label.text for label in labels_of(pages[1])]
    assert all(any("NOT FOR CONSTRUCTION" in label.text for label in labels_of(page)) for page in pages)


@pytest.mark.parametrize(("paper", "size"), [("a4", (210, 297)), ("letter", (215.9, 279.4))])
def test_a_small_template_is_full_size_and_shows_every_hole(paper, size):
    part = views_of(assess(SAMPLES["splice-diamond-4"].items[0])).parts()[0]
    _, *pages = template_pages([("strap", part, None)], paper, Style())
    shown = [
        shape
        for page in pages
        for shape in page.shapes
        if isinstance(shape, Circles) and shape.layer is Layer.HOLES
    ]
    left, bottom, right, top = part.piece.outline.bounds
    mirrored = {
        (round(abs(x - (left + right) / 2), 3), round(abs(y - (bottom + top) / 2), 3))
        for x, y in part.holes.centres.tolist()
    }
    assert {
        (round(abs(x - (left + right) / 2), 3), round(abs(y - (bottom + top) / 2), 3))
        for each in shown
        for x, y in each.centres.tolist()
    } == mirrored
    for page in pages:
        assert (page.scale, page.paper.width, page.paper.height) == pytest.approx((1, *size))
        assert any(isinstance(shape, Line) and box_of(shape).width == pytest.approx(100) for shape in page.shapes)


def test_a_shells_template_is_a_few_dozen_pages():
    assert 12 < len(pdf_pages(exporter(CASES["three-courses"]).template_pdf())) <= 48


def marked_off(text):
    """The places that a cell of a marking table gives."""
    places = []
    for entry in text.partition("= ")[2].split("; "):
        if run := re.fullmatch(r"(\d+) .*to (\S+)", entry):
            places += [
                places[-1] + (float(run[2]) - places[-1]) * step / int(run[1])
                for step in range(1, int(run[1]) + 1)
            ]
        else:
            places.append(float(entry))
    return places


@pytest.mark.parametrize("name", ["three-courses", "strap-radius", "welded-double", "narrow-thin"])
def test_a_parts_table_marks_out_every_hole_and_no_other(name):
    for part in views_of(assess(CASES[name].items[0])).parts():
        rows = [row for row in marking_rows(part, Pen(Style(), 1, for_shop=True))[1:] if row[0][1:4] == " = "]
        marked = [
            (a, b) if lines[0] == "y" else (b, a)
            for lines, holes in rows
            for b in marked_off(lines)
            for a in marked_off(holes)
        ]
        true = shapely.MultiPoint(part.holes.centres - part.piece.outline.bounds[:2])
        assert len(marked) == len(part.holes.rows)
        assert shapely.hausdorff_distance(shapely.MultiPoint(marked), true) < 0.1


def test_the_title_block_has_metal_pressures_approver_and_revisions():
    block = {
        "approved_by": "QA",
        "revisions": ["B | 2026-01-02 | Straps thicker, now 15 | QA"],
        "test_pressure": "18 at",
        "tolerances": "ISO 2768-c",
    }
    text = texts_of(
        nietcad.build({**EXAMPLE_24, "material": {"designation": "P265GH"}}, title_block=block, units="technical")
    )
    assert all(
        words in text for words in ("P265GH", "13 at", "18 at", "ISO 2768-c", "QA", "Straps thicker, now 15")
    )


def test_every_part_and_every_rivet_length_has_a_balloon():
    project = CASES["narrow-thin"]
    centres = [
        (page, place) for page in exporter(project).drawing_pages() for shape in page.shapes
        if isinstance(shape, Stamps) and shape.name == "BALLOON" for place in shape.places.tolist()
    ]  # fmt: skip
    numbers = {
        int(min(labels_of(page), key=lambda label: math.dist(label.at, place)).text) for page, place in centres
    }
    assert numbers == set(range(1, len(views_of(assess(project.items[0])).entries()) + 1))


def test_site_rivets_are_flagged_and_listed_apart():
    project = nietcad.build({**EXAMPLE_24, "site_rivets": "one-side"}, title_block={"rivets_as": "symbols"})
    stamps = {
        shape.name: shape.places
        for shape in exporter(project).drawing_pages()[0].shapes
        if isinstance(shape, Stamps)
    }
    assert (len(stamps["RIVET_SYMBOL"]), len(stamps["SITE_FLAG"]), stamps["SITE_FLAG"][:, 1].max() < 0) == (
        118,
        59,
        True,
    )
    assert texts_of(project).count("Site rivet") == 2


def test_a_weld_is_called_out_and_copper_is_weighed_as_copper():
    assert "weld" in texts_of(CASES["welded-double"]).split()
    copper = CASES["copper-model"].items[0]
    steel = replace(copper, material=replace(copper.material, grade="steel"))
    masses = [[entry.mass for entry in views_of(assess(item)).entries()] for item in (copper, steel)]
    assert masses[0] == pytest.approx([mass * 8.93 / 7.85 for mass in masses[1]])


def test_a_shell_takes_larger_paper_where_the_figures_of_its_seam_need_it():
    shell = wall("shell", 11.5, 10, 1600, pattern="butt-3row-unequal", hole="21 mm", courses=mm(1800, 1800, 1800))
    for page in exporter(nietcad.build(shell)).drawing_pages():
        assert_tidy(page)
