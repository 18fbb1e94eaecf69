"""Rivet groups by the elastic method. A rule set says only what one rivet may carry."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from nietcad.formula.checks import Mark, Mechanism, Permits, not_checked
from nietcad.formula.exhibits import Listing
from nietcad.formula.terms import PI, Source, Step, Symbol, Term, least, sqrt
from nietcad.layout.clearances import cutting_edge, overlapping
from nietcad.layout.group import GroupLayout, least_distance
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.patterns import arrange
from nietcad.model.rivets import usual_rivet
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from nietcad.rules.draft import Draft
from nietcad.rules.joints import floor
from nietcad.rules.joints.proposals import one_each
from nietcad.rules.modes import Mode
from nietcad.rules.sources import GEOMETRY

ELASTIC = Source(tr("Elastic method"))
_LONGEST_LISTING = 200


class OneRivet(NamedTuple):
    d: Symbol
    q: Step
    planes: int
    thinnest: Term  # the plate, or the thinner strap for each shear plane
    nearest: float  # to another rivet


class Resistance(NamedTuple):
    id: str
    title: Text
    mechanism: Mechanism
    source: Source
    permitted: Term | None  # force on one rivet
    missing: Text = ""  # why there is none


def _one_rivet(item: Group, nearest: float) -> OneRivet:
    d, s = Symbol("d", item.hole, LENGTH), Symbol("s", item.thickness, LENGTH)
    arrangement = arrange(item.joint, (1,))
    thinnest: Term = s
    if item.straps:
        straps = one_each(item.straps, arrangement.strap_count, "straps")
        thinnest = least(s, len(straps) * Symbol("s_l", min(straps), LENGTH))
    q = Step("q", PI * d**2 / 4, AREA, tr("Section of a driven rivet"), GEOMETRY)
    return OneRivet(d, q, arrangement.shear_planes[0], thinnest, nearest)


def _greatest_force(item: Group, layout: GroupLayout) -> Step:
    index, load = layout.most_loaded, item.load
    n, J = Symbol("n", len(layout.centres)), Symbol("Σr²", layout.polar, AREA)
    x, y = (
        Symbol(name, float(arm), LENGTH)
        for name, arm in zip("xy", layout.centres[index] - layout.centroid, strict=True)
    )
    along, up = Symbol("F_x", load.fx or 0, FORCE) / n, Symbol("F_y", load.fy or 0, FORCE) / n
    if load.moment:
        M = Symbol("M", load.moment, MOMENT)
        along, up = along - M * y / J, up + M * x / J
    title = tr("Force on rivet {number}, which lies at x and y from the centroid", number=index + 1)
    H, V = Step("H", along, FORCE, title, ELASTIC), Step("V", up, FORCE, tr("The same, upward"), ELASTIC)
    return Step("P_n", sqrt(H**2 + V**2), FORCE, tr("Greatest force on a rivet"), ELASTIC)


def _force_listing(layout: GroupLayout) -> Listing:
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
    return Listing(tr("Force on each rivet"), (tr("Rivet"), "x", "y", "H", "V", "P"), rows, caption)


@dataclass(frozen=True)
class GroupMethod:
    resistances: Callable[[Group, OneRivet, Draft], list[Resistance]]

    def __call__(self, item: Group, draft: Draft) -> None:
        load = item.load
        layout = draft.geometry = GroupLayout(item)
        centres = layout.centres
        if (nearest := least_distance(centres)) <= item.hole:
            raise overlapping(item.hole, nearest, "points")
        if item.edge and item.edge <= item.hole / 2:
            raise cutting_edge(item.hole, item.edge, "edge")
        if load.moment and len(centres) == 1:
            raise InputError(tr("One rivet alone cannot carry a moment."), "load.moment")
        rivet = _one_rivet(item, nearest)
        force = None if (load.fx, load.fy, load.moment) == (None, None, None) else _greatest_force(item, layout)
        if force:
            stress = Step(
                "σ_n",
                force / (rivet.planes * rivet.q),
                STRESS,
                tr("Stress in a shear plane of that rivet"),
                ELASTIC,
            )
            draft.results |= {"max_rivet_force": force, "rivet_stress": stress}
        if force and draft.thorough and len(centres) <= _LONGEST_LISTING:
            draft.exhibits.append(_force_listing(layout))
        self._judge(item, layout, rivet, force, draft)

    def _judge(self, item: Group, layout: GroupLayout, rivet: OneRivet, force: Step | None, draft: Draft) -> None:
        mark = Mark(points=(tuple(layout.centres[layout.most_loaded].tolist()),))
        for id, title, mechanism, source, permitted, missing in self.resistances(item, rivet, draft):
            if permitted is None:
                draft.checks.append(not_checked(id, title, source, missing))
                continue
            limit = Step(
                f"P_{id[0]}", permitted, FORCE, tr("Permitted force on a rivet: {mode}", mode=title), source
            )
            mode = Mode(id, title, mechanism, source, limit, mark, force, limit)
            draft.checks.append(mode.check(Permits(rivet_force=limit)))
        if math.isfinite(rivet.nearest):
            draft.checks.append(floor.head_check(usual_rivet(item.hole).head_diameter, rivet.nearest, mark=Mark()))
        if item.edge:
            draft.checks.append(floor.edge_check(item.hole, item.edge, Mark()))
        else:
            draft.omissions.append(tr("The distances to the edges, as none is given."))
        if item.joint != "lap" and not item.straps:
            draft.omissions.append(tr("Bearing in the straps, as no thickness is given."))
        draft.omissions.append(tr("The plates themselves, pull on the rivets, and fatigue."))
