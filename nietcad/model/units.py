"""Dimensions and units. Inside, everything is in N, mm and MPa."""

from enum import Enum
from typing import NamedTuple


class Dimension(Enum):
    NUMBER = "number"
    LENGTH = "length"
    AREA = "area"
    FORCE = "force"
    STRESS = "stress"
    PRESSURE = "pressure"
    MOMENT = "moment"
    LINE_LOAD = "line load"
    MASS = "mass"
    TEMPERATURE = "temperature"


class Unit(NamedTuple):
    symbol: str
    factor: float
    dimension: Dimension


NUMBER, LENGTH, AREA = Dimension.NUMBER, Dimension.LENGTH, Dimension.AREA
FORCE, STRESS, PRESSURE = Dimension.FORCE, Dimension.STRESS, Dimension.PRESSURE
MOMENT, LINE_LOAD = Dimension.MOMENT, Dimension.LINE_LOAD
MASS, TEMPERATURE = Dimension.MASS, Dimension.TEMPERATURE

# Exact by definition: standard gravity, the international inch and pound.
_KGF, _INCH, _POUND = 9.80665, 25.4, 0.45359237
_LBF = _POUND * _KGF

ONE = Unit("", 1.0, NUMBER)
MM = Unit("mm", 1.0, LENGTH)
CM = Unit("cm", 10.0, LENGTH)
METRE = Unit("m", 1000.0, LENGTH)
INCH = Unit("in", _INCH, LENGTH)
FOOT = Unit("ft", 12 * _INCH, LENGTH)
MM2 = Unit("mm²", 1.0, AREA)
CM2 = Unit("cm²", 100.0, AREA)
INCH2 = Unit("in²", _INCH**2, AREA)
NEWTON = Unit("N", 1.0, FORCE)
KN = Unit("kN", 1000.0, FORCE)
KG_FORCE = Unit("kg", _KGF, FORCE)
TONNE_FORCE = Unit("t", 1000 * _KGF, FORCE)
LBF = Unit("lbf", _LBF, FORCE)
KIP = Unit("kip", 1000 * _LBF, FORCE)
LONG_TON = Unit("ton", 2240 * _LBF, FORCE)
MPA = Unit("N/mm²", 1.0, STRESS)
KG_CM2 = Unit("kg/cm²", _KGF / 100, STRESS)
KG_MM2 = Unit("kg/mm²", _KGF, STRESS)
PSI = Unit("psi", _LBF / _INCH**2, STRESS)
TON_IN2 = Unit("ton/in²", 2240 * PSI.factor, STRESS)
BAR = Unit("bar", 0.1, PRESSURE)
AT = Unit("at", KG_CM2.factor, PRESSURE)
KG_PER_CM = Unit("kg/cm", _KGF / 10, LINE_LOAD)
CELSIUS = Unit("°C", 1.0, TEMPERATURE)
KILOGRAM = Unit("kg", 1.0, MASS)


def _system(*units: Unit) -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in (ONE, CELSIUS, *units)}


# Coherent sets: numbers in these units go into a formula with no conversion factor.
WORKING_UNITS = {
    "si": _system(
        MM, MM2, NEWTON, MPA, KILOGRAM,
        MPA._replace(dimension=PRESSURE), Unit("N·mm", 1.0, MOMENT), Unit("N/mm", 1.0, LINE_LOAD),
    ),
    "technical": _system(
        CM, CM2, KG_FORCE, KG_CM2, KILOGRAM, AT, Unit("kg·cm", 10 * _KGF, MOMENT), KG_PER_CM,
    ),
    "imperial": _system(
        INCH, INCH2, LBF, PSI, Unit("lb", _POUND, MASS), PSI._replace(dimension=PRESSURE),
        Unit("lbf·in", _LBF * _INCH, MOMENT), Unit("lbf/in", _LBF / _INCH, LINE_LOAD),
    ),
}  # fmt: skip

DISPLAY_UNITS = {
    "si": WORKING_UNITS["si"] | _system(BAR, KN, Unit("kN·m", 1e6, MOMENT)),
    "technical": WORKING_UNITS["technical"] | _system(MM),
    "imperial": WORKING_UNITS["imperial"],
}
