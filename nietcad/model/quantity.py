"""Reads and writes quantities as people type them: 18,5 mm, 1 7/8", 55,000 psi."""

import math
import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple, Self

from nietcad.model import units
from nietcad.model.errors import InputError, excerpt
from nietcad.model.style import inch_fraction, plain_number, unambiguous
from nietcad.model.text import Amount, Numeral, tr
from nietcad.model.units import LENGTH, MOMENT, NUMBER, PRESSURE, STRESS, TEMPERATURE, Dimension, Unit


class Quantity(float):
    """A value in N, mm or MPa that remembers the unit it was given in, to be saved the same way."""

    unit: Unit

    def __new__(cls, value: float, unit: Unit = units.ONE) -> Self:
        quantity = super().__new__(cls, value)
        quantity.unit = unit
        return quantity


class Range(NamedTuple):
    dimension: Dimension
    least: float
    most: float


def _spellings(table: dict[str, Unit]) -> dict[str, Unit]:
    return {name: unit for names, unit in table.items() for name in names.split()}


_LENGTHS = _spellings({
    "mm millimeter millimetre millimeters millimetres": units.MM, "cm": units.CM, "m": units.METRE,
    'in inch inches ins zoll "': units.INCH, "ft foot feet '": units.FOOT,
})  # fmt: skip
_FORCES = _spellings({
    "n": units.NEWTON, "kn": units.KN, "mn": Unit("MN", 1e6, units.FORCE), "kg kgf kp": units.KG_FORCE,
    "t tf": units.TONNE_FORCE, "lb lbf lbs": units.LBF, "kip kips": units.KIP, "ton tons tonf": units.LONG_TON,
    "dan": Unit("daN", 10.0, units.FORCE), "mp": units.TONNE_FORCE._replace(symbol="Mp"),
})  # fmt: skip
_AREAS = _spellings({"mm2 qmm": units.MM2, "cm2 qcm": units.CM2, "in2 sqin": units.INCH2})
_AREAS["m2"] = Unit("m²", 1e6, units.AREA)
_STRESSES = _spellings({
    "mpa": Unit("MPa", 1.0, STRESS), "gpa": Unit("GPa", 1e3, STRESS), "kpa": Unit("kPa", 1e-3, STRESS),
    "pa": Unit("Pa", 1e-6, STRESS), "bar barg bar(g) barü": units.BAR, "at atü atue atu": units.AT,
    "atm": Unit("atm", 0.101325, PRESSURE), "psi psig": units.PSI, "tsi": units.TON_IN2,
    "ksi": Unit("ksi", 1000 * units.PSI.factor, STRESS),
})  # fmt: skip
_STRESSES |= {
    f"{force_name}/{area_name}": Unit(f"{force.symbol}/{area.symbol}", force.factor / area.factor, STRESS)
    for force_name, force in _FORCES.items()
    for area_name, area in _AREAS.items()
}
_MOMENTS = {
    spelling: Unit(f"{force.symbol}*{arm.symbol}", force.factor * arm.factor, MOMENT)
    for force_name, force in _FORCES.items()
    for arm in (units.MM, units.CM, units.METRE, units.INCH, units.FOOT)
    for spelling in (force_name + arm.symbol, f"{force_name}*{arm.symbol}", f"{arm.symbol}*{force_name}")
}
_UNITS: dict[Dimension, dict[str, Unit]] = {
    NUMBER: {"": units.ONE, "%": Unit("%", 0.01, NUMBER)},
    LENGTH: _LENGTHS,
    units.AREA: _AREAS,
    units.FORCE: _FORCES,
    STRESS: _STRESSES,
    PRESSURE: _STRESSES,
    MOMENT: _MOMENTS,
    TEMPERATURE: {"°c": units.CELSIUS, "c": units.CELSIUS},
}
_EXAMPLES = {
    NUMBER: ("4.5",),
    LENGTH: ("18.5 mm", "7/16 in"),
    units.AREA: ("450 mm2",),
    units.FORCE: ("50 kN", "40 kip"),
    STRESS: ("360 N/mm2", "3600 kg/cm2", "55000 psi"),
    PRESSURE: ("12 bar", "13 at", "180 psi"),
    MOMENT: ("12 kN*m", "600 kip*in"),
    TEMPERATURE: ("197 °C",),
}
_INCH_SYSTEM = re.compile(r"in\b|in²|ft|psi|ksi|lbf|kip|ton")

_TYPOGRAPHY = str.maketrans({
    "”": '"', "“": '"', "„": '"', "″": '"', "’": "'", "‘": "'", "′": "'", "´": "'",
    "−": "-", "–": "-", "‑": "-", "·": "*", "⋅": "*", "×": "*", "º": "°", "\u200b": "", "\ufeff": "",
})  # fmt: skip
# Set apart before NFKC, which would turn 1⅞ into 17/8.
_SMALL_FRACTION = re.compile(r"([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)")
_FRACTION = re.compile(r"(?:([0-9]+)(?: *- *| +))?([0-9]+) */ *([0-9]+)")
_DECIMAL = re.compile(r"((?:[0-9]|[.,](?=[0-9]))(?:[0-9.,]|[ '](?=[0-9]{3}(?![0-9])))*)(e[+-]?[0-9]{1,3})?")
_FEET_AND_INCHES = re.compile(r"([0-9]+) *(?:'|ft)[ -]*([0-9].*(?:\"|in))")


