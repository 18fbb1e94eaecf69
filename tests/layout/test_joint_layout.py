"""Closed-form distances are held against shapely's, on the holes and outlines that are really drawn."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from nietcad.layout.clearances import least_distance, nearest_centres
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.straps import gross_width
from nietcad.model.errors import InputError
from nietcad.rules.registry import assess_project
from tests.support import EXAMPLE_24, SAMPLES, assessed, joint_of, seam

LAYOUTS = {
    f"{name}-{index}": each.calculation.geometry
    for name, project in SAMPLES.items()
    for index, each in enumerate(assess_project(project))
    if isinstance(each.calculation.geometry, JointLayout) and each.calculation.geometry.survey is None
}


def rows_of(item):
    centres = assessed(item).calculation.geometry.holes.centres
    return {y: sorted(centres[centres[:, 1] == y, 0].tolist()) for y in set(centres[:, 1].tolist())}


def test_example_24_is_laid_out_as_in_table_77():
    rows = rows_of(EXAMPLE_24)
    assert sorted(rows) == [-160, -85, -37.5, 37.5, 85, 160]
    assert (rows[160][:2], rows[85][:2], rows[37.5][:2]) == ([84, 252], [42, 126], [84, 168])
    pieces = assessed(EXAMPLE_24).calculation.geometry.pieces
    assert [2 * piece.outline.bounds[3] for piece in pieces if piece.is_strap] == [245, 395]


def test_zigzag_shifts_every_other_row_and_chain_none():
    three = seam(joint="lap", rows=[1, 1, 1], pitch="90 mm", row_gaps=["50 mm"], edge="30 mm")
    assert [xs[0] for _, xs in sorted(rows_of(three).items())] == [45, 90, 45]
    assert [xs[0] for xs in rows_of({**three, "stagger": "chain"}).values()] == [45, 45, 45]


def test_a_splice_is_symmetric_and_never_shifted():
    bar = seam(
        kind="splice", joint="lap", rows=[2, 2, 3], width="240 mm", gauge="70 mm", row_gaps=["60 mm"], edge="30 mm"
    )
    assert rows_of(bar) == {150: [85, 155], 90: [85, 155], 30: [50, 120, 190]}


@pytest.mark.parametrize("name", LAYOUTS)
def test_nearest_centres_is_the_true_least_distance(name):
    centres = LAYOUTS[name].holes.centres[:1500]
    distances = np.hypot(*(centres[:, None] - centres).T) + np.diag(np.full(len(centres), np.inf))
    assert nearest_centres(LAYOUTS[name].joint) == pytest.approx(distances.min())


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_hole_keeps_its_edge_distance_in_every_piece(name):
    layout = LAYOUTS[name]
    for piece, (holes, _) in zip(layout.pieces, layout.assembly.drillings, strict=True):
        points = shapely.points(holes.centres)
        assert piece.outline.is_valid
        assert shapely.contains(piece.outline, points).all()
        assert shapely.distance(piece.edges, points).min() >= layout.joint.edge - 1e-6


def test_a_scalloped_strap_is_as_wide_at_its_outer_row_as_it_is_drawn():
    layout = LAYOUTS["scalloped-0"]
    joint, strap = layout.joint, layout.pieces[0]
    y = joint.row_positions[0]
    drawn = strap.outline.intersection(shapely.LineString([(0, y), (joint.pitch, y)])).length
    assert gross_width(joint, joint.strap_plies[0], 0) == pytest.approx(drawn)
    assert drawn < joint.pitch


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"pitch": "50 mm"}, "pitch", "overlap or touch"),
        ({"row_gaps": ["75 mm", "10 mm"], "stagger": "chain"}, "row_gaps", "overlap or touch"),
        ({"edge": "12.5 mm"}, "edge", "cut or touch an edge"),
        ({"row_gaps": ["45 mm", "47.5 mm"]}, "row_gaps", "cut or touch an edge"),
        ({"length": "100 mm"}, "length", "shorter than its pitch"),
        ({"shear_planes": [2, 1, 2]}, "shear_planes", "come first"),
        ({"shear_planes": [1, 2]}, "shear_planes", "3 rows"),
        ({"joint": "lap"}, "shear_planes", "double shear"),
        ({"pattern": "lap-1row"}, "rows", "differ"),
        ({"row_gaps": ["50 mm"] * 3}, "row_gaps", "takes 2"),
        ({"strap_outline": "diamond"}, "strap_outline", "Only a splice"),
        ({"shank": "26 mm"}, "shank", "thicker"),
    ],
)
def test_what_cannot_exist_is_bad_input(changes, key, cause):
    with pytest.raises(InputError, match=cause) as raised:
        assessed(EXAMPLE_24, **changes)
    assert raised.value.key == key


def test_the_auto_gap_of_a_tapered_field_balances_zigzag_and_row():
    """By hand, for 1-2-1: t − 3d + 2·g²/t = t − d, so g = √(d·t) = √(16·80) = 35.8 mm."""
    assert joint_of(seam("tapered-2", 10, "reuleaux")).row_gaps == (36, 36)


@given(st.lists(st.tuples(st.integers(-50, 50), st.integers(-50, 50)), min_size=2, max_size=60))
def test_the_least_distance_is_that_of_all_pairs(points):
    by_pairs = min(math.dist(*pair) for pair in combinations(points, 2))
    assert least_distance(np.array(points, float)) == pytest.approx(by_pairs)
