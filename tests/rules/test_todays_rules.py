"""`strength`, `asme`, `ibr` and `en1993`, each against a calculation by hand from its published formulas."""

import math
from dataclasses import replace

import pytest
from hypothesis import given

import nietcad
from nietcad.files.examples import example_paths
from nietcad.model.errors import InputError
from nietcad.rules.calculation import Verdict
from nietcad.rules.joints.load_share import huth_flexibility
from nietcad.sizing.comparison import compare
from tests.rules.strategies import joints
from tests.support import EXAMPLE_24, PSI, assessed, checks, joint_of, mm, seam, status, wall

TSI = 2240 * PSI
STRESSES = {"tensile": "120 MPa", "shear": "100 MPa", "crushing": "150 MPa"}


def area(hole):
    return math.pi * hole**2 / 4


def strength_by_hand(item):
    """The least of: all rivets; each row of each plate with the rivets ahead; each strap at the butt."""
    s, d, width = (
        float(item[key].split()[0]) for key in ("thickness", "hole", "pitch" if "pitch" in item else "width")
    )
    straps, rows = (
        [float(text.split()[0]) for text in item["straps"]],
        list(zip(item["rows"], item["shear_planes"], strict=True)),
    )
    carried = [
        k * min(n * area(d) * 100, d * s * 150, d * sum(straps[-n:]) * 150 if straps else math.inf)
        for k, n in rows
    ]
    modes = [sum(carried)]
    for index, (k, _) in enumerate(rows):
        modes.append((width - k * d) * s * 120 + sum(carried[:index]))
        if not straps:
            modes.append((width - k * d) * s * 120 + sum(carried[index + 1 :]))
    planes = sum(k * n for k, n in rows)
    for strap, held in zip(straps[::-1], (rows, [row for row in rows if row[1] == 2]), strict=False):
        for index, (k, _) in enumerate(held):
            nearer = sum(load / n for load, (_, n) in zip(carried[::-1], held[:index:-1], strict=False))
            modes.append(((width - k * d) * strap * 120 + nearer) * planes / sum(k for k, _ in held))
    return min(modes)


@given(joints(rules=("strength",)))
def test_the_strength_of_any_rows(item):
    outline = {"strap_outline": "straight"} if item["straps"] else {}
    assert assessed(item, **outline).values["strength"] == pytest.approx(strength_by_hand(item))


@given(joints(rules=("strength", "asme")))
def test_the_required_thickness_just_carries_the_load_in_the_plate(item):
    def worst(thickness):
        found = assessed(item, thickness=f"{thickness:.9f} mm").checks
        return max(check.utilisation for check in found if check.id.startswith("tearing-row"))

    needed = max(assessed(item).values["required_thickness_by_row"])
    if 0.2 < needed < 250:
        assert worst(needed) == pytest.approx(1, abs=1e-6)


def test_a_stress_left_out_is_not_checked_and_the_verdict_says_so():
    result = assessed(
        seam(
            "lap-2row",
            rules="strength",
            material={"tensile": "120 MPa", "shear": "100 MPa"},
            load={"force": "10 kN"},
        )
    )
    assert (status(result, "bearing"), result.verdict) == ("not-checked", Verdict.INCOMPLETE)
    with pytest.raises(InputError, match="propose no stresses"):
        assessed(seam("lap-2row", rules="strength"))


def test_shear_out_is_a_check_of_its_own_and_stays_out_of_the_strength():
    item = seam(
        "lap-1row",
        10,
        "strength",
        hole="20 mm",
        pitch="60 mm",
        edge="21 mm",
        material=STRESSES,
        load={"force": "25 kN"},
    )
    result = assessed(item)
    assert checks(result)["edge-shear-out"].utilisation == pytest.approx(25e3 / (2 * 11 * 10 * 0.8 * 120))
    assert (result.passes, result.values["strength"]) == (False, pytest.approx(20 * 10 * 150))


@pytest.mark.parametrize(
    ("material", "plate", "rivet"),
    [({}, 55000, 44000), ({"grade": "unknown"}, 45000, 38000), ({"rivets": "iron"}, 55000, 38000)],
)
def test_asme_defaults(material, plate, rivet):
    item = seam(
        "lap-2row", 9.525, "asme", hole="3/4 in", pitch="3 in", material=material, load={"diameter": "30 in"}
    )
    efficiency = min(2.25 * 0.375 * plate, 2 * area(0.75) * rivet) / (3 * 0.375 * plate)
    values = assessed(item).values
    assert values["efficiency"] == pytest.approx(efficiency)
    assert values["max_pressure"] / PSI == pytest.approx(plate * 0.375 * efficiency / (15 * 6))
    assert assessed(item, safety_factor=4).values["max_pressure"] == pytest.approx(1.5 * values["max_pressure"])


def test_asme_takes_the_outer_radius_of_a_thick_wall():
    values = assessed(seam("butt-2row", 25.4, "asme", load={"diameter": "16 in"})).values
    assert values["max_pressure"] / PSI == pytest.approx(55000 * values["efficiency"] / (9 * 5))


