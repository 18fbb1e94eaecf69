from dataclasses import replace
from itertools import combinations

import pytest
import shapely

import nietcad
from nietcad.drawing.frame import PAPERS
from nietcad.drawing.geometry import box_of, exploded, label_box
from nietcad.drawing.pictures import views_of
from nietcad.drawing.shapes import Box, Circles, Dimension, Hatch, Label, Layer, Line
from nietcad.drawing.template import template_pages
from nietcad.model.project import TitleBlock
from nietcad.model.style import LANGUAGES, Style
from tests.support import EXAMPLE_24, SAMPLES, assessed, exporter, mm, wall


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
        shapely.Point(centre).buffer(size / 2)
        for shape in simple
        if isinstance(shape, Circles)
        for centre, size in zip(shape.centres, shape.diameters, strict=True)
    ]
    tree = shapely.STRtree(lines)
    assert [label.text for label in labels if len(tree.query(shapely.box(*label_box(label)), "intersects"))] == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", SAMPLES)
def test_no_annotation_overlaps_another_or_a_line_or_leaves_the_frame(name, language):
    for page in exporter(SAMPLES[name], language=language).drawing_pages():
        assert_tidy(page)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_paper_size_with_a_crowded_title_block(paper):
    block = TitleBlock(company="Works " * 30, prepared_by="W" * 80, number="1234567890" * 5, drawing_paper=paper)
    project = replace(nietcad.build(EXAMPLE_24, title="A long title " * 12), title_block=block)
    for page in exporter(project).drawing_pages():
        assert (page.paper.width / page.scale, page.paper.height / page.scale) == pytest.approx(PAPERS[paper])
        assert_tidy(page)


def test_example_24_has_every_size_to_mark_it_out():
    plan, parts = exporter(nietcad.build(EXAMPLE_24)).drawing_pages()
    figures = sorted(shape.label.text for shape in plan.shapes if isinstance(shape, Dimension))
    # Strap widths as in table 77; 84 is both the first hole and the inner rows' spacing.
    expected = [
        "168",
        "11 × 168 = 1848",
        "2000",
        "37.5",
        "37.5",
        "47.5",
        "75",
        "245",
        "395",
        "84",
        "84",
        "42",
        "18.5",
        "15",
        "15",
    ]
    assert figures == sorted(expected)
    assert {Layer.HIDDEN, Layer.CENTRE} <= {shape.layer for shape in plan.shapes if isinstance(shape, Line)}
    assert sum(label.text.startswith("Part ") for label in labels_of(parts)) == 3


def test_the_caulked_edge_of_a_strap_leans_one_in_three():
    (plan, _) = exporter(nietcad.build(EXAMPLE_24)).drawing_pages()
    heights = {round(y, 6) for shape in plan.shapes if isinstance(shape, Hatch) for _, y in shape.points}
    assert {122.5, 122.5 - 15 / 3, 197.5, 197.5 - 15 / 3} <= heights


def test_the_parts_list_by_hand():
    outer, _, _, short, long = views_of(assessed(EXAMPLE_24)).entries()
    assert outer.mass == pytest.approx((245 * 2000 - 94 * 490.874) * 15 * 7.85e-6, rel=1e-5)
    # The grip, plus 1.75 shanks for a boiler head.
    assert [(entry.quantity, entry.sizes) for entry in (short, long)] == [(24, (24, 76)), (94, (24, 91))]


def test_a_long_seam_gets_an_enlarged_detail_and_a_failing_one_a_stamp():
    pages = exporter(SAMPLES["long"]).drawing_pages()
    assert any(label.text.startswith("X (1:") for label in labels_of(pages[0]))
    assert all(any("NOT FOR CONSTRUCTION" in label.text for label in labels_of(page)) for page in pages)


@pytest.mark.parametrize(("paper", "size"), [("a4", (210, 297)), ("letter", (215.9, 279.4))])
def test_the_template_is_full_size_and_shows_every_hole(paper, size):
    part = views_of(assessed(EXAMPLE_24)).parts()[2]
    pages = template_pages([("strap", part)], paper, Style())
    shown = {
        tuple(centre)
        for page in pages
        for shape in page.shapes
        if isinstance(shape, Circles) and shape.layer is Layer.HOLES
        for centre in shape.centres.tolist()
    }
    assert shown == set(map(tuple, part.holes.centres.tolist()))
    for page in pages:
        assert (page.scale, page.paper.width, page.paper.height) == pytest.approx((1, *size))
        assert any(isinstance(shape, Line) and box_of(shape).width == pytest.approx(100) for shape in page.shapes)


def test_a_shell_takes_larger_paper_where_the_figures_of_its_seam_need_it():
    shell = wall("shell", 11.5, 10, 1600, pattern="butt-3row-unequal", hole="21 mm", courses=mm(1800, 1800, 1800))
    for page in exporter(nietcad.build(shell)).drawing_pages():
        assert_tidy(page)
        for edge in (each for each in page.shapes if isinstance(each, Dimension) and each.label.text == "31.5"):
            assert abs(edge.a[1] - edge.b[1]) > box_of(edge.label).height
