"""The files in tests/data/format-1 are frozen. Every later NietCAD must open them whole."""

import json

import pytest

import nietcad
from nietcad.model.project import KINDS
from nietcad.model.records import leaf_fields, value_at
from tests.support import DATA

FILES = sorted((DATA / "format-1").glob("*.niet"))
# What each file's items hold, by dotted key, in N, mm and MPa. `test_some_values_by_hand` guards the record itself.
STORED = json.loads((DATA / "format-1" / "values.json").read_text(encoding="utf-8"))


def plain(value):
    return json.loads(json.dumps(value, default=str))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_it_opens_with_every_value_is_checked_and_is_saved_unchanged(path, tmp_path):
    project = nietcad.load(path)
    for item, stored in zip(project.items, STORED[path.name], strict=True):
        assert {key: plain(value_at(item, key)) for key in stored} == stored
    assert len(nietcad.check(project)["items"]) == len(project.items)
    nietcad.save(project, tmp_path / path.name)
    assert (tmp_path / path.name).read_text(encoding="utf-8") == path.read_text(encoding="utf-8")


def test_some_values_by_hand():
    (seam,) = STORED["handbook-example-24.niet"]
    assert (seam["thickness"], seam["load.pressure"]) == pytest.approx((18.5, 13 * 0.0980665))
    assert STORED["bracket.niet"][0]["load.moment"] == -20e6


def test_no_key_of_format_1_is_gone():
    for kind, keys in STORED["keys"].items():
        assert set(keys) <= set(leaf_fields(KINDS[kind]))
