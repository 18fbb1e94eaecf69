"""The projects in tests/data/verdicts. Each expected figure is worked out here, or its source is named."""

import datetime
import json
import math

import pytest
from pytest import approx

import nietcad
from nietcad.model.errors import InputError
from nietcad.model.records import with_values
from nietcad.rules.calculation import Verdict
from nietcad.rules.registry import assess
from tests.support import (
    DATA,
    EXAMPLE_24,
    INCH,
    KG_CM2,
    PSI,
    assessed,
    checks,
    exporter,
    mm,
    pdf_pages,
    saved,
    wall,
)

K_GERMAN, K_US = 3600 * KG_CM2, 55_000 * PSI


def project(name):
    return nietcad.load(DATA / "verdicts" / f"{name}.niet")


def items(name):
    return nietcad.check(project(name))["items"]


def check(item, check_id):
    return next(each for each in item["checks"] if each["id"] == check_id)


def area(diameter):
    return math.pi * diameter**2 / 4


def test_the_edge_on_auto_lets_the_rivets_carry_their_value():
    (item,) = items("auto-edge-fails")
    assert (item["verdict"], item["values"]["max_force"]) == ("passes", approx(3 * 2 * area(17.5) * 100))


def test_a_surveyed_ring_seam_does_not_grow_with_the_load():
    rated, loaded = items("auto-ring-seam-grows")
    assert rated["values"]["max_pressure"] == loaded["values"]["max_pressure"] < 15 * KG_CM2
    assert (loaded["verdict"], loaded["governing"]) == ("fails", "ring-slip")
    assert check(rated, "guessed-sizes")["status"] == "not-checked"


def test_a_shank_on_auto_counts_as_the_same_shank_typed():
    auto, typed = items("auto-shank-differs")
    assert (auto["auto"]["shank"], auto["values"], auto["verdict"]) == (20, typed["values"], typed["verdict"])


def test_bearing_resistances_add_up_where_shear_is_stronger():
    """EN 1993-1-8, table 3.4 and clause 3.7(1)."""
    (item,) = items("bearing-sum")
    total = 2.5 * (32 / 63 + 1 + 1) * 360 * 21 * 8 / 1.25
    assert (item["verdict"], item["values"]["max_force"]) == ("passes", approx(total))


@pytest.mark.parametrize(("name", "cause"), [("copper-as-steel", "copper"), ("yield-above-tensile", "yield")])
def test_what_the_rules_cannot_take_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        items(name)


def test_a_countersink_must_end_inside_its_plate():
    (item,) = items("countersink-too-deep")
    assert (item["verdict"], item["governing"], item["values"]["max_pressure"]) == ("fails", "countersink", 0)


def test_an_eccentric_block_has_one_shear_plane():
    """EN 1993-1-8, eq. 3.10. The third is example 3.4 of *Steel Buildings in Europe*, MSB05."""
    three_lines, one_line, published = (check(item, "block-tearing-plate") for item in items("eccentric-block"))
    assert three_lines["permits"] == approx(0.5 * 360 * 1180 / 1.25 + 235 * 668 / math.sqrt(3))
    assert one_line["permits"] == approx(0.5 * 360 * 316 / 1.25 + 235 * 484 / math.sqrt(3))
    assert published["permits"] == approx(483e3, abs=500)
    assert [each["status"] for each in (three_lines, one_line, published)] == ["fail", "fail", "pass"]


def test_a_us_factor_below_4_fails():
    """The outer row governs: 55,000·0.625·(7.75 − 1.0625)/7.75/(33·4) psi."""
    (item,) = items("factor-below-4")
    assert (item["verdict"], item["governing"]) == ("fails", "safety-factor")
    assert item["values"]["max_pressure_if_mended"] / PSI == approx(55_000 * 0.625 * 6.6875 / 7.75 / 132)


