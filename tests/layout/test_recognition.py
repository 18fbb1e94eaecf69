"""Known patterns are turned, moved, shuffled and jittered, and must be found again."""

import math

import numpy as np
import pytest

from nietcad.layout.holes import plan_holes
from nietcad.layout.recognition import recognise
from nietcad.model.patterns import PATTERNS
from tests.support import joint_of, seam


def surveyed(joint, degrees, jitter, seed):
    random, angle = np.random.default_rng(seed), math.radians(degrees)
    centres = random.permutation(plan_holes(joint).centres)
    centres = centres + random.normal(0, jitter, centres.shape)
    return centres @ [[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]] + (5000, -300)


@pytest.mark.parametrize(("degrees", "length"), [(0, 1500), (37, 3000), (-90, 2000), (171, 9000)])
@pytest.mark.parametrize("name", [name for name in PATTERNS if not name.startswith("strap")])
def test_every_pattern_at_any_angle(name, degrees, length):
    joint = joint_of(seam(name, 16, length=f"{length} mm"))
    centres = surveyed(joint, degrees, 0.5, length)
    found = recognise(centres, np.full(len(centres), joint.hole))
    repeats = math.gcd(*joint.arrangement.rows)
    assert found.arrangement.rows == tuple(count // repeats for count in joint.arrangement.rows)
    assert (found.arrangement.joint, found.arrangement.stagger) == (
        joint.arrangement.joint,
        joint.arrangement.stagger,
    )
    # Holes do not show the straps, and the doubt goes to the weaker reading.
    assert all(
        mine <= true
        for mine, true in zip(found.arrangement.shear_planes, joint.arrangement.shear_planes, strict=True)
    )
    assert found.pitch * repeats == pytest.approx(joint.pitch, abs=0.3)
    assert found.row_gaps == pytest.approx(joint.row_gaps, abs=0.8)
    assert math.remainder(found.angle - degrees, 180) == pytest.approx(0, abs=0.1)
    assert 0.3 < found.deviations.mean() < 0.9


def test_missing_holes_do_not_disturb_the_pitch():
    joint = joint_of(seam("butt-3row-unequal", 16, length="2500 mm"))
    centres = surveyed(joint, 12, 0.4, 1)[8:]
    found = recognise(centres, np.full(len(centres), joint.hole))
    assert (found.arrangement, found.pitch) == (joint.arrangement, pytest.approx(joint.pitch, abs=0.2))


def test_the_edge_of_a_lap_comes_from_the_outline():
    centres = np.array([(30.0 + 60 * index, 33) for index in range(8)])
    assert recognise(
        centres, np.full(8, 21.0), np.array([(0, 0), (500, 0), (500, 400), (0, 400)], float)
    ).edge == pytest.approx(33)


@pytest.mark.parametrize("seed", range(10))
def test_scattered_holes_are_no_seam(seed):
    assert recognise(np.random.default_rng(seed).uniform(0, 900, (25, 2)), np.full(25, 20.0)) is None
