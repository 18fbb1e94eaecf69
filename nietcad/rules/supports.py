"""Braces and crown girders. A rule set says which stress it permits in them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from nietcad.formula.checks import Mechanism
from nietcad.formula.terms import Constant, Number, Source, Step, Symbol, Term, sqrt
from nietcad.model.boiler import needed
from nietcad.model.errors import InputError
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr
from nietcad.model.units import AREA, INCH, LENGTH, NUMBER, PRESSURE, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import floor_check, stay_collapse
from nietcad.rules.floor.strengths import FLOOR, Strengths
from nietcad.rules.modes import PERMITTED_PRESSURE, add_wall_modes, pressure_symbol, wall_check
from nietcad.rules.sources import OWN, STATICS

LAYING_OUT = Source("Laying Out for Boiler Makers (1913)")
HAWKINS = Source("Hawkins, Maxims and Instructions for the Boiler Room")
_HELD_BY_THE_SHELL, _HELD_BY_THE_TUBES = Constant(3, INCH), Constant(2, INCH)
OWN_FACTOR = 5.0  # where the rules have no stress for a brace or a girder


class SupportStress(NamedTuple):
    permitted: Step
    floor: Strengths


def by_own_factor(K: Step, typed: float | None, draft: Draft) -> SupportStress:
    """For rules that give none. A typed factor may only raise NietCAD's."""
    S = Step(
        "S", max(draft.settle("safety_factor", typed, OWN_FACTOR), OWN_FACTOR), NUMBER, tr("Safety factor"), OWN
    )
    draft.note(tr("These rules give no stress for this part. NietCAD takes a safety factor of 5 at least."))
    return SupportStress(
        Step("k_a", K / S, STRESS, tr("Permitted stress"), OWN), Strengths(K.value, None, S.value)
    )


def _segment(item: Brace) -> Step:
    """Less the strips that the shell's flange and the tubes hold, which were found for boilers of full size."""
    D, h = Symbol("D", item.load.bore, LENGTH), Symbol("h", item.segment or 0, LENGTH)
    R = Step("R", D / 2 - _HELD_BY_THE_SHELL, LENGTH, tr("Radius of the segment to be braced"), HAWKINS)
    H = Step("H", h - _HELD_BY_THE_SHELL - _HELD_BY_THE_TUBES, LENGTH, tr("Its height"), HAWKINS)
    if not (H.value > 1e-6 and h.value < D.value and H.value <= 2 * R.value):
        raise InputError(
            tr("The segment is between 5 in and the diameter high. Else give the area held."), "segment"
        )
    return Step("A_s", 4 * H**2 / 3 * sqrt(2 * R / H - 0.608), AREA, tr("Area of the segment"), HAWKINS)


def _held(item: Brace, draft: Draft) -> Term:
    if (item.held_area is None) == (item.segment is None):
        raise InputError(tr("Give either the area held or the segment."), "held_area")
    if item.held_area:
        return Symbol("A_h", item.held_area, AREA)
    segment = draft.results["segment_area"] = _segment(item)
    draft.omissions.append(tr("Whether the braces are so spread that they share the segment evenly."))
    return segment / Symbol("z", needed(item.count, "count"))


def _slant(item: Brace) -> Term:
    """The pull in the brace over the load that it holds."""
    if item.length is None and item.reach is None:
        return Number(1)
    L, l_r = Symbol("L", needed(item.length, "length"), LENGTH), Symbol("l_r", needed(item.reach, "reach"), LENGTH)
    if l_r.value > L.value * (1 + 1e-9):
        raise InputError(tr("The reach is longer than the brace."), "reach")
    return L / l_r


@dataclass(frozen=True)
class BraceMethod:
    stress: Callable[[Brace, Draft], SupportStress]

    def __call__(self, item: Brace, draft: Draft) -> None:
        (limit, floor), p, A = (
            self.stress(item, draft),
            pressure_symbol(item.load.pressure),
            Symbol("A", item.section, AREA),
        )
        loading, title = _held(item, draft) * _slant(item), tr("Stress in a brace")
        pull = Step("σ_a", p * loading / A, STRESS, title, LAYING_OUT) if p else None
        permitted = Step("p_1", limit * A / loading, PRESSURE, PERMITTED_PRESSURE, LAYING_OUT)
        collapse = stay_collapse(A, loading, floor.plate())
        modes = [
            wall_check("brace", title, Mechanism.STAY, pull, limit, permitted),
            floor_check(Mechanism.STAY, tr("the braces break"), collapse, p, floor),
        ]
        if pull:
            draft.results["brace_stress"] = pull
        add_wall_modes(draft, modes)
        draft.omissions.append(tr("The brace's pins, feet and their rivets, and the plate between the braces."))


@dataclass(frozen=True)
class GirderMethod:
    stress: Callable[[CrownGirder, Draft], SupportStress]

    def __call__(self, item: CrownGirder, draft: Draft) -> None:
        """A beam on two supports, under the even load of its strip of the crown."""
        (limit, floor), p = self.stress(item, draft), pressure_symbol(item.load.pressure)
        sizes = {"T": item.width, "h": item.depth, "L": item.span, "Y": item.spacing}
        T, h, L, Y = (Symbol(name, size, LENGTH) for name, size in sizes.items())
        per_pressure = Step(
            "k_p", 3 * Y * L**2 / (4 * T * h**2), NUMBER, tr("Bending stress over the pressure"), STATICS
        )
        title = tr("Bending of the girder")
        stress = Step("σ_b", p * per_pressure, STRESS, title, STATICS) if p else None
        permitted = Step("p_1", limit / per_pressure, PRESSURE, PERMITTED_PRESSURE, limit.source)
        collapse = Step(
            "p_u", floor.plate() / per_pressure, PRESSURE, tr("Pressure at which the girder breaks"), FLOOR
        )
        modes = [
            wall_check("girder", title, Mechanism.BENDING, stress, limit, permitted),
            floor_check(Mechanism.BENDING, tr("the girder breaks"), collapse, p, floor),
        ]
        add_wall_modes(draft, modes)
        draft.omissions.append(
            tr("The girder's stays, which are the crown sheet's, its tipping, and the plates under its ends.")
        )
