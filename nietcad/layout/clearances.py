"""Distances between holes and edges, from exact circles, and the layouts that cannot exist."""

import cmath
import math
from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray

from nietcad.layout.holes import Floats, distinct, first_holes, holes_per_row
from nietcad.model import limits
from nietcad.model.errors import InputError
from nietcad.model.joint import STRAIGHT, Joint, Ply
from nietcad.model.text import Amount, tr
from nietcad.model.units import LENGTH

_SLANT = cmath.exp(0.7j)
_MOST_MARKED = 2000


class ImpossibleJoint(InputError):
    """It carries the joint, so that the canvas can show what is wrong."""

    def __init__(self, error: InputError, joint: Joint) -> None:
        super().__init__(error.reason, error.key)
        self.joint = joint


def least_distance(centres: Floats) -> float:
    """Between any two points; infinite for one.

    Sorted along a slant that no rivet row follows, each point is held against its next neighbour, its second
    next and so on, for as long as one of those can still be nearer.
    """
    points = centres[:, 0] + 1j * centres[:, 1]
    points = points[np.argsort((points * _SLANT).real)]
    along = (points * _SLANT).real
    least, open_ones = math.inf, np.arange(len(points))
    for step in range(1, len(points)):
        open_ones = open_ones[open_ones + step < len(points)]
        open_ones = open_ones[along[open_ones + step] - along[open_ones] < least]
        if not len(open_ones):
            break
        least = min(least, float(np.abs(points[open_ones + step] - points[open_ones]).min()))
    return least


def touching(centres: Floats, hole: float) -> NDArray[np.intp]:
    """Among the first holes, those that overlap or touch another."""
    points = np.asarray(shapely.points(centres[:_MOST_MARKED]))
    one, other = shapely.STRtree(points).query(points, "dwithin", hole)
    return distinct(one[one != other])


def sideways_offset(joint: Joint, firsts: tuple[float, ...], one: int, other: int) -> float:
    """The least distance along the seam between a hole of one row and a hole of another."""
    lattice = joint.gauge or joint.pitch / math.lcm(joint.rows[one].holes, joint.rows[other].holes)
    return abs(math.remainder(firsts[one] - firsts[other], lattice))


def least_spacing(joint: Joint) -> float:
    """Along any one row; infinite for a splice with one rivet to the row."""
    spacings = (joint.spacing(i) for i, row in enumerate(joint.rows) if joint.endless or row.holes > 1)
    return min(spacings, default=math.inf)


def diagonal_pitch(joint: Joint) -> float:
    """The least distance between holes of different rows; infinite for a single row."""
    firsts, ys = first_holes(joint), joint.row_positions
    pairs = combinations(range(len(ys)), 2)
    return min(
        (math.hypot(sideways_offset(joint, firsts, i, j), ys[i] - ys[j]) for i, j in pairs), default=math.inf
    )


def nearest_centres(joint: Joint) -> float:
    across_butt = 2 * joint.edge if joint.arrangement.sides == 2 else math.inf
    return min(least_spacing(joint), diagonal_pitch(joint), across_butt)


def clear_before(joint: Joint, ply: Ply, row: int) -> float:
    """The least metal before a rivet of this row, along the load: to the ply's end, or to a hole in its way."""
    firsts, ys = first_holes(joint), joint.row_positions
    # A shaped edge may come as near as the edge distance.
    is_shaped = ply.is_strap and joint.strap_outline != STRAIGHT
    to_end = joint.edge + (0 if is_shaped else abs(ys[row] - ys[ply.rows[-1]])) - joint.hole / 2
    behind = ply.rows[ply.rows.index(row) + 1 :]
    in_the_way = [other for other in behind if sideways_offset(joint, firsts, row, other) < joint.hole]
    return max(min([to_end, *(abs(ys[row] - ys[other]) - joint.hole for other in in_the_way)]), 0)


def side_distance(joint: Joint) -> float:
    """From the outermost holes to the long edges of a bar; a seam has none."""
    return math.inf if joint.endless else min(first_holes(joint))


def outer_strap_clearance(joint: Joint) -> float:
    """From the last row that holds only the inner strap to the outer strap's edge."""
    single = joint.arrangement.single_shear_rows
    return joint.row_gaps[single - 1] - joint.edge if single else math.inf


def refuse_too_many(count: int, key: str) -> None:
    if count > limits.RIVETS:
        reason = tr(
            "{count} rivets are more than the limit of {most} in an item.", count=count, most=limits.RIVETS
        )
        raise InputError(reason, key)


def overlapping(hole: float, distance: float, key: str) -> InputError:
    sizes = {"hole": Amount(hole, LENGTH), "distance": Amount(distance, LENGTH)}
    return InputError(tr("Holes of {hole} overlap or touch: their centres are {distance} apart.", **sizes), key)


def cutting_edge(hole: float, distance: float, key: str) -> InputError:
    sizes = {"hole": Amount(hole, LENGTH), "distance": Amount(distance, LENGTH)}
    return InputError(
        tr("Holes of {hole} cut or touch an edge: their centres are {distance} from it.", **sizes), key
    )


def refuse_impossible(joint: Joint) -> None:
    for key, distance in (
        ("pitch" if joint.endless else "gauge", least_spacing(joint)),
        ("row_gaps", diagonal_pitch(joint)),
    ):
        if distance <= joint.hole:
            raise ImpossibleJoint(overlapping(joint.hole, distance, key), joint)
    for key, distance in (
        ("edge", joint.edges[0]),
        ("second_edge", joint.edges[1]),
        ("width", side_distance(joint)),
        ("row_gaps", outer_strap_clearance(joint)),
    ):
        if distance <= joint.hole / 2:
            raise ImpossibleJoint(cutting_edge(joint.hole, distance, key), joint)
    if joint.length < joint.pitch:
        raise InputError(
            tr("The seam is shorter than its pitch of {pitch}.", pitch=Amount(joint.pitch, LENGTH)), "length"
        )
    refuse_too_many(sum(holes_per_row(joint)) * joint.arrangement.sides, "length" if joint.endless else "rows")