def test_a_large_lap_seam_is_advice_for_what_exists_and_barred_in_a_design():
    load = {"diameter": "48 in", "pressure": "80 psi"}
    result = assessed(seam("lap-2row", 12, "asme", load=load))
    assert (status(result, "lap-seam"), result.passes) == ("advice", True)
    assert not any(each["pattern"].startswith("lap") for each in nietcad.design(rules="asme", **load))
    assert any(
        each["pattern"].startswith("lap")
        for each in nietcad.design(rules="asme", diameter="36 in", pressure="100 psi")
    )


def test_the_nbic_plate_and_its_stays():
    plate = wall("stayed-plate", 12.7, rules="asme", stay_pitch=["4 in", "5 in"], load={"pressure": "200 psi"})
    assert assessed(plate).values["max_pressure"] / PSI == pytest.approx(0.25 * 13800 * 2.2 / 20.5)
    assert (status(assessed(plate), "stay"), assessed(plate).verdict) == ("not-checked", Verdict.INCOMPLETE)
    assert checks(assessed(plate, stay_diameter="3/4 in"))["stay"].utilisation == pytest.approx(
        200 * 20 / area(0.75) / 7500
    )


IBR = seam(
    "butt-2row", 20, "ibr", hole="25 mm", pitch="100 mm", material={"tensile": "28 ton/in2"}, safety_factor=4
)


def test_ibr_percentages():
    assert assessed(IBR).values["efficiency"] == pytest.approx(0.75)
    assert assessed(IBR, hole="19 mm").values["efficiency"] == pytest.approx(
        2 * 1.875 * area(19) * 23 / (100 * 20 * 28)
    )
    assert assessed(IBR, hole="19 mm", material={"tensile": "28 ton/in2", "rivets": "iron"}).values[
        "strength"
    ] == pytest.approx(2 * 1.875 * area(19) * 18 * TSI)


def test_ibr_closer_rows_cut_the_plates_share():
    result = assessed(IBR, row_gaps=mm(40))
    assert result.values["efficiency"] == pytest.approx((100 - (2 - 40 / 49.75) * 25) / 100)
    assert status(result, "row-gap-1") == "advice"


@pytest.mark.parametrize(
    ("keys", "gaps"),
    [
        ({"stagger": "chain"}, [50]),
        ({"pattern": "butt-3row", "pitch": "160 mm"}, [60.75, 43.15]),
        ({"pattern": "butt-3row", "pitch": "160 mm", "stagger": "chain"}, [69.55, 50]),
    ],
)
def test_ibr_least_row_gaps(keys, gaps):
    found = checks(assessed(IBR, **keys))
    assert [found[f"row-gap-{number}"].demand.value for number in range(1, len(gaps) + 1)] == pytest.approx(gaps)


@pytest.mark.parametrize(
    ("changes", "check"), [({"pitch": "111.5 mm"}, "largest-pitch"), ({"edge": "37 mm"}, "ibr-edge")]
)
def test_ibr_limits(changes, check):
    assert (status(assessed(IBR, pitch="111 mm"), check), status(assessed(IBR, **changes), check)) == (
        "pass",
        "fail",
    )


TIE = seam(
    kind="splice",
    rules="en1993",
    joint="double-strap",
    rows=[2, 2],
    thickness=12,
    straps=mm(10),
    width="160 mm",
    gauge="70 mm",
    hole="20 mm",
    edge="40 mm",
    row_gaps=mm(60),
    load={"force": "300 kN"},
)
RIVET = 0.6 * 400 * area(20) / 1.25


def resistance(check, **changes):
    return checks(assessed(TIE, **changes))[check].limit.value


def test_the_eurocodes_resistances():
    assert resistance("rivet-shear") == pytest.approx(8 * RIVET)
    assert resistance("bearing-plate") == pytest.approx(4 * 2.5 * (40 / 60) * 360 * 20 * 12 / 1.25)
    assert resistance("bearing-plate", edge="70 mm") == pytest.approx(
        4 * 2.5 * (60 / 60 - 0.25) * 360 * 20 * 12 / 1.25
    )
    # Only here is every rivet stronger in shear than in bearing, so that clause 3.7(1) lets them add up.
    assert resistance("bearing-plate", gauge="108 mm") == pytest.approx(
        2 * (2.8 * 26 / 20 - 1.7) * (40 / 60 + 0.75) * 360 * 20 * 12 / 1.25
    )
    assert resistance("tearing-row-1") == pytest.approx(0.9 * 120 * 12 * 360 / 1.25)
    assert resistance("yield-plate") == pytest.approx(160 * 12 * 235)
    shear = 235 * 2 * (100 - 30) * 12 / math.sqrt(3)
    assert resistance("block-tearing-plate") == pytest.approx(360 * 50 * 12 / 1.25 + shear)
    assert resistance("block-tearing-plate", eccentric=True) == pytest.approx(180 * 85 * 12 / 1.25 + shear / 2)
    assert resistance("block-tearing-plate", gauge="108 mm") == pytest.approx(360 * 32 * 12 / 1.25 + shear)


