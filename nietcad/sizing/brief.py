"""What a design search is asked for."""

from dataclasses import dataclass

from nietcad.model.fields import Choice, ListOf, Measure
from nietcad.model.items import (
    DIAMETER,
    DISTANCE,
    HOLE,
    LOAD,
    THICKNESS,
    WORKING_PRESSURE,
    Material,
    material_field,
    safety_factor_field,
)
from nietcad.model.records import declare
from nietcad.model.seams import PRESET, Seam, holes_field, riveting_field
from nietcad.model.stock import METRIC, STOCKS
from nietcad.model.text import tr
from nietcad.model.units import NUMBER
from nietcad.rules.registry import rule_sets_for

_SHELL, _BAR, _FIXED, _PRICES = tr("For a shell"), tr("Or for a bar"), tr("Fixed"), tr("Prices")
NOT_FOR_DESIGN = ("material.tested", "material.elongation", "material.designation")
_PRICE = Measure(NUMBER, 0, 1e6)


@dataclass(frozen=True, kw_only=True)
class Brief:
    rules: str = declare(
        Choice({each.id: each.title for each in rule_sets_for(Seam) if each.is_code}),
        tr("Rules"),
        tr("The rule set that every candidate must pass."),
        default="german-1908",
    )
    diameter: float | None = declare(
        DIAMETER, tr("Shell diameter"), tr("Inside diameter of the widest course."), section=_SHELL
    )
    pressure: float | None = declare(
        WORKING_PRESSURE, tr("Pressure"), tr("The highest working pressure."), section=_SHELL
    )
    width: float | None = declare(DISTANCE, tr("Width"), tr("The bar's width."), section=_BAR)
    force: float | None = declare(LOAD, tr("Force"), tr("The pull on the bar."), section=_BAR)
    pattern: str | None = declare(PRESET, tr("Pattern"), tr("Only this pattern."), section=_FIXED)
    thickness: tuple[float, ...] | None = declare(
        ListOf(THICKNESS, 200),
        tr("Plates in stock"),
        tr("Only these thicknesses. Else any, in steps of 0.5 mm or 1/16 in."),
        section=_FIXED,
    )
    hole: tuple[float, ...] | None = declare(
        ListOf(HOLE, 30),
        tr("Holes for the rivets in stock"),
        tr("Only these holes. Else those of the pattern's table."),
        section=_FIXED,
    )
    stock: str = declare(STOCKS, tr("Stock"), tr("The sizes to choose from."), default=METRIC, section=_FIXED)
    plate_price: float | None = declare(_PRICE, tr("Plate, per kg"), tr("In any currency."), section=_PRICES)
    rivet_price: float | None = declare(
        _PRICE, tr("Rivet, each"), tr("Drilled and driven, in the same currency."), section=_PRICES
    )
    material: Material = material_field()
    riveting: str = riveting_field()
    holes: str = holes_field()
    safety_factor: float | None = safety_factor_field()
