"""A project's items together: one verdict, and for a boiler what is missing from it and its test pressure."""

from collections.abc import Iterator
from typing import NamedTuple

from nietcad.formula.checks import Check, Status, at_most
from nietcad.formula.terms import Symbol
from nietcad.model.boiler import Flue, Shell
from nietcad.model.places import BOILER_TYPES, DOME, DOME_HEAD, OPENINGS, PLACES, RING_SEAMS, SHELL
from nietcad.model.project import Project
from nietcad.model.records import value_at
from nietcad.model.seams import Seam
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.model.vessel import checks_place, place_of, takes_pressure
from nietcad.rules.calculation import Assessment, Verdict, worst_verdict
from nietcad.rules.registry import RULE_SETS
from nietcad.rules.sources import GEOMETRY
from nietcad.sizing.at_odds import Missing, at_odds
from nietcad.sizing.rating import Rating, rate_boiler

_LOWEST_TEST, _HIGHEST_TEST = 1.25, 1.5


class Whole(NamedTuple):
    project: Project
    assessments: list[Assessment]
    rating: Rating | None
    missing: list[Missing]
    faults: list[Check]  # of the parts together

    @property
    def verdict(self) -> Verdict:
        worst = Verdict.FAILS if self.faults else worst_verdict(self.assessments)
        return Verdict.INCOMPLETE if worst is Verdict.PASSES and self.missing else worst

    @property
    def passes(self) -> bool:
        return self.verdict is not Verdict.FAILS

    @property
    def pressure(self) -> float | None:
        """The highest that is permitted."""
        return None if self.rating is None else 0.0 if self.faults else self.rating.pressure

    @property
    def has_one_pressure(self) -> bool:
        given = (value_at(item, "load.pressure") for item in self.project.items if takes_pressure(item))
        pressures = [pressure for pressure in given if pressure]
        return not pressures or max(pressures) <= min(pressures) * (1 + 1e-9)

    @property
    def test_factor(self) -> float:
        """By the boiler's rules; else by those of its first part."""
        own = (each for each in self.assessments if each.item.rules == self.project.boiler.rules)
        return next(own, self.assessments[0]).rule_set.test_factor

    @property
    def test_pressure(self) -> float | None:
        """A boiler that fails at its working pressure is not to be tested above it."""
        working = self.project.boiler.pressure or self.pressure
        if not (self.project.is_a_boiler and self.passes and self.rating and working):
            return None
        return self.project.title_block.test_pressure or self.test_factor * working


def _too_wide(project: Project) -> Iterator[Check]:
    """A flue or a dome that is wider than its shell shows a wrong diameter, by which the shell may be overrated."""
    boiler = project.boiler
    sized = [(item, place_of(boiler, item)) for item in project.items if isinstance(item, Shell | Seam | Flue)]
    shells = [item.load.diameter or 0.0 for item, place in sized if place == SHELL]
    bore = max(shells, default=0.0) or boiler.diameter
    for item, place in sized:
        if bore and item.load.diameter and (isinstance(item, Flue) or place == DOME):
            outside = item.load.diameter + 2 * item.thickness
            yield at_most(
                "fits-the-shell",
                tr("{name} must fit the shell", name=item.name),
                Symbol("D_a", outside, LENGTH),
                Symbol("D", bore, LENGTH),
                GEOMETRY,
            )


def _of_the_test(whole: Whole) -> Iterator[Missing]:
    typed, working = whole.project.title_block.test_pressure, whole.project.boiler.pressure
    if typed and whole.pressure and typed > _HIGHEST_TEST * whole.pressure * (1 + 1e-9):
        yield Missing(
            tr("The boiler under its test pressure"), tr("That is over 1.5 times the highest permitted pressure.")
        )
    if typed and working and typed < _LOWEST_TEST * working * (1 - 1e-9):
        yield Missing(tr("Whether the test pressure suffices"), tr("It is under 1.25 times the working pressure."))


def _missing(project: Project) -> list[Missing]:
    boiler, checked = project.boiler, set()
    for item in project.items:
        if (place := place_of(boiler, item)) and checks_place(item, place):
            checked |= {place, RING_SEAMS} if isinstance(item, Shell) and place == SHELL else {place}
    needed = list(BOILER_TYPES[boiler.type].needed) if boiler.type else []
    if any(item.part in (DOME, DOME_HEAD) for item in project.items):
        needed += [DOME, DOME_HEAD]
    no_rule, no_item = tr("NietCAD has no rule for it."), tr("To check it, add an item and give that this place.")
    return [
        *(Missing(PLACES[place].title, no_rule if place == OPENINGS else no_item, place) for place in needed if place not in checked),
        *(Missing(name, tr("Listed as not checked.")) for name in boiler.unchecked),
    ]  # fmt: skip


def whole_of(project: Project, assessments: list[Assessment]) -> Whole:
    rating = rate_boiler(assessments)
    if not project.is_a_boiler:
        return Whole(project, assessments, rating, [], [])
    named = {project.boiler.rules, *(item.rules for item in project.items)}
    rule_sets = [rule_set for name, rule_set in RULE_SETS.items() if name in named]
    checks = [check for rule_set in rule_sets for check in rule_set.in_the_whole(project.items)]
    checks += _too_wide(project)
    missing = [*_missing(project), *at_odds(project, assessments)]
    whole = Whole(
        project, assessments, rating, missing, [check for check in checks if check.status is Status.FAIL]
    )
    return whole._replace(missing=[*missing, *_of_the_test(whole)])
