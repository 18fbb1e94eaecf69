"""Against the boiler handbook on the rules of 1908, ch. XV, and Krause, Maschinenelemente (1905)."""

import math

import pytest

from nietcad.rules.calculation import Verdict
from tests.support import (
    EXAMPLE_24,
    KG,
    KG_CM2,
    assessed,
    checks,
    joint_of,
    seam,
    shell_load,
    sound,
    status,
    table,
)

Q_25 = math.pi * 2.5**2 / 4


def test_example_23():
    result = assessed(seam("lap-1row", 9, load=shell_load(900, 8)))
    joint, values = result.calculation.geometry.joint, result.values
    assert (joint.hole, joint.pitch) == (17, 42)
    assert values["efficiency"] == pytest.approx(0.595, abs=0.0005)
    assert values["required_thickness"] == pytest.approx(8.6, abs=0.05)
    assert values["rivet_stress"] / KG_CM2 == pytest.approx(666, abs=0.5)
    assert result.verdict is Verdict.PASSES


def test_at_the_pitch_of_eq_88_plate_and_rivets_reach_their_limits_together():
    """The book's 4.2 cm for example 23, before it is rounded."""
    pitch = 10 * (math.pi * 1.7**2 / 4 * 700 / (0.8 * 800) + 1.7)
    item = seam("lap-1row", 9, hole="17 mm", pitch=f"{pitch:.6f} mm")
    found = checks(assessed(item, load={"force": f"{assessed(item).values['max_force']:.6f} N"}))
    assert (found["tearing-row-1"].utilisation, found["slip"].utilisation) == pytest.approx((1, 1))


@pytest.mark.parametrize(("hole", "pitch", "printed"), [(25, 102, 675), (27, 109, 618)])
def test_example_24_first_tries_are_legal_but_too_much_for_bach(hole, pitch, printed):
    """The book prints 615 for the second; its own figures give 618."""
    result = assessed(seam("butt-2row", 20.5, hole=f"{hole} mm", load=shell_load(2000, 13)))
    assert result.calculation.geometry.joint.pitch == pitch
    assert result.values["rivet_stress"] / KG_CM2 == pytest.approx(printed, abs=1)
    assert (status(result, "slip"), status(result, "slip-bach"), result.passes) == ("pass", "advice", True)


def test_example_24():
    """The book rounds q to 4.91 and its stresses to whole numbers before it divides them."""
    result = assessed(EXAMPLE_24)
    assert result.values["required_thickness"] == pytest.approx(18.4, abs=0.1)
    assert [stress / KG_CM2 for stress in result.values["plate_stress_by_row"][:2]] == pytest.approx(
        [826, 844], abs=1
    )
    assert result.values["efficiency"] == pytest.approx(0.832, abs=0.002)
    assert (result.governing.id, result.passes) == ("tearing-row-2", True)
    assert not assessed(EXAMPLE_24, thickness="18 mm").passes


def test_example_24_is_what_auto_proposes():
    assert joint_of(seam("butt-3row-unequal", 18.5, length="2000 mm")) == joint_of(EXAMPLE_24)


def shell_cells():
    """Each sound cell of tables 71 to 79 as (column, printed, computed). The one lost thickness fits 15.5 mm."""
    for row in table("boiler_shells.csv"):
        if not row["t_mm"] or "diameter_mm" in row["suspect"]:
            continue
        item = seam(row["seam"].replace("_", "-"), hole=f"{row['d_mm']} mm", pitch=f"{row['t_mm']} mm")
        for age in ("old", "new"):
            typed = {"safety_factor": float(row["old_safety_factor"])} if age == "old" else {}

            def values(diameter, thickness=row[f"{age}_s_executed_mm"] or 15.5, row=row, item=item, typed=typed):
                return assessed(
                    item, thickness=f"{thickness} mm", load=shell_load(diameter, row["pressure_at"]), **typed
                ).values

            wide = values(row["diameter_mm"])
            assert wide["safety_factor"] == float(row[f"{age}_safety_factor"])
            index = int("butt" in row["seam"])  # the butt tables print the second row
            needed = wide["required_thickness_by_row"][index]
            computed = {
                f"{age}_s_wide_course_mm": needed,
                f"{age}_plate_stress_kgcm2": wide["plate_stress_by_row"][index] / KG_CM2,
            }
            if age == "new":
                computed["rivet_load_kgcm2"] = wide["rivet_stress"] / KG_CM2
            narrow = values(f"{float(row['diameter_mm']) - 2 * needed:.1f}")
            if sound(row, f"{age}_s_wide_course_mm"):
                # The book scales this column from its own printed wide course.
                saving = needed - narrow["required_thickness_by_row"][index]
                computed[f"{age}_s_narrow_course_mm"] = float(row[f"{age}_s_wide_course_mm"]) - saving
            yield from (
                (column, float(row[column]), value) for column, value in computed.items() if sound(row, column)
            )


