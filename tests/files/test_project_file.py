import errno
import os
import unicodedata
from dataclasses import replace
from pathlib import Path

import pytest

import nietcad
from nietcad.files.project_file import parse_project, project_text
from nietcad.model.records import with_values
from tests.support import EXAMPLE_24, SAMPLES, saved

HAND_WRITTEN = """# Kessel Nr. 4, Größe 2
format = 1

[[item]]  # the barrel
kind = "seam"
name = "Längsnaht"
rules = "german-1908"
pattern = "lap-2row"
thickness = "1,2 cm"   # measured 1931
hole = "13/16 in"
load = { diameter = "1.400 mm", pressure = "8 atü" }  # from the plate

[[item]]
# second seam
Kind = "Seam"
name = "Dom"
rules = "german-1908"
pattern = "lap-1row"
thickness = "9 mm"
[item.load]
force = "1 t"  # guessed
"""
COMMENTS = [
    "# Kessel Nr. 4, Größe 2",
    "# the barrel",
    "# measured 1931",
    "# from the plate",
    "# second seam",
    "# guessed",
]


@pytest.mark.parametrize("name", SAMPLES)
def test_every_sample_survives_a_save(name, tmp_path):
    nietcad.save(replace(SAMPLES[name], source=""), tmp_path / "ä ö.niet")
    assert nietcad.load(tmp_path / "ä ö.niet") == SAMPLES[name]


def test_an_unchanged_project_is_saved_letter_for_letter():
    assert project_text(parse_project(HAND_WRITTEN)) == HAND_WRITTEN


def test_a_change_touches_only_its_own_value():
    project = parse_project(HAND_WRITTEN)
    text = project_text(project.with_item(0, with_values(project.items[0], {"thickness": 14.0})))
    assert text == HAND_WRITTEN.replace("1,2 cm", "14 mm")


def test_comments_follow_their_items_through_edits_and_reordering():
    project = parse_project(HAND_WRITTEN)
    first, second = project.items
    items = (
        with_values(second, {"edge": 30.0, "load.force": 5e3}),
        replace(first, name="Copy", origin=None),
        with_values(first, {"hole": None}),
    )
    changed = replace(project, title="New", items=items)
    text = project_text(changed)
    assert parse_project(text) == changed
    assert [comment for comment in COMMENTS if comment not in text] == []
    assert '"1,2 cm"   # measured 1931' in text


def test_as_a_word_processor_leaves_it():
    text = HAND_WRITTEN.replace('"9 mm"', "„9\u00a0mm“").replace("format = 1", "format\u00a0=\u00a01")
    assert parse_project(unicodedata.normalize("NFD", text)) == parse_project(HAND_WRITTEN)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_as_windows_saves_it(encoding, tmp_path):
    (tmp_path / "a.niet").write_bytes(HAND_WRITTEN.replace("\n", "\r\n").encode(encoding))
    assert nietcad.load(tmp_path / "a.niet") == parse_project(HAND_WRITTEN)


@pytest.mark.parametrize(
    ("owner", "step", "code"),
    [(os, "fsync", errno.ENOSPC), (Path, "replace", errno.EBUSY), (Path, "open", errno.EROFS)],
)
def test_a_failed_save_leaves_the_old_file_whole(owner, step, code, tmp_path, monkeypatch):
    path = saved(tmp_path, EXAMPLE_24)
    before = path.read_bytes()

    def fail(*_):
        raise OSError(code, os.strerror(code))

    with monkeypatch.context() as patch:
        patch.setattr(owner, step, fail)
        with pytest.raises(nietcad.OutputError, match=os.strerror(code)):
            nietcad.save(nietcad.build(EXAMPLE_24, title="other"), path)
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def test_a_read_only_file_is_not_replaced(tmp_path):
    path = saved(tmp_path, EXAMPLE_24)
    path.chmod(0o444)
    with pytest.raises(nietcad.OutputError, match="cannot be written"):
        nietcad.save(nietcad.build(EXAMPLE_24, title="other"), path)
    assert nietcad.load(path).title == ""
