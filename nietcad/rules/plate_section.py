"""The plates of a group, between the rivets and where the load enters or leaves: the cut that is stressed most."""

import math
from typing import NamedTuple

import numpy as np

from nietcad.formula.checks import Check, Mark, Mechanism, Permits, not_checked
from nietcad.formula.terms import Step, Symbol, Term, least, sqrt
from nietcad.layout.assembly import Load
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_forces import moment_about
from nietcad.layout.holes import Floats
from nietcad.layout.sections import MOST_RIVETS, Sections, entry_of, farther_than, straight_cuts
from nietcad.model.text import Amount, Text, joined, tr
from nietcad.model.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from nietcad.rules.floor.checks import YOUNGS_MODULUS
from nietcad.rules.floor.strengths import SHEAR_RATIO, Strengths
from nietcad.rules.modes import Mode
from nietcad.rules.sources import OWN, STATICS

BEHIND = tr("What the plate is riveted to")
_TOO_CLOSE = tr("The load acts so close to the rivets that no section lies between them.")
_TOO_MANY = tr("Its sections are searched for up to {count} rivets.", count=MOST_RIVETS)
_AGAINST_BUCKLING = 2  # NietCAD's own margin


class _Judged(NamedTuple):
    """The loaded plate, or what lies behind it."""

    id: str  # of the gap that stands for it while it is not checked
    name: Text
    title: Text
    s: Term  # of two straps, twice the thinner
    thinnest: float

    def gap(self, reason: Text) -> list[Check]:
        return [not_checked(self.id, self.name, OWN, reason)]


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


def _worst(cuts: Sections, shear_weight: float) -> int:
    """Of equals, the shortest."""
    stresses = np.hypot(cuts.normal / cuts.net + cuts.moment / cuts.modulus, shear_weight * cuts.shear / cuts.net)
    equals = np.flatnonzero(stresses >= stresses.max() * (1 - 1e-9))
    return int(equals[cuts.net[equals].argmin()])


def _check_of(cuts: Sections, judged: _Judged, stresses: PlateStresses, greatest: Step) -> Check:
    s = judged.s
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
        return judged.gap(_TOO_CLOSE)[0]
    title = tr("Permitted force on a rivet: {mode}", mode=judged.title)
    limit = Step("P_p", greatest * sigma_p / both, FORCE, title, OWN)
    mark = Mark(cuts=(((x1, y1), (x2, y2)),))
    mode = Mode(f"{judged.id}-section", judged.title, Mechanism.BENDING, OWN, limit, mark, both, sigma_p)
    return mode.check(Permits(rivet_force=limit))._replace(reserve=stresses.reserve)


def _may_buckle(layout: GroupLayout, load: Load, entry: Floats, thickness: float, stress: float) -> bool:
    """A plate that is not only pulled is held against a strut of its reach that is free to sway, after Euler."""
    reach, size = entry - layout.centroid, math.hypot(*load.force)
    off_line = max(abs(moment_about(point, *load[1:])) for point in (entry, layout.centroid))
    if reach @ load.force > 0 and off_line <= size * layout.group.hole:
        return False
    slenderness = 2 * math.hypot(*reach) / (thickness / math.sqrt(12))
    return _AGAINST_BUCKLING * stress * slenderness**2 > math.pi**2 * YOUNGS_MODULUS.value


def _checks_of(
    cuts: Sections,
    judged: _Judged,
    layout: GroupLayout,
    load: Load,
    entry: Floats,
    stresses: PlateStresses,
    greatest: Step,
) -> list[Check]:
    if not len(cuts.net):
        return judged.gap(_TOO_CLOSE)
    check = _check_of(cuts, judged, stresses, greatest)
    if not (check.demand and _may_buckle(layout, load, entry, judged.thinnest, check.demand.value)):
        return [check]
    reason = tr("It is bent or pushed, and so slender that it may buckle unless it is held sideways.")
    return [
        check,
        not_checked(f"{judged.id}-buckling", joined(tr("Buckling"), judged.name, separator=": "), OWN, reason),
    ]


def plate_sections(layout: GroupLayout, greatest: Step | None, stresses: PlateStresses) -> list[Check]:
    """`greatest` is the force on the most loaded rivet."""
    group, outline, load = layout.group, layout.outline, layout.load
    assert outline is not None
    s = Symbol("s", group.thickness, LENGTH)
    plate = _Judged("plate", tr("The plate"), tr("The plate's weakest section"), s, s.value)
    entry = entry_of(outline, load.at, math.inf) if layout.given.at else None
    if entry is None or not (greatest and greatest.value):
        return plate.gap(
            tr("It is checked between the load and the rivets once a load has its point of action on it.")
        )
    if len(layout.centres) > MOST_RIVETS:
        return plate.gap(_TOO_MANY)
    cuts = straight_cuts(outline, layout.centres, group.hole, layout.forces, load, entry)
    if math.dist(entry, load.at) <= group.hole:
        return _checks_of(cuts, plate, layout, load, entry, stresses, greatest)
    # However the load is brought to the plate, it must still pass the half of it that lies towards the rivets.
    inner = farther_than(cuts, entry, max(math.dist(entry, layout.centroid) / 2, 2 * group.hole))
    reason = tr("It is not known where the load enters, so only the sections near the rivets were checked.")
    gap = not_checked(plate.id, tr("The plate, as the load acts off it"), OWN, reason)
    checks = _checks_of(inner, plate, layout, load, entry, stresses, greatest)
    return [*(check for check in checks if check.id != gap.id), gap]


def sections_behind(layout: GroupLayout, greatest: Step | None, stresses: PlateStresses) -> list[Check]:
    """The held side carries the whole load, and its moment."""
    pieces, held, hole = layout.assembly.pieces[1:], layout.plan.held_side, layout.group.hole
    s_l, outline = Symbol("s_l", min(piece.thickness for piece in pieces), LENGTH), pieces[0].outline
    behind = _Judged("behind", BEHIND, tr("The weakest section behind the plate"), len(pieces) * s_l, s_l.value)
    entry = entry_of(outline, held.at(0.5), hole) if held else None
    if entry is None or not (greatest and greatest.value):
        return behind.gap(tr("Its sections are checked once it has a held side, and the plate a load."))
    if len(layout.centres) > MOST_RIVETS:
        return behind.gap(_TOO_MANY)
    (fx, fy), moment = layout.load.force, layout.load.moment
    reaction = layout.load._replace(force=(-fx, -fy), moment=-moment)
    cuts = straight_cuts(outline, layout.centres, hole, -layout.forces, reaction, entry, held)
    return _checks_of(cuts, behind, layout, reaction, entry, stresses, greatest)
