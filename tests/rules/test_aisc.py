"""AISC 360-22. Each expected value is worked here in kips and inches from the clause that the test names."""

import math

import pytest

from nietcad.model.errors import InputError
from nietcad.rules.calculation import Verdict
from tests.support import LBF, assessed, checks

KIP, AREA = 1000 * LBF, math.pi / 4 * 0.75**2
RIVETS = {
    "rules": "aisc",
    "hole": "13/16 in",
    "shank": "3/4 in",
    "edge": "1.25 in",
    "material": {"tensile": "65 ksi", "yield_strength": "50 ksi"},
}
LINE = {
    **RIVETS,
    "kind": "splice",
    "joint": "lap",
    "rows": [1, 1, 1],
    "row_gaps": ["3 in"],
    "width": "4 in",
    "thickness": "1 in",
}
GROUP = {
    **RIVETS,
    "kind": "group",
    "point_unit": "in",
    "points": [[0, 0], [0, 3], [0, 6], [0, 9]],
    "thickness": "1/2 in",
}


def kips(result, id):
    return checks(result)[id].permits.quoted.value / KIP


def test_bearing_and_tear_out_of_three_in_a_line():
    """J3.11a: (1.2 · 0.844 + 2 · 2.4 · 0.75) · 65 / 2."""
    assert kips(assessed(LINE, basis="asd"), "bearing-plate") == pytest.approx(149.9, abs=0.05)


@pytest.mark.parametrize(("basis", "rupture", "yielding"), [("lrfd", 0.75, 0.9), ("asd", 1 / 2, 1 / 1.67)])
def test_rivets_sections_and_the_block(basis, rupture, yielding):
    """Table A-5.3.1; D2 with B4.3b; J4.3, for the block that runs out to one side."""
    result = assessed(LINE, basis=basis, load={"force": "10 kip"})
    assert kips(result, "rivet-shear") == pytest.approx(rupture * 3 * 25 * AREA)
    assert kips(result, "tearing-row-1") == pytest.approx(rupture * (4 - 0.875) * 65)
    assert kips(result, "yield-plate") == pytest.approx(yielding * 4 * 50)
    block = min(0.6 * 65 * (7.25 - 2.5 * 0.875), 0.6 * 50 * 7.25) + 65 * (2 - 0.875 / 2)
    assert kips(result, "block-tearing-plate") == pytest.approx(rupture * block)
    assert result.values["max_force"] / KIP == pytest.approx(rupture * 3 * 25 * AREA)
    assert result.verdict is Verdict.PASSES


def test_each_rivet_counts_with_its_least_strength():
    """In 1/8 in plates, each end rivet tears out of one; the middle one shears."""
    end = 1.2 * (1.25 - 13 / 32) * 65 / 8
    assert kips(assessed(LINE, thickness="1/8 in"), "rivets") == pytest.approx(0.75 * (2 * end + 25 * AREA))


def test_at_its_rating_a_pulled_rivet_has_just_the_tensile_strength_that_shear_leaves():
    """J3.8, as it is printed."""
    result = assessed(LINE, load={"tension": "30 kip"})
    f_rv = result.values["max_force"] / KIP / (3 * AREA)
    assert 0.75 * (1.3 * 45 - 45 * f_rv / (0.75 * 25)) * 3 * AREA == pytest.approx(30)
    assert not assessed(LINE, load={"force": "1 kip", "tension": "45 kip"}).passes


@pytest.mark.parametrize(("method", "values"), [("elastic", 2.12), ("instantaneous-centre", 2.36)])
def test_a_group(method, values):
    """In rivet values, from ezbolt 0.3.0."""
    result = assessed(GROUP, method=method, load={"fy": "-1 kip", "at": [4, 0]})
    assert result.values["load_factor"] / (0.75 * 25 * AREA) == pytest.approx(values, abs=0.005)
    assert kips(result, "bearing") == pytest.approx(0.75 * 1.2 * (1.25 - 13 / 32) * 0.5 * 65)


@pytest.mark.parametrize(
    ("keys", "gap"),
    [
        ({"material": {}}, "tearing"),
        ({"material": {"tensile": "65 ksi"}}, "yield"),
        ({"rows": [1] * 8}, "long-joint"),
        ({"rules": "en1993", "basis": "asd", "material": {}}, "unused-input"),
    ],
)
def test_what_is_not_known_is_no_plain_pass(keys, gap):
    result = assessed(LINE, load={"force": "5 kip"}, **keys)
    assert result.verdict is Verdict.INCOMPLETE
    assert gap in [check.id for check in result.calculation.gaps]


def test_weak_rivets_are_not_given_the_tables_strength():
    with pytest.raises(InputError, match="iron rivets"):
        assessed(LINE, material={"rivets": "iron"})
    assert kips(assessed(LINE, material={"rivet_tensile": "36 ksi"}), "rivet-shear") == pytest.approx(
        0.75 * 3 * 20 * AREA
    )


@pytest.mark.parametrize("item", [LINE, GROUP])
def test_a_shank_on_auto_is_a_sixteenth_under_its_hole(item):
    keys = {key: value for key, value in item.items() if key != "shank"}
    assert assessed(keys).calculation.autos["shank"] == pytest.approx(0.75 * 25.4)


def test_a_surveyed_joint_needs_its_shank_typed():
    keys = {key: value for key, value in LINE.items() if key != "shank"}
    surveyed = {"condition": {"seam_thickness": ["0.9 in"]}, "load": {"force": "5 kip"}}
    assert ["guessed-sizes" in checks(assessed(each, **surveyed)) for each in (keys, LINE)] == [True, False]
