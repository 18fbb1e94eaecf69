"""Pins the collapse model to calculations short enough to follow with a pencil."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from tests.collapse import model

STEEL = model.Metal(tensile=400, rivet_shear=300)
HARD_RIVETS = replace(STEEL, rivet_shear=1e5)  # leaves only the plates to fail
PLANE = math.pi * 10**2 * 300  # one shear plane of a 20 mm rivet


def joint(rows, joint="lap", **changes):
    sizes = {
        "shear_planes": (2 if joint == "double-strap" else 1,) * len(rows),
        "stagger": "chain",
        "thickness": 10,
        "straps": (),
        "hole": 20,
        "shank": changes.get("hole", 20) - 1,
        "width": 100,
        "gauge": None,
        "edge": 30,
        "row_gaps": (60,) * (len(rows) - 1),
    }
    return model.Joint(joint=joint, rows=rows, **sizes | changes)


def group(points, **changes):
    sizes = {
        "joint": "lap",
        "thickness": 20,
        "straps": (),
        "hole": 20,
        "edge": None,
        "fx": 0,
        "fy": 0,
        "moment": 0,
    }
    return model.Group(points=points, **sizes | changes)


def collapse(rows, metal=STEEL, **changes):
    return model.joint_collapse(joint(rows, **changes), metal)


# Joints and parts that once got a wrong verdict


@pytest.mark.parametrize(
    ("thickness", "hole", "edge", "width", "tensile", "rivet_shear", "load"),
    [(4, 25, 37.5, 300, 379, 303, 60_640), (6, 20, 20, 120, 220, 400, 21_120)],
)
def test_one_rivet_shears_out_at_the_plates_strength(thickness, hole, edge, width, tensile, rivet_shear, load):
    metal = model.Metal(tensile=tensile, rivet_shear=rivet_shear)
    sizes = {"thickness": thickness, "straps": (thickness,) * 2, "hole": hole, "edge": edge, "width": width}
    loads = collapse((1,), metal, joint="double-strap", gauge=80, **sizes)
    assert loads["rivets"] == approx(load)  # 2·(edge - hole/2)·s·0.8K
    assert min(loads.values()) == approx(load)


def test_short_edge_weakens_only_the_end_rivet():
    metal = model.Metal(tensile=150, rivet_shear=100)
    sizes = {"straps": (6, 6), "hole": 17.5, "edge": 26.25, "width": 150, "gauge": 60}
    loads = collapse((1, 1, 1), metal, joint="double-strap", **sizes)
    assert loads["rivets"] == approx(2 * 48_106 + 2 * 17.5 * 10 * 0.8 * 150, rel=1e-4)


def test_block_of_a_thin_group():
    square = ((0, 0), (75, 0), (0, 75), (75, 75))
    thin = group(square, joint="double-strap", thickness=3, straps=(3, 3), hole=25, edge=38, fy=260e3)
    factors = model.group_collapse(thin, model.Metal(tensile=353, rivet_shear=282))
    assert factors["block-u"] * 260e3 == approx(50 * 3 * 353 + 2 * (113 - 37.5) * 3 * 0.8 * 353)
    assert factors["rivets"] * 260e3 == approx(2 * (2 * 25.5 * 0.8 + 3 * 25) * 3 * 353)
    assert min(factors.values()) == approx(0.70, abs=0.005)


BOILER = model.Metal(tensile=379, rivet_shear=303)
BOILER_SEAM = {"stagger": "zigzag", "thickness": 16, "hole": 25, "width": 80, "edge": 37.5, "row_gaps": (48,)}


@pytest.mark.parametrize(
    ("metal", "changes", "name", "load"),
    [
        (BOILER, {}, "tearing", 55 * 16 * 379),
        (BOILER, {"shank": 16}, "rivets", 2 * 201.06 * 303),
        (BOILER, {"shank": 23}, "rivets", 2 * 490.87 * 303),
        (replace(BOILER, tensile=200), {}, "tearing", 176_000),
        (replace(BOILER, punched="steel"), {}, "tearing", 55 * 16 * 379 * 0.67),
        # The cone is 36 to 24 mm over 9.6 mm: 57.6 mm² beside the shank, but 48.4 mm² beside the hole.
        (BOILER, {"countersink": (36, 9.6)}, "tearing", (880 - 11 * 8.8 / 2) * 379),
    ],
)
def test_what_weakens_a_seam(metal, changes, name, load):
    assert collapse((1, 1), metal, **BOILER_SEAM | changes)[name] == approx(load, rel=1e-4)


def test_countersink_takes_half_its_depth_from_the_bearing():
    loads = collapse((1,), HARD_RIVETS, **BOILER_SEAM | {"edge": 90, "row_gaps": (), "countersink": (36, 9.6)})
    assert loads["rivets"] == approx(0.7 * 3 * 400 * 25 * 16)


def test_countersink_through_its_plate_carries_nothing():
    assert collapse((1, 1), thickness=7, countersink=(28.5, 7.6))["rivets"] == 0


def test_seam_bursts_when_its_rivets_shear():
    metal = model.Metal(tensile=379, rivet_shear=303.4)
    loads = collapse((1, 1), metal, stagger="zigzag", thickness=12, hole=21, width=70, edge=31.5, row_gaps=(42,))
    assert 2 * min(loads.values()) / (1800 * 70) == approx(3.34, abs=0.005)


@pytest.mark.parametrize(
    ("rows", "sizes", "tension", "shear"),
    [
        ((3, 3), {"width": 240, "edge": 45, "row_gaps": (70,)}, 1180, 668),
        ((1, 1), {"width": 100, "edge": 32, "row_gaps": (60,)}, 316, 484),
    ],
)
def test_l_shaped_block(rows, sizes, tension, shear):
    loads = collapse(rows, joint="double-strap", thickness=8, straps=(8, 8), hole=21, gauge=80, **sizes)
    assert loads["block-l"] == approx(400 * (tension + 0.8 * shear))


def test_field_turns_when_one_line_is_lost():
    # Two rivets 70 apart and 50 off the axis each take hypot(1/2, 50/70) of the load: 109.0 of 125 kN.
    sizes = {"thickness": 30, "width": 180, "gauge": 100, "edge": 45, "row_gaps": (70,)}
    loads = collapse((2, 2), lost=((0, 0), (1, 0)), **sizes)
    assert loads["rivets"] == approx(PLANE * 125 / 109.0, rel=1e-3)
    factors = model.group_collapse(group(((50, 0), (50, 70)), edge=40, fy=125e3, moment=-6.25e6), STEEL)
    assert factors["rivets"] == approx(PLANE / 109.0e3, rel=1e-3)


def test_zigzag_of_a_diamond_joint():
    # Round the diamond's five outer holes, with no rivet ahead: 250 - 5·27 + 4·55²/160.
    sizes = {"thickness": 20, "straps": (20, 20), "hole": 27, "width": 250, "gauge": 80, "edge": 45}
    loads = collapse((1, 2, 3), joint="double-strap", row_gaps=(55, 55), **sizes)
    assert loads["zigzag"] == approx(190.6 * 20 * 400, rel=1e-3)


def test_pressures():
    assert model.flue_buckling_pressure(8, 1400, 12_000) == approx(0.150, abs=0.0005)
    assert model.flue_buckling_pressure(10, 1000, 1000) == approx(2.6 * 200_000 * 1e-5 / 0.955, rel=2e-3)
    assert model.stay_pressure(12, 200 * 180, 353) / 1.275 == approx(0.87, abs=0.005)
    # Eq. 76 permits 5.23 bar in 7 mm less 1 mm of allowance, at a factor of 4.5.
    assert model.solid_plate_pressure(6, 1800, 353) / 4.5 == approx(0.523, abs=0.0005)


# Further cases


def test_single_row_seam():
    assert collapse((1,)) == approx({"rivets": PLANE, "tearing": 80 * 4000, "block-u": 2 * 20 * 0.8 * 4000})


def test_zigzag_wraps_round_the_pitch():
    loads = collapse((1, 1), stagger="zigzag", row_gaps=(30,))
    assert loads["zigzag"] == approx((100 - 40 + 2 * 30**2 / 200) * 4000)


def test_two_pitches_carry_twice_one():
    one = collapse((1, 1), HARD_RIVETS, stagger="zigzag", width=60, row_gaps=(30,))
    two = collapse((2, 2), HARD_RIVETS, stagger="zigzag", width=120, row_gaps=(30,))
    for name in ("rivets", "tearing", "zigzag"):
        assert two[name] == approx(2 * one[name])


def test_inner_row_tears_with_the_rivet_ahead():
    loads = collapse((1, 3), joint="double-strap", shear_planes=(1, 2), straps=(10, 10), width=180)
    assert loads["tearing"] == approx(120 * 4000 + PLANE)
    assert loads["rivets"] == approx(PLANE + 3 * 2 * 20 * 0.8 * 4000)


def test_second_plate_meets_the_rows_in_reverse():
    assert collapse((1, 2))["tearing"] == collapse((2, 1))["tearing"] == approx(60 * 4000)


def test_straps_tear_singly_or_together():
    sizes = {"joint": "double-strap", "thickness": 30, "edge": 60}
    assert collapse((1,), straps=(2, 20), **sizes)["tearing"] == approx(80 * 2 * 400 + PLANE)
    assert collapse((1,), straps=(2, 2), **sizes)["tearing"] == approx((80 + 3 * 20) * 2 * 400)  # one bears
    assert collapse((1,), straps=(2, 2), width=60, **sizes)["tearing"] == approx(40 * 4 * 400)
    assert collapse((1,), joint="single-strap", straps=(4,))["tearing"] == approx(80 * 4 * 400)


def test_rivet_may_shear_on_one_side_and_bear_on_the_other():
    sizes = {"joint": "double-strap", "thickness": 30, "edge": 60}
    metal = replace(STEEL, double_shear=1.75)
    assert collapse((1,), metal, straps=(2, 20), **sizes)["rivets"] == approx(3 * 400 * 20 * 2 + PLANE)
    assert collapse((1,), metal, straps=(20, 20), **sizes)["rivets"] == approx(1.75 * PLANE)


def test_blocks_of_a_bar():
    loads = collapse((2, 2), HARD_RIVETS, joint="double-strap", straps=(20, 20), width=140, gauge=60)
    plane = 0.8 * (90 - 30)
    assert loads["block-u"] == approx((40 + 2 * plane) * 4000)
    assert loads["strips"] == approx((2 * 30 + 2 * plane) * 4000)
    assert loads["block-l"] == approx((40 + 30 + plane) * 4000)


def test_two_clusters_lose_a_block_each():
    points = [(x, y) for x in (0, 40, 400, 440) for y in (0, 60)]
    clusters = group(points, joint="double-strap", thickness=10, straps=(20, 20), edge=30, fy=1e3)
    assert model.group_collapse(clusters, HARD_RIVETS)["block-u"] == approx(2 * (20 + 2 * 0.8 * 60) * 4)


def test_one_line_has_no_strips_and_no_zigzag():
    assert collapse((1, 1), gauge=60).keys() == {"rivets", "tearing", "block-u", "block-l"}


def test_diamond_strap_is_narrow_at_its_tip():
    # With the wide row lost, the strap can tear through the tip's hole, 30/cos(45°) to either edge.
    sizes = {"joint": "single-strap", "straps": (5,), "width": 180, "gauge": 120, "lost": ((1, 0), (1, 1))}
    assert collapse((1, 2), **sizes)["tearing"] == approx(140 * 2000)
    loads = collapse((1, 2), diamond=True, **sizes)
    assert loads["tearing"] == approx((60 * math.sqrt(2) - 20) * 2000)
    assert loads["zigzag"] < loads["tearing"]


def test_lost_rivets():
    assert collapse((1, 1), lost=((0, 0),))["rivets"] == approx(PLANE)
    assert collapse((2,), gauge=50, lost=((0, 0),))["rivets"] == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("punched", "thickness", "kept"),
    [("steel", 4, 0.92), ("steel", 11.1125, 0.78), ("steel", 30, 0.67), ("iron", 10, 0.77 / 0.885)],
)
def test_punching(punched, thickness, kept):
    loads = collapse((1,), replace(STEEL, punched=punched), thickness=thickness)
    assert loads["tearing"] == approx(80 * thickness * 400 * kept)


def test_group_under_a_moment_alone():
    ring = [(100 * math.cos(k * math.tau / 6), 100 * math.sin(k * math.tau / 6)) for k in range(6)]
    assert model.group_collapse(group(ring, edge=40, moment=1e6), STEEL) == approx({"rivets": 600 * PLANE / 1e6})
    # A line of three turns about its middle rivet.
    line = ((0, 0), (60, 0), (120, 0))
    assert model.group_collapse(group(line, moment=-1e6), STEEL) == approx({"rivets": 120 * PLANE / 1e6})


def test_group_without_an_edge_shears_out_only_into_holes():
    factors = model.group_collapse(group(((0, 0), (0, 50)), thickness=2, fy=1e3), HARD_RIVETS)
    assert factors == approx({"rivets": 2 * (2 * 30 * 0.8 * 800) / 1e3})  # one in each plate


def test_group_is_the_same_when_turned_and_moved():
    points = [complex(x, y) for x in (0, 60) for y in (0, 70, 140)]

    def factors(turn, shift):
        moved = [((p * turn + shift).real, (p * turn + shift).imag) for p in points]
        force = complex(2e4, 1e5) * turn
        return model.group_collapse(
            group(moved, thickness=4, edge=30, fx=force.real, fy=force.imag, moment=4e6), STEEL
        )

    assert factors(0.6 + 0.8j, 500 - 90j) == approx(factors(1, 0), rel=1e-3)
