"""A patch is no stronger than the plate that it is riveted to. Figures are by hand, from the states' formulas."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import nietcad
from tests.support import PSI

PATCH = {
    "kind": "patch", "name": "Patch", "length": "12 in", "width": "28 in", "thickness": "3/8 in",
    "hole": "15/16 in", "pitch": "2 3/8 in", "edge": "1 7/16 in",
}  # fmt: skip
BARREL = {"kind": "shell", "long_seam": "seamless", "thickness": "3/8 in", "courses": ["60 in"]}
SHEET = {
    "kind": "stayed-plate", "name": "Side", "part": "firebox", "thickness": "3/8 in", "stay_pitch": ["4 in"],
    "stay_field": [5, 5], "stay_diameter": "7/8 in",
}  # fmt: skip
ON_THE_SHEET = {**PATCH, "width": "20 in", "second_thickness": "5/16 in", "stay_pitch": ["4 in"]}
RING = {
    "kind": "seam", "name": "Ring", "pattern": "lap-1row", "thickness": "3/8 in", "hole": "15/16 in",
    "pitch": "2 3/8 in", "edge": "1 7/16 in", "load": {"direction": "ring"},
}  # fmt: skip
MATERIALS = [
    {}, {"grade": "wrought-iron"}, {"grade": "unknown"}, {"tensile": "42000 psi"}, {"tensile": "60000 psi"},
    {"tested": "40000 psi"}, {"grade": "steel", "crushing": "50000 psi"},
]  # fmt: skip


def last_part(*items, **keys):
    project = nietcad.build(*items, boiler={"rules": "fra", "diameter": "54 in", **keys})
    return nietcad.check(project)["items"][-1]


def permitted(*items, **keys):
    return last_part(*items, **keys)["values"]["max_pressure"] / PSI


def by_hand(tensile, thickness=0.375):
    """Its worst stretch has an efficiency of 0.584, and carries 0.605 of the hoop load."""
    return approx(tensile / 4 * thickness * 0.584 / (27 * 0.605), rel=2e-3)


@pytest.mark.parametrize(
    ("old", "new", "tensile"),
    [
        ({"grade": "wrought-iron"}, {"grade": "steel"}, 45_000),
        ({"tensile": "42000 psi"}, {"tensile": "60000 psi"}, 42_000),
        ({"tested": "40000 psi"}, {"grade": "unknown"}, 40_000),
        ({}, {"tensile": "42000 psi"}, 42_000),
    ],
)
def test_the_weaker_plate_tears(old, new, tensile):
    patch = {**PATCH, "material": new}
    assert permitted(patch, material=old) == by_hand(tensile)
    assert permitted({**BARREL, "material": old}, patch) == by_hand(tensile)


@settings(max_examples=25)
@given(st.sampled_from(MATERIALS), st.sampled_from(MATERIALS), st.sampled_from(["fra", "asme"]), st.booleans())
def test_a_patch_of_other_metal_never_permits_more_than_one_of_the_old(old, new, rules, is_stayed):
    plate, patch = (SHEET, ON_THE_SHEET) if is_stayed else (BARREL, PATCH)
    plate = {**plate, "material": old}
    same, other = (permitted(plate, {**patch, "material": each}, rules=rules) for each in (old, new))
    assert other <= same * (1 + 1e-9)


@pytest.mark.parametrize("own", [[], ["0.37 in"], ["0.45 in"]])
def test_the_wastage_around_counts_whatever_the_new_plate_reads(own):
    barrel = {**BARREL, "condition": {"plate_thickness": ["0.3 in"]}}
    patch = {**PATCH, "second_thickness": "1/2 in", "condition": {"plate_thickness": own}}
    assert permitted(barrel, patch) == by_hand(50_000, 0.3)


def test_a_ring_seam_tells_of_the_same_plate():
    assert permitted(BARREL, {**RING, "condition": {"plate_thickness": ["0.3 in"]}}, PATCH) == by_hand(50_000, 0.3)
    assert permitted(BARREL, {**RING, "material": {"tested": "40000 psi"}}, PATCH) == by_hand(40_000)


def test_a_patch_at_a_ring_seam_lies_on_the_shell():
    barrel = {**BARREL, "condition": {"plate_thickness": ["0.3 in"]}}
    assert permitted(barrel, {**PATCH, "part": "ring-seams"}) == by_hand(50_000, 0.3)


def test_allowable_stresses_of_a_patch_say_nothing_of_the_boilers_plate():
    material = {"tensile": "20000 psi", "shear": "20000 psi", "crushing": "40000 psi"}
    checks = last_part({**PATCH, "rules": "strength", "material": material}, pressure="60 psi")["checks"]
    assert [check["status"] for check in checks if check["id"] == "old-plate"] == ["not-checked"]


def test_the_old_plate_keeps_its_safety_factor():
    assert permitted({**BARREL, "safety_factor": 5}, PATCH) == by_hand(50_000 * 4 / 5)
    allowable = {"tensile": "11000 psi", "shear": "20000 psi", "crushing": "30000 psi"}
    breaking = {"tensile": "40000 psi", "shear": "100000 psi", "crushing": "150000 psi"}
    barrel = {**BARREL, "material": breaking, "safety_factor": 5}
    assert permitted(barrel, PATCH, rules="strength", material=allowable) == by_hand(4 * 8000)


def test_the_old_plate_goes_on_wasting():
    """At 130 psi it needs 0.2912 in, so 0.33 in lasts for 3.9 years."""
    survey = {"plate_thickness": ["0.33 in"], "wastage": "0.01 in", "surveyed": "2001-01-01"}
    patch = {**PATCH, "second_thickness": "1/2 in", "condition": {"wastage": "0.001 in"}}
    result = last_part({**BARREL, "condition": survey}, patch, pressure="130 psi")
    assert result["values"]["years_left"] == approx((0.33 - 130 * 27 * 0.605 / (12_500 * 0.584)) / 0.01, abs=0.06)
    assert [check["status"] for check in result["checks"] if check["id"] == "survey-date"] == ["not-checked"]


def test_the_old_plates_loss_is_not_charged_to_a_thinner_new_one():
    barrel = {**BARREL, "condition": {"plate_thickness": ["0.32 in"]}}
    assert permitted(barrel, {**PATCH, "second_thickness": "5/16 in"}) == by_hand(50_000, 0.3125)


def test_no_course_is_thinner_than_the_least_reading():
    barrel = {**BARREL, "thickness": "1/2 in", "narrow_thickness": "3/8 in", "courses": ["60 in"] * 2}
    barrel |= {"hole": "15/16 in", "condition": {"plate_thickness": ["0.35 in"]}}
    assert permitted(barrel, PATCH) == by_hand(50_000, 0.35)


@pytest.mark.parametrize("place", ["firebox", "flue", "smokebox-tube-plate"])
def test_no_hoop_load_is_calculated_where_there_is_no_shell(place):
    with pytest.raises(nietcad.InputError, match="only between stays"):
        last_part({**PATCH, "part": place})


def test_the_required_thickness_is_what_must_be_left():
    worn = {**BARREL, "condition": {"plate_thickness": ["0.3 in"]}}
    patch = {**PATCH, "second_thickness": "3/8 in"}
    around, own = (
        last_part(*items, pressure="100 psi")["values"]["required_thickness"]
        for items in ((worn, patch), (BARREL, {**patch, "condition": worn["condition"]}))
    )
    assert around == approx(own)


@pytest.mark.parametrize("place", [{"part": "firebox"}, {}])
def test_a_patch_may_lie_over_the_broken_stay(place):
    """s²·k·C/a², where a lost stay doubles a²."""
    patch = {**ON_THE_SHEET, **place}
    assert permitted(SHEET, patch) == approx(0.3125**2 * 12_500 * 2.1 / 16)
    broken = {**SHEET, "condition": {"broken_stays": [[3, 3]]}}
    assert permitted(broken, patch) == approx(0.3125**2 * 12_500 * 2.1 / 32)


def test_a_patch_has_the_stays_of_its_sheet_whatever_pitch_it_names():
    wider = {**SHEET, "stay_pitch": ["4.5 in"]}
    assert permitted(wider, {**ON_THE_SHEET, "part": "firebox"}) == approx(0.3125**2 * 12_500 * 2.1 / 4.5**2)


@pytest.mark.parametrize(
    "old",
    [
        {"rules": "german-1908", "material": {"grade": "copper"}},
        {"rules": "strength", "safety_factor": 1, "material": {"tensile": "5000 psi"}},
    ],
)
def test_an_old_plate_that_the_patchs_rules_cannot_rate_is_named(old):
    checks = last_part({**SHEET, **old}, ON_THE_SHEET, pressure="50 psi")["checks"]
    assert [check["status"] for check in checks if check["id"] == "old-plate"] == ["not-checked"]
