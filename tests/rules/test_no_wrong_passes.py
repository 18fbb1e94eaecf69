"""Inputs at the rim of the rules, which a careless reading would pass. Expected values are worked by hand."""

import math
from dataclasses import replace

import pytest

import nietcad
from nietcad.cli.main import main
from nietcad.model.errors import InputError
from nietcad.rules.calculation import Verdict
from nietcad.rules.registry import assess
from nietcad.sizing.comparison import compare
from tests.support import EXAMPLE_24, KG_CM2, SAMPLES, assessed, checks, mm, seam, status, wall

MARINE = "german-1908-marine"
DOUBLE = {"joint": "double-strap", "hole": "20 mm"}


def stresses(tensile, shear, crushing):
    return {"tensile": f"{tensile} MPa", "shear": f"{shear} MPa", "crushing": f"{crushing} MPa"}


def bar(rules, rows, thickness, width, force, **keys):
    item = {"kind": "splice", "rules": rules, "rows": rows, "thickness": f"{thickness} mm", "width": f"{width} mm"}
    return assessed({**item, **DOUBLE, "load": {"force": f"{force} kN"}, **keys})


def group(points, thickness, load, **keys):
    item = {"kind": "group", "rules": "en1993", "hole": "20 mm", "thickness": f"{thickness} mm"}
    return assessed(item, points=points, load=load, **keys)


@pytest.mark.parametrize(("force", "verdict"), [(44, Verdict.PASSES), (46, Verdict.FAILS)])
@pytest.mark.parametrize("condition", [{}, {"seam_thickness": mm(9.9)}])
def test_an_overloaded_zigzag_fails(force, verdict, condition):
    """Its net width is 80 − 2·20 + 2·20²/160 = 45 mm, which carries 45 kN."""
    item = seam(
        None, 10, "strength", **DOUBLE, rows=[1, 1], pitch="80 mm", edge="40 mm", row_gaps=mm(20), straps=mm(10)
    )
    result = assessed(item, material=stresses(100, 100, 300), load={"force": f"{force} kN"}, condition=condition)
    assert (result.verdict, status(result, "tear-path")) == (verdict, "advice")


def test_a_block_that_tears_out_fails_under_the_classical_modes():
    sizes = {"gauge": "60 mm", "row_gaps": mm(60), "edge": "40 mm", "straps": mm(8)}
    result = bar("strength", [3, 3, 3], 10, 400, 330, material=stresses(100, 80, 200), **sizes)
    assert checks(result)["block-tearing"].limit.value == pytest.approx(80 * 10 * 100 + 2 * 110 * 10 * 80)
    assert (result.verdict, result.governing.id) == (Verdict.FAILS, "floor")


def test_a_diamond_tears_out_with_the_load_that_is_left_or_with_all_its_rivets():
    result = bar("en1993", [1, 2, 3], 12, 220, 500, gauge="70 mm", row_gaps=mm(63), edge="42 mm", straps=mm(10))
    resistances = [
        (360 * (140 - holes * 20) * 12 / 1.25 + 235 * 2 * along * 12 / math.sqrt(3)) / share
        for holes, along, share in ((1, 168 - 20, 1), (2, 105 - 20, 5 / 6), (2, 42 - 10, 1 / 2))
    ]
    assert checks(result)["block-tearing-plate"].limit.value == pytest.approx(min(resistances))


def test_a_thick_strap_does_not_make_up_for_a_thin_one():
    result = bar("strength", [1], 20, 170, 56, edge="100 mm", straps=mm(3, 18), material=stresses(120, 90, 180))
    assert checks(result)["rivets"].limit.value == pytest.approx(20 * 3 * 180 + 100 * math.pi * 90)
    assert not result.passes


def test_under_asme_a_short_edge_binds():
    item = seam("butt-1row", 10, "asme", hole="20 mm", pitch="60 mm", straps=mm(8), load={"force": "26 kN"})
    assert status(assessed(item, edge="20 mm"), "edge-shear-out") == "fail"
    assert assessed(item, edge="30 mm").passes


def test_eurocode_groups_keep_the_limits_of_splices():
    pair, line = [[0, 0], [80, 0]], [[70 * index, 0] for index in range(20)]
    across = group(pair, 4, {"fy": "110 kN"}, edge="60 mm")
    assert checks(across)["bearing"].limit.value == pytest.approx(1.5 * 360 * 20 * 4 / 1.25)
    along = group(line, 20, {"fx": "1200 kN"}, edge="60 mm")
    assert checks(along)["rivet-shear"].limit.value == pytest.approx(0.75 * 0.6 * 400 * 100 * math.pi / 1.25)
    no_edge = group(pair, 2, {"fy": "120 kN"})
    assert (status(no_edge, "bearing"), status(no_edge, "bearing-at-edge")) == ("fail", "not-checked")


