"""Every text of the program is in every language's catalogue, and nothing else is."""

import ast
import json
import re
from pathlib import Path
from string import Formatter

import pytest

import nietcad
from nietcad.cli.main import main
from nietcad.files.examples import example_paths
from nietcad.model.style import LANGUAGES, catalogue
from tests.support import EXAMPLE_24, exporter, pdf_pages, saved

TRANSLATED = [language for language in LANGUAGES if language != "en"]


def templates():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in Path(nietcad.__file__).parent.rglob("*.py"))
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    return {ast.literal_eval(call.args[0]) for call in calls if getattr(call.func, "id", "") == "tr"}


def gaps(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_translation_is_missing_or_left_over(language):
    examples = list(map(nietcad.load, example_paths()))
    names = {each.title for each in examples} | {item.name for each in examples for item in each.items}
    assert set(catalogue(language)) == templates() | names


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_keeps_the_gaps_and_the_menu_key(language):
    for english, translated in catalogue(language).items():
        assert translated.strip()
        assert (gaps(translated), translated.count("&")) == (gaps(english), english.count("&")), english


def test_the_german_sheet_has_the_trades_terms_and_the_decimal_comma():
    text = " ".join(pdf_pages(exporter(nietcad.build(EXAMPLE_24), language="de").sheet_pdf()))
    for term in ("Teilung", "Gleitwiderstand", "Lochleibung", "laschennietung", "18,5 mm"):
        assert term in text
    assert not re.search(r"\b(the|with|pitch|18\.5)\b", text)


def test_json_does_not_change_with_the_language(tmp_path, capsys):
    path, printed = saved(tmp_path, EXAMPLE_24), []
    for language in LANGUAGES:
        main(["check", str(path), "--json", "--language", language])
        printed.append(json.loads(capsys.readouterr().out))
    assert printed[0] == printed[1]
