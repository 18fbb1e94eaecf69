"""A stayed plate by the US formula, p = s²·k·C/a², and its stays. A rule set says which stresses it permits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from nietcad.formula.checks import Check, Mechanism, not_checked
from nietcad.formula.terms import Constant, Source, Step, Symbol, Term, greatest, sqrt
from nietcad.layout.walls import pair
from nietcad.model.boiler import StayedPlate, needed
from nietcad.model.text import Permitted, tr
from nietcad.model.units import INCH, LENGTH, NUMBER, PRESSURE, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.floor.checks import stay_floor
from nietcad.rules.floor.strengths import Strengths
from nietcad.rules.modes import REQUIRED_THICKNESS, add_wall_modes, pressure_symbol, wall_check
from nietcad.rules.stays import STAY_STRESS_TITLE, Stay, stay_gaps, widening, worst_stay

NBIC = Source("NBIC", tr("item NB12-1201, table S2.10.4"))
PG_46 = Source(tr("ASME Section I, PG-46.1, from secondary sources"))
_THIN_PLATE = Constant(7 / 16, INCH)
_THIN, _THICK = 2.1, 2.2
# 3.2 wants a washer as thick as the plate, which of the listed ones only the large are.
_BY_THE_END = {"nuts": 2.5, "small-washers": 2.5, "medium-washers": 2.5, "heads": 2.8, "large-washers": 3.2}


class StayedStresses(NamedTuple):
    in_plate: Step
    in_stay: Step
    floor: Strengths
    telltale: float | None  # as typed, or as the rules assume it


def _constant(item: StayedPlate, draft: Draft) -> Step:
    end = draft.settle("stays", item.stays, "riveted")
    if end == "large-washers" and item.washers:
        suffice = item.washers[0] >= 0.4 * max(item.stay_pitch or ()) and item.washers[1] >= item.thickness
        end = end if suffice else "nuts"
    if end in _BY_THE_END:
        return Step("C", _BY_THE_END[end], NUMBER, tr("Constant for these stays"), PG_46)
    is_thin = item.thickness <= _THIN_PLATE.value * (1 + 1e-9)
    return Step("C", _THIN if is_thin else _THICK, NUMBER, tr("Constant: 2.1 up to 7/16 in, 2.2 above"), NBIC)


def _required_thickness(load: Term, C: Step) -> Term:
    """`load` is p·a²/k."""
    if C.value not in (_THIN, _THICK):
        return sqrt(load / C)
    thin = sqrt(load / _THIN)
    return thin if thin.value <= _THIN_PLATE.value else greatest(_THIN_PLATE, sqrt(load / _THICK))


def _stay_checks(stay: Stay, p: Symbol | None, stresses: StayedStresses) -> list[Check]:
    limit, source = stresses.in_stay, stresses.in_stay.source
    pull = Step("σ_a", p * stay.held / stay.section, STRESS, STAY_STRESS_TITLE, source) if p else None
    permitted = Step(
        "p_2", limit * stay.section / stay.held, PRESSURE, tr("Pressure permitted by the stays"), source
    )
    checks = (
        wall_check("stay", STAY_STRESS_TITLE, Mechanism.STAY, pull, limit, permitted),
        stay_floor(stay.section, stay.held, p, stresses.floor),
    )
    return [check._replace(mark=stay.mark) for check in checks]


@dataclass(frozen=True)
class StayedPlateMethod:
    stresses: Callable[[StayedPlate, Draft], StayedStresses]

    def __call__(self, item: StayedPlate, draft: Draft) -> None:
        a, b = (
            Symbol(name, size, LENGTH)
            for name, size in zip("ab", pair(needed(item.stay_pitch, "stay_pitch")), strict=True)
        )
        s, p = Symbol("s", item.thickness, LENGTH), pressure_symbol(item.load.pressure)
        square = a**2 if a.value == b.value else (a**2 + b**2) / 2
        if a.value != b.value:
            draft.note(tr("For a rectangular pitch, the mean of the two squares is a committee's proposal."))
        stresses, C, widened = self.stresses(item, draft), _constant(item, draft), widening(item, draft)
        square *= widened.factor**2 if widened.factor.value > 1 else 1
        k = stresses.in_plate
        plate = Step("p_1", s**2 * k * C / square, PRESSURE, tr("Pressure permitted between the stays"), NBIC)
        modes = [
            wall_check("plate", tr("Bending of the plate"), Mechanism.BENDING, p, plate, plate)._replace(
                mark=widened.mark
            )
        ]
        if p:
            draft.results["required_thickness"] = Step(
                "s_req", _required_thickness(p * square / k, C), LENGTH, REQUIRED_THICKNESS, NBIC
            )
        if stay := worst_stay(item, stresses.telltale, draft):
            modes += _stay_checks(stay, p, stresses)
            if p and isinstance(modes[1].demand, Step):
                draft.results["stay_stress"] = modes[1].demand
        add_wall_modes(draft, modes)
        on_the_wider = plate.value * (a.value**2 + b.value**2) / 2 / max(a.value, b.value) ** 2
        claimed = p.value if p else min(mode.permits.pressure.value for mode in modes if mode.permits.pressure)
        if a.value != b.value and claimed > on_the_wider * (1 + 1e-9):
            reason = tr(
                "Taken at the wider pitch alone, the plate permits only {pressure}.",
                pressure=Permitted(on_the_wider, PRESSURE),
            )
            draft.checks.append(not_checked("range", tr("The unequal pitches"), NBIC, reason))
        draft.checks += stay_gaps(item, stresses.in_stay.source)
