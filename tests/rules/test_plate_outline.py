"""A group's plate with its real outline, against beam theory by hand and against cuts made with shapely."""

import cmath
import math

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nietcad.layout.sections import entry_of, straight_cuts
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.rules.calculation import Verdict
from nietcad.rules.registry import rule_sets_for
from tests.support import assessed, checks, status

BRACKET = {
    "kind": "group",
    "rules": "strength",
    "thickness": "10 mm",
    "hole": "20 mm",
    "edge": "50 mm",
    "points": [[0, -100], [0, 100], [100, -100], [100, 100]],
    "material": {"tensile": "120 MPa", "shear": "100 MPa", "crushing": "240 MPa"},
    "load": {"fy": "-5 kN", "at": [500, 0]},
}
STEEL = {"tensile": "360 MPa", "yield_strength": "235 MPa"}
RECTANGLE = [[-50, -150], [550, -150], [550, 150], [-50, 150]]


def with_arm(depth, to=550):
    half = depth / 2
    return [[-50, -150], [150, -150], [150, -half], [to, -half], [to, half], [150, half], [150, 150], [-50, 150]]


def test_an_arm_is_a_cantilever():
    """5 kN · 350 mm on 10 · 80²/6 mm³, with 5 kN on 800 mm² in shear."""
    result = assessed(BRACKET, outline=with_arm(80))
    section = checks(result)["plate-section"]
    assert section.demand.value == pytest.approx(math.hypot(1.75e6 / (10 * 80**2 / 6), 6.25 / 0.8), rel=1e-4)
    assert result.governing is section
    assert not result.passes
    assert np.ravel(sorted(section.mark.cuts[0], key=lambda end: end[1])) == pytest.approx(
        [150, -40, 150, 40], abs=0.01
    )


def test_the_first_row_carries_the_whole_load_as_in_a_check_by_hand():
    """235 kN at 150 mm, on 395 · 14 mm² less six holes of 21 mm: σ = 139.0 and τ = 62.4 N/mm²."""
    field = [[x, y] for x in (0, 65, 130) for y in range(0, 326, 65)]
    result = assessed(
        BRACKET, points=field, hole="21 mm", thickness="14 mm", outline=[[-35, -35], [320, -35], [320, 360], [-35, 360]],
        load={"fy": "-235 kN", "at": [280, 162.5]},
    )  # fmt: skip
    assert checks(result)["plate-section"].demand.value == pytest.approx(math.hypot(139.0, 62.4 / 0.8), rel=1e-3)


@settings(max_examples=30)
@given(st.floats(0, 360), st.sampled_from([(0, -20), (-150, 0), (40, 90)]), st.sampled_from([0, 0.4]))
def test_turning_the_whole_changes_no_section(degrees, force, skew):
    def turned(points, angle):
        return [[z.real, z.imag] for z in (complex(*point) * cmath.rect(1, angle) for point in points)]

    def stress(angle):
        (fx, fy), at = turned([force, (440, 90)], angle)
        keys = {
            "points": turned([(x, y) for x in (0, 70) for y in (30, 90, 150)], angle + skew),
            "outline": turned([(-110, -50), (140, -50), (480, 0), (480, 190), (140, 230), (-110, 230)], angle),
            "load": {"fx": f"{fx:.6f} kN", "fy": f"{fy:.6f} kN", "at": at},
        }
        return checks(assessed(BRACKET, **keys))["plate-section"].demand.value

    assert stress(math.radians(degrees)) == pytest.approx(stress(0), rel=1e-3)


def test_a_bar_tears_through_its_first_hole():
    """20 kN on (100 − 20) · 10 mm², if the cut runs square."""
    bar = {"points": [[0, 0], [70, 0]], "outline": [[-50, -50], [400, -50], [400, 50], [-50, 50]]}
    result = assessed(BRACKET, **bar, load={"fx": "20 kN", "at": [400, 0]})
    assert checks(result)["plate-section"].demand.value == pytest.approx(25, rel=1e-4)


