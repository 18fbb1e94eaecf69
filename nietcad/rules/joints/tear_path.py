"""Advice on a zigzag that is weaker than the rows, for the rule sets that do not look at zigzags."""

from nietcad.formula.checks import Check, Mark, at_most, not_checked
from nietcad.formula.terms import Step, Symbol
from nietcad.layout.joint_paths import can_search, plates_to_search, weakest_line, weakest_straight_width
from nietcad.model.joint import Joint
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.net_width import net_width_along
from nietcad.rules.sources import OWN

TEAR_PATH = tr("Weakest tear path")
TOO_MANY_FOR_PATH = tr("There are too many holes to search for the weakest tear path.")


def tear_path_advice(joint: Joint) -> Check:
    if not can_search(joint):
        return not_checked("tear-path", TEAR_PATH, OWN, TOO_MANY_FOR_PATH)
    plates = plates_to_search(joint)
    path = min((weakest_line(joint, ply) for ply in plates), key=lambda line: line.effective_width)
    straight = Symbol("b_row", min(weakest_straight_width(joint, ply) for ply in plates), LENGTH)
    net = net_width_along(path, "b_net", OWN)
    effective = Step("b_eff", net / Symbol("η", path.share), LENGTH, tr("The same per share η of the load"), OWN)
    remark = tr("No zigzag through the plate should be weaker than its weakest straight row.")
    return at_most(
        "tear-path", TEAR_PATH, straight, effective, OWN, binding=False, remark=remark, mark=Mark(cuts=path.lines)
    )
