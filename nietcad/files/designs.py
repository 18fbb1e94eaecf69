"""The results of a design search as JSON records, as table rows, and as a project."""

from dataclasses import replace
from typing import Any

from nietcad.model.project import Project
from nietcad.model.style import Style
from nietcad.model.text import Amount, tr
from nietcad.model.units import LENGTH, MASS
from nietcad.sizing.design import Candidate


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
    facts = {
        tr("Plate"): Amount(joint.thickness, LENGTH),
        tr("Hole"): Amount(joint.hole, LENGTH),
        tr("Pitch") if joint.endless else tr("Gauge"): Amount(joint.gauge or joint.pitch, LENGTH),
        tr("Efficiency"): style.fixed(candidate.efficiency, 3),
        tr("Mass per m"): Amount(candidate.mass, MASS),
        tr("Rivets per m") if joint.endless else tr("Rivets"): round(candidate.rivets),
        **({} if candidate.cost is None else {tr("Cost per m"): style.fixed(candidate.cost, 2)}),
    }
    return {style.text(heading): style.text(value) for heading, value in facts.items()}


def candidate_project(candidate: Candidate, style: Style) -> Project:
    return Project(items=(replace(candidate.item, name=style.text(candidate.item.title)),), units=style.units)
