"""Groups with patterns, arcs, a piece behind, load cases and a survey. Expected values are worked by hand."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import nietcad
from nietcad.files.project_file import parse_project, project_text
from nietcad.layout.group_plan import GroupPlan
from nietcad.layout.outlines import Outline
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.project import read_item
from nietcad.rules.calculation import Verdict
from nietcad.rules.registry import rule_sets_for
from tests.support import INCH, assessed, checks, status

ALLOWED = {"tensile": "120 MPa", "shear": "100 MPa", "crushing": "240 MPa"}
STEEL = {"tensile": "360 MPa", "yield_strength": "235 MPa"}
PLAIN = {"kind": "group", "rules": "strength", "thickness": "10 mm", "hole": "20 mm", "material": ALLOWED}
SQUARE = [[-50, -50], [50, -50], [-50, 50], [50, 50]]
FIELD = {"at": [10, 20], "count": 3, "pitch": "60 mm", "rows": 2, "row_gap": "50 mm"}
RULES = [each.id for each in rule_sets_for(Group)]


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def under(rules):
    return {**PLAIN, "rules": rules, "material": {"strength": ALLOWED, "aisc": STEEL}.get(rules, {})}


def centres(*patterns, **keys):
    plan = GroupPlan(read_item({**PLAIN, "patterns": list(patterns), **keys}))
    assert not plan.faults
    return sorted(map(tuple, plan.centres.round(6).tolist()))


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ({"shape": "row", "at": [0, 0], "count": 3, "pitch": "50 mm", "angle": 90}, [(0, 0), (0, 50), (0, 100)]),
        ({"shape": "chain", **FIELD}, [(x, y) for x in (10, 70, 130) for y in (20, 70)]),
        (
            {"shape": "zigzag", **FIELD, "rows": 3},
            [*((x, y) for x in (10, 70, 130) for y in (20, 120)), (40, 70), (100, 70)],
        ),
        (
            {"shape": "tapered", **FIELD, "rows": 3},
            [(10, 20), (70, 20), (130, 20), (40, 70), (100, 70), (70, 120)],
        ),
        (
            {"shape": "circle", "at": [5, 0], "count": 4, "diameter": "100 mm"},
            [(55, 0), (5, 50), (-45, 0), (5, -50)],
        ),
    ],
)
def test_each_pattern_has_its_rivets(pattern, expected):
    assert centres(pattern) == sorted(expected)


@pytest.mark.parametrize("way", [1, -1])
def test_a_row_along_the_edge_has_a_rivet_in_each_corner_and_even_steps(way):
    row = {"shape": "edge", "edge": "30 mm", "pitch": "100 mm"}
    expected = [(x, y) for x in (30, 110, 190, 270) for y in (30, 130)]
    assert centres(row, outline=box(0, 0, 300, 160)[::way]) == sorted(expected)


def test_a_row_runs_from_corner_to_corner_round_an_inner_corner():
    angle = [[0, 0], [300, 0], [300, 100], [100, 100], [100, 300], [0, 300]]
    row = {"shape": "edge", "edge": "30 mm", "pitch": "100 mm", "from_corner": 3, "to_corner": 5}
    assert centres(row, outline=angle) == [(70, 70), (70, 170), (70, 270), (170, 70), (270, 70)]


@pytest.mark.parametrize(
    ("pattern", "key"),
    [
        ({"shape": "row", "at": [0, 0], "count": 3}, "patterns.1.pitch"),
        ({"shape": "row", **FIELD}, "patterns.1.rows"),
        ({"shape": "tapered", **FIELD, "rows": 4}, "patterns.1.rows"),
        ({"shape": "edge", "edge": "30 mm", "pitch": "60 mm"}, "patterns.1.shape"),
        ({"shape": "chain", **FIELD, "count": 1000, "rows": 1000}, "patterns.1.count"),
        ({"shape": "chain", **FIELD, "pitch": "15 mm"}, "patterns.1"),
        ({"shape": "chain", **FIELD, "pich": "15 mm"}, "patterns.1.pich"),
    ],
)
def test_a_pattern_that_cannot_be_laid_is_refused_at_its_key(pattern, key):
    with pytest.raises(InputError) as refusal:
        assessed(PLAIN, patterns=[pattern])
    assert refusal.value.key == key


def test_patterns_cases_and_arcs_are_saved_and_read_back():
    keys = {
        "patterns": [{"shape": "zigzag", **FIELD}],
        "load_cases": [{"name": 'Wind "W"', "fx": "2 kN", "at": [1, 2]}],
        "outline": [[-50, -50, 20], [300, -50], [300, 300, 0], [-50, 300]],
        "condition": {"missing": [[10, 20]]},
    }
    project = nietcad.build({**PLAIN, **keys})
    assert parse_project(project_text(project)) == project
    assert project.items[0].outline[::2] == ((-50, -50, 20), (300, 300))


def test_the_edge_distance_to_an_arc_is_exact():
    """A half circle of 24 mm round the rivet is just the Eurocode's 1.2 d."""
    lug = [[0, 24, 24], [0, -24], [200, -24], [200, 24]]
    result = assessed(under("en1993"), points=[[0, 0]], outline=lug, edge="40 mm")
    assert checks(result)["least-edge"].utilisation == pytest.approx(1, abs=1e-12)
    assert result.calculation.geometry.outline.area == pytest.approx(200 * 48 + math.pi * 24**2 / 2, rel=1e-3)


