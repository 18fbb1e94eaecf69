"""The working for the greatest force on a rivet of a group, and the list of them all."""

import math

import numpy as np

from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import Source, Step, Symbol, Term, sqrt
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_forces import AT_LAST_SLIP
from nietcad.model.text import Amount, joined, tr
from nietcad.model.units import AREA, FORCE, LENGTH, MOMENT, NUMBER

ELASTIC = Source(tr("Elastic method"))
CRAWFORD = Source(tr("Instantaneous centre, after Crawford and Kulak (1971)"))


def _moment(layout: GroupLayout, F_x: Symbol, F_y: Symbol) -> Symbol:
    load = layout.given
    if load.at is None and layout.plan.sound.all():
        return Symbol("M", layout.turning, MOMENT)
    x, y = (np.array(layout.load.at) - layout.centroid).tolist()
    turning: Term = F_y * Symbol("x_F", x, LENGTH) - F_x * Symbol("y_F", y, LENGTH)
    if load.moment:
        turning += Symbol("M", load.moment, MOMENT)
    return Step("M_c", turning, MOMENT, tr("Moment about the centroid"), ELASTIC)


def elastic_force(layout: GroupLayout, name: str = "P_n") -> Step:
    index = int(np.where(layout.plan.sound, np.hypot(*layout.elastic.T), -1).argmax())
    n, J = Symbol("n", layout.count), Symbol("Σr²", layout.polar, AREA)
    arm = (layout.centres[index] - layout.centroid).tolist()
    x, y = Symbol("x", arm[0], LENGTH), Symbol("y", arm[1], LENGTH)
    F_x, F_y = Symbol("F_x", layout.load.force[0], FORCE), Symbol("F_y", layout.load.force[1], FORCE)
    along, up = F_x / n, F_y / n
    if layout.turning:
        M = _moment(layout, F_x, F_y)
        along, up = along - M * y / J, up + M * x / J
    title = tr("Force on rivet {number}, which lies at x and y from the centroid", number=index + 1)
    H, V = Step("H", along, FORCE, title, ELASTIC), Step("V", up, FORCE, tr("The same, upward"), ELASTIC)
    title = tr("Greatest force on a rivet")
    if layout.instantaneous_centre:
        title = tr("For comparison, the greatest force by the elastic method")
    return Step(name, sqrt(H**2 + V**2), FORCE, title, ELASTIC)


def greatest_force(layout: GroupLayout) -> Step:
    """What is held against a rivet's strength."""
    if layout.instantaneous_centre is None:
        return elastic_force(layout)
    index = layout.most_loaded
    title = tr("Force on rivet {number}, the farthest from the centre, found by trial", number=index + 1)
    farthest = Step("P_z", math.hypot(*layout.forces[index]), FORCE, title, CRAWFORD)
    title = tr("Share of its strength that a rivet reaches at a slip of 0.34 in")
    reached = Step("ψ", AT_LAST_SLIP, NUMBER, title, CRAWFORD)
    return Step("P_n", farthest / reached, FORCE, tr("Strength that each rivet needs"), CRAWFORD)


def force_listing(layout: GroupLayout) -> Listing:
    rows = tuple(
        (
            number,
            Amount(x, LENGTH),
            Amount(y, LENGTH),
            *(Amount(round(force, 6), FORCE) for force in (h, v, math.hypot(h, v))),
        )
        for number, ((x, y), (h, v)) in enumerate(
            zip((layout.centres - layout.centroid).round(9).tolist(), layout.forces.tolist(), strict=True), 1
        )
    )
    x, y = (Amount(value, LENGTH) for value in layout.centroid.tolist())
    caption = tr("The centroid lies at {x} and {y}. Σr² is {polar}.", x=x, y=y, polar=Amount(layout.polar, AREA))
    if layout.instantaneous_centre:
        x, y = (
            Amount(round(value, 3), LENGTH) for value in (layout.instantaneous_centre - layout.centroid).tolist()
        )
        about = tr(
            "The instantaneous centre lies {x} and {y} from it. Each rivet slips by Δ, in proportion to its "
            "distance from there, and carries (1 − exp(−10·Δ))^0.55 of its strength, with Δ in inches.",
            x=x,
            y=y,
        )
        caption = joined(caption, about)
    return Listing(tr("Force on each rivet"), (tr("Rivet"), "x", "y", "H", "V", "P"), rows, caption)
