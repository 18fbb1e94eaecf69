"""The plate of a group, between the load and the rivets: the straight cut that is stressed most."""

from typing import NamedTuple

import numpy as np

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, not_checked
from nietcad.formula.terms import Step, Symbol, Term, least, sqrt
from nietcad.layout.group import GroupLayout
from nietcad.layout.sections import MOST_RIVETS, Sections, entry_of, straight_cuts
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from nietcad.rules.floor.strengths import SHEAR_RATIO, Strengths
from nietcad.rules.modes import Mode
from nietcad.rules.sources import OWN, STATICS

_TITLE = tr("The plate's weakest section")
_TOO_CLOSE = tr("The load acts so close to the rivets that no section lies between them.")


class PlateStresses(NamedTuple):
    """Those that are permitted."""

    tension: Term
    shear: Term
    reserve: float  # how many times as much the plate takes, at least


def stresses_from(strengths: Strengths, by_code: PlateStresses | None) -> PlateStresses:
    """A typed shear strength may lower a code's own stress, and never raises it."""
    K, S = strengths.plate(), Symbol("S", strengths.factor)
    K_v = Symbol("K_v", strengths.plate_shear, STRESS) if strengths.plate_shear else None
    if by_code is None:
        return PlateStresses(K / S, (K_v or SHEAR_RATIO * K) / S, S.value)
    return by_code._replace(shear=least(by_code.shear, K_v / S)) if K_v else by_code


def _gap(reason: Text) -> Check:
    return not_checked("plate", tr("The plate"), OWN, reason)


def _worst(cuts: Sections, shear_weight: float) -> int:
    """Of equals, the shortest."""
    stresses = np.hypot(cuts.normal / cuts.net + cuts.moment / cuts.modulus, shear_weight * cuts.shear / cuts.net)
    equals = np.flatnonzero(stresses >= stresses.max() * (1 - 1e-9))
    return int(equals[cuts.net[equals].argmin()])


def _check_of(cuts: Sections, s: Symbol, stresses: PlateStresses, greatest: Step) -> Check:
    sigma_p = Step("σ_p", stresses.tension, STRESS, tr("Permitted stress in the plate"), OWN)
    tau_p = Step("τ_p", stresses.shear, STRESS, tr("Permitted shear stress in the plate"), OWN)
    index = _worst(cuts, sigma_p.value / tau_p.value)
    net, modulus, normal, shear, moment = (round(float(column[index]), 3) for column in cuts[1:])
    x1, y1, x2, y2 = cuts.ends[index].round(2).tolist()
    ends = {name: Amount(value + 0.0, LENGTH) for name, value in (("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2))}
    title = tr("Length of the cut from ({x1}; {y1}) to ({x2}; {y2}), less the holes", **ends)
    b_n = Step("b_n", net, LENGTH, title, STATICS)
    w = Step(
        "w",
        modulus,
        AREA,
        tr("Its section modulus over the thickness; without holes, a sixth of its length squared"),
        STATICS,
    )
    N = Step(
        "N", normal, FORCE, tr("Force across the cut, from the load and the rivets on one side of it"), STATICS
    )
    Q = Step("Q", shear, FORCE, tr("Force along the cut"), STATICS)
    M_s = Step("M_s", moment, MOMENT, tr("Moment about the centroid of the cut"), STATICS)
    sigma = Step("σ", N / (b_n * s) + M_s / (w * s), STRESS, tr("Stress at the end of the cut"), STATICS)
    tau = Step("τ", Q / (b_n * s), STRESS, tr("Mean shear stress in the cut"), STATICS)
    both = Step("σ_v", sqrt(sigma**2 + (tau * sigma_p / tau_p) ** 2), STRESS, tr("Both together"), OWN)
    if not both.value:
        return _gap(_TOO_CLOSE)
    title = tr("Permitted force on a rivet: {mode}", mode=_TITLE)
    limit = Step("P_p", greatest * sigma_p / both, FORCE, title, OWN)
    mode = Mode(
        "plate-section", _TITLE, Mechanism.BENDING, OWN, limit, Mark(cuts=(((x1, y1), (x2, y2)),)), both, sigma_p
    )
    return mode.check(Permits(rivet_force=limit))._replace(reserve=stresses.reserve)


def section_check(layout: GroupLayout, greatest: Step | None, stresses: PlateStresses) -> Check:
    """`greatest` is the force on the most loaded rivet."""
    group, outline = layout.group, layout.outline
    assert outline is not None
    entry = entry_of(outline, layout.load.at, group.hole) if group.load.at else None
    if entry is None and group.load.at:
        return _gap(tr("The point of action lies off the plate, so it is not known where the load enters."))
    if entry is None or not (greatest and greatest.value):
        return _gap(tr("It is checked between the load and the rivets once a load has its point of action on it."))
    if len(layout.centres) > MOST_RIVETS:
        return _gap(tr("Its sections are searched for up to {count} rivets.", count=MOST_RIVETS))
    cuts = straight_cuts(outline, layout.centres, group.hole, layout.forces, layout.load, entry)
    if not len(cuts.net):
        return _gap(_TOO_CLOSE)
    return _check_of(cuts, Symbol("s", group.thickness, LENGTH), stresses, greatest)
