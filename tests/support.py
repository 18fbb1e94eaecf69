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


def wall(kind, thickness, pressure=None, diameter=None, rules="german-1908", **keys):
    load = {"pressure": pressure and f"{pressure} at", "diameter": diameter and f"{diameter} mm"}
    return {
        "kind": kind,
        "rules": rules,
        "thickness": f"{thickness} mm",
        "load": {key: value for key, value in load.items() if value},
        **keys,
    }


def mm(*sizes):
    return [f"{size} mm" for size in sizes]


COPPER = {"grade": "copper"}
WALLS = [
    wall("flue", 16, 9, 700, seam="lap", length="3000 mm", cross_tubes=mm(900, 2100), grate=True),
    wall("flue", 13, 13, 900, "german-1908-marine", length="1200 mm"),
    wall("stayed-plate", 17, 14, stay_pitch=mm(110), material=COPPER),
    wall(
        "stayed-plate",
        14,
        10,
        stay_pitch=mm(250),
        fired=False,
        doubling="11 mm",
        material={"grade": "wrought-iron"},
    ),
    wall("flat-head", 18, 10, 600, "german-1908-marine"),
    wall(
        "tube-plate", 28, 14, tube="52 mm", tube_pitch=mm(75), staggered=True, tube_ends="beaded", material=COPPER
    ),
    wall(
        "tube-plate",
        29,
        13,
        tube="98 mm",
        tube_pitch=mm(130, 140),
        stay_pitch=mm(390, 420),
        firebox_width="700 mm",
        tube_bore="88 mm",
        bundle_gap="330 mm",
    ),
    wall("shell", 16, 8, 1200, long_seam="welded", courses=mm(1000, 1400), narrow_thickness="15 mm"),
    wall("shell", 26, 14, 2600, "german-1908-marine", pattern="butt-3row", courses=mm(1500, 1500)),
]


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
    estimate = seam("lap-2row", 12, "unwin", holes="punched", name="Estimate", load=shell_load(1200, 6))
    pulled = seam(
        "diamond-3", 12, "en1993", kind="splice", width="240 mm", load={"force": "300 kN", "tension": "50 kN"}
    )
    old_steel = {"tensile": "60 ksi", "yield_strength": "33 ksi"}
    yield "aisc", nietcad.build({**pulled, "rules": "aisc", "material": old_steel})
    yield "unequal-lap", nietcad.build(seam("lap-2row", 14, second_thickness="10 mm", load=shell_load(1200, 6)))
    yield "other-rules", nietcad.build(estimate, pulled, {**EXAMPLE_24, "rules": "ibr", "row_gaps": mm(62, 40)})
    yield "walls", nietcad.build(*WALLS)
    for path in (*example_paths(), resource("starters.niet")):
        yield path.stem, nietcad.load(path)


# Every preset, every example, and a few that are hard to draw.
SAMPLES = dict(_samples())
