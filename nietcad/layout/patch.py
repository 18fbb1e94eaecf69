"""A patch lying flat: its outline, the row of rivets that follows it, and the stretches of that row."""

import math
from typing import NamedTuple

import numpy as np

from nietcad.layout.group import GroupLayout
from nietcad.layout.group_plan import GroupPlan
from nietcad.layout.holes import Point
from nietcad.model.boiler import needed
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.items import POINT_UNITS
from nietcad.model.patch import CRESCENT, DIAMOND, Patch
from nietcad.model.rivet_patterns import EDGE, RivetPattern
from nietcad.model.text import tr

_LENGTHWISE = 5.0  # degrees, within which rivets count as standing in a longitudinal line
_MOST_RIVETS = 1000


class Link(NamedTuple):
    """From one rivet to the next."""

    start: Point
    end: Point

    @property
    def pitch(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def angle(self) -> float:
        """To the shell's axis, from 0 to 90 degrees."""
        return math.degrees(math.atan2(abs(self.end[1] - self.start[1]), abs(self.end[0] - self.start[0])))


def _usual_outline(patch: Patch) -> list[tuple[float, ...]]:
    """About its middle, in mm."""
    x, y = needed(patch.length, "length") / 2, needed(patch.width, "width") / 2
    if patch.shape == DIAMOND:
        return [(-x, 0), (0, -y), (x, 0), (0, y)]
    if patch.shape == CRESCENT:
        # Its straight side lies along a ring seam.
        return [(-x, y), (-x, -y, 2 * x)]
    short, long = sorted((x, y))
    corners = [
        (-short, long - short),
        (-short, short - long, short),
        (short, short - long),
        (short, long - short, short),
    ]
    corners = corners[1::2] if short == long else corners
    return corners if y >= x else [(corner[1], -corner[0], *corner[2:]) for corner in corners]


def as_group(patch: Patch) -> Group:
    """Its plate and its holes, which are laid out and drawn as those of a group."""
    unit = POINT_UNITS[patch.point_unit].factor
    outline = patch.outline or tuple(
        tuple(round(value / unit, 6) for value in corner) for corner in _usual_outline(patch)
    )
    return Group(
        name=patch.name,
        rules=patch.rules,
        stock=patch.stock,
        outline=outline,
        point_unit=patch.point_unit,
        patterns=(RivetPattern(shape=EDGE, edge=patch.edge, pitch=patch.pitch),),
        thickness=patch.second_thickness or patch.thickness,
        second_thickness=patch.thickness,
        hole=patch.hole,
        edge=patch.edge,
        material=patch.material,
    )


class PatchLayout(GroupLayout):
    plate_title = tr("patch")


def checked_plan(patch: Patch) -> GroupPlan:
    plan = GroupPlan(as_group(patch))
    if plan.faults:
        error = plan.faults[0].error
        key = {"edge": "edge", "outline": "outline"}.get(error.key.rpartition(".")[2], "pitch")
        raise InputError(error.reason, key)
    if not 3 <= len(plan.centres) <= _MOST_RIVETS:
        raise InputError(tr("A patch has from 3 to {most} rivets.", most=_MOST_RIVETS), "pitch")
    if not patch.stay_pitch and np.ptp(plan.centres[:, 1]) > math.pi * patch.load.bore:
        raise InputError(
            tr("The patch is wider than the shell is round."), "outline" if patch.outline else "width"
        )
    return plan


def links_of(plan: GroupPlan) -> list[Link]:
    centres: list[Point] = [(x, y) for x, y in plan.centres.tolist()]
    return [Link(start, end) for start, end in zip(centres, [*centres[1:], centres[0]], strict=True)]


def most_in_a_longitudinal_line(links: list[Link]) -> int:
    most = run = 0
    for link in links + links:
        run = run + 1 if link.angle < _LENGTHWISE else 0
        most = max(most, run)
    return min(most + 1, len(links))
