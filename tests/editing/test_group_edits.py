"""Whatever is done to a group on the canvas, it can be drawn, saved and read back."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nietcad
from nietcad.drawing.shapes import Box
from nietcad.editing.new_patterns import pattern_between
from nietcad.editing.scene import scene_of, scene_of_impossible
from nietcad.editing.subject import Sort, Thing
from nietcad.editing.typed_points import typed_point
from nietcad.files.project_file import parse_project, project_text
from nietcad.layout.group_plan import GroupPlan
from nietcad.model.errors import InputError
from nietcad.model.project import read_item
from nietcad.model.rivet_patterns import FORMS
from nietcad.model.style import Style
from nietcad.rules.registry import assess
from nietcad.sizing.group_design import fewest_rivets, plan_of
from tests.support import EXAMPLE_24, SAMPLES

GUSSET = SAMPLES["tie-on-a-gusset"].items[0]
EVERYWHERE = Box(-1e9, -1e9, 1e9, 1e9)
POINTS = st.tuples(st.integers(-250, 420).map(float), st.integers(-200, 200).map(float))


def subject_of(item):
    try:
        scene = scene_of(assess(item, searches=False), Style())
    except InputError as error:
        scene = scene_of_impossible(item, error, Style())
    return scene and scene.subject


def one_edit(subject, data):
    point, other = data.draw(POINTS), data.draw(POINTS)
    grip = subject.grip_at(point, 150)
    things = [grip.thing.whole] if grip else []
    edits = [subject.with_rivet(point).item, *(edit.item for _, edit in subject.offers(point, other, 150))]
    if grip:
        edits += [subject.moved(things, grip, other), subject.removed(things)]
        edits += [subject.pasted(subject, things, other).item, subject.mirrored(things, 1).item]
        assert subject.properties(things[0]).fields
    if subject.has_free_shape and (
        pattern := pattern_between(subject.plan, data.draw(st.sampled_from(list(FORMS))), point, other, 0.5)
    ):
        edits.append(replace(subject.item, patterns=(*subject.item.patterns, pattern)))
    return data.draw(st.sampled_from(edits))


@settings(max_examples=30)
@given(st.data(), st.sampled_from([GUSSET, read_item({**EXAMPLE_24, "length": "400 mm"})]))
def test_any_run_of_edits_can_be_drawn_and_saved(data, item):
    for _ in range(4):
        if subject := subject_of(item):
            item = one_edit(subject, data)
    project = nietcad.Project(items=(item,))
    (read,) = parse_project(project_text(project)).items
    assert project_text(nietcad.Project(items=(read,))) == project_text(project)


@settings(max_examples=25)
@given(st.sampled_from([shape for shape in FORMS if shape != "edge"]), POINTS, POINTS, st.sampled_from([0, 1]))
def test_the_image_of_a_pattern_is_the_image_of_its_rivets(shape, start, end, axis):
    pattern = pattern_between(GroupPlan(GUSSET), shape, start, end, 0.5) or GUSSET.patterns[0]
    subject = subject_of(replace(GUSSET, patterns=(pattern,)))
    plan = GroupPlan(subject.mirrored([Thing(Sort.PATTERN, 0)], axis).item)
    expected = subject.plan.centres.copy()
    expected[:, axis] = (300, 0)[axis] - expected[:, axis]
    distances = np.linalg.norm(plan.centres[plan.pattern_of == 1][:, None] - expected, axis=2)
    assert distances.shape[0] == len(expected)
    assert distances.min(axis=0).max() < 0.1


@pytest.mark.parametrize("axis", [0, 1])
def test_a_connection_that_is_turned_over_holds_the_same(axis):
    subject = subject_of(GUSSET)
    image = subject.mirrored(subject.within(EVERYWHERE), axis).item
    assert assess(image).values["load_factor"] == pytest.approx(assess(GUSSET).values["load_factor"], rel=1e-4)


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("100 50", (100, 50)),
        ("100,50", (100, 50)),
        ("1,5; -2", (1.5, -2)),
        ("@1 in, 2", (35.4, 22)),
        ("1 1/2 in; 0", (38.1, 0)),
    ],
)
def test_a_point_is_typed_as_in_cad(text, point):
    assert typed_point(text, (10, 20), Style()) == pytest.approx(point)


@pytest.mark.parametrize("text", ["100", "1 1/2", "1 2 3", ""])
def test_what_is_no_point_is_refused(text):
    with pytest.raises(InputError):
        typed_point(text, (0, 0), Style("imperial"))


@pytest.mark.parametrize(("force", "count"), [(60, 1), (130, 2), (190, 3), (260, 4)])
def test_the_fewest_rivets_for_a_pull_are_the_force_over_one_rivets_value(force, count):
    """0.6 · 400 · π · 21²/4 / 1.25 = 66.5 kN."""
    pulled = replace(GUSSET, load=replace(GUSSET.load, fx=1000.0 * force), load_cases=())
    assert len(plan_of(fewest_rivets(pulled)).centres) == count
