"""The search against brute force: every subset of the holes, judged by the definition alone."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nietcad.layout.tear import Field, weakest_cut, weakest_path

SPOTS = st.lists(st.tuples(st.integers(0, 7), st.integers(0, 4)), min_size=1, max_size=9, unique=True)
WIDTH = 240.0


def effective_width(path, holes, endless):
    """Holes are (x, y, diameter, share)."""
    if endless:
        stops = [*path, (path[0][0] + WIDTH, *path[0][1:])]
        holes = holes + [(x + WIDTH, *rest) for x, *rest in holes]
        links = list(pairwise(stops))
    else:
        links = list(pairwise([(-1.0, path[0][1]), *path, (WIDTH + 1, path[-1][1])]))
    net = WIDTH - sum(hole[2] for hole in path) + sum((a[1] - b[1]) ** 2 / (4 * (b[0] - a[0])) for a, b in links)
    between = sum(w for a, b in links for x, y, _, w in holes if a[0] < x < b[0] and y > max(a[1], b[1]))
    in_line = sum(w for at in path for x, y, _, w in holes if x == at[0] and y > at[1])
    return net / (1 - between - in_line)


@given(SPOTS, st.booleans(), st.integers(0, 1000))
def test_the_search_finds_what_brute_force_finds(spots, endless, seed):
    random = np.random.default_rng(seed)
    centres = np.array(spots) * (30.0, 25.0) + (15, 0)
    if seed % 2:
        centres += random.uniform(-4, 4, centres.shape)
    diameters, shares = random.uniform(10, 20, len(spots)), random.dirichlet(np.full(len(spots), 3))
    holes = sorted(map(tuple, np.column_stack([centres, diameters, shares]).tolist()))
    paths = (path for size in range(1, len(holes) + 1) for path in combinations(holes, size))
    rising = (path for path in paths if all(a[0] < b[0] for a, b in pairwise(path)))
    expected = min(effective_width(path, holes, endless) for path in rising)
    found = weakest_path(Field(centres, diameters, shares, WIDTH, endless))
    assert found.effective_width == pytest.approx(expected, rel=1e-8)


def test_thousands_of_holes_with_one_tight_zigzag():
    """Two rows 10 apart at a gauge of 30: the path through all 3000 holes, by hand."""
    centres = np.array([(15 + 30.0 * index, 10.0 * (index % 2)) for index in range(3000)])
    path = weakest_path(Field(centres, np.full(3000, 16.0), np.full(3000, 1 / 3000), 90_000, False))
    assert path.net == pytest.approx(90_000 - 3000 * 16 + 2999 * 100 / 120)
    assert path.share == pytest.approx(1)


def test_a_line_of_holes_near_one_side_tears_out_as_an_l():
    """Three holes of 20 at 50, 30 from the left side and 30 from the end: 20 in tension and 130 − 50 in shear."""
    centres, ends = np.array([(30.0, 30), (30, 80), (30, 130)]), np.array([30.0, 80, 130])
    cut = weakest_cut(Field(centres, np.full(3, 20.0), np.full(3, 100.0), 400, False, ends=ends, shear=0.8))
    assert (cut.net, cut.sheared, cut.held) == (20, 80, ())
    assert cut.lines == (((0, 130), (30, 130), (30, 0)),)
