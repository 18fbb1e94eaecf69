import json
import math
from functools import cache

import pytest

import nietcad
from tests.support import assessed, shell_load, table

CELLS = [
    row
    for row in table("shell_selection.csv")
    if row["option"] == "1" and row["s_mm"] and row["seam"] and not row["suspect"]
]


@cache
def steps_beyond_table_80():
    differences = []
    for row in CELLS:
        best = nietcad.design(
            pattern=row["seam"].replace("_", "-"), **shell_load(row["diameter_mm"], row["pressure_at"])
        )
        differences.append(min(each["thickness"] for each in best) - float(row["s_mm"]))
    return differences


def test_against_table_80_in_its_own_patterns():
    differences = steps_beyond_table_80()
    assert len(differences) > 120
    assert max(differences) <= 0.5
    assert sum(difference < 0 for difference in differences) > len(differences) / 2


@pytest.mark.parametrize(
    "brief",
    [
        shell_load(2000, 13),
        shell_load(600, 4),
        {**shell_load(2400, 12), "rules": "german-1908-marine"},
        {"width": "200 mm", "force": "250 kN"},
    ],
)
def test_every_candidate_passes_the_ordinary_check_and_one_step_thinner_does_not(brief):
    candidates = nietcad.design(**brief)
    assert [each["mass_per_metre"] for each in candidates] == sorted(each["mass_per_metre"] for each in candidates)
    assert len(candidates) > 5
    for each in candidates:
        binding = ("slip-bach", "tight-pitch", "least-thickness")
        result, thinner = assessed(each["item"]), assessed(each["item"], thickness=f"{each['thickness'] - 0.5} mm")
        assert result.passes
        assert [check.id for check in result.checks if check.id in binding and check.status != "pass"] == []
        assert not thinner.passes or any(
            check.id in binding and check.status == "advice" for check in thinner.checks
        )


def test_the_search_finds_what_trying_everything_finds():
    """Table 70 and eq. 79 give the holes and the pitches."""
    pitches = {
        17: (52, 59),
        19: (58, 64),
        21: (64, 70),
        23: (70, 75),
        25: (75, 80),
        27: (85, 85),
        29: (90, 90),
        31: (96, 96),
    }
    expected = {}
    for hole, (narrow, wide) in pitches.items():
        for pitch in range(narrow, wide + 1):
            if 150 * 9 * pitch / 10 / 2 / (2 * math.pi * (hole / 10) ** 2 / 4) <= 650:
                needed = math.ceil(2 * (1500 * 9 * 4.5 * pitch / (2 * (pitch - hole) * 3600) + 1)) / 2
                expected[hole] = min(expected.get(hole, 99), needed)
    assert {
        each["hole"]: each["thickness"] for each in nietcad.design(pattern="lap-2row", **shell_load(1500, 9))
    } == expected


def test_stock_mass_and_cost_by_hand():
    (only,) = nietcad.design(
        pattern="lap-1row",
        thickness=["8 mm", "10 mm"],
        hole=["17 mm"],
        plate_price=2,
        rivet_price=0.5,
        **shell_load(900, 8),
    )
    assert (only["thickness"], only["pitch"], only["rivets_per_metre"]) == (10, 42, pytest.approx(1000 / 42))
    plate = (math.pi * 910 + 51) * 10 * 7.85e-3
    assert only["cost_per_metre"] == pytest.approx(2 * plate + 0.5 * 1000 / 42)
    heads = 1000 / 42 * (math.pi * 64 * (48 + 28) - math.pi * 8.5**2 * 20) * 7.85e-6
    assert only["mass_per_metre"] == pytest.approx(plate + heads)


def test_the_command_writes_the_best_as_a_project(run, tmp_path):
    status, output, _ = run(
        "design",
        "--diameter",
        "2000 mm",
        "--pressure",
        "13 at",
        "--pattern",
        "butt-3row-unequal",
        "--json",
        "-o",
        tmp_path / "a.niet",
    )
    best = json.loads(output)["candidates"][0]
    assert (status, best["thickness"], best["hole"], best["pitch"]) == (0, 18.5, 25, 168)
    assert run("check", tmp_path / "a.niet")[0] == 0


def test_when_nothing_passes_it_says_what_is_in_the_way(run, tmp_path):
    status, output, errors = run(
        "design",
        "--diameter",
        "2 m",
        "--pressure",
        "13 at",
        "--pattern",
        "lap-1row",
        "--json",
        "-o",
        tmp_path / "a.niet",
    )
    assert (status, json.loads(output)["candidates"], "Slip" in errors, (tmp_path / "a.niet").exists()) == (
        1,
        [],
        True,
        False,
    )
    assert "Tearing" in run("design", "--diameter", "1 m", "--pressure", "12 at", "--thickness", "7 mm")[2]


def test_bad_flags_exit_2(run):
    assert run("design", "--diameter", "2 m")[0] == 2
    no_plate = run(
        "design", "--rules", "strength", "--shear", "80 MPa", "--diameter", "1 m", "--pressure", "8 bar"
    )
    assert (no_plate[0], "tensile" in no_plate[2]) == (2, True)
    assert "wrong unit" in run("design", "--diameter", "2 bar", "--pressure", "8 at")[2]


def test_the_selection_table(run):
    """Table 80 has 11.5 mm for 1200 mm at 9 at with the narrow pitch; table 71 has 11 mm with the wide one."""
    ranges = [
        "--diameters",
        "1100 mm",
        "1200 mm",
        "100 mm",
        "--pressures",
        "8 at",
        "9 at",
        "1 at",
        "--pattern",
        "lap-2row",
    ]
    status, output, _ = run("table", *ranges)
    assert (status, output.splitlines()[2].split()[-1]) == (0, "11")
    assert len(json.loads(run("table", *ranges, "--json")[1])["cells"]) == 4
