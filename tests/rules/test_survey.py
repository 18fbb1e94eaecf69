"""The joint as it is today. Expected values are worked by hand from the rules' formulas."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nietcad
from nietcad.model.errors import InputError
from nietcad.model.resources import resource
from tests.formula.test_printed_lines import assert_lines_hold
from tests.rules.strategies import RULES, joints
from tests.support import (
    EXAMPLE_24,
    KG_CM2,
    SAMPLES,
    assessed,
    checks,
    exporter,
    mm,
    pdf_pages,
    seam,
    shell_load,
    wall,
)

LAP = seam("lap-2row", 14, hole="21 mm", pitch="70 mm", length="1400 mm", load=shell_load(1400, 8))


def highest(item, **condition):
    return assessed(item, condition=condition).values["max_pressure"] / KG_CM2


def by_tearing(s, t=7.0, d=2.1):
    return 2 * (t - d) / t * (s / 10 - 0.1) * 800 / 140


def by_slip(rivets, t=7.0, d=2.1):
    return 2 * rivets * math.pi * d**2 / 4 * 700 / (140 * t)


@st.composite
def damaged(draw):
    item = draw(joints())
    rows = draw(st.lists(st.integers(1, len(item["rows"])), min_size=1, max_size=4))
    sides = [1] if item["joint"] == "lap" else [1, -1]
    sites = [[row * draw(st.sampled_from(sides)), draw(st.integers(1, item["rows"][row - 1]))] for row in rows]
    return item, sites


@given(damaged())
def test_each_lost_rivet_lowers_the_rating_or_leaves_it(case):
    item, sites = case
    ratings = [
        assessed(item, condition={"missing": sites[:count]}).values["max_force"] for count in range(len(sites) + 1)
    ]
    # In a bar, one more loss may bring the centroid back to the axis.
    pairs = pairwise(ratings) if item["kind"] == "seam" else ((ratings[0], rating) for rating in ratings)
    assert all(after <= before * (1 + 1e-12) for before, after in pairs)


@given(damaged(), st.floats(0.3, 1.3), st.sampled_from(["seam_thickness", "plate_thickness", "strap_thickness"]))
def test_thinning_never_lifts_the_rating_or_lowers_a_utilisation(case, factor, key):
    item, sites = case
    intact = assessed(item)
    worn = assessed(
        item,
        condition={key: [f"{intact.item.thickness * factor:.4f} mm"], "loose": sites[:1], "wastage": "0.1 mm"},
    )
    assert worn.values["max_force"] <= intact.values["max_force"]
    assert worn.values["as_built_max_force"] == intact.values["max_force"]
    assert all(
        checks(worn)[id].utilisation >= check.utilisation * (1 - 1e-8)
        for id, check in checks(intact).items()
        if check.of_load
    )
    assert worn.passes <= intact.passes
    assert_lines_hold(worn, "si")


def test_the_weakest_stretch_counts_and_not_the_average():
    assert highest(LAP) == pytest.approx(by_slip(2))
    assert highest(LAP, missing=[[2, 9]]) == pytest.approx(by_slip(1))
    assert highest(LAP, seam_thickness=mm(14, 13.8, 11, 14)) == pytest.approx(by_tearing(11))


def test_two_lost_rivets_add_up_only_within_a_pitch():
    assert highest(LAP, missing=[[1, 3]], loose=[[2, 12]]) == pytest.approx(by_slip(1))
    result = assessed(LAP, condition={"missing": [[1, 3]], "loose": [[2, 3]]})
    assert (result.passes, result.values["max_pressure"]) == (False, 0)


def test_a_thin_place_and_a_lost_rivet_meet_only_where_they_are_together():
    """Without its outer rivet, row 2 of example 24 carries the full load: 2·(11.8/16.8)·(s − 0.1)·900/200."""
    grid = [[x, 0, 17 if x == 1600 else 18.5] for x in range(0, 2001, 200)]
    apart, together = (highest(EXAMPLE_24, seam_grid=grid, missing=[[1, number]]) for number in (2, 10))
    assert (apart, together) == pytest.approx([2 * 11.8 / 16.8 * useful * 900 / 200 for useful in (1.75, 1.6)])


def test_a_rivet_lost_behind_earns_no_credit_ahead():
    item = seam("butt-3row", 20, load=shell_load(2000, 10))
    assert (
        checks(assessed(item, condition={"missing": [[3, 2]]}))["tearing-row-2"].utilisation
        == checks(assessed(item))["tearing-row-2"].utilisation
    )


def test_the_solid_plate_is_checked_on_its_own():
    result = assessed(LAP, condition={"plate_grid": [[100, 500, 7.5], [300, 500, 13]]})
    assert (result.governing.id, result.passes) == ("solid-plate", False)
    assert result.values["max_pressure"] / KG_CM2 == pytest.approx(2 * 0.65 * 800 / 140)
    assert result.values["required_plate_thickness"] == pytest.approx(8)


def test_the_years_until_the_pressure_is_no_longer_allowed():
    """The seam needs 1400·8·4.5/(2·0.7·3600) + 1 = 11 mm, the solid plate 8 mm."""
    condition = {"seam_thickness": mm(12.5), "wastage": "0.1 mm", "surveyed": "2026-03-01"}
    result = assessed(LAP, condition=condition)
    assert (result.values["required_thickness"], result.values["years_left"]) == pytest.approx((11, 15))
    assert {"year": 2041} in [note.arguments for note in result.calculation.notes]
    assert assessed(LAP, condition={**condition, "plate_thickness": mm(8.7)}).values[
        "years_left"
    ] == pytest.approx(7)
    assert assessed(LAP, condition={**condition, "missing": [[1, 1]]}).values["years_left"] == 0


@pytest.mark.parametrize("rules", RULES)
def test_after_the_years_left_the_joint_still_just_passes(rules):
    item = {**EXAMPLE_24, "rules": rules, **RULES[rules], "load": shell_load(2000, 7), "straps": mm(15)}
    item["pitch"] = "144 mm" if rules == "ibr" else "168 mm"  # its largest is 152 mm
    lost = 0.05 * assessed(item, condition={"wastage": "0.05 mm"}).values["years_left"]

    def after(loss):
        readings = {"seam_thickness": [f"{18.5 - loss:.11f} mm"], "strap_thickness": [f"{15 - loss:.11f} mm"]}
        return assessed(item, condition=readings)

    assert lost > 0
    assert after(lost).passes
    assert not after(lost + 0.001).passes


def test_measured_holes_are_judged_where_they_crowd_and_where_they_gape():
    holes = np.array(nietcad.check(nietcad.build(LAP))["items"][0]["holes"])
    holes[5, 0] += 6
    condition = {"measured_holes": holes.tolist()}
    assert highest(LAP, **condition) == pytest.approx(by_slip(2, t=7.6))
    assert highest({**LAP, "thickness": "10 mm"}, **condition) == pytest.approx(by_tearing(10, t=6.4))
    assert highest(LAP, measured_holes=np.delete(holes, 10, axis=0).tolist()) <= by_slip(1) * (1 + 1e-9)


def test_a_wall_is_rated_by_its_thinnest_reading():
    plate = wall(
        "stayed-plate",
        17.5,
        13,
        stay_pitch=mm(200, 180),
        condition={"plate_thickness": mm(17.2, 17), "wastage": "0.05 mm"},
    )
    values = assessed(plate).values
    assert values["max_pressure"] / KG_CM2 == pytest.approx((17 / 0.017) ** 2 / (200**2 + 180**2))
    assert values["years_left"] == pytest.approx((17 - 0.017 * math.sqrt(13 * 72400)) / 0.05)
    shell = wall(
        "shell",
        14,
        8,
        1400,
        pattern="lap-2row",
        hole="21 mm",
        courses=mm(1500, 1500),
        condition={"plate_thickness": mm(10)},
    )
    assert assessed(shell).values["max_pressure"] / KG_CM2 == pytest.approx(by_tearing(10))


@pytest.mark.parametrize(
    "condition",
    [
        {"missing": [[3, 1]]},
        {"missing": [[1, 99]]},
        {"loose": [[-1, 1]]},
        {"loose": [[1, 1.5]]},
        {"seam_grid": [[0, 0, -3]]},
        {"measured_holes": [[35, 73, 21], [36, 73, 21]]},
    ],
)
def test_a_survey_that_does_not_fit_the_joint_is_bad_input(condition):
    with pytest.raises(InputError) as raised:
        assessed(LAP, condition=condition)
    assert raised.value.key == f"condition.{next(iter(condition))}"


def test_the_example_goes_from_survey_files_to_a_rating_sheet(run, tmp_path):
    survey, path = resource("examples", "survey"), tmp_path / "barrel.niet"
    assert (
        run("import", survey / "barrel-holes.csv", "--keep", "measured", "--thickness", "14 mm", "-o", path)[0]
        == 0
    )
    for where in ("seam", "plate"):
        assert run("import", survey / f"barrel-{where}-readings.csv", "--readings", where, "--into", path)[0] == 0
    made, shipped = nietcad.load(path).items[0], SAMPLES["worn-barrel"].items[0]
    assert (made.pattern, made.condition.seam_grid, made.condition.plate_grid) == (
        shipped.pattern,
        shipped.condition.seam_grid,
        shipped.condition.plate_grid,
    )
    assert np.array(made.condition.measured_holes) == pytest.approx(
        np.array(shipped.condition.measured_holes), abs=1e-3
    )
    first = pdf_pages(exporter(SAMPLES["worn-barrel"]).sheet_pdf())[0]
    assert [
        text
        for text in ("made-up", "As built and as measured", "Years left", "Weakest at: x = 840")
        if text not in first
    ] == []
