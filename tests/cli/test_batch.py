import csv
import json

import pytest

from tests.support import EXAMPLE_24, saved


@pytest.fixture
def folder(tmp_path):
    root = tmp_path / "Kessel Süd"
    (root / "alt").mkdir(parents=True)
    saved(root, {**EXAMPLE_24, "name": "=1+1"}, name="b.niet")
    saved(root / "alt", {**EXAMPLE_24, "thickness": "12 mm"}, name="b.niet")
    (root / "a.niet").write_text("junk")
    return root


def test_one_bad_file_stops_no_other_and_sets_the_status(run, folder):
    status, output, errors = run("check", folder, "--json", "--progress")
    assert (status, [json.loads(line)["passes"] for line in output.splitlines()]) == (2, [False, True])
    assert ("a.niet" in errors, "[3/3]" in errors) == (True, True)
    (folder / "a.niet").unlink()
    assert run("check", folder)[0] == 1


def test_the_summary_as_text_json_and_csv(run, folder, tmp_path):
    assert "NO VERDICT" in run("check", folder, "--summary", tmp_path / "s.json")[1]
    assert [row["verdict"] for row in json.loads((tmp_path / "s.json").read_text())] == [
        "error",
        "fails",
        "passes",
    ]
    run("check", folder, "--summary", tmp_path / "s.csv")
    with (tmp_path / "s.csv").open(encoding="utf-8-sig", newline="") as file:
        last = list(csv.DictReader(file))[-1]
    assert (last["item"], float(last["utilisation"])) == ("'=1+1", pytest.approx(18.33 / 18.5, abs=0.001))


def test_exports_of_like_named_projects_do_not_overwrite_each_other(run, folder, tmp_path):
    assert run("export", folder, "--pdf", tmp_path / "out", "--csv", tmp_path / "out")[0] == 2
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "b-2-holes.csv",
        "b-2.pdf",
        "b-holes.csv",
        "b.pdf",
    ]


def test_an_empty_folder_and_a_huge_group_are_bad_input(run, tmp_path):
    assert run("check", tmp_path)[0] == 2
    (tmp_path / "a.niet").write_text("[[item]]\npoints = [" + "[1, 2], " * 200_001 + "]")
    assert "limit of 200000" in run("check", tmp_path / "a.niet")[2]


def test_a_long_export_counts_its_steps(run, tmp_path):
    path = saved(tmp_path, *({**EXAMPLE_24, "name": f"Seam {number}"} for number in range(50)))
    assert "  45/50" in run("export", path, "--csv", tmp_path / "a.csv", "--progress")[2]
    assert run("export", path, "--csv", tmp_path / "a.csv")[2] == ""
