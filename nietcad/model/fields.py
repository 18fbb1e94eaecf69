"""The kinds of field. Each reads and writes its value for the file, and parses and shows it for the form."""

import datetime
import math
import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from nietcad.model.dates import parse_date
from nietcad.model.errors import InputError, excerpt, suggestion
from nietcad.model.quantity import Range, out_of_range, tidy, write_quantity
from nietcad.model.style import Style
from nietcad.model.sums import parse_sum, refuse_doubtful_minus
from nietcad.model.text import Text, tr, tr_plural
from nietcad.model.units import NUMBER, Dimension


class Kind:
    def read(self, raw: object) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> object:
        return value

    def parse(self, text: str, style: Style) -> Any:
        return self.read(text)

    def show(self, value: Any, style: Style) -> str:
        return str(value)

    def describe(self) -> str:
        """For the reference page."""
        raise NotImplementedError


def expected(what: Text, raw: object) -> InputError:
    return InputError(tr("Expected {what}, found “{found}”.", what=what, found=excerpt(raw)))


class Measure(Kind):
    def __init__(self, dimension: Dimension, least: float, most: float) -> None:
        self.range = Range(dimension, least, most)

    def read(self, raw: object) -> float:
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise expected(tr("a number"), raw)
        if isinstance(raw, str) or self.range.dimension is not NUMBER:
            return parse_sum(str(raw), self.range)
        if not self.range.least <= raw <= self.range.most:
            raise out_of_range(raw, self.range)
        return float(raw)

    def write(self, value: float) -> object:
        return float(value) if self.range.dimension is NUMBER else write_quantity(value, self.range.dimension)

    def parse(self, text: str, style: Style) -> float:
        refuse_doubtful_minus(text)
        return parse_sum(text, self.range, style.unit(self.range.dimension))

    def show(self, value: float, style: Style) -> str:
        return style.quantity(value, self.range.dimension, 6)

    def describe(self) -> str:
        least, most = (Style().quantity(limit, self.range.dimension) for limit in self.range[1:])
        return f"{self.range.dimension.value}, {least} to {most}"


class Count(Kind):
    def __init__(self, least: int, most: int) -> None:
        self.range = Range(NUMBER, least, most)

    def read(self, raw: object) -> int:
        if isinstance(raw, str) and re.fullmatch(r"[+-]?[0-9]{1,12}", tidy(raw)):
            raw = int(tidy(raw))
        if isinstance(raw, float) and math.isfinite(raw) and raw.is_integer():
            raw = int(raw)
        if isinstance(raw, bool) or not isinstance(raw, int):
            raise expected(tr("a whole number"), raw)
        if not self.range.least <= raw <= self.range.most:
            raise out_of_range(raw, self.range)
        return raw

    def describe(self) -> str:
        return f"whole number, {self.range.least} to {self.range.most}"


class Words(Kind):
    def __init__(self, longest: int = 500) -> None:
        self.longest = longest

    def read(self, raw: object) -> str:
        if isinstance(raw, bool) or not isinstance(raw, str | int):
            raise expected(tr("text in quotes"), raw)
        if len(str(raw)) > self.longest:
            raise InputError(tr("The text is longer than the limit of {limit} characters.", limit=self.longest))
        # macOS stores accents apart from their letters, which the documents' font cannot join.
        return unicodedata.normalize("NFC", str(raw))

    def describe(self) -> str:
        return "text"


class Choice(Kind):
    def __init__(self, options: Mapping[str, Text]) -> None:
        self.options = options

    def read(self, raw: object) -> str:
        word = re.sub(r"[ _]", "-", tidy(raw)) if isinstance(raw, str) else excerpt(raw)
        if word not in self.options:
            hint = suggestion(word, self.options)
            raise InputError(tr("“{word}” is not known. {hint}", word=excerpt(raw), hint=hint))
        return word

    def show(self, value: str, style: Style) -> str:
        return style.text(self.options[value])

    def describe(self) -> str:
        return ", ".join(f"`{option}`" for option in self.options)