def test_every_sound_cell_of_the_shell_tables():
    """The tolerances are those of a slide rule and of φ printed to three places."""
    cells = list(shell_cells())
    assert len(cells) > 1600
    off = [
        cell for cell in cells if abs(cell[1] - cell[2]) > (0.3 if cell[0].endswith("_mm") else 0.015 * cell[1])
    ]
    assert off == []


@pytest.mark.parametrize("row", table("seam_proportions.csv"), ids=lambda row: f"{row['table']}-{row['d_mm']}")
def test_auto_gives_the_proportions_of_tables_64_to_78(row):
    middle = (float(row["s_from_mm"]) + float(row["s_to_mm"] or 23)) / 2
    pattern = "butt-3row-full" if row["table"] == "69" else row["seam"].replace("_", "-")
    result = assessed(seam(pattern, middle))
    joint = result.calculation.geometry.joint
    assert (joint.hole, joint.pitch) == (float(row["d_mm"]), float(row["t_wide_mm"]))
    if sound(row, "phi_wide"):
        # The book's φ is read off a slide rule, and is up to 0.005 out.
        assert result.values["efficiency"] == pytest.approx(float(row["phi_wide"]), abs=0.0051)


KRAUSE = {
    "lap-1row": (0.64, 0.58, 0.56, 0.55, 0.54),
    "lap-2row-chain": (0.72, 0.68, 0.66, 0.65, 0.64),
    "lap-2row": (0.76, 0.70, 0.68, 0.66, 0.65),
    "lap-3row": (0.80, 0.76, 0.73, 0.72, None),
    "butt-1row": (0.72, 0.68, 0.66, 0.65, 0.64),
    "butt-2row": (0.80, 0.77, 0.75, 0.74, 0.74),
}


@pytest.mark.parametrize("pattern", KRAUSE)
def test_krauses_table_of_efficiencies(pattern):
    """Printed to two places, some rounded down."""
    for hole, printed in zip((10, 20, 30, 40, 50), KRAUSE[pattern], strict=True):
        if printed:
            assert assessed(seam(pattern, hole=f"{hole} mm")).values["efficiency"] == pytest.approx(
                printed, abs=0.01
            )


@pytest.mark.parametrize(
    ("pattern", "holes", "printed"),
    [("butt-2row-half", 2, (0.69, 0.65, 0.64, 0.63, 0.62)), ("butt-3row", 3, (0.62, 0.57, 0.55, 0.54, 0.53))],
)
def test_krauses_last_two_rows_deduct_holes_and_give_no_relief(pattern, holes, printed):
    joints = [joint_of(seam(pattern, hole=f"{hole} mm")) for hole in (10, 20, 30, 40, 50)]
    assert [1 - holes * joint.hole / joint.pitch for joint in joints] == pytest.approx(printed, abs=0.01)


@pytest.mark.parametrize(
    ("pattern", "hand", "machine"),
    [
        ("lap-2row", 4.75, 4.5),
        ("strap-1row", 4.75, 4.5),
        ("butt-2row-unequal", 4.35, 4.1),
        ("butt-2row", 4.25, 4.0),
        ("butt-3row-unequal", 4.25, 4.0),
    ],
)
def test_safety_factors_of_section_3b(pattern, hand, machine):
    for riveting, factor in (("hand", hand), ("machine", machine)):
        for holes, extra in (("drilled", 0), ("punched", 0.25), ("reamed", 0.1)):
            assert assessed(seam(pattern, riveting=riveting, holes=holes)).values[
                "safety_factor"
            ] == pytest.approx(factor + extra)


def test_a_typed_factor_below_the_rules_is_not_used():
    assert assessed(EXAMPLE_24, safety_factor=2).values["safety_factor"] == 4


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, "pass"),
        ({"thickness": "27 mm"}, "fail"),
        ({"material": {"grade": "steel-2"}}, "fail"),
        ({"material": {"tensile": "4000 kg/cm2"}}, "fail"),
    ],
)
def test_punching_is_for_thin_soft_plates(changes, expected):
    assert status(assessed(EXAMPLE_24, holes="punched", **changes), "punching") == expected


def test_hard_steel_counts_only_with_machine_riveted_double_straps():
    hard = {"material": {"tensile": "4400 kg/cm2"}}
    net = (21840 - 700 * Q_25) / 11.8
    assert assessed(EXAMPLE_24, **hard).values["required_thickness"] == pytest.approx(10 * net * 4 / 4400 + 1)
    assert assessed(EXAMPLE_24, riveting="hand", **hard).values["required_thickness"] == pytest.approx(
        10 * net * 4.25 / 3600 + 1
    )


