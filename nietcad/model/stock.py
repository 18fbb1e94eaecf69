"""What can be bought and marked, in a metric shop and in one that works in inches."""

import math

from nietcad.model.fields import Choice
from nietcad.model.text import tr
from nietcad.model.units import INCH

METRIC, INCHES = "metric", "inch"
STOCKS = Choice({METRIC: tr("metric"), INCHES: tr("in inches")})
SIXTEENTH = INCH.factor / 16
_SMALL = 6 * SIXTEENTH  # below it, rivets and plates come in 32nds


def in_steps(value: float, step: float, *, down: bool = False) -> float:
    """Rounded up to whole steps, or down."""
    steps = math.floor(value / step + 1e-9) if down else math.ceil(value / step - 1e-9)
    return round(max(steps, 1) * step, 6)


def inch_step(size: float) -> float:
    return SIXTEENTH / 2 if size < _SMALL - 1e-6 else SIXTEENTH


def inch_hole(hole: float) -> float:
    """The nearest that a stock rivet fits."""
    return in_steps(hole + inch_step(hole) / 2, inch_step(hole), down=True)


def inch_plates() -> list[float]:
    return sorted({in_steps(step * SIXTEENTH / 2, inch_step(step * SIXTEENTH / 2)) for step in range(2, 129)})


def usual_shank(hole: float, stock: str = METRIC) -> float:
    """1 mm under the hole, so that the hot rivet enters (handbook, section 3 C), or 1/16 in. Small ones are driven cold."""
    if stock == INCHES and hole > 2 * SIXTEENTH:
        step = inch_step(hole - SIXTEENTH / 2)
        return in_steps(hole - step / 2, step, down=True)
    return hole - 1 if hole > 10 else round(0.95 * hole, 2)


def stock_length(length: float, stock: str) -> float:
    """Of a rivet. The steps are NietCAD's own: makers differ."""
    if stock == INCHES:
        return in_steps(length, SIXTEENTH if length < 8 * SIXTEENTH else 2 * SIXTEENTH)
    return in_steps(length, 1 if length <= 12 else 2 if length <= 40 else 5)
