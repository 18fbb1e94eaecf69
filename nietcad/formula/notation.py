"""Turns a step into what is printed: its symbols, the same with numbers put in, and its result."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from nietcad.formula.checks import ROUNDING, Check
from nietcad.formula.terms import PI, Constant, InUnit, Operation, Step, Symbol, Term
from nietcad.model.style import Style
from nietcad.model.units import Dimension, Unit

DIGITS = 5
_SIGNS = {"+": " + ", "-": " − ", "*": " · "}


class Name(NamedTuple):
    letter: str
    subscript: str


class Over(NamedTuple):
    above: "Line"
    below: "Line"


class Root(NamedTuple):
    inside: "Line"


class Brackets(NamedTuple):
    inside: "Line"


class Exponent(NamedTuple):
    text: str


Piece: TypeAlias = str | Name | Over | Root | Brackets | Exponent
Line: TypeAlias = list[Piece]


class Working(NamedTuple):
    """name = symbols = numbers = result. A form that would say nothing new is left empty."""

    name: Line
    symbols: Line
    numbers: Line
    result: Line


class Legend(NamedTuple):
    """What holds for all the lines of one calculation. Symbols are known by their identity."""

    marks: Mapping[int, str] = MappingProxyType({})  # tell apart those that share a name
    permitted: frozenset[int] = frozenset()  # loads that are rounded down


PLAIN = Legend()


def name_of(symbol: Symbol, legend: Legend = PLAIN) -> Name:
    letter, _, subscript = symbol.name.partition("_")
    return Name(letter + legend.marks.get(id(symbol), ""), subscript)


def _figure(value: float, style: Style, digits: int = DIGITS) -> str:
    return style.number(value, digits).replace("-", "−")


def _amount(value: float, unit: Unit, style: Style, digits: int = DIGITS) -> str:
    return f"{_figure(value / unit.factor, style, digits)} {unit.symbol}".rstrip()


class _Printer(NamedTuple):
    style: Style
    numeric: bool
    legend: Legend

    def line(self, node: Term) -> Line:
        return self._operation(node) if isinstance(node, Operation) else self._leaf(node)

    def _leaf(self, node: Term) -> Line:
        if node is PI or (isinstance(node, Symbol) and not self.numeric):
            return [name_of(node, self.legend)]
        if isinstance(node, InUnit) and not self.numeric:
            return [name_of(node.symbol, self.legend), f"[{node.unit.symbol}]"]
        if isinstance(node, Constant) and not self.numeric:
            return [_amount(node.value, node.unit, self.style)]
        dimension = Dimension.NUMBER
        if isinstance(node, Symbol | Constant):
            dimension = node.dimension if isinstance(node, Symbol) else node.unit.dimension
        figure = _figure(node.value / self.style.working_unit(dimension).factor, self.style)
        return [Brackets([figure])] if node.value < 0 else [figure]

    def _wrapped(self, node: Term, operators: str) -> Line:
        needed = isinstance(node, Operation) and node.operator in tuple(operators)
        return [Brackets(self.line(node))] if needed else self.line(node)

    def _operation(self, node: Operation) -> Line:
        first, last = node.operands[0], node.operands[-1]
        match node.operator:
            case "+":
                return [*self.line(first), _SIGNS["+"], *self.line(last)]
            case "-":
                return [*self.line(first), _SIGNS["-"], *self._wrapped(last, "+-")]
            case "*":
                return [*self._wrapped(first, "+-"), _SIGNS["*"], *self._wrapped(last, "+-")]
            case "/":
                return [Over(self.line(first), self.line(last))]
            case "^":
                return [*self._wrapped(first, "+-*/^"), Exponent(_figure(last.value, self.style))]
            case "sqrt":
                return [Root(self.line(first))]
        arguments = self.line(first)
        for operand in node.operands[1:]:
            arguments += ["; ", *self.line(operand)]
        return [node.operator, Brackets(arguments)]


def working(step: Step, style: Style, legend: Legend = PLAIN) -> Working:
    expression = step.expression
    first = step.book_unit or style.working_unit(step.dimension)
    units = [first]
    if isinstance(expression, Constant):
        units.insert(0, expression.unit)
    units += [style.working_unit(step.dimension), style.unit(step.dimension)]
    shown = style.unit(step.dimension)
    amounts = dict.fromkeys(
        style.permitted(step.value, step.dimension)
        if unit == shown and id(step) in legend.permitted
        else _amount(step.value, unit, style)
        for unit in units
    )
    result: Line = [" = ".join(amounts)]
    if not isinstance(expression, Operation):
        return Working(
            [name_of(step, legend)],
            [name_of(expression, legend)] if isinstance(expression, Symbol) else [],
            [],
            result,
        )
    symbols, numbers = (
        _Printer(style, False, legend).line(expression),
        _Printer(style, True, legend).line(expression),
    )
    return Working([name_of(step, legend)], [] if symbols == numbers else symbols, numbers, result)


def comparison(check: Check, style: Style, legend: Legend = PLAIN) -> Line:
    """Such as: s_2 = 18.33 mm ≤ s = 18.5 mm."""
    if check.demand is None or check.limit is None:
        return []
    holds = (check.utilisation or 0) <= 1 + ROUNDING
    unit = style.unit(check.demand.dimension)
    for digits in range(DIGITS, 13):
        demand, limit = (_amount(side.value, unit, style, digits) for side in (check.demand, check.limit))
        if holds or demand != limit:
            break
    if id(check.limit) in legend.permitted and abs((check.utilisation or 0) - 1) > 0.005:
        limit = style.permitted(check.limit.value, check.limit.dimension)
    sign = "  ≤  " if holds else "  >  "
    return [name_of(check.demand, legend), " = ", demand, sign, name_of(check.limit, legend), " = ", limit]


def as_text(line: Line) -> str:
    """The line on one level, for a terminal or the clipboard."""
    return "".join(map(_piece_text, line))


def _piece_text(piece: Piece) -> str:
    match piece:
        case Name(letter, subscript):
            return f"{letter}_{subscript}" if subscript else letter
        case Over(above, below):
            return f"({_grouped(above)}/{_grouped(below)})"
        case Root(inside):
            return f"√({as_text(inside)})"
        case Brackets(inside):
            return f"({as_text(inside)})"
        case Exponent(text):
            return f"^{text}"
    return piece


def _grouped(line: Line) -> str:
    return as_text(line) if len(line) == 1 else f"({as_text(line)})"
