"""A mode of failure, as an entry of the list of checks."""

from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, at_most, not_checked
from nietcad.formula.terms import Source, Step, Symbol
from nietcad.model.text import Text, tr
from nietcad.model.units import PRESSURE
from nietcad.rules.calculation import NO_LOAD
from nietcad.rules.draft import Draft

PERMITTED_PRESSURE = tr("Permitted pressure")
OUT_OF_RANGE = tr("Use of the formulas outside their range")
REQUIRED_THICKNESS = tr("Required thickness")


class Mode(NamedTuple):
    """A way to fail: the load that it permits, and what is compared under a given load."""

    id: str
    title: Text
    mechanism: Mechanism
    source: Source
    capacity: Symbol
    mark: Mark
    demand: Symbol | None
    limit: Symbol
    binding: bool = True

    def check(self, permits: Permits) -> Check:
        if self.demand is None:
            check = not_checked(self.id, self.title, self.source, NO_LOAD, self.mark)
        else:
            sides = self.demand, self.limit
            check = at_most(
                self.id, self.title, *sides, self.source, binding=self.binding, of_load=True, mark=self.mark
            )
        return check._replace(binding=self.binding, mechanism=self.mechanism, permits=permits)


def pressure_symbol(pressure: float | None) -> Symbol | None:
    return Symbol("p", pressure, PRESSURE) if pressure else None


def wall_check(
    id: str, title: Text, mechanism: Mechanism, demand: Symbol | None, limit: Symbol, permitted: Step
) -> Check:
    """A mode of a wall, which permits a pressure."""
    mode = Mode(id, title, mechanism, permitted.source, permitted, Mark(torn_row=0), demand, limit)
    return mode.check(Permits(pressure=permitted))


def add_wall_modes(draft: Draft, modes: list[Check]) -> None:
    draft.checks += modes
    draft.omissions.append(tr("Fatigue, cracks, overheating, openings and the quality of the work."))
