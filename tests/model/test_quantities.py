"""Expected values follow from the definitions of the inch, the pound and standard gravity."""

import datetime
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nietcad.model.dates import parse_date
from nietcad.model.errors import InputError
from nietcad.model.fields import Measure
from nietcad.model.items import DIAMETER, DISTANCE, LOAD, STRENGTH, THICKNESS, WORKING_PRESSURE
from nietcad.model.style import Style
from nietcad.model.units import LENGTH, MOMENT, PRESSURE
from tests.support import INCH, KG, KG_CM2, LBF, PSI

TURNING = Measure(MOMENT, -1e12, 1e12)


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        (THICKNESS, "18,5 mm", 18.5),
        (THICKNESS, "1.85cm", 18.5),
        (THICKNESS, "18.5\u00a0MM", 18.5),
        (THICKNESS, "1.85e1 mm", 18.5),
        (THICKNESS, ".5 in", 12.7),
        (THICKNESS, "7/16 in", 7 / 16 * INCH),
        (THICKNESS, '1 7/8"', 1.875 * INCH),
        (THICKNESS, "1-7/8 in", 1.875 * INCH),
        (THICKNESS, "⅞ in", 0.875 * INCH),
        (THICKNESS, "1⅞″", 1.875 * INCH),
        (THICKNESS, "1⁷⁄₈”", 1.875 * INCH),
        (THICKNESS, "1,875 in", 1.875 * INCH),
        (DISTANCE, "1.875 in", 1.875 * INCH),
        (DISTANCE, "0.875 mm", 0.875),
        (DIAMETER, "2.000 mm", 2000),
        (DIAMETER, "2\u202f000,5 mm", 2000.5),
        (DIAMETER, "2'000 mm", 2000),
        (DIAMETER, "5' 3 1/2\"", 63.5 * INCH),
        (WORKING_PRESSURE, "13 at", 13 * KG_CM2),
        (WORKING_PRESSURE, "13 atü", 13 * KG_CM2),
        (WORKING_PRESSURE, "12 bar", 1.2),
        (WORKING_PRESSURE, "180 psi", 180 * PSI),
        (STRENGTH, "55,000 psi", 55000 * PSI),
        (STRENGTH, "3600 kg/qcm", 3600 * KG_CM2),
        (STRENGTH, "3.600 kg/cm²", 3600 * KG_CM2),
        (STRENGTH, "36 kg/mm²", 36 * KG),
        (STRENGTH, "28 ton/in2", 28 * 2240 * PSI),
        (STRENGTH, "360 N/mm2", 360),
        (LOAD, "50 kN", 50e3),
        (LOAD, "40 kip", 40e3 * LBF),
        (LOAD, "1,234,567.5 N", 1234567.5),
        (TURNING, "−600 kip*in", -600e3 * LBF * INCH),
        (TURNING, "12 kN*m", 12e6),
        (TURNING, "12 kNm", 12e6),
    ],
)
def test_reads_quantities_as_people_write_them(field, text, value):
    assert field.read(text) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("-5 mm", "outside the limits"),
        ("1e999 mm", "outside the limits"),
        ("nan mm", "no number"),
        ("1.2.3 mm", "no number"),
        ("18 bar", "wrong unit"),
        ("18 5 mm", "wrong unit"),
        ("18.5", "needs a unit"),
        ("1/0 in", "no proper fraction"),
        ("17/8 in", "no proper fraction"),
        ("1,875 mm", "1.8750 mm or 1875 mm"),
        ("2.000 mm", "2 mm or 2000 mm"),
    ],
)
def test_refuses_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        DISTANCE.read(text)


@given(st.text() | st.text("0123456789.,/ -+e'\"⅞²minkg"))
def test_any_text_gives_a_value_in_range_or_an_input_error(text):
    try:
        value = DISTANCE.parse(text, Style())
    except InputError as error:
        assert str(error)
    else:
        assert 0.5 <= value <= 20_000


@given(
    st.floats(0.5, 20_000) | st.integers(1000, 19_999).map(lambda n: n / 1000),
    st.sampled_from(["si", "imperial"]),
    st.sampled_from(["en", "de"]),
)
def test_what_is_written_or_shown_reads_back(value, units, language):
    assert DISTANCE.read(DISTANCE.write(value)) == value
    style = Style(units, language)
    inner = min(max(value, 0.6), 19_000)
    assert DISTANCE.parse(DISTANCE.show(inner, style), style) == pytest.approx(inner, rel=1e-5)


def test_a_quantity_is_saved_in_the_unit_it_came_in():
    assert [THICKNESS.write(THICKNESS.read(text)) for text in ("1-7/8in", "1,85 cm")] == ["1 7/8 in", "1.85 cm"]


def test_rounding_never_flatters():
    assert Style().permitted(1.29999, PRESSURE) == "12.99 bar"
    assert Style().percent(1.0001) == "100.1 %"
    assert Style().percent(math.inf) == "> 999 %"
    assert Style("imperial").quantity(11.1125, LENGTH) == "7/16 in"


@pytest.mark.parametrize(
    "text",
    ["1908-12-17", "17.12.1908", "17/12/1908", "12/17/1908", "17. Dez. 1908", "December 17th, 1908", "19081217"],
)
def test_dates_as_people_spell_them(text):
    assert parse_date(text) == datetime.date(1908, 12, 17)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("01/02/2024", "2024-01-02 or 2024-02-01"), ("30.2.2024", "no date"), ("1.2.24", "four-digit")],
)
def test_unclear_dates_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_date(text)
