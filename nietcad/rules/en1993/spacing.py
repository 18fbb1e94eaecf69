"""The distances of table 3.3, measured on any pattern, and their limits."""

import math
from itertools import combinations
from typing import NamedTuple

from nietcad.formula.checks import Check, Mark, Status, at_most, requirement
from nietcad.formula.terms import Constant, Step, Symbol, Term, least
from nietcad.layout.clearances import least_spacing, side_distance, sideways_offset
from nietcad.layout.holes import first_holes
from nietcad.model.joint import DIAMOND, STRAIGHT, Joint, Ply
from nietcad.model.text import Text, tr
from nietcad.model.units import LENGTH, MM
from nietcad.rules.en1993.resistances import POSITIONS, UNCONFIRMED

# Holes of two rows count as staggered from this sideways offset, in hole diameters; below it, as in line.
STAGGERED_FROM = 1.2


class Distances(NamedTuple):
    """Of the worst placed rivet of a row. Infinite where there is no such edge or neighbour."""

    e1: float
    e2: float
    p1: float
    p2: float


class Spacing:
    def __init__(self, joint: Joint) -> None:
        self.joint, self.firsts, ys = joint, first_holes(joint), joint.row_positions
        self.in_line: dict[tuple[int, int], float] = {}
        self.diagonals: dict[tuple[int, int], float] = {}
        for i, j in combinations(range(len(ys)), 2):
            offset = sideways_offset(joint, self.firsts, i, j)
            if offset < STAGGERED_FROM * joint.hole * (1 - 1e-9):
                self.in_line[i, j] = ys[i] - ys[j]
            else:
                self.diagonals[i, j] = math.hypot(offset, ys[i] - ys[j])

    def of(self, ply: Ply, row: int) -> Distances:
        """For staggered rows, the diagonal stands in for p2 where it is the nearer neighbour."""
        joint, ys = self.joint, self.joint.row_positions
        behind = ply.rows[ply.rows.index(row) + 1 :]
        p1 = min(
            (self.in_line.get((min(row, other), max(row, other)), math.inf) for other in behind), default=math.inf
        )
        beside = joint.spacing(row) if joint.endless or joint.rows[row].holes > 1 else math.inf
        p2 = min([beside, *(distance for pair, distance in self.diagonals.items() if row in pair)])
        e1, e2 = abs(ys[row] - ys[ply.rows[-1]]) + joint.edge, math.inf if joint.endless else self.firsts[row]
        if ply.is_strap and joint.strap_outline != STRAIGHT:
            # A shaped edge may come as near as the edge distance, from any side.
            e1 = joint.edge
            e2 = min(e2, joint.edge) if joint.strap_outline == DIAMOND else e2
        return Distances(e1, e2, p1, p2)

    def checks(self, *, exposed: bool, by_hand: bool) -> list[Check]:
        joint = self.joint
        d0, rivets = Symbol("d", joint.hole, LENGTH), Mark(rivet_rows=tuple(range(len(joint.rows))))
        outer = Symbol(
            "s_out", min(joint.straps if len(joint.straps) == 2 else (joint.thickness, *joint.straps)), LENGTH
        )
        edges = [distance for distance in (*joint.edges, side_distance(joint)) if math.isfinite(distance)]

        def limit(name: str, bound: Term, title: Text) -> Step:
            return Step(name, bound, LENGTH, title, POSITIONS)

        checks = []
        for id, title, name, factor, distance, mark in (
            ("least-edge", tr("Least edge distance"), "e", 1.2, min(edges), Mark(edge_row=len(joint.rows) - 1)),
            (
                "least-p1",
                tr("Least spacing along the load"),
                "p_1",
                2.2,
                min(self.in_line.values(), default=math.inf),
                rivets,
            ),
            ("least-p2", tr("Least spacing across the load"), "p_2", 2.4, least_spacing(joint), rivets),
            (
                "least-diagonal",
                tr("Least diagonal of staggered rows"),
                "L",
                2.4,
                min(self.diagonals.values(), default=math.inf),
                rivets,
            ),
        ):
            if math.isfinite(distance):
                checks.append(
                    at_most(
                        id,
                        title,
                        limit("a_min", factor * d0, title),
                        Symbol(name, distance, LENGTH),
                        POSITIONS,
                        mark=mark,
                    )
                )
        if widest := widest_spacing(joint):
            title = tr("Largest spacing")
            largest = limit("p_max", least(14 * outer, Constant(200, MM)), title)
            check = at_most("largest-spacing", title, Symbol("p", widest, LENGTH), largest, POSITIONS, mark=rivets)
            if not exposed and check.status is Status.FAIL:
                remark = tr("The limit binds only in the open or in compression, and this joint is neither.")
                check = requirement(check.id, title, True, POSITIONS, remark, binding=False)
            checks.append(check)
        if exposed:
            title = tr("Largest edge distance in the open")
            largest = limit("e_max", 4 * outer + Constant(40, MM), title)
            checks.append(at_most("largest-edge", title, Symbol("e", max(edges), LENGTH), largest, POSITIONS))
        longest = Step("l_max", (4.5 if by_hand else 6.5) * d0, LENGTH, tr("Longest grip"), UNCONFIRMED)
        grip = Symbol("l", joint.grip(len(joint.rows) - 1), LENGTH)
        return [*checks, at_most("grip", tr("Grip of the rivets"), grip, longest, UNCONFIRMED, binding=False)]


def widest_spacing(joint: Joint) -> float:
    along = (joint.spacing(index) for index, row in enumerate(joint.rows) if joint.endless or row.holes > 1)
    return max((*along, *joint.row_gaps), default=0.0)
