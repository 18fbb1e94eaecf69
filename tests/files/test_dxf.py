import io
import re
import shutil
import subprocess

import ezdxf
import numpy as np
import pytest

import nietcad
from tests.support import EXAMPLE_24, HOSTILE, INCH, SAMPLES, exporter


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
        project = SAMPLES[name].only(item.name)
        document = read(exporter(project).dxf())
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        assert (document.dxfversion, document.units) == ("AC1024", ezdxf.units.MM)
        expected = sorted(np.round(nietcad.check(project)["items"][0]["holes"], 6).tolist())
        assert sorted(np.round(circles(document), 6).tolist()) == expected
        dimensions = document.modelspace().query("DIMENSION")
        assert len(dimensions) >= 2
        for dimension in dimensions:
            (text,) = (entity.text for entity in dimension.virtual_entities() if entity.dxftype() == "MTEXT")
            true_size = dimension.get_measurement() * dimension.override().get("dimlfac", 1)
            assert float(re.findall(r"[0-9.]+", text)[-1]) == pytest.approx(true_size, abs=0.0051)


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
    assert "6.614" in [text.dxf.text for text in document.modelspace().query("TEXT")]


def test_a_title_with_codes_in_it_reads_literally():
    texts = [
        text.plain_text()
        for text in read(exporter(nietcad.build(EXAMPLE_24, title=HOSTILE)).dxf()).modelspace().query("TEXT")
    ]
    assert HOSTILE in "".join(texts)
    assert not any("\\P" in text or "%%" in text for text in texts)


def test_a_cutting_file_has_one_closed_outline_and_the_holes():
    files = exporter(nietcad.build({**EXAMPLE_24, "name": "../a/b"})).cutting_files()
    assert list(files) == [
        "01-a-b-outer-strap-1x.dxf",
        "02-a-b-plate-edge-strip-2x.dxf",
        "03-a-b-inner-strap-1x.dxf",
    ]
    outline, *holes = read(files["03-a-b-inner-strap-1x.dxf"]).modelspace()
    assert outline.closed
    assert sorted(outline.vertices()) == [(0, 0), (0, 395), (2000, 0), (2000, 395)]
    assert [hole.dxftype() for hole in holes] == ["CIRCLE"] * 118


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="GDAL is not installed")
def test_gdal_reads_it(tmp_path):
    nietcad.export(nietcad.build(EXAMPLE_24, title="Kocioł"), dxf=tmp_path / "a.dxf")
    command = ["ogrinfo", "-ro", "-al", "-q", "--config", "DXF_ENCODING", "UTF-8", tmp_path / "a.dxf"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert (result.stderr, result.stdout.count("Layer (String) = HOLES")) == ("", 118)
    assert "Kocioł" in result.stdout
