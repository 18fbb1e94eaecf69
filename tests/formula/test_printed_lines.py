"""Does what an inspector does: takes each printed line of numbers, and works it out again."""

import math
import re

import pytest

from nietcad.formula.checks import Status, at_most
from nietcad.formula.notation import as_text, comparison, working
from nietcad.formula.terms import Source, Step, Symbol, sqrt, steps_behind
from nietcad.model.style import Style
from nietcad.model.units import LENGTH, NUMBER
from nietcad.rules.registry import assess_project
from tests.support import SAMPLES

SOURCE = Source("test")
FIGURE = re.compile(r"(?<![0-9.^])[0-9]+(?:\.[0-9]+)?")


def by_hand(line):
    python = line.translate(str.maketrans({"·": "*", "−": "-", ";": ",", "π": "pi", "√": "sqrt", "^": "**"}))
    return eval(python, {"__builtins__": {}, "pi": math.pi, "sqrt": math.sqrt, "min": min, "max": max})


def rounding_allowance(line):
    """How far the result can move because each figure is printed to five digits."""
    exact, spread = by_hand(line), 0.0
    for figure in FIGURE.finditer(line):
        nudged = f"{line[: figure.start()]}{float(figure[0]) * (1 + 5e-5)!r}{line[figure.end() :]}"
        spread += abs(by_hand(nudged) - exact)
    return spread + 5e-5 * abs(exact) + 1e-12


def all_steps(calculation):
    sides = [side for check in calculation.checks for side in (check.demand, check.limit) if side]
    return steps_behind([*sides, *calculation.results.values(), *calculation.information, *calculation.proposals])


def assert_lines_hold(assessment, units):
    count = 0
    for step in all_steps(assessment.calculation):
        printed = working(step, Style(units))
        numbers, result = as_text(printed.numbers), as_text(printed.result).split()[0]
        if numbers and "∞" not in result:
            assert by_hand(numbers) == pytest.approx(by_hand(result), abs=rounding_allowance(numbers)), numbers
            count += 1
    assert count


@pytest.mark.parametrize("units", ["si", "technical", "imperial"])
@pytest.mark.parametrize("name", SAMPLES)
def test_every_printed_line_gives_its_printed_result(name, units):
    for assessment in assess_project(SAMPLES[name]):
        assert_lines_hold(assessment, units)


def test_brackets_stand_where_they_are_needed():
    a, b, c = Symbol("a", 7), Symbol("b", -3), Symbol("c", 2)
    lines = {
        "a − (b − c)": a - (b - c),
        "a · (b + c)": a * (b + c),
        "(a + b)^2": (a + b) ** 2,
        "√(a − b)": sqrt(a - b),
        "a · b + c": a * b + c,
    }
    for text, expression in lines.items():
        printed = working(Step("x", expression, NUMBER, "", SOURCE), Style())
        assert as_text(printed.symbols) == text
        assert by_hand(as_text(printed.numbers)) == pytest.approx(expression.value)


@pytest.mark.parametrize(
    ("demand", "limit"), [(1, 0), (1, -2), (-1, -2), (math.nan, 1), (1, math.nan), (1.000001, 1)]
)
def test_a_check_on_senseless_or_excess_values_fails(demand, limit):
    assert at_most("x", "", Symbol("a", demand), Symbol("b", limit), SOURCE).status is Status.FAIL


def test_a_narrow_failure_is_printed_with_enough_digits_to_show_it():
    check = at_most("x", "", Symbol("a", 18.500002, LENGTH), Symbol("s", 18.5, LENGTH), SOURCE)
    assert as_text(comparison(check, Style())) == "a = 18.500002 mm  >  s = 18.5 mm"
