import pytest

from nietcad.model.style import Style
from nietcad.rules.registry import assess
from nietcad.sizing.remedies import remedies
from nietcad.sizing.sweep import sweep
from tests.support import EXAMPLE_24, assessed, seam, status


def test_a_thin_plate_is_offered_the_thickness_of_example_24():
    found = remedies(assessed(EXAMPLE_24, thickness="17 mm"), "tearing-row-2", Style("technical"))
    assert {remedy.field.key: remedy.value for remedy in found}["thickness"] == 18.5
    assert "load.pressure" in [remedy.field.key for remedy in found]
    assert all(assess(remedy.item).passes for remedy in found)


def test_with_two_faults_the_remedy_says_that_it_mends_only_one():
    (remedy, *_) = remedies(assessed(EXAMPLE_24, thickness="12 mm", edge="20 mm"), "edge-distance", Style())
    assert (remedy.field.key, remedy.value, remedy.passes) == ("edge", 36.5, False)


def test_the_sweep_shades_the_pitches_that_pass_and_stay_tight():
    """By hand: row 2 needs (1300·t − 3436)/(t − 5) ≤ 1575 kg/cm, so t ≥ 16.14 cm; table 76 ends at 16.8."""
    ((low, high),) = sweep(assessed(EXAMPLE_24), "pitch").bands
    assert 161.4 <= low <= 161.4 + 2.1
    assert high == pytest.approx(168)


def test_a_remedy_for_advice_that_quick_trials_leave_out_really_cures_it():
    result = assessed(
        seam("lap-2row", 12, "asme", hole="22 mm", pitch="90 mm", row_gaps=["36 mm"], length="400 mm")
    )
    assert status(result, "tear-path") == "advice"
    found = remedies(result, "tear-path", Style())
    assert found
    assert {status(assess(remedy.item), "tear-path") for remedy in found} == {"pass"}


def test_a_surveyed_part_is_offered_a_lower_pressure_and_no_other_sizes():
    """With the same readings, a thinner plate as built would pass: the seam's efficiency rises."""
    patch = {"kind": "patch", "rules": "fra", "length": "30 in", "width": "28 in", "thickness": "9/16 in"}
    riveted = {"hole": "15/16 in", "pitch": "2 3/8 in", "edge": "1 7/16 in"}
    load = {"diameter": "54 in", "pressure": "150 psi"}
    result = assessed({**patch, **riveted}, load=load, condition={"plate_thickness": ["0.52 in"]})
    assert not result.passes
    assert [each.field.key for each in remedies(result, result.governing.id, Style("imperial"))] == [
        "load.pressure"
    ]
