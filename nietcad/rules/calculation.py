"""What a rule set is, and what it returns."""

import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from nietcad.formula.checks import Check, Mechanism, Status
from nietcad.formula.exhibits import Exhibit
from nietcad.formula.terms import Source, Step, steps_behind, symbol_names
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.items import Item
from nietcad.model.joint import Joint
from nietcad.model.text import Amount, Message, Permitted, Required, Text, joined, tr
from nietcad.rules.draft import Draft, Geometry

# Fills in the draft for an item of the kind that it is listed for.
Calculator: TypeAlias = Callable[[Any, Draft], object]
# For each field of `Permits`, the key of the result that rates an item by it.
RATINGS = {"force": "max_force", "pressure": "max_pressure", "rivet_force": "rivet_value"}
NO_LOAD = tr("No load is given.")
NO_SUBSTITUTE = tr("Historical rules do not replace the code in force or the inspector.")


@dataclass(frozen=True, kw_only=True)
class Calculation:
    checks: tuple[Check, ...]  # the one list: the rules' modes and limits, the floor, and what was not checked
    results: Mapping[str, Step]  # by their keys in the JSON
    series: Mapping[str, list[float]]  # the results that are lists
    information: tuple[Step, ...]  # shown, but held against no limit
    autos: Mapping[str, object]  # what the rule set filled in, by the fields' keys
    proposals: tuple[Step, ...]  # how it came to those
    notes: tuple[Text, ...]
    omissions: tuple[Text, ...]  # what the rule set does not look at
    exhibits: tuple[Exhibit, ...]
    summary: tuple[Exhibit, ...]  # for the sheet's first page
    weakest: Check | None  # the mode that permits least
    place: Text  # where that is, in a surveyed item
    geometry: Geometry | None  # of a riveted item
    plate_alone_mends: bool  # False if something fails even at the required thickness

    @property
    def fault_at_any_load(self) -> Check | None:
        return next((check for check in self.checks if check.fails_at_any_load), None)

    @property
    def gaps(self) -> list[Check]:
        """What carries load and was not checked."""
        return [check for check in self.checks if check.is_gap]

    @property
    def joint(self) -> Joint | None:
        """Of a seam or a splice."""
        return self.geometry.joint if isinstance(self.geometry, JointLayout) else None

    def figure(self, key: str) -> Text | Amount:
        """A result as it is quoted: rounded so that, typed back in, it passes."""
        step = self.results[key]
        if key in RATINGS.values():
            return (
                tr("none, until it is mended") if self.fault_at_any_load else Permitted(step.value, step.dimension)
            )
        if key == "load_factor":
            return Permitted(step.value, step.dimension)
        if key == "required_thickness":
            return Required(step.value, step.dimension)
        return Amount(step.value, step.dimension)


class RuleSet(NamedTuple):
    id: str
    title: Message
    edition: Message
    calculators: Mapping[type[Item], Calculator]
    reads: frozenset[str]  # of the keys that only some rule sets read
    is_code: bool = True  # False where it estimates, and can pass nothing
    rates_boilers: bool = True
    takes_allowable_stresses: bool = False
    skips: Mapping[type[Item], frozenset[str]] = MappingProxyType({})  # keys that it reads, but not of these kinds
    thinnest_in_course: Source | None = None  # where the least reading counts at the seam's efficiency as built
    test_factor: float = 1.5  # of the hydrostatic test; NietCAD's own, unless the rules give one
    in_the_whole: Callable[[Sequence[Item]], list[Check]] = lambda items: []  # rules on a boiler's parts together


class Verdict(Enum):
    """From the worst to the best."""

    FAILS = tr("FAILS")
    UNLOADED = tr("NO LOAD CHECKED")
    ESTIMATE = tr("ESTIMATE ONLY")
    INCOMPLETE = tr("PASSES AS FAR AS CHECKED")
    PASSES = tr("PASSES")


class Assessment(NamedTuple):
    item: Item
    rule_set: RuleSet
    calculation: Calculation
    issued: datetime.date  # the day for which the verdict is given
    searched: bool  # whether the required thickness and the years left have been settled

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.calculation.checks

    @property
    def passes(self) -> bool:
        return all(check.status is not Status.FAIL for check in self.checks)

    @property
    def verdict(self) -> Verdict:
        if not self.passes:
            return Verdict.FAILS
        if not self.rule_set.is_code:
            return Verdict.ESTIMATE
        if not any(check.of_load for check in self.checks):
            return Verdict.UNLOADED
        skipped = any(check.status is Status.NOT_CHECKED for check in self.checks)
        return Verdict.INCOMPLETE if skipped else Verdict.PASSES

    @property
    def governing(self) -> Check:
        """The worst failure; else the load check nearest its limit; else what would give way first."""
        failed = [check for check in self.checks if check.status is Status.FAIL]
        loaded = [
            check
            for check in self.checks
            if check.of_load and check.binding and check.mechanism is not Mechanism.OVERHEATING
        ]
        if not (failed or loaded) and self.calculation.weakest:
            return self.calculation.weakest
        return max(failed or loaded or self.checks, key=lambda check: round(check.utilisation or 0, 9))

    @property
    def values(self) -> dict[str, float | list[float]]:
        return {**{key: step.value for key, step in self.calculation.results.items()}, **self.calculation.series}

    def sources_of(self, symbols: str) -> Text:
        """Where the formulas with these symbols, separated by semicolons, come from; else the rule set's edition."""
        names, places = set(symbols.split("; ")), dict[Text, list[Text]]()
        sides = [(side, check.source) for check in self.checks for side in (check.demand, check.limit) if side]
        steps = steps_behind([*self.calculation.proposals, *(side for side, _ in sides)])
        sources = [step.source for step in steps if names & {step.name, *symbol_names(step.expression)}]
        for source in sources + [source for side, source in sides if side.name in names]:
            listed = places.setdefault(source.work, [])
            if source.place and source.place not in listed:
                listed.append(source.place)
        cited = [joined(work, *listed, separator=", ") for work, listed in places.items()]
        return joined(*cited, separator="; ") if cited else self.rule_set.edition


def worst_verdict(assessments: Iterable[Assessment]) -> Verdict:
    return min((assessment.verdict for assessment in assessments), key=list(Verdict).index)