def test_a_long_thin_flue_buckles():
    """Windenburg and Trilling give about 1.5 bar."""
    (item,) = items("flue-out-of-range")
    assert (item["verdict"], item["governing"], check(item, "range")["status"]) == (
        "fails",
        "floor",
        "not-checked",
    )
    assert item["values"]["collapse_margin"] == approx(1.5 / 1.1, rel=0.02)


def test_a_group_needs_its_plate():
    german, foil, indian = items("group-plate-ignored")
    block = 50 * 3 * K_GERMAN + 2 * (113 - 37.5) * 3 * 0.8 * K_GERMAN
    assert [(item["verdict"], item["governing"]) for item in (german, foil, indian)] == [("fails", "floor")] * 3
    assert german["values"]["collapse_margin"] == approx(block / 260e3)


def test_shear_out_binds_under_the_indian_rules():
    (item,) = items("ibr-shear-out")
    assert item["verdict"] == "fails"
    assert item["values"]["max_force"] == approx(2 * 25 * 4 * 0.8 * K_US / (0.75 * 5))


def test_no_input_is_passed_over():
    plain, shank, tested, punched, countersunk = items("inputs-ignored")
    load = 0.82 * 1500 * 80 / 2
    assert [item["verdict"] for item in (plain, shank, tested)] == ["passes", "fails", "fails"]
    assert shank["values"]["collapse_margin"] == approx(2 * area(16) * 44_000 * PSI / load, rel=0.01)
    assert check(tested, "tearing-row-1")["utilisation"] == approx(6 * load / (55 * 16 * 200))
    assert punched["values"]["collapse_margin"] == approx(55 * 16 * K_US * 0.67 / load, rel=0.01)
    assert check(punched, "floor")["status"] == "advice"
    assert "countersunk" in " ".join(countersunk["notes"])


def test_a_survey_names_the_sizes_that_it_guesses():
    """The states' table gives a driven rivet of 3/4 in for a plate of 5/16 in."""
    (item,) = items("invented-seam")
    assert (item["verdict"], item["auto"]["hole"]) == ("incomplete", approx(0.75 * INCH))
    said = " ".join(map(str, check(item, "guessed-sizes").values()))
    assert all(label in said for label in ("Hole", "Pitch", "Straps"))


def test_the_largest_spacings_do_not_bind_in_a_tie_indoors():
    (item,) = items("largest-spacing-indoors")
    assert (item["verdict"], item["values"]["max_force"]) == ("passes", approx(0.9 * 158 * 12 * 360 / 1.25))


def test_lost_rivets_move_the_centroid():
    used = math.hypot(125e3 / 2, 125e3 * 50 / 70) / (0.6 * 400 * area(21) / 1.25)
    assert [check(item, "rivet-shear")["utilisation"] for item in items("lost-rivets-off-centre")] == approx(
        [used] * 2
    )


def test_a_rating_shows_what_each_mode_permits_and_what_it_leaves_out():
    given, not_given = items("rating-hides-stays")
    assert check(given, "stay")["permits"] / PSI == approx(7500 * area(0.6) / 16)
    assert check(given, "plate")["permits"] == not_given["values"]["max_pressure"] == approx(254.7 * PSI, rel=1e-3)
    assert ["leaves out" in " ".join(item["notes"]) for item in (given, not_given)] == [False, True]


def test_a_bursting_pressure_is_no_rating():
    (item,) = items("rating-is-burst-pressure")
    assert (item["passes"], item["values"]["max_pressure"]) == (False, 0)


def test_the_required_thickness_meets_bearing_too():
    thick, thin = items("required-thickness-fails")
    assert (thick["verdict"], thin["verdict"]) == ("passes", "fails")
    assert [item["values"]["required_thickness"] for item in (thick, thin)] == approx(
        [31_500 / (21 * 2200 * KG_CM2)] * 2, rel=1e-5
    )


