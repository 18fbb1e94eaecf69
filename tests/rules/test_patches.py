"""Slanting seams, patches, and shells under every rule set. Expected values are by statics, worked out here."""

import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from nietcad.model.errors import InputError
from nietcad.rules.registry import RULE_SETS
from tests.support import assessed, checks, mm, seam, status

STRESSES = {"tensile": "100 MPa", "shear": "80 MPa", "crushing": "200 MPa"}
PATCH = {
    "kind": "patch", "rules": "strength", "thickness": "12 mm", "hole": "20 mm", "pitch": "60 mm", "edge": "40 mm",
    "length": "400 mm", "width": "700 mm", "material": STRESSES, "load": {"diameter": "1200 mm"},
}  # fmt: skip


def by_hand(pitch, degrees):
    """The pressure at which a single row tears or shears."""
    per_length = min((pitch - 20) * 12 * 100, math.pi * 100 * 80) / pitch
    return per_length / (600 * math.hypot(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)) / 2))


@pytest.mark.parametrize("angle", [0, 30, 60, 90])
def test_a_seam_carries_the_load_of_its_angle(angle):
    sizes = {"hole": "20 mm", "pitch": "60 mm", "edge": "40 mm", "material": STRESSES}
    slanting = assessed(seam("lap-1row", 12, "strength", **sizes, load={"diameter": "1200 mm", "angle": angle}))
    assert slanting.values["max_pressure"] == approx(by_hand(60, angle))


@given(
    st.sampled_from(["diamond", "crescent", "oval"]),
    st.integers(250, 700),
    st.integers(250, 1200),
    st.integers(45, 90),
)
def test_a_patch_is_rated_by_the_weakest_pair_of_neighbours(shape, length, width, pitch):
    patch = assessed(PATCH, shape=shape, length=f"{length} mm", width=f"{width} mm", pitch=f"{pitch} mm")
    assume(patch.passes)
    centres = patch.calculation.geometry.centres.tolist()
    least = min(
        by_hand(math.dist(a, b), math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])))
        for a, b in zip(centres, centres[1:] + centres[:1], strict=True)
    )
    assert patch.values["max_pressure"] == approx(least, rel=1e-6)


def test_a_square_patch_is_a_longitudinal_seam_and_gets_the_advice():
    square = assessed(PATCH, outline=[[0, 0], [440, 0], [440, 440], [0, 440]])
    assert square.values["max_pressure"] == approx(by_hand(60, 0))
    assert (status(square, "patch-tip"), status(square, "patch-width")) == ("advice", "advice")


def test_readings_leave_the_patch_its_shape():
    built, worn = assessed(PATCH), assessed(PATCH, condition={"plate_thickness": mm(4)})
    assert (built.calculation.geometry.centres == worn.calculation.geometry.centres).all()
    assert checks(worn)["head-clearance"].limit.value == checks(built)["head-clearance"].limit.value
    assert worn.values["max_pressure"] < built.values["max_pressure"]


def test_a_patch_on_a_stayed_sheet_is_rated_between_the_stays_and_names_its_seam():
    keys = {
        "rules": "asme",
        "material": {},
        "second_thickness": "8 mm",
        "stay_pitch": mm(100),
        "load": {"pressure": "1 MPa"},
    }
    patch = assessed(PATCH, **keys)
    assert patch.values["max_pressure"] == approx(8**2 * 13_800 * 0.00689475729 * 2.1 / 100**2)
    assert (status(patch, "patch-seam"), patch.verdict.name) == ("not-checked", "INCOMPLETE")


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"width": "4200 mm", "shape": "oval"}, "width"),
        ({"length": None}, "length"),
        ({"stay_pitch": mm(100)}, "stay_pitch"),
    ],
)
def test_a_patch_that_cannot_be_is_refused(changes, key):
    with pytest.raises(InputError) as raised:
        assessed(PATCH, **changes)
    assert raised.value.key == key


@pytest.mark.parametrize("rules", [name for name, rule_set in RULE_SETS.items() if rule_set.is_code])
def test_a_shell_is_never_rated_above_its_own_seam(rules):
    material = {"strength": STRESSES, "aisc": {"tensile": "400 MPa", "yield_strength": "250 MPa"}}.get(rules, {})
    keys = {"hole": "21 mm", "pitch": "72 mm", "edge": "36 mm", "row_gaps": mm(48), "material": material}
    alone = seam("lap-2row", 12, rules, **keys, load={"diameter": "1200 mm", "pressure": "4 bar"})
    shell = assessed(alone, kind="shell", courses=mm(1500, 1500))
    assert 0 < shell.values["max_pressure"] <= assessed(alone).values["max_pressure"] * (1 + 1e-9)
