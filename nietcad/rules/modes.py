"""A mode of failure, and the rating of a wall under pressure by its modes."""

from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, at_most, not_checked
from nietcad.formula.terms import Source, Step, Symbol, least
from nietcad.model.text import Text, tr
from nietcad.model.units import PRESSURE
from nietcad.rules.calculation import NO_LOAD, Calculation

HIGHEST_PRESSURE = tr("Highest permitted pressure")
REQUIRED_THICKNESS = tr("Required thickness")


class Mode(NamedTuple):
    """A way to fail: the load that it permits, and what is compared under a given load."""

    id: str
    title: Text
    source: Source
    capacity: Symbol
    mark: Mark
    demand: Symbol | None
    limit: Symbol
    binding: bool = True

    def check(self) -> Check:
        if self.demand is None:
            return not_checked(self.id, self.title, self.source, NO_LOAD, self.mark)
        return at_most(
            self.id,
            self.title,
            self.demand,
            self.limit,
            self.source,
            binding=self.binding,
            of_load=True,
            mark=self.mark,
        )


def pressure_symbol(pressure: float | None) -> Symbol | None:
    return Symbol("p", pressure, PRESSURE) if pressure else None


def wall_mode(id: str, title: Text, demand: Symbol | None, limit: Symbol, permitted: Step) -> Mode:
    return Mode(id, title, permitted.source, permitted, Mark(torn_row=0), demand, limit)


def rate_pressure(calculation: Calculation, modes: list[Mode]) -> None:
    """The modes' capacities are pressures, and the least is the part's."""
    weakest = min(modes, key=lambda mode: round(mode.capacity.value, 12))
    calculation.weakest, highest = weakest.id, weakest.capacity
    if len(modes) > 1 or not isinstance(highest, Step):
        highest = Step(
            "p_max", least(*(mode.capacity for mode in modes)), PRESSURE, HIGHEST_PRESSURE, weakest.source
        )
    calculation.results["max_pressure"] = highest


def rate_wall(calculation: Calculation, modes: list[Mode]) -> None:
    calculation.checks += [mode.check() for mode in modes]
    rate_pressure(calculation, modes)
    calculation.omissions.append(tr("Fatigue, cracks, overheating, openings and the quality of the work."))
