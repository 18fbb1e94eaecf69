"""The translations, as gettext catalogues. `packaging/texts.py` compiles each `.po` to the `.mo` that is read here."""

from functools import cache
from gettext import GNUTranslations, NullTranslations

from nietcad.model.resources import resource
from nietcad.model.text import CountedMessage, Message

LANGUAGES = {"en": "English", "de": "Deutsch"}
EXAMPLES_CONTEXT = "example"


@cache
def catalogue(language: str) -> NullTranslations:
    if language == "en":
        return NullTranslations()
    with resource("locale", f"{language}.mo").open("rb") as file:
        return GNUTranslations(file)


def template_in(language: str, message: Message) -> str:
    if isinstance(message, CountedMessage):
        return catalogue(language).ngettext(message.template, message.plural, message.count)
    # Under the empty text, a catalogue keeps its own header.
    return catalogue(language).gettext(message.template) if message.template else ""
