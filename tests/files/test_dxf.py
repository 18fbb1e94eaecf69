import io
import re
import shutil
import subprocess
from collections import Counter
from dataclasses import replace

import ezdxf
import numpy as np
import pytest

import nietcad
from nietcad.drawing.shapes import Circles, Dimension, Layer
from nietcad.files.dxf.circles import add_circles
from tests.support import DATA, EXAMPLE_24, HOSTILE, INCH, SAMPLES, exporter


def read(content):
    return ezdxf.read(io.StringIO(content.decode()))


def circles(document, layer="HOLES"):
    return sorted(
        [*entity.dxf.center.vec2, 2 * entity.dxf.radius]
        for entity in document.modelspace().query(f'CIRCLE[layer=="{layer}"]')
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_read_back_it_has_exactly_the_checked_holes_and_true_dimensions(name):
    for item in SAMPLES[name].items:
        project = replace(SAMPLES[name].only(item.name), stock="metric")
        document = read(exporter(project).dxf())
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        assert (document.dxfversion, document.units) == ("AC1024", ezdxf.units.MM)
        if item.kind == "shell":
            assert len(circles(document)) == len(exporter(project).drilling_csv().splitlines()) - 1
        else:
            expected = sorted(np.round(nietcad.check(project)["items"][0]["holes"], 6).tolist())
            assert sorted(np.round(circles(document), 6).tolist()) == expected
        dimensions = document.modelspace().query("DIMENSION")
        assert len(dimensions) >= 1
        for dimension in dimensions:
            (text,) = (entity.text for entity in dimension.virtual_entities() if entity.dxftype() == "MTEXT")
            assert dimension.dxf.text.endswith("<>")
            assert dimension.override().get("dimlfac", 1) == 1
            assert float(re.findall(r"[0-9.]+", text)[-1]) == pytest.approx(dimension.get_measurement(), abs=0.051)


def test_the_first_part_of_a_boiler_keeps_its_coordinates_beside_the_general_arrangement():
    project = nietcad.build(EXAMPLE_24, boiler={"pressure": "13 at", "type": "flue"})
    document = read(exporter(project).dxf())
    expected = nietcad.check(project)["items"][0]["holes"]
    assert sorted(np.round(circles(document), 6).tolist()) == sorted(np.round(expected, 6).tolist())
    assert (document.audit().errors, len(document.modelspace().query("DIMENSION")) > 0) == ([], True)


def circle_tags(document):
    """Each circle's lines, without its own handle; and all handles in the file."""
    stream = io.StringIO()
    document.write(stream)
    entities = stream.getvalue().split("  0\n")
    handle = re.compile(r"^  5\n(\w+)\n", re.MULTILINE)
    tags = [handle.sub("", entity) for entity in entities if entity.startswith("CIRCLE")]
    return tags, handle.findall(stream.getvalue().partition("ENDSEC")[2])


@pytest.mark.parametrize(
    "space_of", [lambda doc: doc.modelspace(), lambda doc: doc.paperspace(), lambda doc: doc.blocks.new("HEAD")]
)
def test_a_batch_of_circles_is_written_as_ezdxf_writes_each(space_of):
    centres, diameters = np.array([[0.1, -2e-9], [1e7 / 3, 5.0], [0, 0]]), np.array([17.0, 0.3, 25.4])
    ours, theirs = ezdxf.new("R2010"), ezdxf.new("R2010")
    add_circles(space_of(ours), Circles(centres, diameters, Layer.HOLES), "HOLES")
    space = space_of(theirs)
    for centre, diameter in zip(centres.tolist(), diameters.tolist(), strict=True):
        space.add_circle(centre, diameter / 2, {"layer": "HOLES"})
    tags, handles = circle_tags(ours)
    assert (len(tags), tags) == (3, circle_tags(theirs)[0])
    assert len(handles) == len(set(handles))
    assert max(int(handle, 16) for handle in handles) < int(ours.header["$HANDSEED"], 16)


def test_sheets_that_are_packed_on_the_way_lose_nothing():
    def entities(document):
        parts = (
            each.virtual_entities() if each.dxftype() == "DIMENSION" else [each] for each in document.modelspace()
        )
        return Counter(each.dxftype() for part in parts for each in part)

    one, three = (read(exporter(nietcad.build(*[EXAMPLE_24] * count)).dxf()) for count in (1, 3))
    assert entities(three) == {kind: 3 * count for kind, count in entities(one).items()}
    assert (three.audit().errors, three.audit().fixes) == ([], [])


def test_layers_have_their_line_types_and_weights():
    layers = read(exporter(nietcad.build(EXAMPLE_24)).dxf()).layers
    found = [
        (layers.get(name).dxf.linetype, layers.get(name).dxf.lineweight)
        for name in ("OUTLINE", "HIDDEN", "CENTRE")
    ]
    assert found == [("Continuous", 50), ("DASHEDTINY", 25), ("CENTERTINY", 18)]


def test_in_inches_and_exploded():
    document = read(exporter(nietcad.build(EXAMPLE_24), inch=True, explode=True).dxf())
    assert document.units == ezdxf.units.IN
    assert circles(document)[0][2] == pytest.approx(25 / INCH)
    assert not document.modelspace().query("DIMENSION LEADER")
    assert "6 39/64" in [text.dxf.text for text in document.modelspace().query("TEXT")]


def test_a_title_with_codes_in_it_reads_literally():
    texts = [
        text.plain_text()
        for text in read(exporter(nietcad.build(EXAMPLE_24, title=HOSTILE)).dxf()).modelspace().query("TEXT")
    ]
    assert HOSTILE in "".join(texts)
    assert not any("\\P" in text or "%%" in text for text in texts)


def test_a_cutting_file_has_a_closed_outline_the_holes_its_extents_and_its_metal():
    bar = {
        **EXAMPLE_24,
        "kind": "splice",
        "name": "../a/b",
        "width": "200 mm",
        "pitch": None,
        "length": None,
        "load": None,
    }
    bar = {key: value for key, value in bar.items() if value} | {
        "material": {"designation": "P265GH"},
        "strap_outline": "straight",
    }
    files = exporter(nietcad.build(bar)).cutting_files()
    assert list(files) == ["01-a-b-outer-strap-1x.dxf", "02-a-b-bar-end-2x.dxf", "03-a-b-inner-strap-1x.dxf"]
    document = read(files["03-a-b-inner-strap-1x.dxf"])
    (outline,) = document.modelspace().query('*[layer=="OUTLINE"]')
    assert (outline.closed, sorted(outline.vertices())) == (True, [(0, 0), (0, 395), (200, 0), (200, 395)])
    assert (len(circles(document)), document.header["$EXTMAX"][:2]) == (10, (200, 395))
    said = dict(document.header.custom_vars)
    assert (said["Thickness"], said["Material"].split(",")[0]) == ("15", "P265GH")


def test_a_break_line_is_never_a_cut():
    for content in exporter(nietcad.build(EXAMPLE_24)).cutting_files().values():
        space = read(content).modelspace()
        assert len(space.query('*[layer=="BREAKS"]')) >= 2
        assert all(line.dxf.start.y == line.dxf.end.y for line in space.query('*[layer=="OUTLINE"]'))


@pytest.mark.parametrize(
    ("faces", "expected"), [("both", [(94, 0), (12, 0), (0, 118)]), ("inside", [(0, 0), (0, 0), (0, 118)])]
)
def test_countersinks_and_pilot_holes_reach_the_machines(faces, expected):
    """The outer row has no outer strap, so its heads are sunk into the plate."""
    export = exporter(nietcad.build({**EXAMPLE_24, "head": "countersunk", "countersunk": faces, "pilot": "19 mm"}))
    documents = list(map(read, export.cutting_files().values()))
    sunk = [
        tuple(len(circles(each, f"COUNTERSINK_{face}")) for face in ("OUTSIDE", "INSIDE")) for each in documents
    ]
    assert (sunk, {hole[2] for each in documents for hole in circles(each)}) == (expected, {19})
    heading, first, *_ = export.drilling_csv().decode().splitlines()
    assert ("countersink outside" in heading, "countersink inside" in heading) == (faces == "both", True)
    assert re.search(r",19,36(,36)?,9\.6$", first)


@pytest.mark.parametrize("viewports", [False, True])
def test_each_sheet_has_a_layout_and_model_space_is_full_size(viewports):
    export = exporter(nietcad.load(DATA / "parts" / "three-courses.niet"), viewports=viewports)
    document, pages = read(export.dxf()), export.drawing_pages()
    assert {round(hole[2], 6) for layer in ("HOLES", "VIEW_HOLES") for hole in circles(document, layer)} == {21}
    assert document.layouts.names_in_taborder()[1:] == [f"Sheet {number + 1}" for number in range(len(pages))]
    for name, page in zip(document.layouts.names_in_taborder()[1:], pages, strict=True):
        layout = document.layouts.get(name)
        assert layout.viewports()[-1].dxf.view_height / layout.viewports()[-1].dxf.height == pytest.approx(
            page.scale
        )
        assert bool(layout.query("TEXT")) == viewports
    live, drawn = (
        document.modelspace().query("DIMENSION"),
        [each for page in pages for each in page.shapes if isinstance(each, Dimension)],
    )
    assert (len(live) == len(drawn)) == viewports


def test_heads_are_blocks_and_their_domes_are_arcs():
    space = read(exporter(nietcad.build(EXAMPLE_24)).dxf()).modelspace()
    assert sum(each.dxf.name.startswith("RIVET_HEAD") for each in space.query("INSERT")) == 118
    for outline in space.query('LWPOLYLINE[layer=="RIVETS"]'):
        # A dome 43.2 wide and 16.8 high is part of a circle of (21.6² + 16.8²) / (2 · 16.8).
        arcs = [each.dxf.radius for each in outline.virtual_entities() if each.dxftype() == "ARC"]
        assert arcs == pytest.approx([(21.6**2 + 16.8**2) / 33.6] * len(arcs))
        assert len(arcs) >= 2


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="GDAL is not installed")
def test_gdal_reads_it(tmp_path):
    nietcad.export(nietcad.build(EXAMPLE_24, title="Kocioł"), dxf=tmp_path / "a.dxf")
    command = ["ogrinfo", "-ro", "-al", "-q", "--config", "DXF_ENCODING", "UTF-8", tmp_path / "a.dxf"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert (result.stderr, result.stdout.count("Layer (String) = HOLES")) == ("", 118)
    assert "Kocioł" in result.stdout
