"""What every rule set needs to know of a plate's stays: the worst one's net section, and the area that it holds."""

import math
from typing import NamedTuple

import numpy as np

from nietcad.formula.checks import Check, Mark, not_checked, requirement
from nietcad.formula.terms import PI, Number, Source, Step, Symbol, Term, greatest
from nietcad.layout.stays import StayField, field_of
from nietcad.layout.walls import pair
from nietcad.model.boiler import StayedPlate, TubePlate
from nietcad.model.errors import InputError
from nietcad.model.text import Text, tr, tr_plural
from nietcad.model.units import AREA, LENGTH, NUMBER
from nietcad.rules.draft import Draft
from nietcad.rules.sources import GEOMETRY, OWN

STAY_STRESS_TITLE = tr("Stress in a stay")


class Stay(NamedTuple):
    """The one that is stressed most."""

    section: Step
    held: Term
    mark: Mark


def _field(item: StayedPlate | TubePlate) -> StayField | None:
    return field_of(item) if isinstance(item, StayedPlate) else None


def _usual_area(item: StayedPlate | TubePlate) -> Term:
    if item.stay_pitch:
        a, b = pair(item.stay_pitch)
        return Symbol("a", a, LENGTH) * Symbol("b", b, LENGTH)
    first, second = pair(item.diagonals or ())
    return Symbol("d_1", first, LENGTH) * Symbol("d_2", second, LENGTH) / 2


def worst_stay(item: StayedPlate | TubePlate, telltale: float | None, draft: Draft) -> Stay | None:
    """None if no diameter is given."""
    field, diameter, held, mark = _field(item), item.stay_diameter, _usual_area(item), Mark(torn_row=0)
    if diameter is None:
        return None
    if telltale and telltale >= diameter:
        raise InputError(tr("The telltale hole is as wide as the stay."), "telltale")
    if field and (not field.sound.all() or field.diameters.min() < diameter):
        bore = (telltale or 0) ** 2
        loading = field.held / np.maximum(field.diameters**2 - bore, 1e-12)
        index = int(loading.round(9).argmax())
        if field.held_beyond / (diameter**2 - bore) > loading[index] * (1 + 1e-9):
            area, draft.place = field.held_beyond, tr("what holds the plate next to the field")
        else:
            area, diameter, (x, y) = (
                float(field.held[index]),
                float(field.diameters[index]),
                field.centres[index].tolist(),
            )
            mark, draft.place = Mark(points=((x, y),)), tr("stay {name}", name=field.name(index))
        if not math.isclose(area, held.value):
            held = Step("A_h", area, AREA, tr("Area nearer to this stay than to any other sound one"), OWN)
    net = Symbol("d_a", diameter, LENGTH) ** 2
    if telltale:
        net -= Symbol("d_t", telltale, LENGTH) ** 2
    section = Step(
        "A", PI * (net if net.value > 0 else greatest(net, 0)) / 4, AREA, tr("Net section of the stay"), GEOMETRY
    )
    return Stay(section, held, mark)


class Widening(NamedTuple):
    """By how much broken stays widen the largest field."""

    factor: Term
    mark: Mark


def broken_stays_text(count: int) -> Text:
    return tr_plural("{count} stay is broken", "{count} stays are broken", count=count)


def _to_renew(field: StayField) -> Check:
    broken = tuple((x, y) for x, y in field.centres[~field.sound].tolist())
    remark = tr("Renew them, and sound their neighbours. The rating holds only while no other one breaks.")
    advice = requirement("renew-stays", broken_stays_text(len(broken)), False, OWN, remark, binding=False)
    return advice._replace(mark=Mark(points=broken))


def widening(item: StayedPlate | TubePlate, draft: Draft) -> Widening:
    field = _field(item)
    if field is None or field.sound.all():
        # Readings count wherever they lie, so no one field is meant. Their map frames the least.
        return Widening(Number(1), Mark() if item.condition.plate_grid else Mark(torn_row=0))
    draft.checks.append(_to_renew(field))
    (x, y), diameter = field.widest_gap
    title = tr("The largest circle between sound stays, over that of a whole field")
    draft.note(
        tr(
            "Where a stay is broken, NietCAD widens the pitch with the largest circle, and its neighbours share its area."
        )
    )
    angles = np.linspace(0, math.tau, 49).tolist()
    ring = tuple((x + diameter / 2 * math.cos(angle), y + diameter / 2 * math.sin(angle)) for angle in angles)
    return Widening(
        Step("ω", max(diameter / math.hypot(field.a, field.b), 1), NUMBER, title, OWN), Mark(cuts=(ring,))
    )


def stay_gaps(item: StayedPlate | TubePlate, source: Source) -> list[Check]:
    """A diameter describes a solid round stay, and nothing else."""
    if item.stay_diameter is None:
        return [not_checked("stay", STAY_STRESS_TITLE, source, tr("No diameter is given for the stays."))]
    if item.stay_diameter >= min(item.stay_pitch or item.diagonals or ()):
        raise InputError(tr("The stays are as thick as they are far apart."), "stay_diameter")
    if isinstance(item, StayedPlate) and item.stays in ("tubes", "gussets"):
        reason = tr("They are calculated as solid bars of the given diameter, which tubes and gussets are not.")
        return [not_checked("stay-section", tr("Section of the stays"), source, reason)]
    return []