def test_solid_plate_beside_a_ring_seam_carries_the_hoop_load():
    """Eq. 76 with φ = 1."""
    (item,) = items("ring-survey-solid-plate")
    assert (item["verdict"], item["values"]["years_left"]) == ("fails", 0)
    assert item["values"]["max_pressure"] == approx(2 * K_GERMAN * (7 - 1) / (1800 * 4.5))


def test_the_plate_shears_out_with_its_own_strength():
    (item,) = items("shear-out-with-rivet-strength")
    assert (item["verdict"], item["values"]["max_force"]) == ("fails", approx(2 * 10 * 6 * 0.8 * 220 / 4))


def test_wasted_stays_fail_under_the_german_rules():
    (item,) = items("stays-ignored")
    assert item["verdict"] == "fails"
    assert item["values"]["collapse_margin"] == approx(area(12) * 3600 / (13 * 200 * 180), rel=0.01)
    unknown = with_values(project("stays-ignored").items[0], {"stay_diameter": None})
    assert assess(unknown).verdict is Verdict.INCOMPLETE


def test_a_stress_takes_the_load_share_of_its_check():
    (item,) = items("stress-against-verdict")
    stress = item["values"]["plate_stress_by_row"][1] / PSI
    assert stress == approx(check(item, "tearing-row-2")["utilisation"] * 55_000 / 4) == approx(13_015, abs=1)
    assert "13,903" not in " ".join(pdf_pages(exporter(project("stress-against-verdict")).sheet_pdf()))


def test_a_survey_lasts_until_its_limit_is_reached():
    """12 mm less 0.2 mm a year reach the 11.1 mm that are needed late in 1999."""
    item = with_values(project("survey-expired").items[0], {"edge": 35.0, "row_gaps": (50.0,)})
    assert assess(item, issued=datetime.date(1999, 1, 1)).verdict is Verdict.PASSES
    assert assess(item, issued=datetime.date(2000, 1, 1)).verdict is Verdict.INCOMPLETE
    assert check(items("survey-expired")[0], "survey-date")["status"] == "not-checked"


def test_the_us_formula_takes_the_thinnest_reading_of_the_course():
    (item,) = items("thinnest-reading")
    expected = 55_000 * (7 / INCH) * (2.75 - 13 / 16) / 2.75 / (14 * 6)
    assert (item["verdict"], item["values"]["max_pressure"] / PSI) == ("fails", approx(expected))


def test_a_diamond_is_rated_no_higher_than_its_zigzag():
    (item,) = items("warning-percentage")
    assert (item["governing"], check(item, "floor")["permits"]) == ("floor", item["values"]["max_force"])
    assert 0.9 < item["values"]["max_force"] / (190.6 * 20 * 80) <= 1


def test_the_whole_is_rated_as_its_weakest_part():
    result = nietcad.check(project("whole-rated-above-failing-part"))
    assert (result["verdict"], result["limited_by"]) == ("fails", "B")
    assert result["max_pressure"] == min(item["values"]["max_pressure"] for item in result["items"])


@pytest.mark.parametrize(
    ("name", "verdict", "plain", "strict"),
    [
        ("bearing-sum", "passes", 0, 0),
        ("invented-seam", "incomplete", 0, 3),
        ("rating-hides-stays", "unloaded", 0, 3),
        ("stays-ignored", "fails", 1, 1),
    ],
)
def test_strict_takes_only_a_plain_pass(run, tmp_path, name, verdict, plain, strict):
    path = DATA / "verdicts" / f"{name}.niet"
    status, printed, _ = run("check", path, "--json")
    assert (status, json.loads(printed)["verdict"]) == (plain, verdict)
    assert (
        run("check", path, "--strict")[0]
        == run("export", path, "--strict", "--pdf", tmp_path / "a.pdf")[0]
        == strict
    )


def test_bad_input_and_failure_outrank_strict(run, tmp_path):
    incomplete, failing, refused = (
        DATA / "verdicts" / f"{name}.niet" for name in ("invented-seam", "stays-ignored", "copper-as-steel")
    )
    assert run("check", saved(tmp_path, EXAMPLE_24), incomplete, "--strict")[0] == 3
    assert run("check", incomplete, failing, "--strict")[0] == 1
    assert run("check", incomplete, failing, refused, "--strict")[0] == 2