class Flag(Kind):
    def read(self, raw: object) -> bool:
        word = tidy(str(raw))
        if word in ("true", "yes", "ja", "wahr"):
            return True
        if word in ("false", "no", "nein", "falsch"):
            return False
        raise expected(tr("true or false"), raw)

    def show(self, value: bool, style: Style) -> str:
        return style.text(tr("yes") if value else tr("no"))

    def describe(self) -> str:
        return "`true`, `false`"


class Day(Kind):
    def read(self, raw: object) -> datetime.date:
        if isinstance(raw, datetime.date):
            return datetime.date(raw.year, raw.month, raw.day)
        return parse_date(str(raw))

    def describe(self) -> str:
        return "date"


class ListOf(Kind):
    """Typed with semicolons between the entries; whole numbers also as 1-2-2."""

    def __init__(self, entry: Kind, most: int, least: int = 1) -> None:
        self.entry = entry
        self.least = least
        self.most = most

    def read(self, raw: object) -> tuple[Any, ...]:
        if isinstance(raw, str):
            raw = self.split(raw)
        return tuple(self.entry.read(entry) for entry in self.counted(raw))

    def write(self, value: tuple[Any, ...]) -> object:
        return [self.entry.write(entry) for entry in value]

    def parse(self, text: str, style: Style) -> tuple[Any, ...]:
        return tuple(self.entry.parse(entry, style) for entry in self.counted(self.split(text)))

    def show(self, value: tuple[Any, ...], style: Style) -> str:
        separator = "-" if isinstance(self.entry, Count) else "; "
        return separator.join(self.entry.show(entry, style) for entry in value)

    def describe(self) -> str:
        return f"list of up to {self.most}: {self.entry.describe()}"

    def split(self, text: str) -> list[str]:
        if isinstance(self.entry, Count):
            return re.split(r"(?<=[0-9]) *[-;, ] *(?=[0-9])", tidy(text).strip("[]"))
        return [
            entry
            for entry in re.split(r"; ?" if isinstance(self.entry, Words) else r";|, ", text)
            if entry.strip()
        ]

    def counted(self, raw: object) -> list[Any] | tuple[Any, ...]:
        if not isinstance(raw, list | tuple):
            raise expected(tr("a list in square brackets"), raw)
        if len(raw) > self.most:
            raise InputError(
                tr("{count} entries are more than the limit of {most}.", count=len(raw), most=self.most)
            )
        if len(raw) < self.least:
            raise InputError(
                tr_plural(
                    "The list needs at least {count} entry.",
                    "The list needs at least {count} entries.",
                    count=self.least,
                )
            )
        return raw


class Numbers(Kind):
    """A point or a reading: a few bare numbers, whose unit another key names. An `optional` last one is nil if left out."""

    def __init__(self, *columns: str, optional: str = "") -> None:
        self.needed = len(columns)
        self.columns = (*columns, optional) if optional else columns

    def read(self, raw: object) -> tuple[float, ...]:
        if isinstance(raw, str):
            raw = raw.split()
        if not isinstance(raw, list | tuple) or not self.needed <= len(raw) <= len(self.columns):
            raise expected(f"[{', '.join(self.columns[: self.needed])}]", raw)
        numbers = tuple(map(COORDINATE.read, raw))
        return numbers if numbers[-1] else numbers[: self.needed]

    def write(self, value: tuple[float, ...]) -> object:
        return [int(number) if float(number).is_integer() else float(number) for number in value]

    def show(self, value: tuple[float, ...], style: Style) -> str:
        return " ".join(style.figure(number, NUMBER, 9) for number in value)

    def describe(self) -> str:
        forms = dict.fromkeys((self.columns[: self.needed], self.columns))
        return " or ".join(f"`[{', '.join(columns)}]`" for columns in forms)


COORDINATE = Measure(NUMBER, -1e7, 1e7)
