"""Row gaps and pitches of the Indian Boiler Regulations, which `strength` and `asme` also propose."""

import math

from nietcad.formula.terms import Constant, Source, Step, Symbol, Term, greatest
from nietcad.model.joint import Joint
from nietcad.model.patterns import CHAIN, DOUBLE_STRAP, Arrangement
from nietcad.model.text import tr
from nietcad.model.units import LENGTH, MM
from nietcad.rules.joints.proposals import Proposer, rounded_up

IBR = Source("Indian Boiler Regulations")
SPACING = IBR.at("Reg. 184")
TEXTBOOKS = Source(tr("Indian Boiler Regulations as textbooks quote them; not confirmed"))
# C of the largest pitch, by the rivets in a pitch.
_LAP_CONSTANTS = {1: 1.31, 2: 2.62, 3: 3.47}
_DOUBLE_STRAP_CONSTANTS = {1: 1.75, 2: 3.50, 3: 4.63, 5: 6.00}


def least_gap(joint: Joint, index: int) -> Step:
    """After the row with this index. The pitch is that of the sparser of the two rows."""
    counts, d = [row.holes for row in joint.rows[index : index + 2]], Symbol("d", joint.hole, LENGTH)
    t = (
        Symbol("t", joint.pitch, LENGTH) / min(counts)
        if joint.endless
        else Symbol("a", joint.spacing(index), LENGTH) * (1 if counts[0] == counts[1] else 2)
    )
    gap: Term
    # The rows of a splice are never shifted, so equal ones stand in line.
    in_line = joint.arrangement.stagger == CHAIN or not joint.endless
    if counts[0] == counts[1]:
        gap = 2 * d if in_line else 0.33 * t + 0.67 * d
    else:
        gap = greatest(0.33 * t + 0.67 * d, 2 * d) if joint.arrangement.stagger == CHAIN else 0.2 * t + 1.15 * d
    return Step(f"g_{index + 1}min", gap, LENGTH, tr("Least gap after row {number}", number=index + 1), SPACING)


def largest_pitch(arrangement: Arrangement, s: Symbol) -> tuple[Step, bool]:
    """And whether the textbooks list this count of rivets. If not, the next smaller count serves."""
    repeats = math.gcd(*arrangement.rows)
    rivets = sum(arrangement.rows) // repeats
    constants = _DOUBLE_STRAP_CONSTANTS if arrangement.joint == DOUBLE_STRAP else _LAP_CONSTANTS
    C = Symbol("C", constants[max(count for count in constants if count <= rivets)])
    return Step(
        "t_max", repeats * (C * s + Constant(41.28, MM)), LENGTH, tr("Largest pitch"), TEXTBOOKS
    ), rivets in constants


class IbrProposer(Proposer):
    """Hole and pitch stay Bach's, as these rules give none."""

    def propose_edge(self, d: Symbol) -> float:
        return self.shown(Step("e", 1.5 * d, LENGTH, tr("Edge distance"), SPACING))

    def propose_gap(self, joint: Joint, index: int) -> float | None:
        return rounded_up(self.shown(least_gap(joint, index))) if joint.endless else None

    def gap_at_outer_strap(self, joint: Joint, proposed: float, *, is_free: bool) -> float:
        return max(proposed, 2 * joint.edge)
