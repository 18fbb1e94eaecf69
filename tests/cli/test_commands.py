import json
import subprocess
import sys

import pytest

from tests.support import EXAMPLE_24, pdf_pages, saved

HEAD = 'format = 1\n[[item]]\nkind = "seam"\nname = "Barrel"\nrules = "german-1908"\njoint = "lap"\n'
SEAM = HEAD + 'rows = [1]\nthickness = "9 mm"\n'


def test_check_prints_the_json_of_the_contract(run, tmp_path):
    status, output, errors = run("check", saved(tmp_path, EXAMPLE_24), "--json")
    (item,) = json.loads(output)["items"]
    assert (status, errors, output.count("\n")) == (0, "", 1)
    assert [item[key] for key in ("name", "kind", "rules", "passes", "governing")] == [
        "Long seam",
        "seam",
        "german-1908",
        True,
        "tearing-row-2",
    ]
    assert item["values"]["required_thickness"] == pytest.approx(18.33, abs=0.005)
    assert item["holes"][0] == [84, 160, 25]
    assert all({"id", "status", "utilisation", "source"} <= check.keys() for check in item["checks"])


def test_a_failing_joint_exits_1_and_is_exported_all_the_same(run, tmp_path):
    path = saved(tmp_path, EXAMPLE_24, {**EXAMPLE_24, "name": "Thin", "thickness": "12 mm"})
    status, output, _ = run("check", path)
    assert (status, "Thin (german-1908): FAILS" in output) == (1, True)
    assert run("export", path, "--item", "Long seam", "--pdf", tmp_path / "good.pdf")[0] == 0
    assert run("export", path, "--item", "Thin", "--dxf", tmp_path / "a.dxf", "--pdf", tmp_path / "a.pdf")[0] == 1
    assert "NOT FOR CONSTRUCTION" in (tmp_path / "a.dxf").read_text(encoding="utf-8")
    assert "FAILS" in pdf_pages((tmp_path / "a.pdf").read_bytes())[0]


@pytest.mark.parametrize(
    ("content", "causes"),
    [
        (SEAM.replace("9 mm", "-9 mm"), ["Barrel", "thickness", "outside"]),
        (SEAM.replace('"9 mm"', "nan"), ["Barrel", "thickness", "no number"]),
        (SEAM.replace('"9 mm"', "9"), ["thickness", "needs a unit"]),
        (SEAM.replace('"9 mm"', "9 mm"), ["line 8", "in quotes"]),
        (SEAM.replace('"9 mm"', "‚9 mm‘"), ["line 8", "typographic"]),
        (SEAM.replace("9 mm", "9 bar"), ["thickness", "wrong unit"]),
        (SEAM + 'pitch = "15 mm"', ["Barrel", "pitch", "overlap"]),
        (SEAM + 'pich = "50 mm"', ["pich", "Did you mean “pitch”"]),
        (SEAM + 'load = { presure = "8 at" }', ["load.presure", "“pressure”"]),
        (SEAM + 'load = { pressure = "8 at" }', ["load.diameter"]),
        (SEAM + 'load = { tension = "8 kN" }', ["load.tension", "cannot check"]),
        (SEAM + "safety_factor = inf", ["safety_factor", "outside"]),
        (SEAM.replace("german-1908", "german"), ["rules", "german-1908"]),
        (SEAM.replace("format = 1", "format = 2"), ["newer NietCAD"]),
        (HEAD, ["thickness", "needed"]),
        (SEAM.replace("[1]", "[true]"), ["rows", "whole number"]),
        (SEAM.replace("[1]", str([1] * 41)), ["rows", "limit of 40"]),
        (SEAM + 'length = "1001 m"', ["length", "1000000 mm"]),
        (SEAM.replace("[1]", str([1] * 10)) + 'length = "1000 m"\npitch = "45 mm"', ["limit of 200000"]),
        (SEAM + SEAM[11:] * 1000, ["limit of 1000"]),
        ("#" * 10_000_001, ["limit of 10 MB"]),
        ("a = " + "[" * 5000, ["no valid project file"]),
        ("", ["no [[item]]"]),
        ("\x00\x01\x81PK", ["no text file"]),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_bad_input_exits_2_and_names_the_cause(run, tmp_path, content, causes):
    (tmp_path / "bad.niet").write_text(content, encoding="utf-8")
    status, output, errors = run("check", tmp_path / "bad.niet")
    assert (status, output) == (2, "")
    assert [cause for cause in ("bad.niet", *causes) if cause not in errors] == []


def test_outputs_that_cannot_be_written_exit_2(run, tmp_path):
    path = saved(tmp_path, EXAMPLE_24)
    before = path.read_bytes()
    for arguments, cause in (
        (["--pdf", tmp_path / "missing" / "a.pdf"], "cannot be written"),
        (["--pdf", path], "This is a project"),
        (["--pdf", tmp_path / "a.pdf", "--item", "Log seam"], "“Long seam”"),
        ([], "at least one output"),
    ):
        status, _, errors = run("export", path, *arguments)
        assert (status, cause in errors) == (2, True)
    assert path.read_bytes() == before


def test_check_loads_neither_qt_nor_the_writers(tmp_path):
    script = "import sys; from nietcad.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    result = subprocess.run(
        [sys.executable, "-c", script, "check", saved(tmp_path, EXAMPLE_24)],
        capture_output=True,
        text=True,
        check=True,
    )
    assert "PASSES" in result.stdout
    assert not {"PySide6", "ezdxf", "reportlab", "openpyxl", "tomlkit"} & set(result.stdout.split())


@pytest.mark.skipif(sys.platform != "linux", reason="about Linux packages")
def test_a_missing_system_library_is_named_by_its_package(run, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr("nietcad.gui.launch._loads", lambda library: "icccm" not in library)
    status, _, errors = run()
    assert (status, errors.strip().endswith("apt install libxcb-icccm4")) == (2, True)
