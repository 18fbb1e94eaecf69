"""What must hold for any joint under any rule set."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import nietcad
from nietcad.files.project_file import parse_project, project_text
from nietcad.model.project import read_item
from tests.formula.test_printed_lines import assert_lines_hold
from tests.rules.strategies import joints
from tests.support import INCH, LBF, assessed


def utilisations(item, **changes):
    return {check.id: check.utilisation for check in assessed(item, **changes).checks if check.of_load}


def number(text):
    return float(text.split()[0])


def assert_none_lower(before, after):
    assert before
    assert all(after[key] >= before[key] * (1 - 1e-12) for key in before.keys() & after.keys())
    assert max(after.values()) >= max(before.values()) * (1 - 1e-12)


@given(joints(), st.floats(1, 4))
def test_more_load_never_lowers_a_utilisation(item, factor):
    heavier = {"force": f"{number(item['load']['force']) * factor:.4f} kN"}
    assert_none_lower(utilisations(item), utilisations(item, load=heavier))


@given(joints(), st.floats(0.2, 1))
def test_a_thinner_plate_never_lowers_a_utilisation(item, factor):
    assert_none_lower(
        utilisations(item), utilisations(item, thickness=f"{number(item['thickness']) * factor:.4f} mm")
    )


@given(joints())
def test_the_highest_permitted_load_passes_and_a_little_more_fails(item):
    values = assessed(item).values
    highest = values.get("max_force_if_mended", values["max_force"])
    worst = [
        max(
            check.utilisation
            for check in assessed(item, load={"force": f"{highest * factor:.7f} N"}).checks
            if check.of_load and check.binding
        )
        for factor in (1, 1.001)
    ]
    assert worst[0] == pytest.approx(1, abs=1e-8)
    assert worst[1] > 1


@given(joints())
def test_units_do_not_change_a_result(item):
    inches = {key: f"{number(item[key]) / INCH:.13f} in" for key in ("thickness", "hole", "edge")}
    imperial = {**item, **inches, "load": {"force": f"{number(item['load']['force']) / LBF:.13f} kip"}}
    metric, other = (
        nietcad.check(project)["items"][0]
        for project in (nietcad.build(item), nietcad.build(imperial, units="imperial"))
    )
    assert [check["status"] for check in other["checks"]] == [check["status"] for check in metric["checks"]]
    for key, value in metric["values"].items():
        assert other["values"][key] == pytest.approx(value, rel=1e-9)


@given(joints(), st.sampled_from(["si", "technical", "imperial"]))
def test_printed_lines_hold_for_any_joint(item, units):
    assert_lines_hold(assessed(item), units)


@given(st.lists(joints(), min_size=1, max_size=3), st.text(max_size=30))
def test_save_and_open_gives_the_same_project(items, title):
    project = nietcad.build(*items, title=title)
    assert parse_project(project_text(project)) == project
    assert project.items[0] == read_item(items[0])
