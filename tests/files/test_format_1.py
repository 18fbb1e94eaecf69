"""The files in tests/data/format-1* are frozen. Every later NietCAD must open them whole."""

import json

import pytest

import nietcad
from nietcad.model.project import KINDS, Project
from nietcad.model.records import leaf_fields, value_at
from tests.support import DATA

# For each folder: what its files' items hold, by dotted key, in N, mm and MPa. `test_some_values` guards the record itself.
STORED = {
    folder: json.loads((DATA / folder / "values.json").read_text(encoding="utf-8"))
    for folder in ("format-1", "format-1-0.2.0")
}
FILES = [f"{folder}/{path.name}" for folder in STORED for path in sorted((DATA / folder).glob("*.niet"))]


def as_stored(value, stored):
    """A record may have gained keys since. Only those that were stored are compared."""
    if isinstance(stored, dict):
        return {key: as_stored(value_at(value, key), each) for key, each in stored.items()}
    if isinstance(stored, list):
        return [as_stored(*pair) for pair in zip(value, stored, strict=True)]
    return json.loads(json.dumps(value, default=str))


@pytest.mark.parametrize("file", FILES)
def test_it_opens_with_every_value_is_checked_and_is_saved_unchanged(file, tmp_path):
    folder, name = file.split("/")
    project, items = nietcad.load(DATA / file), STORED[folder][name]
    assert as_stored(project.items, items) == items
    assert len(nietcad.check(project)["items"]) == len(project.items)
    nietcad.save(project, tmp_path / name)
    assert (tmp_path / name).read_text(encoding="utf-8") == (DATA / file).read_text(encoding="utf-8")


def test_the_boiler_and_the_title_block_keep_their_values():
    for name, stored in STORED["format-1-0.2.0"]["projects"].items():
        assert as_stored(nietcad.load(DATA / "format-1-0.2.0" / name), stored) == stored


def test_some_values():
    """As the files spell them."""
    first, later = STORED.values()
    (seam,) = first["handbook-example-24.niet"]
    assert (seam["thickness"], seam["load.pressure"]) == pytest.approx((18.5, 13 * 0.0980665))
    assert first["bracket.niet"][0]["load.moment"] == -20e6
    assert later["tie-on-a-gusset.niet"][0]["load_cases"][0]["fx"] == 60e3
    assert later["projects"]["surveyed-locomotive.niet"]["boiler.diameter"] == pytest.approx(54 * 25.4)


@pytest.mark.parametrize("stored", STORED.values(), ids=STORED)
def test_no_key_is_gone(stored):
    assert set(stored.get("project keys", ())) <= set(leaf_fields(Project))
    for kind, keys in stored["keys"].items():
        assert set(keys) <= set(leaf_fields(KINDS[kind]))
