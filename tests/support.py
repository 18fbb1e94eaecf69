"""Sample items, and unit factors written out independently of the program's."""

import csv
import datetime
import io
from pathlib import Path

import pypdf

import nietcad
from nietcad.files.examples import example_paths
from nietcad.files.export import Export, Options
from nietcad.model.patterns import PATTERNS
from nietcad.model.project import read_item
from nietcad.model.resources import resource
from nietcad.rules.registry import assess

DATA = Path(__file__).parent / "data"
KG, KG_CM2, INCH, LBF = 9.80665, 0.0980665, 25.4, 4.4482216152605
PSI = LBF / INCH**2
DAY = datetime.date(2026, 1, 2)
HOSTILE = "Kocioł <b>&</b> \\P %%c =1+1"

EXAMPLE_24 = {
    "kind": "seam",
    "name": "Long seam",
    "rules": "german-1908",
    "joint": "double-strap",
    "rows": [1, 2, 2],
    "shear_planes": [1, 2, 2],
    "thickness": "18.5 mm",
    "straps": ["15 mm", "15 mm"],
    "hole": "25 mm",
    "pitch": "168 mm",
    "edge": "37.5 mm",
    "row_gaps": ["75 mm", "47.5 mm"],
    "length": "2000 mm",
    "load": {"diameter": "2000 mm", "pressure": "13 at"},
}


def table(name):
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def sound(row, column):
    return bool(row[column]) and column not in row["suspect"].split(";")


def shell_load(diameter, pressure):
    return {"diameter": f"{diameter} mm", "pressure": f"{pressure} at"}


def seam(pattern=None, thickness=12, rules="german-1908", **keys):
    return {"kind": "seam", "rules": rules, "pattern": pattern, "thickness": f"{thickness} mm", **keys}


def assessed(item, **changes):
    return assess(read_item({**item, **changes}))


def checks(assessment):
    return {check.id: check for check in assessment.checks}


def status(assessment, check_id):
    return checks(assessment)[check_id].status.value


def joint_of(item, **changes):
    return assessed(item, **changes).calculation.geometry.joint


def exporter(project, **options):
    return Export(project, Options(date=DAY, **options))


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def saved(folder, *items, name="project.niet", **header):
    nietcad.save(nietcad.build(*items, **header), folder / name)
    return folder / name


def _samples():
    for name in PATTERNS:
        rules = "reuleaux" if name.startswith("tapered") else "german-1908"
        yield name, nietcad.build(seam(name, 16, rules, load=shell_load(1200, 6)))
    for name in ("lap-2row", "tapered-3", "diamond-4", "butt-3row-unequal"):
        bar = seam(name, 12, "reuleaux", kind="splice", width="280 mm", load={"force": "60 kN"})
        yield f"splice-{name}", nietcad.build(bar)
    yield "scalloped", nietcad.build(seam("butt-2row-half", 16, strap_outline="scalloped", head="conical"))
    yield "long", nietcad.build({**EXAMPLE_24, "length": "12 m", "head": "countersunk", "thickness": "16 mm"})
    yield "model", nietcad.build(seam("lap-2row", 1.5, hole="3 mm", pitch="12 mm"), units="imperial")
    for path in (*example_paths(), resource("starters.niet")):
        yield path.stem, nietcad.load(path)


# Every preset, every example, and a few that are hard to draw.
SAMPLES = dict(_samples())
