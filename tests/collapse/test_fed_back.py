"""Every figure that NietCAD hands out is typed back in, and must pass."""

import random

import pytest

import nietcad
from nietcad.formula.checks import Status
from nietcad.model.condition import survey_of
from nietcad.model.edits import as_drawn
from nietcad.model.errors import InputError
from nietcad.model.patterns import PATTERNS
from nietcad.model.project import read_item, write_item
from nietcad.model.records import leaf_fields, with_values
from nietcad.model.style import Style
from nietcad.rules.registry import assess
from nietcad.sizing.remedies import remedies
from tests.collapse import awkward
from tests.collapse.test_floor import KINDS, at_its_rating
from tests.support import assessed, seam, shell_load

WITH_THICKNESS = (awkward.joint, awkward.shell, awkward.flue, awkward.stayed_plate)
ALLOWABLE = {"tensile": "120 MPa", "shear": "100 MPa", "crushing": "240 MPa"}


def loaded(kind, share, count=6):
    """Awkward items that have a rating, under a share of it."""
    for rules in KINDS[kind][0]:
        for seed in range(count if rules != "unwin" else 0):
            item = read_item(kind(seed, rules).item)
            try:
                values = assess(item, thorough=False).values
            except InputError:
                continue
            shared = {
                key: share * values[key] for key in ("max_force", "max_pressure", "rivet_value") if key in values
            }
            if all(shared.values()):
                yield at_its_rating(item, values | shared)[0]


def passes(item, **changes):
    try:
        return assess(with_values(item, changes), thorough=False).passes
    except InputError:
        return False


def enough(found, least=5):
    found = list(found)
    assert len(found) >= least
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_a_rating_passes_and_a_step_beyond_fails(kind):
    assert all(map(passes, enough(loaded(kind, 1))))
    assert not any(map(passes, enough(loaded(kind, 1.001))))


@pytest.mark.parametrize("kind", WITH_THICKNESS)
@pytest.mark.parametrize("share", [0.7, 1.15])
def test_the_required_thickness_passes_and_a_step_less_fails(kind, share):
    results = [assess(item) for item in enough(loaded(kind, share)) if not survey_of(item)]
    for result in results:
        required = result.values["required_thickness"]
        assert passes(result.item, thickness=required) == result.calculation.plate_alone_mends, result.item
        assert not passes(as_drawn(result.item, result.calculation.autos), thickness=0.995 * required), result.item


@pytest.mark.parametrize("kind", WITH_THICKNESS)
def test_the_years_left_pass_and_a_little_longer_fails(kind):
    for item in enough(each for each in loaded(kind, 0.7) if not survey_of(each)):
        result = assess(read_item({**write_item(item), "condition": {"wastage": "0.1 mm"}}))
        drawn = as_drawn(item, result.calculation.autos)
        for loss, expected in ((0, True), (0.02, False)):
            loss += 0.1 * result.values["years_left"]
            readings = {"condition.plate_thickness", "condition.seam_thickness"} & set(leaf_fields(type(item)))
            plies = dict.fromkeys(readings, (item.thickness - loss,))
            if getattr(drawn, "straps", None):
                key = "condition.strap_thickness" if len(set(drawn.straps)) == 1 else "straps"
                plies[key] = tuple(strap - loss for strap in drawn.straps)
            assert passes(drawn, **plies) == expected, item


@pytest.mark.parametrize("kind", KINDS)
def test_a_remedy_mends_what_it_says(kind):
    offered = 0
    for item in list(loaded(kind, 1.1, count=3))[:4]:
        result = assess(item, searches=False)
        for remedy in remedies(result, result.governing.id, Style()):
            after, offered = assess(remedy.item, searches=False), offered + 1
            assert after.passes == remedy.passes
            assert result.governing.id not in [each.id for each in after.checks if each.status is Status.FAIL]
    assert offered


def material_for(rules):
    if rules == "aisc":
        return {"material": {"tensile": "60 ksi", "yield_strength": "33 ksi"}}
    return {"material": ALLOWABLE} if rules == "strength" else {}


@pytest.mark.parametrize("rules", awkward.CODES)
def test_design_candidates_pass_with_no_advice_from_the_floor(rules):
    chance = random.Random(rules)
    briefs = (
        shell_load(chance.randrange(900, 2200, 100), chance.randint(5, 12)),
        {"width": f"{chance.randrange(150, 300, 10)} mm", "force": f"{chance.randint(80, 250)} kN"},
    )
    for brief in briefs:
        for candidate in enough(nietcad.design(rules=rules, **brief, **material_for(rules)), 2):
            result = assess(read_item(candidate["item"]), searches=False)
            assert result.passes
            assert [each.status for each in result.checks if each.id == "floor"] == [Status.PASS]


@pytest.mark.parametrize("rules", awkward.CODES)
def test_auto_sizes_stand_and_count_as_the_same_sizes_typed(rules):
    chance = random.Random(f"auto {rules}")
    for pattern in chance.sample([name for name in PATTERNS if not name.startswith("diamond")], 10):
        item = seam(pattern, chance.randint(9, 22), rules, **material_for(rules))
        try:
            rated = assessed(item)
        except InputError as refusal:
            # The Indian rules' largest pitch has no room for some patterns.
            assert (rules, refusal.key) == ("ibr", "pitch")
            continue
        highest = rated.values.get("max_force_if_mended", rated.values["max_force"])
        auto = assessed(item, load={"force": f"{0.999 * highest:.3f} N"})
        typed = assess(as_drawn(auto.item, auto.calculation.autos))
        assert [each.status for each in auto.checks if each.id == "floor"] == [Status.PASS], item
        assert [(each.id, each.status) for each in auto.checks] == [
            (each.id, each.status) for each in typed.checks
        ]
        assert auto.values["max_force"] == pytest.approx(typed.values["max_force"])
