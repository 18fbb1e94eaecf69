"""The strength of a flat wall's metal, which for copper falls as it gets hot (handbook, section 2 D)."""

import math
from collections.abc import Callable

from nietcad.formula.checks import Check, Mechanism, at_most, not_checked
from nietcad.formula.terms import Number, Step, Symbol, Term, least
from nietcad.model.items import Material
from nietcad.model.text import tr
from nietcad.model.units import AT, CELSIUS, KG_MM2, TEMPERATURE
from nietcad.rules.draft import Draft
from nietcad.rules.german.materials import SOFT, plate_strength
from nietcad.rules.modes import OUT_OF_RANGE, wall_check
from nietcad.rules.sources import HANDBOOK, OWN

COPPER = HANDBOOK.section("2 D")
COLD_STRENGTH, COLD_UP_TO, DEGREES_PER_STEP = 22, 120, 20
HOTTEST = 249  # copper is to be avoided at 250 °C and more
# 100·p^¼ is the old rule of thumb for saturated steam. It reads up to 2 °C low at boiler pressures.
_MARGIN = 2


def _steps(degrees: float) -> int:
    return max(math.ceil((degrees - COLD_UP_TO) / DEGREES_PER_STEP - 1e-9), 0)


def _boiling(degrees: int) -> Step:
    title = tr("Pressure at which the steam reaches {degrees} °C", degrees=degrees)
    return Step("p_ϑ", ((Number(degrees) - _MARGIN) / 100) ** 4 - 1, AT, title, OWN)


def too_hot_for_steel(temperature: float | None) -> list[Check]:
    if temperature is None or temperature <= HOTTEST:
        return []
    reason = tr(
        "The rules take iron and steel at their cold strength, which holds for the heat of saturated steam."
    )
    return [not_checked("range", OUT_OF_RANGE, OWN, reason)]


class WallStrength:
    """K at the working pressure, and the highest pressure when K itself depends on the pressure."""

    def __init__(
        self,
        material: Material,
        temperature: float | None,
        p: Symbol | None,
        draft: Draft,
        marine: bool,
    ) -> None:
        self.is_copper = material.grade == "copper"
        self._typed = temperature
        if not self.is_copper:
            self.K = plate_strength(material, draft, marine=marine)
            draft.checks += too_hot_for_steel(temperature)
            return
        self._cold = draft.settle("material.tensile", material.tensile, COLD_STRENGTH * KG_MM2.factor)
        heat = Symbol("ϑ", COLD_UP_TO if temperature is None else temperature, TEMPERATURE)
        if p:
            title = tr("Temperature of saturated steam, by rule of thumb")
            steam = Step("ϑ", 100 * (p.in_unit(AT) + 1) ** 0.25 + _MARGIN, CELSIUS, title, OWN)
            draft.settle("temperature", temperature, round(steam.value, 1))
            if temperature is not None and _steps(steam.value) > _steps(temperature):
                draft.note(tr("The temperature typed is below that of the steam, which is used instead."))
            if temperature is None or _steps(steam.value) > _steps(temperature):
                heat = steam
        self.K = self._after(_steps(heat.value))
        hottest, title = Symbol("ϑ_max", HOTTEST, TEMPERATURE), tr("Temperature of the copper")
        if temperature is not None and temperature > HOTTEST:
            draft.checks.append(at_most("copper-temperature", title, heat, hottest, COPPER))
        else:
            draft.checks.append(
                wall_check(
                    "copper-temperature",
                    title,
                    Mechanism.OVERHEATING,
                    heat if p else None,
                    hottest,
                    _boiling(HOTTEST),
                )
            )

    @property
    def of_stays(self) -> float:
        """They may be of the plate's metal: copper at its hottest, and steel no harder than grade I."""
        return (
            self._after(max(_steps(HOTTEST), _steps(self._typed or 0))).value
            if self.is_copper
            else min(self.K.value, SOFT)
        )

    def _after(self, steps: int) -> Step:
        title = tr("Strength of copper up to {degrees} °C", degrees=COLD_UP_TO + DEGREES_PER_STEP * steps)
        cold = Number(self._cold / KG_MM2.factor)
        return Step("K", cold - steps if cold.value > steps else Number(1e-3), KG_MM2, title, COPPER)

    def highest(self, permitted: Callable[[Step], Term]) -> Term:
        """`permitted` gives the pressure in at that a strength allows."""
        if not self.is_copper:
            return permitted(self.K)
        options = []
        fewest = _steps(self._typed or 0)
        for steps in range(fewest, max(fewest, _steps(HOTTEST)) + 1):
            degrees = min(COLD_UP_TO + DEGREES_PER_STEP * steps, HOTTEST)
            options.append(least(permitted(self._after(steps)), _boiling(degrees).in_unit(AT)))
        return max(options, key=lambda option: option.value)