@given(st.integers(-400, 400), st.integers(-300, 500), st.integers(-300, 500))
def test_the_distance_to_an_arc_is_that_to_its_fine_polygon(rise, x, y):
    outline = Outline([(0, 0, rise), (200, 40), (100, 900)])
    side = outline.sides[0]
    fine = shapely.LineString([side.at(share) for share in np.linspace(0, 1, 2001)])
    assert side.distances(np.array([[x, y]], float))[0] == pytest.approx(
        fine.distance(shapely.Point(x, y)), abs=0.01
    )
    assert side.rise_through(side.at(0.5)) == pytest.approx(rise, abs=1e-6)


def test_a_waist_between_two_arcs_is_the_weakest_section():
    """12 kN on 10 · (200 − 2 · 80) mm². A cut that slants a little is bent as well."""
    waisted = [
        [-100, -100],
        [100, -100, -80],
        [400, -100],
        [500, -100],
        [500, 100],
        [400, 100, -80],
        [100, 100],
        [-100, 100],
    ]
    result = assessed(PLAIN, points=SQUARE, outline=waisted, load={"fx": "12 kN", "at": [480, 0]})
    assert 30 * 0.995 <= checks(result)["plate-section"].demand.value <= 30 * 1.02


BAR_ON_GUSSET = {
    **PLAIN,
    "points": [[0, 0], [70, 0]],
    "outline": box(-40, -50, 400, 50),
    "second_outline": box(-300, -40, 110, 40),
    "second_thickness": "6 mm",
    "held_side": 4,
    "load": {"fx": "20 kN", "at": [400, 0]},
}


def test_with_both_outlines_and_a_held_side_everything_is_checked():
    """20 kN on 6 · (80 − 20) mm² behind the plate."""
    result = assessed(BAR_ON_GUSSET)
    assert result.verdict is Verdict.PASSES
    assert checks(result)["behind-section"].demand.value == pytest.approx(20e3 / 360, rel=1e-4)
    assert status(assessed(BAR_ON_GUSSET, held_side=None), "behind") == "not-checked"


def test_the_held_side_carries_the_moment():
    """1 kN · 700 mm on 6 · 80²/6 mm³."""
    result = assessed(BAR_ON_GUSSET, load={"fy": "1 kN", "at": [400, 0]})
    assert checks(result)["behind-section"].demand.value == pytest.approx(700e3 / 6400, rel=0.01)


def test_a_held_side_that_is_a_stretch_of_a_straight_edge_is_a_section_itself():
    """20 kN on 6 · 20 mm²."""
    behind = [[-300, -200], [110, -200], [110, 200], [-300, 200], [-300, 10], [-300, -10]]
    result = assessed(BAR_ON_GUSSET, second_outline=behind, held_side=5)
    assert checks(result)["behind-section"].demand.value == pytest.approx(20e3 / 120)


@pytest.mark.parametrize("end", [130, 145, 180, 400])
def test_a_bar_that_is_pulled_at_its_end_is_not_taken_to_be_pulled_at_a_corner(end):
    """100 kN on 10 · (155 − 2 · 20) mm². At a corner it would be twice that and more."""
    points = [[x, y] for x in (0, 75) for y in (-37.5, 37.5)]
    result = assessed(
        PLAIN, points=points, outline=box(-40, -77.5, end, 77.5), load={"fx": "100 kN", "at": [end, 0]}
    )
    assert 1 - 1e-4 <= checks(result)["plate-section"].demand.value / (100e3 / 1150) < 1.5


