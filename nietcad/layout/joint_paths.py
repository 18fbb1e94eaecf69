"""Tear paths through the plies of a joint, and the row gap at which zigzags stop being the weakest."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from nietcad.layout.holes import field_holes, sound_in_field
from nietcad.layout.shares import planes_in, share_at
from nietcad.layout.straps import gross_width
from nietcad.layout.tear import Cut, Field, can_be_searched, has_path_weaker_than, weakest_path
from nietcad.model.joint import DIAMOND, STRAIGHT, Joint, Ply

GAP_STEP = 0.5


def can_search(joint: Joint) -> bool:
    return can_be_searched(sum(joint.arrangement.rows), endless=joint.endless)


def _direction(ply: Ply) -> int:
    """The search wants the ply's load to come from +y."""
    return 1 if ply.rows[0] <= ply.rows[-1] else -1


def _field(joint: Joint, ply: Ply) -> Field:
    field = field_holes(joint)
    held = np.isin(field.rows, ply.rows)
    holes, sound = field.where(held), sound_in_field(joint)[held]
    weights = np.array([planes_in(joint, ply, index) for index in range(len(joint.rows))], float)[holes.rows]
    sides = None
    if ply.is_strap and joint.strap_outline == DIAMOND:
        cut_away = np.array([(joint.pitch - gross_width(joint, ply, row)) / 2 for row in range(len(joint.rows))])
        xs = holes.centres[:, 0]
        sides = np.column_stack([xs, joint.pitch - xs]) - cut_away[holes.rows, None]
    centres = holes.centres * (1, _direction(ply))
    return Field(centres, holes.diameters, sound * weights / weights.sum(), joint.pitch, joint.endless, sides)


@lru_cache(maxsize=64)
def weakest_line(joint: Joint, ply: Ply) -> Cut:
    path = weakest_path(_field(joint, ply))
    return path._replace(lines=tuple(tuple((x, y * _direction(ply)) for x, y in line) for line in path.lines))


def weakest_straight_width(joint: Joint, ply: Ply) -> float:
    """The least net width of a straight row, per share of the ply's load that it carries."""
    full = share_at(joint, ply, ply.rows[0])
    nets = {row: gross_width(joint, ply, row) - joint.rows[row].holes * joint.hole for row in ply.rows}
    return min(net * float(full / share_at(joint, ply, row)) for row, net in nets.items())


def plates_to_search(joint: Joint) -> list[Ply]:
    """The second plate of a lap is the first one's mirror image if the rows read the same both ways."""
    plates = [ply for ply in joint.plies if not ply.is_strap]
    mirrored = not joint.lost and joint.rows == joint.rows[::-1] and joint.row_gaps == joint.row_gaps[::-1]
    return plates[:1] if mirrored else plates


def least_safe_gap(joint: Joint) -> float:
    """The least gap from 2d up at which no zigzag is weaker than the rows."""
    # Thickness and edge do not matter here, and leaving them out lets the cache serve while a user types one.
    bare = replace(
        joint,
        thickness=1,
        straps=(1,) * len(joint.straps),
        edge=joint.hole,
        length=joint.pitch,
        strap_outline=STRAIGHT,
    )
    return _least_safe_gap(replace(bare, row_gaps=(0,) * len(joint.row_gaps)))


@lru_cache(maxsize=256)
def _least_safe_gap(joint: Joint) -> float:
    widest = 2 * joint.hole + 2 * math.sqrt(joint.pitch * joint.hole * sum(joint.arrangement.rows))

    def too_close(steps: int) -> bool:
        trial = replace(joint, row_gaps=(steps * GAP_STEP,) * len(joint.row_gaps))
        plates = plates_to_search(trial)
        return any(has_path_weaker_than(_field(trial, ply), weakest_straight_width(trial, ply)) for ply in plates)

    low, high = math.ceil(2 * joint.hole / GAP_STEP), math.ceil(widest / GAP_STEP)
    if not too_close(low):
        return low * GAP_STEP
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if too_close(middle) else (low, middle)
    return high * GAP_STEP