def test_the_eurocodes_reductions():
    assert resistance("rivet-shear", rows=[2] * 11) == pytest.approx(44 * RIVET * (1 - (600 - 300) / 4000))
    assert resistance("rivet-shear", rows=[2] * 40) == pytest.approx(160 * RIVET * 0.75)
    assert resistance("bearing-strap", head="countersunk", head_height="8 mm") == pytest.approx(
        0.6 * resistance("bearing-strap")
    )
    assert resistance(
        "bearing-plate", joint="lap", rows=[2], straps=[], row_gaps=[], edge="60 mm"
    ) == pytest.approx(2 * 1.5 * 360 * 20 * 12 / 1.25)


def test_shear_and_tension_together():
    result = assessed(TIE, load={"force": "300 kN", "tension": "160 kN"})
    assert checks(result)["shear-and-tension"].utilisation == pytest.approx(
        300e3 / 8 / RIVET + 40e3 / (1.4 * RIVET)
    )
    assert not result.passes


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"edge": "23 mm"}, "least-edge"),
        ({"row_gaps": mm(43)}, "least-p1"),
        ({"gauge": "47 mm"}, "least-p2"),
        ({"rows": [1, 2], "row_gaps": mm(30)}, "least-diagonal"),
        ({"row_gaps": mm(141), "exposed": True}, "largest-spacing"),
        ({"edge": "81 mm", "exposed": True}, "largest-edge"),
        ({"gauge": "138 mm"}, "bearing-plate"),
        ({"gauge": "22 mm", "row_gaps": mm(21), "head_diameter": "20.5 mm"}, "bearing-plate"),
    ],
)
def test_the_eurocodes_limits_fail(changes, check):
    found = checks(assessed(TIE, **changes))[check]
    assert (found.status, found.utilisation > 1) == ("fail", True)


def test_a_zigzag_is_binding_under_the_eurocode_and_advice_elsewhere():
    bar = {
        **TIE,
        "rows": [2, 3],
        "width": "260 mm",
        "gauge": "90 mm",
        "row_gaps": mm(25),
        "load": {"force": "600 kN"},
    }
    result = assessed(bar)
    assert checks(result)["tear-path"].limit.value == pytest.approx(
        0.9 * (260 - 100 + 4 * 25**2 / 180) * 12 * 360 / 1.25
    )
    assert (status(result, "tear-path"), status(result, "tearing-row-1")) == ("fail", "pass")
    assert status(assessed(bar, rules="strength", material=STRESSES), "tear-path") == "advice"


def test_the_eurocode_guesses_no_strength_for_iron():
    with pytest.raises(InputError, match="no strength for iron"):
        assessed(TIE, material={"grade": "wrought-iron"})


@pytest.mark.parametrize("rules", ["strength", "asme", "ibr", "en1993", "reuleaux"])
@pytest.mark.parametrize(
    "load", [{"diameter": "1500 mm", "pressure": "10 bar"}, {"width": "180 mm", "force": "200 kN"}]
)
def test_the_design_search_under_each_rule_set(rules, load):
    candidates = nietcad.design(rules=rules, material=STRESSES if rules == "strength" else {}, **load)
    assert candidates
    assert all(assessed(each["item"]).passes for each in candidates)


def test_outer_rows_take_more_than_their_share():
    """Three equal rows, by hand: with k = bay/rivet flexibility, each outer row takes (1 + k)/(3 + 2k)."""
    result = assessed(seam("lap-3row", 10, hole="20 mm", pitch="80 mm", row_gaps=mm(40)))
    rivet = (20 / 40) ** 0.4 * 2.2 * (0.1 + 0.1 + 0.05 + 0.05)
    k = 40 / (80 * 10) / rivet
    assert huth_flexibility(10, 10, 20, 1) == pytest.approx(rivet)
    assert result.values["load_share_by_row"] == pytest.approx(
        [(1 + k) / (3 + 2 * k), 1 / (3 + 2 * k), (1 + k) / (3 + 2 * k)]
    )


def test_compare_keeps_the_joint_and_changes_only_the_rules():
    item = seam("butt-3row-unequal", 18.5, load=EXAMPLE_24["load"], material={"tensile": "3600 kg/cm2"})
    outcomes = {rule_set.id: outcome for rule_set, outcome in compare(assessed(item))}
    assert isinstance(outcomes.pop("strength"), InputError)
    undriven = outcomes.pop("aisc").calculation.geometry.joint
    assert replace(undriven, rivet=joint_of(item).rivet) == joint_of(item)
    assert len(outcomes) == 8
    assert {outcome.calculation.geometry.joint for outcome in outcomes.values()} == {joint_of(item)}


def test_the_compare_command(run):
    status, output, _ = run("compare", next(path for path in example_paths() if "24" in path.name))
    assert (status, "Eurocode 3" in output, "ESTIMATE ONLY" in output) == (0, True, True)