def tidy(text: str) -> str:
    """Lower case, with typographic signs and odd spaces made plain."""
    spaced = _SMALL_FRACTION.sub(r" \1", text.translate(_TYPOGRAPHY))
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("''", '"')
    return " ".join(plain.lower().split())


def find_unit(name: str, dimension: Dimension) -> Unit | None:
    key = re.sub(r"[ ^.]", "", tidy(name)).replace("-", "*")
    return _UNITS[dimension].get(key)


def readings(digits: str, decimal_sign: str = "") -> list[float]:
    """Every value that digits with points, commas and spaces can mean. A known decimal sign decides a doubt."""
    found = {}
    for decimal, grouping in (".,", ",."):
        whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?:[{grouping} '][0-9]{{3}})+"
        if re.fullmatch(rf"(?:{whole})(?:[{decimal}][0-9]*)?", digits) and any(map(str.isdigit, digits)):
            found[decimal] = float(re.sub(rf"[{grouping} ']", "", digits).replace(decimal, "."))
    return [found[decimal_sign]] if decimal_sign in found else sorted(set(found.values()))


def _split(text: str, dimension: Dimension, bare: Unit | None, decimal_sign: str) -> tuple[list[float], Unit]:
    plain = tidy(text) if len(text) <= 100 else ""
    sign = -1 if plain.startswith("-") else 1
    plain = plain[1:].lstrip() if plain.startswith(("-", "+")) else plain
    if dimension is LENGTH and (both := _FEET_AND_INCHES.fullmatch(plain)):
        inches, _ = _split(both[2], LENGTH, None, decimal_sign)
        return [sign * (12 * int(both[1]) + value) for value in inches], units.INCH
    fraction = _FRACTION.match(plain)
    match = fraction or _DECIMAL.match(plain)
    unreadable = tr(
        "“{text}” is no number that can be read. Write it like {example}.",
        text=excerpt(text),
        example=_examples(dimension),
    )
    if not match:
        raise InputError(unreadable)
    unit = _unit_of(text, plain[match.end() :], dimension, bare)
    if fraction:
        whole, above, below = (int(part or 0) for part in fraction.groups())
        # 17/8 is more likely 1 7/8 with its space lost than two and an eighth.
        if below == 0 or (above >= below and (fraction[1] or dimension is LENGTH)):
            raise InputError(tr("“{text}” is no proper fraction. Write it like 1 7/8.", text=excerpt(text)))
        return [sign * (whole + above / below)], unit
    values = readings(match[1], "." if "." in match[1] and _INCH_SYSTEM.search(unit.symbol) else decimal_sign)
    if not values:
        raise InputError(unreadable)
    exponent = int(match[2][1:]) if match[2] else 0
    return [sign * float(Decimal(repr(value)).scaleb(exponent)) for value in values], unit


def _examples(dimension: Dimension) -> list[Numeral]:
    return [Numeral(example) for example in _EXAMPLES[dimension]]


def _unit_of(text: str, name: str, dimension: Dimension, bare: Unit | None) -> Unit:
    unit = bare if bare and not name.strip() else find_unit(name, dimension)
    if unit:
        return unit
    if not name.strip():
        reason = tr("“{text}” needs a unit, as in {example}.", text=excerpt(text), example=_examples(dimension))
    else:
        reason = tr(
            "“{text}” has the wrong unit or an unknown one. Write it like {example}.",
            text=excerpt(text),
            example=_examples(dimension),
        )
    raise InputError(reason)


def parse_quantity(text: str, allowed: Range, bare: Unit | None = None, decimal_sign: str = "") -> Quantity:
    """The one reading of `text` within the range. A number with no unit is in `bare`, if that is given."""
    values, unit = _split(text, allowed.dimension, bare, decimal_sign)
    within = [value for value in values if allowed.least <= value * unit.factor <= allowed.most]
    if len(within) == 1:
        return Quantity(within[0] * unit.factor + 0.0, unit)
    if not within:
        raise out_of_range(text, allowed)
    first, second = (Numeral(f"{unambiguous(plain_number(value, 12))} {unit.symbol}".strip()) for value in within)
    raise InputError(
        tr("“{text}” can mean {first} or {second}. Write one of these.", text=text, first=first, second=second)
    )


def out_of_range(given: object, allowed: Range) -> InputError:
    return InputError(
        tr(
            "“{text}” is outside the limits of {least} to {most}.",
            text=excerpt(given),
            least=Amount(allowed.least, allowed.dimension),
            most=Amount(allowed.most, allowed.dimension),
        )
    )


def write_quantity(value: float, dimension: Dimension) -> str:
    """Text that reads back as exactly this value, in the unit it came in where that is possible."""
    base = units.WORKING_UNITS["si"][dimension]
    unit = value.unit if isinstance(value, Quantity) and value.unit is not units.ONE else base
    amount = value / unit.factor
    fraction = inch_fraction(amount) if unit is units.INCH else None
    everything = Range(dimension, -math.inf, math.inf)
    for number in (fraction, plain_number(amount, 12), repr(amount)):
        text = f"{unambiguous(number or '0')} {unit.symbol}".replace("²", "2").replace("·", "*")
        if parse_quantity(text, everything) == value:
            return text
    return f"{unambiguous(repr(float(value)))} {base.symbol}".replace("²", "2").replace("·", "*")