@pytest.mark.parametrize("beyond", [10, 40, 300])
def test_a_plate_that_fails_does_not_pass_once_its_load_leaves_it(beyond):
    keys = {
        **PLAIN,
        "points": SQUARE,
        "outline": box(-90, -90, 400, 90),
        "material": {**ALLOWED, "tensile": "40 MPa"},
    }
    result = assessed(keys, load={"fy": "-9 kN", "at": [400 + beyond, 0]})
    assert status(result, "plate-section") == "fail"


def test_a_long_group_is_out_of_aiscs_range_like_a_long_splice():
    row = {"shape": "row", "at": [0, 0], "count": 6, "pitch": "75 mm"}
    assert status(assessed(under("aisc"), patterns=[row], load={"fx": "10 kN"}), "long-joint") == "not-checked"
    assert "long-joint" not in checks(assessed(under("aisc"), patterns=[row], load={"fy": "10 kN"}))


@pytest.mark.parametrize("reading", [12, 9, 8, 7.9])
@pytest.mark.parametrize("read", ["plate_thickness", "strap_thickness"])
def test_a_thin_ply_without_readings_is_not_called_checked_beside_a_wasted_one(read, reading):
    """The thin one is at 97 % in its net section."""
    plates = ("thickness", "second_thickness")[:: 1 if read == "plate_thickness" else -1]
    keys = dict(zip(plates, ("16 mm", "8 mm"), strict=True)) | {"outline": box(-40, -40, 400, 40)}
    result = assessed(
        BAR_ON_GUSSET | keys, load={"fx": "55.8 kN", "at": [400, 0]}, condition={read: [f"{reading} mm"]}
    )
    assert status(result, "unread-plies") == "not-checked"


def test_the_second_plate_has_its_own_end_distance():
    """Its last rivet shears out 2 · 11 · 6 mm² at 0.8 · 120 MPa, and the other one shears at π · 100 · 100 N."""
    result = assessed(BAR_ON_GUSSET, second_outline=box(-300, -80, 91, 80), load={"fx": "45 kN", "at": [400, 0]})
    assert checks(result)["floor"].limit.value * 2 <= 2 * 11 * 6 * 96 + 20 * 6 * 360
    assert checks(result)["edge-distance"].limit.value == 21
    assert not result.passes


def test_a_slender_plate_that_is_pushed_is_not_called_checked():
    result = assessed(BAR_ON_GUSSET, load={"fx": "-20 kN", "at": [400, 0]})
    assert [gap.id for gap in result.calculation.gaps] == ["plate-buckling", "behind-buckling"]


TIE = {"points": [[x, y] for x in (0, 70, 140, 210, 280) for y in (-30, 30)], "hole": "22 mm", "edge": "400 mm"}


def test_the_eurocodes_block_in_a_group_is_that_of_the_published_example():
    """Steel Buildings in Europe, MSB05: 770 and 2,210 mm² give 483 kN, as the load turns the field."""
    result = assessed(
        under("en1993") | TIE,
        material={"tensile": "430 MPa", "yield_strength": "275 MPa"},
        outline=box(-40, -900, 900, 80),
        load={"fx": "100 kN", "at": [800, -200]},
    )
    assert checks(result)["block-tearing-plate"].limit.value == pytest.approx(483e3, rel=2e-3)


def test_aiscs_block_in_a_group():
    """A U: 0.6 · 235 · 2 · 320 · 10 against 0.6 · 360 · 2 · (320 − 4.5 dh) · 10, and 360 · (60 − dh) · 10 in tension."""
    result = assessed(under("aisc") | TIE, outline=box(-40, -500, 900, 500), load={"fx": "100 kN", "at": [800, 0]})
    hole = 22 + INCH / 16
    expected = 0.75 * (min(0.6 * 235 * 6400, 0.6 * 360 * 20 * (320 - 4.5 * hole)) + 3600 * (60 - hole))
    assert checks(result)["block-tearing-plate"].limit.value == pytest.approx(expected)
    assert "side edge" in checks(result)["block-tearing"].remark.template


@pytest.mark.parametrize("rules", ["aisc", "en1993"])
@pytest.mark.parametrize("width", [130, 200, 400])
def test_a_group_holds_no_more_by_its_blocks_than_the_same_splice(rules, width):
    load, common = "100 kN", {**under(rules), "hole": "22 mm", "material": STEEL}
    sizes = {
        "joint": "lap",
        "rows": [2] * 3,
        "gauge": "60 mm",
        "edge": "40 mm",
        "row_gaps": ["70 mm"],
        "stagger": "chain",
    }
    splice = assessed(common | sizes, kind="splice", width=f"{width} mm", load={"force": load})
    group = assessed(
        common,
        points=TIE["points"][:6],
        outline=box(-40, -width / 2, 900, width / 2),
        load={"fx": load, "at": [900, 0]},
    )
    assert checks(group)["block-tearing-plate"].utilisation >= checks(splice)[
        "block-tearing-plate"
    ].utilisation * (1 - 1e-9)


