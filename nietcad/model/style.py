"""How texts and numbers are shown: in which language, and in which units."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from nietcad.model.catalogue import template_in
from nietcad.model.text import Amount, Message, Numeral, Permitted, Required
from nietcad.model.units import DISPLAY_UNITS, INCH, WORKING_UNITS, Dimension, Unit

_DECIMAL_COMMA = {"de"}
_LOOKS_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")


def plain_number(value: float, digits: int) -> str:
    """At least `digits` significant figures, with no exponent and no trailing zeros."""
    if not math.isfinite(value):
        return "∞"
    if value == 0:
        return "0"
    places = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 15)
    text = f"{value:.{places}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def unambiguous(number: str) -> str:
    """1.875 could be taken for 1875; 1.8750 cannot."""
    return number + "0" if _LOOKS_LIKE_THOUSANDS.fullmatch(number) else number


def inch_fraction(inches: float) -> str | None:
    """The value as shop fraction such as 1 7/8, if it is a whole number of sixty-fourths."""
    parts = round(inches * 64)
    if parts <= 0 or abs(inches * 64 - parts) > 1e-6:
        return None
    whole, rest = divmod(Fraction(parts, 64), 1)
    return " ".join(str(part) for part in (whole, rest) if part)


class Style(NamedTuple):
    units: str = "si"
    language: str = "en"

    @property
    def decimal_sign(self) -> str:
        return "," if self.language in _DECIMAL_COMMA else "."

    def text(self, content: object) -> str:
        if isinstance(content, Message):
            template = template_in(self.language, content)
            return template.format_map({name: self.text(value) for name, value in content.arguments.items()})
        if isinstance(content, Permitted):
            return self.permitted(*content)
        if isinstance(content, Required):
            return self.required(*content)
        if isinstance(content, Amount):
            return self.quantity(*content)
        if isinstance(content, Numeral):
            return content.written.replace(".", self.decimal_sign)
        if isinstance(content, float):
            return self.number(content)
        if isinstance(content, list | tuple):
            return ("; " if self.decimal_sign == "," else ", ").join(map(self.text, content))
        return str(content)

    def number(self, value: float, digits: int = 4) -> str:
        return plain_number(value, digits).replace(".", self.decimal_sign)

    def fixed(self, value: float, places: int) -> str:
        return f"{value:.{places}f}".replace(".", self.decimal_sign)

    def percent(self, ratio: float) -> str:
        """An overload never reads 100.0 %."""
        shown = max(ratio, 1.001) if ratio > 1 + 1e-9 else ratio
        return "> 999 %" if ratio > 9.99 else f"{self.fixed(100 * shown, 1)} %"

    def unit(self, dimension: Dimension) -> Unit:
        return DISPLAY_UNITS[self.units][dimension]

    def working_unit(self, dimension: Dimension) -> Unit:
        return WORKING_UNITS[self.units][dimension]

    def figure(self, value: float, dimension: Dimension, digits: int = 4) -> str:
        """The number alone, in the display unit."""
        unit = self.unit(dimension)
        if unit is INCH:
            return inch_fraction(value / unit.factor) or self.number(value / unit.factor, digits)
        text = self.number(value / unit.factor, digits)
        # Three decimals look like thousands: a result loses one, and an input gains a zero.
        return (
            self.number(round(value / unit.factor, 2), 6)
            if digits <= 4 and unambiguous(text) != text
            else unambiguous(self.number(value / unit.factor, digits + (unambiguous(text) != text)))
        )

    def quantity(self, value: float, dimension: Dimension, digits: int = 4) -> str:
        return f"{self.figure(value, dimension, digits)} {self.unit(dimension).symbol}".rstrip()

    def permitted(self, value: float, dimension: Dimension) -> str:
        """A highest permitted value, rounded down: what is read off must itself pass."""
        return self._in_steps(value, dimension, lambda steps: math.floor(steps + 1e-7))

    def required(self, value: float, dimension: Dimension) -> str:
        """A least required value, rounded up for the same reason."""
        return self._in_steps(value, dimension, lambda steps: math.ceil(steps - 1e-7))

    def _in_steps(self, value: float, dimension: Dimension, rounded: Callable[[float], int]) -> str:
        """In whole steps of the last digit that is shown."""
        factor = self.unit(dimension).factor
        if value <= 0 or not math.isfinite(value):
            return self.quantity(max(value, 0.0), dimension)
        magnitude = math.floor(math.log10(value / factor))
        step = 0.01 if magnitude == 0 else 10.0 ** min(magnitude - 3, 0)
        return self.quantity(rounded(value / factor / step) * step * factor, dimension)
