"""What a rule set writes down while it works. `conclusion.py` turns it into the frozen result."""

from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

from nietcad.formula.checks import Check
from nietcad.formula.exhibits import Exhibit
from nietcad.formula.terms import Step
from nietcad.layout.group import GroupLayout
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.shell import ShellLayout
from nietcad.model.stock import METRIC
from nietcad.model.text import Text

Geometry: TypeAlias = JointLayout | GroupLayout | ShellLayout
Value = TypeVar("Value")


@dataclass
class Draft:
    """The fields are those of `Calculation`."""

    thorough: bool = False  # whether what is costly and can fail nothing is wanted too
    with_floor: bool = True  # False only for the first trials of a design search
    existing: bool = False  # the item was surveyed, so a size on *auto* is a guess and must not be improved
    stock: str = METRIC
    checks: list[Check] = field(default_factory=list)
    results: dict[str, Step] = field(default_factory=dict)
    series: dict[str, list[float]] = field(default_factory=dict)
    information: list[Step] = field(default_factory=list)
    autos: dict[str, object] = field(default_factory=dict)
    proposals: list[Step] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    omissions: list[Text] = field(default_factory=list)
    exhibits: list[Exhibit] = field(default_factory=list)
    summary: list[Exhibit] = field(default_factory=list)
    place: Text = ""
    geometry: Geometry | None = None
    plate_alone_mends: bool = True

    def fresh(self) -> "Draft":
        """For a part of the same item."""
        return Draft(self.thorough, self.with_floor, self.existing, self.stock)

    def adopt(self, attempt: "Draft") -> None:
        """Takes over all that an attempt has written down."""
        vars(self).update(vars(attempt))

    def auto(self, key: str, proposed: Value) -> Value:
        self.autos[key] = proposed
        return proposed

    def settle(self, key: str, typed: Value | None, proposed: Value) -> Value:
        """The typed value, or else the proposed one, which is then listed as *auto*."""
        return self.auto(key, proposed) if typed is None else typed

    def note(self, text: Text) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def replace_check(self, new: Check) -> None:
        self.checks = [new if check.id == new.id else check for check in self.checks]

    def add_modes(self, checks: list[Check]) -> None:
        """After the rule set's own modes, and before its rules on sizes."""
        last = max((index for index, check in enumerate(self.checks) if check.mechanism), default=-1)
        self.checks[last + 1 : last + 1] = checks
