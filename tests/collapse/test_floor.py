"""Awkward items at their own rating, against the collapse model, which shares no code with the product."""

from functools import cache

import pytest

from nietcad.formula.checks import Mechanism
from nietcad.formula.terms import Number
from nietcad.model.errors import InputError
from nietcad.model.project import read_item
from nietcad.model.records import with_values
from nietcad.model.rivets import Rivet
from nietcad.rules.floor import checks, collapse, cuts, strengths
from nietcad.rules.joints import floor as joint_floor
from nietcad.rules.registry import assess
from tests.collapse import awkward

GERMAN = ("german-1908", "german-1908-marine")
# For each kind of item: the rule sets that know it, and how many are made under each.
KINDS = {
    awkward.joint: ((*awkward.CODES, "unwin"), 90),
    awkward.group: (awkward.CODES, 40),
    awkward.ring_seam: (awkward.CODES, 4),
    awkward.shell: (GERMAN, 12),
    awkward.flue: (GERMAN, 25),
    awkward.stayed_plate: ((*GERMAN, "asme"), 25),
}
ROUNDING = 1 + 1e-6


@cache
def sample(kind, seed, rules):
    return kind(seed, rules)


def at_its_rating(item, values):
    """The item under its highest permitted load, and that load as the model measures it."""
    if "rivet_value" in values:
        factor = values["rivet_value"] / values["max_rivet_force"]
        return with_values(
            item, {f"load.{key}": factor * getattr(item.load, key) for key in ("fx", "fy", "moment")}
        ), factor
    if "max_pressure" in values:
        return with_values(item, {"load.pressure": values["max_pressure"]}), values["max_pressure"]
    force = values.get("max_force", values.get("breaking_load"))
    return with_values(item, {"load.force": force}), force


def complaint(each):
    """What is wrong with the product's rating of this sample. None if it is refused or permitted nothing."""
    item = read_item(each.item)
    try:
        loaded, load = at_its_rating(item, assess(item, thorough=False).values)
    except InputError:
        return None
    if not load:
        return None
    result, margin = assess(loaded, thorough=False), min(each.collapse.values()) / load
    if not (result.passes or result.calculation.fault_at_any_load):
        return f"fails at its own rating: {each.item}"
    if margin * ROUNDING < each.least_margin:
        return f"keeps a margin of {margin}, not {each.least_margin}: {each}"
    if result.values["collapse_margin"] > margin * ROUNDING:
        return f"claims a margin of {result.values['collapse_margin']}, but has {margin}: {each}"
    return ""


def complaints(kind, rule_sets):
    return (complaint(sample(kind, seed, rules)) for seed in range(KINDS[kind][1]) for rules in rule_sets)


@pytest.mark.parametrize(("kind", "rules"), [(kind, rules) for kind in KINDS for rules in KINDS[kind][0]])
def test_what_is_permitted_keeps_its_margin_against_collapse(kind, rules):
    rated = [each for each in complaints(kind, [rules]) if each is not None]
    assert len(rated) >= KINDS[kind][1] / 4
    assert not any(rated), [each for each in rated if each]


def never(*_):
    return Number(1e15)


def without(is_dropped):
    """The floor's own list of mechanisms, less some."""
    everything = collapse._mechanisms
    return collapse, "_mechanisms", lambda *given: (each for each in everything(*given) if not is_dropped(each))


def block(reaches_a_side):
    """A block's line that begins and ends at the plate's end is a U; one that does not reaches a side.

    In a symmetric field one L is the mean of a U and a tear, so it is the weakest only as one of two strips.
    """

    def is_such(each):
        drawn = set(each.mark.cuts)
        level = all(line[0][1] == line[-1][1] for line in drawn)
        return each.mechanism is Mechanism.BLOCK and level != reaches_a_side

    return is_such


def unbreakable(name, module=checks):
    equation = getattr(module, name)
    return module, name, lambda first, *rest: equation(1e4 * first, *rest)


# What is taken out of the floor, and the kind of item on which that must show.
MECHANISMS = {
    "shear": (awkward.joint, (strengths, "rivet_shear", never)),
    "bearing": (awkward.group, (strengths, "bearing", never)),
    "shear-out": (awkward.joint, (strengths, "shear_out", never)),
    "tearing": (awkward.joint, without(lambda each: each.mechanism is Mechanism.TEARING)),
    "zigzag": (awkward.joint, without(lambda each: each.mechanism is Mechanism.ZIGZAG)),
    "u-block": (awkward.joint, without(block(reaches_a_side=False))),
    "l-blocks-and-strips": (awkward.joint, without(block(reaches_a_side=True))),
    "block-of-a-group": (awkward.group, without(lambda each: each.mechanism is Mechanism.BLOCK)),
    "two-straps": (awkward.joint, (collapse, "_both_straps", lambda *_: ())),
    "turning": (awkward.joint, (collapse, "_is_balanced", lambda *_: True)),
    "countersink": (awkward.joint, (cuts, "cone_section", lambda *_: Number(0))),
    "punching": (awkward.joint, (strengths, "kept_when_punched", lambda *_, **__: 1.0)),
    "thin-shank": (awkward.joint, (Rivet, "driven", lambda _, hole: hole)),
    "solid-plate": (awkward.ring_seam, unbreakable("hoop_collapse", joint_floor)),
    "stay": (awkward.stayed_plate, unbreakable("stay_collapse")),
    "buckling": (awkward.flue, (checks, "YOUNGS_MODULUS", Number(1e15))),
}


@pytest.fixture
def nothing_remembered():
    joint_floor._joint_collapse.cache_clear()
    yield
    joint_floor._joint_collapse.cache_clear()


@pytest.mark.usefixtures("nothing_remembered")
@pytest.mark.parametrize("name", MECHANISMS)
def test_that_fails_once_any_one_mechanism_is_taken_out(name, monkeypatch):
    kind, replacement = MECHANISMS[name]
    monkeypatch.setattr(*replacement)
    assert any("margin" in (each or "") for each in complaints(kind, KINDS[kind][0]))
