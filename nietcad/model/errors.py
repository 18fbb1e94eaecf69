"""NietCAD's own errors. Each names its cause, and the file, item and key where it is known."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr


class NietcadError(Exception):
    """Base of every error that NietCAD raises on purpose."""

    def __init__(self, reason: Text, key: str = "") -> None:
        super().__init__(reason)
        self.reason = reason
        self.key = key
        self.item = ""
        self.file = ""

    @property
    def message(self) -> Text:
        item = tr("item “{name}”", name=self.item) if self.item else ""
        return joined(*(part for part in (self.file, item, self.key, self.reason) if part), separator=": ")

    def __str__(self) -> str:
        return Style().text(self.message)


class InputError(NietcadError):
    """The input cannot be read, or describes something that cannot exist."""


class OutputError(NietcadError):
    """A file could not be written. What was there before is unchanged."""


@contextmanager
def located(*, file: str = "", item: str = "", key: str = "") -> Iterator[None]:
    """Adds the place to any of NietCAD's errors that passes through."""
    try:
        yield
    except NietcadError as error:
        error.file = error.file or file
        error.item = error.item or item
        error.key = ".".join(part for part in (key, error.key) if part)
        raise


def excerpt(value: object) -> str:
    """The user's value, short enough for one line."""
    text = " ".join(str(value)[:200].split())
    return text if len(text) <= 60 else text[:59] + "…"


def suggestion(word: str, known: Iterable[str]) -> Text:
    choices = list(known)
    nearest = difflib.get_close_matches(word[:100].lower(), choices, n=1, cutoff=0.5)
    if nearest:
        return tr("Did you mean “{word}”?", word=nearest[0])
    return tr("Known are: {words}.", words=choices)