@pytest.mark.parametrize("span", [70, 160, 600])
def test_a_load_between_two_rivets_bends_a_beam(span):
    """F·l/4 on 10 · 64²/6 mm³. In a short beam, shear and a slanting cut add to that."""
    beam = {"points": [[0, 0], [span, 0]], "outline": [[-40, -32], [span + 40, -32], [span + 40, 32], [-40, 32]]}
    result = assessed(BRACKET, **beam, load={"fy": "-6 kN", "at": [span / 2, 32]})
    over_bending = checks(result)["plate-section"].demand.value / (6000 * span / 4 / (10 * 64**2 / 6))
    assert over_bending >= 1
    assert span < 600 or over_bending == pytest.approx(1, abs=0.01)


def test_the_section_through_a_hole_close_to_the_load_is_tried():
    """6 kN · 30 mm on (40³ − 20³) · 10 / (6 · 40) mm³."""
    bar = {"points": [[0, 0], [100, 0]], "outline": [[-40, -20], [130, -20], [130, 20], [-40, 20]]}
    result = assessed(BRACKET, **bar, load={"fy": "-6 kN", "at": [130, 0]})
    assert checks(result)["plate-section"].demand.value >= 180e3 / (56000 * 10 / 240)


def test_a_fork_is_not_torn_across_its_slot():
    fork = [[-40, -130], [550, -130], [550, 130], [-40, 130], [-40, 70], [300, 70], [300, -70], [-40, -70]]
    result = assessed(BRACKET, outline=fork, load={"fy": "-0.1 kN", "at": [500, 0]})
    assert result.governing.utilisation < 0.05
    assert status(result, "floor-cuts") == "not-checked"


@pytest.mark.parametrize("rules", [each.id for each in rule_sets_for(Group)])
def test_a_typed_shear_strength_counts_in_the_sections_under_every_rule_set(rules):
    """20 kN shear an arm of 10 · 80 mm² with 25 MPa."""
    material = {"strength": BRACKET["material"], "aisc": STEEL}.get(rules, {}) | {"plate_shear": "20 MPa"}
    load = {"fy": "-20 kN", "at": [190, 0]}
    result = assessed(BRACKET, rules=rules, material=material, outline=with_arm(80, to=190), load=load)
    assert checks(result)["plate-section"].utilisation > 25 / 20


def test_a_neck_beside_the_load_is_found():
    """A tab of 10 · 6 mm² is pulled by 9 kN, 15 mm from its root."""
    result = assessed(BRACKET, outline=with_arm(6, to=165), load={"fx": "9 kN", "at": [165, 0]})
    assert checks(result)["plate-section"].demand.value == pytest.approx(150, rel=1e-4)


@pytest.mark.parametrize("rules", [each.id for each in rule_sets_for(Group)])
def test_the_permitted_multiple_is_the_limit_under_every_rule_set(rules):
    keys = {
        **BRACKET,
        "rules": rules,
        "outline": with_arm(40),
        "material": {"strength": BRACKET["material"], "aisc": STEEL}.get(rules, {}),
    }
    permitted = 5 * assessed(keys).values["load_factor"]
    below, above = (assessed(keys, load={"fy": f"{-permitted * k} kN", "at": [500, 0]}) for k in (0.999, 1.001))
    assert (below.passes, above.passes, above.governing.id) == (True, False, "plate-section")


@pytest.mark.parametrize("load", [{}, {"fy": "-5 kN"}, {"fy": "-5 kN", "at": [900, 0]}])
def test_without_a_load_on_the_plate_it_is_not_called_checked(load):
    assert status(assessed(BRACKET, outline=RECTANGLE, load=load), "plate") == "not-checked"


def test_what_lies_behind_the_plate_is_named_as_not_checked():
    result = assessed(BRACKET, outline=RECTANGLE, thickness="25 mm")
    assert (result.verdict, [gap.id for gap in result.calculation.gaps]) == (Verdict.INCOMPLETE, ["behind"])


