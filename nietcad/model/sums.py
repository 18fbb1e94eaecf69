"""Quantities with arithmetic in them, as a field or a flag takes them: 80 kN * 250 mm, 3 1/2 + 1/16."""

import math
import re
from typing import NamedTuple

from nietcad.model.errors import InputError, excerpt
from nietcad.model.quantity import Quantity, Range, find_unit, out_of_range, parse_quantity, tidy
from nietcad.model.text import tr
from nietcad.model.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, ONE, PRESSURE, STRESS, TEMPERATURE, Unit

# The powers of force, length and temperature.
_POWERS = {
    LENGTH: (0, 1, 0), AREA: (0, 2, 0), FORCE: (1, 0, 0), STRESS: (1, -2, 0), PRESSURE: (1, -2, 0), MOMENT: (1, 1, 0),
    TEMPERATURE: (0, 0, 1), NUMBER: (0, 0, 0),
}  # fmt: skip
_BARE = _POWERS[NUMBER]
# The signs inside 1-7/8, 7/16, 1e+3, kN*m, kg/cm2 and bar(g) belong to their quantity.
_OPERATOR = re.compile(
    r"((?<![0-9]e)\+|(?<= )-(?= )|(?<=[a-df-z\"')])-(?= ?[0-9(])|\*(?= ?[-0-9.,(])|(?<![0-9])/(?= ?[0-9.,(])|\((?!g\))|(?<!\(g)\))"
)
_WHOLE_LESS_FRACTION = re.compile(r"([0-9]+) - ([0-9]+/[0-9]+)\D*")
_UNIT_NAME = re.compile(r"(?<=[0-9]) ?((?!e[-+]?[0-9])[^-0-9 .,/].*)")
_BARE_FRACTION = re.compile(r"[0-9]+/[0-9]+")


class _Value(NamedTuple):
    amount: float
    powers: tuple[int, ...]
    unit: Unit | None  # as it was typed, while it is still that of the amount


class _Sum:
    """Products before sums. A number with no unit is a factor, or else is in the unit `bare`."""

    def __init__(self, text: str, allowed: Range, bare: Unit | None) -> None:
        self.text, self.allowed, self.bare = text, allowed, bare
        self.tokens = [token.strip() for token in _OPERATOR.split(tidy(text)) if token.strip()]

    def refusal(self) -> InputError:
        return InputError(
            tr(
                "“{text}” is no sum that can be worked out. Write it like 80 kN * 250 mm or 3 1/2 + 1/16.",
                text=excerpt(self.text),
            )
        )

    def take(self, *signs: str) -> str | None:
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in signs else None

    def operand(self) -> _Value:
        if self.take("("):
            inner = self.terms()
            if not self.take(")"):
                raise self.refusal()
            return inner
        if not self.tokens or self.tokens[0] in "+-*/)":
            raise self.refusal()
        return self.quantity(self.tokens.pop(0))

    def quantity(self, token: str) -> _Value:
        in_inches = "." in token and self.bare is not None and self.bare.symbol in ("in", "psi", "lbf")
        dimension = NUMBER
        if name := _UNIT_NAME.search(token):
            known = (each for each in (self.allowed.dimension, *_POWERS) if find_unit(name[1], each))
            dimension = next(known, self.allowed.dimension)
        elif self.allowed.dimension is LENGTH and _BARE_FRACTION.fullmatch(token):
            # Refuses 17/8, as for a length that stands alone.
            parse_quantity(token, Range(LENGTH, -math.inf, math.inf), ONE)
        value = parse_quantity(token, Range(dimension, -math.inf, math.inf), None, "." if in_inches else "")
        return _Value(value, _POWERS[dimension], None if dimension is NUMBER else value.unit)

    def factors(self) -> _Value:
        left = self.operand()
        while sign := self.take("*", "/"):
            right = self.operand()
            if sign == "/" and right.amount == 0:
                raise self.refusal()
            amount = left.amount * right.amount if sign == "*" else left.amount / right.amount
            powers = tuple(a + b if sign == "*" else a - b for a, b in zip(left.powers, right.powers, strict=True))
            unit = left.unit if powers == left.powers else right.unit if powers == right.powers else None
            left = _Value(amount, powers, unit)
        return left

    def terms(self) -> _Value:
        terms = [self.factors()]
        while sign := self.take("+", "-"):
            term = self.factors()
            terms.append(term if sign == "+" else term._replace(amount=-term.amount))
        named = [term for term in terms if term.powers != _BARE]
        if not named:
            return _Value(sum(term.amount for term in terms), _BARE, None)
        if len({term.powers for term in named}) > 1:
            raise self.refusal()
        unit = named[0].unit
        if len(named) < len(terms):
            # In 20 + 1/16 in, the 20 may be in the field's unit or in inches.
            factors = {each and each.factor for each in (*(term.unit for term in named), self.bare or unit)}
            if len(factors) > 1 or unit is None:
                raise InputError(tr("“{text}” mixes units. Give each term its own.", text=excerpt(self.text)))
            terms = [term if term in named else term._replace(amount=term.amount * unit.factor) for term in terms]
        return _Value(sum(term.amount for term in terms), named[0].powers, unit)

    def result(self) -> Quantity:
        value, dimension = self.terms(), self.allowed.dimension
        if self.tokens:
            raise self.refusal()
        if value.powers == _BARE and self.bare:
            value = _Value(value.amount * self.bare.factor, _POWERS[dimension], self.bare)
        if value.powers != _POWERS[dimension]:
            raise InputError(tr("“{text}” does not come out in a unit that fits here.", text=excerpt(self.text)))
        if not self.allowed.least <= value.amount <= self.allowed.most:
            raise out_of_range(self.text, self.allowed)
        unit = value.unit or self.bare or ONE
        return Quantity(float(f"{value.amount / unit.factor:.13g}") * unit.factor, unit)


def parse_sum(text: str, allowed: Range, bare: Unit | None = None) -> Quantity:
    """What reads as one quantity is one, as it always was."""
    try:
        return parse_quantity(text, allowed, bare)
    except InputError:
        if (
            len(text) > 100
            or not _OPERATOR.search(tidy(text).lstrip("+"))
            or _WHOLE_LESS_FRACTION.fullmatch(tidy(text))
        ):
            raise
    return _Sum(text, allowed, bare).result()


def refuse_doubtful_minus(text: str) -> None:
    """A file's 3 - 1/16 in is 3 1/16 in. Someone who types sums may mean less."""
    if match := _WHOLE_LESS_FRACTION.fullmatch(tidy(text)):
        first, second = f"{match[1]} {match[2]}", f"({match[1]}) - {match[2]}"
        raise InputError(
            tr("“{text}” can mean {first} or {second}. Write one of these.", text=text, first=first, second=second)
        )
