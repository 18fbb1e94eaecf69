"""The elastic method and the instantaneous centre, against statics and ezbolt."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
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


def test_a_point_of_action_is_the_moment_worked_out_by_hand():
    """400 mm to the right of the centroid and 30 above it: −10 kN · 400 mm − 2 kN · 30 mm."""
    force, keys = {"fx": "2 kN", "fy": "-10 kN"}, {"rules": "en1993", "edge": "40 mm"}
    placed = group(load={**force, "at": [450, 80]}, **keys)
    by_hand = group(load={**force, "moment": "-4060 N*m"}, **keys)
    assert placed.values == pytest.approx(by_hand.values)


def test_one_rivet_takes_a_force_only_on_its_line():
    assert group([[5, 5]], load={"fy": "4 kN", "at": [5, 90]}).values["max_rivet_force"] == 4000
    with pytest.raises(InputError, match="cannot carry a moment"):
        group([[5, 5]], load={"fy": "4 kN", "at": [6, 90]})


@pytest.mark.parametrize(
    "material", [{}, {"tensile": "125 MPa", "crushing": "300 MPa"}], ids=["alone", "with floor"]
)
@pytest.mark.parametrize(("method", "values"), [("elastic", 2.12), ("instantaneous-centre", 2.36)])
def test_four_in_a_line_loaded_aside(method, values, material):
    """In rivet values, from ezbolt 0.3.0."""
    result = group(
        [[0, 0], [0, 3], [0, 6], [0, 9]],
        point_unit="in",
        edge="50 mm",
        method=method,
        material={"shear": "100 MPa", **material},
        load={"fy": "-10 kN", "at": [4, 0]},
    )
    assert result.values["load_factor"] * 10e3 / SHEAR == pytest.approx(values, abs=0.005)


@given(
    st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=2, max_size=12, unique=True),
    *[st.integers(-99, 99)] * 3,
)
def test_about_the_instantaneous_centre_the_rivets_follow_the_curve_and_hold_the_load(spots, fx, fy, moment):
    assume(moment)
    load = {"fx": f"{fx} kN", "fy": f"{fy} kN", "moment": f"{moment} kN*m"}
    result = group([[50 * x, 50 * y] for x, y in spots], load=load, method="instantaneous-centre")
    layout = result.calculation.geometry
    forces, (x, y) = layout.forces, (layout.centres - layout.centroid).T
    assert [*forces.sum(axis=0), (x * forces[:, 1] - y * forces[:, 0]).sum() / 1000] == pytest.approx(
        [1e3 * fx, 1e3 * fy, 1e3 * moment], abs=1
    )
    radii = np.hypot(*(layout.centres - layout.instantaneous_centre).T)
    shares = (1 - np.exp(-3.4 * radii / radii.max())) ** 0.55
    assert np.hypot(*forces.T) / result.values["max_rivet_force"] == pytest.approx(shares, abs=1e-3)


@pytest.mark.parametrize("rules", ["german-1908", "en1993", "asme", "ibr", "reuleaux"])
def test_rules_that_do_not_let_rivets_yield_refuse_the_instantaneous_centre(rules):
    with pytest.raises(InputError, match="only the elastic method"):
        group(rules=rules, method="instantaneous-centre")
