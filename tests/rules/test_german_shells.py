"""Ring seams against tables 71 to 79 of the boiler handbook, and the geometry of the developed courses."""

import math

import numpy as np
import pytest
import shapely

import nietcad
from nietcad.drawing.pictures import views_of
from nietcad.model.errors import InputError
from tests.support import KG_CM2, SAMPLES, assessed, exporter, mm, pdf_pages, sound, status, table, wall

PATTERNS = [
    "lap-1row",
    "lap-2row",
    "lap-3row",
    "strap-2row",
    "butt-2row",
    "butt-3row-unequal",
    "butt-4row-unequal",
]
RINGS = ["single", "one-and-half", "double", "triple"]


def shell(pattern="butt-3row-unequal", thickness=18, pressure=6, diameter=1800, **keys):
    return wall(
        "shell", thickness, pressure, diameter, **{"pattern": pattern, "courses": mm(1500, 1700, 1500), **keys}
    )


def test_ring_pitches_and_overlaps_from_the_printed_counts():
    """The pitches are printed to 0.1 mm from a slide rule; the data marks those more than 0.25 mm out."""
    rows = [
        row
        for row in table("boiler_shells.csv")
        if row["variant"] == "wide" and sound(row, "ring_rivet_count") and sound(row, "ring_pitch_mm")
    ]
    assert len(rows) > 120
    for row in rows:
        ring = {
            "ring_seam": row["ring_seam"].replace("_", "-"),
            "ring_count": int(row["ring_rivet_count"]),
            "hole": f"{row['d_mm']} mm",
        }
        values = assessed(
            wall("shell", 15, row["pressure_at"], row["diameter_mm"], long_seam="welded", courses=mm(1000), **ring)
        ).values
        assert values["ring_pitch"] == pytest.approx(float(row["ring_pitch_mm"]), abs=0.25), row
        assert values["ring_overlap"] == float(row["ring_overlap_mm"]), row


@pytest.mark.parametrize("ring", RINGS)
@pytest.mark.parametrize("pattern", PATTERNS)
def test_no_hole_is_doubled_or_near_an_edge_and_no_heads_collide(pattern, ring):
    result = assessed(shell(pattern, ring_seam=ring))
    assert status(result, "crossings-clear") == "pass"
    for part in views_of(result).parts():
        points, hole = shapely.points(part.holes.centres), part.holes.diameters[0]
        assert shapely.contains(part.piece.outline, points).all()
        assert shapely.distance(part.piece.outline.exterior, points).min() >= hole - 1e-6
        assert shapely.STRtree(points).query(points, "dwithin", 1.5 * hole).shape[1] == len(points)


def test_the_holes_of_a_lap_meet_their_twins_once_rolled():
    (plate,) = views_of(assessed(shell("lap-2row", courses=mm(1500)))).parts()
    left, _, right, _ = plate.piece.outline.bounds
    girth = math.pi * (1800 + 18)
    xs = plate.holes.centres[:, 0]
    first, last = plate.holes.centres[xs < right - girth], plate.holes.centres[xs > left + girth] - (girth, 0)
    assert len(first) > 30
    assert sorted(np.round(first, 6).tolist()) == sorted(np.round(last, 6).tolist())


@pytest.mark.parametrize(
    ("keys", "kind"),
    [
        ({"diameter": 1500, "pressure": 9}, "single"),
        ({"diameter": 1600, "pressure": 9}, "double"),
        ({"diameter": 2200, "pressure": 8, "courses": mm(*[1800] * 6)}, "one-and-half"),
        ({"diameter": 1500, "pressure": 15}, "one-and-half"),
        ({"rules": "german-1908-marine"}, "double"),
    ],
)
def test_auto_takes_the_ring_seam_that_the_handbook_advises_or_slip_demands(keys, kind):
    assert assessed(shell(**keys)).calculation.autos["ring_seam"] == kind


def test_a_ring_seam_can_be_what_fails():
    """By hand: 40 rivets of 23 mm carry π/4 · 180² · 6 kg, which is 919 kg/cm²."""
    result = assessed(shell(ring_seam="single", ring_count=40))
    assert (result.governing.id, result.governing.utilisation) == (
        "ring-slip",
        pytest.approx(918.7 / 700, rel=1e-3),
    )
    assert result.values["max_pressure"] / KG_CM2 == pytest.approx(6 * 700 / 918.7, rel=1e-3)


def test_a_thin_narrow_course_is_checked_on_its_own():
    assert assessed(shell(narrow_thickness="8 mm")).governing.id.startswith("narrow-tearing")


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"ring_count": 81}, "ring_count"),
        ({"ring_count": 400}, "ring_count"),
        ({"courses": mm(200)}, "courses"),
        ({"pattern": None}, "pattern"),
    ],
)
def test_shells_that_cannot_exist(keys, key):
    with pytest.raises(InputError) as raised:
        assessed(shell(**keys))
    assert raised.value.key == key


def test_the_two_flue_boiler_is_rated_by_its_weakest_part():
    project = SAMPLES["two-flue-boiler"]
    result = nietcad.check(project)
    assert (result["passes"], result["limited_by"]) == (True, "Shell")
    assert result["max_pressure"] == min(item["values"]["max_pressure"] for item in result["items"])
    first = pdf_pages(exporter(project).sheet_pdf())[0]
    assert "Highest pressure of the whole: 13.1 at" in first
    assert all(item.name in first for item in project.items)


def test_a_part_that_fails_at_any_pressure_rates_the_boiler_at_none():
    result = nietcad.check(
        nietcad.build(shell(), wall("flat-head", 30, 5, 600, name="Head", material={"grade": "steel-3"}))
    )
    assert (result["max_pressure"], result["limited_by"]) == (0, "Head")