def test_the_straps_of_example_24_by_hand():
    found = checks(assessed(EXAMPLE_24))
    inner, outer = 700 * Q_25 + (21840 - 700 * Q_25) / 2, 21840 * 4 / 9
    assert found["tearing-inner-strap-row-3"].demand.value == pytest.approx(10 * inner / 11.8 / 900 + 1)
    assert found["tearing-outer-strap-row-3"].demand.value == pytest.approx(10 * outer / 11.8 / 900 + 1)
    assert assessed(EXAMPLE_24, straps=["15 mm", "12 mm"]).governing.id == "tearing-inner-strap-row-3"


def test_row_1_governs_where_the_book_prints_only_row_2():
    """Table 75, 2100 mm at 9 at: the book has 14.0 mm; row 1 needs P/(t − d)."""
    result = assessed(seam("butt-2row-unequal", 14, hole="23 mm", pitch="123 mm", load=shell_load(2100, 9)))
    assert result.values["required_thickness"] == pytest.approx(10 * 945 * 12.3 / 10 * 4.1 / 3600 + 1)
    assert (result.governing.id, result.passes) == ("tearing-row-1", False)


def test_the_second_plate_of_a_lap_meets_the_rows_in_reverse():
    result = assessed(
        seam(joint="lap", rows=[1, 2], thickness=10, hole="20 mm", pitch="140 mm", load={"force": "50 kN"})
    )
    assert result.values["plate_stress_by_row"] == pytest.approx([50e3 / 1200, 50e3 / 1000])


def test_outer_rivets_never_take_more_than_the_load_there_is():
    assert assessed(EXAMPLE_24, load={"force": "1000 kg"}).values["plate_stress_by_row"][1:] == [0, 0]


def test_slip_fails_above_700_unless_the_rivet_iron_is_proven_stronger():
    item = seam("lap-1row", 20, hole="25 mm", load={"force": f"{720 * Q_25:.1f} kg"})
    assert status(assessed(item), "slip") == "fail"
    # Section 2 B ends at 4100 kg/cm² for rivets in soft plates.
    for typed, counts in ((3990, 3990), (8000, 4100)):
        slip = checks(assessed(item, material={"rivet_tensile": f"{typed} kg/cm2"}))["slip"]
        assert slip.utilisation == pytest.approx(720 / (700 * counts / 3800), rel=1e-4)
    assert status(assessed(item, material={"rivet_tensile": "2000 kg/cm2"}), "rivet-iron") == "fail"


def test_a_ring_seam_carries_half():
    ring = assessed(seam("lap-1row", 9, load={**shell_load(900, 8), "direction": "ring"}))
    assert ring.values["max_rivet_force"] == pytest.approx(90 * 8 * 4.2 / 4 * KG)


def test_a_tight_seam_takes_the_lap_formula_for_its_hole():
    """Krause: √(5·2.2) − 0.4 = 2.92 cm, where three strapped rows would have 2.62."""
    assert [joint_of(seam("butt-3row", 22, duty=duty)).hole for duty in ("tight", "boiler")] == [29, 27]


def test_without_a_load_nothing_claims_to_be_checked():
    result = assessed(seam("lap-1row", 9, load={"diameter": "900 mm"}))
    assert (result.verdict, status(result, "slip"), result.governing.id) == (
        Verdict.UNLOADED,
        "not-checked",
        "slip",
    )
    assert result.values["max_pressure"] / KG_CM2 == pytest.approx(8 * 700 / 666, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "check", "expected"),
    [
        ({"edge": "24 mm"}, "edge-distance", "fail"),
        ({"edge": "36 mm"}, "edge-distance", "advice"),
        ({"edge": "36.25 mm"}, "edge-distance", "pass"),
        ({"head_diameter": "64 mm"}, "head-clearance", "fail"),
        ({"row_gaps": ["55 mm", "47.5 mm"]}, "strap-clearance", "fail"),
        ({"row_gaps": ["75 mm", "25 mm"]}, "tear-path", "advice"),
        ({"pitch": "169 mm"}, "tight-pitch", "advice"),
        ({"thickness": "6 mm"}, "least-thickness", "advice"),
        ({"thickness": "0.8 mm"}, "tearing-row-1", "fail"),
    ],
)
def test_limits_fail_and_recommendations_advise(changes, check, expected):
    assert status(assessed(EXAMPLE_24, **changes), check) == expected


def test_roetschers_usual_load_is_advice():
    assert status(assessed(seam("lap-2row", 24, load=shell_load(2000, 9.6))), "usual-load") == "advice"
    assert status(assessed(seam("lap-2row-chain", 24, load=shell_load(2000, 9.6))), "usual-load") == "pass"