def test_a_boiler_designed_by_the_eurocode_says_that_it_is_none(capsys):
    main(["design", "--diameter", "2000 mm", "--pressure", "13 at", "--rules", "en1993", "--pattern", "butt-2row"])
    assert "no boiler code" in capsys.readouterr().err


def test_rows_that_fit_no_permitted_pitch_are_named_as_such():
    with pytest.raises(InputError, match="largest pitch"):
        assessed(seam("tapered-5", 14, "ibr"))


@pytest.mark.parametrize("x", [-900, 5000])
def test_a_reading_beyond_the_drawn_length_counts(x):
    grid = [[place, 40, 18.5] for place in (-500, 0, 1000, 2000, 3000)]
    thin = assessed(EXAMPLE_24, condition={"seam_grid": [*grid, [x, 40, 12]]})
    assert thin.values["max_pressure"] == pytest.approx(
        assessed(EXAMPLE_24, thickness="12 mm").values["max_pressure"]
    )


def test_plate_readings_without_any_at_the_seam_are_no_plain_pass():
    assert assessed(EXAMPLE_24, condition={"plate_thickness": mm(17)}).verdict is Verdict.INCOMPLETE


@pytest.mark.parametrize(
    ("material", "used"),
    [({"tested": "35 kg/mm2"}, 3500), ({"grade": "unknown"}, 3300), ({"tensile": "3900 kg/cm2"}, 3600),
     ({"tensile": "4200 kg/cm2"}, 4000), ({}, 4400)],
)  # fmt: skip
def test_the_plate_counts_with_the_figure_of_its_grade(material, used):
    result = assessed(EXAMPLE_24, material={"tensile": "4400 kg/cm2", **material})
    by_row_1 = 200 * 13 / 2 * 16.8 / 14.3 * 4 / used + 0.1
    assert result.values["required_thickness_by_row"][0] == pytest.approx(10 * by_row_1)


@pytest.mark.parametrize(
    ("item", "plies"),
    [
        (wall("shell", 22, 13, 2000, pattern="butt-3row-unequal", hole="25 mm", pitch="168 mm", straps=mm(13.5),
              courses=mm(1500, 1500), ring_seam="double"),
         lambda loss: {"thickness": f"{22 - loss:.4f} mm", "straps": [f"{13.5 - loss:.4f} mm"]}),
        (wall("stayed-plate", 14, 12, stay_pitch=mm(200), fired=False, doubling="10 mm"),
         lambda loss: {"thickness": f"{14 - loss:.4f} mm", "doubling": f"{10 - loss:.4f} mm"}),
    ],
)  # fmt: skip
def test_the_years_left_end_when_any_ply_gives_way(item, plies):
    loss = 0.1 * assessed(item, condition={"wastage": "0.1 mm"}).values["years_left"]
    assert assessed(item, **plies(loss - 0.001)).passes
    assert not assessed(item, **plies(loss + 0.02)).passes


def test_marine_ring_rows_go_by_the_thicker_course():
    shell = wall("shell", 13, 8, 1200, MARINE, pattern="lap-2row", ring_seam="single", courses=mm(1500, 1500))
    assert status(assessed(shell, narrow_thickness="12.5 mm"), "ring-ring-rows") == "fail"


def test_reuleaux_gives_no_strength_above_the_crushing_load():
    result = bar("reuleaux", [1], 8, 200, 10, hole="26 mm", material={"tensile": "36 kg/mm2"}, safety_factor=6)
    assert result.values["strength"] == pytest.approx(26 * 8 * 2200 * KG_CM2)


def test_weak_plate_between_tube_bundles_carries_less():
    """A quarter of the 3400 kg/cm² at which mild steel begins."""
    plate = wall(
        "tube-plate",
        25,
        12,
        rules=MARINE,
        tube="76 mm",
        tube_pitch=mm(102),
        stay_pitch=mm(204),
        bundle_gap="330 mm",
    )
    mild, weak = (
        checks(assessed(plate, material=each))["between-bundles"] for each in ({}, {"tensile": "850 kg/cm2"})
    )
    assert weak.demand.value == pytest.approx(2 * mild.demand.value)


def test_copper_is_rated_at_the_heat_of_its_steam():
    plate = wall("stayed-plate", 12.5, 14, stay_pitch=mm(110), material={"grade": "copper"})
    assert assessed(plate, temperature="100 °C").values == assessed(plate).values
    assert assessed(plate, temperature="230 °C").values["max_pressure"] < assessed(plate).values["max_pressure"]


