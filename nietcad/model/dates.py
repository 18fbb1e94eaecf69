"""Reads dates as people spell them, and refuses those that can be read two ways."""

import calendar
import datetime
import re

from nietcad.model.errors import InputError, excerpt
from nietcad.model.text import tr

_MONTHS = (
    "january januar jänner", "february februar", "march märz maerz mrz", "april", "may mai", "june juni",
    "july juli", "august", "september", "october oktober", "november", "december dezember",
)  # fmt: skip
_TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d{2}.*$")


def month_number(word: str) -> int | None:
    for number, names in enumerate(_MONTHS, 1):
        if len(word) >= 3 and any(name.startswith(word.lower()) for name in names.split()):
            return number
    return None


def _orders(text: str) -> list[tuple[str, str, str]]:
    """The possible (year, month, day) of the text."""
    plain = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", _TIME_OF_DAY.sub("", text[:100].strip().lower()))
    numbers = re.findall(r"[0-9]+", plain)
    months = [month for word in re.findall(r"[^\W\d_]+", plain) if (month := month_number(word))]
    if len(months) == 1 and len(numbers) == 2:
        day, year = sorted(numbers, key=len)
        return [(year, str(months[0]), day)]
    if len(numbers) == 1 and re.fullmatch(r"[0-9]{8}", plain):
        return [(plain[:4], plain[4:6], plain[6:])]
    if months or len(numbers) != 3:
        return []
    first, second, third = numbers
    if len(first) == 4:
        return [(first, second, third)]
    return [(third, second, first)] if "." in plain else [(third, second, first), (third, first, second)]


def _exists(year: int, month: int, day: int) -> bool:
    return year >= 1000 and 1 <= month <= 12 and 1 <= day <= calendar.monthrange(year, month)[1]


def parse_date(text: str) -> datetime.date:
    orders = [tuple(map(int, order)) for order in _orders(text) if len(order[0]) == 4]
    dates = sorted({datetime.date(*order) for order in orders if _exists(*order)})
    if len(dates) == 1:
        return dates[0]
    if dates:
        first, second = map(str, dates)
        raise InputError(
            tr("“{text}” can mean {first} or {second}. Write one of these.", text=text, first=first, second=second)
        )
    raise InputError(
        tr("“{text}” is no date with a four-digit year. Write it like 1908-12-17.", text=excerpt(text))
    )
