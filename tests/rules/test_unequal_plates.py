"""A lap whose two plates differ in thickness."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nietcad.model.errors import InputError
from nietcad.rules.registry import RULE_SETS
from tests.rules.strategies import joints
from tests.support import assessed, checks, seam

LAP = {
    "kind": "splice",
    "rules": "strength",
    "joint": "lap",
    "rows": [1, 1],
    "width": "80 mm",
    "hole": "20 mm",
    "edge": "50 mm",
    "row_gaps": ["70 mm"],
    "material": {"tensile": "120 MPa", "shear": "100 MPa", "crushing": "240 MPa"},
}


@pytest.mark.parametrize(("first", "second"), [(14, 6), (6, 14)])
def test_the_thinner_plate_tears_and_each_is_made_as_it_is(first, second):
    """(80 − 20) · 6 · 120 N."""
    result = assessed(LAP, thickness=f"{first} mm", second_thickness=f"{second} mm")
    assert result.values["max_force"] == pytest.approx(43200)
    assembly = result.calculation.geometry.assembly
    assert [(piece.bottom, piece.top) for piece in assembly.pieces] == [(second, 20), (0, second)]
    assert assembly.grips().tolist() == [20, 20]


@given(joints(), st.integers(4, 40))
def test_it_is_never_rated_above_a_lap_of_two_thin_plates(item, second):
    lap = {key: value for key, value in item.items() if key != "shear_planes"} | {"joint": "lap", "straps": []}
    thinner = min(second, int(item["thickness"].split()[0]))
    unequal, thin = assessed(lap, second_thickness=f"{second} mm"), assessed(lap, thickness=f"{thinner} mm")
    modes = [id for id, check in checks(thin).items() if check.permits.force and id != "floor"]
    for id in modes:
        assert checks(unequal)[id].permits.force.value <= checks(thin)[id].permits.force.value * (1 + 1e-9)
    assert modes


def test_a_reading_counts_for_the_thicker_plate_too():
    """(80 − 20) · 5 · 120 N."""
    result = assessed(LAP, thickness="14 mm", second_thickness="6 mm", condition={"seam_thickness": ["5 mm"]})
    assert result.values["max_force"] == pytest.approx(36000)


def test_no_thicker_first_plate_mends_a_thin_second_one():
    result = assessed(LAP, thickness="14 mm", second_thickness="6 mm", load={"force": "50 kN"})
    assert (result.passes, result.calculation.plate_alone_mends) == (False, False)


def test_unequal_plates_under_straps_are_refused():
    with pytest.raises(InputError, match="packing"):
        assessed(LAP, joint="double-strap", thickness="14 mm", second_thickness="6 mm")


@pytest.mark.parametrize("rules", [id for id in RULE_SETS if id not in ("unwin", "strength", "aisc")])
@pytest.mark.parametrize("ends", [(45, 22), (22, 45)])
def test_a_lap_with_one_short_end_lies_between_those_with_two_alike(rules, ends):
    lap = seam(
        "lap-2row", 10, rules, hole="20 mm", pitch="120 mm", row_gaps=["50 mm"], material={"tensile": "360 MPa"}
    )

    def permitted(first, second):
        result = assessed(lap, edge=f"{first} mm", second_edge=f"{second} mm")
        assert result.calculation.geometry.pieces[1].outline.bounds[3] == first + 50 + second
        return checks(result)["floor"].permits.force.value, result.values.get("max_force", 0)

    for short, mixed, long in zip(permitted(22, 22), permitted(*ends), permitted(45, 45), strict=True):
        assert short * (1 - 1e-9) <= mixed <= long
    assert permitted(*ends)[0] < permitted(45, 45)[0]
