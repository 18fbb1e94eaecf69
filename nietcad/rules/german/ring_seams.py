"""The ring seams of a shell: their proportions, and the handbook's advice on which to take."""

import math
from typing import NamedTuple

from nietcad.formula.checks import Check, requirement
from nietcad.model.boiler import Shell
from nietcad.model.errors import InputError
from nietcad.model.patterns import LAP
from nietcad.model.seams import JointLoad, Seam
from nietcad.model.stock import INCHES, SIXTEENTH, in_steps
from nietcad.model.text import tr
from nietcad.model.units import AT
from nietcad.rules.joints.clearances import ADVISED_EDGE
from nietcad.rules.sources import HANDBOOK

RING_ADVICE = HANDBOOK.section("3 D")


class RingKind(NamedTuple):
    """The pitch of a full row is near factor·d + addend, in mm."""

    rows: tuple[int, ...]
    factor: float
    addend: float


# The 1½-fold seam's rows are inferred: it has the overlap of two rows, and a pitch between single and double,
# 2.69d to 2.83d in the sound cells of the tables.
RINGS = {
    "single": RingKind((1,), 2, 8),
    "one-and-half": RingKind((2, 1), 2.75, 0),
    "double": RingKind((1, 1), 2.6, 15),
    "triple": RingKind((1, 1, 1), 3, 22),
}
# From the overlaps of tables 71 to 79.
_GAPS = {17: 35, 19: 37, 21: 40, 23: 43, 25: 47, 27: 50, 29: 53}


def even_count(diameter: float, hole: float, kind: str) -> int:
    return 2 * max(round(math.pi * diameter / (RINGS[kind].factor * hole + RINGS[kind].addend) / 2), 4)


def ring_item(shell: Shell, kind: str, hole: float, count: int, thickness: float) -> Seam:
    """The ring seam as a lap seam, with its pitch where the courses touch."""
    if count % 2:
        raise InputError(tr("A ring seam closes with an even number of rivets."), "ring_count")
    rows, diameter = RINGS[kind].rows, shell.load.bore
    spacing = math.pi * diameter / count
    gap = max(_GAPS.get(int(hole), 0) if hole == int(hole) else 0, 1.82 * hole)
    if kind == "triple":
        gap = max(gap, 0.5 * spacing)
    # The tables' edge distance, for the holes that they list.
    edge = max(1.25 * hole + 6.25, ADVISED_EDGE * hole) if hole >= min(_GAPS) else 1.5 * hole
    if shell.stock == INCHES:
        gap, edge = in_steps(gap, SIXTEENTH), in_steps(edge, SIXTEENTH)
    return Seam(
        rules=shell.rules, joint=LAP, rows=rows, thickness=thickness, hole=hole, pitch=spacing * rows[0], edge=shell.ring_edge or edge,
        row_gaps=(shell.ring_gap or gap,) * (len(rows) - 1), material=shell.material, riveting=shell.riveting, holes=shell.holes,
        head=shell.head, pilot=shell.pilot, safety_factor=shell.safety_factor,
        load=JointLoad(diameter=diameter, pressure=shell.load.pressure, direction="ring"),
    )  # fmt: skip


def ring_advice(shell: Shell, kind: str) -> list[Check]:
    diameter, at = shell.load.bore, (shell.load.pressure or 0) / AT.factor + 1e-9
    if diameter >= 1600 and at >= 9:
        lightest, remark = "double", tr("From 1600 mm and 9 at, a double ring seam keeps a shell tight.")
    elif diameter >= 2200 and at >= 8 and sum(shell.courses) > 10_000:
        lightest, remark = (
            "one-and-half",
            tr("From 2200 mm, 8 at and 10 m, the ring seam should be 1½-fold at least."),
        )
    else:
        return []
    holds = list(RINGS).index(kind) >= list(RINGS).index(lightest)
    return [
        requirement("advised", tr("Kind that the handbook advises"), holds, RING_ADVICE, remark, binding=False)
    ]
