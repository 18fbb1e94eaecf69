import errno
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

import nietcad
from nietcad.cli.main import main
from nietcad.files.export import OUTPUTS
from nietcad.model.records import with_values
from tests.files.test_project_file import HAND_WRITTEN
from tests.support import DATA, EXAMPLE_24, SAMPLES, exporter, pdf_pages, saved

DESIGN = ("design", "--pattern", "lap-2row", "--diameter", "1200 mm", "--pressure")


def contents(folder):
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("flag", [*OUTPUTS, "summary"])
@pytest.mark.parametrize("others", [1, 2])
def test_no_output_replaces_a_project(run, tmp_path, flag, others):
    projects = [saved(tmp_path, EXAMPLE_24, name=f"{number}.niet") for number in range(others + 1)]
    before = contents(tmp_path)
    status, _, errors = run("export", "--svg", tmp_path / "out", f"--{flag}", *projects)
    assert (status, "This is a project" in errors, contents(tmp_path)) == (2, True, before)


def test_a_project_is_known_under_any_name(run, tmp_path):
    project, copy = saved(tmp_path, EXAMPLE_24), saved(tmp_path, EXAMPLE_24, name="boiler.old")
    assert run("check", project, "--summary", copy)[0] == 2
    with pytest.raises(nietcad.InputError, match="This is a project"):
        nietcad.export(nietcad.load(project), pdf=copy)
    assert copy.read_bytes() == project.read_bytes()


def test_a_command_keeps_every_project_that_it_replaces(run, tmp_path):
    path, versions = saved(tmp_path, EXAMPLE_24), []
    (tmp_path / "holes.csv").write_text("x,y,d\n0,0,20\n70,10,20\n")
    for command in ((*DESIGN, "6 at"), ("import", tmp_path / "holes.csv"), (*DESIGN, "8 at")):
        versions.append(path.read_bytes())
        status, _, errors = run(*command, "-o", path)
        assert (status, "project.niet.bak" in errors) == (0, True)
        assert (tmp_path / "project.niet.bak").read_bytes() == versions[-1]
    assert {each.read_bytes() for each in tmp_path.glob("*.bak")} == set(versions)


@pytest.mark.parametrize("fault", ["no folder", "same path", "full disk", "held open"])
def test_outputs_are_written_all_or_none(run, tmp_path, monkeypatch, fault):
    project, last, replace_file = saved(tmp_path, EXAMPLE_24), tmp_path / "a.xlsx", Path.replace
    (tmp_path / "a.dxf").write_text("the old drawing")

    def fail_at_the_last(path, target):
        if target.name == last.name:
            raise OSError(errno.ENOSPC if fault == "full disk" else errno.EACCES, fault)
        return replace_file(path, target)

    if fault in ("full disk", "held open"):
        monkeypatch.setattr(Path, "replace", fail_at_the_last)
    else:
        last = tmp_path / "missing" / "a.xlsx" if fault == "no folder" else tmp_path / "." / "a.dxf"
    before = contents(tmp_path)
    status, _, errors = run(
        "export", project, "--dxf", tmp_path / "a.dxf", "--cutting", tmp_path / "new" / "parts", "--xlsx", last
    )
    assert (status, contents(tmp_path)) == (2, before)
    assert "Nothing was changed" in errors or "a file of its own" in errors