BUTT = {
    "kind": "seam", "rules": "german-1908", "pattern": "butt-2row", "thickness": "16 mm", "straps": ["7.5 mm"],
    "hole": "21 mm", "pitch": "90 mm", "edge": "34 mm", "row_gaps": ["48 mm"], "load": {"diameter": "1400 mm", "pressure": "9 bar"},
}  # fmt: skip
SHELL = {
    **BUTT,
    "kind": "shell",
    "courses": mm(1500, 1500),
    "ring_seam": "double",
    "ring_count": 64,
    "ring_edge": "32 mm",
    "ring_gap": "45 mm",
}


def gaps(item, **changes):
    return [each.id for each in assessed(item, **changes).calculation.gaps]


@pytest.mark.parametrize(("item", "key"), [(BUTT, "seam_thickness"), (SHELL, "plate_thickness")])
def test_straps_without_readings_are_a_gap_where_the_plates_loss_would_fail_them(item, key):
    assert gaps(item, condition={key: mm(15.5)}) == []
    assert gaps(item, condition={key: mm(12)}) == ["unread-plies"]
    assert assessed(item, condition={key: mm(12), "strap_thickness": mm(7.3)}).verdict is Verdict.PASSES
    assert assessed(item, condition={key: mm(12), "strap_thickness": mm(3.5)}).verdict is Verdict.FAILS


def test_a_reading_above_the_narrow_courses_says_nothing_of_them():
    condition = {"plate_thickness": mm(12.5), "strap_thickness": mm(10)}
    assert gaps(SHELL, narrow_thickness="12 mm", condition=condition) == ["unread-plies"]


def test_a_hole_that_the_survey_of_a_bar_did_not_find_has_no_rivet():
    bar = project("largest-spacing-indoors").items[0]
    holes = tuple(map(tuple, items("largest-spacing-indoors")[0]["holes"]))
    measured = assess(with_values(bar, {"condition.measured_holes": holes[2:]}))
    assert checks(measured)["rivet-shear"].limit.value == approx(4 * 2 * 0.6 * 400 * area(21) / 1.25)


def test_the_least_thickness_of_a_us_course_may_lie_at_the_seam():
    barrel = project("thinnest-reading").items[0]
    swapped = with_values(barrel, {"condition.seam_thickness": (7.0,), "condition.plate_thickness": (9.5,)})
    assert assess(swapped).values["max_pressure"] == approx(assess(barrel).values["max_pressure"])
    assert checks(assess(swapped))["course"].utilisation == approx(160 / 127.1, rel=1e-3)


@pytest.mark.parametrize("rules", ["german-1908", "asme"])
def test_a_stay_tube_is_no_solid_bar_and_stays_do_not_overlap(rules):
    plate = wall("stayed-plate", 26, 8, rules=rules, stay_pitch=mm(300), stay_diameter="60 mm")
    assert (gaps(plate), gaps(plate, stays="tubes")) == ([], ["stay-section"])
    with pytest.raises(InputError, match="as thick as"):
        assessed(plate, stay_diameter="300 mm")


def test_weak_iron_keeps_reuleauxs_factor():
    weak, usual = (assessed(BUTT, rules="reuleaux", material=each) for each in ({"tensile": "22 kg/mm2"}, {}))
    assert checks(weak)["tearing-row-1"].utilisation == approx(1.5 * checks(usual)["tearing-row-1"].utilisation)


def test_wasted_heads_and_a_survey_from_the_future_are_no_plain_pass():
    assert gaps(BUTT, head_diameter="22 mm") == gaps(BUTT, head_height="2 mm") == ["heads"]
    assert gaps(BUTT, condition={"surveyed": "2162-01-01"}) == ["survey-date"]