LOADS = st.builds(
    lambda fx, fy, x, y: {"fx": f"{fx} kN", "fy": f"{fy} kN", "at": [x, y]},
    *(st.integers(-30, 30) for _ in "xy"),
    st.integers(150, 380),
    st.integers(-80, 80),
).filter(lambda load: (load["fx"], load["fy"]) != ("0 kN", "0 kN"))


@settings(max_examples=20)
@given(st.lists(LOADS, min_size=2, max_size=3), st.sampled_from(RULES))
def test_cases_together_are_as_bad_as_the_worst_alone(loads, rules):
    keys = {**under(rules), "points": SQUARE, "outline": box(-100, -100, 400, 100), "edge": "45 mm"}
    alone = [assessed(keys, load=load) for load in loads]
    together = assessed(keys, load=loads[0], load_cases=loads[1:])
    assert together.values["load_factor"] == pytest.approx(min(each.values["load_factor"] for each in alone))
    assert together.values["max_rivet_force"] == max(each.values["max_rivet_force"] for each in alone)
    assert together.verdict is min((each.verdict for each in alone), key=list(Verdict).index)
    assert {gap.id for gap in together.calculation.gaps} == {
        gap.id for each in alone for gap in each.calculation.gaps
    }


def test_the_case_that_governs_is_named():
    result = assessed(PLAIN, points=SQUARE, load={"fy": "1 kN"}, load_cases=[{"name": "Wind", "fx": "200 kN"}])
    assert (result.passes, result.calculation.place) == (False, "Wind")


def test_a_lost_rivet_leaves_the_load_where_it_was():
    """The centroid moves by 50/3 each way; Σr² is 40,000/3. The rivet beside the lost one has 5 kN up and 0.5 kN across."""
    result = assessed(PLAIN, points=SQUARE, load={"fy": "12 kN"}, condition={"missing": [[50, 50]]})
    assert result.values["max_rivet_force"] == pytest.approx(math.hypot(5000, 500))


@pytest.mark.parametrize(
    ("keys", "thinnest"),
    [
        ({"condition": {"plate_thickness": ["9 mm", "7 mm"]}}, 7),
        ({"condition": {"plate_grid": [[0, 0, 6.5]]}}, 6.5),
        ({"condition": {"strap_thickness": ["5 mm"]}}, 5),
        ({"condition": {"strap_thickness": ["4 mm"]}, "joint": "double-strap", "straps": ["6 mm"]}, 8),
        ({"condition": {"strap_thickness": ["4 mm"]}, "joint": "double-strap"}, 8),
    ],
)
def test_the_thinnest_reading_bears(keys, thinnest):
    assert checks(assessed(PLAIN, points=SQUARE, **keys))["bearing"].permits.rivet_force.value == pytest.approx(
        20 * thinnest * 240
    )


def test_the_years_left_of_a_group():
    """24 kN on a rivet need 5 mm in bearing, and 9 mm are left."""
    survey = {"plate_thickness": ["9 mm"], "wastage": "0.1 mm"}
    result = assessed(
        PLAIN,
        points=SQUARE,
        material={"shear": "100 MPa", "crushing": "240 MPa"},
        load={"fy": "96 kN"},
        condition=survey,
    )
    assert result.values["years_left"] == pytest.approx(40, rel=1e-3)


def test_a_mark_where_no_rivet_stands_is_refused():
    with pytest.raises(InputError, match="No rivet stands"):
        assessed(PLAIN, points=SQUARE, condition={"loose": [[0, 0]]})


@settings(max_examples=25)
@given(LOADS, st.sampled_from(RULES), st.sets(st.integers(0, 3), min_size=1, max_size=2), st.integers(5, 10))
def test_a_survey_never_rates_a_group_above_new(load, rules, lost, reading):
    keys = {**under(rules), "points": SQUARE, "edge": "45 mm", "load": load, "shank": "19 mm"}
    survey = {"missing": [SQUARE[index] for index in lost], "plate_thickness": [f"{reading} mm"]}
    assert assessed(keys, condition=survey).values["load_factor"] <= assessed(keys).values["load_factor"] * (
        1 + 1e-9
    )
