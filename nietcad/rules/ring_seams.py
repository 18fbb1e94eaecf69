"""The ring seams of a shell: their proportions, which are the 1908 handbook's under all rules."""

import math
from typing import NamedTuple

from nietcad.model.boiler import Shell
from nietcad.model.errors import InputError
from nietcad.model.patterns import DOUBLE_STRAP, LAP, PATTERNS
from nietcad.model.seams import JointLoad, Seam
from nietcad.model.stock import INCHES, SIXTEENTH, in_steps
from nietcad.model.text import tr
from nietcad.rules.joints.clearances import ADVISED_EDGE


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
        long_joint=PATTERNS[shell.pattern].arrangement.joint if shell.long_seam == "riveted" and shell.pattern else DOUBLE_STRAP,
    )  # fmt: skip
