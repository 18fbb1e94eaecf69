"""The elastic method, against statics."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.rules.calculation import Verdict
from nietcad.rules.registry import rule_sets_for
from tests.support import assessed

SQUARE = [[0, 0], [100, 0], [100, 100], [0, 100]]
SHEAR = 100 * math.pi * 100


def group(points=SQUARE, rules="strength", **keys):
    material = {"shear": "100 MPa"} if rules == "strength" else {}
    return assessed(
        {
            "kind": "group",
            "rules": rules,
            "thickness": "10 mm",
            "hole": "20 mm",
            "points": points,
            "material": material,
            **keys,
        }
    )


@given(
    st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=2, max_size=20, unique=True),
    *[st.integers(-99, 99)] * 3,
)
def test_the_rivets_hold_the_load_in_equilibrium(spots, fx, fy, moment):
    result = group(
        [[50 * x, 50 * y] for x, y in spots], load={"fx": f"{fx} kN", "fy": f"{fy} kN", "moment": f"{moment} kN*m"}
    )
    layout = result.calculation.geometry
    forces, (x, y) = layout.forces, (layout.centres - layout.centroid).T
    assert [*forces.sum(axis=0), (x * forces[:, 1] - y * forces[:, 0]).sum() / 1000] == pytest.approx(
        [1e3 * fx, 1e3 * fy, 1e3 * moment], abs=1e-5
    )
    assert result.values["max_rivet_force"] == pytest.approx(np.hypot(*forces.T).max())
    assert result.governing.utilisation >= 0


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_pure_moment_of_either_sign(sign):
    assert group(load={"moment": f"{sign}2 kN*m"}).governing.utilisation == pytest.approx(
        2e6 / (4 * 50 * math.sqrt(2)) / SHEAR
    )


def test_one_rivet_takes_a_force_and_no_moment():
    assert (
        group([[5, 5]], load={"fx": "3 kN", "fy": "-4 kN", "moment": "0 kN*m"}).values["max_rivet_force"] == 5000
    )
    with pytest.raises(InputError, match="cannot carry a moment"):
        group([[5, 5]], load={"moment": "1 kN*m"})


def test_double_shear_halves_the_utilisation():
    assert group(joint="double-strap", load={"fy": "40 kN"}).governing.utilisation == pytest.approx(
        10e3 / (2 * SHEAR)
    )


@pytest.mark.parametrize(
    "points",
    [
        [[0, 0], [20, 0]],
        [[0, 0], [0, 0]],
        [[50 * index, 0] for index in range(400)] + [[50, 0]],
        [[50 * index, 0] for index in range(400)] + [[50, 19]],
    ],
)
def test_holes_that_touch_are_bad_input(points):
    with pytest.raises(InputError, match="overlap or touch"):
        group(points)


@pytest.mark.parametrize("rules", [rule_set.id for rule_set in rule_sets_for(Group)])
def test_under_every_rule_set(rules):
    assert group(rules=rules).verdict is Verdict.UNLOADED
    assert [group(rules=rules, edge="40 mm", load={"fy": force}).passes for force in ("10 kN", "900 kN")] == [
        True,
        False,
    ]
