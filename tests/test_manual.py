"""The manual's examples run and print what it shows, its links lead somewhere, and its made pages are current."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import nietcad
from nietcad.gui.commands.help_commands import DEPENDENCIES
from nietcad.rules.registry import RULE_SETS
from tests.support import EXAMPLE_24, assessed, exporter, pdf_pages

ROOT = Path(__file__).parent.parent
PAGES = {
    path.name: path.read_text(encoding="utf-8") for path in sorted([ROOT / "README.md", *ROOT.glob("docs/*.md")])
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")])
def test_the_commands_print_what_is_shown(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "resources" / "examples", "resources/examples")
    for name, content in re.findall(r"Saved as `(.*?)`:\n\n```\w+\n(.*?)```", PAGES[page], re.DOTALL):
        Path(name).write_text(content, encoding="utf-8")
    for command, shown in re.findall(r"\$ nietcad (.*)\n([^$]*)", "".join(blocks(page, "console"))):
        status, output, errors = run(*shlex.split(command))
        assert status == 0, (command, errors)
        assert re.fullmatch(".*".join(map(re.escape, (shown or "…\n").split("…\n"))), output, re.DOTALL), output


def test_the_python_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = "".join(blocks("python.md", "pycon"))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 5) == (0, True)
    assert [name for name in nietcad.__all__ if f"`{name}" not in PAGES["python.md"]] == []


def test_the_project_file_that_is_shown_is_example_24(tmp_path):
    (tmp_path / "a.niet").write_text(blocks("project-file.md", "toml")[0], encoding="utf-8")
    shown, example = map(nietcad.check, (nietcad.load(tmp_path / "a.niet"), nietcad.build(EXAMPLE_24)))
    assert shown["items"][0]["values"] == example["items"][0]["values"]


def test_the_rule_set_that_is_shown_needs_only_its_line_in_the_registry(monkeypatch):
    """Nine shear planes of 25 mm at 80 N/mm² carry 353.4 kN."""
    module = {}
    exec(blocks("architecture.md", "python")[0], module)
    monkeypatch.setitem(RULE_SETS, "works", module["RULE_SET"])
    assert assessed(EXAMPLE_24, rules="works").checks[0].limit.value == pytest.approx(353.4e3, abs=50)
    export = exporter(nietcad.build({**EXAMPLE_24, "rules": "works"}))
    assert "Works standard" in pdf_pages(export.drawing_pdf())[0]
    assert "Works standard, eq. 1" in " ".join(pdf_pages(export.sheet_pdf()))


def test_the_made_pages_are_current(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    from make_docs import pages

    for name, content in pages().items():
        assert PAGES[name] == content, "Run: python packaging/bootstrap.py docs"


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_somewhere(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = folder / (file or page)
        assert target.is_file(), file
        if anchor:
            assert f"# {anchor.replace('-', ' ')}\n" in target.read_text(encoding="utf-8").lower()
    assert page == "README.md" or f"docs/{page}" in PAGES["README.md"]


def test_the_glossary_has_the_programs_own_terms():
    german = (ROOT / "resources" / "locale" / "de.po").read_text(encoding="utf-8").lower()
    terms = [
        term
        for row in re.findall(r"^\| (.*?) \|", PAGES["glossary.md"], re.MULTILINE)[1:]
        for term in row.split(", ")
    ]
    assert len(terms) > 30
    assert [term for term in terms if term.lower() not in german] == []


def test_the_manual_and_the_about_box_give_the_same_licences():
    rows = re.findall(r"^\| (.*?) \| ([\w.-]+)", PAGES["installing.md"].partition("## Licences")[2], re.MULTILINE)[
        1:
    ]
    listed, shown = (
        {name: licence for names, licence in each for name in names.split(", ")}
        for each in (rows, DEPENDENCIES.items())
    )
    assert listed == shown
