"""Stays, braces and girders. Each expected value is worked out here, in psi and inches, from the rule that is named."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import nietcad
from nietcad.model.errors import InputError
from nietcad.model.project import write_item
from nietcad.model.style import Style
from tests.support import DATA, INCH, KG_CM2, PSI, assessed, checks, mm, status, wall

SHEET = {
    "kind": "stayed-plate",
    "rules": "fra",
    "thickness": "1/2 in",
    "stay_pitch": ["4 in"],
    "stay_diameter": "1 in",
}
FIELD = {**SHEET, "stay_field": [20, 12], "telltale": "0 in"}
BRACE = {"kind": "brace", "rules": "fra", "section": "1 in2"}


def psi(assessment, check=None):
    return (checks(assessment)[check].permits.pressure.value if check else assessment.values["max_pressure"]) / PSI


def case(name, **changes):
    (item,) = nietcad.load(DATA / "boilers" / f"{name}.niet").items
    return assessed(write_item(item), **changes)


@pytest.mark.parametrize(
    ("name", "changes", "expected", "passes"),
    [
        ("copper-barrel", {}, 2 * 0.064 * 25_000 / 8 / 5.625, True),
        ("firebox-factor", {}, 0.31**2 * 11_000 * 2.1 / 25, True),
        ("nutted-stays", {}, 0.375**2 * 13_800 * 2.5 / 25, True),  # ASME I, PG-46.1
        (
            "telltale",
            {"telltale": "7/32 in"},
            7500 * math.pi / 4 * (0.79**2 - 0.21875**2) / 16,
            False,
        ),  # 49 CFR 230.25
        ("unknown-steel", {"rules": "fra"}, 50_000 * 0.625 * (7.75 - 1.0625) / 7.75 / (33 * 4), False),  # 230.26
    ],
)
def test_the_inspectors_cases(name, changes, expected, passes):
    assessment = case(name, **changes)
    assert (psi(assessment), assessment.passes) == (approx(expected), passes)


def test_a_model_stay_is_taken():
    assert case("model-stay").values["stay_stress"] / PSI == approx(80 * 0.5625 / (math.pi / 256))


def test_fra_assumes_the_widest_telltale_hole():
    assert psi(assessed(SHEET), "stay") == approx(7500 * math.pi / 4 * (1 - (7 / 32) ** 2) / 16)


@pytest.mark.parametrize(
    ("keys", "constant"),
    [({}, 7100), ({"stays": "nuts"}, 8640), ({"material": {"grade": "copper", "tensile": "30000 psi"}}, 4700)],
)
def test_indian_stays_follow_regulation_202(keys, constant):
    assert psi(assessed(SHEET, rules="ibr", **keys), "stay") == approx(constant / 16)


def test_an_indian_crown_girder_follows_regulation_229():
    sizes = {"width": "1 1/4 in", "depth": "7 in", "span": "30 in", "spacing": "8 in"}
    girder = assessed({"kind": "crown-girder", "rules": "ibr", "material": {"tensile": "26 ton/in2"}, **sizes})
    assert psi(girder) == approx(22 * 26 * 40 * 7**2 / (30**2 * 8))


def test_a_slanting_brace_as_in_laying_out_for_boiler_makers():
    assert psi(assessed(BRACE, held_area="49 in2", length="50 in", reach="49 in")) == approx(180)


def test_the_segment_as_in_hawkins():
    brace = assessed(BRACE, segment="25 in", count=12, load={"diameter": "54 in"})
    assert brace.values["segment_area"] / INCH**2 == approx(714, abs=0.5)
    assert psi(brace) == approx(9000 * 12 / 714, rel=1e-3)


def test_a_segment_that_leaves_nothing_to_hold_is_refused():
    with pytest.raises(nietcad.InputError, match="segment"):
        assessed(BRACE, segment="5 in", count=12, load={"diameter": "54 in"})


def test_the_thinnest_stay_counts_and_is_named():
    worn = assessed(FIELD, condition={"wasted_stays": [[3, 2, 0.7 * INCH], [5, 5, 0.9 * INCH]]})
    assert psi(worn) == approx(7500 * math.pi / 4 * 0.49 / 16)
    assert "C2" in Style().text(worn.calculation.place)


def test_a_broken_stay_hands_a_quarter_of_its_area_to_each_neighbour():
    broken = assessed(FIELD, condition={"broken_stays": [[5, 5]]})
    assert psi(broken, "stay") == approx(7500 * math.pi / 4 / 20)
    # The largest circle grows from √2 pitches to 2.
    assert psi(broken, "plate") == approx(psi(assessed(FIELD), "plate") / 2)


@pytest.mark.parametrize(
    ("marks", "expected"),
    [([[1, 1], [7, 1]], "fail"), ([[1, 1], [8, 1]], "pass"), ([[1, 1], [8, 1], [15, 1], [1, 9], [8, 9]], "fail")],
)
def test_broken_stays_put_a_locomotive_out_of_service(marks, expected):
    """49 CFR 230.39: two within 24 in, or more than four."""
    assert status(assessed(FIELD, condition={"broken_stays": marks}), "broken-stays") == expected


@given(
    st.sets(st.tuples(st.integers(1, 5), st.integers(1, 4)), min_size=1, max_size=6),
    st.sampled_from([4.0, 3.0, 5.5]),
    st.sampled_from(["asme", "ibr", "german-1908"]),
)
def test_each_further_broken_stay_can_only_lower_the_rating(marks, across, rules):
    sheet = {**FIELD, "rules": rules, "stay_field": [5, 4], "stay_pitch": ["4 in", f"{across} in"]}
    marks = [list(mark) for mark in sorted(marks)]
    fewer, more = (psi(assessed(sheet, condition={"broken_stays": some})) for some in (marks[1:], marks))
    assert more <= fewer * (1 + 1e-9)


def test_the_area_on_a_stay_agrees_with_counting_squares():
    marks = [[2, 2], [3, 2], [3, 3]]
    supports = np.array([(i, j) for i in range(7) for j in range(6) if [i, j] not in marks])
    points = np.mgrid[0.005:6:0.01, 0.005:5:0.01].reshape(2, -1).T
    nearest = np.bincount(((points[:, None] - supports) ** 2).sum(axis=2).argmin(axis=1))
    most = nearest.max() * 0.01**2 * 16
    sheet = assessed(FIELD, rules="asme", stay_field=[5, 4], condition={"broken_stays": marks})
    assert psi(sheet, "stay") == approx(7500 * math.pi / 4 / most, rel=0.01)


def test_a_field_that_is_drawn_small_hides_no_load():
    def broken(size, first):
        marks = [[first + right, first + down] for right in (0, 1) for down in (0, 1)]
        return psi(
            assessed(
                FIELD, rules="asme", thickness="3/4 in", stay_field=[size, size], condition={"broken_stays": marks}
            )
        )

    assert broken(2, 1) == approx(broken(8, 4))


def test_unequal_pitches_pass_plainly_only_within_the_wider_one():
    """At 6 in, 0.375² · 13,800 · 2.1 / 36 = 113 psi."""
    sheet = {**SHEET, "rules": "asme", "thickness": "3/8 in", "stay_pitch": ["3 in", "6 in"]}
    verdicts = [assessed(sheet, load={"pressure": f"{pressure} psi"}).verdict.name for pressure in (113, 114)]
    assert verdicts == ["PASSES", "INCOMPLETE"]


def test_a_rim_tube_holds_what_equation_106_permits():
    plate = wall("tube-plate", 20, 8, tube="51 mm", tube_pitch=mm(78), tube_ends="beaded")
    assert status(assessed(plate), "rim-tubes") == "not-checked"
    # 25 kg on each cm of the tube's circumference.
    permitted = checks(assessed(plate, rim_area="4500 mm2"))["rim-tubes"].permits.pressure.value
    assert permitted / KG_CM2 == approx(25 * math.pi * 5.1 / 45)


def test_washers_that_are_too_small_fail():
    plate = wall("stayed-plate", 26, 10, stay_pitch=mm(400), stays="medium-washers", fired=False)
    assert status(assessed(plate, washers=mm(240, 26)), "washer-diameter") == "pass"
    assert status(assessed(plate, washers=mm(239, 26)), "washer-diameter") == "fail"


@pytest.mark.parametrize(
    ("item", "key"),
    [
        ({**SHEET, "telltale": "1 in"}, "telltale"),
        ({**SHEET, "condition": {"broken_stays": [[1, 1]]}}, "stay_field"),
        ({**FIELD, "condition": {"broken_stays": [[21, 1]]}}, "condition.broken_stays"),
        ({**FIELD, "condition": {"wasted_stays": [[1, 1, 30]]}}, "condition.wasted_stays"),
        ({**BRACE, "held_area": "49 in2", "length": "40 in", "reach": "41 in"}, "reach"),
        (BRACE, "held_area"),
    ],
)
def test_what_cannot_be_is_refused_by_its_key(item, key):
    with pytest.raises(InputError) as raised:
        assessed(item)
    assert raised.value.key == key


@pytest.mark.parametrize("rules", ["fra", "asme", "ibr", "german-1908"])
def test_a_broken_stay_is_never_passed_in_silence(rules):
    marks = {"broken_stays": [[2, 2], [15, 9]]}
    sheet = assessed(FIELD, rules=rules, load={"pressure": "20 psi"}, condition=marks)
    assert status(sheet, "renew-stays") == "advice"
    assert Style().text(checks(sheet)["renew-stays"].title) == "2 stays are broken"
    assert "renew-stays" not in checks(assessed(FIELD, rules=rules, load={"pressure": "20 psi"}))
