"""Expressions that hold their value and their form, so that one formula gives number and print."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from nietcad.model.text import Text, joined, tr
from nietcad.model.units import NUMBER, Dimension, Unit

Operand: TypeAlias = "Term | float"


class Source(NamedTuple):
    """Where a formula or a figure comes from."""

    work: Text
    place: Text = ""

    def at(self, place: Text) -> "Source":
        return Source(self.work, place)

    def equation(self, number: int | str) -> "Source":
        return self.at(tr("eq. {number}", number=number))

    def section(self, number: str) -> "Source":
        return self.at(tr("section {number}", number=number))

    def table(self, number: int | str) -> "Source":
        return self.at(tr("table {number}", number=number))

    @property
    def text(self) -> Text:
        return joined(self.work, self.place, separator=", ") if self.place else self.work


class Term:
    """Bare 1s in products and 0s in sums are dropped, as a person would drop them."""

    __slots__ = ("value",)
    value: float

    def __add__(self, other: Operand) -> "Term":
        right = term(other)
        if _is(self, 0) or _is(right, 0):
            return right if _is(self, 0) else self
        return Operation("+", self.value + right.value, self, right)

    def __sub__(self, other: Operand) -> "Term":
        right = term(other)
        return self if _is(right, 0) else Operation("-", self.value - right.value, self, right)

    def __mul__(self, other: Operand) -> "Term":
        right = term(other)
        if _is(self, 1) or _is(right, 0):
            return right
        if _is(right, 1) or _is(self, 0):
            return self
        return Operation("*", self.value * right.value, self, right)

    def __truediv__(self, other: Operand) -> "Term":
        right = term(other)
        if _is(right, 1) or _is(self, 0):
            return self
        # A fraction of fractions is hard to read, so it is written on one bar.
        if isinstance(right, Operation) and right.operator == "/" and right.value:
            return right.operands[1] / right.operands[0] * self
        if isinstance(self, Operation) and self.operator == "/":
            return self.operands[0] / (self.operands[1] * right)
        value = self.value / right.value if right.value else math.copysign(math.inf, self.value)
        return Operation("/", value, self, right)

    def __pow__(self, exponent: float) -> "Term":
        return Operation("^", self.value**exponent, self, Number(exponent))

    def __radd__(self, other: float) -> "Term":
        return Number(other) + self

    def __rsub__(self, other: float) -> "Term":
        return Number(other) - self

    def __rmul__(self, other: float) -> "Term":
        return Number(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return Number(other) / self


class Number(Term):
    __slots__ = ()

    def __init__(self, value: float) -> None:
        self.value = value


class Constant(Term):
    """A figure of the rules, printed in its book's unit among the symbols."""

    __slots__ = ("amount", "unit")

    def __init__(self, amount: float, unit: Unit) -> None:
        self.value = amount * unit.factor
        self.amount = amount
        self.unit = unit


class Symbol(Term):
    """A named value. In the name, what follows an underscore is a subscript."""

    __slots__ = ("dimension", "name")

    def __init__(self, name: str, value: float, dimension: Dimension = NUMBER) -> None:
        self.name = name
        self.value = value
        self.dimension = dimension

    def in_unit(self, unit: Unit) -> "InUnit":
        return InUnit(self, unit)


class InUnit(Term):
    """A symbol's bare number in the unit that an empirical formula asks for."""

    __slots__ = ("symbol", "unit")

    def __init__(self, symbol: Symbol, unit: Unit) -> None:
        self.value = symbol.value / unit.factor
        self.symbol = symbol
        self.unit = unit


class Operation(Term):
    __slots__ = ("operands", "operator")

    def __init__(self, operator: str, value: float, *operands: Term) -> None:
        self.operator = operator
        self.value = value
        self.operands = operands


class Step(Symbol):
    """One line of a calculation. Given a unit, the expression is empirical and yields a number of those."""

    __slots__ = ("book_unit", "expression", "source", "title")

    def __init__(
        self, name: str, expression: Operand, yields: Dimension | Unit, title: Text, source: Source
    ) -> None:
        self.name = name
        self.expression = term(expression)
        self.title = title
        self.source = source
        self.book_unit = yields if isinstance(yields, Unit) else None
        self.dimension = yields.dimension if isinstance(yields, Unit) else yields
        self.value = self.expression.value * (self.book_unit.factor if self.book_unit else 1)


PI = Symbol("π", math.pi)
ZERO = Number(0)


def term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Number(operand)


def _is(candidate: Term, value: float) -> bool:
    return type(candidate) is Number and candidate.value == value


def sqrt(operand: Operand) -> Term:
    inner = term(operand)
    return Operation("sqrt", math.sqrt(inner.value), inner)


def least(*operands: Operand) -> Term:
    terms = [term(operand) for operand in operands]
    return terms[0] if len(terms) == 1 else Operation("min", min(each.value for each in terms), *terms)


def greatest(*operands: Operand) -> Term:
    terms = [term(operand) for operand in operands]
    return terms[0] if len(terms) == 1 else Operation("max", max(each.value for each in terms), *terms)


def total(operands: Iterable[Term]) -> Term:
    return sum(operands, ZERO)


def fraction(above: int, below: int) -> Term:
    return Number(1) if above == below else Number(above) / below


def as_term(share: Fraction) -> Term:
    return fraction(share.numerator, share.denominator)


def steps_behind(roots: Iterable[Term], seen: set[int] | None = None) -> Iterator[Step]:
    """The steps that the roots rest on, each once, in an order in which a reader can follow them."""
    seen = set() if seen is None else seen
    for root in roots:
        if isinstance(root, Step) and id(root) not in seen:
            seen.add(id(root))
            yield from steps_behind([root.expression], seen)
            yield root
        elif isinstance(root, Operation):
            yield from steps_behind(root.operands, seen)
        elif isinstance(root, InUnit):
            yield from steps_behind([root.symbol], seen)


def symbols_in(root: Term) -> Iterator[Symbol]:
    """Those that a formula shows."""
    if isinstance(root, Symbol):
        yield root
    elif isinstance(root, InUnit):
        yield root.symbol
    elif isinstance(root, Operation):
        for operand in root.operands:
            yield from symbols_in(operand)


def symbol_names(root: Term) -> Iterator[str]:
    return (symbol.name for symbol in symbols_in(root))