@pytest.mark.parametrize("rules", ["en1993", "german-1908"])
def test_a_bars_holes_count_where_they_were_measured(rules):
    def measured(x):
        holes = [[x, 105, 21], [150, 105, 21], [x, 42, 21], [150, 42, 21]]
        sizes = {"joint": "lap", "hole": "21 mm", "gauge": "100 mm", "edge": "42 mm", "row_gaps": mm(63)}
        return bar(rules, [2, 2], 12, 200, 50, **sizes, condition={"measured_holes": holes})

    assert measured(50).passes
    assert measured(50).values["max_force"] == pytest.approx(measured(50).values["as_built_max_force"])
    assert checks(measured(15))["edge-distance"].utilisation == pytest.approx(21 / 15)
    with pytest.raises(InputError, match="cut or touch an edge"):
        measured(5)


@pytest.mark.parametrize(
    ("rules", "factor", "expected"),
    [("asme", 1, "fail"), ("asme", 3.5, "fail"), ("ibr", 1, "fail"), ("ibr", 3.5, "advice")],
)
def test_a_breaking_strength_needs_a_factor(rules, factor, expected):
    assert status(assessed(EXAMPLE_24, rules=rules, safety_factor=factor), "safety-factor") == expected


def test_holes_that_crush_fail_under_the_german_rules():
    """6800 kg on 2.5 cm by 0.5 cm are 5440 kg/cm²."""
    result = bar("german-1908", [1], 5, 250, 66.6852, hole="25 mm", straps=mm(5))
    assert checks(result)["bearing"].utilisation == pytest.approx(5440 / 2200, rel=1e-4)
    assert (result.verdict, result.governing.id) == (Verdict.FAILS, "floor")


def test_a_rating_without_a_load_is_capped_by_a_weak_zigzag():
    """Rows 1 mm apart tear as one: 95 − 2·23 mm at 3600 kg/cm², over ¾ of 4."""
    result = assessed(
        seam("butt-2row", 16, hole="23 mm", row_gaps=mm(1), pitch="95 mm", load={"diameter": "1.5 m"})
    )
    assert (result.verdict, result.governing.id) == (Verdict.UNLOADED, "floor")
    assert result.values["max_force"] == pytest.approx(49 * 16 * 3600 * KG_CM2 / 3, rel=1e-3)


@pytest.mark.parametrize(("elongation", "expected"), [(11, "fail"), (12, "pass")])
def test_brittle_wrought_iron_fails_section_2a(elongation, expected):
    material = {"grade": "wrought-iron", "tested": "35 kg/mm2", "elongation": elongation}
    assert status(assessed(EXAMPLE_24, material=material), "elongation") == expected


@pytest.mark.parametrize(("strength", "expected"), [(51, "advice"), (52, "fail")])
def test_at_sea_a_flanged_plate_may_have_51_kg_at_most(strength, expected):
    head = wall("flat-head", 18, 10, 600, MARINE, fired=False, material={"tensile": f"{strength} kg/mm2"})
    assert status(assessed(head), "grade") == expected


def test_weak_rivet_iron_fails_in_a_group_too():
    weak = {"rules": "german-1908", "material": {"rivet_tensile": "1000 kg/cm2"}}
    assert status(group([[0, 0], [80, 0]], 12, {"fx": "1 kN"}, **weak), "rivet-iron") == "fail"


def test_the_eurocode_gives_no_boiler_its_pressure():
    assert "max_pressure" not in nietcad.check(nietcad.build({**EXAMPLE_24, "rules": "en1993"}))


@pytest.mark.parametrize(("thickness", "strength"), [(40, 235), (41, 215)])
def test_thick_s235_yields_sooner(thickness, strength):
    assert (
        bar("en1993", [2, 2], thickness, 200, 50, straps=mm(25)).calculation.autos["material.yield_strength"]
        == strength
    )


@pytest.mark.parametrize(
    ("key", "size", "cause"), [("hole", 25.0, "measured larger"), ("pitch", 130.0, "do not fit")]
)
def test_a_size_that_contradicts_the_measured_holes_is_refused(key, size, cause):
    with pytest.raises(InputError, match=cause):
        assess(replace(SAMPLES["worn-barrel"].items[0], **{key: size}))


def test_the_comparison_keeps_the_failure_of_a_weak_zigzag():
    result = assessed(EXAMPLE_24, head_diameter="30 mm", row_gaps=mm(75, 12))
    assert result.verdict is compare(result)[0].outcome.verdict is Verdict.FAILS


def test_a_shell_fails_once_for_weak_rivet_iron():
    shell = wall(
        "shell", 12, 6, 1200, pattern="lap-2row", courses=mm(1500), material={"rivet_tensile": "30 kg/mm2"}
    )
    assert [check.id for check in assessed(shell).checks if check.status == "fail"] == ["rivet-iron"]


def test_a_seam_whose_holes_leave_no_metal_fails_and_the_search_for_an_edge_ends():
    assert not assessed(
        EXAMPLE_24, edge=None, pitch="100 mm", row_gaps=["75 mm", "4.5 mm"], hole=None, straps=None
    ).passes