def test_a_workbook_needs_no_room_but_its_own(monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", "no such folder")
    assert exporter(nietcad.build(EXAMPLE_24)).drilling_xlsx().startswith(b"PK")


def test_stale_cutting_files_go_and_all_others_stay(run, tmp_path):
    parts = tmp_path / "parts"
    nietcad.export(nietcad.build({**EXAMPLE_24, "name": "Long seam 2"}), cutting=parts)
    (parts / "07-Long-seam-Plate-1x.dxf").write_text("the user's own")
    nietcad.export(nietcad.build({**EXAMPLE_24, "shear_planes": [2, 2, 2]}, title="Another boiler"), cutting=parts)
    kept = set(parts.iterdir())
    failing = nietcad.export(nietcad.build({**EXAMPLE_24, "thickness": "12 mm"}), cutting=parts)
    assert all("FAILS" in path.name for path in failing)
    _, _, errors = run("export", saved(tmp_path, EXAMPLE_24), "--cutting", parts)
    assert kept < set(parts.iterdir())
    assert (list(parts.glob("*FAILS*")), "removed" in errors, "07-Long-seam" in errors) == ([], True, True)


def test_a_long_name_is_shortened_and_the_parts_name_is_not(tmp_path):
    names = [
        path.name for path in nietcad.export(nietcad.load(DATA / "imports" / "long-name.niet"), cutting=tmp_path)
    ]
    assert all("plate" in name.lower() or "strap" in name.lower() for name in names)
    assert max(map(len, names)) < 70


def thickened(path):
    project = nietcad.load(path)
    nietcad.save(project.with_item(0, with_values(project.items[0], {"thickness": 14.0})), path)
    return path.read_bytes()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp1251", "cp1250"])
def test_a_save_keeps_line_ends_and_every_byte_of_text(tmp_path, encoding, line_end):
    name = {"cp1251": "Котёл Ђќ", "cp1250": "Kocioł ťŹ"}.get(encoding, "Längsnaht")
    text = HAND_WRITTEN.replace("Längsnaht", name).replace("atü", "at").replace("\n", line_end)
    (tmp_path / "a.niet").write_bytes(text.encode(encoding, "replace"))
    assert thickened(tmp_path / "a.niet") == text.replace("1,2 cm", "14 mm").encode(encoding, "replace")


def test_new_letters_survive_in_an_old_code_page(tmp_path):
    path = Path(shutil.copy(DATA / "imports" / "cp1251.niet", tmp_path))
    project = replace(nietcad.load(path), title="Kocioł Ω 𝛑")
    nietcad.save(project, path)
    assert nietcad.load(path) == project


def test_items_written_inline_are_saved_whole(tmp_path):
    project = nietcad.load(DATA / "imports" / "inline.niet")
    changed = project.with_item(0, with_values(project.items[0], {"condition.seam_grid": ((1, 2, 11),)}))
    nietcad.save(changed, tmp_path / "a.niet")
    assert nietcad.load(tmp_path / "a.niet") == changed


def test_long_lists_are_kept_letter_for_letter(tmp_path):
    grid = ", ".join(f"[{x}.50, 0, 11.0]" for x in range(200))
    text = HAND_WRITTEN.replace("# from the plate", f"\ncondition = {{ plate_grid = [{grid}] }}")
    (tmp_path / "a.niet").write_bytes(text.encode())
    assert thickened(tmp_path / "a.niet") == text.replace("1,2 cm", "14 mm").encode()


@pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root may give a file away")
def test_a_save_keeps_the_owner(tmp_path):
    os.chown(path := saved(tmp_path, EXAMPLE_24), 1234, 4321)
    thickened(path)
    assert (path.stat().st_uid, path.stat().st_gid) == (1234, 4321)


def test_commands_need_no_standard_output_and_expand_patterns(tmp_path, monkeypatch):
    saved(tmp_path, EXAMPLE_24, name="a [1].niet")
    saved(tmp_path, {**EXAMPLE_24, "thickness": "12 mm"}, name="b.niet")
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert [main(["check", str(tmp_path / name)]) for name in ("*.niet", "a [?].niet", "c*.niet")] == [1, 0, 2]


def test_the_date_of_an_export_may_be_text(tmp_path):
    (path,) = nietcad.export(nietcad.build(EXAMPLE_24), date="2026-12-20", pdf=tmp_path / "a.pdf")
    assert "2026-12-20" in pdf_pages(path.read_bytes())[0]


def test_pdfs_made_side_by_side_are_those_made_alone():
    def sheet(name):
        return exporter(SAMPLES[name]).sheet_pdf()

    names, interval = ["lap-1row", "bracket", "model"] * 2, sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as pool:
            together = list(pool.map(sheet, names))
    finally:
        sys.setswitchinterval(interval)
    assert together == list(map(sheet, names[:3])) * 2
