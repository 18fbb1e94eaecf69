"""NietCAD's own floor under every rule set: edges, heads, and zigzags weaker than the rows."""

import math

from nietcad.formula.checks import Check, Mark, at_most, not_checked
from nietcad.formula.terms import Number, Source, Step, Symbol, total
from nietcad.layout.clearances import nearest_centres, outer_strap_clearance, side_distance
from nietcad.layout.joint_paths import can_search, plates_to_search, weakest_line, weakest_straight_width
from nietcad.layout.tear import TearPath
from nietcad.model.joint import Joint
from nietcad.model.text import tr
from nietcad.model.units import LENGTH
from nietcad.rules.draft import Draft
from nietcad.rules.sources import GEOMETRY, OWN

# The handbook's tables round 1.5d down a little.
ADVISED_EDGE = 1.45
# The books' own row gaps leave zigzags up to a tenth weaker than the rows.
TOLERATED_ZIGZAG = 1.1
TEAR_PATH = tr("Weakest tear path")
TOO_MANY_FOR_PATH = tr("There are too many holes to search for the weakest tear path.")


def edge_check(hole: float, edge: float, mark: Mark) -> Check:
    d, e = Symbol("d", hole, LENGTH), Symbol("e", edge, LENGTH)
    if edge < hole * (1 - 1e-9):
        return at_most("edge-distance", tr("Edge distance"), d, e, OWN, mark=mark)
    advised = Step("e_min", ADVISED_EDGE * d, LENGTH, tr("Least advised edge distance"), OWN)
    return at_most("edge-distance", tr("Edge distance"), advised, e, OWN, binding=False, mark=mark)


def head_check(head: float, nearest: float, mark: Mark) -> Check:
    sides = Symbol("d_k", head, LENGTH), Symbol("a_min", nearest, LENGTH)
    remark = tr("The head's diameter against the least distance between two rivets.")
    return at_most("head-clearance", tr("Heads clear each other"), *sides, OWN, remark=remark, mark=mark)


def clearance_checks(joint: Joint) -> list[Check]:
    head, rows = Symbol("d_k", joint.rivet.head_diameter, LENGTH), tuple(range(len(joint.rows)))
    checks = [edge_check(joint.hole, min(joint.edge, side_distance(joint)), Mark(edge_row=rows[-1]))]
    if math.isfinite(nearest := nearest_centres(joint)):
        checks.append(head_check(head.value, nearest, Mark(rivet_rows=rows)))
    if math.isfinite(clearance := outer_strap_clearance(joint)):
        radius = Step("r_k", head / 2, LENGTH, tr("Radius of the head"), GEOMETRY)
        remark = tr("The head's radius against the distance from its row to the outer strap's edge.")
        mark = Mark(rivet_rows=(joint.arrangement.single_shear_rows - 1,))
        title = tr("Heads clear the outer strap")
        checks.append(
            at_most(
                "strap-clearance", title, radius, Symbol("c", clearance, LENGTH), OWN, remark=remark, mark=mark
            )
        )
    return checks


def path_net_width(path: TearPath, name: str, source: Source) -> Step:
    """The width less the holes, plus stagger²/(4·gauge) for each slanting link; like links are counted."""
    kinds: dict[tuple[float, float], list[tuple[float, float]]] = {}
    for link in path.links:
        kinds.setdefault((round(link[0], 6), round(link[1], 6)), []).append(link)
    slants = total(
        Number(len(links))
        * Symbol(f"u_{index}", links[0][0], LENGTH) ** 2
        / (4 * Symbol(f"v_{index}", links[0][1], LENGTH))
        for index, links in enumerate(kinds.values(), 1)
    )
    width = Symbol("b", path.gross, LENGTH) - Symbol("Σd", path.diameters, LENGTH) + slants
    title = (
        tr("Net width along the path, with stagger u over gauge v") if kinds else tr("Net width along the path")
    )
    return Step(name, width, LENGTH, title, source)


def warned(check: Check, utilisation: float, draft: Draft) -> Check:
    """The rules do not count this way to fail, so it fails nothing; but the verdict must not be a plain pass."""
    draft.note(
        tr("WARNING. {check}: the load may use {percent} % of the permitted stress there. These rules do not count it.",
           check=check.title, percent=round(min(utilisation, 999) * 100))
    )  # fmt: skip
    return check._replace(warns=True)


def add_tear_path_advice(joint: Joint, draft: Draft) -> None:
    in_rows = [check.utilisation for check in draft.checks if check.id.startswith("tearing-row")]
    # Without a load, the highest permitted one may use the rows in full.
    used = max((1 if each is None else each for each in in_rows), default=0)
    for check in _tear_path(joint):
        ratio = check.utilisation or 0
        along_path = ratio * used
        overloaded = ratio > TOLERATED_ZIGZAG and along_path > 1
        draft.checks.append(warned(check, along_path, draft) if overloaded else check)


def _tear_path(joint: Joint) -> list[Check]:
    if len(joint.rows) == 1:
        return []
    if not can_search(joint):
        return [not_checked("tear-path", TEAR_PATH, OWN, TOO_MANY_FOR_PATH)]
    plates = plates_to_search(joint)
    path = min((weakest_line(joint, ply) for ply in plates), key=lambda line: line.effective_width)
    straight = Symbol("b_row", min(weakest_straight_width(joint, ply) for ply in plates), LENGTH)
    net = path_net_width(path, "b_net", OWN)
    effective = Step("b_eff", net / Symbol("η", path.share), LENGTH, tr("The same per share η of the load"), OWN)
    remark = tr("No zigzag through the plate should be weaker than its weakest straight row.")
    return [
        at_most(
            "tear-path",
            TEAR_PATH,
            straight,
            effective,
            OWN,
            binding=False,
            remark=remark,
            mark=Mark(path=path.points),
        )
    ]
