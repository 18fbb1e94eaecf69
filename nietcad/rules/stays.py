"""What every rule set needs to know of a plate's stays."""

from nietcad.formula.checks import Check, not_checked
from nietcad.formula.terms import Source
from nietcad.model.boiler import StayedPlate
from nietcad.model.errors import InputError
from nietcad.model.text import tr

STAY_STRESS_TITLE = tr("Stress in a stay")


def stay_gaps(item: StayedPlate, source: Source) -> list[Check]:
    """A diameter describes a solid round stay, and nothing else."""
    if item.stay_diameter is None:
        return [not_checked("stay", STAY_STRESS_TITLE, source, tr("No diameter is given for the stays."))]
    if item.stay_diameter >= min(item.stay_pitch or item.diagonals or ()):
        raise InputError(tr("The stays are as thick as they are far apart."), "stay_diameter")
    if item.stays in ("tubes", "gussets"):
        reason = tr("They are calculated as solid bars of the given diameter, which tubes and gussets are not.")
        return [not_checked("stay-section", tr("Section of the stays"), source, reason)]
    return []
