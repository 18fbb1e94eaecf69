"""Every case of tests/data/worked_examples.json, which names each one's source and tolerance."""

import json
import math

import numpy as np
import pytest

from nietcad.formula.terms import steps_behind
from nietcad.layout.springs import spring_shares
from nietcad.layout.tear import Field, weakest_path
from tests.support import DATA, INCH, LBF, PSI, assessed, checks, mm, seam, wall

CASES = {case["id"]: case for case in json.loads((DATA / "worked_examples.json").read_text(encoding="utf-8"))}


def steps(result):
    calculation = result.calculation
    roots = [*calculation.results.values(), *calculation.information]
    return {step.name: step.value for step in steps_behind(roots)}


def failure_modes(case):
    """NietCAD's figures under the names that the case uses."""
    given, imperial = case["inputs"], case["units"].startswith("in")
    length, stress, force = ("in", "psi", LBF) if imperial else ("mm", "MPa", 1)
    planes = [each for _, each in given["rows"]]
    item = {
        "kind": "splice" if "diamond" in case["joint"] else "seam",
        "width" if "diamond" in case["joint"] else "pitch": f"{given['width']} {length}",
        "rules": "asme" if imperial else "strength",
        "joint": "double-strap" if 2 in planes else "lap",
        "rows": [count for count, _ in given["rows"]],
        "shear_planes": planes,
        "thickness": f"{given['t']} {length}",
        "hole": f"{given['d_hole']} {length}",
        "straps": [f"{given['t_strap']} in"] if imperial else ["15 mm"] * ("diamond" in case["joint"]),
        "double_shear_factor": given.get("double_shear_factor"),
        "material": {}
        if imperial
        else {
            "tensile": f"{given['tension']} {stress}",
            "shear": f"{given['shear']} {stress}",
            "crushing": f"{given['crushing']} {stress}",
        },
    }
    result = assessed(item)
    found = steps(result)
    names = {
        "solid": "R_0",
        "tear_row1": "R_1",
        "shear_all": "R_s",
        "crush_all": "R_c",
        "crush_inner+shear_outer": "R_n",
        "strength": "R",
    }
    names |= {f"tear_row{row}+{way}_ahead": f"R_{row}{way[0]}" for row in (2, 3, 4) for way in ("shear", "crush")}
    return {
        "efficiency_pct": 100 * result.values["efficiency"],
        **{key: found[name] / force for key, name in names.items() if name in found},
    }


def massachusetts(case):
    """A one-row lap whose pitch is twice its hole has the efficiency that the case gives."""
    item = seam(
        "lap-1row",
        12.7,
        "asme",
        hole="1.25 in",
        pitch="2.5 in",
        material={"tensile": "60000 psi"},
        load={"diameter": "40 in"},
    )
    values = assessed(item).values
    assert (values["efficiency"], values["safety_factor"]) == pytest.approx((0.5, 6))
    return {"P": values["max_pressure"] / PSI}


def group(points, **keys):
    return assessed(
        {"kind": "group", "rules": "strength", "thickness": "25 mm", "hole": "20 mm", "points": points, **keys}
    )


def khurmi_9_14(case):
    result = group(case["inputs"]["xy"], load={"fy": "-50 kN", "moment": "-20 kN*m"}, material={"shear": "65 MPa"})
    layout = result.calculation.geometry
    needed = 20 * math.sqrt(result.governing.utilisation)
    return {
        "centroid_y": layout.centroid[1],
        "sum_r2": layout.polar,
        "max_force": result.values["max_rivet_force"],
        "d_required": needed,
    }


def ezbolt(case):
    points = [[3 * column, 3 * row] for column in range(3) for row in range(4)]
    return {
        "max_force": group(points, point_unit="in", load={"fy": "-100 kip", "moment": "-600 kip*in"}).values[
            "max_rivet_force"
        ]
        / LBF
        / 1000
    }


def eurocode_table(case):
    bar = seam(
        kind="splice",
        rules="en1993",
        joint="double-strap",
        rows=[2],
        thickness=10,
        straps=mm(10),
        width="150 mm",
        gauge="70 mm",
        edge="40 mm",
    )
    rivet = checks(assessed(bar, hole="20 mm", load={"force": "1 kN", "tension": "1 kN"}))
    bolt = checks(
        assessed(bar, hole="22 mm", shank="20 mm", material={"rivet_tensile": "800 MPa"}, load={"force": "1 kN"})
    )
    return {
        "Fv_Rd": rivet["rivet-shear"].limit.value / 4,
        "Ft_Rd": rivet["rivet-tension"].limit.value,
        "Fb_Rd": bolt["bearing-plate"].limit.value / 2,
    }


def staggered_holes(case):
    centres = np.array([(50, 0), (150, 50), (250, 50), (370, 110), (470, 110)], float)
    path = weakest_path(Field(centres, np.full(5, 20.0), np.zeros(5), 520, False))
    return {"deduction_mm2": (520 - path.net) * 10}


def naca(case):
    bay = 1 / (10500 * 2)
    return {"shares": spring_shares([bay / 0.3125] * 4, [bay / 0.375] * 4, [1 / 437 / 2] * 5)}


def nbic(case):
    plates = (
        wall("stayed-plate", f"{s * INCH:.4f}", rules="asme", stay_pitch=["3.5 in"]) for s in case["inputs"]["t"]
    )
    return {"P": [round(assessed(plate).values["max_pressure"] / PSI) for plate in plates]}


SOLVERS = {
    "massachusetts-mawp": massachusetts,
    "khurmi-9.14": khurmi_9_14,
    "ec3-table-3.4": eurocode_table,
    "ec3-staggered-holes": staggered_holes,
    "naca-tn1051-appendix-b": naca,
    "nbic-stayed-plate": nbic,
    "ezbolt-3x4": ezbolt,
}


@pytest.mark.parametrize("name", CASES)
def test_the_printed_and_the_recomputed_figures(name):
    case = CASES[name]
    found = SOLVERS.get(name, failure_modes)(case)
    for expected in (case["printed"], case.get("recomputed", {})):
        for key, value in expected.items():
            # The report's flexibility is this case's input.
            if key != "1/C":
                assert found[key] == pytest.approx(value, rel=case["rel_tolerance"]), key
