import pytest

from nietcad.model.errors import InputError
from nietcad.model.fields import Measure
from nietcad.model.style import Style
from nietcad.model.units import FORCE, LENGTH, MOMENT, NUMBER, PRESSURE, STRESS
from tests.support import INCH, KG, LBF


def typed(text, dimension, units="si"):
    return Measure(dimension, -1e12, 1e12).parse(text, Style(units))


@pytest.mark.parametrize(
    ("text", "dimension", "units", "expected"),
    [
        ("80 kN * 250 mm", MOMENT, "si", 2e7),
        ("-80kN×0,25m + 1 kN*m", MOMENT, "si", -1.9e7),
        ("10 kip * 4 in", MOMENT, "imperial", 40_000 * LBF * INCH),
        ("3 1/2 + 1/16", LENGTH, "imperial", 3.5625 * INCH),
        ('1-7/8" - 1/16"', LENGTH, "si", 1.8125 * INCH),
        ("3 1/2 + 1/16 in", LENGTH, "imperial", 3.5625 * INCH),
        ("1.875 + 0.125", LENGTH, "imperial", 2 * INCH),
        ("(3) - 1/16", LENGTH, "imperial", 2.9375 * INCH),
        ("1.5 * 25", LENGTH, "si", 37.5),
        ("2 + 3 * 4", LENGTH, "si", 14),
        ("(2 cm + 3 mm) * 4", LENGTH, "si", 92),
        ("168 mm/2", LENGTH, "si", 84),
        ("18,5 - 0,5", LENGTH, "si", 18),
        ("1e+2 + 1", LENGTH, "si", 101),
        ("36 kN / 100 mm2", STRESS, "si", 360),
        ("3600 kg/cm2 * 0.5", STRESS, "si", 18 * KG),
        ("10 bar(g) + 1 bar", PRESSURE, "si", 1.1),
        ("2 * 2.25", NUMBER, "si", 4.5),
        ("12 Mp", FORCE, "si", 12_000 * KG),
        ("500 daN", FORCE, "si", 5000),
        ("2,4 Mp/cm²", STRESS, "si", 24 * KG),
        ("3 Mpm", MOMENT, "si", 3e6 * KG),
    ],
)
def test_sums_and_units_of_the_trade(text, dimension, units, expected):
    value, field = typed(text, dimension, units), Measure(dimension, -1e12, 1e12)
    assert value == pytest.approx(expected)
    assert field.read(field.write(value)) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 - 1/16", "can mean 3 1/16 or"),
        ("20 + 1/16 in", "mixes units"),
        ("80 kN * 250 mm", "does not come out"),
        ("1 kN + 2 mm", "no sum"),
        ("12 +", "no sum"),
        ("(12 + 1", "no sum"),
        ("12 mm / 0", "no sum"),
        ("12-14", "unit"),
        ("17/8 + 1", "no proper fraction"),
        ("1,875 + 1", "can mean"),
        ("2O + 1", "unit"),
    ],
)
def test_a_sum_that_could_be_misread_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        typed(text, LENGTH)


def test_a_file_takes_sums_and_keeps_its_mixed_numbers():
    field = Measure(LENGTH, 0, 1000)
    assert [field.read(text) / INCH for text in ("3 1/2 + 1/16 in", "3 - 1/16 in")] == pytest.approx(
        [3.5625, 3.0625]
    )
    with pytest.raises(InputError, match="unit"):
        field.read("3 + 4")
