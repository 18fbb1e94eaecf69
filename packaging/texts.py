"""Brings each language's `.po` up to date with the program's texts, and compiles it. An argument starts a language."""

import ast
import sys
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

import nietcad
from nietcad.files.examples import example_paths
from nietcad.model.catalogue import EXAMPLES_CONTEXT

ROOT = Path(__file__).resolve().parent.parent
LOCALE = ROOT / "resources" / "locale"


def wanted_texts():
    """Each with the files that use it. Line numbers would change the catalogue with every edit."""
    texts = Catalog()
    for path in sorted((ROOT / "nietcad").rglob("*.py")):
        place = [(path.relative_to(ROOT).as_posix(), None)]
        calls = (
            node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)
        )
        for call in calls:
            name = getattr(call.func, "id", "")
            if name == "tr":
                texts.add(ast.literal_eval(call.args[0]), locations=place)
            elif name == "tr_plural":
                texts.add(tuple(map(ast.literal_eval, call.args[:2])), locations=place)
    for example in map(nietcad.load, example_paths()):
        for name in (example.title, *(item.name for item in example.items)):
            texts.add(name, context=EXAMPLES_CONTEXT)
    for text in texts:
        # A per cent sign is only ever a unit here.
        text.flags.discard("python-format")
    return texts


def read_catalogue(language):
    with (LOCALE / f"{language}.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


def update(catalogue, texts):
    catalogue.update(texts, no_fuzzy_matching=True, update_creation_date=False)
    for text in catalogue:
        text.flags.discard("python-format")
    with (LOCALE / f"{catalogue.locale}.po").open("wb") as file:
        write_po(file, catalogue, width=None, sort_output=True, ignore_obsolete=True)
    with (LOCALE / f"{catalogue.locale}.mo").open("wb") as file:
        write_mo(file, catalogue)


def untranslated(catalogue):
    def is_open(text):
        return text.fuzzy or not all(text.string if text.pluralizable else [text.string])

    return [text.id for text in catalogue if text.id and is_open(text)]


if __name__ == "__main__":
    present = [path.stem for path in LOCALE.glob("*.po")]
    for language in sorted({*present, *sys.argv[1:]}):
        if language in present:
            catalogue = read_catalogue(language)
        else:
            catalogue = Catalog(language, project="NietCAD", header_comment="", fuzzy=False)
        update(catalogue, wanted_texts())
        print(f"{language}.po: {len(untranslated(catalogue))} of {len(catalogue)} texts are not translated.")
