"""Every text of the program is in every language's catalogue, and nothing else is."""

import json
import re
import runpy
from pathlib import Path
from string import Formatter
from types import SimpleNamespace

import pytest

import nietcad
from nietcad.cli.main import main
from nietcad.model.catalogue import LANGUAGES, catalogue
from nietcad.model.style import Style
from nietcad.model.text import joined, tr_plural
from tests.support import EXAMPLE_24, exporter, pdf_pages, saved

texts = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[2] / "packaging" / "texts.py")))
TRANSLATED = [language for language in LANGUAGES if language != "en"]
STALE = "Run: python packaging/bootstrap.py texts"


def entries(language):
    return [entry for entry in texts.read_catalogue(language) if entry.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def gaps(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_translation_is_missing_or_left_over(language):
    wanted = {(entry.context, entry.id) for entry in texts.wanted_texts() if entry.id}
    assert {(entry.context, entry.id) for entry in entries(language)} == wanted, STALE
    assert texts.untranslated(texts.read_catalogue(language)) == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_the_program_reads_what_the_translator_wrote(language):
    compiled = catalogue(language)
    for entry in entries(language):
        if entry.pluralizable:
            assert {compiled.ngettext(*entry.id, count) for count in range(30)} == set(entry.string), STALE
        else:
            found = compiled.pgettext(entry.context, entry.id) if entry.context else compiled.gettext(entry.id)
            assert found == entry.string, STALE


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_keeps_the_gaps_and_the_menu_key(language):
    for entry in entries(language):
        english = forms(entry.id)[-1]
        for translated in forms(entry.string):
            assert (gaps(translated), translated.count("&")) == (gaps(english), english.count("&")), english


@pytest.mark.parametrize(
    ("count", "english", "german"),
    [(0, "0 holes.", "0 Löcher."), (1, "1 hole.", "1 Loch."), (2, "2 holes.", "2 Löcher.")],
)
def test_the_wording_follows_the_count(count, english, german):
    message = tr_plural("{count} hole.", "{count} holes.", count=count)
    assert [Style(language=language).text(message) for language in ("en", "de")] == [english, german]


def test_an_empty_message_is_not_the_catalogues_header():
    assert Style(language="de").text(joined()) == ""


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("thick", "18,5 mm; 7/16 in"),
        ("18", "18,5 mm; 7/16 in"),
        ("18 kg", "18,5 mm; 7/16 in"),
        ("1,875 mm", "1,8750 mm"),
    ],
)
def test_a_german_error_has_the_decimal_comma(typed, expected):
    with pytest.raises(nietcad.InputError) as caught:
        nietcad.build({**EXAMPLE_24, "load": {"diameter": "1 m", "pressure": "8 at"}, "edge": typed})
    message = Style(language="de").text(caught.value.message)
    assert expected in message
    assert not re.search(r"\d\.\d", message)


def test_no_german_text_has_a_decimal_point_but_those_that_quote_one():
    quoted = re.compile(r"PG-46\.1|S2\.10\.4|wie 1\.250|17\.12\.1908")
    written = (quoted.sub("", form) for entry in entries("de") for form in forms(entry.string))
    assert [text for text in written if re.search(r"\d\.\d", text)] == []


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