def test_edge_distances_are_measured_to_the_outline():
    result = assessed(BRACKET, outline=[[-50, -150], [550, -150], [550, 150], [-15, 150], [-15, 0]])
    edge = checks(result)["edge-distance"]
    assert (edge.status.value, edge.limit.value, edge.mark.points) == ("fail", 15, ((0, 100),))


def test_a_thin_second_plate_bears_first():
    result = assessed(BRACKET, second_thickness="3 mm")
    assert checks(result)["bearing"].limit.value == pytest.approx(20 * 3 * 240)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"outline": [[-50, -150], [550, 150], [550, -150], [-50, 150]]}, "crosses itself"),
        ({"outline": [[0, 0], [0, 0], [0, 0]]}, "no area"),
        ({"outline": [[50, -150], [550, -150], [550, 150], [50, 150]]}, "Rivet 1 lies outside"),
        ({"outline": [[-10, -150], [550, -150], [550, 150], [-10, 150]]}, "cut or touch an edge"),
        ({"joint": "double-strap", "second_thickness": "8 mm"}, "Only a lap"),
    ],
)
def test_what_cannot_exist_is_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        assessed(BRACKET, **keys)


def by_splitting(outline, ends, layout, *, relieved):
    """The net length, and the forces on the loaded part, with the plate really cut."""
    a, b = np.reshape(ends, (2, 2))
    along = (b - a) / math.dist(a, b)
    parts = shapely.get_parts(
        outline.difference(shapely.LineString([a - 1e-5 * along, b + 1e-5 * along]).buffer(1e-6))
    )
    part = min(parts, key=shapely.Point(layout.load.at).distance)
    metal = shapely.LineString([a, b]).difference(shapely.MultiPoint(layout.centres).buffer(10, quad_segs=256))
    acting = [(np.array(layout.load.at), np.array(layout.load.force))]
    for centre, force in zip(layout.centres, layout.forces, strict=True):
        is_in_the_cut = shapely.LineString([a, b]).distance(shapely.Point(centre)) < 5
        if part.contains(shapely.Point(centre - 10 * force / np.hypot(*force))) and (
            relieved or not is_in_the_cut
        ):
            acting.append((centre, -force))
    x, y = sum((force for _, force in acting), np.zeros(2))
    moment = sum((at[0] - metal.centroid.x) * fy - (at[1] - metal.centroid.y) * fx for at, (fx, fy) in acting)
    return metal.length, abs(x * along[1] - y * along[0]), abs(x * along[0] + y * along[1]), abs(moment)


@settings(max_examples=15)
@given(st.lists(st.integers(190, 600), min_size=7, max_size=12), st.integers(0, 359), st.booleans())
def test_each_cut_carries_what_acts_on_the_part_that_it_cuts_off(radii, angle, clockwise):
    turns = np.linspace(0.1, 2 * np.pi + 0.1, len(radii), endpoint=False)
    corners = np.column_stack([np.cos(turns), np.sin(turns)]) * np.array(radii)[:, None]
    load = {
        "fx": f"{math.cos(angle):.4f} kN",
        "fy": f"{math.sin(angle):.4f} kN",
        "at": (0.9 * corners[0]).tolist(),
    }
    points = [[-63, -71], [58, -67], [66, 73], [-59, 61], [3, 7]]
    layout = assessed(
        BRACKET, points=points, outline=corners[:: -1 if clockwise else 1].tolist(), load=load
    ).calculation.geometry
    entry = entry_of(layout.outline, layout.load.at, 20)
    cuts = straight_cuts(layout.outline, layout.centres, 20, layout.forces, layout.load, entry)
    tried = np.flatnonzero(cuts.net > 1)[::97]
    assume(len(tried))
    for index in tried:
        is_first = not (cuts.ends[:index] == cuts.ends[index]).all(axis=1).any()
        net, normal, shear, moment = by_splitting(layout.outline, cuts.ends[index], layout, relieved=is_first)
        assert (cuts.net[index], cuts.normal[index], cuts.shear[index]) == pytest.approx(
            (net, normal, shear), abs=0.05
        )
        assert cuts.moment[index] == pytest.approx(moment, abs=100)
