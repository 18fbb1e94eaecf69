"""Against Reuleaux, Der Konstrukteur, § 57, eq. 50 to 55 and the table after them."""

import math

import pytest

from tests.support import KG, assessed, checks, seam, status

TABLE = [(2, 2.5, 4.0, 0.80), (3, 3.33, 5.32, 0.90), (4, 4.25, 6.8, 0.94), (5, 5.2, 8.32, 0.96)]


@pytest.mark.parametrize(("m", "a_d", "a_s", "phi"), TABLE)
def test_his_table(m, a_d, a_s, phi):
    """He multiplies the rounded 3.33 by 1.6, hence 0.015 on a/s."""
    result = assessed(seam(f"tapered-{m}", 10, "reuleaux", load={"force": "10 kN"}))
    joint, stresses = result.calculation.geometry.joint, result.values["plate_stress_by_row"]
    assert joint.hole / 10 == 1.6
    assert joint.pitch / m / joint.hole == pytest.approx(a_d, abs=0.005)
    assert joint.pitch / m / 10 == pytest.approx(a_s, abs=0.015)
    assert result.values["efficiency"] == pytest.approx(phi, abs=0.005)
    expected = [10e3 * (1 - k * (k - 1) / (2 * m**2)) / ((joint.pitch - k * 16) * 10) for k in range(1, m + 1)]
    assert stresses[:m] == pytest.approx(expected)
    assert stresses[0] == pytest.approx(stresses[1]) == checks(result)["bearing"].demand.value


def test_a_field_of_any_order():
    rows = [*range(1, 8), *range(6, 0, -1)]
    assert assessed(seam(joint="lap", rows=rows, rules="reuleaux")).values["efficiency"] == pytest.approx(49 / 50)


@pytest.mark.parametrize(("pattern", "planes"), [("lap-1row", 1), ("lap-3row", 3), ("butt-2row", 4)])
def test_parallel_rows_balance_rivets_and_plate(pattern, planes):
    joint = assessed(seam(pattern, 10, "reuleaux", hole="20 mm")).calculation.geometry.joint
    assert joint.pitch / 10 == pytest.approx(planes * math.pi / 5 * 4 + 2, abs=0.005)


def test_he_works_with_6_kg_and_a_bare_tensile_strength_does_not_raise_that():
    item = seam("tapered-2", 10, "reuleaux")
    assert assessed(item).values["max_force"] == pytest.approx(64 * 10 * 6 * KG)
    assert assessed(item, material={"tensile": "36 kg/mm2"}).values["max_force"] == pytest.approx(64 * 10 * 6 * KG)
    assert assessed(item, material={"tensile": "36 kg/mm2"}, safety_factor=4).values["max_force"] == pytest.approx(
        64 * 10 * 9 * KG
    )


def test_thick_rivets_in_double_shear_get_advice_and_crush_at_22_kg():
    """§ 56: at d/s = 3 and 6 kg/mm² beside the holes, the bearing stress reaches 22 kg/mm²."""
    result = assessed(seam("butt-1row", 10, "reuleaux", hole="30 mm"))
    assert (status(result, "rivet-size"), result.governing.id) == ("advice", "bearing")
    assert result.values["max_force"] == pytest.approx(30 * 10 * 22 * KG)
