"""Against Unwin's first report on riveted joints (1879), parts III and IV."""

import csv
import math
from statistics import fmean

import pytest

from nietcad.formula.exhibits import Chart
from nietcad.model.resources import resource
from nietcad.rules.calculation import Verdict
from nietcad.rules.unwin.diameters import diameters
from tests.support import INCH, LBF, assessed, checks, seam, sound, status, table

TON = 2240 * LBF
with resource("unwin_tests.csv").open(encoding="utf-8", newline="") as file:
    TESTS = {row["test_id"]: row for row in csv.DictReader(file)}
MEANS = table("unwin_means.csv")
AVERAGED = [("joint_tenacity_tsi", "tension_tsi", "tearing"), ("rivet_shear_tsi", "shear_tsi", "shearing")]


def strengths_behind(mean, of, mode):
    tests = [TESTS[name] for name in mean["test_ids"].split(";")]
    return [float(test[of]) for test in tests if test["failure_mode"] == mode and test[of]]


@pytest.mark.parametrize(("column", "of", "mode"), AVERAGED)
def test_his_sound_means_follow_from_his_tests(column, of, mode):
    """The data marks a mean as suspect when it is more than 1 % off."""
    rows = [row for row in MEANS if row["test_ids"] and sound(row, column)]
    assert len(rows) > 15
    for row in rows:
        assert fmean(strengths_behind(row, of, mode)) == pytest.approx(float(row[column]), rel=0.01), row


@pytest.mark.parametrize("holes", ["punched", "drilled"])
def test_the_estimate_for_a_single_iron_lap_uses_the_mean_of_his_series(holes):
    series = [
        row for row in MEANS if row["mean_table"] == "1" and row["holes"] == holes and row["experimenter"] != "all"
    ]
    kept, shear = (
        fmean(float(row[column]) for row in series if row[column])
        for column in ("tenacity_ratio_pct", "rivet_shear_tsi")
    )
    lap = seam("lap-1row", 12.7, "unwin", hole="1 in", holes=holes, material={"tensile": "22 ton/in2"})
    torn, sheared = assessed(lap, pitch="2 in"), assessed(lap, pitch="4 in")
    assert (torn.governing.id, sheared.governing.id) == ("tearing-row-1", "rivet-shear")
    assert torn.values["breaking_load"] / TON == pytest.approx(0.5 * 22 * kept / 100, rel=0.005)
    assert sheared.values["breaking_load"] / TON == pytest.approx(math.pi / 4 * shear, rel=0.005)
    assert torn.values["breaking_load_low"] < torn.values["breaking_load"] < torn.values["breaking_load_high"]


@pytest.mark.parametrize(
    ("inches", "loss"), [(1 / 4, 0.08), (3 / 8, 0.18), (1 / 2, 0.26), (5 / 8, 0.33), (3 / 4, 0.33)]
)
def test_punching_costs_steel_what_annealing_or_reaming_restores(inches, loss):
    lap = seam(
        "lap-3row", f"{inches * INCH:.4f}", "unwin", hole="1 in", pitch="2.5 in", material={"grade": "steel"}
    )
    drilled = assessed(lap).values["breaking_load"]
    assert assessed(lap, holes="punched").values["breaking_load"] == pytest.approx((1 - loss) * drilled)
    assert (
        assessed(lap, holes="punched", annealed=True).values["breaking_load"]
        == assessed(lap, holes="reamed").values["breaking_load"]
        == drilled
    )


@pytest.mark.parametrize(
    ("column", "rule"),
    [
        ("browne_in", "Browne (1)"),
        ("fairbairn_in", "Fairbairn (2, 3)"),
        ("lemaitre_in", "Lemaître (4)"),
        ("antoine_in", "Antoine (5)"),
        ("unwin_in", "Unwin (10)"),
    ],
)
def test_his_table_of_rivet_diameters(column, rule):
    """It is printed in shop fractions, so to a sixteenth."""
    for row in table("rivet_diameter_rules.csv"):
        if row[column]:
            assert diameters(float(row["plate_thickness_in"]))[rule][1][0] == pytest.approx(
                float(row[column]), abs=1 / 16
            )


def test_his_advice_on_edge_bearing_and_bending():
    result = assessed(
        seam(
            "lap-1row",
            10,
            "unwin",
            hole="20 mm",
            pitch="80 mm",
            material={"tensile": "20 ton/in2", "shear": "20 ton/in2"},
        )
    )
    assert checks(result)["unwin-edge"].demand.value == pytest.approx(math.sqrt(3 * math.pi / 16 * 800) + 10)
    assert checks(result)["bearing-limit"].utilisation == pytest.approx(20 * math.pi / 4 * 2 / 30)
    assert [status(result, check) for check in ("bearing-limit", "rivet-size")] == ["advice", "advice"]
    assert next(step.value for step in result.calculation.information if step.name == "f_r") == 4


def test_it_never_passes_a_joint_but_fails_one_that_would_break():
    lap = seam("lap-2row", 12, "unwin")
    light = assessed(lap, load={"force": "20 kN"})
    assert (light.verdict, "max_force" in light.values) == (Verdict.ESTIMATE, False)
    assert assessed(lap, load={"force": "900 kN"}).verdict is Verdict.FAILS


@pytest.mark.parametrize("grade", ["wrought-iron", "steel"])
@pytest.mark.parametrize("pattern", ["lap-1row", "lap-3row", "strap-2row", "butt-2row", "tapered-3"])
def test_the_joint_is_plotted_among_tests_whose_makers_are_named(pattern, grade):
    (chart,) = (
        each
        for each in assessed(seam(pattern, 12, "unwin", material={"grade": grade})).calculation.exhibits
        if isinstance(each, Chart)
    )
    assert sum(len(series.points) for series in chart.series[:2]) >= 3
    assert set(chart.caption.arguments["names"]) <= {test["experimenter"] for test in TESTS.values()}
