"""Stresses that refer to the rivet before it is driven."""

import math

import pytest

from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.seams import Splice
from nietcad.rules.registry import rule_sets_for
from tests.support import LBF, assessed

RIVETS = {"rules": "strength", "thickness": "7/16 in", "hole": "13/16 in", "shank": "3/4 in", "edge": "1.5 in"}
STRESSES = {"shear": "10000 psi", "crushing": "20000 psi"}
SPLICE = {
    **RIVETS,
    "kind": "splice",
    "joint": "lap",
    "rows": [2, 2, 2, 2],
    "stagger": "chain",
    "width": "8.5 in",
    "gauge": "5.5 in",
    "row_gaps": ["3 in"],
}
GROUP = {**RIVETS, "kind": "group", "points": [[0, 0], [0, 80]]}


def test_eight_rivets_of_three_quarters_carry_the_published_load():
    """8 · π/4 · 0.75² · 10,000 psi; published as 35,300 lbf (seaintarchive.org, 1997b/msg00523)."""
    result = assessed({**SPLICE, "stress_on": "shank", "material": STRESSES, "load": {"force": "40000 lbf"}})
    assert result.values["max_force"] / LBF == pytest.approx(35343, abs=1)
    assert not result.passes
    assert "shank" not in [check.id for check in result.checks]


def test_a_typed_shank_that_changes_nothing_says_so():
    result = assessed({**SPLICE, "material": STRESSES})
    assert result.values["max_force"] / LBF == pytest.approx(8 * math.pi / 4 * (13 / 16) ** 2 * 10000)
    assert any("undriven" in str(note) for note in result.calculation.notes)


@pytest.mark.parametrize(
    ("crushing", "expected"), [(20000, math.pi / 4 * 0.75**2 * 10000), (9000, 0.75 * 7 / 16 * 9000)]
)
def test_a_rivet_of_a_group_shears_and_bears_with_its_shank(crushing, expected):
    result = assessed({**GROUP, "stress_on": "shank", "material": {**STRESSES, "crushing": f"{crushing} psi"}})
    assert result.values["rivet_value"] / LBF == pytest.approx(expected)


@pytest.mark.parametrize(
    ("item", "rules"),
    [
        (item, each.id)
        for item, kind in ((SPLICE, Splice), (GROUP, Group))
        for each in rule_sets_for(kind)
        if each.id not in ("unwin", "aisc")
    ],
)
def test_no_rule_set_passes_over_it(item, rules):
    keys = {**item, "rules": rules, "thickness": "5/8 in", "material": STRESSES if rules == "strength" else {}}
    rating = "rivet_value" if item is GROUP else "max_force"
    undriven, driven = (assessed({**keys, "stress_on": on}).values[rating] for on in ("shank", "hole"))
    assert undriven == pytest.approx(driven * (12 / 13) ** 2)


@pytest.mark.parametrize("shank", ["1 in", "1/4 in"])
def test_a_shank_that_cannot_be_driven_in_a_group_is_refused(shank):
    with pytest.raises(InputError, match="hole of"):
        assessed({**GROUP, "shank": shank, "material": STRESSES})
