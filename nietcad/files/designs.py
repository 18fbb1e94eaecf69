"""The results of a design search as JSON records, as table rows, and as a project."""

from dataclasses import replace
from typing import Any

from nietcad.model.project import Project
from nietcad.model.quantity import Quantity
from nietcad.model.records import with_values
from nietcad.model.stock import INCHES
from nietcad.model.style import Style
from nietcad.model.text import Amount, tr
from nietcad.model.units import FOOT, INCH, LENGTH, MASS, METRE
from nietcad.sizing.design import Candidate

_PER_METRE = tr("Mass per m"), tr("Rivets per m"), tr("Cost per m")
_PER_FOOT = tr("Mass per ft"), tr("Rivets per ft"), tr("Cost per ft")


def candidate_record(candidate: Candidate) -> dict[str, Any]:
    joint = candidate.joint
    return {
        "pattern": candidate.pattern,
        "thickness": joint.thickness,
        "hole": joint.hole,
        "pitch" if joint.endless else "width": joint.pitch,
        "efficiency": candidate.efficiency,
        "mass_per_metre": candidate.mass,
        "rivets_per_metre": candidate.rivets,
        "cost_per_metre": candidate.cost,
        "utilisation": candidate.utilisation,
        "rows": list(joint.arrangement.rows),
        "straps": list(joint.straps),
        "edge": joint.edge,
        "row_gaps": list(joint.row_gaps),
    }


def candidate_facts(candidate: Candidate, style: Style) -> dict[str, str]:
    """Headings and values, for the command line's table and the dialog's cards."""
    joint = candidate.joint
    per_foot = style.units == "imperial"
    share = FOOT.factor / METRE.factor if per_foot else 1
    mass, rivets, cost = _PER_FOOT if per_foot else _PER_METRE
    facts = {
        tr("Plate"): Amount(joint.thickness, LENGTH),
        tr("Hole"): Amount(joint.hole, LENGTH),
        tr("Pitch") if joint.endless else tr("Gauge"): Amount(joint.gauge or joint.pitch, LENGTH),
        tr("Efficiency"): style.fixed(candidate.efficiency, 3),
        mass: Amount(share * candidate.mass, MASS),
        rivets if joint.endless else tr("Rivets"): round(candidate.rivets * (share if joint.endless else 1)),
        **({} if candidate.cost is None else {cost: style.fixed(share * candidate.cost, 2)}),
    }
    return {style.text(heading): style.text(value) for heading, value in facts.items()}


def candidate_project(candidate: Candidate, style: Style) -> Project:
    item = replace(candidate.item, name=style.text(candidate.item.title))
    if item.stock == INCHES:
        sizes = {key: getattr(item, key, None) for key in ("thickness", "hole", "pitch")}
        item = with_values(item, {key: Quantity(size, INCH) for key, size in sizes.items() if size})
    return Project(items=(item,), units=style.units, stock=item.stock)
