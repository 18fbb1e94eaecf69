"""A check compares a demand with a limit. Its status follows from the two and from nothing else."""

import math
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from nietcad.formula.terms import Source, Symbol
from nietcad.model.text import Text, tr

# Forgives floating-point rounding, so that a size exactly at its limit passes in any unit.
ROUNDING = 1e-9


class Status(StrEnum):
    PASS = "pass"
    ADVICE = "advice"
    FAIL = "fail"
    NOT_CHECKED = "not-checked"


STATUS_TITLES = {
    Status.PASS: tr("passes"),
    Status.ADVICE: tr("advice"),
    Status.FAIL: tr("FAILS"),
    Status.NOT_CHECKED: tr("not checked"),
}


class Mechanism(Enum):
    """A way to give way under load."""

    RIVET_SHEAR = auto()
    RIVET_TENSION = auto()
    SLIP = auto()
    BEARING = auto()
    SHEAR_OUT = auto()
    RIVETS = auto()  # each in its own weakest way
    TEARING = auto()
    ZIGZAG = auto()
    BLOCK = auto()
    SOLID_PLATE = auto()
    BENDING = auto()
    PULL_OUT = auto()
    STAY = auto()
    BUCKLING = auto()
    LEAKAGE = auto()
    OVERHEATING = auto()

    @property
    def is_of_rivets_alone(self) -> bool:
        """No thicker plate would help."""
        return self in (Mechanism.RIVET_SHEAR, Mechanism.RIVET_TENSION, Mechanism.SLIP)


class Permits(NamedTuple):
    """The highest load at which a check holds, in each of the terms in which its item is rated."""

    pressure: Symbol | None = None
    force: Symbol | None = None  # on a pitch or a bar
    rivet_force: Symbol | None = None  # on the most loaded rivet of a group

    @property
    def quoted(self) -> Symbol | None:
        return self.pressure or self.force or self.rivet_force


class Mark(NamedTuple):
    """What to draw on the part to show how it fails."""

    torn_row: int | None = None
    rivet_rows: tuple[int, ...] = ()
    edge_row: int | None = None
    edge_outward: bool = False
    cuts: tuple[tuple[tuple[float, float], ...], ...] = ()  # lines along which the metal parts
    points: tuple[tuple[float, float], ...] = ()  # rivets that give way
    frame: tuple[tuple[float, float], ...] = ()  # around the stretch of a surveyed seam that is meant
    seam: str = ""  # which of a shell's
    side: int = 1  # of the butt


class Check(NamedTuple):
    id: str
    title: Text
    status: Status
    source: Source
    utilisation: float | None = None
    demand: Symbol | None = None
    limit: Symbol | None = None
    binding: bool = True
    of_load: bool = False  # it grows with the load, unlike a rule on sizes
    remark: Text = ""
    mark: Mark = Mark()
    mechanism: Mechanism | None = None  # None for a rule on sizes or material
    permits: Permits = Permits()
    binds_design: bool = False  # advice for what exists, but a bar to a new design
    reserve: float | None = None  # of the floor: the collapse load over the load that it permits

    @property
    def is_gap(self) -> bool:
        """Something that carries load, and that no load would get checked."""
        return self.status is Status.NOT_CHECKED and self.permits.quoted is None

    @property
    def fails_at_any_load(self) -> bool:
        return self.status is Status.FAIL and self.permits.quoted is None

    def binding_in_design(self) -> "Check":
        return self._replace(binds_design=True)


def _status(holds: bool, binding: bool) -> Status:
    return Status.PASS if holds else Status.FAIL if binding else Status.ADVICE


def at_most(
    id: str,
    title: Text,
    demand: Symbol,
    limit: Symbol,
    source: Source,
    *,
    binding: bool = True,
    of_load: bool = False,
    remark: Text = "",
    mark: Mark | None = None,
) -> Check:
    """A limit of zero or less, or a value that is no number, never passes."""
    ratio = demand.value / limit.value if 0 < limit.value < math.inf else math.inf
    utilisation = math.inf if math.isnan(ratio) else max(ratio, 0.0)
    status = _status(utilisation <= 1 + ROUNDING, binding)
    return Check(id, title, status, source, utilisation, demand, limit, binding, of_load, remark, mark or Mark())


def requirement(id: str, title: Text, holds: bool, source: Source, remark: Text, *, binding: bool = True) -> Check:
    """A rule that is met or not, with no figure to it."""
    utilisation = 0.0 if holds else math.inf
    return Check(id, title, _status(holds, binding), source, utilisation, binding=binding, remark=remark)


def not_checked(id: str, title: Text, source: Source, reason: Text, mark: Mark | None = None) -> Check:
    return Check(id, title, Status.NOT_CHECKED, source, remark=reason, mark=mark or Mark())
