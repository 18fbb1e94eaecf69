"""What a rule set is, and what it returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple

from nietcad.formula.checks import Check, Status
from nietcad.formula.exhibits import Exhibit
from nietcad.formula.terms import Step, Term, steps_behind, symbol_names
from nietcad.model.items import Item
from nietcad.model.seams import JointLoad
from nietcad.model.text import Amount, Message, Permitted, Text, joined, tr

NO_LOAD = tr("No load is given.")
NO_SUBSTITUTE = tr("Historical rules do not replace the code in force or the inspector.")


@dataclass
class Calculation:
    """Filled in by a rule set, and only read after that."""

    checks: list[Check] = field(default_factory=list)
    results: dict[str, Step] = field(default_factory=dict)  # by their keys in the JSON
    series: dict[str, list[float]] = field(default_factory=dict)  # the results that are lists
    information: list[Step] = field(default_factory=list)  # shown, but held against no limit
    autos: dict[str, object] = field(default_factory=dict)  # what the rule set filled in, by the fields' keys
    proposals: list[Step] = field(default_factory=list)  # how it came to those
    notes: list[Text] = field(default_factory=list)
    omissions: list[Text] = field(default_factory=list)  # what the rule set does not look at
    exhibits: list[Exhibit] = field(default_factory=list)
    weakest: str = ""  # id of the check that sets the highest permitted load
    place: Text = ""  # where that is, in a surveyed item
    summary: list[Exhibit] = field(default_factory=list)  # for the sheet's first page
    geometry: Any = None
    # For a survey: the solid plate's permitted stress and allowance, and the load as the rules took it.
    solid: tuple[Term, Term] | None = None
    load: JointLoad | None = None
    # Costly additions that can fail nothing. A search over many items leaves them out.
    extras: list[Callable[[], None]] = field(default_factory=list)

    def completed(self) -> "Calculation":
        while self.extras:
            self.extras.pop(0)()
        return self

    @property
    def fault_at_any_load(self) -> Check | None:
        return next((check for check in self.checks if check.status is Status.FAIL and not check.of_load), None)

    def figure(self, key: str) -> Text | Amount:
        """A result as it is quoted. A highest load is rounded down, and is none for a part that fails under any."""
        step = self.results[key]
        if key not in ("max_pressure", "max_force"):
            return Amount(step.value, step.dimension)
        return tr("none, until it is mended") if self.fault_at_any_load else Permitted(step.value, step.dimension)

    def settle(self, key: str, typed: Any, proposed: Any) -> Any:
        """The typed value, or else the proposed one, which is then listed as *auto*."""
        if typed is None:
            self.autos[key] = proposed
        return proposed if typed is None else typed

    def note(self, text: Text) -> None:
        if text not in self.notes:
            self.notes.append(text)


class RuleSet(NamedTuple):
    id: str
    title: Message
    edition: Message
    calculators: Mapping[type[Item], Callable[[Any], Calculation]]
    reads: frozenset[str]  # of the keys that only some rule sets read
    is_code: bool = True  # False where it estimates, and can pass nothing
    rates_boilers: bool = True
    takes_allowable_stresses: bool = False
    binding_in_design: frozenset[str] = frozenset()  # ids of checks that only advise for what exists


class Verdict(Enum):
    FAILS = tr("FAILS")
    WARNED = tr("PASSES, WITH A WARNING")
    UNLOADED = tr("NO LOAD CHECKED")
    ESTIMATE = tr("ESTIMATE ONLY")
    INCOMPLETE = tr("PASSES AS FAR AS CHECKED")
    PASSES = tr("PASSES")


class Assessment(NamedTuple):
    item: Item
    rule_set: RuleSet
    calculation: Calculation

    @property
    def checks(self) -> list[Check]:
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
        if any(check.warns for check in self.checks):
            return Verdict.WARNED
        skipped = any(check.status is Status.NOT_CHECKED for check in self.checks)
        return Verdict.INCOMPLETE if skipped else Verdict.PASSES

    @property
    def governing(self) -> Check:
        """The worst failure; else the load check nearest its limit; else what would give way first."""
        failed = [check for check in self.checks if check.status is Status.FAIL]
        loaded = [check for check in self.checks if check.of_load and check.binding]
        weakest = [check for check in self.checks if check.id == self.calculation.weakest]
        return max(failed or loaded or weakest or self.checks, key=lambda check: round(check.utilisation or 0, 12))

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
            listed += [source.place] * (source.place not in ("", *listed))
        cited = [joined(work, *listed, separator=", ") for work, listed in places.items()]
        return joined(*cited, separator="; ") if cited else self.rule_set.edition
