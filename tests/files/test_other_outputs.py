import csv
import io
from xml.etree import ElementTree

import openpyxl

import nietcad
from tests.support import EXAMPLE_24, HOSTILE, exporter, pdf_pages

PROJECT = nietcad.build({**EXAMPLE_24, "name": f"={HOSTILE}"}, title=HOSTILE)
HOLES = nietcad.check(PROJECT)["items"][0]["holes"]


def test_the_svg_has_the_title_as_text_and_every_hole():
    root = ElementTree.fromstring(exporter(PROJECT).svg())
    assert HOSTILE in [element.text for element in root.iterfind(".//{*}text")]
    assert len(root.find("{*}g[@class='HOLES']")) == len(HOLES)


def test_each_pdf_has_the_title_as_text():
    export = exporter(PROJECT)
    for content in (export.sheet_pdf(), export.drawing_pdf(), export.template_pdf()):
        assert HOSTILE in pdf_pages(content)[0]


def test_the_drilling_csv_cannot_run_a_name():
    header, *rows = csv.reader(io.StringIO(exporter(PROJECT).drilling_csv().decode("utf-8-sig")))
    assert header[3:6] == ["x (mm)", "y (mm)", "diameter (mm)"]
    assert [list(map(float, row[3:6])) for row in rows] == HOLES
    assert rows[0][0] == f"'={HOSTILE}"


def test_the_drilling_xlsx_cannot_run_a_name():
    _, *rows = openpyxl.load_workbook(io.BytesIO(exporter(PROJECT).drilling_xlsx())).active.rows
    assert [[cell.value for cell in row[3:6]] for row in rows] == HOLES
    assert (rows[0][0].value, rows[0][0].data_type) == (f"={HOSTILE}", "s")
